"""The timeline: a band of boxes for each period, from top to bottom."""

from collections.abc import Sequence
from functools import partial
from itertools import groupby, pairwise
from xml.etree.ElementTree import Element

from tanglebow.analysis.text_metrics import clipped, text_width
from tanglebow.analysis.time.timeline import Period, Timeline, TimelineSet
from tanglebow.analysis.views.labels import shortened_note
from tanglebow.analysis.views.streams import streams
from tanglebow.analysis.views.timeline import (
    MARKS_HEIGHT,
    Band,
    Presence,
    column_step,
    presences,
    timeline_layout,
)
from tanglebow.core.words import count, listing, number
from tanglebow.render.columns import draw_dividers, draw_strip, drawn_columns
from tanglebow.render.communities.hues import community_hue, community_of
from tanglebow.render.grid import NAME_ANGLE, column_runs, name_reach, names_height
from tanglebow.render.legend import DASHED
from tanglebow.render.svg import MUTED, TEXT_COLOUR, add
from tanglebow.render.views.drawing import HUES, Drawing, xy
from tanglebow.render.views.timeline_legend import (
    PASSING_HUE,
    PRESENCE_MARKS,
    box_style,
    darker,
    is_dashed,
    mark_hue,
    text_hue,
    timeline_legend,
)
from tanglebow.render.views.timeline_streams import draw_stream, stream_name
from tanglebow.render.views.timeline_words import timeline_caption, timeline_notes

_WIDTH, _HEIGHT = 1070, 540
"""With the title and the legend, this fills A4 landscape."""
_NAME_SIZE, _LABEL_SIZE = 10.5, 12
_BOLD_NAME_SIZE = 1.1 * _NAME_SIZE
"""A bold name is as wide as a regular one of this size."""
_AFTER_STREAMS = 12
_COUNT_WIDTH, _MEASURE_WIDTH = 38, 70
_BOLD_SHARE = 0.15
"""Of the names: those of the nodes with most weight."""


def draw(drawing: Drawing) -> str:
    timeline = drawing.analysis.timeline
    if timeline is None:
        raise ValueError("The view's requirement was not checked.")
    figure = _Figure(drawing, timeline)
    figure.draw()
    labels = [drawing.scene.labels[nodes[0]] for nodes in figure.nodes]
    drawing.notes = [
        *timeline_notes(drawing.analysis, timeline),
        *shortened_note(list(map(_shortened, labels)), labels),
    ]
    drawing.legend = timeline_legend(drawing, timeline, figure.columns, figure.streams)
    return timeline_caption(drawing.analysis, timeline)


def _shortened(label: str) -> str:
    return clipped(label, 130, _NAME_SIZE)


class _Figure:
    def __init__(self, drawing: Drawing, timeline: Timeline) -> None:
        self.drawing, self.periods = drawing, timeline.periods
        self.labels = [clipped(period.label, 170, _LABEL_SIZE) for period in self.periods]
        self.label_width = max(text_width(x, _LABEL_SIZE, bold=True) for x in self.labels) + 18
        self.measured = any(period.entanglement for period in self.periods)
        most = number(max(len(period.weights) for period in self.periods))
        self.count_width = max(text_width(f"+{most}", _NAME_SIZE) + 8, _COUNT_WIDTH)
        table = 3 * self.count_width + 2 * _MEASURE_WIDTH * self.measured + 10
        columns = len(drawing.analysis.folding.columns(timeline.order.columns))
        room = (
            _WIDTH - self.label_width - _AFTER_STREAMS - columns * column_step(columns, 0) - table
        )
        self.streams = streams(drawing.analysis.communities, self.periods, room)
        self.stream_names = [stream_name(drawing.analysis, each) for each in self.streams]
        lanes = sum(each.lane for each in self.streams)
        self.stream_left = -(lanes and lanes + _AFTER_STREAMS)
        self.gutter = self.label_width - self.stream_left
        step = partial(column_step, width=_WIDTH - self.gutter - table)
        self.columns = drawn_columns(drawing.analysis, timeline.order.columns, _shortened, step)
        self.names = self.columns.names
        self.nodes = [list(run) for _, run in groupby(timeline.order.columns, self.columns.of.get)]
        self.presences = presences(timeline, self.nodes)
        heights = (
            names_height(self.names, _BOLD_NAME_SIZE),
            names_height(self.stream_names, _NAME_SIZE),
        )
        self.top = -max(*heights, 68) - self.columns.strip_height
        self.layout = timeline_layout(timeline, self.columns.of, _HEIGHT + self.top)
        self.step = step(len(self.names))
        self.width = len(self.names) * self.step
        self.right = self.width + table
        weights = (each.weight for present in self.presences for each in present.values())
        self.heaviest = max(weights, default=1) or 1

    def x(self, column: float) -> float:
        return column * self.step

    def draw(self) -> None:
        body = self.drawing.body
        rows = list(zip(self.periods, self.layout.bands, strict=True))
        for index, (period, band) in enumerate(rows):
            self._background(index, period, band)
        self._streams()
        self._names_and_lines()
        self._strip()
        for index, (period, band) in enumerate(rows):
            group = add(body, "g", data_band=str(index))
            for box, top in zip(period.sets, band.box_tops, strict=True):
                self._box(group, box, top)
            self._marks(group, self.presences[index], band)
            self._numbers(group, period, band)
        reach = (
            self.x(at + 0.5) + name_reach(n, _BOLD_NAME_SIZE) for at, n in enumerate(self.names)
        )
        stream_reach = (
            self.stream_left + stream.x + name_reach(name, _NAME_SIZE)
            for stream, name in zip(self.streams, self.stream_names, strict=True)
        )
        self.drawing.bounds = (
            -self.gutter,
            self.top,
            max(self._headings(), *reach, *stream_reach),
            self.layout.height,
        )

    def _background(self, index: int, period: Period, band: Band) -> None:
        """The page makes a button of each label, to brush the periods with."""
        body, left = self.drawing.body, -self.gutter
        if index % 2 == 0:
            add(
                body,
                "rect",
                x=left,
                y=band.top,
                width=self.right - left,
                height=band.height,
                fill="#f3f5f8",
            )
        if period.after_gap:
            line = f"M{xy((left, band.top))}h{xy([self.right - left])}"
            add(body, "path", d=line, stroke=MUTED, stroke_dasharray="4 3")
        button = add(body, "g", data_period=str(index))
        add(
            button,
            "rect",
            x=left,
            y=band.top,
            width=self.label_width - 4,
            height=band.height,
            fill="none",
        )
        y = band.top + band.height / 2 + 4
        add(
            button,
            "text",
            self.labels[index],
            x=left + 7,
            y=y,
            font_size=_LABEL_SIZE,
            font_weight="bold",
            data_sticky="left",
        )

    def _streams(self) -> None:
        analysis, body = self.drawing.analysis, self.drawing.body
        for stream, name in zip(self.streams, self.stream_names, strict=True):
            x = self.stream_left + stream.x
            draw_stream(body, analysis, stream, x, self.periods, self.layout.bands)
            fill = text_hue(community_hue(analysis, stream.community))
            place = {"transform": self._slanted(x + 3), "data_sticky": "top"}
            add(body, "text", name, font_size=_NAME_SIZE, fill=fill, **place)

    def _hue(self, nodes: Sequence[str]) -> str:
        return community_hue(self.drawing.analysis, community_of(self.drawing.analysis, nodes))

    def _names_and_lines(self) -> None:
        drawing, bands = self.drawing, self.layout.bands
        lines = add(drawing.body, "g", fill="none")
        names = add(drawing.body, "g", font_size=_NAME_SIZE)
        weights = [
            sum(present[at].weight for present in self.presences if at in present) / len(nodes)
            for at, nodes in enumerate(self.nodes)
        ]
        least_bold = sorted(weights, reverse=True)[int(_BOLD_SHARE * len(weights))]
        for column, (nodes, name) in enumerate(zip(self.nodes, self.names, strict=True)):
            x = self.x(column + 0.5)
            ys = [
                band.top + MARKS_HEIGHT / 2
                for present, band in zip(self.presences, bands, strict=True)
                if column in present
            ]
            # The dotted part leads the eye from the name to the first mark.
            lead = f"M{xy((x, 0))}V{xy(ys[:1])}"
            add(lines, "path", d=lead, stroke="#c9ced6", stroke_dasharray="1 3")
            folded = {"data_unrelated": ""} if nodes[1:] else {}
            if ys[1:]:
                path = f"M{xy((x, ys[0]))}V{xy(ys[-1:])}"
                drawing.mark(
                    lines, "path", nodes, "", d=path, stroke="#dbe2ec", stroke_width=4, **folded
                )
            style = {"transform": self._slanted(x + 3), "data_sticky": "top", **folded}
            if weights[column] > least_bold:
                style["font_weight"] = "bold"
            drawing.mark(names, "text", nodes, None if folded else "", name, **style)

    def _slanted(self, x: float) -> str:
        return f"translate({xy((x, -4 - self.columns.strip_height))}) rotate(-{NAME_ANGLE})"

    def _strip(self) -> None:
        """The categories, between the names and the first band."""
        if height := self.columns.strip_height:
            body = self.drawing.body
            draw_strip(add(body, "g", data_sticky="top"), self.columns, self.x, -height - 2)
            draw_dividers(body, self.columns, self.x, 0, self.layout.height)

    def _box(self, parent: Element, box: TimelineSet, top: float) -> None:
        labels = self.drawing.scene.labels
        returns = box.lasting is not None and box.lasting < len(HUES)
        if self.streams:
            hue = self._hue(box.members)
        else:
            hue = HUES[box.lasting or 0] if returns else PASSING_HUE
        title = None
        if box.centre is not None:
            others = [labels[node] for node in box.members if node != box.centre]
            title = f"{labels[box.centre]}, with each of {listing(others, 12)}"
        style = box_style(hue, box.centre is not None)
        group = self.drawing.mark(parent, "g", box.members, title, **style)
        outline = DASHED if is_dashed(box, self.drawing.analysis.folding) else {}
        height = self.layout.row_height - 2.5
        runs = column_runs(sorted({self.columns.of[node] for node in box.members}))
        holes = "".join(
            f"M{xy((self.x(before + 1) - 1.5, top + height / 2))}H{xy([self.x(after) + 1.5])}"
            for (_, before), (after, _) in pairwise(runs)
        )
        if holes:
            add(group, "path", d=holes)
        for first, last in runs:
            width = self.x(last + 1 - first) - 3
            x = self.x(first) + 1.5
            add(group, "rect", None, x=x, y=top, width=width, height=height, rx=2.5, **outline)
        if box.centre is not None:
            x, width = self.x(self.columns.of[box.centre]) + 1.5, self.x(1) - 3
            add(group, "rect", x=x, y=top, width=width, height=height, rx=2.5, fill=darker(hue))

    def _marks(self, parent: Element, present: dict[int, Presence], band: Band) -> None:
        noun, labels = self.drawing.analysis.network.weight_noun, self.drawing.scene.labels
        for column, each in present.items():
            shape, colour = PRESENCE_MARKS[each.enters, each.leaves]
            colour = mark_hue(self._hue(each.nodes)) if self.streams else colour
            size = 1.8 + 3.6 * (each.weight / self.heaviest) ** (1 / 3)
            origin = xy((self.x(column + 0.5), band.top + MARKS_HEIGHT / 2 + 0.5))
            title = f"{listing([labels[n] for n in each.nodes], 12)}: {count(each.weight, noun)}"
            place = f"translate({origin}) scale({size:.1f})"
            self.drawing.mark(
                parent, "path", each.nodes, title, d=shape, fill=colour, transform=place
            )

    def _numbers(self, parent: Element, period: Period, band: Band) -> None:
        y = band.top + band.height / 2 + 3.5
        group = add(parent, "g", font_size=10.5, text_anchor="end")
        counts = [(list(period.weights), TEXT_COLOUR)]
        counts += [
            (list(period.enter), PRESENCE_MARKS[True, False][1]),
            (list(period.leave), PRESENCE_MARKS[False, True][1]),
        ]
        for at, ((nodes, colour), sign) in enumerate(zip(counts, ("", "+", "−"), strict=True), 1):
            if nodes:
                x = self.width + at * self.count_width
                add(
                    group,
                    "text",
                    sign + number(len(nodes)),
                    x=x,
                    y=y,
                    fill=TEXT_COLOUR if self.streams else colour,
                )
        found = period.entanglement
        values = (found.intensity, found.homogeneity) if found else (None, None) * self.measured
        for at, value in enumerate(values):
            x = self._measure_x(at)
            add(group, "text", "–" if value is None else f"{value:.2f}", x=x + 22, y=y)
            if value is not None:
                add(group, "rect", x=x + 26, y=y - 7, width=32, height=7, fill="#d5d9e0")
                add(group, "rect", x=x + 26, y=y - 7, width=32 * value, height=7, fill=MUTED)

    def _measure_x(self, index: int) -> float:
        return self.width + 3 * self.count_width + 16 + index * _MEASURE_WIDTH

    def _headings(self) -> float:
        """Slanted like the names, which would otherwise cross them. Returns how far they reach."""
        places = {
            word: self.width + at * self.count_width - 5
            for at, word in enumerate(("Present", "Enter", "Leave"), 1)
        }
        if self.measured:
            places |= {"Intensity": self._measure_x(0) + 16, "Homogeneity": self._measure_x(1) + 16}
        group = add(self.drawing.body, "g", font_size=_NAME_SIZE, fill=MUTED, font_style="italic")
        for word, x in places.items():
            add(group, "text", word, transform=self._slanted(x))
        return max(self.right, *(x + name_reach(word, _NAME_SIZE) for word, x in places.items()))
