"""Which node or layer a user means by an id, a label, or a key of their own."""

from collections.abc import Container, Hashable, Iterable, Sequence
from typing import Any, cast

from tanglebow.core.errors import InputError
from tanglebow.core.exchange import text_of
from tanglebow.core.model import Layer, Node
from tanglebow.core.words import fold, listing, suggestion

Keys = Hashable | Iterable[Hashable]
"""One node or layer, or several. Each is an id, a label, or its key in a source in memory."""


def find(keys: Keys, among: Sequence[Node | Layer], noun: str) -> dict[str, str]:
    """The id and label of each key. Case and accents are ignored if nothing matches exactly."""
    if isinstance(keys, tuple | list) and not keys:
        return {}
    found = {}
    labels = {item.id: item.label for item in among}
    for key in _as_list(keys, labels):
        name = _text(key, labels)
        ids = (
            ([name] if name in labels else [])
            or [id_ for id_, label in labels.items() if label == name]
            or [id_ for id_, label in labels.items() if fold(name) in (fold(label), fold(id_))]
        )
        if not ids:
            some = listing([f"“{label}”" for label in labels.values()], most=8)
            hint = suggestion(name, labels.values()) or (some and f" The network has {some}.")
            raise InputError(f"No {noun} is called “{name}”.{hint}")
        if len(ids) > 1:
            raise InputError(
                f"More than one {noun} is called “{name}”. Give one of their ids: {', '.join(ids)}."
            )
        found[ids[0]] = labels[ids[0]]
    return found


def _as_list(keys: Keys, ids: Container[str]) -> list[Hashable]:
    if getattr(keys, "ndim", None) == 0:  # numpy's, which cannot be iterated over.
        return [cast("Any", keys)[()]]
    if isinstance(keys, str | bytes) or not isinstance(keys, Iterable):
        return [keys]
    if isinstance(keys, tuple | frozenset) and _text(keys, ids) in ids:
        return [keys]
    return list(keys)


def _text(key: object, ids: Container[str]) -> str:
    """The id that a key got when its source was read, or else the key as text."""
    texts = [text_of(key)] if isinstance(key, float) else [str(key), text_of(str(key))]
    if isinstance(key, tuple):  # Equal to a tuple of Python's numbers, but printed differently.
        texts.append(text_of(str(tuple(map(_plain, key)))))
    if isinstance(_plain(key), float):
        texts.append(text_of(_plain(key)))
    return next((text for text in texts if text in ids), texts[0] or str(key))


def _plain(value: Any) -> object:
    """Python's own number for one of numpy's, without importing numpy, which is slow."""
    return value.item() if type(value).__module__ == "numpy" and not value.ndim else value
