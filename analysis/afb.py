"""The Artificial Feeding Birds (AFB) metaheuristic, for any minimisation problem.

J.-B. Lamy (2019). Artificial Feeding Birds (AFB): a new metaheuristic inspired by the behavior of
pigeons. In Advances in Nature-Inspired Computing and Applications, Springer, 43–60.
The parameters are those of section 2.3 of the paper that `sets.py` cites.
"""

import random
from collections.abc import Callable, Sequence
from typing import TypeVar

from tanglebow.core.errors import InputError

Position = TypeVar("Position")

# Cumulative probabilities to walk (0.25), fly (0.01) and return (0.67); joining is the rest.
_WALK, _FLY, _RETURN = 0.25, 0.26, 0.93
_ROUNDS_PER_CHECK = 100


def afb(
    cost: Callable[[Position], float],
    fly: Callable[[random.Random], Position],
    walk: Callable[[Sequence[Position], int, random.Random], Position],
    *,
    moves: int = 100_000,
    birds: int = 20,
    seed: int = 0,
    stop: Callable[[float], bool] | None = None,
) -> tuple[Position, float]:
    """Minimise `cost` with Artificial Feeding Birds.

    `fly(rng)` returns a random position. `walk(flock, i, rng)` returns a new one close to
    `flock[i]`, and may look at the other birds; it must change no position in place. `moves`
    counts all birds' moves, and is rounded up to whole rounds. The callback `stop(best_cost)`
    is called every 100 rounds, and ends the search by returning true.

    Returns
    -------
    tuple
        The best position found, and its cost.

    Examples
    --------
    >>> position, _ = afb(
    ...     cost=lambda x: (x - 3) ** 2,
    ...     fly=lambda rng: rng.uniform(-10, 10),
    ...     walk=lambda flock, i, rng: flock[i] + rng.gauss(0, 0.1),
    ... )
    >>> round(position, 2)
    3.0
    """
    if birds < 2:
        raise InputError(f"AFB needs at least 2 birds, not {birds}.")
    rng = random.Random(seed)
    draw = rng.random
    flock = [fly(rng) for _ in range(birds)]
    costs = [cost(position) for position in flock]
    best, best_costs = flock[:], costs[:]
    walked = [False] * birds
    # Small birds never join another bird, so their random number stays below that move's range.
    upper_limits = [(i, _RETURN if i < 0.75 * birds else 1.0) for i in range(birds)]
    for round_ in range(-(-moves // birds)):
        if stop and round_ % _ROUNDS_PER_CHECK == 0 and stop(min(best_costs)):
            break
        for i, upper_limit in upper_limits:
            chance = draw() * upper_limit if walked[i] and costs[i] != best_costs[i] else 0.0
            if chance < _WALK:
                walked[i] = True
                position = walk(flock, i, rng)
            elif _FLY <= chance < _RETURN:
                walked[i] = False
                flock[i], costs[i] = best[i], best_costs[i]
                continue
            else:
                walked[i] = False
                position = fly(rng) if chance < _FLY else flock[i - 1 - int(draw() * (birds - 1))]
            flock[i] = position
            costs[i] = value = cost(position)
            if value <= best_costs[i]:
                best[i], best_costs[i] = position, value
    winner = min(range(birds), key=best_costs.__getitem__)
    return best[winner], best_costs[winner]
