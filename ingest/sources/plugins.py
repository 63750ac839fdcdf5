"""The kinds of source that other packages register as entry points."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import UTC, datetime
from importlib.metadata import EntryPoint, entry_points
from typing import Any
from urllib.parse import urlsplit

from pydantic import TypeAdapter, ValidationError

from tanglebow.core.errors import InputError, SourceError, TanglebowError
from tanglebow.core.model import Multiplex, changed
from tanglebow.core.spelling import option
from tanglebow.core.words import listing, suggestion
from tanglebow.ingest.adapter import Adapter
from tanglebow.ingest.options import LoadOptions
from tanglebow.ingest.sources.files import plan_file
from tanglebow.ingest.sources.kind import Plan, Request, Source, SourceKind


def installed_kinds(built_in: Iterable[SourceKind]) -> list[SourceKind]:
    """A plug-in with the name of a `built_in` format also takes over that format's suffixes.

    An `Adapter` is imported now, since it must be asked what it recognises. A plain function is
    known by its name, and is imported only to read.
    """
    plugins = [_Plugin(point, _loaded(point)) for point in _entry_points("tanglebow.sources")]
    plugins += [
        _Plugin(point, Adapter(read=lambda path, point=point: point.load()(path)))
        for point in _entry_points("tanglebow.adapters")
    ]
    suffixes = {kind.format: kind.suffixes for kind in built_in}
    return [plugin.kind(suffixes.get(plugin.name, ())) for plugin in plugins]


def _entry_points(group: str) -> list[EntryPoint]:
    points = {point.name.lower(): point for point in entry_points(group=group)}
    return [points[name] for name in sorted(points)]


def _loaded(point: EntryPoint) -> Adapter:
    try:
        adapter = point.load()
    except Exception as error:
        problem = f"cannot be imported: {error!r}"
    else:
        if isinstance(adapter, Adapter):
            return adapter
        problem = "is not a tanglebow.Adapter"
    package = point.dist.name if point.dist else "its package"
    raise InputError(f"The adapter {point.value} {problem}. Fix or uninstall {package}.")


class _Plugin:
    def __init__(self, point: EntryPoint, adapter: Adapter) -> None:
        self.name, self._place, self._adapter = point.name.lower(), point.value, adapter

    def kind(self, more_suffixes: tuple[str, ...]) -> SourceKind:
        adapter = self._adapter
        by_suffix = not adapter.remote and not adapter.recognises
        return SourceKind(
            description=f"a {self.name} {'source' if adapter.remote else 'file'}",
            format=self.name,
            remote=adapter.remote,
            suffixes=(self.name, *more_suffixes) if by_suffix else (),
            recognises=self._recognises,
            options=("adapter_option",) if adapter.options else (),
            adapter_options=tuple(adapter.options),
            plan=self._plan,
        )

    def _recognises(self, source: Source, options: LoadOptions) -> bool:
        if not self._adapter.recognises:
            return self._adapter.remote and str(source).lower().startswith(f"{self.name}:")
        with self._explained(source):
            return bool(self._adapter.recognises(source))

    def _plan(self, request: Request) -> Plan:
        source, adapter = request.source, self._adapter
        values, for_key = self._options(request.options)
        more_key = {"adapter_options": for_key} if for_key else {}
        if not adapter.remote:
            return plan_file(
                request, self.name, lambda path, _: self._read(path, values), (), more_key
            )
        with self._explained(source):
            address = str(adapter.key(str(source)) if adapter.key else source)

        def fetch() -> Multiplex:
            request.progress(f"Fetching {_public(source)}", None)
            network = self._read(source, values)
            stated = network.provenance
            provenance = replace(
                stated,
                source=stated.source or _public(source),
                kind=stated.kind or self.name,
                retrieved=stated.retrieved or datetime.now(UTC).date().isoformat(),
            )
            return changed(network, provenance=provenance)

        return Plan({"format": self.name, "address": address, **more_key}, fetch, server=self.name)

    def _options(self, options: LoadOptions) -> tuple[dict[str, Any], dict[str, Any]]:
        """The values in their declared types, and the same as JSON."""
        declared, values, for_key = self._adapter.options, {}, {}
        for given in options.adapter_option:
            name, _, text = (part.strip() for part in given.partition("="))
            if name not in declared:
                hint = suggestion(name, declared) or f" It takes {listing(list(declared))}."
                raise InputError(f"The adapter {self.name} has no option “{name}”.{hint}")
            converter = TypeAdapter(declared[name])
            try:
                values[name] = converter.validate_python(text)
            except ValidationError as error:
                raise InputError(
                    f"{option('adapter_option')} cannot be “{given}”. {error.errors()[0]['msg']}."
                ) from None
            for_key[name] = converter.dump_python(values[name], mode="json")
        return values, for_key

    def _read(self, source: Source, values: dict[str, Any]) -> Multiplex:
        with self._explained(source):
            network: object = self._adapter.read(source, **values)
        if not isinstance(network, Multiplex):
            raise InputError(f"The adapter {self._place} gave {network!r:.80}, not a Multiplex.")
        return network

    @contextmanager
    def _explained(self, source: Source) -> Iterator[None]:
        try:
            yield
        except TanglebowError:
            raise
        except Exception as error:
            unreachable = self._adapter.remote and isinstance(error, OSError)
            raise (SourceError if unreachable else InputError)(
                f"The adapter {self._place} failed on {_public(source)}: {error!r}."
            ) from error


def _public(source: Source) -> str:
    """A URL without its user, password and parameters, since reports get published."""
    if not isinstance(source, str) or "://" not in source:
        return str(source)
    try:
        url = urlsplit(source)
    except ValueError:
        return "an invalid URL"
    return f"{url.scheme}://{url.netloc.rpartition('@')[2]}{url.path}"
