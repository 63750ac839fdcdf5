"""Seeded layouts of a graph in the unit square. Nodes are numbers, and edges two columns."""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, shortest_path
from scipy.spatial import KDTree

Points = NDArray[np.float64]
Edges = NDArray[np.intp]

_PIVOTS = 50


def mds(size: int, edges: Edges, seed: int) -> Points:
    """Classical scaling of the steps from each node to some pivots. Steps are defined only within
    a connected part, so the largest is scaled and the others are set around it.
    """
    part = connected_components(adjacency(size, edges), directed=False)[1]
    main = part == np.bincount(part).argmax()
    pivots = np.random.default_rng(abs(seed)).permutation(np.flatnonzero(main))[:_PIVOTS]
    squares = _steps(size, edges, pivots).T[main] ** 2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1)[:, None] + squares.mean()
    inner = np.array([(centred * column[:, None]).sum(axis=0) for column in centred.T])
    axes, _ = leading_axes(inner, np.random.default_rng(abs(seed)))
    scaled = (centred[:, :, None] * axes).sum(axis=1)
    points = np.zeros((size, 2))
    points[main] = (fitted(scaled) - 0.5) * 1.4
    others = np.flatnonzero(~main)[np.argsort(part[~main], kind="stable")]
    points[others] = on_circle(np.linspace(0, 1, len(others), endpoint=False))
    return spread(fitted(points).round(4), seed)


def force(start: Points, edges: Edges, seed: int) -> Points:
    """Fruchterman and Reingold's springs, with a pull to the middle that keeps loose parts near."""
    size, points = len(start), start - 0.5
    a, b = edges.T
    # In a dense graph the springs are weakened, or it would shrink to a dot.
    stiffness = np.sqrt(size) / max(len(edges) / size / 2, 1)
    rounds = _rounds(size)
    for done in range(rounds):
        along = points[b] - points[a]
        pull = along * np.sqrt((along**2).sum(axis=1))[:, None] * stiffness
        push = repulsion(points) / size - 1.5 * points + sums(a, pull, size) - sums(b, pull, size)
        points += capped(push, 0.12 * (1 - done / rounds) ** 2 + 0.002)
    return spread(fitted(points), seed)


def radial(angles_from: Points, edges: Edges, seed: int) -> Points:
    """The best-connected node in the middle, and a ring for each step away from it."""
    size = len(angles_from)
    hub = np.bincount(edges.ravel(), minlength=size).argmax()
    ring = np.unique(_steps(size, edges, np.array([hub]))[0], return_inverse=True)[1]
    x, y = (angles_from - angles_from[hub]).T
    points = np.zeros((size, 2))
    for number in range(1, ring.max() + 1):
        own = np.flatnonzero(ring == number)
        own = own[np.argsort(np.arctan2(y[own], x[own]).round(6), kind="stable")]
        turn = (np.arange(len(own)) + 0.5) / len(own) - 0.25
        # Rings with many nodes get more room than those with a few.
        reach = 0.3 * number / ring.max() + 0.7 * (ring <= number).mean() ** 0.5
        points[own] = on_circle(turn) * reach / 2
    return spread(points + 0.5, seed)


def anchored(size: int, anchors: Points, bonds: Edges, seed: int) -> Points:
    """Nodes on springs to fixed `anchors`, as (node, anchor) `bonds` say. They push each other
    away, and those without a bond line up along the bottom.
    """
    counts = np.bincount(bonds[:, 0], minlength=size)
    bound = counts > 0
    targets = sums(bonds[:, 0], anchors[bonds[:, 1]], size)[bound] / counts[bound, None]
    own = targets + np.random.default_rng(abs(seed)).normal(0, 0.02, targets.shape)
    rounds = _rounds(size) // 2
    for done in range(rounds):
        push = repulsion(own) * 0.045 / max(len(own), 1) + targets - own
        own += capped(push, 0.04 * (1 - done / rounds) + 0.001)
    points = np.ones((size, 2))
    points[bound] = own.clip(0, 0.97)
    points[~bound, 0] = (np.arange((~bound).sum()) + 0.5) / max((~bound).sum(), 1)
    return spread(points, seed)


def leading_axes(matrix: Points, rng: np.random.Generator) -> tuple[Points, Points]:
    """Two eigenvectors of a symmetric matrix, as columns, and their values. By power iteration,
    since among equal values a solver's choice would depend on the processor.
    """
    axes, values = [], []
    for _ in range(2):
        axis, value = rng.uniform(-1, 1, len(matrix)), 0.0
        for _ in range(80):
            axis = (matrix * axis).sum(axis=1)
            value = np.sqrt((axis * axis).sum())
            axis /= value + 1e-12
        axes.append(axis)
        values.append(value)
        matrix = matrix - value * axis[:, None] * axis
    return np.stack(axes, axis=1), np.array(values)


def on_circle(turns: NDArray[np.float64]) -> Points:
    """Unit vectors, from the top and clockwise. Rounded, since sines differ in their last bit."""
    return np.stack([np.sin(2 * np.pi * turns), -np.cos(2 * np.pi * turns)], axis=1).round(6)


def fitted(points: Points) -> Points:
    """Scaled into the unit square, in proportion."""
    low, high = points.min(axis=0), points.max(axis=0)
    scaled: Points = (points - (low + high) / 2) / max((high - low).max(), 1e-9) + 0.5
    return scaled


def spread(points: Points, seed: int) -> Points:
    """Nudge apart the points that would hide each other."""
    size = len(points)
    room = min(0.028, 0.35 / size**0.5)
    points = points + np.random.default_rng(abs(seed)).normal(0, room / 20, points.shape)
    for _ in range(25):
        points += capped(crowding(points, room, room), room)
    return fitted(points) if points.min() < -0.02 or points.max() > 1.02 else points.clip(0, 1)


def crowding(points: Points, room: float, wanted: float) -> Points:
    """The moves that would set each two points closer than `room` at the distance `wanted`."""
    close = KDTree(points).query_pairs(room, output_type="ndarray")
    a, b = close[np.lexsort(close.T)].T
    apart = points[a] - points[b]
    gap = np.sqrt((apart**2).sum(axis=1))[:, None] + 1e-9
    push = apart / gap * (wanted - gap) / 2
    return sums(a, push, len(points)) - sums(b, push, len(points))


def _rounds(size: int) -> int:
    return int(np.clip(2e8 / size**2, 50, 200))


def adjacency(size: int, edges: Edges) -> csr_array[np.float64]:
    return csr_array((np.ones(len(edges)), (edges[:, 0], edges[:, 1])), shape=(size, size))


def _steps(size: int, edges: Edges, sources: NDArray[np.intp]) -> Points:
    """What cannot be reached counts as one step beyond the farthest that can."""
    steps = shortest_path(adjacency(size, edges), directed=False, unweighted=True, indices=sources)
    return np.where(np.isinf(steps), steps[np.isfinite(steps)].max() + 1, steps)


def repulsion(points: Points) -> Points:
    """1 / distance from every other point. No BLAS, whose sums depend on its number of threads."""
    x, y = points.T.astype(np.float32)
    push = np.empty(points.shape)
    for at in range(0, len(points), 64):  # In strips that fit the processor's cache.
        dx, dy = x[at : at + 64, None] - x, y[at : at + 64, None] - y
        square = dx * dx + dy * dy + np.float32(1e-6)
        push[at : at + 64] = np.c_[(dx / square).sum(axis=1), (dy / square).sum(axis=1)]
    return push


def sums(at: NDArray[np.intp], values: Points, size: int) -> Points:
    return np.stack(
        [np.bincount(at, values[:, axis], size) for axis in (0, 1)], axis=1, dtype=float
    )


def capped(moves: Points, most: float) -> Points:
    length = np.sqrt((moves**2).sum(axis=1))[:, None]
    shortened: Points = moves * (most / np.maximum(length, most))
    return shortened
