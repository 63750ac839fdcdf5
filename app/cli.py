"""The `tanglebow` command. Heavy modules load inside the commands, so that --help is quick."""

import inspect
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any, get_origin

import typer

from tanglebow.core.errors import SourceError, TanglebowError
from tanglebow.core.progress import Progress
from tanglebow.core.version import VERSION
from tanglebow.core.words import count, printable
from tanglebow.options import LoadOptions, ReportOptions, dashed, flags
from tanglebow.terminal import remark, say, shown_progress, summarise

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)

_Debug = Annotated[bool, typer.Option("--debug", help="Show the traceback of an error.")]


def _show_version(asked: bool) -> None:
    if asked:
        say(f"tanglebow {VERSION}")
        raise typer.Exit


@app.callback()
def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Who forms groups with whom, and what binds those groups."""


def _with_options(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command a flag for each option. Values stay text here: `parse` checks them."""
    signature = inspect.signature(command)
    parameters = [p for p in signature.parameters.values() if p.kind is not p.VAR_KEYWORD]
    for name, flag in flags(ReportOptions).items():
        declared = ReportOptions.model_fields[name].annotation
        kind = bool if declared is bool else list[str] if get_origin(declared) is tuple else str
        option = typer.Option(
            None,
            dashed(name),
            metavar=flag.metavar or None,
            help=flag.help,
            show_default=False,
            rich_help_panel="Source" if name in LoadOptions.model_fields else "Figure",
        )
        parameters.append(
            inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=option, annotation=kind)
        )
        command.__annotations__[name] = kind
    command.__dict__["__signature__"] = signature.replace(parameters=parameters)
    return command


@app.command()
@_with_options
def report(
    source: Annotated[
        str, typer.Argument(metavar="SOURCE", help="An article (IRI, URL or title) or a file.")
    ],
    output: Annotated[
        Path | None,
        typer.Option("-o", "--output", metavar="DIR", help="Default: reports/TITLE."),
    ] = None,
    debug: _Debug = False,
    **options: Any,
) -> None:
    """Turn one source into rainbow boxes and a report."""
    with _running(debug) as progress:
        from tanglebow import api

        given = {name: value for name, value in options.items() if value not in (None, [])}
        written = api.report(source, output, progress=progress, **given)
    summarise(written)
    say(f"Open {written.page.resolve()}")


@app.command()
def index(
    paths: Annotated[list[Path], typer.Argument(metavar="PATH...", help="RDF files or folders.")],
    debug: _Debug = False,
) -> None:
    """Prepare dumps ahead of time. A report would otherwise do so when it first needs them."""
    with _running(debug) as progress:
        from tanglebow.linked_data import open_dumps

        dumps = open_dumps(paths, progress)
        origin = dumps.provenance()
    for each in dumps.indexes:
        say(f"{printable(each.file.name)}: {count(each.manifest.triples, 'triple')}")
    remark(origin)


@app.command()
def demo(
    output: Annotated[Path, typer.Option("-o", "--output", metavar="DIR")] = Path("reports/demo"),
    debug: _Debug = False,
) -> None:
    """Write three example reports. Needs no network."""
    with _running(debug) as progress:
        from tanglebow.demo import write_demo

        page, reports = write_demo(output.expanduser(), progress)
    for written in reports:
        summarise(written)
    say(f"Open {page.resolve()}")


@contextmanager
def _running(debug: bool) -> Iterator[Progress]:
    """Show progress, and turn whatever goes wrong into a few lines and an exit status."""
    try:
        with shown_progress() as progress:
            yield progress
    except KeyboardInterrupt:
        say("Stopped. Earlier reports and the store are whole.", sys.stderr)
        raise typer.Exit(130) from None
    except Exception as error:
        if debug:
            raise
        if isinstance(error, TanglebowError):
            say(f"Error: {error}", sys.stderr)
            raise typer.Exit(3 if isinstance(error, SourceError) else 2) from None
        say(f"Error: Tanglebow failed: {error!r}. Run again with --debug to see where.", sys.stderr)
        raise typer.Exit(1) from None


def main() -> None:
    app(prog_name="tanglebow")
