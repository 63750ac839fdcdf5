"""`index.html`: one file that needs no network and no server, and reads without its script."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cache
from urllib.parse import quote

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from tanglebow.analysis.exploration import Exploration
from tanglebow.analysis.result import Analysis
from tanglebow.core.words import count, listing, number, printable
from tanglebow.render import phrases
from tanglebow.render.bundle import script, script_digest
from tanglebow.render.findings import sentences
from tanglebow.render.payload import payload, places
from tanglebow.render.rainbow import rainbow_svg
from tanglebow.render.svg import GENERATOR


def report_page(exploration: Exploration) -> str:
    analysis = exploration.analysis
    node_at, layer_at = places(analysis)
    groups = Counter(node for box in analysis.sets for node in box.members)
    partners = analysis.selection.partners
    return (
        _environment()
        .get_template("report.html")
        .render(
            analysis=analysis,
            exploration=exploration,
            node_at=node_at,
            layer_at=layer_at,
            payload=payload(exploration),
            script=Markup(script()),
            script_digest=script_digest(),
            network=analysis.network,
            origin=analysis.network.provenance,
            findings=sentences(analysis),
            figure=Markup(rainbow_svg(analysis, standalone=False)),
            groups=groups,
            partners=partners,
            nodes=sorted(
                analysis.nodes, key=lambda n: (-groups[n.id], -len(partners[n.id]), n.label, n.id)
            ),
            carrying=Counter(layer for pair in analysis.pairs for layer in pair.layers),
        )
    )


def contents_page(title: str, reports: Sequence[tuple[str, Analysis]]) -> str:
    """A page that links to the reports in the named folders beside it."""
    entries = [(quote(folder, safe=""), analysis) for folder, analysis in reports]
    return _environment().get_template("contents.html").render(title=title, entries=entries)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    environment.globals.update(phrases=phrases, count=count, listing=listing, generator=GENERATOR)
    environment.filters["number"] = number
    environment.tests["web_address"] = _is_web_address
    return environment


def _is_web_address(value: object) -> bool:
    return isinstance(value, str) and bool(re.match(r"https?://\S+$", value))
