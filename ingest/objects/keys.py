"""The user's own objects, and the text ids that they get."""

import sys
from collections.abc import Hashable, Iterable

from tanglebow.core.errors import InputError
from tanglebow.core.exchange import text_of

Keys = dict[str, Hashable]
"""The user's key for each id."""


def is_instance(source: object, module: str, *names: str) -> bool:
    """Without a slow import: an object's own module is imported already."""
    return module in sys.modules and isinstance(
        source, tuple(getattr(sys.modules[module], n) for n in names)
    )


def id_of(key: object) -> str:
    """A tuple is one key here, and not a list of names as it is in a cell."""
    return text_of(str(key) if isinstance(key, tuple) else key)


def ids_of(keys: Iterable[Hashable], noun: str) -> dict[Hashable, str]:
    """A text id for each key. Two keys with the same text, such as 1 and "1", are an error."""
    ids = {key: id_of(key) for key in keys}
    owner: Keys = {}
    for key, id_ in ids.items():
        if not id_:
            raise InputError(f"A {noun} is called {key!r}, which is empty as text. Rename it.")
        if owner.setdefault(id_, key) is not key:
            raise InputError(
                f"The {noun}s {owner[id_]!r} and {key!r} are the same as text. Rename one."
            )
    return ids


def by_id(ids: dict[Hashable, str]) -> Keys:
    return {id_: key for key, id_ in ids.items()}
