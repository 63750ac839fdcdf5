"""How a long step tells its caller where it stands."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

_Item = TypeVar("_Item")
_ITEMS_AT_ONCE = 5000

Progress = Callable[[str, float | None], None]
"""Called with the step's name and the share of it that is done, where that is known."""


def silent(step: str, done: float | None) -> None:
    """The `Progress` that shows nothing."""


def counted(items: Sequence[_Item], step: str, progress: Progress) -> Iterator[_Item]:
    """The items, with progress told on the way."""
    for start in range(0, len(items), _ITEMS_AT_ONCE):
        progress(step, start / len(items))
        yield from items[start : start + _ITEMS_AT_ONCE]
