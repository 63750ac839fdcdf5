"""Common partners and articulation points. Nodes are indices, and edges an array of two columns.

J. Hopcroft and R. Tarjan (1973). Algorithm 447: efficient algorithms for graph manipulation.
Communications of the ACM 16(6), 372–378. doi:10.1145/362248.362272
"""

import numpy as np

from tanglebow.analysis.kernel import Out, call
from tanglebow.core.arrays import Numbers


def common_partners(size: int, edges: Numbers) -> Numbers:
    """For each edge, the number of nodes that are tied to both its ends."""
    common = np.zeros(len(edges), np.int32)
    call("common_partners", size, edges, len(edges), Out(common))
    return common


def parts_without(size: int, edges: Numbers, root: int) -> tuple[Numbers, Numbers]:
    """For each node, the sizes of the two largest parts that are left of the root's component
    without it. Both are 0 for a node of another component.
    """
    largest, second = np.zeros(size, np.int32), np.zeros(size, np.int32)
    call("parts_without", size, edges, len(edges), root, Out(largest), Out(second))
    return largest, second
