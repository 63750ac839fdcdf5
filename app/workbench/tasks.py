"""The workbench's tasks, made of the same steps as the commands. They run in a worker process."""

import os
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from tanglebow import api
from tanglebow.core.errors import TanglebowError
from tanglebow.core.model import Multiplex
from tanglebow.core.options import parse
from tanglebow.core.progress import Progress
from tanglebow.core.words import listing, printable
from tanglebow.ingest import bundled
from tanglebow.options import ExportOptions, ReportOptions
from tanglebow.output import folder_name
from tanglebow.pipeline.export import formats_for, write_export
from tanglebow.pipeline.load import with_title
from tanglebow.pipeline.report import Report, make_report, write_report
from tanglebow.render.page.numbers import network_digest, page_numbers
from tanglebow.render.views import VIEWS
from tanglebow.workbench.controls import controls_for
from tanglebow.workbench.file_roles import check_sources, with_roles
from tanglebow.workbench.reading import describe
from tanglebow.workbench.reproduce import command, config_entry
from tanglebow.workbench.request import Request, parse_request
from tanglebow.workbench.source import Source, by_name, enter_folder, source_of

_PICTURES = ("svg", "png", "pdf")


class Tasks:
    """Keeps the last network, so that a change of the figure does not read its source again."""

    def __init__(self, root: Path) -> None:
        self._root = root
        # For dropped files. Each reading that is tried would otherwise stay in the user's store.
        self._store = root / "store.sqlite"
        self._loaded: tuple[Source, Multiplex] | None = None

    def warm_up(self, progress: Progress) -> None:
        """Import and compile what a report needs, while the user is still choosing a source."""
        progress("Starting", None)
        with suppress(TanglebowError), TemporaryDirectory() as folder:
            api.report(bundled.southern_women(), folder, progress=progress)

    def run(self, data: Mapping[str, Any], output: Path, progress: Progress) -> dict[str, Any]:
        request = parse_request(data)
        if request.task == "read":
            return self._read(request, progress)
        source = self._enter(request)
        if request.task == "controls":
            return controls_for(self._load(source, progress))
        output.mkdir(parents=True)
        task = {"draw": self._draw, "export": self._export, "bundle": self._bundle}[request.task]
        result = task(request, source, output, progress)
        return result | {"address": f"/results/{output.name}/"}

    def message_of(self, error: TanglebowError) -> str:
        """In the command line's words, and without the temporary folder."""
        inside = re.escape(f"{self._root}{os.sep}") + r"((sources|results)[/\\][0-9a-f]+[/\\]?)?"
        lines = re.sub(inside, "", error.spelled("command line")).split("\n")
        return "\n".join(map(printable, lines))

    def _enter(self, request: Request) -> Source:
        source = source_of(request)
        enter_folder(self._root, by_name(request.files))
        check_sources(request.files)
        enter_folder(self._root, source.files)
        return source

    def _load(self, source: Source, progress: Progress, *, refresh: bool = False) -> Multiplex:
        if refresh or not self._loaded or self._loaded[0] != source:
            self._loaded = None
            is_kept = source.kind().remote and not source.name.startswith("example:")
            store = None if is_kept else self._store
            more = {"store": store, "refresh": refresh}
            self._loaded = (
                source,
                api.load(source.name, progress=progress, **source.options, **more),
            )
        return self._loaded[1]

    def _report(
        self,
        source: Source,
        options: Mapping[str, Any],
        folder: Path,
        progress: Progress,
        *,
        alternatives: bool = True,
    ) -> Report:
        """`report` without its reading. The source's options go along, for the captions."""
        chosen = parse(ReportOptions, options)
        network = with_title(self._load(source, progress), chosen)
        return write_report(
            *make_report(network, chosen, progress, alternatives=alternatives), folder
        )

    def _read(self, request: Request, progress: Progress) -> dict[str, Any]:
        def inspect(name: str, options: Mapping[str, Any]) -> dict[str, Any]:
            progress(f"Reading {printable(name)}", None)
            return api.inspect(name, progress=progress, store=self._store, **options)

        enter_folder(self._root, by_name(request.files))
        request = request.model_copy(update={"files": with_roles(request, inspect)})
        files = [file.model_dump() for file in request.files]
        try:
            source = self._enter(request)
        except TanglebowError as error:
            return {"files": files, "problem": self.message_of(error)}
        return {"files": files} | describe(
            source,
            lambda chosen: self._load(chosen, progress, refresh=request.refresh),
            inspect,
            self.message_of,
            is_new=request.reading is None,
        )

    def _draw(
        self, request: Request, source: Source, output: Path, progress: Progress
    ) -> dict[str, Any]:
        options = {**source.options, **_figure_options(request)}
        # The workbench's own controls replace the page's alternatives, which are slow to make.
        analysis = self._report(source, options, output, progress, alternatives=False).analysis
        nodes, layers = page_numbers(analysis)
        periods = analysis.placement.periods.intervals if analysis.placement else ()
        return {
            "title": printable(analysis.network.title),
            "digest": network_digest(analysis),
            "nodes": list(nodes),
            "layers": list(layers),
            "periods": [{"since": each.since, "until": each.until} for each in periods],
            "views": {n: view.title for n, view in VIEWS.items() if (output / f"{n}.svg").exists()},
            "command": command("report", source.name, options),
            "config": config_entry(source.name, options),
            "paths": list(source.files),
        }

    def _export(
        self, request: Request, source: Source, output: Path, progress: Progress
    ) -> dict[str, Any]:
        options, parts = {**source.options, **_figure_options(request)}, output / "parts"
        notes: tuple[str, ...] = ()
        if request.to in ("page", "report"):
            report = self._report(source, options, parts, progress)
            network, line = report.analysis.network, command("report", source.name, options)
            paths = [report.page] if request.to == "page" else sorted(parts.iterdir())
        else:
            options |= request.paper if request.to in _PICTURES else {}
            chosen = parse(ExportOptions, options)
            formats = formats_for(parts, request.to, chosen)
            network = with_title(self._load(source, progress), chosen)
            paths, notes = write_export(network, parts, formats, chosen, progress)
            line = command("export", source.name, options, "--to", request.to)
        stem = folder_name(network.title)
        if paths[1:]:
            saved = _zipped(output / f"{stem}-{folder_name(request.to)}.zip", paths, parts)
        else:
            name = f"{stem}.html" if request.to == "page" else f"{stem}-{paths[0].name}"
            saved = paths[0].rename(output / name)
        return {"file": saved.name, "command": line, "notes": list(map(printable, notes))}

    def _bundle(
        self, request: Request, source: Source, output: Path, progress: Progress
    ) -> dict[str, Any]:
        """The source's files, with the config that draws them."""
        options = {**source.options, **_figure_options(request)}
        title = options.get("title", self._load(source, progress).title)
        path = _zipped(output / f"{folder_name(title)}-source.zip", map(Path, source.files), Path())
        # A profile may have the usual name of a config.
        config = "config.toml" if "tanglebow.toml" in source.files else "tanglebow.toml"
        with ZipFile(path, "a") as archive:
            archive.writestr(config, config_entry(source.name, options))
        return {"file": path.name, "command": f"tanglebow build {config}"}


def _figure_options(request: Request) -> dict[str, Any]:
    """Several RDF files would otherwise have their folder's name as a title."""
    sources = [file.name for file in request.files if file.role == "source"]
    return {**({"title": listing(sources, 3)} if sources[1:] else {}), **request.figure}


def _zipped(path: Path, files: Iterable[Path], folder: Path) -> Path:
    with ZipFile(path, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        for file in files:
            archive.write(file, file.relative_to(folder))
    return path
