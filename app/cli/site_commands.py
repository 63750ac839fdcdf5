"""The commands over many sources: `init` and `build`, and the store's `list` and `remove`."""

import os
import sys
from contextlib import chdir
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tanglebow.cli.terminal import Debug, print_text, print_warnings, running
from tanglebow.core.errors import InputError
from tanglebow.core.home import home
from tanglebow.core.words import count, fold, listing, printable, suggestion

if TYPE_CHECKING:
    from tanglebow.core.store import Entry, Store
    from tanglebow.site_build.build import Summary

_DEFAULT_CONFIG = Path("tanglebow.toml")
_Config = Annotated[
    Path, typer.Argument(metavar="[CONFIG]", help="The config file, or its folder.")
]
_Store = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help="The store to use. Default: the one in your data folder."),
]


def init(config: _Config = _DEFAULT_CONFIG, debug: Debug = False) -> None:
    """Write a config to start from."""
    with running(debug):
        from tanglebow.site_build.config import write_starter

        write_starter(path := _config_file(config))
    print_text(f"Wrote {path}. Name your sources in it, and then run: tanglebow build")


def build(
    config: _Config = _DEFAULT_CONFIG,
    jobs: Annotated[int, typer.Option(min=1, metavar="N", help="Work in N processes.")] = 1,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Work on the workers of a Dask scheduler.")
    ] = None,
    store: _Store = None,
    refresh: Annotated[bool, typer.Option("--refresh", help="Read every source again.")] = False,
    offline: Annotated[bool, typer.Option("--offline", help="Make no request.")] = False,
    debug: Debug = False,
) -> None:
    """Turn a config into a static site, redoing only what has changed."""
    with running(debug, "config") as progress:
        from tanglebow.site_build import build as building
        from tanglebow.site_build.config import read_config

        if not (path := _config_file(config)).is_file():
            raise InputError(f"There is no config {path}. `tanglebow init` writes one.")
        if scheduler and jobs > 1:
            raise InputError("Give either --jobs or --scheduler, not both.")
        given = {
            "store": store and store.expanduser().absolute(),
            "refresh": refresh,
            "offline": offline,
        }
        os.environ["TANGLEBOW_HOME"] = str(home().absolute())
        with chdir(path.parent):
            read = read_config(
                Path(path.name), {key: value for key, value in given.items() if value}
            )
            print_warnings(read.warnings)
            summary = building.build(read, jobs, scheduler, progress)
            page = (read.output / "index.html").resolve()
    _print_build(summary)
    print_text(f"Open {page}")
    statuses = {failure.status for failure in summary.failed.values()}
    raise typer.Exit(1 if 1 in statuses else max(statuses, default=0))


def list_sources(store: _Store = None, debug: Debug = False) -> None:
    """Show what is stored."""
    with running(debug):
        entries = (opened := _opened(store)).entries()
    print_text(f"{count(len(entries), 'source')} in {opened.path}")
    for entry in entries:
        size = f"{count(entry.nodes, 'node')}, {count(entry.ties, 'tie')}"
        heading = f"{entry.number:>4}  {entry.stored_at[:10]}  {entry.title}"
        print_text(printable(f"{heading}: {size}, from {entry.origin} ({entry.kind})"))


def remove(
    sources: Annotated[
        list[str],
        typer.Argument(metavar="SOURCE...", help="Numbers or titles, as `list` shows them."),
    ],
    store: _Store = None,
    debug: Debug = False,
) -> None:
    """Remove sources from the store. Their files and reports stay."""
    with running(debug):
        entries = (opened := _opened(store)).entries()
        chosen = dict.fromkeys(_find(name, entries) for name in sources)
        opened.remove(entry.number for entry in chosen)
    for entry in chosen:
        print_text(printable(f"Removed {entry.number}: {entry.title}"))


def _config_file(given: Path) -> Path:
    given = given.expanduser()
    return given / _DEFAULT_CONFIG if given.is_dir() else given


def _opened(path: Path | None) -> "Store":
    from tanglebow.core.store import Store  # It needs numpy, and `--help` does not.

    store = Store(path)
    if path and not store.path.exists():
        raise InputError(f"There is no store {path}.")
    store.check()
    return store


def _find(name: str, entries: "list[Entry]") -> "Entry":
    found = [entry for entry in entries if str(entry.number) == name]
    found = found or [
        entry for entry in entries if fold(name) in (fold(entry.title), fold(entry.origin))
    ]
    if not found:
        hint = (
            suggestion(name, (entry.title for entry in entries)) or " `tanglebow list` shows them."
        )
        raise InputError(f"No stored source is called or numbered “{name}”.{hint}")
    if found[1:]:
        numbers = listing([str(entry.number) for entry in found])
        raise InputError(f"“{name}” is stored {len(found)} times. Give the numbers: {numbers}.")
    return found[0]


def _print_build(summary: "Summary") -> None:
    print_warnings(summary.kept)
    for name, failure in summary.failed.items():
        print_text(f"Failed: {printable(name)}: {printable(failure.message)}", sys.stderr)
    parts = (
        ("Built", sorted(summary.built)),
        ("Taken from the store, because their files are missing", summary.from_store),
        ("Removed, because the config no longer names them", summary.removed),
    )
    for what, names in parts:
        if names:
            print_text(printable(f"{what}: {listing(names, 8)}."))
    print_text(
        f"{len(summary.built):,} built, {len(summary.unchanged):,} unchanged, "
        f"{len(summary.failed):,} failed."
    )
