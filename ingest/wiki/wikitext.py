"""The links that are written in a page's own wikitext, section by section.

Templates are not expanded, so a link in a template's argument counts, and one that a navigation
template adds does not. DBpedia reads pages in the same way.
"""

import html
import re
import unicodedata
from dataclasses import dataclass, field
from urllib.parse import unquote

_NOT_IN_TITLES = re.compile(r"[<>\[\]{}|\x00-\x1f\x7f]")
_DIRECTION_MARKS = re.compile("[\u200e\u200f\u202a-\u202e]")
_ENTITY = re.compile(r"&#?\w+;")
# MediaWiki finds these before any other markup. A comment that is never closed hides the rest.
_COMMENT_OR_RAW_TEXT = re.compile(
    r"<!--.*?(?:-->|\Z)|<(nowiki|pre|syntaxhighlight|source|math|chem|ce|hiero|score|graph|timeline"
    r"|templatedata|inputbox|categorytree|includeonly)(?:\s[^<>]*+)?(?<!/)>(.*?)</\1\s*>",
    re.DOTALL | re.IGNORECASE,
)
_SHOWN_AS_TEXT = ("nowiki", "pre", "syntaxhighlight", "source", "chem", "ce", "hiero")
_URL = r"(?:(?:https?:|ftp:)?//|mailto:)"
_TEMPLATE = r"\{\{(?:[^{}]|\{\{[^{}]*+\}\})*+\}\}"
_TOKEN = re.compile(
    r"^(?=(?P<level>={1,6})(?P<heading>.+)(?P=level)[ \t]*$)"
    rf"|\[\[(?:(?!{_URL})(?P<target>(?:{_TEMPLATE}|[^\[\]|\n])*+)(?=\||\]\]))?|(?P<end>\]\])",
    re.MULTILINE,
)
_MARKUP = re.compile(
    rf"\[\[(?:[^\[\]|]*+\|)?|\]\]|\[{_URL}[^\s\]]*+([^\]]*+)\]|</?[a-zA-Z][^<>]*+>|''+"
)
_FOOTNOTE = re.compile(r"<ref(?:\s[^<>]*+)?(?<!/)>.*?</ref\s*>", re.IGNORECASE)


@dataclass
class Section:
    """The text from one heading to the next. `headings` ends in its own, and is empty for the
    lead. `computed` lists the links whose target a template gives.
    """

    headings: tuple[str, ...] = ()
    links: list[str] = field(default_factory=list)
    computed: list[str] = field(default_factory=list)


def read_sections(wikitext: str, parent: str | None = None) -> list[Section]:
    """`parent` is the page's own title, if its namespace has subpages."""
    text = _COMMENT_OR_RAW_TEXT.sub(_without_markup, wikitext).replace("{{!}}", "|")
    sections = [Section()]
    above: dict[int, str] = {}
    for token in _headings_and_links(text):
        if level := len(token["level"] or ""):
            above = {higher: name for higher, name in above.items() if higher < level}
            above[level] = _plain_text(token["heading"])
            sections.append(Section(tuple(above.values())))
        elif "{{" in (written := _unescaped(unquote(token["target"])).partition("#")[0].strip()):
            sections[-1].computed.append(token["target"])
        elif target := clean_title(_absolute(written, parent)):
            sections[-1].links.append(target)
    return sections


def clean_title(text: str) -> str | None:
    """A title with the spacing that every wiki gives it, or None if no wiki allows it."""
    text = _DIRECTION_MARKS.sub("", unicodedata.normalize("NFC", text.partition("#")[0]))
    title = " ".join(text.replace("_", " ").split()).removeprefix(":").lstrip()
    return title if title and not _NOT_IN_TITLES.search(text) else None


def _without_markup(found: re.Match[str]) -> str:
    """Nothing for a comment. A tag stays, with its visible text escaped."""
    tag = (found[1] or "").lower()
    if tag in ("", "includeonly"):
        return ""
    shown = html.unescape(found[2]) if tag in _SHOWN_AS_TEXT else ""
    return f"<{tag}>" + re.sub(r"\W", lambda mark: f"&#{ord(mark[0])};", shown)


def _headings_and_links(text: str) -> list[re.Match[str]]:
    """In the order of the text. A caption may hold links, and a link counts once it is closed."""
    found, unclosed = [], []
    for token in _TOKEN.finditer(text):
        if token["level"]:
            found.append(token)
        elif not token["end"]:
            unclosed.append(token)
        elif unclosed and (link := unclosed.pop())["target"]:
            found.append(link)
    return sorted(found, key=re.Match.span)


def _unescaped(text: str) -> str:
    return _ENTITY.sub(lambda found: html.unescape(found[0]), text)


def _absolute(target: str, parent: str | None) -> str:
    """The full title for `/Child`, `../` and `../Sibling`."""
    if parent is None or not target.startswith(("/", "../")):
        return target
    while target.startswith("../") and "/" in parent:
        parent, target = parent.rpartition("/")[0], target[3:]
    return f"{parent}/{target.strip('/')}".rstrip("/")


def _plain_text(heading: str) -> str:
    """Without footnotes and markup. Templates count, by their arguments, only if nothing else."""
    text = _MARKUP.sub(lambda found: found[1] or "", _FOOTNOTE.sub("", heading))
    arguments = re.sub(r"\{\{[^{}|]*|\|(?:[^{}|=]*=)?|\}\}", " ", text)
    return " ".join(_unescaped(re.sub(_TEMPLATE, "", text).strip() or arguments).split())
