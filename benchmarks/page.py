"""The page in Chromium: `python -m benchmarks.page`."""

import os
import random
import shutil
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import networkx as nx
from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks import overview
from benchmarks.harness import row, table
from tanglebow import Layer, Multiplex, Node, Tie, report

# From each step of a drag, through the new measures, to the end of the frame that shows them.
_WATCH = """
window.answers = [];
addEventListener("pointermove", (event) => {
  const start = performance.now();
  if (event.buttons)
    requestAnimationFrame(() => setTimeout(() => answers.push(performance.now() - start)));
}, true);
new MutationObserver(() => {
  if (document.body?.classList.contains("ready"))
    requestAnimationFrame(() => setTimeout(() => { window.usable ??= performance.now(); }));
}).observe(document, { subtree: true, attributeFilter: ["class"] });
"""

# From the press of Focus, to the end of the frame that shows the new figure.
_FOCUS = """async (name) => {
  const painted = () => new Promise((go) => requestAnimationFrame(() => setTimeout(go)));
  name.dispatchEvent(new MouseEvent("click", { bubbles: true }));
  await new Promise((go) => setTimeout(go, 200));
  const start = performance.now();
  document.querySelector("#focus").click();
  await painted();
  return performance.now() - start;
}"""


def _generated() -> Multiplex:
    rng, graph = random.Random(0), nx.powerlaw_cluster_graph(2000, 5, 0.3, seed=0)
    while graph.number_of_edges() < 10_000:
        graph.add_edge(*rng.sample(range(2000), 2))
    layers = [str(n) for n in range(40)]
    return Multiplex(
        title="2,000 nodes, 10,000 pairs, 40 layers",
        nodes=tuple(Node(str(n), f"Node {n}") for n in graph),
        layers=tuple(Layer(layer, f"Layer {layer}") for layer in layers),
        ties=tuple(
            Tie(str(a), str(b), x)
            for a, b in graph.edges
            for x in rng.sample(layers, rng.randint(1, 4))
        ),
    )


def _focus_times(page: Page) -> list[float]:
    """On ten evenly spaced columns of each figure."""
    times: list[float] = []
    page.click("#tab-rainbow")
    for figure in ("overview", "full"):
        page.click(f"#show-{figure}")
        names = page.locator("#rainbow .names text")
        for tenth in range(10):
            times.append(names.nth(tenth * names.count() // 10).evaluate(_FOCUS))
            page.click("#back")
            page.wait_for_selector("#back", state="hidden")
            page.click("#clear")
    return times


def _measure(browser: Browser, network: Multiplex, folder: Path) -> None:
    file = report(network, folder).page
    page = browser.new_page(viewport={"width": 1440, "height": 900})
    page.add_init_script(_WATCH)
    page.goto(file.as_uri())
    page.wait_for_selector("body.ready")
    focus = _focus_times(page)
    canvas = page.locator("#node-view canvas")
    canvas.evaluate("canvas => canvas.scrollIntoView({block: 'center'})")
    page.wait_for_timeout(500)
    box = canvas.bounding_box()
    assert box
    page.mouse.move(box["x"] + 5, box["y"] + 5)
    page.mouse.down()
    for step in range(1, 31):
        page.mouse.move(box["x"] + box["width"] * step / 31, box["y"] + box["height"] * step / 31)
        page.wait_for_timeout(150)
    page.mouse.up()
    usable, answers = page.evaluate("[usable, answers]")
    size = f"{file.stat().st_size / 1e6:.2f} MB"
    row(
        network.title,
        size,
        f"{usable / 1000:.2f} s",
        f"{median(focus):.0f} ms",
        f"{max(focus):.0f} ms",
        f"{median(answers):.0f} ms",
        f"{max(answers):.0f} ms",
    )
    page.close()


if __name__ == "__main__":
    with TemporaryDirectory() as scratch, sync_playwright() as playwright:
        os.environ["TANGLEBOW_HOME"] = scratch
        chromium = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        times = ("usable after", "focus, median", "slowest", "a selection, median", "slowest")
        table("The page", "network", "size", *times)
        for each in (*map(overview.network, ("jean", "homer", "Europe")), _generated()):
            _measure(chromium, each, Path(scratch, "report"))
