"""Rewrites a `Graph`: resources that are the same become one, and lists become their items."""

import numpy as np

from tanglebow.ingest.rdf.people.graph import MEMBER, Graph, Via
from tanglebow.ingest.rdf.people.schema import OWL, RDF


def merge_same(graph: Graph) -> int:
    """Give resources that are the same the id of the best described. Returns how many go."""
    same = graph.ids([OWL + "sameAs"])
    graph.table("merges", "SELECT 0 AS id, 0 AS kept WHERE false")
    pairs = graph.db.execute(f"SELECT s, o FROM edges WHERE p IN {same}").fetchnumpy()
    if not len(pairs["s"]):
        return 0

    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    ids, ends = np.unique(np.concatenate([pairs["s"], pairs["o"]]), return_inverse=True)
    links = coo_array((np.ones(len(ends) // 2), tuple(np.split(ends, 2))), (len(ids),) * 2)
    components = connected_components(links, directed=False)[1]
    graph.constants("merges", "id component", np.column_stack([ids, components]))
    graph.run(f"DELETE FROM edges WHERE p IN {same}")
    graph.table(
        "merges",
        """SELECT id::INT AS id, uses, (first_value(id) OVER (PARTITION BY component
            ORDER BY starts_with(iri, '_:'), uses DESC, id))::INT AS kept
        FROM merges JOIN terms USING (id) LEFT JOIN (
            SELECT id, count(*) AS uses FROM (SELECT unnest([s, o]) AS id FROM edges
            UNION ALL SELECT id FROM texts UNION ALL SELECT id FROM types) GROUP BY id
        ) USING (id)""",
    )
    graph.run("DELETE FROM merges WHERE id = kept")
    for table, column in (("edges", "s"), ("edges", "o"), ("types", "id"), ("texts", "id")):
        graph.run(f"UPDATE {table} t SET {column} = kept FROM merges m WHERE t.{column} = m.id")
    graph.table("types", "SELECT DISTINCT * FROM types")
    return graph.number("SELECT count(uses) FROM merges")


def flatten_lists(graph: Graph) -> None:
    first, rest, member = (graph.ids([p]) for p in (RDF + "first", RDF + "rest", MEMBER))
    cells = graph.ids([RDF + "first", RDF + "rest"])
    if not graph.number(f"SELECT count(*) FROM edges WHERE p IN {cells} OR p IN {member}"):
        return
    graph.table("rests", f"SELECT s, o FROM edges WHERE p IN {rest}")
    graph.table(
        "items",
        f"""WITH RECURSIVE cells(head, cell) AS (
            SELECT o, o FROM edges WHERE p NOT IN {cells}
                AND o IN (SELECT s FROM edges WHERE p IN {cells})
            UNION SELECT head, o FROM cells JOIN rests ON s = cell)
        SELECT head, o AS item, {Via.LIST} AS via FROM cells JOIN edges ON s = cell
            WHERE p IN {first}
        UNION ALL SELECT s, o, {Via.CONTAINER} FROM edges WHERE p IN {member}
            AND s IN (SELECT o FROM edges WHERE p NOT IN {cells} AND p NOT IN {member})
            AND s NOT IN (SELECT id FROM texts)""",
    )
    graph.table(
        "edges",
        f"""SELECT s, p, coalesce(item, o) AS o, coalesce(items.via, 0)::TINYINT AS via
        FROM edges LEFT JOIN items ON head = o
        WHERE p NOT IN {cells} AND NOT (p IN {member} AND s IN (SELECT head FROM items))
            AND o NOT IN (SELECT id FROM terms WHERE iri = '{RDF}nil')""",
    )
