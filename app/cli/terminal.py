"""What the command line shows. Results go to standard output, the rest to standard error."""

import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, TextIO

import typer

from tanglebow.core.errors import TanglebowError, exit_status
from tanglebow.core.model import Multiplex, Provenance
from tanglebow.core.progress import Progress
from tanglebow.core.spelling import Interface
from tanglebow.core.words import printable

if TYPE_CHECKING:
    from tanglebow.pipeline.report import Report

Debug = Annotated[bool, typer.Option("--debug", help="Show the traceback of an error.")]

_QUIET_SECONDS = 2.0
_LOG_SECONDS = 10.0


def print_text(text: str, stream: TextIO | None = None) -> None:
    """Print text as text: no markup, no control codes, and no failure on a narrow encoding."""
    stream = stream or sys.stdout
    lines = "\n".join(map(printable, text.split("\n")))
    encoding = stream.encoding or "utf-8"
    print(lines.encode(encoding, "backslashreplace").decode(encoding), file=stream, flush=True)


@contextmanager
def shown_progress() -> Iterator[Progress]:
    """A live bar on a terminal; in a log, a line now and then once the run has become long."""
    if not sys.stderr.isatty():
        due = time.monotonic() + _QUIET_SECONDS

        def log(step: str, done: float | None) -> None:
            nonlocal due
            if time.monotonic() > due:
                due = time.monotonic() + _LOG_SECONDS
                print_text(step + ("…" if done is None else f": {done:.0%}"), sys.stderr)

        yield log
        return
    from rich.console import Console
    from rich.progress import BarColumn, SpinnerColumn, TextColumn, TimeElapsedColumn
    from rich.progress import Progress as Bars

    columns = SpinnerColumn(), TextColumn("{task.description}", markup=False), BarColumn(20)
    with Bars(*columns, TimeElapsedColumn(), console=Console(stderr=True), transient=True) as bars:
        task = bars.add_task("Starting", total=None)

        def show(step: str, done: float | None) -> None:
            # `update` reads None as "unchanged", but a total of None is what makes a bar pulse.
            bars.tasks[0].total = None if done is None else 1.001
            bars.update(task, description=printable(step), completed=done or 0)

        yield show


@contextmanager
def running(debug: bool, interface: Interface = "command line") -> Iterator[Progress]:
    """Show progress, and turn whatever goes wrong into a few lines and an exit status."""
    with reporting_errors(debug, interface), shown_progress() as progress:
        yield progress


@contextmanager
def reporting_errors(debug: bool, interface: Interface = "command line") -> Iterator[None]:
    try:
        yield
    except KeyboardInterrupt:
        print_text("Stopped. Earlier reports and the store are intact.", sys.stderr)
        raise typer.Exit(130) from None
    except Exception as error:
        if debug:
            raise
        if isinstance(error, TanglebowError):
            message = error.spelled(interface)
        else:
            message = f"Tanglebow failed: {error!r}. Run again with --debug to see where."
        print_text(f"Error: {message}", sys.stderr)
        raise typer.Exit(exit_status(error)) from None


def print_report(report: "Report") -> None:
    from tanglebow.render import phrases
    from tanglebow.render.chance import chance_line
    from tanglebow.render.communities import words

    analysis = report.analysis
    lines = [phrases.figure_summary(analysis), words.summary(analysis), words.count_note(analysis)]
    lines.append(phrases.entanglement(analysis))
    lines += [chance_line(analysis), *analysis.notes]
    if not analysis.overview.is_full_figure:
        lines += [
            f"Overview: {phrases.overview_summary(analysis)}",
            phrases.weights_advice(analysis),
        ]
    print_summary(analysis.network, filter(None, [*lines, phrases.fold_advice(analysis)]))
    print_warnings(report.warnings)


def print_summary(network: Multiplex, lines: Iterable[str]) -> None:
    print_text(printable(network.title))
    print_warnings(network.provenance.warnings)  # First, as on the page: they qualify the rest.
    for line in lines:
        print_text(f"  {printable(line)}")
    print_provenance(replace(network.provenance, warnings=()))


def print_provenance(origin: Provenance) -> None:
    """Say how a source was read, what was left out, and what is doubtful."""
    if origin.reading:
        print_text(f"  {printable(origin.reading)}")
    for item in origin.skipped:
        print_text(f"  {printable(str(item))}")
    print_warnings(origin.warnings)


def print_warnings(warnings: Iterable[object]) -> None:
    for warning in warnings:
        print_text(f"Warning: {printable(str(warning))}", sys.stderr)
