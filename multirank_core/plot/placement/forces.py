"""The layout of one connected component.

Shortest paths give the overall shape. Forces then refine it, as in Fruchterman and Reingold (Softw.
Pract. Exp. 21, 1129, 1991): an edge pulls with the square of its length, and all nodes push each
other away. Hubs push the hardest, as in ForceAtlas2 (Jacomy, Venturini, Heymann and Bastian, PLoS
ONE 9, e98679, 2014), which opens up a dense core.
"""

from typing import Any, NamedTuple

import numpy as np
from scipy import spatial
from scipy.sparse import csgraph

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.kernels import inner, kernel
from multirank_core._support.progress import checkpoint

_PIVOTS = 24
_STEPS = 240
_STEPS_PER_CHECKPOINT = 20
_PUSHES_PER_STEP = 16_000_000  # Past this, a sample of the nodes does the pushing in each step.
_LONGEST_MOVE = 0.15  # in the first step, as a share of the layout's radius
_BULK = 0.9  # the share of nodes that are no outliers
_SEPARATING_ROUNDS = 25
# Lengths in the finished layout, where a node has an area of about 1.
_LEAST_GAP = 0.62
_LEAST_EDGE = 1.0  # for the median edge
_MOST_GROWTH = 2.0


class _Springs(NamedTuple):
    """Each node's edges, as in a CSR matrix, and how hard the node pushes."""

    starts: Ints
    neighbours: Ints
    pulls: Floats
    masses: Floats


def lay_out_component(pulls: Any, rng: np.random.Generator) -> Any:
    """Return a point for each node, in a circle around 0 with an area of about 1 for each.

    `pulls` is a symmetric CSR matrix of a connected graph, with the strength of each edge's spring.
    """
    n_nodes = pulls.shape[0]
    if n_nodes == 2:
        return np.array([-0.5, 0.5]) * np.exp(2j * np.pi * rng.random())
    start = _shape_from_distances(pulls, rng)
    across, up = start.real.astype(np.float32), start.imag.astype(np.float32)
    springs = _Springs(
        starts=pulls.indptr.astype(np.int64),
        neighbours=pulls.indices.astype(np.int64),
        pulls=pulls.data,
        masses=1 + pulls.sum(axis=1),
    )
    n_pushers = min(n_nodes, _PUSHES_PER_STEP // n_nodes)
    move_limits = _LONGEST_MOVE * np.linspace(1, 0.1, _STEPS) ** 2
    for limits in np.split(move_limits, _STEPS // _STEPS_PER_CHECKPOINT):
        _relax(across, up, springs, rng.permutation(n_nodes), n_pushers, limits)
        checkpoint()
    points = _fit_in_circle(across.astype(float) + 1j * up)
    # A stringy graph fills little of its circle, and needs a larger one for its edges to show.
    sources, targets = pulls.nonzero()
    usual_length = np.median(np.abs(points[sources] - points[targets]))
    return _separate(points * np.clip(_LEAST_EDGE / usual_length, 1, _MOST_GROWTH))


def _shape_from_distances(pulls: Any, rng: np.random.Generator) -> Any:
    """Place the nodes so that their distances resemble those along edges, by pivot MDS.

    Brandes and Pich, Graph Drawing 2006, page 42.
    """
    n_nodes = pulls.shape[0]
    pivots = rng.permutation(n_nodes)[:_PIVOTS]
    squares = csgraph.dijkstra(pulls, indices=pivots, unweighted=True).T ** 2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1, keepdims=True) + squares.mean()
    axes, strengths, _ = np.linalg.svd(centred, full_matrices=False)
    across, up = (axes[:, :2] * np.sqrt(strengths[:2] / strengths[0] * n_nodes)).T
    # Nodes with the same distances to every pivot need a nudge, or no force could part them.
    nudges = rng.normal(scale=0.2 / np.sqrt(n_nodes), size=(2, n_nodes))
    return across + nudges[0] + 1j * (up + nudges[1])


def _fit_in_circle(points: Any) -> Any:
    """Centre and scale a layout, and draw in its outliers, which would squeeze all the rest."""
    points = points - points.mean()
    radii = np.abs(points)
    bulk = np.quantile(radii, _BULK)
    beyond = np.maximum(radii / bulk - 1, 0)
    drawn_in = np.minimum(radii / bulk, 1) + np.log1p(2 * beyond) / 2
    return np.exp(1j * np.angle(points)) * drawn_in * np.sqrt(_BULK * len(points) / np.pi)


def _separate(points: Any) -> Any:
    """Push apart the nodes that are too close to be seen, or clicked, one by one."""
    for _ in range(_SEPARATING_ROUNDS):
        tree = spatial.KDTree(np.column_stack([points.real, points.imag]))
        first, second = tree.query_pairs(0.95 * _LEAST_GAP, output_type="ndarray").T
        if not len(first):
            break
        gaps = points[first] - points[second]
        pushes = np.exp(1j * np.angle(gaps)) * (_LEAST_GAP - np.abs(gaps)) / 2
        np.add.at(points, first, pushes)
        np.add.at(points, second, -pushes)
        checkpoint()
    return points


@inner
def _normalise(across: Any, up: Any) -> None:
    """Centre the points on 0, and give them a mean square radius of 1."""
    middle_across = middle_up = spread = 0.0
    for node in range(len(across)):
        middle_across += across[node] / len(across)
        middle_up += up[node] / len(across)
    for node in range(len(across)):
        spread += ((across[node] - middle_across) ** 2 + (up[node] - middle_up) ** 2) / len(across)
    for node in range(len(across)):
        across[node] = (across[node] - middle_across) / np.sqrt(spread)
        up[node] = (up[node] - middle_up) / np.sqrt(spread)


@inner
def _add_pushes(across: Any, up: Any, source: int, mass: float, pushes: Any) -> None:
    """Add to each node a push away from `source`, which weakens as 1 / distance."""
    source_across, source_up, strength = across[source], up[source], np.float32(mass)
    push_across, push_up = pushes[0], pushes[1]
    softening = np.float32(1e-6)  # It makes a node's push on itself 0, and not 0 / 0.
    for node in range(len(across)):  # Nothing is summed along this loop, so it vectorises.
        gap_across, gap_up = across[node] - source_across, up[node] - source_up
        factor = strength / (gap_across * gap_across + gap_up * gap_up + softening)
        push_across[node] += factor * gap_across
        push_up[node] += factor * gap_up


@kernel
def _relax(
    across: Any, up: Any, springs: _Springs, turns: Ints, n_pushers: int, move_limits: Floats
) -> None:
    """Move the nodes along their forces, for one step for each limit on the length of a move.

    The nodes in `turns` take turns to push, `n_pushers` at a time. Their pushes are scaled to
    balance the springs as a whole, so that a step changes the layout's shape and hardly its size.
    """
    starts, neighbours, pulls, masses = springs
    n_nodes = len(masses)
    total_mass = masses.sum()
    pushes = np.empty((2, n_nodes), np.float32)
    tensions = np.empty((2, n_nodes))
    stiffnesses = np.empty(n_nodes)
    for step in range(len(move_limits)):
        _normalise(across, up)
        pushes[:] = 0
        pushing_mass = 0.0
        for turn in range(step * n_pushers, (step + 1) * n_pushers):
            source = turns[turn % n_nodes]
            _add_pushes(across, up, source, masses[source], pushes)
            pushing_mass += masses[source]

        tensions[:] = 0
        stiffnesses[:] = 0
        stretch = 0.0
        for node in range(n_nodes):
            for edge in range(starts[node], starts[node + 1]):
                gap_across = across[neighbours[edge]] - across[node]
                gap_up = up[neighbours[edge]] - up[node]
                length = np.sqrt(gap_across**2 + gap_up**2)
                tensions[0, node] += pulls[edge] * length * gap_across
                tensions[1, node] += pulls[edge] * length * gap_up
                stiffnesses[node] += 2 * pulls[edge] * length
                stretch += pulls[edge] * length**3

        # Growing the layout would cost the springs `stretch`, and gain the product of the masses.
        balance = stretch / (total_mass * pushing_mass)
        least_stiffness = stiffnesses.sum() / total_mass
        for node in range(n_nodes):
            # Force over stiffness is the way to where the node would rest if no other moved.
            stiffness = stiffnesses[node] + least_stiffness
            move_across = (tensions[0, node] + balance * masses[node] * pushes[0, node]) / stiffness
            move_up = (tensions[1, node] + balance * masses[node] * pushes[1, node]) / stiffness
            excess = max(1.0, np.sqrt(move_across**2 + move_up**2) / move_limits[step])
            across[node] += move_across / excess
            up[node] += move_up / excess
