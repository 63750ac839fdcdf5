"""The options that made a figure, as its caption states them."""

from pathlib import Path

from tanglebow.core.exchange import text_of
from tanglebow.core.options import Options, help_texts
from tanglebow.core.spelling import flag, shell_quote
from tanglebow.ingest.objects.frames import NodeFrame

_UNSTATED = ("title", "views", "endpoint", "wiki")
"""They change no figure's content, or the caption has them from the network's provenance."""


def stated_flags(options: Options) -> tuple[str, ...]:
    """Those that differ from their defaults. Captions get published, so a file is given without
    its folder, and an adapter's option without its value.
    """
    stated = []
    for name, text in help_texts(type(options)).items():
        value = getattr(options, name)
        is_default = value in ("", type(options).model_fields[name].default)
        if is_default or name in _UNSTATED or not text.changes_network:
            continue
        for each in value if isinstance(value, tuple) else [value]:
            if callable(each):
                stated.append(f"{name}=(a Python function)")
            elif isinstance(each, NodeFrame):
                stated.append(f"{name}=(a DataFrame)")
            else:
                stated.append(f"{flag(name)} {_word(name, each)}" if text.metavar else flag(name))
    return tuple(stated)


def _word(name: str, value: object) -> str:
    if name == "adapter_option":
        return shell_quote(str(value).partition("=")[0] + "=", saved=True) + "…"
    if isinstance(value, Path) or name == "profile":
        value = Path(str(value)).absolute().name
    return shell_quote(value if isinstance(value, bool) else text_of(value), saved=True)
