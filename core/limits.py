"""Sizes past which a figure is cut down or a job refused. docs/options.md explains them."""

FIGURE_COLUMNS = 600
FIGURE_BOXES = 1_000
SETS = 100_000
CLUSTERED_SETS = 10_000
PROJECTED_PAIRS = 20_000_000
ARTICLE_LINKS = 20_000
TRIPLES_IN_MEMORY = 2_000_000
ENDPOINT_ROWS = 2_000_000
