"""Recognises a file's format from its first bytes."""

import re

from tanglebow.ingest.compression import ZIP
from tanglebow.ingest.text import detect_unicode_encoding

_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_XML_START = r"\s*(?:<\?[^>]*+>\s*|<!--.*?-->\s*|<!DOCTYPE[^>]*+>\s*){0,20}+<(?:\w+:)?"
_XML_PROLOG = r"\s*(?:<\?[^>]*+>\s*|<!--.*?-->\s*){0,20}+"
_GML_PAIR = r'(?:#[^\n]*+\s*|\w++\s++(?:"[^"]*+"|[\w.]++)\s*+)'
_SIGNATURES = {
    "graphml": _XML_START + r"graphml\b",
    "gexf": _XML_START + r"gexf\b",
    "tei": rf"{_XML_START}(?:TEI|teiCorpus|dracorCorpus)(?:\.2)?[\s>]|{_XML_PROLOG}<!DOCTYPE\s+TEI",
    "matrixmarket": r"\s*%%?MatrixMarket\s",
    "dl": r"\s*dl[\s,]+(n[rcm]?[\s=]+\d|format\b)",
    "pajek": r"(?:[^\n]*+\n){0,200}?[ \t]*\*vertices([ \t]+\d+){1,2}[ \t]*(%|\n|$)",
    "gml": rf"\s*{_GML_PAIR}{{0,20}}?graph\s*\[",
    "json": r'\s*(\{\s*"[^"\n]*"\s*:|\[\s*(\{\s*"|\[\s*["\d]))',
    "mpx": r"(?:\s*--[^\n]*+\n)*+\s*#(type\s+multi(plex|layer)|version\s+[\d.]+\s+#|layers *\n)",
    "ris": r"(?:[^\n]*+\n){0,6}?(TY  - |PT [A-Z]\n(AU|CA|BE|TI) [^\n]*[ ,.\n])",
}
# RDF, markup and BibTeX, which have commas and spaces but are not tables.
_OTHER_TEXT = re.compile(
    r"(?:\s*#[^\n]*+\n)*+\s*(@prefix\b|@base\b|(prefix\s+\S*:|base)\s*<|@\w+\s*\{|<[?!]"
    r"|<[\w:]+(\s+[\w:]+=|>\s*<)|(<[^\s<>]*>|_:\S+)\s+(<[^\s<>]*>|a\s)[^\n]*[.;]\s*$"
    r"|(strict\s+)?(di)?graph\b[^\n,;]*\{|nodedef>|%PDF)",
    re.IGNORECASE | re.MULTILINE,
)


def is_workbook(start: bytes) -> bool:
    return start.startswith((ZIP, _OLD_EXCEL))


def format_of(start: bytes) -> str | None:
    """The name of the format, if it is one that marks its files."""
    if is_workbook(start):
        return "table"
    text = _text(start)
    flags = re.IGNORECASE | re.DOTALL
    found = next((name for name, mark in _SIGNATURES.items() if re.match(mark, text, flags)), None)
    return None if found == "json" and re.search('"@(context|id|graph)"', text) else found


def is_other_text(start: bytes) -> bool:
    """Whether it is in a syntax that must not be taken for a table."""
    text = _text(start)
    return bool(_OTHER_TEXT.match(text) or re.match(_SIGNATURES["json"], text))


def is_like_table(start: bytes, *, regular: bool = False) -> bool:
    """Whether most lines have several cells. If `regular`, all must have equally many."""
    text = _text(start)
    lines = [x for x in text.split("\n") if x.strip() and not x.startswith(("#", "%"))]
    lines = lines[:-1] if len(start) > 4_000 and lines[1:] else lines
    if "\0" in text or not lines or is_other_text(start):
        return False
    if regular:
        plain = len(lines) > 1 and not any(re.search(r"^\s*[*<]|[\[\]{}]", x) for x in lines)
        widths = [{len(line.split(mark)) for line in lines} for mark in ("\t", ",", ";", None)]
        return plain and any(len(found) == 1 and min(found) > 1 for found in widths)
    return 2 * sum(bool(re.search(r"\S[\s,;|]+\S", line)) for line in lines) >= len(lines)


def is_like_book(start: bytes) -> bool:
    """GraphBase lists a code of two characters and a name on each line, and later `1:AA,BB`."""
    return bool(re.search(r"(?m)\A\*|\A(?!\d)\S\S \S|^[\w.&]+:\S\S[,;\n]", _text(start)))


def _text(start: bytes) -> str:
    text = start.decode(detect_unicode_encoding(start) or "utf-8", "replace")
    return text.replace("\r\n", "\n").replace("\r", "\n")
