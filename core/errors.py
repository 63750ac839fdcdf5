"""Errors that a user can fix. Each message names the cause, the place and the fix."""

from tanglebow.core.spelling import Interface, spell


class TanglebowError(Exception):
    """The base of every error that Tanglebow raises on purpose."""

    message = ""
    """With its options not yet spelled. Quote this, and not `str(error)`, in another error."""

    def __init__(self, *args: object) -> None:
        if len(args) == 1 and isinstance(args[0], str):
            self.message = args[0]
            args = (spell(args[0], "python"),)
        super().__init__(*args)
        self.message = self.message or super().__str__()

    def spelled(self, interface: Interface) -> str:
        """The message, with options as they are written in `interface`."""
        return spell(self.message, interface) if self.message else str(self)


class InputError(TanglebowError):
    """A source, an option, the store or the output folder cannot be used as given."""


class SourceError(TanglebowError):
    """A source could not be reached, or its answer was incomplete."""


class MissingError(InputError):
    """A file that was named is not there."""


class LockedError(InputError):
    """Another process has kept the store locked, so any other use of it would fail too."""


class StalledError(SourceError):
    """The workers of a build do nothing."""


class UnavailableError(SourceError):
    """An endpoint is down or busy, so any other request would fail too."""


def exit_status(error: BaseException) -> int:
    return 3 if isinstance(error, SourceError) else 2 if isinstance(error, TanglebowError) else 1
