"""Reading a report that is open in the browser."""

import base64
import json
import zlib
from pathlib import Path


def page_data(page):
    compressed = json.loads(page.text_content("#payload"))["main"]
    return json.loads(zlib.decompress(base64.b64decode(compressed)))


def download(page, selector):
    with page.expect_download() as saving:
        page.click(selector)
    return Path(saving.value.path()).read_bytes()


def open_report(page, written, fragment=""):
    page.goto(written.page.resolve().as_uri() + fragment)
    page.wait_for_selector("#rainbow[data-shown]", state="attached")


def open_groups(page, written):
    """On the tab of the boxes, whichever the page would open on."""
    open_report(page, written)
    show_groups(page)


def show_groups(page):
    if page.locator("#figure[data-open]").get_attribute("data-open") != "rainbow":
        open_view(page, "rainbow")


def open_view(page, view):
    """By its tab, or else from the menu. `page` may be a frame."""
    page.locator("#figure[data-open]").wait_for()
    if page.locator(f"#tab-{view}").is_hidden():
        page.locator("#more-views").click()
        page.locator(f"[role=menuitem][data-view={view}]").click()
    else:
        page.locator(f"#tab-{view}").click()
    page.locator(f"[data-open={view}]").wait_for()


def names_shown(page):
    return page.locator("#rainbow .names text").all_text_contents()
