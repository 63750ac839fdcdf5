"""Sizes past which a figure is cut down or a job refused. docs/options.md explains them."""

FIGURE_COLUMNS = 600
FIGURE_BOXES = 1_000
SETS = 100_000
CLUSTERED_SETS = 10_000
PROJECTED_PAIRS = 20_000_000
ARTICLE_LINKS = 20_000
TRIPLES_IN_MEMORY = 2_000_000
ENDPOINT_ROWS = 2_000_000
MAP_NODES = 2_500
MAP_LAYERS = 300
LEVELLED_SETS = 1_500
SEARCH_SECONDS = 300.0
FILE_BYTES = 256 * 2**20
TABLE_CELLS = 30_000_000
FILE_NODES = 2_000_000
NESTING = 100
VIEW_NODES = {
    "zones": 1_000,
    "euler": 300,
    "network": 200,
    "chord": 120,
    "matrix": 120,
    "shockwave": 200,
}
VIEW_GROUPS = {"zones": 300, "euler": 8, "upset": 16}
ZONE_MEMBERSHIPS = {"sets": 350, "stated": 3_000}
VIEW_LINES = 2_000
INTERSECTIONS = 40
RECURRING_NODES = 1_000
RECURRING_ROWS = 500
