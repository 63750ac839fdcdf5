"""How a long step tells its caller where it stands."""

from collections.abc import Callable

Progress = Callable[[str, float | None], None]
"""Called with the step's name and the share of it that is done, where that is known."""


def silent(step: str, done: float | None) -> None:
    """The `Progress` that shows nothing."""
