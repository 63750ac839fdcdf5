"""The one parser of dates as people write them. It gives the EDTF of `dates.py`."""

import re
from datetime import datetime, timedelta
from itertools import takewhile

from tanglebow.core.chapters import roman_value
from tanglebow.core.dates import iso_date, join_range, read_date
from tanglebow.core.words import fold

# English, French, German, Spanish, Italian, Portuguese and Dutch, without accents.
_MONTH_NAMES = (
    "january jan janvier janv januar janner enero ene gennaio janeiro januari",
    "february feb fevrier fevr fev februar febrero febbraio fevereiro februari",
    "march mar mars marz mrz marzo marco maart",
    "april apr avril avr abril abr aprile",
    "may mai mayo maggio maio mei",
    "june jun juin juni junio giugno junho",
    "july jul juillet juil juli julio luglio julho",
    "august aug aout agosto ago augustus",
    "september sep sept septembre septiembre settembre setembro",
    "october oct octobre oktober okt octubre ottobre outubro",
    "november nov novembre noviembre novembro",
    "december dec decembre dezember dez diciembre dic dicembre dezembro",
)
MONTHS = {name: at for at, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
_SEASONS = {"spring": 21, "summer": 22, "autumn": 23, "fall": 23, "winter": 24}

YEAR_LAST = re.compile(r"(?<![\d./-])(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?!\d)")
BEFORE_CHRIST = re.compile(
    r"(?<![a-z])(b\.? ?c\.?(e\.?)?|v\. ?chr\.?|av\. ?j(\.?-?c\.?)?)(?![a-z])", re.IGNORECASE
)
_REWRITES = {
    r"[\[\]()]|\b[no]\. ?s\b\.?|\b(early|mid|late)\b[ -]*": "",
    "[‐-―−]": "-",
    "%$": "~?",
    r"(?<![\w./-])(1\d|20)(\?\?|--|\.\.)(?=\??$)": r"\1xx",  # As in library catalogues.
    r"(?<![\w./-])(1\d\d|20[0-2])[?-](?=\??$)": r"\1x",
    r"(?<!\w)(\?\?|xx|uu)(?=[-/.]\S)|(?<=[-/.])(\?\?|xx|uu)(?!\w)": "00",
    r"([a-z]+\.?) (\d\d?) ?- ?(\d\d?),? (?=\d{3})": r"\2-\3 \1 ",  # May 3-5, 1850
}
_CLOCK = re.compile(
    r"(?:^|[t ,]+)(\d\d?):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?(am|pm)? ?(?:z|utc|gmt|[+-]\d\d:?\d\d)?$"
    r"|(?<=\d)(?:z|[+-]\d\d:\d\d)$"
)
_COMMON_ERA = re.compile(r"(?<![a-z])(a\.?d\.?|c\.?e\.?|n\. ?chr\.?)(?![a-z])")
_ABOUT = re.compile(
    r"^(circa|ca?|about|abt|around|approx|est|cal|um|vers)(\. ?| |(?=\d))|^~ ?| ?~$"
)
_OPEN_RANGE = re.compile(
    r"(?:((?:before|not after|by|until|to|bef\.?|vor|avant) |<=? ?|\.\.)"
    r"|(?:after|not before|since|from|aft\.?|nach|apres) |>=? ?)(.+)"
)
_RANGE_MARK = re.compile(r" (?:to|and|or|bis) |\.\.|[-/]")
_FILLER = re.compile(
    r"\b(of|the|de|del|(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?)\b"
    r"|(?<=\d)(st|nd|rd|th|er)\b"
)
_CENTURY = re.compile(
    r"(?:the )?([1-9]\d?|[ivx]{1,5})(?:st|nd|rd|th|e|eme|\.)[ -]"
    r"(?:century|centuries|cent|c|jh|jahrhundert|siecle|eeuw)\.?"
)
_DUAL_YEAR = re.compile(r"(.*\D)(\d{4})/(\d{1,4})|(.*\d\D+)(\d{4})-(\d{1,4})")
_YEAR_FIRST = re.compile(
    r"(\d{4})[-/.年] ?(\d\d?)(?:[-/.月] ?(\d\d?))?[.日月]?|(1\d{3}|20\d\d)(\d\d)(\d\d)"
    r"|([+-]\d{1,4}|\d{3})-(\d\d)(?:-(\d\d))?|([+-]?\d{1,4})(?:\.0|年)?"
)
_UNIX_TIME = re.compile(r"([1-9]\d{8}|[12]\d{9})(?:\d{3}){0,3}(?:\.\d+)?")
MAX_LENGTH = 80


def parse(text: str, order: str | None = None) -> str | None:
    """None if it is no date. `order` is `dmy` or `mdy`, if it is known."""
    if len(text) > MAX_LENGTH:
        return None
    # In EDTF, 1801-22 is a summer. But people who write that mean the years to 1822.
    if read_date(text) and not (re.fullmatch(r"\d{4}-2\d", text) and text[5:] > text[2:4]):
        return text
    text = fold(text)
    for pattern, replacement in _REWRITES.items():
        text = re.sub(pattern, replacement, text).strip()
    doubt, text = "?" in text, text.replace("?", "").strip()
    return _date(text, order, doubt) or _range(text, order, doubt)


def full_year(short: str, after: str) -> int:
    """The year that ends a range such as 1801-15 or 1699/00."""
    following = int(after) + 1
    return following if str(following).endswith(short) else int(after[: -len(short)] + short)


def _range(text: str, order: str | None, doubt: bool) -> str | None:
    if YEAR_LAST.fullmatch(_CLOCK.sub("", _ABOUT.sub("", text))):
        return None
    text = re.sub(r"^(between|bet\.?|zwischen) ", "", text)
    for mark in _RANGE_MARK.finditer(text):
        start, end = text[: mark.start()].removeprefix("from ").strip(), text[mark.end() :].strip()
        if re.search(r"(?<![\d/-])(?<!\d\.)\d{4}$", start) and re.fullmatch(r"\d{1,3}", end):
            end = str(full_year(end, start[-4:]))
        last, is_bce = _date(end, order, doubt), BEFORE_CHRIST.search(end)
        if re.fullmatch(r"\d\d?(st|nd|rd|th|\.)?", start) and re.match(r"\d\d?\D+\d{3}", end):
            start = re.sub(r"\d+", re.sub(r"\D", "", start), end, count=1)  # 3-5 May 1850
        elif _CENTURY.match(end) and not _CENTURY.match(start):
            start += " century"
        elif last and start and not (re.search(r"\d{3}|\B-| c|bc", start) or is_bce):
            start += f" {last[:4]}"  # May-June 1850
        if is_bce and not BEFORE_CHRIST.search(start):
            start += " bc"  # 58-50 BC
        first = _date(start, order, doubt)
        is_whole = first and (last or end in ("", ".."))
        if is_whole and read_date(joined := join_range(first or "", last or "")):
            return joined
    if found := _OPEN_RANGE.fullmatch(text):
        date = _date(found[2], order, doubt) or _range(found[2], order, doubt) or ""
        joined = join_range("", date) if found[1] else join_range(date, "")
        return joined if read_date(joined) else None
    return None


def _date(text: str, order: str | None, doubt: bool) -> str | None:
    text, about = _ABOUT.subn("", text)
    text, before = BEFORE_CHRIST.subn("", text)
    text, time = _COMMON_ERA.sub("", text).strip(" ,"), ""
    if (clock := _CLOCK.search(text)) and clock[1]:
        hour = int(clock[1]) % 12 + 12 * (clock[4] == "pm") if clock[4] else int(clock[1])
        time = f"T{hour:02}:{clock[2]}" + (f":{clock[3]}" if clock[3] else "")
    text = _CLOCK.sub("", text)
    if ends := _many_years(text, bool(before)):
        return "/".join(map(iso_date, sorted(1 - year if before else year for year in ends)))
    if found := _UNIX_TIME.fullmatch(text):
        return (datetime(1970, 1, 1) + timedelta(seconds=int(found[1]))).isoformat()
    if not (parts := _parts(text, order, bool(before))) or (before and parts[0] < 1):
        return None
    # Catalogues write 1633-06-00 where the day is not known.
    date = iso_date(1 - parts[0] if before else parts[0], *takewhile(bool, parts[1:])) + time
    mark = "%" if about and doubt else "~" if about else "?" if doubt else ""
    if not (span := read_date(date)):
        return None
    if parts[1:] and parts[1] > 12:  # A season as its months, since 1801-22 can mean two things.
        return "/".join(iso_date(*map(int, end[:2])) + mark for end in (span.first, span.last))
    return date + mark


def _many_years(text: str, before: bool) -> tuple[int, int] | None:
    """The first and last year of a decade, a century, or a year with unspecified digits."""
    if found := re.fullmatch(r"(?:the )?(\d{1,3}0)'?(?:s|er)", text):
        return (int(found[1]), int(found[1]) + 9) if before or len(found[1]) > 2 else None
    if re.fullmatch(r"(?=.{4}$)\d+[xu]+", text):
        return int(re.sub(r"\D", "0", text)), int(re.sub(r"\D", "9", text))
    if found := _CENTURY.fullmatch(text):
        last = 100 * (int(found[1]) if found[1].isdecimal() else roman_value(found[1]))
        # As in EDTF: 16XX is 1600 to 1699, and -04XX is 500 to 401 BCE.
        return (last - 99, last) if before else (max(last - 100, 1), last - 1)
    return None


def _parts(text: str, order: str | None, before: bool) -> list[int]:
    """The year, and the month or season and the day where they are stated."""
    if found := _DUAL_YEAR.fullmatch(text):  # The old year ended in March, and so does a winter.
        head, old, new = filter(None, found.groups())
        year, month, day = [*_parts(head + old, order, before), 0, 0, 0][:3]
        is_dual = month in (1, 2, 3, 24) and full_year(new, old) == year + 1
        return [year + (month != 24), month, day] if is_dual else []
    if before and re.fullmatch(r"\d{5,6}", text):
        return [int(text)]
    if found := _YEAR_FIRST.fullmatch(text):
        parts = [int(part) for part in found.groups() if part]
    elif found := re.fullmatch(r"(\d\d?)[-/.] ?(\d{4})", text):
        parts = [int(found[2]), int(found[1])]
    elif found := YEAR_LAST.fullmatch(text):
        day, month = int(found[1]), int(found[3])
        if not order and (month > 12 or day > 12 or day == month or found[2] == "."):
            order = "mdy" if month > 12 else "dmy"
        if len(found[4]) < 4 or not order:
            return []
        parts = [int(found[4]), *((month, day) if order == "dmy" else (day, month))]
    else:
        return _parts_in_words(_FILLER.sub(" ", text), before)
    return [] if parts[1:] and parts[1] > 12 else parts


def _parts_in_words(text: str, before: bool) -> list[int]:
    words, numbers = re.findall(r"[^\W\d]+", text), re.findall(r"\d+", text)
    if len(words) != 1 or not 1 <= len(numbers) <= 2:
        return []
    *days, year = numbers[::-1] if len(numbers[0]) > 2 else numbers
    word = words[0]
    month = MONTHS.get(word) or _SEASONS.get(word)
    # With a day, three letters are enough, as in "3 Martii". But "Marriage 1650" has no month.
    if not month and (short := MONTHS.get(word[:3])):
        abbreviates = re.match("[a-z]*".join(word[:5]), _MONTH_NAMES[short - 1])
        month = short if days or abbreviates else None
    return [int(year), month, *map(int, days)] if month and (len(year) > 2 or before) else []
