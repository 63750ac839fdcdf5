"""`export`: which files a format makes, and under which names."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache
from pathlib import Path

from tanglebow.analysis.full_figure import communities_of
from tanglebow.analysis.time.window import with_notes
from tanglebow.core.errors import InputError
from tanglebow.core.home import home
from tanglebow.core.model import Multiplex, tie_table
from tanglebow.core.options import refuse_unused
from tanglebow.core.progress import Progress
from tanglebow.core.spelling import for_report, option
from tanglebow.core.words import listing, suggestion
from tanglebow.edits import sha256
from tanglebow.options import ExportOptions, PaperOptions
from tanglebow.output import explained, folder_name, write_files
from tanglebow.pipeline.analyze import Analyzer, selected
from tanglebow.pipeline.window import windowed
from tanglebow.render.communities.words import export_note
from tanglebow.render.exports import gephi, hif, images, mpx, tables
from tanglebow.render.exports.kept import kept_network
from tanglebow.render.exports.paper import on_paper
from tanglebow.render.exports.spells import Clock
from tanglebow.render.figures import view_names
from tanglebow.results import Analysis

_SUFFIXES = {
    "csv": ".csv",
    "gexf": ".gexf",
    "graphml": ".graphml",
    "hif": ".json",
    "mpx": ".mpx",
    "turtle": ".ttl",
    "svg": ".svg",
    "png": ".png",
    "pdf": ".pdf",
}
_BY_SUFFIX = {suffix: name for name, suffix in _SUFFIXES.items()} | {".hif": "hif"}
_SUFFIXES |= {"gexf-ties": ".gexf", "graphml-ties": ".graphml"}
_PICTURES = ("svg", "png", "pdf")
_READABLE_POINTS = 6


def formats_for(
    output: Path | None, asked: str | Iterable[str], options: ExportOptions
) -> list[str]:
    """Those asked for, or the one given by a file's suffix, or else CSV."""
    formats = _formats(output, asked)
    if not set(formats) & set(_PICTURES):
        refuse_unused(options, PaperOptions.model_fields, listing(formats))
    return formats


def _formats(output: Path | None, asked: str | Iterable[str]) -> list[str]:
    given = [asked] if isinstance(asked, str) else asked
    names = [name.strip().lower() for each in given for name in str(each).split(",")]
    names = list(dict.fromkeys(_BY_SUFFIX.get(f".{name}", name) for name in names))
    for name in names:
        if name not in _SUFFIXES:
            hint = suggestion(name, _SUFFIXES) or f" The formats are {listing(list(_SUFFIXES))}."
            raise InputError(f"Tanglebow cannot export to “{name}”.{hint}")
    if output and (by_suffix := _format_of_file(output)):
        if names not in ([], [by_suffix], [f"{by_suffix}-ties"]):
            raise InputError(
                f"{output} can hold only {by_suffix}. For {listing(names)}, give a folder."
            )
        return names or [by_suffix]
    if output and output.suffix[1:].isalpha() and not names and not output.is_dir():
        raise InputError(
            f"The suffix of {output} is not a format that Tanglebow writes. Give a format with "
            f"{option('to')}."
        )
    return names or ["csv"]


def write_export(
    network: Multiplex,
    output: Path | None,
    formats: list[str],
    options: ExportOptions,
    progress: Progress,
    known: Analysis | None = None,
) -> tuple[list[Path], tuple[str, ...]]:
    """The files written, and notes on what they leave out."""
    analysis = cache(lambda: known or Analyzer(network, options, progress).as_asked())
    single = output is not None and _format_of_file(output) is not None
    files: dict[str, str | bytes] = {}
    pictures: dict[str, str] = {}
    notes: tuple[str, ...] = ()
    if set(formats) & set(_PICTURES):
        pictures, notes = _pictures(analysis(), options, single)
    has_sets = "csv" in formats or ("hif" in formats and not network.is_two_mode())
    found = analysis() if known or pictures or has_sets else None
    kept = network
    if set(formats) - set(_PICTURES):
        kept, kept_notes = _kept(network, options, found, progress)
        notes = (*kept_notes, *notes, *_direction_and_time_notes(kept, formats))
    else:
        notes = (*analysis().notes, *notes)
    for name in formats:
        progress(f"Writing {name}", None)
        parts = _parts(name, kept, analysis, pictures, progress)
        for at, (part, content) in enumerate(parts.items()):
            if output and single:
                files[f"{output.stem}-{part}{output.suffix}" if at else output.name] = content
            else:
                files[part + _SUFFIXES[name]] = content
    folder = output.parent if output and single else output
    folder = folder or Path("exports", folder_name(network.title))
    _write(folder, files)
    return [folder / name for name in files], notes


def _kept(
    network: Multiplex, options: ExportOptions, analysis: Analysis | None, progress: Progress
) -> tuple[Multiplex, tuple[str, ...]]:
    """What the options keep, with its communities, and notes on both. It needs no `analysis`."""
    if analysis:
        network, selection, notes = analysis.network, analysis.selection, analysis.notes
    else:
        network, window = windowed(network, options)
        selection = with_notes(selected(network, options), window)
        notes = selection.notes
    progress("Finding communities", None)
    found = (
        analysis.communities
        if analysis
        else communities_of(network, selection, options.communities, None, options.seed)
    )
    if found:
        notes += (export_note(found, network.node_noun),)
    return kept_network(network, selection, found), notes


def _direction_and_time_notes(network: Multiplex, formats: list[str]) -> list[str]:
    notes = [
        f"In {name}, an edge is a pair and has no direction. For an edge for each tie, with its "
        f"direction, give {option('to', f'{name}-ties')}."
        for name in ("gexf", "graphml")
        if name in formats and f"{name}-ties" not in formats and tie_table(network).directed.any()
    ]
    if {"gexf", "gexf-ties"}.intersection(formats) and (note := Clock(network).note):
        notes.append(note)
    return list(map(for_report, notes))


def _format_of_file(output: Path) -> str | None:
    return None if output.is_dir() else _BY_SUFFIX.get(output.suffix.lower())


def _pictures(
    analysis: Analysis, options: ExportOptions, single: bool
) -> tuple[dict[str, str], tuple[str, ...]]:
    """The SVG of each figure asked for, and notes on those whose text is too small to print."""
    views = options.views or (("rainbow",) if single else ("all",))
    names = [view for view in views if view != "none"] or ["rainbow"]
    if "all" in views:
        names = ["rainbow", *view_names(analysis, views), "overview"]
    pictures, notes = {name: analysis.svg(name) for name in names}, []
    for name in pictures if options.page or options.width else ():
        pictures[name], points = on_paper(pictures[name], options.page, options.width)
        if points < _READABLE_POINTS:
            notes.append(f"At this size, the smallest text of “{name}” is {points:.1f} pt.")
    return pictures, tuple(notes)


def _parts(
    name: str,
    network: Multiplex,
    analysis: Callable[[], Analysis],
    pictures: Mapping[str, str],
    progress: Progress,
) -> Mapping[str, str | bytes]:
    if name in _PICTURES:
        return {
            view: svg if name == "svg" else images.image(svg, name)
            for view, svg in pictures.items()
        }
    if name == "csv":
        return tables.csv_tables(network, analysis(), progress)
    if name == "hif":
        return {"network.hif": hif.hif(network, analysis)}
    if name == "mpx":
        return {"network": mpx.mpx(network)}
    if name == "turtle":
        from tanglebow.render.exports.turtle import turtle  # rdflib is slow to import.

        return {"network": turtle(network, progress)}
    write = gephi.gexf if name.startswith("gexf") else gephi.graphml
    each_tie = name.endswith("-ties")
    return {"ties" if each_tie else "network": write(network, progress, each_tie=each_tie)}


def _write(folder: Path, files: Mapping[str, str | bytes]) -> None:
    """An export is data that people go on to edit, and a CSV has no room for our mark. So the
    checksum of each is noted, and only a file that is still just as we wrote it is replaced.
    """
    ledger = home() / "exported"
    data = {name: text.encode() if isinstance(text, str) else text for name, text in files.items()}
    with explained(ledger):
        ledger.mkdir(parents=True, exist_ok=True)
        for content in data.values():
            (ledger / sha256(content)).touch()
    write_files(folder, data, lambda x: x.is_file() and (ledger / sha256(x.read_bytes())).exists())
