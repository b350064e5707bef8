"""Ruin and recreate (Schrimpf et al. 2000): remove a patch of nodes, then return the least needed.

A good cut is often a lump of several nodes, none of which helps alone. Single steps seldom climb
to such a lump, but it survives whole when a patch around it is removed and then pared down.
"""

from typing import NamedTuple

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.kernels import inner, kernel, outlined
from multirank_core.plans.evaluators.forest import Forest, apply_change, price_change, rebuild
from multirank_core.plans.searches.annealing.walk import Nodes


class Rounds(NamedTuple):
    """An entry for each round."""

    patch_sizes: Ints
    returning: Ints  # removed nodes that first come back
    allowed: Floats  # the factor by which the energy may rise
    draws: Floats  # (round, draw)


@inner
def _harm(forest: Forest, nodes: Nodes, slopes: Floats, node: int) -> float:
    """Of its return, for each unit of cost that this saves."""
    harm = 0.0
    for version in range(len(slopes)):
        harm += slopes[version] * price_change(forest, version, node, False)
    return float(harm / (nodes.costs[node] + 1e-9))


@outlined
def _pare_down(forest: Forest, nodes: Nodes, slopes: Floats, budget: float, draw: float) -> None:
    """Return the least harmful nodes until the set is within the budget, or none can return.

    A node's harm mostly grows as others return, so only the least is worked out again. The loop
    ends because each pass either returns a node or brings one harm up to date, and a node whose
    harm is up to date returns when it is next looked at.
    """
    rebuild(forest, nodes.removed)
    spent = (nodes.costs * nodes.removed).sum()
    rounding = 1e-9 * spent  # more than the running total below can be off by
    waiting = np.flatnonzero(nodes.removed & nodes.movable)
    waiting = np.roll(waiting, int(draw * len(waiting)))  # breaks ties
    harms = np.array([_harm(forest, nodes, slopes, int(node)) for node in waiting])
    while len(waiting) and spent > budget * (1 + 1e-12):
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
        if spent <= budget + rounding:
            spent = (nodes.costs * nodes.removed).sum()


@kernel
def rebuild_patches(
    forest: Forest, nodes: Nodes, slopes: Floats, budget: float, rounds: Rounds
) -> float:
    """Lowers the sum of `slopes` times the versions' sums. `nodes` end as the best that was met."""
    removed, n = nodes.removed, len(nodes.removed)
    _pare_down(forest, nodes, slopes, budget, 0.0)
    current, best = removed.copy(), removed.copy()
    energy = least = (slopes * forest.sums).sum()
    for turn in range(len(rounds.allowed)):
        draws = rounds.draws[turn]
        graph, walked = int(draws[0] * len(forest.starts)), (len(draws) - 4) // 2
        centre = int(draws[1] * n)
        for returning in (True, False):  # each is a random walk, which favours hubs
            node, left = centre, rounds.returning[turn] if returning else rounds.patch_sizes[turn]
            for draw in draws[4 : 4 + walked] if returning else draws[4 + walked :]:
                if left and nodes.movable[node] and removed[node] == returning == current[node]:
                    removed[node], left = not returning, left - 1
                if not left:
                    break
                first = forest.starts[graph, node]
                degree = forest.starts[graph, node + 1] - first
                node = (
                    int(forest.neighbours[int(first + draw * degree)]) if degree else int(draw * n)
                )
            if draws[2] < 0.5:  # the cut moves elsewhere
                centre = int(2 * draws[2] * n)
        _pare_down(forest, nodes, slopes, budget, draws[3])
        now = (slopes * forest.sums).sum()
        if now <= energy * rounds.allowed[turn]:
            current[:], energy = removed, now
        if now < least:
            best[:], least = removed, now
        removed[:] = current
    removed[:] = best
    return float(least)
