"""The cells of a pandas DataFrame as text, and the way back to their values."""

import hashlib
import json
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from typing import Any, Protocol

from tanglebow.core.errors import InputError
from tanglebow.core.exchange import text_of
from tanglebow.ingest.objects.keys import Keys, id_of, is_instance


class DataFrame(Protocol):
    """pandas' DataFrame for type checkers, which need not have pandas installed."""

    def itertuples(self) -> Iterable[Any]: ...


@dataclass(frozen=True)
class NodeFrame:
    """A DataFrame that was given as the table of nodes.

    An index of names is its first column. One of unnamed integers may be ids or just row numbers,
    and is kept apart as `numbers`.
    """

    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...] = field(repr=False)
    numbers: tuple[str, ...] = field(repr=False)
    keys: Keys = field(repr=False, compare=False)

    def checksum(self) -> str:
        content = json.dumps([self.header, self.rows, self.numbers])
        return hashlib.sha256(content.encode()).hexdigest()


def as_node_frame(frame: Any) -> object:
    """Anything but a DataFrame stays as it is."""
    if not is_instance(frame, "pandas", "DataFrame"):
        return frame
    if not len(frame):
        raise InputError("The DataFrame of nodes has no rows.")
    header, columns, index = list(map(text_of, frame.columns)), columns_of(frame), list(frame.index)
    is_numbered = frame.index.dtype.kind in "iu" and frame.index.name is None
    if not (is_numbered and columns) and index not in columns:
        name = text_of(frame.index.name) or ("index" if "id" in map(str.lower, header) else "id")
        header, columns = [name, *header], [index, *columns]
    cells = [map(text_of if at else id_of, column) for at, column in enumerate(columns)]
    return NodeFrame(
        tuple(header),
        tuple(zip(*cells, strict=True)),
        tuple(map(str, index)) if is_numbered else (),
        keys_in([*columns, index]),
    )


def columns_of(frame: Any) -> list[list[Any]]:
    """Python's own values, with None for a missing one."""
    columns: list[list[Any]] = frame.astype(object).where(frame.notna(), None).to_numpy().T.tolist()
    return columns


def tuple_columns(columns: list[list[Any]]) -> set[int]:
    """Those whose tuples are nodes, as in the edge list of a grid: the same ones are in both."""
    tuples = {
        at: set(map(id_of, column))
        for at, column in enumerate(columns)
        if all(isinstance(cell, tuple) for cell in column)
    }
    return {a for a in tuples for b in tuples if a != b and tuples[a] & tuples[b]}


def keys_in(columns: Iterable[Iterable[object]]) -> Keys:
    """The value behind each text, in cells and in their lists. Of several, the first is kept."""
    keys: Keys = {}
    for column in columns:
        for cell in column:
            for value in (cell, *cell) if isinstance(cell, list | tuple) else (cell,):
                if isinstance(value, Hashable):
                    keys.setdefault(id_of(value), value)
            if isinstance(cell, tuple):  # As a matrix names its rows.
                keys.setdefault(text_of(cell), cell)
    return keys
