"""The constants that Python sends to the page's scripts."""

import re

from tanglebow.render.page.bundle import script
from tanglebow.render.page.constants import CONSTANTS, constants_module


def test_each_constant_is_sent_once_and_is_used():
    before, after = script("report.js").split(constants_module().replace("export ", ""))
    assert set(re.findall(r"\b[A-Z_]+\b", after)) >= CONSTANTS.keys()
    assert not CONSTANTS.keys() & set(re.findall(r"\bconst ([A-Z_]+)\b", before + after))
