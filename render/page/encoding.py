"""Data as it is embedded in a page."""

import base64
import json
from collections.abc import Iterable
from itertools import pairwise

import deflate

MAP_SIZE = 2000
"""Positions on a map are whole numbers up to this."""


def to_json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"), allow_nan=False)


def compressed(value: object) -> str:
    """Python's own zlib is not used, since its output differs from one system to the next."""
    return base64.b64encode(deflate.zlib_compress(to_json(value).encode(), 7)).decode()


def differences(numbers: Iterable[int]) -> list[int]:
    """Delta encoding. Ascending numbers become small ones, which compress better."""
    return [after - before for before, after in pairwise([0, *numbers])]
