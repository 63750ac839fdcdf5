"""The options as parameters of the public functions, made from their declarations.

`help()` gets them from `with_options`. Editors and type checkers do not run code, so they read
`__init__.pyi`, which `make stub` writes with this module.
"""

import inspect
import operator
import re
import textwrap
from collections.abc import Callable, Iterable
from functools import reduce
from os import PathLike
from pathlib import Path
from types import UnionType
from typing import Annotated, Any, TypeVar, Union, get_args, get_origin, get_type_hints

from tanglebow.core.options import Accepts, Options, help_texts
from tanglebow.core.spelling import spell

_Function = TypeVar("_Function", bound=Callable[..., Any])

_STUB_IMPORTS = """\
from collections.abc import Callable, Hashable, Iterable, Mapping
from datetime import date
from os import PathLike
from pathlib import Path
from typing import Any, Literal

import networkx as nx
"""


def with_options(model: type[Options]) -> Callable[[_Function], _Function]:
    """Show each option of `model` in place of a function's `**options`, and add it to the
    docstring's list of parameters, which must be followed by Returns.
    """

    def decorate(function: _Function) -> _Function:
        signature = inspect.signature(function)
        parameters = [p for p in signature.parameters.values() if p.kind is not p.VAR_KEYWORD]
        before, returns, after = (inspect.getdoc(function) or "").partition("\n\nReturns\n")
        lines = [before]
        for name, text in help_texts(model).items():
            field = model.model_fields[name]
            stated = (each.annotation for each in field.metadata if isinstance(each, Accepts))
            accepted = next(stated, _accepted(field.annotation))
            parameters.append(
                inspect.Parameter(
                    name, inspect.Parameter.KEYWORD_ONLY, default=field.default, annotation=accepted
                )
            )
            meaning = spell(text.meaning, "python").replace(" Repeatable.", " One or a list.")
            lines.append(f"{name} : {_as_code(accepted)}")
            lines += textwrap.wrap(meaning, 88, initial_indent="    ", subsequent_indent="    ")
        function.__doc__ = "\n".join(lines) + returns + after
        function.__dict__["__signature__"] = signature.replace(parameters=parameters)
        function.__annotations__ = {p.name: p.annotation for p in parameters} | {
            "return": signature.return_annotation
        }
        return function

    return decorate


def stub() -> str:
    """The text of `__init__.pyi`."""
    import tanglebow
    from tanglebow.results import PUBLIC

    members = {"Analysis": PUBLIC, "Report": ("analysis", "folder", "page", "warnings")}
    imports, parts = set(), []
    types: list[Any] = []
    for name in tanglebow.__all__:
        value = getattr(tanglebow, name)
        if name in members:
            body = [_member_stub(value, each, types) for each in members[name]]
            docstring = f'"""{inspect.getdoc(value)}\n"""\n'
            parts.append(f"class {name}:\n" + textwrap.indent("".join([docstring, *body]), "    "))
        elif "__signature__" in vars(value):
            parts.append(_function_stub(name, value, types))
        else:
            imports.add(f"from {value.__module__} import {name} as {name}\n")
    for module, name in re.findall(r"\b(tanglebow[\w.]*)\.(\w+)", repr(types)):
        if name not in tanglebow.__all__:
            imports.add(f"from {module} import {name}\n")
    return "\n".join(
        [
            "# Written by `make stub` from api.py and the declared options. Do not edit.",
            _STUB_IMPORTS,
            "".join(sorted(imports)),
            f"__version__: str\n__all__ = {tanglebow.__all__!r}\n",
            *parts,
        ]
    )


def _member_stub(owner: type, name: str, types: list[Any]) -> str:
    """A method, or else a read-only attribute."""
    member = inspect.getattr_static(owner, name, None)
    if inspect.isfunction(member):
        return _function_stub(name, member, types)
    getter = getattr(member, "fget", None) or getattr(member, "func", None)
    types.append(get_type_hints(getter)["return"] if getter else get_type_hints(owner)[name])
    return f"@property\ndef {name}(self) -> {_as_code(types[-1])}: ...\n"


def _function_stub(name: str, function: Callable[..., Any], types: list[Any]) -> str:
    """The types that it names are added to `types`."""
    signature = inspect.signature(function)
    lines = [f"def {name}("]
    for each in signature.parameters.values():
        if each.kind is each.KEYWORD_ONLY and "    *," not in lines:
            lines.append("    *,")
        annotation = "" if each.name == "self" else f": {_as_code(each.annotation)}"
        default = "..." if callable(each.default) else repr(each.default)
        assignment = "" if each.default is each.empty else f" = {default}"
        lines.append(f"    {each.name}{annotation}{assignment},")
        types.append(each.annotation)
    types.append(signature.return_annotation)
    lines.append(f") -> {_as_code(signature.return_annotation)}:")
    return "\n".join([*lines, textwrap.indent(f'"""{inspect.getdoc(function)}\n"""\n', "    ")])


def _accepted(declared: Any) -> Any:
    """The type that a caller may give for an option of the declared type."""
    origin, arguments = get_origin(declared), get_args(declared)
    if origin is Annotated:
        return _accepted(arguments[0])
    if origin in (Union, UnionType):
        return reduce(operator.or_, map(_accepted, arguments))
    if origin is tuple:
        item = _accepted(arguments[0])
        return item | Iterable[item]  # type: ignore[valid-type]
    return str | PathLike[str] if declared is Path else declared


def _as_code(annotation: Any) -> str:
    """A type as it is written in source code, without module names."""
    if get_origin(annotation) in (Union, UnionType):
        return " | ".join(map(_as_code, get_args(annotation)))
    if isinstance(annotation, str):
        return annotation
    if annotation is type(None):
        return "None"
    text = repr(annotation) if get_origin(annotation) else annotation.__name__
    return re.sub(r"\b(?:[a-z_]+\.)+(?=[A-Z])", "", text)


if __name__ == "__main__":
    print(stub(), end="")
