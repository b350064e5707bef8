"""How far a spread gets if nothing is done, and how strong it must be to get a given way."""

from collections.abc import Callable

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core.removal import sample_sizes
from multirank_core.removal.components.snapshots import sum_for_sets
from multirank_core.removal.spreading.transmission import Contacts, Draws

# A strength is the logarithm of a factor on all hazards.
_WEAKEST, _STRONGEST = -30.0, 14.0
_HALVINGS = 13
_NUDGE = 0.15  # of the strength, either way, to measure a slope


def outbreak_worth(sizes: Floats, n_nodes: int) -> Floats:
    """Return what components of these sizes add to the mean outbreak from a random node.

    The first case falls in a component with the chance size / N, and then reaches all of it. That
    is an epidemic's final size as bond percolation (Newman, Phys. Rev. E 66, 016128, 2002).
    """
    return sizes**2 / n_nodes


def mean_size(contacts: Contacts, sources: Ints, draws: Draws) -> float:
    """Return the expected number of nodes reached, if no node is removed."""
    if contacts.directed or len(sources):
        n_reached = n_cascades = 0
        for part in draws.cascades(contacts, sources, with_arcs=False):
            n_reached += len(part.nodes)
            n_cascades += part.n_cascades
        return n_reached / n_cascades
    n_nodes = contacts.n_nodes
    everyone = np.ones(n_nodes, np.int32)
    worths = outbreak_worth(np.arange(n_nodes + 1.0), n_nodes)
    sizes = [sum_for_sets(edges, everyone, 1, worths) for edges in draws.transmitting(contacts)]
    return float(np.mean(sizes))


def strength_for(size: float, contacts_at: Callable[[float], Contacts], sources: Ints) -> float:
    """Return the strength at which a spread comes as near to this mean size as it can.

    Rough simulations find it by bisection, and one full simulation corrects it by a step of
    Newton's method. The seed is fixed, so that the same data always imply the same chance.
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
    if slope <= 0:
        return high
    return high - float(np.clip(excess(high, 1) / slope, -3 * _NUDGE, 3 * _NUDGE))
