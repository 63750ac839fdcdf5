import re
from functools import cache

import pytest

from tanglebow import load, report

from support import ROOT, data
from support.pages import page_data, show_groups
from support.report_networks import collaborations, linked_articles, novel

GENERATED = {
    "book": lambda: (novel(), None),
    "article": lambda: (linked_articles(), None),
    "many layers": lambda: (collaborations(), 60),
}
REAL = {
    "Wikispeedia": lambda: (
        load("List of monarchs in the British Isles", dump=data("wikispeedia-as-dbpedia")),
        None,
    ),
    "music": lambda: (load(data("rdf-music/music.ttl.gz"), query=ROOT / "examples/writers.rq"), 60),
}


@pytest.fixture(scope="session")
def reports(tmp_path_factory):
    @cache
    def written(name):
        network, top = (GENERATED | REAL)[name]()
        return report(network, tmp_path_factory.mktemp("report"), top=top)

    return written


@pytest.fixture
def page(browser):
    with browser.new_page(viewport={"width": 1440, "height": 900}) as page:
        problems = []
        page.on("pageerror", lambda error: problems.append(str(error)))
        yield page
        assert problems == []


class Explorer:
    """An open report, and the ways in which a reader uses it."""

    def __init__(self, page, written):
        self.page, self.analysis = page, written.analysis
        self.address = written.page.as_uri()
        self.problems = []
        page.set_default_timeout(15_000)
        page.on("console", lambda message: self.problems.append(message.text))
        page.on("pageerror", lambda error: self.problems.append(str(error)))
        page.on("request", self._requested)
        self.open("")
        show_groups(page)
        self.data = page_data(page)
        self.ids = {
            "nodes": [node.id for node in self.analysis.nodes],
            "layers": [x.id for x in self.analysis.selection.layers if x.kind != "link"],
        }

    def _requested(self, request):
        if not request.url.startswith((self.address, "blob:")):
            self.problems.append(request.url)

    def open(self, fragment):
        self.page.goto(self.address + (fragment and "#" + fragment))
        self.page.wait_for_selector("body.ready")
        self.wait_for_frame()

    def wait_for_frame(self):
        self.page.evaluate(
            "new Promise((go) => requestAnimationFrame(() => requestAnimationFrame(go)))"
        )

    def show(self, figure):
        self.page.click(f"#show-{figure}")
        self.page.mouse.move(0, 0)
        self.wait_for_frame()

    def select(self, side, ids, more=""):
        numbers = ".".join(str(self.ids[side].index(id_)) for id_ in ids)
        self.open(f"of={self.data['digest']}&{side}={numbers}{more}")

    def listed(self, key, side=None):
        """The ids that the address holds under `key`."""
        found = re.search(f"&{key}=([^&]*)", self.page.evaluate("location.hash"))
        ranges = [list(map(int, part.split("-"))) for part in found[1].split(".")] if found else []
        return {self.ids[side or key][n] for ends in ranges for n in range(ends[0], ends[-1] + 1)}

    def agrees_with(self, expected):
        """The page against Python: intensity, homogeneity and the two highest indexes."""
        shown = self.page.eval_on_selector_all(
            "#selection-measures data", "all => all.map((d) => +d.value)"
        )
        wanted = (
            [expected.intensity, expected.homogeneity, *expected.index.values()][:4]
            if expected
            else []
        )
        assert shown == pytest.approx(wanted, abs=1e-6)
        return True

    def canvas(self, side):
        return self.page.locator(f"#{side[:-1]}-view canvas")

    def positions(self, side, layout="harmonised"):
        """Where each glyph is on the screen, while the view is not zoomed."""
        self.canvas(side).evaluate("canvas => canvas.scrollIntoView({block: 'center'})")
        self.wait_for_frame()
        box, graph = self.canvas(side).bounding_box(), self.data["maps"][side]
        scale = (min(box["width"], box["height"]) - 2 - 2 * 26) / 2000
        self.middle = x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        flat = graph["layouts"][layout]
        return {
            self.ids[side][item]: (
                x + (flat[2 * at] - 1000) * scale,
                y + (flat[2 * at + 1] - 1000) * scale,
            )
            for at, item in enumerate(graph["items"])
        }

    def drag(self, *points, key=None):
        if key:
            self.page.keyboard.down(key)
        self.page.mouse.move(*points[0])
        self.page.mouse.down()
        for point in points[1:]:
            self.page.mouse.move(*point)
        self.page.mouse.up()
        if key:
            self.page.keyboard.up(key)
        self.wait_for_frame()

    def snapshot(self, side):
        self.wait_for_frame()
        return self.canvas(side).evaluate("canvas => canvas.toDataURL()")

    def pixels(self, side, colour):
        """How many of a view's pixels have this colour, within rounding."""
        self.wait_for_frame()
        count = """(canvas, [r, g, b]) => {
          const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
          copy.drawImage(canvas, 0, 0);
          const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
          const same = (v, i) =>
            i % 4 == 0 && [r, g, b].every((c, k) => (data[i + k] - c) ** 2 < 9);
          return data.filter(same).length;
        }"""
        return self.canvas(side).evaluate(count, list(colour))


@pytest.fixture(params=GENERATED)
def explorer(request, browser, reports):
    with browser.new_page(viewport={"width": 1440, "height": 900}) as page:
        opened = Explorer(page, reports(request.param))
        yield opened
        assert opened.problems == []
