"""The options of tables and network files."""

from collections.abc import Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, InstanceOf

from tanglebow.core.options import Accepts, Help, Options, assignments
from tanglebow.ingest.objects.frames import DataFrame, NodeFrame, as_node_frame


class TableOptions(Options):
    nodes: Annotated[
        Path | InstanceOf[NodeFrame] | None,
        BeforeValidator(as_node_frame),
        Accepts(str | PathLike[str] | DataFrame | None),
        Help(
            "FILE",
            "A table of the nodes' labels and attributes.",
            "a file, or in Python a DataFrame",
        ),
    ] = None
    min_shared: Annotated[
        Annotated[int, Field(ge=1)] | None,
        Help(
            "N",
            "Tie two nodes only if they share at least this many groups.",
            "a whole number of 1 or more",
        ),
    ] = None
    column: Annotated[
        tuple[str, ...],
        BeforeValidator(assignments),
        Accepts(str | Iterable[str] | Mapping[str, Any]),
        Help("ROLE=NAME", "The role of a column, as in weight=Letters. Repeatable.", "ROLE=NAME"),
    ] = ()
    header: Annotated[
        bool | None, Help("yes|no", "Whether a table's first row names its columns.", "yes or no")
    ] = None
    sheet: Annotated[
        str | None,
        Help("NAME", "Which sheet of a workbook, network of a Pajek project or TEI play to read."),
    ] = None
    delimiter: Annotated[
        Literal[",", ";", "|", "comma", "semicolon", "bar", "tab", "space"] | None,
        Help(
            "MARK",
            "The character that separates a table's cells.",
            "one of , ; | comma semicolon bar tab space",
        ),
    ] = None
    decimal: Annotated[
        Literal[".", ","] | None,
        Help("MARK", "The decimal separator of a table's numbers.", ". or ,"),
    ] = None
    encoding: Annotated[
        str | None, Help("NAME", "The encoding of a file that is not Unicode, such as cp1250.")
    ] = None
    separator: Annotated[
        Annotated[str, Field(min_length=1)] | None,
        Help(
            "TEXT",
            "What separates several names in one cell, or none to keep each cell whole.",
            "a character such as ; or a word such as and, or none",
        ),
    ] = None
    date_order: Annotated[
        Literal["dmy", "mdy"] | None,
        Help("dmy|mdy", "Whether 01/02/1900 has the day or the month first.", "dmy or mdy"),
    ] = None
    directed: Annotated[
        bool,
        Help("", "Take each row or edge as a tie from its source to its target.", "true or false"),
    ] = False
