"""`communities.svg`: a box for each community, over its leading members and its brokers."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from xml.etree.ElementTree import Element

from tanglebow.analysis.communities import Level
from tanglebow.analysis.communities.boxes import TightGroup
from tanglebow.analysis.communities.partition import PARTLY
from tanglebow.analysis.text_metrics import text_width
from tanglebow.core.words import count, listing
from tanglebow.render.colours import blend
from tanglebow.render.columns import Columns, draw_strip, legend_label, symbol_numbers
from tanglebow.render.communities.hues import NEUTRAL, community_hue, shade
from tanglebow.render.communities.layout import (
    GROUP_ROW,
    LABEL_GAP,
    LABEL_ROW,
    LABEL_SIZE,
    NAME_ANGLE,
    NAME_SIZE,
    Layout,
    Row,
    layout_of,
)
from tanglebow.render.grid import INSET, column_runs
from tanglebow.render.svg import MUTED, TEXT_COLOUR, add, bar, format_length
from tanglebow.render.symbols import Symbol, draw_symbol, symbols
from tanglebow.render.views.drawing import Drawing, Swatch, dot, stroke, xy

UNSURE = 2 / 3
"""A node of less firmness is marked."""
_UNSURE_STYLE = {"fill": "#fff", "stroke": TEXT_COLOUR, "stroke_width": "1"}
_INDIRECT_STYLE = {"stroke_dasharray": "0.1 4", "stroke_linecap": "round", "stroke_width": "1.8"}
_SAMPLE = "#566070"
"""The legend's samples are in no community's hue."""
_HEADING = 30


def draw_communities(drawing: Drawing, level: Level, *, firmness: bool) -> None:
    _Figure(drawing, level, firmness).draw()


def _line(hue: str) -> str:
    return blend((hue, TEXT_COLOUR), 0.4)


class _Figure:
    """The names stand above y = 0, and the boxes under it."""

    def __init__(self, drawing: Drawing, level: Level, firmness: bool) -> None:
        self._drawing, self._analysis = drawing, drawing.analysis
        self._communities, self._within = level.communities, level.within
        self._layout: Layout = layout_of(self._analysis, level.communities)
        columns = self._layout.columns
        self._unsure = {n for n in columns if firmness and level.communities.firmness[n] < UNSURE}
        marks: list[list[Symbol]] = []
        if found := self._analysis.color_by:
            every = symbols(found)
            marks = [[every[at] for at in symbol_numbers(found, node)] for node in columns]
        self._strip = Columns([], {}, [], marks)

    def draw(self) -> None:
        layout, body = self._layout, self._drawing.body
        heights = (layout.row_height + LABEL_ROW * (row.side == "above") for row in layout.rows)
        _, *bottoms = accumulate(heights, initial=self._strip.strip_height + 4)
        groups_top = bottoms[-1] + _HEADING * bool(layout.groups)
        bottom = groups_top + GROUP_ROW * max((row + 1 for _, row in layout.groups), default=0) + 2
        self._draw_bands(add(body, "g", class_="bands"), bottom)
        draw_strip(body, self._strip, self._x, 0)
        boxes = add(body, "g", class_="communities")
        for row, row_bottom in zip(layout.rows, bottoms, strict=True):
            self._draw_row(boxes, row, row_bottom - layout.row_height)
        if layout.groups:
            self._draw_groups(add(body, "g", class_="groups"), groups_top)
        self._draw_names(add(body, "g", class_="names", font_size=NAME_SIZE))
        self._drawing.bounds = (0, -layout.names_height, layout.right, bottom)
        self._drawing.legend += self._legend()

    def _x(self, column: float) -> float:
        return column * self._layout.step

    def _hue(self, community: int | None) -> str:
        return community_hue(self._analysis, None if community is None else self._within[community])

    def _draw_bands(self, parent: Element, bottom: float) -> None:
        """A tint over each community's own columns, which leads the eye from a name to its box."""
        for row in self._layout.rows:
            if row.home:
                first, last = row.home
                hue = self._hue(row.community)
                left, right = self._x(first) + INSET, self._x(last + 1) - INSET
                fill = blend(("#ffffff", hue), 0.11)
                add(parent, "rect", x=left, y=0, width=right - left, height=bottom, fill=fill)
                add(parent, "rect", x=left, y=-2, width=right - left, height=3, fill=hue)
        columns = range(1, len(self._layout.columns))
        if lines := "".join(f"M{xy((self._x(at), 1))}V{format_length(bottom)}" for at in columns):
            add(parent, "path", d=lines, stroke="#fff", stroke_width="1")

    def _draw_row(self, parent: Element, row: Row, top: float) -> None:
        layout, hue = self._layout, self._hue(row.community)
        height, columns = layout.row_height - 4, list(row.shares)
        nodes = [layout.columns[column] for column in columns]
        if row.community is None:
            group = add(parent, "g", class_="community", data_community="rest")
        else:
            community = self._communities.sets[row.community]
            title = f"{community.label}: {count(len(community.members), 'member')}"
            group = self._drawing.mark(
                parent, "g", nodes, title, class_="community", data_community=str(row.community)
            )
        top += 2
        self._draw_holes(group, columns, top + height / 2, stroke=_line(hue), stroke_width="0.8")
        for first, last in column_runs(columns):
            start, end = self._x(first) + INSET, self._x(last + 1) - INSET
            for column in range(first, last + 1):
                # Each cell extends under the next, so that no gap shows between them.
                left, right = max(self._x(column), start), min(self._x(column + 1) + 1, end)
                ends = column == columns[0], column == columns[-1]
                bar(group, left, right, top, height, ends, fill=shade(hue, row.shares[column]))
            ends = first == columns[0], last == columns[-1]
            outline = {"fill": "none", "stroke": _line(hue), "stroke_width": "0.8"}
            bar(group, start, end, top, height, ends, **outline)
        for column in range(row.home[0], row.home[1] + 1) if row.home else ():
            if layout.columns[column] in self._unsure:
                centre = {"cx": self._x(column + 0.5), "cy": top + height / 2}
                add(group, "circle", None, r=2.4, **centre, **_UNSURE_STYLE)
        self._draw_label(group, row, top)

    def _draw_label(self, parent: Element, row: Row, top: float) -> None:
        y = top + self._layout.row_height / 2 - 2 + 0.35 * LABEL_SIZE
        if row.side == "above":
            start = self._x(row.home[0] if row.home else min(row.shares, default=0)) + INSET
            x, y, anchor = min(start, self._layout.right - row.label_width), top - 4, "start"
        elif row.side == "left":
            x, anchor = self._x(min(row.shares)) + INSET - LABEL_GAP, "end"
        else:
            x, anchor = self._x(max(row.shares, default=-1) + 1) - INSET + LABEL_GAP, "start"
        text = add(
            parent, "text", class_="label", x=x, y=y, text_anchor=anchor, font_size=LABEL_SIZE
        )
        style = {"fill": MUTED} if row.community is None else {"font_weight": "bold"}
        add(text, "tspan", row.label, **style)
        # The left-to-right mark keeps the number apart from a name that is written from the right.
        add(text, "tspan", f"\u200e\u00a0{row.size}", fill=MUTED, font_size=NAME_SIZE)

    def _draw_holes(self, parent: Element, columns: Sequence[int], y: float, **style: str) -> None:
        for (_, before), (after, _) in pairwise(column_runs(columns)):
            x1, x2 = self._x(before + 1) - INSET, self._x(after) + INSET
            add(parent, "line", None, x1=x1, x2=x2, y1=y, y2=y, **style)

    def _draw_groups(self, parent: Element, top: float) -> None:
        layout = self._layout
        heading, y = "Strongest tight groups", top - 13
        start = text_width(heading, NAME_SIZE) + 14
        add(parent, "text", heading, x=6, y=y + 4, font_size=NAME_SIZE, fill=MUTED)
        if start < (end := self._x(len(layout.columns))):
            add(parent, "line", x1=start, x2=end, y1=y, y2=y, stroke="#c3c9d2", stroke_width="0.8")
        for group, row in layout.groups:
            self._draw_group(parent, group, top + row * GROUP_ROW)

    def _draw_group(self, parent: Element, group: TightGroup, top: float) -> None:
        hue, height = self._hue(group.community), GROUP_ROW - 3
        columns = sorted(map(self._layout.columns.index, group.members))
        nodes = [self._layout.columns[column] for column in columns]
        title = listing([self._analysis.labels[node] for node in nodes], 12)
        title += "" if group.tied else ", connected through others"
        mark = self._drawing.mark(parent, "g", nodes, title, class_="group", fill=hue)
        line = {"stroke": _line(hue), "stroke_width": "0.7"}
        if group.tied:
            self._draw_holes(mark, columns, top + height / 2, **line)
            for first, last in column_runs(columns):
                left, right = self._x(first) + INSET, self._x(last + 1) - INSET
                add(mark, "rect", x=left, y=top, width=right - left, height=height, rx=2)
        else:
            (x1, x2), y = (self._x(column + 0.5) for column in columns), top + height / 2
            add(mark, "line", None, x1=x1, x2=x2, y1=y, y2=y, **line | _INDIRECT_STYLE)
            for x in (x1, x2):
                add(mark, "circle", cx=x, cy=y, r=height / 2)

    def _draw_names(self, parent: Element) -> None:
        layout = self._layout
        for column, (node, name) in enumerate(zip(layout.columns, layout.names, strict=True)):
            style = {"font_weight": "bold"} if node in layout.bold else {}
            place = f"translate({xy((self._x(column + 0.5) + 2, -6))}) rotate(-{NAME_ANGLE})"
            label = self._analysis.labels[node]
            title = "" if name == label else label
            self._drawing.mark(parent, "text", [node], title, name, transform=place, **style)

    def _legend(self) -> list[tuple[Swatch, str]]:
        layout, network = self._layout, self._analysis.network
        groups = [group for group, _ in layout.groups]
        shares = f"Share of one’s {network.weight_noun}s in the community"
        boxes = [list(row.shares) for row in layout.rows]
        boxes += (list(map(layout.columns.index, g.members)) for g in groups if g.tied)
        entries = [
            (len(layout.rows) > 1, _ramp, f"{shares}: {PARTLY:.0%} to 100%"),
            (self._unsure, dot(2.4, **_UNSURE_STYLE), "Often placed in another community"),
            (
                any(len(column_runs(sorted(columns))) > 1 for columns in boxes),
                _hole,
                "A hole: the box skips these columns",
            ),
            (
                any(g.community is not None for g in groups),
                _bars([self._hue(g.community) for g in groups if g.community is not None]),
                "A tight group: all are tied to each other",
            ),
            (
                any(g.community is None and g.tied for g in groups),
                _bars([NEUTRAL]),
                "A tight group or a tie across communities",
            ),
            (
                not all(g.tied for g in groups),
                stroke(stroke=_line(NEUTRAL), **_INDIRECT_STYLE),
                "Connected through others who are not drawn",
            ),
        ]
        legend = [(swatch, meaning) for needed, swatch, meaning in entries if needed]
        if found := self._analysis.color_by:
            used = {mark for marks in self._strip.symbols for mark in marks}
            legend += (
                (_symbol(mark), legend_label(f"{found.attribute}: {mark.label}"))
                for mark in filter(used.__contains__, symbols(found))
            )
        return legend


def _ramp(parent: Element, x: float, y: float) -> None:
    for at, share in enumerate((PARTLY, 0.6, 1)):
        add(
            parent,
            "rect",
            x=x - 15 + 10 * at,
            y=y - 6,
            width=10,
            height=12,
            fill=shade(_SAMPLE, share),
        )


def _hole(parent: Element, x: float, y: float) -> None:
    add(parent, "line", x1=x - 8, x2=x + 8, y1=y, y2=y, stroke=_SAMPLE, stroke_width="0.8")
    for left, ends in ((x - 14.5, (True, False)), (x + 7, (False, True))):
        bar(
            parent,
            left,
            left + 7.5,
            y - 5.5,
            11,
            ends,
            fill="#c9ced6",
            stroke=_SAMPLE,
            stroke_width="0.8",
        )


def _bars(hues: Sequence[str]) -> Swatch:
    shown = list(dict.fromkeys(hues))[:2]

    def draw(parent: Element, x: float, y: float) -> None:
        for at, hue in enumerate(shown):
            width = 30 / len(shown)
            add(
                parent,
                "rect",
                x=x - 14 + at * width,
                y=y - 3.5,
                width=width - 2,
                height=7,
                rx=2,
                fill=hue,
            )

    return draw


def _symbol(mark: Symbol) -> Swatch:
    return lambda parent, x, y: draw_symbol(parent, mark.shape, x, y, mark.fill)
