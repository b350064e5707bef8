"""Ruin and recreate (Schrimpf et al. 2000): remove a patch of nodes, then return the least needed.

A good cut is often a lump of several nodes, none of which helps alone. Single steps seldom climb
to such a lump, but it survives whole when a patch around it is removed and then pared down.
"""

from typing import NamedTuple

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.kernels import inner, kernel, outlined
from multirank_core.plans.searches.annealing.walk import Nodes
from multirank_core.removal.components.forest import apply_change, price_change, rebuild
from multirank_core.removal.components.forest_state import Forest
from multirank_core.removal.tolerances import FINE_ROUNDING, NEVER_ZERO, ROUNDING

ROUNDS = 80
_LARGEST_PATCH, _MOST_RETURNING = 10, 3
_WALK_LENGTH = 3 * _LARGEST_PATCH
_HOT, _COLD = 0.03, 0.006  # temperatures, as shares of the energy


class Rounds(NamedTuple):
    """The randomness of each round. A draw is uniform from 0 to 1."""

    n_leaving: Ints  # the size of the patch
    n_returning: Ints  # removed nodes that first come back
    allowed_rise: Floats  # the factor by which the energy may rise
    graph_draws: Floats
    centre_draws: Floats
    jump_draws: Floats  # below a half, the patch is made somewhere else than the nodes return
    tie_draws: Floats
    returning_walks: Floats  # (round, step)
    leaving_walks: Floats


def random_rounds(rng: np.random.Generator) -> Rounds:
    """Draw the rounds of one call of `rebuild_patches`, which cool as they go."""
    n_leaving = (2 * (_LARGEST_PATCH / 2) ** rng.random(ROUNDS)).astype(np.int64)
    n_returning = np.minimum(rng.integers(_MOST_RETURNING + 1, size=ROUNDS), n_leaving)
    allowed_rise = np.exp(np.linspace(_HOT, _COLD, ROUNDS) * rng.exponential(size=ROUNDS))
    draws = rng.random((ROUNDS, 4 + 2 * _WALK_LENGTH))
    return Rounds(
        n_leaving=n_leaving,
        n_returning=n_returning,
        allowed_rise=allowed_rise,
        graph_draws=draws[:, 0],
        centre_draws=draws[:, 1],
        jump_draws=draws[:, 2],
        tie_draws=draws[:, 3],
        returning_walks=draws[:, 4 : 4 + _WALK_LENGTH],
        leaving_walks=draws[:, 4 + _WALK_LENGTH :],
    )


@inner
def _harm(forest: Forest, nodes: Nodes, slopes: Floats, node: int) -> float:
    """Return what the node's return adds to the energy, for each unit of cost that it saves."""
    harm = 0.0
    for version in range(len(slopes)):
        harm += slopes[version] * price_change(forest, version, node, False)
    return float(harm / (nodes.costs[node] + NEVER_ZERO))


@outlined
def _pare_down(forest: Forest, nodes: Nodes, slopes: Floats, budget: float, draw: float) -> None:
    """Return the least harmful nodes until the set is within the budget, or none can return.

    A node's harm mostly grows as others return, so only the least is worked out again. The loop
    ends because each pass either returns a node or brings one harm up to date, and a node whose
    harm is up to date returns when it is next looked at.
    """
    rebuild(forest, nodes.removed)
    spent = (nodes.costs * nodes.removed).sum()
    drift = ROUNDING * spent  # more than the running total below can be off by
    waiting = np.flatnonzero(nodes.removed & nodes.movable)
    waiting = np.roll(waiting, int(draw * len(waiting)))  # breaks ties
    harms = np.array([_harm(forest, nodes, slopes, int(node)) for node in waiting])
    while len(waiting) and spent > budget * (1 + FINE_ROUNDING):
        at = harms.argmin()
        node, hoped = waiting[at], harms[at]
        if not nodes.removed[node]:  # the least harm is infinite, so no node is left to return
            break
        harms[at] = _harm(forest, nodes, slopes, node)
        if harms[at] > hoped:
            continue
        for version in range(len(slopes)):
            apply_change(forest, version, node, False)
        nodes.removed[node], harms[at] = False, np.inf
        spent -= nodes.costs[node]
        if spent <= budget + drift:
            spent = (nodes.costs * nodes.removed).sum()


@inner
def _flip_along_walk(
    forest: Forest,
    graph: int,
    nodes: Nodes,
    current: Flags,
    node: int,
    count: int,
    draws: Floats,
    returning: bool,
) -> None:
    """Let up to `count` nodes return, or leave, along a random walk, which favours hubs.

    A node that already differs from the `current` set is not flipped back.
    """
    removed = nodes.removed
    for draw in draws:
        if not count:
            break
        if nodes.movable[node] and removed[node] == current[node] == returning:
            removed[node] = not returning
            count -= 1
        first = forest.starts[graph, node]
        degree = forest.starts[graph, node + 1] - first
        if degree:
            node = int(forest.neighbours[int(first + draw * degree)])
        else:
            node = int(draw * len(removed))


@kernel
def rebuild_patches(
    forest: Forest, nodes: Nodes, slopes: Floats, budget: float, rounds: Rounds
) -> float:
    """Lower the energy, which is `slopes` times the versions' sums, and return the least met.

    `nodes.removed` ends as the set that had it.
    """
    removed, n_nodes = nodes.removed, len(nodes.removed)
    _pare_down(forest, nodes, slopes, budget, 0.0)
    current, best = removed.copy(), removed.copy()
    energy = least = (slopes * forest.sums).sum()
    for turn in range(len(rounds.allowed_rise)):
        # Ruin: open the cut at one place, and remove a patch there or elsewhere.
        graph = int(rounds.graph_draws[turn] * len(forest.starts))
        centre = int(rounds.centre_draws[turn] * n_nodes)
        count, draws = rounds.n_returning[turn], rounds.returning_walks[turn]
        _flip_along_walk(forest, graph, nodes, current, centre, count, draws, True)
        if rounds.jump_draws[turn] < 0.5:
            centre = int(2 * rounds.jump_draws[turn] * n_nodes)
        count, draws = rounds.n_leaving[turn], rounds.leaving_walks[turn]
        _flip_along_walk(forest, graph, nodes, current, centre, count, draws, False)

        # Recreate, and keep the result unless it is much worse.
        _pare_down(forest, nodes, slopes, budget, rounds.tie_draws[turn])
        new_energy = (slopes * forest.sums).sum()
        if new_energy <= energy * rounds.allowed_rise[turn]:
            current[:], energy = removed, new_energy
        if new_energy < least:
            best[:], least = removed, new_energy
        removed[:] = current
    removed[:] = best
    return float(least)
