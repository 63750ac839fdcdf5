"""Which kind of source the user has named, and the plan to read it."""

import json
import os
from pathlib import Path, PurePath

from tanglebow.core.errors import InputError, MissingError
from tanglebow.core.options import refuse_unused
from tanglebow.core.progress import Progress
from tanglebow.core.spelling import option
from tanglebow.core.words import count, listing, suggestion
from tanglebow.ingest.compression import ARCHIVE_SUFFIXES, without_compression
from tanglebow.ingest.hints import SHAPES
from tanglebow.ingest.options import LoadOptions
from tanglebow.ingest.rdf.suffixes import looks_like_rdf
from tanglebow.ingest.sources import registry
from tanglebow.ingest.sources.content import by_content
from tanglebow.ingest.sources.file_kinds import BOOK, NETWORK_FILES, PLAY
from tanglebow.ingest.sources.kind import DumpOpener, Plan, Request, Source, SourceKind
from tanglebow.ingest.sources.paths import as_path, check_name
from tanglebow.ingest.tei.files import plays_in

Name = str | os.PathLike[str]

# These end titles too, such as ASP.NET, so they do not show that a file is meant.
_ALSO_IN_TITLES = ("net", "tab")


def plan_source(
    name: Name, options: LoadOptions, progress: Progress, open_dumps: DumpOpener | None = None
) -> Plan:
    source, kind = detect(name, options)
    refuse_unused(options, kind.unused_options(), kind.description)
    return kind.plan(Request(source, options, progress, open_dumps))


def detect(name: Name, options: LoadOptions) -> tuple[Source, SourceKind]:
    """The source as a path or as a name, and its kind."""
    check_name(name)
    # Before the test for a missing file, since "archive:1848/letters.csv" looks like one.
    if isinstance(name, str) and (kind := _remote_format(name, options)):
        return name, kind
    if plays := folder_of_plays(name, options):
        folder = json.dumps(f"{Path(name).as_posix()}/", ensure_ascii=False)
        raise InputError(
            f"{name} is a folder of {count(len(plays), 'TEI file')}, and a report shows one play. "
            f"Give one, such as {plays[0]}. For a site of them all, save these two lines as "
            f"tanglebow.toml and run `tanglebow build`:\n  [[report]]\n  source = {folder}"
        )
    any_folder = bool(options.query and not (options.dump or options.endpoint))
    path = as_path(name, is_file_name, any_folder=any_folder)
    if path is None:
        if options.format:
            raise MissingError(f"There is no file {name}.")
        kinds = (kind for kind in registry.source_kinds() if kind.accepts(str(name), options))
        return str(name), next(kinds, registry.ARTICLE)
    kind = _file_kind(path, options)
    as_rdf = kind is registry.EXPORTED_TURTLE and (options.profile or options.class_)
    return path, registry.RDF_FILE if as_rdf else kind


def folder_of_plays(name: Name, options: LoadOptions) -> list[Path]:
    """The plays in the folder that a source names, unless the options ask for RDF or an article."""
    may_be_title = isinstance(name, str) and "/" not in name
    for_articles = options.dump or options.endpoint or options.wiki
    if (
        (may_be_title and for_articles)
        or options.query
        or (options.format or "tei").lower() != "tei"
    ):
        return []
    return plays_in(Path(os.path.expanduser(name)))  # noqa: PTH111 (Path's raises for ~title.)


def is_file_name(path: PurePath) -> bool:
    """A source that ends so is a file that is missing, never an article."""
    suffix = (without_compression(path).suffix or path.suffix).lower()[1:]
    known = any(suffix in kind.suffixes for kind in registry.source_kinds())
    known |= path.suffix.lower() in (".xml", ".rq", *ARCHIVE_SUFFIXES) or looks_like_rdf(path)
    return known and path.suffix.lower()[1:] not in _ALSO_IN_TITLES


def kinds_of_format(format_: str) -> list[SourceKind]:
    """Those that a value of the `format` option allows. It is a name, a suffix or a shape."""
    name, kinds = format_.lower(), registry.source_kinds()
    if name in SHAPES:
        return [kind for kind in kinds if "column" in kind.options]
    found = [kind for kind in kinds if kind.format == name]
    if not (found := found or [kind for kind in kinds if name in kind.suffixes]):
        hint = suggestion(format_, _formats()) or f" The formats are {listing(_formats())}."
        raise InputError(f"There is no format “{format_}”.{hint}")
    return found


def _remote_format(name: str, options: LoadOptions) -> SourceKind | None:
    remote = [kind for kind in registry.source_kinds() if kind.remote and kind.format]
    if options.format:
        return next((kind for kind in remote if kind.format == options.format.lower()), None)
    if os.path.lexists(name):
        return None
    return next((kind for kind in remote if kind.accepts(name, options)), None)


def _file_kind(path: Path, options: LoadOptions) -> SourceKind:
    if not options.format:
        kinds = registry.source_kinds()
        if path.is_dir():  # Whatever its name, a folder holds dumps.
            kinds = (registry.QUERY_ON_FILES, registry.RDF_FILE)
        found = next((kind for kind in kinds if kind.accepts(path, options)), None)
        if found is None or found in (BOOK, PLAY, *NETWORK_FILES):
            found = _replaced_by_plugin(by_content(path, found))
        elif found is registry.RDF_FILE and not without_compression(path).suffix:
            # A name such as ties.gz says nothing of the content.
            only_rdf = options.profile or options.class_ or options.dump or options.ontology
            found = found if only_rdf else by_content(path, None) or found
        if found:
            return found
        raise InputError(
            f"The format of {path} is not clear from its name or its content. Give it with "
            f"{option('format')}: {listing(_formats())}."
        )
    allowed = kinds_of_format(options.format)
    if options.format.lower() in SHAPES:
        by_name = next((kind for kind in allowed if kind.accepts(path, options)), None)
        if by_name is not None and by_name not in NETWORK_FILES:
            return by_name
        found = by_content(path, by_name)
        return (
            found
            if found in NETWORK_FILES and found
            else by_content(path, registry.TABLE) or registry.TABLE
        )
    if allowed[0].remote:
        raise InputError(f"The format {options.format} takes a name or an address, not a path.")
    if allowed[0] is registry.QUERY_ON_FILES and not options.query:
        return registry.RDF_FILE
    return allowed[0]


def _replaced_by_plugin(kind: SourceKind | None) -> SourceKind | None:
    """A plug-in with the name of one of our formats reads that format."""
    same = (each for each in registry.source_kinds() if kind and each.format == kind.format)
    return next((each for each in same if each.suffixes), kind)


def _formats() -> list[str]:
    names = (kind.format for kind in registry.source_kinds() if kind.format)
    return list(dict.fromkeys([*names, *SHAPES]))
