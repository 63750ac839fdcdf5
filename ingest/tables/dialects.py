"""What programs and collections write around their rows: comments, and networkx's attributes."""

import ast
import re
import warnings
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import islice

from tanglebow.core.arrays import numbered
from tanglebow.core.errors import InputError
from tanglebow.core.exchange import text_of
from tanglebow.ingest.hints import ADJACENCY_LIST, EDGE_LIST, TWO_MODE, Hints
from tanglebow.ingest.tables.columns import is_own_export
from tanglebow.ingest.tables.rows import Rows, check_size
from tanglebow.ingest.tables.table import Table
from tanglebow.ingest.text import lines_of

_COMMENT = re.compile(r"[#%]+(\s|$)")
_HEADER_COMMENT = re.compile(r"[#%]+\s*(source|from)\w*[\s,;]+(target|to)", re.IGNORECASE)
_KONECT = re.compile(r"%\s*(bip|sym|asym)\b", re.IGNORECASE)
_ATTRIBUTES = re.compile(r"[\s,;|](?=\{('|\}$))")
_MAX_ATTRIBUTES_LENGTH = 100_000


def stated_hints(lines: Sequence[str]) -> Hints:
    """What the first comments say: those of KONECT, and of networkx's write_adjlist."""
    if konect := next(filter(None, map(_KONECT.match, lines[:5])), None):
        if konect[1].lower() == "bip":
            return Hints(shape=TWO_MODE, header=False, column={"node": "1", "group": "2"})
        return Hints(shape=EDGE_LIST, header=False, column={"source": "1", "target": "2"})
    if _is_adjlist(lines):
        return Hints(shape=ADJACENCY_LIST, header=False)
    return Hints()


def blank_comments(blocks: list[str]) -> tuple[tuple[str, str], ...]:
    """Empty the lines that are comments, and return them as skipped."""
    lines = list(islice(lines_of(blocks), 3))
    if (
        lines
        and lines[0].startswith(("Source,", "Set,"))
        and is_own_export(lines[0].split(",", 20))
    ):
        return ()
    skipped = []
    preamble = bool(lines) and bool(_is_adjlist(lines) or _KONECT.match(lines[0]))
    number = 0
    for index, block in enumerate(blocks):
        if "#" not in block and "%" not in block:
            number += block.count("\n")
            continue
        lines = list(lines_of([block]))
        for at in [at for at, line in enumerate(lines) if line.startswith(("#", "%"))]:
            line, in_preamble = lines[at], preamble and number + at < 3
            # The last comment above the rows is often the header, and a lone "#" a column name.
            if _HEADER_COMMENT.match(line):
                lines[at] = line.lstrip("#% ")
            elif (_COMMENT.match(line) and not line.startswith("#\t")) or in_preamble:
                skipped.append(("a comment", f"line {number + at + 1}"))
                lines[at] = ""
        blocks[index], number = "\n".join(lines) + "\n", number + len(lines)
    return tuple(skipped)


def has_attribute_dicts(sample: Sequence[str]) -> bool:
    """networkx's write_edgelist ends each line with a Python dict."""
    marked = sum(line.rstrip().endswith("}") and bool(_ATTRIBUTES.search(line)) for line in sample)
    return 2 * marked > len(sample)


def with_attribute_dicts(
    name: str, lines: Iterable[str], split: Callable[[str], list[str]]
) -> Table:
    """A table with the two ends, and a column for each key of the dicts."""
    parsed = cache(_attributes)
    numbers, sources, targets, dicts = [0], ["source"], ["target"], []
    for number, line in enumerate(lines, 1):
        if not (line := line.strip()):
            continue
        mark = _ATTRIBUTES.search(line)
        attributes = parsed(line[mark.end() :]) if mark else None
        if not mark or attributes is None:
            raise InputError(
                f"{name}, line {number}: expected two names and their attributes, as in "
                "Ann Bob {'weight': 2}."
            )
        start = line[: mark.start()]
        ends = split(start) if mark[0] == " " else start.split(mark[0])
        if len(ends) != 2:
            raise InputError(
                f"{name}, line {number}: “{start[:60]}” is not two names. If names contain "
                "spaces, write the file with a tab as its delimiter, or as GraphML."
            )
        numbers.append(number)
        sources.append(text_of(ends[0]))
        targets.append(text_of(ends[1]))
        dicts.append(attributes)
    keys = list(dict.fromkeys(key for attributes in dicts for key in attributes))
    check_size(name, (len(keys) + 2) * len(dicts))
    others = ([key, *(attributes.get(key, "") for attributes in dicts)] for key in keys)
    rows = Rows.of_columns("line", numbers, list(map(numbered, (sources, targets, *others))))
    stated = Hints(shape=EDGE_LIST, header=True, column={"source": "1", "target": "2"})
    return Table(name, rows, default_decimal=".", description="from networkx", stated=stated)


def _is_adjlist(lines: Sequence[str]) -> bool:
    return len(lines) > 2 and lines[0].startswith("#") and lines[1].startswith("# GMT ")


def _attributes(text: str) -> dict[str, str] | None:
    """The dict is parsed, and never run."""

    def value(node: ast.expr) -> str:
        if isinstance(node, ast.Call) and len(node.args) == 1:  # As in np.float64(2.0).
            return value(node.args[0])
        try:
            return text_of(ast.literal_eval(node))
        except (ValueError, TypeError):
            return ast.unparse(node)

    if len(text) > _MAX_ATTRIBUTES_LENGTH:
        return None
    try:
        with warnings.catch_warnings(action="ignore"):  # It warns of unknown escapes.
            tree = ast.parse(text, mode="eval").body
        if not isinstance(tree, ast.Dict):
            return None
        return {value(k): value(v) for k, v in zip(tree.keys, tree.values, strict=True) if k}
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None
