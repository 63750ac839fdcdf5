"""Ties as columns of arrays, which take a tenth of the memory and the time of objects."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from tanglebow.core.arrays import Floats, Mask, Numbers, lookup, numbered
from tanglebow.core.errors import InputError
from tanglebow.core.tie import Tie

Place = Mapping[str, str]
"""Where in a source some ties are stated, such as a `file` and its `sheet`."""

COLUMNS: dict[str, DTypeLike] = {
    "a": np.int32,
    "b": np.int32,
    "layer": np.int32,
    "weight": np.float64,
    "directed": np.bool_,
    "time": np.int32,
    "place": np.int32,
    "row": np.int32,
}
_NAMED = {"a": "node_ids", "b": "node_ids", "layer": "layer_ids", "time": "times"}


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class TieTable:
    """A row for each tie. `a` and `b` are positions in `node_ids`, `layer` in `layer_ids`, `time`
    in `times` and `place` in `places`. `row` is the tie's row or line in its place, or else 0.

    Tables are equal if their ties are, wherever those were stated.
    """

    node_ids: Sequence[str]
    layer_ids: Sequence[str]
    times: Sequence[str | None]
    places: Sequence[Place]
    a: Numbers
    b: Numbers
    layer: Numbers
    weight: Floats
    directed: Mask
    time: Numbers
    place: Numbers
    row: Numbers

    @classmethod
    def build(
        cls,
        node_ids: Sequence[str],
        layer_ids: Sequence[str],
        a: ArrayLike,
        b: ArrayLike,
        *,
        times: Sequence[str | None] = (None,),
        places: Sequence[Place] = ({},),
        **columns: ArrayLike,
    ) -> "TieTable":
        """A column may be one value for all ties. By default the weight is 1, the others 0."""
        given = {**dict.fromkeys(COLUMNS, 0), "weight": 1, "a": a, "b": b, **columns}
        arrays: dict[str, Any] = {
            name: np.broadcast_to(np.asarray(column, COLUMNS[name]), np.shape(a))
            for name, column in given.items()
        }
        return cls(node_ids=node_ids, layer_ids=layer_ids, times=times, places=places, **arrays)

    @classmethod
    def of(cls, ties: Iterable[Tie]) -> "TieTable":
        listed = list(ties)
        a, node_ids = numbered([tie.a for tie in listed])
        b, node_ids = numbered([tie.b for tie in listed], node_ids)
        layer, layer_ids = numbered([tie.layer for tie in listed])
        time, times = numbered([tie.when for tie in listed])
        weight, directed = [tie.weight for tie in listed], [bool(tie.directed) for tie in listed]
        return cls.build(
            node_ids,
            layer_ids,
            a,
            b,
            times=times,
            layer=layer,
            weight=weight,
            directed=directed,
            time=time,
        )

    @classmethod
    def concatenated(cls, tables: Sequence["TieTable"]) -> "TieTable":
        """The ties of one table after another. Their places are left out."""
        if len(tables) < 2:
            return tables[0] if tables else cls.of(())
        columns = {name: [getattr(table, name) for table in tables] for name in COLUMNS}
        values: dict[str, list[Any]] = {}
        for column, names in _NAMED.items():
            for at, table in enumerate(tables):
                numbers, values[names] = numbered(getattr(table, names), values.get(names, ()))
                columns[column][at] = numbers[columns[column][at]]
        del columns["place"]
        joined: dict[str, Any] = {name: np.concatenate(parts) for name, parts in columns.items()}
        return cls.build(**values, **joined)

    def __len__(self) -> int:
        return len(self.a)

    def __iter__(self) -> Iterator[Tie]:
        a, b = (lookup(self.node_ids, end) for end in (self.a, self.b))
        layers, times = lookup(self.layer_ids, self.layer), lookup(self.times, self.time)
        return map(Tie, a, b, layers, self.weight.tolist(), self.directed.tolist(), times)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, TieTable):
            return NotImplemented
        for column, names in _NAMED.items():
            numbers = numbered(getattr(other, names), getattr(self, names))[0]
            if not np.array_equal(getattr(self, column), numbers[getattr(other, column)]):
                return False
        return np.array_equal(self.weight, other.weight) and np.array_equal(
            self.directed, other.directed
        )

    def take(self, rows: NDArray[Any] | slice) -> "TieTable":
        """The ties at these positions, or where this mask is true."""
        return replace(self, **{name: getattr(self, name)[rows] for name in COLUMNS})

    def pair_keys(self) -> NDArray[np.int64]:
        """A number for each tie, which is the same for all ties of two nodes."""
        low, high = np.minimum(self.a, self.b), np.maximum(self.a, self.b)
        return low.astype(np.int64) * len(self.node_ids) + high

    def checked(self, node_ids: Sequence[str], layer_ids: Sequence[str]) -> "TieTable":
        """The same ties with the nodes and layers numbered as given, if all of them are valid."""
        a, b = _renumbered(self.node_ids, node_ids, self.a, self.b)
        (layer,) = _renumbered(self.layer_ids, layer_ids, self.layer)
        faults = {
            "names a node or a layer that the network does not have": (
                (np.maximum(a, b) >= len(node_ids)) | (layer >= len(layer_ids))
            ),
            "ties a node to itself": a == b,
            "needs a finite weight of 0 or more": ~((self.weight >= 0) & np.isfinite(self.weight)),
        }
        for fault, ties in faults.items():
            if ties.any():
                (tie,) = self.take(np.flatnonzero(ties)[:1])
                raise InputError(f"{tie} {fault}.")
        return replace(self, node_ids=node_ids, layer_ids=layer_ids, a=a, b=b, layer=layer)


def _renumbered(old: Sequence[str], new: Sequence[str], *columns: Numbers) -> Sequence[Numbers]:
    """An id that is not among the `new` ones gets a number beyond them."""
    if list(old) == list(new):
        return columns
    numbers = numbered(old, new)[0]
    return [numbers[column] for column in columns]
