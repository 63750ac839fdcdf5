"""Errors that a user can mend. Each message names the cause, the place and the mend."""


class TanglebowError(Exception):
    """The base of every error that Tanglebow raises on purpose."""


class InputError(TanglebowError):
    """A source, an option, the store or the output folder cannot be used as given."""


class SourceError(TanglebowError):
    """A source could not be reached, or its answer was incomplete."""


class MissingError(InputError):
    """A file that was named is not there."""


class UnavailableError(SourceError):
    """An endpoint is down or busy, so that no other question would fare better now."""


def exit_status(error: BaseException) -> int:
    return 3 if isinstance(error, SourceError) else 2 if isinstance(error, TanglebowError) else 1
