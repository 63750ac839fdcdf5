"""Puts dates, years and numbered chapters in order."""

import re
from collections.abc import Sequence
from itertools import pairwise

from tanglebow.core.chapters import PART_WORDS, ROMAN, roman_value
from tanglebow.core.date_reader import DateReader, year_if_ambiguous
from tanglebow.core.errors import InputError
from tanglebow.core.spelling import option
from tanglebow.core.words import fold, listing
from tanglebow.core.written_dates import MONTHS, parse

_CARDINALS = (
    "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen "
    "sixteen seventeen eighteen nineteen twenty"
)
_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth"
_WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday"
_NUMBER_WORDS = {
    word: at
    for words in (_CARDINALS, _ORDINALS, _WEEKDAYS)
    for at, word in enumerate(words.split(), 1)
} | MONTHS
_FRAME = {"preface": -2, "prologue": -1, "introduction": -1, "epilogue": 1, "appendix": 2}
_CHAPTER = re.compile(rf"({PART_WORDS})\b\W*\w|({PART_WORDS})\d", re.IGNORECASE)
_SHORT_YEAR = re.compile(
    r"^(\d\d?([-/.]) ?\d\d?\2 ?|\d\d?[-/. ]+[^\W\d]{3,}[-/., ]+|[^\W\d]{3,}\.? \d\d?,? )"
    r"(\d\d)(?=$|[T ,]+\d\d?:)"
)


def is_date(text: str) -> bool:
    """Whether it names at least a month and a year, even a short one as in Jan-98."""
    if not 6 <= len(text) <= 40 or not re.search(r"\d\d", text) or re.fullmatch(r"\d+\.?\d*", text):
        return False
    text = re.sub(r"(?<=[a-z]-)(?=\d\d$)", "20", _with_century(text), flags=re.IGNORECASE)
    date = re.search(r"\d{4}", text) and (parse(text) or parse(text, "dmy"))
    return bool(date and (re.search(r"\d-\d", date) or re.search(r"\b00\b", text)))


def is_chapter(text: str) -> bool:
    return bool(_CHAPTER.match(text))


def in_time_order(texts: Sequence[str], date_order: str | None, name: str) -> list[str]:
    """The texts from earliest to latest. Among dates, a text that has no year is left out.

    `date_order` is `dmy` or `mdy`, if it is known. `name` is the file's, for messages.
    """
    full = {text: _with_century(text) for text in texts if not re.fullmatch(r"\d\d?", text)}

    def by_date(reader: DateReader) -> list[str]:
        starts = {text: span.start for text in full if (span := reader.find(full[text]))}
        return sorted(starts, key=lambda text: (starts[text], _natural_key(text)))

    dated = by_date(reader := DateReader(texts, date_order))
    short = {text: int(found[3]) for text in dated if (found := _SHORT_YEAR.match(text))}
    chapters = sum(map(is_chapter, texts)) or any(re.fullmatch(r"\d+\.\d+\.\d", t) for t in texts)
    if 2 * chapters > len(texts) or (short and chapters) or 2 * len(dated) < len(texts):
        return sorted(texts, key=_natural_key)
    if wrong := listing([f"“{text}”" for text in reader.misfits]):
        raise InputError(
            f"In {name}, no one order of day and month fits all dates: see {wrong}. Write them as "
            "1900-12-31."
        )
    years = sorted(short.values())
    if short and (len(short) < len(dated) or any(b - a > 50 for a, b in pairwise(years))):
        raise InputError(
            f"In {name}, the century of “{next(iter(short))}” is not clear. Write all years with "
            "four digits."
        )
    if not any(year_if_ambiguous(text) and not reader.edtf(text) for text in full.values()):
        return dated
    dated, swapped = (by_date(DateReader(texts, order)) for order in ("dmy", "mdy"))
    if differing := next(((a, b) for a, b in zip(dated, swapped, strict=False) if a != b), None):
        raise InputError(
            f"In {name}, day and month could be swapped: “{differing[0]}” comes before "
            f"“{differing[1]}” with the day first, and after it with the month first. Give "
            f"{option('date_order', 'dmy')} or {option('date_order', 'mdy')}."
        )
    return dated


def _with_century(text: str) -> str:
    """Any century serves to put 15/01/14 and 01/12/18 in order."""
    return _SHORT_YEAR.sub(r"\g<1>20\3", text)


def _natural_key(text: str) -> tuple[int, list[tuple[int, str]], str]:
    """Numbers count by value, whether in digits, Roman numerals or words: Ch 2, Ch 10, Ch XI."""
    tokens = re.findall(r"\d{1,18}|[^\W\d]+", fold(text))
    parts = []
    for at, token in enumerate(tokens):
        # A lone C or D is more often a letter, as in "Part C" and "12c".
        numeral = ROMAN.fullmatch(token) and token not in ("c", "d", "m")
        if token.isdecimal():
            parts.append((int(token), ""))
        elif numeral or token in _NUMBER_WORDS:
            parts.append((roman_value(token) if numeral else _NUMBER_WORDS[token], ""))
        elif not (at == 0 and token in ("ch", "chap", "chapter")):
            parts.append((10**18, token))
    return _FRAME.get(tokens[0], 0) if tokens else 0, parts, text
