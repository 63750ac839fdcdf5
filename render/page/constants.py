"""What both Python and the page's scripts need. A script imports these from `constants.js`.

That module is not in the repository: `bundle.py` makes it for each page, and `make lint` writes it
out for the type checker.
"""

from dataclasses import asdict

from tanglebow.analysis import direction, entanglement, folding, text_metrics
from tanglebow.analysis.communities.partition import PARTLY
from tanglebow.analysis.views import zones as zone_layout
from tanglebow.core.version import GENERATOR
from tanglebow.render import (
    colours,
    columns,
    grid,
    legend,
    overview,
    overview_layout,
    phrases,
    rainbow,
    svg,
    symbols,
)
from tanglebow.render.page.encoding import MAP_SIZE, MAX_LISTED, to_json
from tanglebow.render.report_json import BINDING_LAYERS
from tanglebow.render.views import zones

CONSTANTS: dict[str, object] = {
    # Measures
    "BINDING_LAYERS": BINDING_LAYERS,
    "FEW_PAIRS": entanglement.FEW_PAIRS,
    "MAP_SIZE": MAP_SIZE,
    "MAX_LISTED": MAX_LISTED,
    "MIN_FOLD": folding.MIN_FOLD,
    "MOSTLY": direction.MOSTLY,
    "PARTLY": PARTLY,
    # Every figure
    "BOLD_WIDTH": text_metrics.BOLD_WIDTH,
    "CAPTION_SIZE": svg.CAPTION_SIZE,
    "FONTS": text_metrics.FONTS,
    "GENERATOR": GENERATOR,
    "LEADING": svg.LEADING,
    "MARGIN": svg.MARGIN,
    "MIN_FILE_WIDTH": svg.MIN_WIDTH,
    "MUTED": svg.MUTED,
    "TEXT_COLOUR": svg.TEXT_COLOUR,
    "TEXT_WIDTH": svg.TEXT_WIDTH,
    "TITLE_SIZE": svg.TITLE_SIZE,
    # Boxes
    "BAND_FILL": grid.BAND_FILL,
    "BOX_OUTLINE": svg.xml_attributes(legend.OUTLINE),
    "CORNER_RADIUS": svg.CORNER_RADIUS,
    "DARK_FILL": colours.DARK_FILL,
    "DASHED": svg.xml_attributes(legend.DASHED),
    "DOTTED": svg.xml_attributes(legend.DOTTED),
    "HOLE_LINE": svg.xml_attributes(legend.HOLE),
    "INSET": grid.INSET,
    "ROLE_MEANINGS": symbols.ROLE_MEANINGS,
    "ROLE_SHAPES": symbols.ROLE_SHAPES,
    "ROW_GAP": grid.ROW_GAP,
    "SAMPLE_FILL": legend.SAMPLE_FILL,
    "UNTIED_FILL": colours.UNTIED,
    "UNTIED_FOLD": phrases.UNTIED_FOLD,
    # Columns
    "COLUMNS_WIDTH": columns.COLUMNS_WIDTH,
    "DIVIDER": svg.xml_attributes(columns.DIVIDER),
    "MAX_WIDENING": columns.MAX_WIDENING,
    "NAME_ANGLE": grid.NAME_ANGLE,
    "NAME_PADDING": grid.NAME_PADDING,
    "SPAN_FILL": columns.SPAN_FILL,
    "SPAN_LABEL_SIZE": columns.LABEL_SIZE,
    "SPAN_LABELS_HEIGHT": columns.LABELS_HEIGHT,
    "SYMBOL_LEGEND_ROW": columns.LEGEND_ROW,
    "SYMBOL_ROW": columns.SYMBOL_ROW,
    # The full figure
    "BOX_NAME_SIZE": rainbow.BOX_NAME_SIZE,
    "FULL_LEAST_WIDTH": rainbow.LEAST_WIDTH,
    "FULL_NAME_SIZE": rainbow.NAME_SIZE,
    "MARK_SIZE": rainbow.MARK_SIZE,
    "ROW_HEIGHTS": rainbow.ROW_HEIGHTS,
    "TALL_ROWS": rainbow.TALL_ROWS,
    "WIDE_COLUMN": rainbow.WIDE_COLUMN,
    # The overview
    "CELL_MEANINGS": overview.CELL_MEANINGS,
    "CLOSE_SHARE": overview_layout.CLOSE_SHARE,
    "LABEL_GAPS": overview_layout.LABEL_GAPS,
    "OVERVIEW_CAPTION_SIZE": overview.CAPTION_SIZE,
    "OVERVIEW_COLUMN_WIDTHS": overview_layout.COLUMN_WIDTHS,
    "OVERVIEW_LEAST_WIDTH": overview_layout.LEAST_WIDTH,
    "OVERVIEW_LINE_WIDTH": overview.LINE_WIDTH,
    "OVERVIEW_MAX_HEIGHT": overview_layout.MAX_HEIGHT,
    "OVERVIEW_PAGE_WIDTH": overview_layout.PAGE_WIDTH,
    "OVERVIEW_ROW_HEIGHTS": overview_layout.ROW_HEIGHTS,
    "OVERVIEW_TEXT_SIZE": overview_layout.TEXT_SIZE,
    "SAMPLE_HUE": asdict(overview.SAMPLE_HUE),
    # Zones
    "FORCES": zone_layout.FORCES,
    "FORCE_STEP": zone_layout.FORCE_STEP,
    "GLYPH_RADIUS": zone_layout.GLYPH_RADIUS,
    "GLYPH_SHAPES": zones.SHAPES,
    "GLYPH_TEXT_COLOURS": zones.TEXT_COLOURS,
    "GLYPH_TEXT_SIZE": zone_layout.GLYPH_TEXT_SIZE,
    "ZONE_OPACITY": zones.OPACITY,
}


def constants_module() -> str:
    return "".join(f"export const {name} = {to_json(v)};\n" for name, v in CONSTANTS.items())


if __name__ == "__main__":
    print(constants_module(), end="")
