"""Whether the name of a group or a layer tells a reader anything."""

import re


def is_meaningful(name: str) -> bool:
    """Whether it holds a word: “Part 3” and “NATO” do, “17”, “E8”, “KS” and “AVF 4” do not."""
    if any(map(str.isdigit, name)):
        return any(not word.isascii() or (word[2:] and not word.isupper()) for word in _words(name))
    return any(not word.isascii() or word[2:] for word in _words(name))


def is_numbering(name: str) -> bool:
    """Such as “Chapter 12”, which says where but not who."""
    return any(map(str.isdigit, name)) and len(_words(name)) < 2


def _words(name: str) -> list[str]:
    return [word for word in re.split(r"[\W\d_]+", name) if word]
