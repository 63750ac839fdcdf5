"""The reordered matrix."""

from tanglebow.analysis.direction import sent_by
from tanglebow.analysis.text_metrics import text_width
from tanglebow.analysis.views.matrix import matrix
from tanglebow.core.words import number
from tanglebow.render.colours import blend
from tanglebow.render.communities.hues import NEUTRAL, PLAIN
from tanglebow.render.scale import Scale
from tanglebow.render.svg import TEXT_COLOUR, add
from tanglebow.render.views.direction import pair_title, pairs_at, shows_direction
from tanglebow.render.views.drawing import HUES, Drawing, cross, patch, xy

_OPPOSED = {"stroke": HUES[4], "stroke_width": "1.6", "fill": "none"}


def _shade(hue: str, share: float) -> str:
    return blend((blend((hue, "#ffffff"), 0.5), hue, blend((hue, "#000000"), 0.62)), share)


def draw(drawing: Drawing) -> str:
    view, body = matrix(drawing.scene), drawing.body
    series, labels = view.series, drawing.scene.labels
    pairs = list(pairs_at(drawing.scene, series.nodes, series.edges))
    directed, community = shows_direction(drawing.scene), series.communities
    hues = [drawing.hue([node]) for node in series.nodes]
    # From the row to the column, and back. An undirected tie counts both ways.
    ways = [
        [pair.weight - sent_by(series.nodes[end], pair) * directed for end in (b, a)]
        for pair, (a, b) in zip(pairs, series.edges.tolist(), strict=True)
    ]
    weights = [weight for both in ways for weight in both if weight or not any(both)]
    size, scale = len(series.nodes), Scale(weights)
    step = min(max(520 // size, 12), 26)
    side = size * step
    add(body, "rect", width=side, height=side, fill="#f3f5f8")
    for (a, b), pair, (out, back) in zip(series.edges.tolist(), pairs, ways, strict=True):
        ends = [series.nodes[a], series.nodes[b]]
        title = pair_title(pair, ends[0], labels)
        upper, lower = (
            f"M{x * step} {y * step}h{step}v{step}h-{step}z" for x, y in ((b, a), (a, b))
        )
        for cells, weight in (
            [(lower + upper, out)] if out == back else [(upper, out), (lower, back)]
        ):
            if weight or out == back:
                hue = hues[a] if community[a] == community[b] else NEUTRAL
                fill = _shade(hue, scale.share(weight))
                drawing.mark(body, "path", ends, title, d=cells, fill=fill)
    for a, b in view.oppositions.tolist():
        crosses = "".join(
            cross((x + 0.5) * step, (y + 0.5) * step, step / 4) for x, y in ((a, b), (b, a))
        )
        drawing.mark(
            body, "path", [series.nodes[a], series.nodes[b]], None, None, d=crosses, **_OPPOSED
        )
    grid = "".join(f"M0 {index * step}h{side}M{index * step} 0v{side}" for index in range(1, size))
    add(body, "path", d=grid or "M0 0", stroke="#fff", stroke_width="0.8", pointer_events="none")
    for first, last in view.blocks:
        block_size = (last - first + 1) * step
        add(
            body,
            "rect",
            x=first * step,
            y=first * step,
            width=block_size,
            height=block_size,
            fill="none",
            stroke=TEXT_COLOUR,
            stroke_width="0.9",
        )
    names = add(body, "g", font_size=10)
    for index, (node, name) in enumerate(zip(series.nodes, series.names, strict=True)):
        middle = (index + 0.5) * step + 3.5
        drawing.mark(
            names, "text", [node], "", name, x=-5, y=middle, text_anchor="end", data_sticky="left"
        )
        drawing.mark(
            names,
            "text",
            [node],
            "",
            name,
            transform=f"translate({xy((middle, -5))}) rotate(-90)",
            data_sticky="top",
        )
    label_width = max(text_width(name, 10) for name in series.names) + 6
    drawing.bounds, drawing.notes = (-label_width, -label_width, side, side), series.notes
    low, high = min(weights, default=0), max(weights, default=0)
    what = "Sent with weight" if directed else "A pair of weight"
    drawing.name_hues([*([node] for node in series.nodes), *((p.a, p.b) for p in pairs)])
    sample = NEUTRAL if drawing.scene.homes else PLAIN
    for tick in sorted({min(max(tick, low), high) for tick in scale.ticks}) if high else ():
        drawing.legend.append(
            (patch(fill=_shade(sample, scale.share(tick))), f"{what} {number(tick)}.")
        )
    if view.blocks:
        drawing.legend.append(
            (patch(fill="none", stroke=TEXT_COLOUR), "The pairs within a community.")
        )
    if len(view.oppositions):
        drawing.legend.append(
            (
                lambda parent, x, y: add(parent, "path", None, d=cross(x, y, 4), **_OPPOSED),
                "An opposition (negative tie).",
            )
        )
    if directed:
        return "Reordered matrix: rows send, and columns receive. Similar rows are side by side."
    return "Reordered matrix: a cell for each pair. Rows with similar partners are side by side."
