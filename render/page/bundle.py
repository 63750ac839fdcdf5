"""The page's JavaScript modules, joined into one script."""

import base64
import hashlib
import posixpath
import re
from functools import cache
from importlib.resources import files

_IMPORT = re.compile(r'^import \{[^}]*\} from "(\.\.?/[\w./-]+\.js)";\n', re.MULTILINE)

_COMMENT = re.compile(r"^ *(//[^\n]*|/\*\*(?:(?!\*/).)*\*/)\n", re.MULTILINE | re.DOTALL)
"""Those on lines of their own, which are a third of the code."""


@cache
def script(module: str) -> str:
    """A module, given by its path in `scripts/`, after all those that it imports. They share one
    scope, so top-level names must differ.
    """
    parts: dict[str, str] = {}

    def add(name: str) -> None:
        source = _source(name)
        for relative in _IMPORT.findall(source):
            needed = posixpath.normpath(posixpath.join(posixpath.dirname(name), relative))
            if needed not in parts:
                add(needed)
        parts[name] = re.sub(r"(?m)^export ", "", _COMMENT.sub("", _IMPORT.sub("", source)))

    add(module)
    return "\n".join(parts.values())


def _source(name: str) -> str:
    if name == "constants.js":
        # It imports all that draws, which the index of a site does not need.
        from tanglebow.render.page.constants import constants_module

        return constants_module()
    return files("tanglebow.render").joinpath("scripts", *name.split("/")).read_text("utf-8")


def script_digest(module: str) -> str:
    """For the page's security policy, under which no other script can run."""
    return base64.b64encode(hashlib.sha256(script(module).encode()).digest()).decode()
