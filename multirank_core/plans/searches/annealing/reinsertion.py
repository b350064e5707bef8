"""Improving an order of removal by building stretches of it again, backwards.

This is the greedy reinsertion of Braunstein, Dall'Asta, Semerjian and Zdeborová (2016).
"""

import math
from typing import NamedTuple

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.kernels import inner, kernel
from multirank_core.plans.evaluators.forest import LARGEST, Forest, apply_change, price_change


class Curve(NamedTuple):
    """An order, and the weighted outcome after each number of its removals."""

    order: Ints
    levels: Floats


class Weighing(NamedTuple):
    """By version, but for the nodes' costs."""

    weights: Floats  # negative for a kept layer
    by_largest: Flags
    costs: Floats


@inner
def _level(forest: Forest, weighing: Weighing) -> float:
    level = 0.0
    for version in range(len(forest.sums)):
        by_largest = weighing.by_largest[version]
        size = forest.totals[version, LARGEST] if by_largest else forest.sums[version]
        level += weighing.weights[version] * size
    return level


@kernel
def reinsert(
    forest: Forest, weighing: Weighing, best: Curve, trial: Curve, cuts: Ints, draws: Floats
) -> None:
    """Bring back the nodes between each two of the falling `cuts`, the least harmful first.

    Each place goes to the best of as many of the stretch's nodes as `draws` has columns. With no
    columns, the order stays and its levels are measured. The forest must start without the
    nodes before the first cut. A stretch ends on the same nodes whatever its order, so each is
    kept or dropped on its own area, and the area of `best` never rises.
    """
    order, tries = trial.order, draws.shape[1]
    for stretch in range(len(cuts) - 1):
        high, low = cuts[stretch], cuts[stretch + 1]
        for place in range(low, high):
            order[place] = best.order[place]
        gain = 0.0
        for place in range(high - 1, low - 1, -1):
            trial.levels[place + 1] = _level(forest, weighing)
            least, chosen, waiting = math.inf, place, place + 1 - low
            n_tries = min(tries, waiting) if waiting > 1 else 0
            for attempt in range(n_tries + 1):
                if attempt == n_tries:  # priced last, so that it can be applied
                    at = chosen
                elif n_tries == waiting or attempt == 0:
                    at = place - attempt
                else:
                    at = low + int(draws[place % len(draws), attempt] * waiting)
                harm = 0.0
                for version in range(len(forest.sums)):
                    grown = price_change(forest, version, order[at], False)
                    if weighing.by_largest[version]:  # sums of powers, in nodes
                        before = max(forest.sums[version], 0.0)
                        grown /= 1 + math.sqrt(before * math.sqrt(before))
                    harm += weighing.weights[version] * grown
                harm /= weighing.costs[order[at]] + 1e-9
                if harm < least:
                    least, chosen = (harm, at) if attempt < n_tries else (least, chosen)
            order[place], order[chosen] = order[chosen], order[place]
            for version in range(len(forest.sums)):
                apply_change(forest, version, order[place], False)
            gain += weighing.costs[best.order[place]] * best.levels[place + 1]
            gain -= weighing.costs[order[place]] * trial.levels[place + 1]
        if gain >= 0 or tries == 0:
            for place in range(low, high):
                best.order[place], best.levels[place + 1] = order[place], trial.levels[place + 1]
