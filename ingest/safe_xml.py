"""Safe parsing of a user's XML file. Entities are refused, except RDF's abbreviations."""

import re
from contextlib import suppress
from pathlib import Path
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from tanglebow.core import limits
from tanglebow.core.errors import InputError
from tanglebow.ingest.draft import Draft
from tanglebow.ingest.text import first_bytes, read_bytes

_DECLARED = re.compile(rb"\s*<\?xml[^>]*encoding=[\"'](?!utf)([\w-]+)", re.IGNORECASE)
_LONGEST_ABBREVIATION = 500


def read_xml(path: Path, encoding: str | None, draft: Draft) -> Element:
    """The root element, with namespace prefixes removed from tags and attributes."""
    if not encoding and (declared := _DECLARED.match(first_bytes(path))):
        try:
            # An editor may have saved it as UTF-8 and left the declaration.
            read_bytes(path).decode()
        except UnicodeDecodeError:
            encoding = declared[1].decode()
    text = "\n".join(draft.read_lines(path, encoding))
    name, builder, depth = draft.name, TreeBuilder(), 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        if (depth := depth + 1) > limits.NESTING:
            raise InputError(
                f"{name} is nested more than {limits.NESTING} levels deep, which is the limit."
            )
        builder.start(_local(tag), {_local(key): value for key, value in attributes.items()})

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        builder.end(_local(tag))

    parser = guarded(expat.ParserCreate("utf-8"), name)
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = builder.data
    try:
        parser.Parse(text.lstrip().encode("utf-8", "replace"), True)
    except expat.ExpatError as error:
        line = error.lineno + text.count("\n", 0, len(text) - len(text.lstrip()))
        problem = expat.ErrorString(error.code)
        raise InputError(f"{name}, line {line}: this is not valid XML ({problem}).") from error
    return builder.close()


def refuse_entities(data: bytes, name: str) -> None:
    """Raise if the XML declares an entity, before a library parses it. Other data passes."""

    def stop(*_: object) -> None:
        raise expat.ExpatError  # Declarations come before the first element.

    parser = guarded(expat.ParserCreate(), name)
    parser.StartElementHandler = stop
    with suppress(expat.ExpatError):
        parser.Parse(data, True)


def guarded(
    parser: "expat.XMLParserType", name: str, *, abbreviations: bool = False
) -> "expat.XMLParserType":
    """Make a parser refuse entities. `abbreviations` allows those that stand for a short, plain
    text, which is how OWL files write namespaces.
    """

    def check(entity: str, _: object, text: str | None = None, *rest: object) -> None:
        if not abbreviations:
            problem = "and Tanglebow does not expand entities"
        elif text is None or len(text) > _LONGEST_ABBREVIATION or re.search("&(?!amp;|#)", text):
            problem = "which is external, nested or long"
        else:
            return
        raise InputError(
            f"{name} uses the XML entity “{entity}”, {problem}. Replace it with its text in the "
            "file."
        )

    parser.EntityDeclHandler = parser.SkippedEntityHandler = check
    return parser


def _local(name: str) -> str:
    return name.rpartition(":")[2]
