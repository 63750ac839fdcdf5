"""Sites of 30 and of 300 Wikispeedia articles: `python -m benchmarks.build [--beside COMMIT]`."""

import json
import os
import random
import shutil
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.harness import DATA, in_subprocess, row, table
from benchmarks.releases import installed, parser

_DUMPS = DATA / "wikispeedia-as-dbpedia"
_LINK = "http://dbpedia.org/ontology/wikiPageWikiLink"


def _titles(count: int, scratch: Path) -> list[str]:
    """Few articles link to persons who link to each other, so every linked page is a member."""
    # Here, since a child's peak memory starts from its parent's.
    from tanglebow import InputError, load
    from tanglebow.core.progress import silent
    from tanglebow.ingest.rdf.planning import open_dumps

    pages = sorted({s for s, _, _ in open_dumps([_DUMPS], silent).find(None, [_LINK])})
    random.Random(0).shuffle(pages)
    titles: list[str] = []
    while len(titles) < count:
        try:
            if load(
                page := pages.pop(), dump=_DUMPS, class_="owl:Thing", store=scratch / "tried"
            ).ties:
                titles.append(page)
        except InputError:
            continue
    return titles


def main(scratch: Path) -> None:
    releases = installed(scratch, parser(__doc__).parse_args().beside)
    titles, _ = in_subprocess(_titles, 300, scratch)
    for release in releases.values():  # Builds the dump's index.
        release.run("report", "Philosophy", "--dump", _DUMPS, "-o", scratch / "first")
    headers = "release", "articles", "jobs", "seconds", "per article", "peak memory"
    table("Building a site", *headers, "rebuild, seconds")
    for (count, jobs), (name, release) in product(((30, 1), (30, 2), (300, 2)), releases.items()):
        shutil.rmtree(folder := scratch / "project", ignore_errors=True)
        folder.mkdir()
        (folder / "titles.txt").write_text("\n".join(titles[:count]), "utf-8")
        (folder / "tanglebow.toml").write_text(
            '[[report]]\ntitles = "titles.txt"\nclass = "owl:Thing"\nstore = "store"\ndump = '
            f"{json.dumps(str(_DUMPS))}\n"
        )
        seconds, memory = release.run("build", folder, "--jobs", jobs)
        row(
            name,
            count,
            jobs,
            f"{seconds:.1f}",
            f"{seconds / count:.2f}",
            memory,
            f"{release.run('build', folder)[0]:.2f}",
        )


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        os.environ["TANGLEBOW_HOME"] = folder
        main(Path(folder))
