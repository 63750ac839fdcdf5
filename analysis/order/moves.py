"""A path that proposes 2-opt and 3-opt moves which lose nothing. Search and tidy both walk on it.

A tour is a `str` with one character for each block, because a string is the only built-in
sequence that is searched, sliced and reversed at the speed of C. `EMPTY` stands at both ends.
"""

import random
from bisect import bisect_right
from collections.abc import Iterable, Iterator

from tanglebow.analysis.order.problem import EPSILON, Problem

EMPTY = "\0"

Move = tuple[float, int, int, str]
"""The gain, then `start`, `stop` and what replaces `tour[start:stop]`."""


def encode(path: Iterable[int]) -> str:
    return "".join(chr(block + 1) for block in path)


def decode(tour: str) -> list[int]:
    return [ord(character) - 1 for character in tour if character != EMPTY]


def gains_by_name(problem: Problem) -> dict[str, dict[str, float]]:
    """`Problem.shared`, keyed by the blocks' characters."""
    names = list(encode(range(problem.size)))
    return {EMPTY: {}} | {
        name: {names[other]: gain for other, gain in shared.items()}
        for name, shared in zip(names, problem.shared, strict=True)
    }


class Walker:
    """Holds the current tour. The caller applies those of its `moves` that it likes."""

    def __init__(self, problem: Problem, path: Iterable[int], rng: random.Random) -> None:
        self.tour = EMPTY + encode(path) + EMPTY
        self._rng = rng
        self._shared = gains_by_name(problem)
        self._partners = {}
        self._minus_gains = {}
        for name, shared in self._shared.items():
            self._partners[name] = "".join(sorted(shared, key=shared.__getitem__, reverse=True))
            self._minus_gains[name] = [-shared[other] for other in self._partners[name]]

    def apply(self, move: Move) -> None:
        _, start, stop, piece = move
        self.tour = self.tour[:start] + piece + self.tour[stop:]

    def moves(self, tries: int) -> Iterator[Move]:
        """Yield random moves that lose nothing, each on the tour as it then is.

        As in Lin and Kernighan's method, a move is a chain: cut an edge, join its loose end to a
        partner that makes up for the loss, cut beside that partner, and so on. Edge i lies
        between places i and i + 1.
        """
        draw, shared = self._rng.random, self._shared
        edges = len(self.tour) - 1
        for _ in range(tries):
            tour = self.tour
            i = int(draw() * edges)
            first, loose = (tour[i], tour[i + 1]) if draw() < 0.5 else (tour[i + 1], tour[i])
            balance = EPSILON - shared[first].get(loose, 0.0)
            cuts = [i]
            for _ in range(2):
                joined = shared[loose]
                fit = bisect_right(self._minus_gains[loose], balance)
                if balance > 0 and (not fit or draw() < 0.5):
                    at = int(draw() * edges)
                elif fit:
                    at = tour.find(self._partners[loose][int(draw() * fit)])
                else:
                    break
                partner = tour[at]
                if draw() < 0.5:
                    cut, loose = at, tour[at + 1]
                else:
                    cut = (at - 1) % edges
                    loose = tour[cut]
                if cut in cuts:
                    break
                cuts.append(cut)
                balance += joined.get(partner, 0.0) - shared[partner].get(loose, 0.0)
                if balance + shared[loose].get(first, 0.0) > 0 and (len(cuts) == 3 or draw() < 0.5):
                    move = self._reconnect(sorted(cuts))
                    if move:
                        yield move
                        break

    def _reconnect(self, cuts: list[int]) -> Move | None:
        """One of the ways to join the pieces between these cuts anew that lose nothing."""
        tour, shared = self.tour, self._shared
        i, j, k = cuts[0], cuts[1], cuts[-1]
        a, b, c, f = shared[tour[i]], tour[i + 1], tour[j], shared[tour[k + 1]]
        if j == k:
            gain = a.get(c, 0.0) + f.get(b, 0.0) - a.get(b, 0.0) - f.get(c, 0.0)
            return (gain, i + 1, j + 1, tour[j:i:-1]) if gain > -EPSILON and j > i + 1 else None
        d, e = tour[j + 1], tour[k]
        at_b, at_c = shared[b], shared[c]
        lost = a.get(b, 0.0) + at_c.get(d, 0.0) + f.get(e, 0.0)
        gains = (
            a.get(d, 0.0) + at_b.get(e, 0.0) + f.get(c, 0.0),
            a.get(d, 0.0) + at_c.get(e, 0.0) + f.get(b, 0.0),
            a.get(e, 0.0) + at_b.get(d, 0.0) + f.get(c, 0.0),
            a.get(c, 0.0) + at_b.get(e, 0.0) + f.get(d, 0.0),
        )
        least = lost - EPSILON
        ways = [way for way in range(4) if gains[way] > least]
        if not ways:
            return None
        way = ways[int(self._rng.random() * len(ways))]
        left, right = tour[i + 1 : j + 1], tour[j + 1 : k + 1]
        if way == 0:
            piece = right + left
        elif way == 1:
            piece = right + left[::-1]
        elif way == 2:
            piece = right[::-1] + left
        else:
            piece = left[::-1] + right[::-1]
        return gains[way] - lost, i + 1, k + 1, piece
