"""Books, tables and network files."""

from collections.abc import Iterable
from pathlib import Path

from tanglebow.core.exchange import VOCABULARY
from tanglebow.ingest.graphbase import read_book
from tanglebow.ingest.sources.files import (
    GRAPH_OPTIONS,
    TABLE_OPTIONS,
    contains,
    network_file,
    plan_file,
)
from tanglebow.ingest.sources.kind import SourceKind, lazy
from tanglebow.ingest.tei.files import corpus_files


def _side_files(path: Path) -> Iterable[Path]:
    from tanglebow.ingest.graphs.dedomenico import side_files  # It imports all readers of tables.

    return side_files(path).values()


EXPORTED_TURTLE = network_file(
    "tanglebow-turtle",
    "",
    "graphs.turtle:read_turtle",
    recognises=contains(".ttl", f"<{VOCABULARY}>"),
)
TABLE = network_file(
    "table",
    "csv tsv tab txt edgelist adjlist xlsx xlsm xlsb xls ods",
    "tables.reading:read_table",
    options=TABLE_OPTIONS,
)

BOOK = SourceKind(
    description="a graphbase file",
    format="graphbase",
    suffixes=("dat",),
    options=("encoding",),
    plan=lambda request: plan_file(
        request, "graphbase", lambda path, hints: read_book(path, hints.encoding)
    ),
)
PLAY = SourceKind(
    description="a TEI play",
    format="tei",
    suffixes=("tei",),
    options=("encoding", "sheet"),
    plan=lambda request: plan_file(
        request, "tei", lazy("tei.play:read_play"), corpus_files(Path(request.source))
    ),
)
NETWORK_FILES = (
    TABLE,
    network_file(
        "graphml", "graphml", "graphs.graphml:read_graphml", recognises=contains(".xml", "<graphml")
    ),
    network_file("gexf", "gexf", "graphs.gexf:read_gexf", recognises=contains(".xml", "<gexf")),
    network_file("gml", "gml", "graphs.gml:read_gml"),
    network_file(
        "pajek", "net paj pajek", "graphs.pajek:read_pajek", options=(*GRAPH_OPTIONS, "sheet")
    ),
    network_file("json", "json hif cyjs", "graphs.json_files:read_json"),
    network_file("dl", "dl", "graphs.ucinet:read_dl"),
    network_file("matrixmarket", "mtx", "graphs.matrix_market:read_matrix_market"),
    network_file("sif", "sif", "graphs.sif:read_sif"),
    network_file("ris", "ris ciw", "graphs.ris:read_ris"),
    network_file("mpx", "mpx", "graphs.mpx:read_mpx"),
    network_file(
        "edges",
        "edges",
        "graphs.dedomenico:read_edges",
        options=TABLE_OPTIONS,
        side_files=_side_files,
    ),
)
