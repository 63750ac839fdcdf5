"""Sources that are local files other than RDF. Their store key holds each file's checksum."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path

from tanglebow.core.errors import InputError
from tanglebow.core.inspection import Inspection
from tanglebow.core.model import Multiplex, SourceFile, changed
from tanglebow.core.progress import Progress
from tanglebow.ingest.credit import read_credit
from tanglebow.ingest.hints import SHAPES, Hints, parse_columns
from tanglebow.ingest.objects.frames import NodeFrame
from tanglebow.ingest.options import LoadOptions
from tanglebow.ingest.sources.kind import Plan, Request, SourceKind, lazy
from tanglebow.ingest.text import checksum, file_name, first_bytes

GRAPH_OPTIONS = ("nodes", "min_shared", "column", "encoding", "date_order", "directed")
NETWORK_OPTIONS = (*GRAPH_OPTIONS, "separator")
"""Those that also apply to a source in memory."""
TABLE_OPTIONS = (*NETWORK_OPTIONS, "header", "sheet", "delimiter", "decimal")


def network_file(
    name: str,
    suffixes: str,
    reader: str,
    *,
    options: tuple[str, ...] = GRAPH_OPTIONS,
    recognises: Callable[[Path, LoadOptions], bool] = lambda path, options: False,
    side_files: Callable[[Path], Iterable[Path]] = lambda path: (),
) -> SourceKind:
    """A format whose `reader`, given as `module:function`, takes a path, `Hints` and a `Draft`.

    `side_files` gives the other files that reading depends on.
    """

    def read(path: Path, hints: Hints, progress: Progress) -> Multiplex:
        from tanglebow.ingest.draft import Draft  # `--help` does without numpy.

        draft = Draft(file_name(path), {"file": file_name(path)}, progress)
        try:
            lazy(reader)(path, hints, draft)
            return draft.finish(hints)
        except MemoryError:
            del draft
        # Outside the handler, whose traceback would keep what was read alive.
        raise InputError(f"There is not enough memory to read {path}. Use a part of it.")

    def inspect(request: Request) -> Inspection | None:
        found: Inspection | None = lazy("tables.inspection:inspect_table")(
            Path(request.source), hints_of(request.options), lazy(reader), name
        )
        return found

    return SourceKind(
        description=f"a {name} file",
        format=name,
        suffixes=tuple(suffixes.split()),
        recognises=recognises,
        options=options,
        inspect=inspect if "header" in options else None,
        plan=lambda request: plan_file(
            request,
            name,
            partial(read, progress=request.progress),
            side_files(Path(request.source)),
        ),
    )


def contains(suffix: str, marker: str) -> Callable[[Path, LoadOptions], bool]:
    """Recognises a file with this suffix that has `marker` near its start."""
    return lambda path, options: (
        path.suffix.lower() == suffix and path.is_file() and marker.encode() in first_bytes(path)
    )


def plan_file(
    request: Request,
    format_: str,
    read: Callable[[Path, Hints], Multiplex],
    side_files: Iterable[Path] = (),
    more_key: Mapping[str, object] = {},
) -> Plan:
    path, hints = Path(request.source), hints_of(request.options)
    credit = read_credit([path])
    paths = [path, *side_files, *([hints.nodes] if isinstance(hints.nodes, Path) else [])]
    files = tuple(SourceFile(name=file_name(each), sha256=checksum(each)) for each in paths)
    key: dict[str, object] = {"format": format_, "files": [[f.name, f.sha256] for f in files]}
    frame = hints.nodes if isinstance(hints.nodes, NodeFrame) else None
    optional = vars(hints) | {"nodes": frame and frame.checksum(), "credit": credit, **more_key}
    key |= {name: value for name, value in optional.items() if value not in (None, {})}

    def read_with_provenance() -> Multiplex:
        request.progress(f"Reading {files[0].name}", None)
        network = read(path, hints)
        stated = network.provenance
        provenance = replace(
            stated,
            source=stated.source or files[0].name,
            kind=stated.kind or format_,
            files=stated.files or files,
            credit=stated.credit or credit.get("credit", ""),
            licence=stated.licence or credit.get("licence", ""),
        )
        return changed(network, provenance=provenance)

    return Plan(key, read_with_provenance, cheap=True)


def hints_of(options: LoadOptions) -> Hints:
    shape = (options.format or "").lower()
    given = {name: getattr(options, name) for name in TABLE_OPTIONS}
    given |= {
        "column": parse_columns(options.column),
        "directed": options.directed or None,
        "nodes": options.nodes.expanduser() if isinstance(options.nodes, Path) else options.nodes,
    }
    return Hints(shape=shape if shape in SHAPES else None, **given)
