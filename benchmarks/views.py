"""The other views: `python -m benchmarks.views [cost] [zones]`."""

import os
import shutil
import sys
from functools import partial
from pathlib import Path
from statistics import fmean, median
from tempfile import TemporaryDirectory

from playwright.sync_api import sync_playwright

from benchmarks import networks
from benchmarks.harness import row, table, timed
from tanglebow import report

# Keeps the simulation running, and returns the time from each frame to the next.
_FRAMES = """() => new Promise((done) => {
  const times = [];
  requestAnimationFrame(function frame(now) {
    document.querySelector("#force-expansion").dispatchEvent(new Event("input"));
    if (times.push(now) <= 150) requestAnimationFrame(frame);
    else done(times.slice(1).map((time, at) => time - times[at]));
  });
})"""


def cost(scratch: Path) -> None:
    table("All views of Les Misérables", "views", "the report, seconds")
    jean = networks.named("jean")
    for views in ("none", "all"):
        _, seconds = timed(partial(report, jean, scratch / "jean", views=views), 5)
        row(views, f"{seconds:.2f}")


def zones(scratch: Path) -> None:
    table("Zones in motion", "drawn", "frames per second", "median frame", "slowest")
    written = report(networks.named("Marvel"), scratch / "marvel", views="zones")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1440, "height": 900})
        page.goto(written.page.as_uri(), timeout=120_000)
        page.click("#more-views")
        page.click("[role=menuitem][data-view=zones]")
        page.wait_for_selector("[data-open=zones]")
        page.locator("#zones").scroll_into_view_if_needed()
        page.wait_for_timeout(3000)
        frames = page.evaluate(_FRAMES)
        row(
            page.text_content("#zone-count"),
            f"{1000 / fmean(frames):.0f}",
            f"{median(frames):.0f} ms",
            f"{max(frames):.0f} ms",
        )


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        os.environ["TANGLEBOW_HOME"] = folder
        for section in (cost, zones):
            if section.__name__ in sys.argv or not sys.argv[1:]:
                section(Path(folder))
