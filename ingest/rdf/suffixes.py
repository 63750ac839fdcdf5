"""What a file's name says of it. Its content has the last word on syntax and packing."""

from pathlib import PurePath

_RDF = frozenset(
    [
        ".nt",
        ".ntriples",
        ".nq",
        ".nquads",
        ".tql",
        ".ttl",
        ".n3",
        ".trig",
        ".rdf",
        ".owl",
        ".jsonld",
        ".sqlite3",
    ]
)
_PACKED = frozenset((".bz2", ".bzip2", ".gz", ".xz", ".zst", ".zstd"))


def inner_suffix(path: PurePath) -> str:
    """`.ttl` for `links.ttl.bz2`."""
    return (path.with_suffix("") if path.suffix.lower() in _PACKED else path).suffix.lower()


def looks_like_rdf(path: PurePath) -> bool:
    inner = inner_suffix(path)
    return inner in _RDF or (not inner and path.suffix.lower() in _PACKED)
