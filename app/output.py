"""Writing files so that a failed run leaves all the earlier ones intact."""

import os
import re
import secrets
import shutil
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from tanglebow.core.errors import InputError
from tanglebow.edits import RECORD, Checksums, KeptFile, OutputFolder, sha256

RESERVED_ON_WINDOWS = re.compile(r"con|prn|aux|nul|com\d|lpt\d")


def folder_name(title: str) -> str:
    """A name that is one safe step of a path on every system."""
    letters = (c if unicodedata.category(c)[0] in "LMN" else " " for c in title.lower())
    name = "-".join("".join(letters).split())[:50].rstrip("-")
    return name if name and not RESERVED_ON_WINDOWS.fullmatch(name) else f"report-{name}".strip("-")


def check_writable(
    folder: Path, names: Iterable[str], is_ours: Callable[[Path], bool] | None = None
) -> None:
    """Refuse, before any work, a folder that is a file or holds other people's files."""
    is_ours = is_ours or OutputFolder(folder).is_ours
    with explained(folder):
        for place in (folder, *folder.parents):
            if place.exists() and not place.is_dir():
                raise InputError(f"{place} is a file, not a folder. Choose another.")
        for path in filter(Path.exists, (folder / name for name in names)):
            with explained(folder, path):
                if not is_ours(path):
                    raise InputError(
                        f"{path} was not written by Tanglebow, or was changed since, and would be "
                        "lost. Move it, or write somewhere else."
                    )


def replace_report(
    folder: Path, report: Mapping[str, bytes], obsolete: Iterable[str] = ()
) -> list[KeptFile]:
    """Write a report in place of an earlier one, and keep edited files under other names.

    The earlier report's other files are removed, since they may show another network. `obsolete`
    names those to look for where it has no record of them.
    """
    files = dict(report)
    record = Checksums(files={name: sha256(content) for name, content in files.items()})
    files[RECORD] = record.model_dump_json().encode()
    earlier = OutputFolder(folder)
    check_writable(folder, files, earlier.is_ours)
    with explained(folder):
        replaced = earlier.our_files([*files, *obsolete])
    kept = []
    for name in replaced:
        with explained(folder, folder / name):
            kept += earlier.to_keep([name], files)
    write_files(folder, files, earlier.is_ours, kept, [x for x in replaced if x not in files])
    return kept


def write_files(
    folder: Path,
    files: Mapping[str, bytes],
    is_ours: Callable[[Path], bool],
    kept: Sequence[KeptFile] = (),
    remove: Iterable[str] = (),
) -> None:
    """All or nothing. Each file is written under a temporary name, and each earlier one is copied.
    Then they are moved into place in the order given. If one cannot be, the copies are put back.
    """
    check_writable(folder, files, is_ours)
    made = [place for place in (folder, *folder.parents) if not place.exists()]
    paths = [*(file.copy for file in kept), *(folder / name for name in (*files, *remove))]
    token = secrets.token_hex(4)
    drafts = {path: folder / f".{path.name}.{token}.part" for path in paths}
    backups = {path: drafts[path].with_suffix(".old") for path in paths if path.exists()}
    removed = {folder / name for name in remove}
    begun: list[Path] = []
    try:
        with explained(folder):
            folder.mkdir(parents=True, exist_ok=True)
            for name, content in files.items():
                write_new(drafts[folder / name], content)
        for source, copy in (*((x.original, drafts[x.copy]) for x in kept), *backups.items()):
            with explained(folder, source):
                shutil.copy2(source, copy, follow_symlinks=False)
        for path in paths:
            begun.append(path)
            with explained(folder, path):
                path.unlink(missing_ok=True) if path in removed else drafts[path].replace(path)
    except BaseException as error:
        changed = [x for x in begun if not (x if x in removed else drafts[x]).exists()]
        _undo({path: backups.pop(path, None) for path in changed}, error)
        if isinstance(error, InputError):
            raise InputError(f"{error} No file was changed.") from error.__cause__
        raise
    finally:
        for leftover in (*drafts.values(), *backups.values(), *made):
            with suppress(OSError):  # A new folder goes only if it is empty.
                leftover.rmdir() if leftover in made else leftover.unlink()


def _undo(backups: Mapping[Path, Path | None], cause: BaseException) -> None:
    """A new file has no backup. A backup that cannot be put back stays, and is named."""
    left = []
    for path, backup in backups.items():
        try:
            backup.replace(path) if backup else path.unlink()
        except OSError:
            left.append(f"{path} is new." if not backup else f"The earlier {path} is {backup}.")
    if left:
        raise InputError(f"{cause} Not every change could be undone. {' '.join(left)}".strip())


def write_new_file(path: Path, content: str | bytes) -> None:
    """For a file that the user goes on to edit, so that an existing one is never replaced."""
    if path.exists() or path.is_symlink():
        raise InputError(f"{path} exists already, and was left as it is. Give another name.")
    with explained(path.parent):
        path.parent.mkdir(parents=True, exist_ok=True)
        write_new(path, content)


def write_new(path: Path, content: str | bytes) -> None:
    with path.open("xb") as stream:
        stream.write(content.encode() if isinstance(content, str) else content)
        stream.flush()
        os.fsync(stream.fileno())


@contextmanager
def explained(folder: Path, replacing: Path | None = None) -> Iterator[None]:
    """Turns an error of the system into one that names the place and the cause."""
    try:
        yield
    except OSError as error:
        cause = str(error.strerror or error).rstrip(".")
        if not replacing:
            raise InputError(f"Nothing can be written to {folder}: {cause}.") from error
        it = "a file in it" if replacing.is_dir() else "it"
        advice = f" If {it} is open in another program, such as Excel, close that and try again."
        raise InputError(
            f"{replacing} cannot be replaced: {cause}.{advice * isinstance(error, PermissionError)}"
        ) from error
