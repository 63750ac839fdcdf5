"""The files that the page has handed over. They are saved under ids, and never under names."""

import secrets
from collections.abc import AsyncIterator
from pathlib import Path

from tanglebow.core import limits
from tanglebow.core.errors import InputError

FILE_BYTES = limits.FILE_BYTES
TOTAL_BYTES = 4 * limits.FILE_BYTES


class TooLargeError(InputError):
    """An upload is over a limit."""


class Uploads:
    def __init__(
        self, folder: Path, file_bytes: int = FILE_BYTES, total_bytes: int = TOTAL_BYTES
    ) -> None:
        self.folder, self.file_bytes, self._total_bytes = folder, file_bytes, total_bytes
        self._used = 0
        folder.mkdir()

    def has(self, id_: str) -> bool:
        return (self.folder / id_).exists()

    async def save(self, id_: str, chunks: AsyncIterator[bytes], stated_size: int = 0) -> None:
        """Save a file whole, or not at all. The first file with an id stays."""
        self._check(stated_size, self._used + stated_size)
        partial, size = self.folder / f"{secrets.token_hex(8)}.part", 0
        try:
            with partial.open("wb") as file:
                async for chunk in chunks:
                    size += len(chunk)
                    self._used += len(chunk)
                    self._check(size, self._used)
                    file.write(chunk)
            if not self.has(id_):
                partial.rename(self.folder / id_)
                size = 0
        except OSError as error:
            raise InputError(f"The file cannot be saved: {error.strerror}.") from error
        finally:
            self._used -= size
            partial.unlink(missing_ok=True)

    def _check(self, size: int, total: int) -> None:
        if size > self.file_bytes:
            raise TooLargeError(
                f"The workbench takes files of up to {self.file_bytes / 2**20:,.0f} MB. Compress "
                "the file, or read it with the command `tanglebow report`."
            )
        if total > self._total_bytes:
            raise TooLargeError(
                f"The workbench holds at most {self._total_bytes / 2**20:,.0f} MB of files. Start "
                "`tanglebow serve` again to empty it; this page keeps your work."
            )
