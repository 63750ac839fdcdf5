from pathlib import Path
from tanglebow.ingest.graphbase import read_book


def load_source(s, o, p):
    return read_book(Path(s))
