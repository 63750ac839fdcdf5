"""The site's folder. At any moment, also after a kill, each report in it is wholly old or new."""

import ctypes
import os
import shutil
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from tanglebow.core.errors import InputError
from tanglebow.core.progress import Progress
from tanglebow.edits import (
    RECORD,
    KeptFile,
    OutputFolder,
    is_marked,
    kept_file,
    link_or_copy,
    sha256,
)
from tanglebow.output import check_writable, explained, write_files, write_new
from tanglebow.site_build.record import read_record

_WORK_FOLDER = ".tanglebow"
_CHECKSUM = b"<!-- SHA-256 "


class Site:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.kept: list[KeptFile] = []
        self._drafts, self._aside = (folder / _WORK_FOLDER / name for name in ("drafts", "aside"))

    @contextmanager
    def opened(self, progress: Progress) -> Iterator[None]:
        """One build at a time. It first clears up after any that was killed."""
        check_writable(self.folder, ["index.html"], is_marked)
        if self._drafts.parent.is_symlink():
            raise InputError(
                f"{self._drafts.parent} is a link, and may lead outside the site. Remove it."
            )
        lock = FileLock(self._drafts.with_name("lock"))
        with explained(self.folder):
            self._drafts.parent.mkdir(parents=True, exist_ok=True)
            while not lock.is_locked:
                try:
                    lock.acquire(timeout=1)
                except Timeout:
                    progress("Waiting for another build of this site", None)
        try:
            self._clear()
            yield
        finally:
            lock.release()

    def check(self, name: str, files: Mapping[str, bytes] | tuple[str, ...]) -> None:
        if (self.folder / name).is_symlink():
            raise InputError(f"{self.folder / name} is a link, and may lead outside the site.")
        check_writable(self.folder / name, files)

    def publish(self, name: str, files: Mapping[str, bytes]) -> None:
        """A new folder takes the old one's place in one step, with any other people's files."""
        folder, draft = self.folder / name, self._drafts / name
        self.check(name, files)
        try:
            with explained(self.folder):
                draft.mkdir(parents=True)
                earlier = OutputFolder(folder)
                ours = earlier.our_files(files)
                kept = earlier.to_keep(ours, files)
                if folder.exists():
                    shutil.copytree(
                        folder,
                        draft,
                        symlinks=True,
                        ignore=lambda inside, _: ours if Path(inside) == folder else (),
                        copy_function=link_or_copy,
                        dirs_exist_ok=True,
                    )
                for edited in kept:
                    link_or_copy(edited.original, draft / edited.copy.name)
                for file, content in files.items():
                    write_new(draft / file, content)
            with explained(self.folder, folder):
                if not folder.exists():
                    draft.rename(folder)
                elif not _exchange(draft, folder):
                    self._aside.mkdir(exist_ok=True)
                    folder.rename(self._aside / name)
                    draft.rename(folder)
            self.kept += kept
        finally:
            self._clear()

    def write_index(self, page: str) -> None:
        """The index holds its own checksum, so that both are replaced in one step."""
        index, draft = self.folder / "index.html", self._drafts / "index.html"
        content = _with_checksum(page.encode())
        with explained(self.folder):
            earlier = index.read_bytes() if index.exists() else None
            if earlier == content:
                return
            self._drafts.mkdir(exist_ok=True)
            try:
                write_new(draft, content)
                if earlier and earlier != _with_checksum(earlier.rpartition(_CHECKSUM)[0]):
                    self.kept.append(edited := kept_file(index, _CHECKSUM in earlier))
                    link_or_copy(index, edited.copy)
                with explained(self.folder, index):
                    draft.replace(index)
            finally:
                self._clear()

    def keep_only(self, names: list[str]) -> list[str]:
        """Remove what earlier builds wrote for other reports, and give the names of those."""
        removed = []
        with explained(self.folder):
            # By inode, since a case-insensitive file system may spell a name differently.
            kept = {path.stat().st_ino for name in names if (path := self.folder / name).exists()}
            for folder in sorted(self.folder.iterdir()):
                if folder.name in names or not read_record(folder) or folder.stat().st_ino in kept:
                    continue
                earlier = OutputFolder(folder)
                ours = earlier.our_files([RECORD])
                edited = earlier.to_keep(ours, {})
                if edited or set(ours) != {each.name for each in folder.iterdir()}:
                    write_files(folder, {}, earlier.is_ours, edited, ours)
                else:
                    self._drafts.mkdir(exist_ok=True)
                    with explained(self.folder, folder):
                        folder.rename(self._drafts / folder.name)
                self.kept += edited
                removed.append(folder.name)
        self._clear()
        return removed

    def _clear(self) -> None:
        with explained(self.folder):
            for old in self._aside.iterdir() if self._aside.exists() else ():
                if not (self.folder / old.name).exists():
                    old.rename(self.folder / old.name)
        for place in (self._drafts, self._aside):
            shutil.rmtree(place, ignore_errors=True)


def _with_checksum(page: bytes) -> bytes:
    return page + _CHECKSUM + f"{sha256(page)} -->\n".encode()


def _exchange(first: Path, second: Path) -> bool:
    """Swap two folders at once, where the system can. Python has no call for it."""
    with suppress(AttributeError):
        if sys.platform == "linux":
            here, exchange = -100, 2
            renameat2 = ctypes.CDLL(None).renameat2
            return not renameat2(here, os.fsencode(first), here, os.fsencode(second), exchange)
    return False
