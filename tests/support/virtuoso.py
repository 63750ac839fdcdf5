"""A real Virtuoso on loopback."""

import bz2
import hashlib
import shutil
import socket
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from filelock import FileLock

from support import need

_INI = """
[Database]
DatabaseFile = virtuoso.db
ErrorLogFile = virtuoso.log
LockFile = virtuoso.lck
TransactionFile = virtuoso.trx
xa_persistent_file = virtuoso.pxa
TempStorage = TempDatabase
[TempDatabase]
DatabaseFile = virtuoso-temp.db
TransactionFile = virtuoso-temp.trx
[Parameters]
ServerPort = 127.0.0.1:{sql}
DisableUnixSocket = 1
CaseMode = 2
DirsAllowed = .
NumberOfBuffers = 60000
MaxDirtyBuffers = 50000
SchedulerInterval = 0
MaxSortedTopRows = {sort}
[HTTPServer]
ServerPort = 127.0.0.1:{http}
ServerRoot = .
ServerThreads = 5
Charset = UTF-8
[SPARQL]
ResultSetMaxRows = {cap}
MaxQueryExecutionTime = 60
"""
_LENIENT = 255


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Virtuoso:
    def __init__(self, folder, sql, http):
        self._folder, self._sql = folder, sql
        self.url = f"http://127.0.0.1:{http}/sparql"

    def load(self, text, graph="http://dbpedia.org"):
        (self._folder / "load.ttl").write_text(text, "utf-8")
        # Without a transaction log, since one large transaction takes minutes.
        done = self.sql(
            "log_enable(2); "
            f"DB.DBA.TTLP(file_to_string_output('load.ttl'),'','{graph}',{_LENIENT});"
        )
        assert "*** Error" not in done.stdout + done.stderr, done.stdout + done.stderr

    def load_folder(self, folder):
        for file in sorted(folder.glob("*.bz2")):
            self.load(bz2.decompress(file.read_bytes()).decode())

    def sql(self, statement):
        arguments = ["isql-vt", f"127.0.0.1:{self._sql}", "dba", "dba", f"exec={statement}"]
        return subprocess.run(arguments, capture_output=True, text=True, errors="replace")


def _program():
    return need(shutil.which("virtuoso-t"), "Virtuoso (Debian: virtuoso-opensource-7-bin)")


def loaded_database(dumps, cache):
    """A database file with these folders' dumps, kept in `cache` until an input changes."""
    files = [Path(_program()), Path(__file__), *(f for d in dumps for f in sorted(d.glob("*.bz2")))]
    key = hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()
    database = cache / f"{key[:16]}.db"
    with FileLock(cache / "lock"):
        if not database.exists():
            for old in cache.glob("*.db"):
                old.unlink()
            with TemporaryDirectory(dir=cache) as folder:
                with virtuoso(Path(folder)) as running:
                    for dump in dumps:
                        running.load_folder(dump)
                    assert "Done" in running.sql("checkpoint;").stdout
                Path(folder, "virtuoso.db").rename(database)
    return database


@contextmanager
def virtuoso(folder, cap=10_000, sort=10_000, database=None):
    """It starts empty, or with a copy of `database`."""
    program = _program()
    if database:
        shutil.copy(database, folder / "virtuoso.db")
    sql, http = free_port(), free_port()
    (folder / "virtuoso.ini").write_text(_INI.format(sql=sql, http=http, cap=cap, sort=sort))
    with (folder / "console.log").open("w") as log:
        arguments = [program, "+foreground", "+configfile", "virtuoso.ini"]
        process = subprocess.Popen(arguments, cwd=folder, stdout=log, stderr=log)
    try:
        deadline = time.monotonic() + 120
        while "Server online" not in (output := (folder / "console.log").read_text()).replace(
            "HTTP server", ""
        ):
            assert process.poll() is None, output
            assert time.monotonic() < deadline, output
            time.sleep(0.1)
        yield Virtuoso(folder, sql, http)
    finally:
        process.kill()
        process.wait()
