"""Reading an edge list of a million rows.

    python -m benchmarks.tables [FOLDER]

FOLDER holds the `tanglebow` package of another release, which is then timed too.
"""

import os
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from benchmarks.harness import row, table

ROWS = 1_000_000
NODES = 100_000
_Line = Callable[[int, int, int], str]
FILES: dict[str, tuple[str, _Line, str]] = {
    "names, weights and layers": (
        "Source,Target,Weight,Layer\n",
        lambda a, b, n: f"Person {a},Person {b},{n % 9 + 1},kind {n % 5}\n",
        "nx.from_pandas_edgelist(pd.read_csv(path), 'Source', 'Target', True, nx.MultiGraph)",
    ),
    "numbers without a header": (
        "",
        lambda a, b, n: f"{a} {b}\n",
        "nx.from_pandas_edgelist("
        "pd.read_csv(path, sep=' ', header=None), 0, 1, None, nx.MultiGraph)",
    ),
}
# The store is left out, since the rival saves nothing.
_IMPORTS = "import tanglebow; from tanglebow.core.store import Store; Store.put = lambda *_: None"
TANGLEBOW = (
    f"{_IMPORTS}; from tanglebow.core.model import tie_table",
    "len(tie_table(tanglebow.load(path)))",
)
OTHER_RELEASE = _IMPORTS, "len(tanglebow.load(path).ties)"
_SCRIPT = """
import resource, sys, time
{}
path, start = sys.argv[1], time.process_time()
ties = {}
print(ties, time.process_time() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
"""


def measure(code: tuple[str, str], path: Path, package: str | None) -> tuple[float, str]:
    """The CPU seconds and the peak memory, from a fresh process. Needs Linux."""
    env = os.environ | {"TANGLEBOW_HOME": str(path.parent / "home")}
    env |= {"PYTHONPATH": str(Path(package).resolve())} if package else {}
    command = [sys.executable, "-c", _SCRIPT.format(*code), str(path)]
    done = subprocess.run(command, env=env, cwd=path.parent, stdout=subprocess.PIPE, check=True)
    ties, seconds, kilobytes = done.stdout.split()
    if int(ties) != ROWS:
        raise SystemExit(f"{int(ties):,} ties were read, and not {ROWS:,}.")
    return float(seconds), f"{int(kilobytes) / 1024:,.0f} MB"


def main() -> None:
    table("A million rows", "file", "reader", "CPU seconds", "peak memory")
    with TemporaryDirectory() as folder:
        for name, (header, line, rival) in FILES.items():
            random, path = Random(1), Path(folder, "ties.csv")
            with path.open("w") as stream:
                stream.write(header)
                for number in range(ROWS):
                    a, b = random.sample(range(NODES), 2)
                    stream.write(line(a, b, number))
            rival_code = "import networkx as nx, pandas as pd", f"{rival}.number_of_edges()"
            readers = [
                ("Tanglebow", TANGLEBOW, None),
                *(("the other release", OTHER_RELEASE, package) for package in sys.argv[1:2]),
                ("pandas and networkx", rival_code, None),
            ]
            for reader, code, package in readers:
                seconds, memory = measure(code, path, package)
                row(name, reader, f"{seconds:.1f}", memory)


if __name__ == "__main__":
    main()
