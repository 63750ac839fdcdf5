"""Finds the groups of blocks that a solution ties into a ring, which no path can hold."""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, connected_components, maximum_flow

from tanglebow.analysis.order.budget import Budget
from tanglebow.analysis.order.problem import Problem

_SCALE = 100_000  # maximum_flow takes integers.
_ZERO = 1e-6
_WORK_PER_FLOW = 400


def rings(problem: Problem, values: NDArray[np.float64], budget: Budget) -> list[NDArray[np.bool_]]:
    """Groups of k blocks whose edges sum to more than k - 1, each as a mask over the blocks."""
    used = values > _ZERO
    a, b, x = problem.edges[0][used], problem.edges[1][used], values[used]

    def overfull(group: NDArray[np.bool_]) -> bool:
        return bool(x[group[a] & group[b]].sum() > group.sum() - 1 + 1e-3)

    count, part = _components(problem.size, a, b)
    too_many = np.bincount(part[a], x, count) > np.bincount(part) - 1 + 1e-3
    whole = x > 1 - _ZERO
    if too_many.any() or whole.all():
        return [part == number for number in np.flatnonzero(too_many)]

    # Close the path through the empty column: a ring is then a cut of less than 2. A chain of
    # whole edges can be shrunk to a point without losing the last such cut.
    empty, chain = _components(problem.size, a[whole], b[whole])
    free = (2 - np.bincount(a, x, problem.size) - np.bincount(b, x, problem.size)).clip(0)
    across = chain[a] != chain[b]
    ends = np.r_[chain[a][across], chain], np.r_[chain[b][across], np.full(problem.size, empty)]
    capacity = (np.r_[x[across], free] * _SCALE).round().astype(np.int32)
    graph = csr_array((capacity, ends), shape=(empty + 1, empty + 1))
    graph = csr_array(graph + graph.T)
    settled = np.bincount(chain, free) > 2 - _ZERO
    found = []
    for source in range(empty):
        if settled[source] or budget.exhausted():
            continue
        budget.spend(_WORK_PER_FLOW + graph.nnz / 4)
        flow = maximum_flow(graph, source, empty)
        if flow.flow_value < 1.99 * _SCALE:
            spare = csr_array(graph - flow.flow)
            spare.eliminate_zeros()
            reached = breadth_first_order(spare, source, return_predecessors=False)
            settled[reached] = True
            found.append(np.isin(chain, reached))
    return list(filter(overfull, found))


def _components(
    size: int, a: NDArray[np.intp], b: NDArray[np.intp]
) -> tuple[int, NDArray[np.int32]]:
    graph = csr_array((np.ones(len(a)), (a, b)), shape=(size, size))
    return connected_components(graph, directed=False)
