"""`index.html`: one file that needs no network and no server, and is readable without scripts."""

from collections import Counter
from collections.abc import Mapping

from markupsafe import Markup

from tanglebow.analysis.entanglement import leading_layers
from tanglebow.analysis.exploration import Exploration
from tanglebow.analysis.result import Result
from tanglebow.render import chance, phrases
from tanglebow.render.captions import captions
from tanglebow.render.communities.words import verdict
from tanglebow.render.figures import DrawnView
from tanglebow.render.findings import sentences
from tanglebow.render.grid import names_height
from tanglebow.render.overview import overview_svg
from tanglebow.render.page.network_data import photograph_url
from tanglebow.render.page.numbers import page_numbers
from tanglebow.render.page.payload import payload
from tanglebow.render.page.tabs import page_tabs
from tanglebow.render.page.templating import page
from tanglebow.render.rainbow import full_grid, rainbow_svg


def report_page(exploration: Exploration, views: Mapping[str, DrawnView]) -> str:
    analysis = exploration.analysis
    node_numbers, layer_numbers = page_numbers(analysis)
    set_counts = Counter(node for box in analysis.sets for node in box.members)
    degree = analysis.selection.degree
    draw, describe = (
        (rainbow_svg, phrases.full_figure_caption)
        if _fits_a_screen(analysis)
        else (overview_svg, phrases.overview_summary)
    )
    advice = [phrases.weights_advice(analysis), phrases.fold_advice(analysis)]
    tabs = page_tabs(analysis, views)
    return page(
        "report.html",
        "report.js",
        phrases=phrases,
        chance=chance,
        leading_layers=leading_layers,
        analysis=analysis,
        exploration=exploration,
        node_numbers=node_numbers,
        layer_numbers=layer_numbers,
        payload=payload(exploration, views, tabs.opening),
        tabs=tabs,
        verdict=verdict(analysis),
        views=views,
        photographs=any(map(photograph_url, analysis.nodes)),
        network=analysis.network,
        origin=analysis.network.provenance,
        findings=sentences(analysis),
        notes=list(filter(None, [*advice, *analysis.selection.notes[1:]])),
        figure=Markup(draw(analysis, standalone=False)),
        captions=captions(analysis),
        caption=describe(analysis),
        set_counts=set_counts,
        degree=degree,
        nodes=sorted(
            analysis.nodes, key=lambda n: (-set_counts[n.id], -degree[n.id], n.label, n.id)
        ),
        pairs_per_layer=analysis.selection.pairs.per_layer(),
    )


def _fits_a_screen(analysis: Result) -> bool:
    """For a reader without JavaScript. The script measures the real screen."""
    grid = full_grid(analysis)
    return grid.right <= 1100 and grid.height + names_height(grid.names, grid.name_size) <= 520
