"""`--people` on generated events: `python -m benchmarks.people [MILLIONS...]`."""

import math
import os
import random
import sys
import time
from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.harness import in_subprocess, row, table, timed

_CRM, _EX = "http://www.cidoc-crm.org/cidoc-crm/", "http://example.org/"
_TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type"
_LABEL = "http://www.w3.org/2000/01/rdf-schema#label"
_TRIPLES_PER_EVENT = 10
_QUERY = f"""SELECT ?event ?name ?person ?label WHERE {{
    ?event <{_CRM}P11_had_participant> ?person ; <{_LABEL}> ?name . ?person <{_LABEL}> ?label }}"""


def _events(triples: int) -> Iterator[list[int]]:
    """The 2 to 4 persons of each event, who are near each other in number."""
    rng, events = random.Random(0), triples // _TRIPLES_PER_EVENT
    persons = events // 3
    for _ in range(events):
        first = rng.randrange(persons)
        yield [(first + step) % persons for step in rng.sample(range(50), rng.randint(2, 4))]


def _lines(triples: int) -> Iterator[str]:
    """Each person has a gender, each event a place and a date, and a census has 5,000 persons."""
    for n in range(triples // _TRIPLES_PER_EVENT // 3):
        person = f"<{_EX}person/{n}>"
        yield f"{person} <{_TYPE}> <{_CRM}E21_Person> .\n"
        yield f'{person} <{_LABEL}> "Person {n}" .\n'
        yield f"{person} <{_EX}gender> <{_EX}{('female', 'male')[n % 2]}> .\n"
        if n < 5_000:
            yield f"<{_EX}census> <{_CRM}P11_had_participant> {person} .\n"
    for n, persons in enumerate(_events(triples)):
        event, span = f"<{_EX}event/{n}>", f"<{_EX}span/{n}>"
        yield f"{event} <{_TYPE}> <{_CRM}E5_Event> .\n"
        yield f'{event} <{_LABEL}> "Event {n}" .\n'
        yield f"{event} <{_CRM}P7_took_place_at> <{_EX}place/{n % 997}> .\n"
        yield f"{event} <{_CRM}P4_has_time-span> {span} .\n"
        yield f"{span} <{_TYPE}> <{_CRM}E52_Time-Span> .\n"
        yield f'{span} <{_CRM}P82_at_some_time_within> "{1500 + n % 400}" .\n'
        for each in persons:
            yield f"{event} <{_CRM}P11_had_participant> <{_EX}person/{each}> .\n"


def _index(folder: Path) -> int:
    from tanglebow.core.progress import silent
    from tanglebow.ingest.rdf.planning import open_dumps

    open_dumps([folder / "events.nt"], silent).provenance()
    return 0


def _people(folder: Path) -> int:
    import tanglebow
    from tanglebow.core.model import tie_table

    return len(tie_table(tanglebow.load(folder / "events.nt", people=True)))


def _oxigraph_load(folder: Path) -> int:
    import pyoxigraph

    store = pyoxigraph.Store(folder / "oxigraph")
    store.bulk_load(path=folder / "events.nt", format=pyoxigraph.RdfFormat.N_TRIPLES)
    store.optimize()
    return 0


def _oxigraph_query(folder: Path) -> int:
    """A query written for this data. The census has no label, and so is left out."""
    import pyoxigraph

    groups = defaultdict(list)
    for found in pyoxigraph.Store.read_only(str(folder / "oxigraph")).query(_QUERY):
        event, name, person, label = (term.value for term in found)
        groups[event, name].append((person, label))
    return len([(a, b, key) for key, each in groups.items() for a, b in combinations(each, 2)])


_STEPS = {
    "Tanglebow, indexing": _index,
    "Tanglebow, `--people` and storing the network": _people,
    "Oxigraph, loading": _oxigraph_load,
    "Oxigraph, a query and its pairs": _oxigraph_query,
}


def _run(folder: Path, step: str) -> tuple[int, float, float]:
    """The number of ties, and the seconds by the clock and of CPU time."""
    from tanglebow.tuning import tune_process

    tune_process()  # As the command does. The rival's Python code gains from it too.
    os.environ["TANGLEBOW_HOME"] = str(folder / "home")
    start = time.process_time()
    ties, seconds = timed(lambda: _STEPS[step](folder))
    return ties, seconds, time.process_time() - start


def main() -> None:
    table("People from events", "triples", "step", "ties", "seconds", "CPU seconds", "peak memory")
    for millions in map(float, sys.argv[1:] or ["1", "10"]):
        triples = int(millions * 1e6)
        expected = sum(math.comb(len(persons), 2) for persons in _events(triples))
        with TemporaryDirectory() as name:
            folder = Path(name)
            with (folder / "events.nt").open("w") as file:
                file.writelines(_lines(triples))
            times = {}
            for step, work in _STEPS.items():
                (ties, seconds, cpu), peak = in_subprocess(_run, folder, step)
                if work in (_people, _oxigraph_query) and ties != expected:
                    raise SystemExit(f"{step} gave {ties:,} ties, not {expected:,}.")
                row(triples, step, ties or "", f"{seconds:.1f}", f"{cpu:.1f}", peak)
                times[work] = seconds
            ratio = times[_oxigraph_query] / times[_people]
            row(triples, "Oxigraph's query over `--people`", "", f"{ratio:.2f} times", "", "")


if __name__ == "__main__":
    main()
