"""How far a spread gets if nothing is done, and how strong it must be to get a given way."""

from collections.abc import Callable

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core.removal import sample_sizes
from multirank_core.removal.components.snapshots import sum_for_sets
from multirank_core.removal.spreading.any_first_case import mean_reach
from multirank_core.removal.spreading.transmission import Contacts, Draws
from multirank_core.removal.tolerances import CALIBRATED_SHARE

# A strength is the logarithm of a factor on all hazards.
_WEAKEST, _STRONGEST = -30.0, 14.0
_HALVINGS, _MOST_CORRECTIONS = 13, 10
_NUDGE = 0.15  # of the strength, either way, to measure a slope


def outbreak_worth(sizes: Floats, n_nodes: int) -> Floats:
    """Return what components of these sizes add to the mean outbreak from a random node.

    The first case falls in a component with the chance size / N, and then reaches all of it. That
    is an epidemic's final size as bond percolation (Newman, Phys. Rev. E 66, 016128, 2002).
    """
    return sizes**2 / n_nodes


def mean_size(contacts: Contacts, sources: Ints, draws: Draws) -> float:
    """Return the expected number of nodes reached, if no node is removed."""
    if len(sources):
        n_reached = n_cascades = 0
        for part in draws.cascades(contacts, sources, with_arcs=False):
            n_reached += len(part.nodes)
            n_cascades += part.n_cascades
        return n_reached / n_cascades
    n_nodes = contacts.n_nodes
    everyone = np.ones(n_nodes, np.int32)
    if contacts.directed:
        return float(mean_reach(contacts, everyone, 1, np.ones(n_nodes), draws)[0])
    worths = outbreak_worth(np.arange(n_nodes + 1.0), n_nodes)
    sizes = [sum_for_sets(edges, everyone, 1, worths) for edges in draws.transmitting(contacts)]
    return float(np.mean(sizes))


def strength_for(size: float, contacts_at: Callable[[float], Contacts], sources: Ints) -> float:
    """Return the strength at which a spread comes as near to this mean size as it can.

    Rough simulations find it by bisection, and full ones correct that. The seed is fixed, so that
    the same data always imply the same chance.
    """

    def excess(strength: float, divisor: int = sample_sizes.BISECTION_DIVISOR) -> float:
        return mean_size(contacts_at(strength), sources, Draws(0, (divisor,), divisor)) - size

    low, high = _WEAKEST, _STRONGEST
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        if excess(middle) < 0:
            low = middle
        else:
            high = middle
    slope = (excess(high + _NUDGE) - excess(high - _NUDGE)) / (2 * _NUDGE)
    if slope > 0:  # a step of Newton's method
        high -= float(np.clip(excess(high, 1) / slope, -3 * _NUDGE, 3 * _NUDGE))
    return _corrected(high, lambda strength: excess(strength, 1), CALIBRATED_SHARE * size)


def _corrected(strength: float, excess: Callable[[float], float], tolerance: float) -> float:
    """Return a strength whose excess is within the tolerance, or else the best that was tried.

    Steps double until the root is bracketed. Then each try interpolates between the two ends.
    """
    tried = {strength: excess(strength)}
    step = _NUDGE
    while abs(tried[strength]) > tolerance and len(tried) <= _MOST_CORRECTIONS:
        too_weak = [each for each in tried if tried[each] < 0]
        too_strong = [each for each in tried if tried[each] > 0]
        if too_weak and too_strong:
            low, high = max(too_weak), min(too_strong)
            way = tried[low] / (tried[low] - tried[high])
            strength = low + float(np.clip(way, 0.1, 0.9)) * (high - low)
        else:
            strength += step if too_weak else -step
            step *= 2
        if strength in tried:  # the ends have met
            break
        tried[strength] = excess(strength)
    return min(tried, key=lambda each: abs(tried[each]))
