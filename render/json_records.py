"""The long lists of `report.json`, with one record on each line."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pydantic_core import to_json

from tanglebow.analysis.pair_table import PairTable
from tanglebow.core.arrays import Floats, coded, spans

_AT_ONCE = 50_000
_Pieces = tuple[Sequence[bytes], NDArray[Any]]
"""Some texts, and the number of each row's."""


def plain(value: object) -> object:
    """17 in place of 17.0."""
    return int(value) if isinstance(value, float) and value.is_integer() else value


def record_lines(records: Iterable[object]) -> Iterator[bytes]:
    """Each line begins with a comma, as do those of `pair_lines`."""
    return (b",\n  " + to_json(record, inf_nan_mode="null") for record in records)


def pair_lines(pairs: PairTable, directed: bool) -> Iterator[bytes]:
    """Many lines at a time, joined from texts that are each encoded once."""
    ids = list(map(to_json, pairs.nodes.ids))
    columns = [
        ([b',\n  {"a":' + id_ for id_ in ids], pairs.a),
        ([b',"b":' + id_ for id_ in ids], pairs.b),
        _numbers(b"weight", pairs.weight),
        _layers(pairs, b"" if directed else b"}"),
    ]
    if directed:
        nothing = np.zeros(len(pairs))
        out, back, returned = pairs.ways or (nothing, nothing, nothing == 0)
        columns += [_numbers(b"a_to_b", out), _numbers(b"b_to_a", back)]
        columns.append(([b',"returned":false}', b',"returned":true}'], returned.view(np.int8)))
    arrays = [(np.fromiter(texts, object, len(texts)), numbers) for texts, numbers in columns]
    for start in range(0, len(pairs), _AT_ONCE):
        rows = np.column_stack(
            [texts[numbers[start : start + _AT_ONCE]] for texts, numbers in arrays]
        )
        yield b"".join(rows.ravel().tolist())


def _numbers(key: bytes, values: Floats) -> _Pieces:
    known, numbers = coded(values)
    texts = to_json(list(map(plain, known.tolist())), inf_nan_mode="null")[1:-1].split(b",")
    return [b',"%b":%b' % (key, text) for text in texts], numbers


def _layers(pairs: PairTable, end: bytes) -> _Pieces:
    lists, (used, numbers) = pairs.lists, coded(pairs.layer_list)
    names = np.fromiter((to_json(layer.id) for layer in lists.layers), object)
    entries = names[lists.entries[spans(lists.starts[used], lists.sizes[used])]].tolist()
    ends = np.cumsum(lists.sizes[used]).tolist()
    texts = [
        b',"layers":[%b]%b' % (b",".join(entries[start:stop]), end)
        for start, stop in zip([0, *ends], ends, strict=False)
    ]
    return texts, numbers


def json_object(values: dict[str, Any]) -> bytes:
    """Indented. A value that is an iterator gives the lines of a list."""
    pieces = []
    for key, value in values.items():
        if isinstance(value, Iterator):
            first = next(value, b"")
            pieces += [b",\n %b: [" % to_json(key), first[1:], *value, b"\n ]" if first else b"]"]
        else:
            pieces.append(b"," + to_json({key: value}, indent=1, inf_nan_mode="null")[1:-2])
    return b"".join([b"{", pieces[0][1:], *pieces[1:], b"\n}\n"])
