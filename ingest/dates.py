"""Puts dates, years and numbered chapters in order."""

import re
from collections.abc import Sequence
from itertools import pairwise

from tanglebow.core.chapters import PART_WORDS, ROMAN, roman_value
from tanglebow.core.date_reader import DateReader
from tanglebow.core.errors import InputError
from tanglebow.core.spelling import option
from tanglebow.core.words import fold
from tanglebow.core.written_dates import MONTHS, YEAR_LAST, parse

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
    orders = [date_order] if date_order else ["dmy", "mdy"]
    full = {text: _with_century(text) for text in texts if not re.fullmatch(r"\d\d?", text)}
    readers = {order: DateReader(full.values(), order) for order in orders}
    starts = {
        order: {text: span.start for text in full if (span := reader.find(full[text]))}
        for order, reader in readers.items()
    }
    dated = starts[orders[0]].keys()
    short = {text: int(found[3]) for text in dated if (found := _SHORT_YEAR.match(text))}
    chapters = sum(map(is_chapter, texts)) or any(re.fullmatch(r"\d+\.\d+\.\d", t) for t in texts)
    if 2 * chapters > len(texts) or (short and chapters) or 2 * len(dated) < len(texts):
        return sorted(texts, key=_natural_key)
    numeric = [found for text in texts if (found := YEAR_LAST.match(text))]
    misfits = {
        order: [found.string for found in numeric if int(found[3 if order == "dmy" else 1]) > 12]
        for order in orders
    }
    if all(misfits.values()):
        wrong = dict.fromkeys(each[0] for each in misfits.values())
        raise InputError(
            f"In {name}, no one order of day and month fits all dates: see "
            f"{' and '.join(f'“{text}”' for text in wrong)}. Write them as 1900-12-31."
        )
    years = sorted(short.values())
    if short and (len(short) < len(dated) or any(b - a > 50 for a, b in pairwise(years))):
        raise InputError(
            f"In {name}, the century of “{next(iter(short))}” is not clear. Write all years with "
            "four digits."
        )
    first, *others = (
        sorted(starts[order], key=lambda text: (starts[order][text], _natural_key(text)))
        for order in orders
        if not misfits[order]
    )
    if others and others[0] != first and any(found[2] != "." for found in numeric):
        day_first, month_first = next(
            (a, b) for a, b in zip(first, others[0], strict=True) if a != b
        )
        raise InputError(
            f"In {name}, day and month could be swapped: “{day_first}” comes before "
            f"“{month_first}” with the day first, and after it with the month first. Give "
            f"{option('date_order', 'dmy')} or {option('date_order', 'mdy')}."
        )
    return first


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
