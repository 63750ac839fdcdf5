"""CSV, TSV and other delimited text, as people and spreadsheets save it."""

import io
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path

from tanglebow.core.exchange import text_of, unguarded
from tanglebow.ingest.draft import Draft
from tanglebow.ingest.hints import Hints
from tanglebow.ingest.tables import dialects
from tanglebow.ingest.tables.columns import is_named
from tanglebow.ingest.tables.rows import Rows, check_size
from tanglebow.ingest.tables.splitting import split_batches, split_lines, split_on_spaces
from tanglebow.ingest.tables.table import Table
from tanglebow.ingest.text import file_name, lines_of

DELIMITERS = {"\t": "tab", ";": "semicolon", ",": "comma", "|": "bar", " ": "space"}
# Names contain tabs least often, and spaces most often.
_PRIORS = {"\t": 2, ";": 0.6, ",": 0.3, "|": 0, " ": -1.5}
_SAMPLE = 300


class DelimitedText:
    """A file's lines, which become a table once a delimiter is chosen."""

    def __init__(self, path: Path, hints: Hints, draft: Draft) -> None:
        self.name, self._decimal = file_name(path), hints.decimal
        self._blocks = blocks = draft.read_text(path, hints.encoding).blocks
        self._progress = draft.progress
        by_word = {word: mark for mark, word in DELIMITERS.items()}
        self._given = by_word.get(hints.delimiter or "", hints.delimiter)
        stated = re.match(r'"?sep=(.)"?[\t;, ]*$', blocks[0], re.I | re.M) if blocks else None
        if stated:
            self._given, blocks[0] = self._given or stated[1], blocks[0][stated.end() :]
        self._hidden_rows = int(bool(stated))  # Excel does not show that line.
        self._stated = dialects.stated_hints(list(islice(lines_of(blocks), 5)))
        self._skipped = dialects.blank_comments(blocks)
        filled = ((at, line) for at, line in enumerate(lines_of(blocks), 1) if line.strip())
        sample = dict(islice(filled, _SAMPLE))
        self._sample, self._sample_end = list(sample.values()), max(sample, default=0)
        for mark in DELIMITERS:  # Before any line is split, since one may be the whole file.
            check_size(self.name, sum(line.count(mark) for line in self._sample))
        self._dicts = dialects.has_attribute_dicts(self._sample)

    def delimiters(self) -> dict[str, float]:
        """Those that split most lines, each with a score for how regular the rows then are."""
        if self._given or self._dicts:
            return {self._given or " ": 0}
        widths = {mark: self._widths(mark) for mark in DELIMITERS}
        # Rows of different lengths, as in a triangular matrix, score nearly as much.
        fit = {
            mark: (0.8 * found.total() + 0.2 * max(found.values(), default=0))
            / (len(self._sample) or 1)
            for mark, found in widths.items()
        }
        best = max(fit[mark] for mark in "\t;,|")
        # Under a lone header such as Authors, each line may be one cell. No tab then splits it.
        lone = self._sample and is_named(self._sample[0][:60], "node", "id") and not fit["\t"]
        one_column = {"\t": 0.5} if lone else {}
        if best < 0.25 and (best == 0 or fit[" "] > best):
            return one_column | {" ": 0}
        found = [mark for mark in "\t;,|" if fit[mark] >= 0.6 * best]
        # Names have spaces too, so those count only if the first cells are then clean.
        starts = (split_on_spaces(line)[:2] for line in self._sample)
        clean = sum(not re.search("[;,|]", "".join(start)) for start in starts)
        if (
            "\t" not in found
            and fit[" "] >= best * 0.9
            and (clean > 0.9 * len(self._sample) or self._quoted_words())
        ):
            found.append(" ")
        scores = {mark: _PRIORS[mark] + 5 * fit[mark] for mark in found}
        return one_column | {mark: score - max(scores.values()) for mark, score in scores.items()}

    def table(self, delimiter: str, *, preview: bool = False) -> Table:
        """A `preview` has only the first rows, and overlooks bad quoting."""
        lines: Iterator[str] = chain.from_iterable(map(io.StringIO, self._reported(preview)))
        lines = islice(lines, self._sample_end) if preview else lines
        if self._dicts:
            table = dialects.with_attribute_dicts(self.name, lines, split_on_spaces)
            table.skipped = self._skipped
            return table
        if delimiter != " " and not preview:
            check_size(self.name, sum(x.count(delimiter) + x.count("\n") for x in self._blocks))
        batches = split_batches(lines, delimiter, self.name, lenient=preview)
        rows = Rows.of_batches(self.name, "line", batches, lambda cell: unguarded(text_of(cell)))
        word = DELIMITERS.get(delimiter)
        return Table(
            self.name,
            replace(rows, sheet_rows=rows.sheet_rows - self._hidden_rows),
            decimal=self._decimal,
            default_decimal={";": ",", ",": "."}.get(delimiter),
            description=f"separated by {word + 's' if word else delimiter}",
            skipped=self._skipped,
            stated=self._stated,
            quoted=all(line.startswith('"') for line in self._sample),
        )

    def _reported(self, preview: bool) -> Iterator[str]:
        """The blocks of text, with the progress shown as they are taken."""
        step = f"Reading {self.name}"
        for at, block in enumerate(self._blocks):
            if at and not preview:
                self._progress(step, at / len(self._blocks))
            yield block
        if self._blocks[1:] and not preview:
            self._progress(step, None)

    def _quoted_words(self) -> bool:
        return sum('" "' in line for line in self._sample) > 0.9 * len(self._sample)

    def _widths(self, delimiter: str) -> Counter[int]:
        """How many rows have each number of cells, among those with more than one."""
        rows = [row.cells for row in split_lines(self._sample, delimiter, "", lenient=True)]
        filled = [any(map(str.strip, cells[1:])) for cells in rows]
        # A row with only its first cell filled counts if others are like it, but for the gaps.
        usual = {len(cells) for cells, full in zip(rows[:3], filled, strict=False) if full}
        return Counter(
            len(cells)
            for cells, full in zip(rows, filled, strict=True)
            if full or len(cells) in usual
        )
