"""`pytest --quick`: a cross-section of the tests, which takes about a minute."""

from collections import defaultdict

FUNCTIONS_PER_FILE = 2


def cross_section(items):
    """From every file, the first case of its first few test functions that are not `slow`."""
    chosen = defaultdict(dict)
    for item in items:
        of_file = chosen[item.path]
        if len(of_file) < FUNCTIONS_PER_FILE and not item.get_closest_marker("slow"):
            of_file.setdefault(item.originalname, item)
    return [item for of_file in chosen.values() for item in of_file.values()]
