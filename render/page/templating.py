"""A page from its template and its script. Whatever is put into it stays text."""

import re
from contextlib import suppress
from functools import cache
from itertools import islice

import jinja2
from jinja2 import Environment, FileSystemBytecodeCache, PackageLoader, StrictUndefined
from jinja2.bccache import Bucket
from markupsafe import Markup

from tanglebow.core.version import GENERATOR, VERSION
from tanglebow.core.words import count, listing, number, printable
from tanglebow.render.page.bundle import script, script_digest
from tanglebow.render.page.tables import member_names, names, shortened


def page(template: str, module: str | None, **values: object) -> str:
    script_values = {
        "script": module and Markup(script(module)),
        "script_digest": module and script_digest(module),
    }
    return _environment().get_template(template).render(**script_values, **values)


class _OptionalCache(FileSystemBytecodeCache):
    """A full disk or a damaged file only costs the time to compile again."""

    def load_bytecode(self, bucket: Bucket) -> None:
        with suppress(Exception):
            super().load_bytecode(bucket)

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


def _compiled_templates() -> _OptionalCache | None:
    """In Jinja's private temporary folder. Compiling takes a tenth of a small report's time."""
    try:
        return _OptionalCache(pattern=f"tanglebow-{VERSION}-jinja-{jinja2.__version__}-%s")
    except (OSError, RuntimeError):
        return None


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("tanglebow.render"),
        bytecode_cache=_compiled_templates(),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    environment.globals.update(
        count=count,
        listing=listing,
        generator=GENERATOR,
        shortened=shortened,
        names=names,
        member_names=member_names,
    )
    environment.filters.update(number=number, islice=islice, flags_as_code=_flags_as_code)
    environment.tests["web_address"] = _is_web_address
    return environment


def _flags_as_code(text: str) -> Markup:
    """So that a line never breaks at a flag's hyphens."""
    escaped = str(Markup.escape(printable(text)))
    return Markup(re.sub(r"(?<!\S)--[a-z-]+( \d+(\.\d+)?)?", r"<code>\g<0></code>", escaped))


def _is_web_address(value: object) -> bool:
    return isinstance(value, str) and bool(re.match(r"https?://\S+$", value))
