"""Improving an order of removal by building stretches of it again, backwards.

This is the greedy reinsertion of Braunstein, Dall'Asta, Semerjian and Zdeborová (2016).
"""

import math
from typing import NamedTuple

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.kernels import inner, kernel
from multirank_core.removal.components.forest import apply_change, price_change
from multirank_core.removal.components.forest_state import LARGEST, Forest
from multirank_core.removal.tolerances import NEVER_ZERO


class Curve(NamedTuple):
    """An order, and the weighted outcome after each number of its removals."""

    order: Ints
    levels: Floats


class AreaWeights(NamedTuple):
    """How the area under a curve is formed."""

    heights: Floats  # by version, the weight of its outcome; negative for a kept layer
    by_largest: Flags  # by version
    widths: Floats  # by node, its cost


@inner
def _level(forest: Forest, weights: AreaWeights) -> float:
    level = 0.0
    for version in range(len(forest.sums)):
        by_largest = weights.by_largest[version]
        size = forest.totals[version, LARGEST] if by_largest else forest.sums[version]
        level += weights.heights[version] * size
    return level


@inner
def _price_return(forest: Forest, weights: AreaWeights, node: int) -> float:
    """Return about what the node's return adds to the level, for each unit of its cost."""
    harm = 0.0
    for version in range(len(forest.sums)):
        growth = price_change(forest, version, node, False)
        if weights.by_largest[version]:
            # The sum is of fourth powers, so dividing by a cube brings the growth back to nodes.
            before = max(forest.sums[version], 0.0)
            growth /= 1 + math.sqrt(before * math.sqrt(before))
        harm += weights.heights[version] * growth
    return float(harm / (weights.widths[node] + NEVER_ZERO))


@inner
def _least_harmful(
    forest: Forest, weights: AreaWeights, order: Ints, low: int, last: int, draws: Floats
) -> int:
    """Return the place, from `low` to `last`, of the node that should return next.

    One node is tried for each draw: all that are waiting, or else the last and some at random.
    """
    n_waiting = last + 1 - low
    least, best = math.inf, last
    if n_waiting == 1:
        return best
    for attempt in range(min(len(draws), n_waiting)):
        if n_waiting <= len(draws) or attempt == 0:
            place = last - attempt
        else:
            place = low + int(draws[attempt] * n_waiting)
        harm = _price_return(forest, weights, order[place])
        if harm < least:
            least, best = harm, place
    return best


@kernel
def reinsert(
    forest: Forest, weights: AreaWeights, best: Curve, trial: Curve, cuts: Ints, draws: Floats
) -> None:
    """Bring back the nodes between each two of the falling `cuts`, the least harmful first.

    Each place goes to the best of as many of the stretch's nodes as `draws` has columns. With no
    columns, the order stays and its levels are measured. The forest must start without the
    nodes before the first cut. A stretch ends on the same nodes whatever its order, so each is
    kept or dropped on its own area, and the area of `best` never rises.
    """
    order, only_measuring = trial.order, draws.shape[1] == 0
    for stretch in range(len(cuts) - 1):
        high, low = cuts[stretch], cuts[stretch + 1]
        for place in range(low, high):
            order[place] = best.order[place]
        area_saved = 0.0
        for place in range(high - 1, low - 1, -1):
            trial.levels[place + 1] = _level(forest, weights)
            chosen = _least_harmful(forest, weights, order, low, place, draws[place % len(draws)])
            order[place], order[chosen] = order[chosen], order[place]
            for version in range(len(forest.sums)):
                price_change(forest, version, order[place], False)
                apply_change(forest, version, order[place], False)
            area_saved += weights.widths[best.order[place]] * best.levels[place + 1]
            area_saved -= weights.widths[order[place]] * trial.levels[place + 1]
        if area_saved >= 0 or only_measuring:
            for place in range(low, high):
                best.order[place], best.levels[place + 1] = order[place], trial.levels[place + 1]
