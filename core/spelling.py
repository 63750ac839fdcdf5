"""Options and commands in messages. Each interface spells an option its own way.

>>> message = f"Give {option('min_weight', 2)}."
>>> spell(message, "command line"), spell(message, "config"), spell(message, "python")
('Give --min-weight 2.', 'Give `min_weight = 2`.', 'Give `min_weight=2`.')
"""

import json
import os
import re
import shlex
import sys
from collections.abc import Mapping
from typing import Any, Literal

Interface = Literal["command line", "config", "python"]
Value = str | float | bool

# Unicode sets these two noncharacters aside for a program's internal use.
_START, _END = "\ufdd0", "\ufdd1"
_STRING = r'"(?:[ !#-\[\]-~]|\\["\\nrtbf]|\\u[0-9a-f]{4})*"'
_SCALAR = rf"(?:{_STRING}|true|false|(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:e[+-][0-9]+)?)"
_OPTION = re.compile(rf"{_START}([a-z_]+)(\[(?:{_SCALAR}(?:, {_SCALAR})*)?\]){_END}")

# PowerShell splits a bare word at a comma, and one like -a.csv at the full stop.
_NEEDS_NO_QUOTES = re.compile(r"(?!-[^-\d].*[.:])[\w+./:=-]+")
_SPECIAL_IN_POSIX_QUOTES = re.compile(r'["`]|\$(?! |$)|!(?! |$)|\\(?![\w .])')
_SPECIAL_IN_POWERSHELL_QUOTES = re.compile(r"[`“”„]|\$(?=[\w{(?$^:])")


def option(name: str, *values: Value) -> str:
    """Stands for an option in a message, alone or with values. `name` is the Python argument.

    The value `N` stands for any number.
    """
    return f"{_START}{name}{json.dumps(values)}{_END}"


def spell(message: str, interface: Interface) -> str:
    """The message with each `option` written as it is typed in `interface`."""
    return _OPTION.sub(lambda found: _spelled(found[1], json.loads(found[2]), interface), message)


def for_report(message: str) -> str:
    """For a note or a warning, which is saved. A report is the same whichever interface and
    system made it, so it always names flags.
    """
    return _OPTION.sub(lambda found: _flags(found[1], json.loads(found[2]), saved=True), message)


def flag(name: str) -> str:
    return "--" + name.rstrip("_").replace("_", "-")


def shell_quote(value: object, *, saved: bool = False) -> str:
    """One argument of a command. Double quotes serve sh, cmd.exe and PowerShell alike.

    The few values for which they do not are quoted for the shell in use. If the command is `saved`
    in a report, which must not depend on the system, those are quoted for sh.
    """
    word = ("no", "yes")[value] if isinstance(value, bool) else str(value)
    if _NEEDS_NO_QUOTES.fullmatch(word):
        return word
    if sys.platform == "win32" and not saved:
        word = re.sub(r'(\\+)(?="|\Z)', r"\1\1", word).replace('"', '""')
        if "PROMPT" not in os.environ:  # cmd.exe sets it.
            word = _SPECIAL_IN_POWERSHELL_QUOTES.sub(r"`\g<0>", word)
    elif _SPECIAL_IN_POSIX_QUOTES.search(word) or _SPECIAL_IN_POWERSHELL_QUOTES.search(word):
        return shlex.quote(word)
    return f'"{word}"'


def as_flags(options: Mapping[str, Any]) -> str:
    """Python arguments as they are typed in a shell."""
    flags = []
    for name, value in options.items():
        if isinstance(value, Mapping):
            value = [f"{key}={each}" for key, each in value.items()]
        for each in value if isinstance(value, list | tuple) else [value]:
            flags.append(_flags(name, [] if each is True and name != "header" else [each]))
    return " ".join(flags)


def _flags(name: str, values: list[Value], *, saved: bool = False) -> str:
    words = (shell_quote(value, saved=saved) for value in values)
    return " ".join(f"{flag(name)} {word}" for word in words) or flag(name)


def _spelled(name: str, values: list[Value], interface: Interface) -> str:
    if interface == "command line":
        return _flags(name, values)
    config = interface == "config"
    name = name.rstrip("_") if config else name
    literals = [_literal(value, config) for value in values]
    if not literals:
        return f"`{name}`"
    literal = f"[{', '.join(literals)}]" if literals[1:] else literals[0]
    return f"`{name} = {literal}`" if config else f"`{name}={literal}`"


def _literal(value: Value, config: bool) -> str:
    if value == "N" or (isinstance(value, bool) and not config):
        return str(value)
    return json.dumps(value, ensure_ascii=False)
