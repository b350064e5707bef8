"""S_min and S_max: each outcome without the layer's own highest and lowest degree nodes."""

from collections.abc import Sequence

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core.multiplex.layer import Layer
from multirank_core.removal.layer_values import by_layer, sources_of
from multirank_core.removal.measures.contract import Measure
from multirank_core.removal.selection import affordable, removal_order, survivors
from multirank_core.removal.spreading.transmission import Draws


def bound_sizes(
    measures: Sequence[Measure],
    layers: Sequence[Layer],
    tie_order: Ints,
    budget: float,
    draws: Draws,
    costs: Floats | None = None,
) -> Floats:
    """Return S_min and S_max by layer, as a (2, L) array. With `costs`, the budget is a total."""
    sizes, sources = [], sources_of(measures)
    for measure in measures:
        scores = measure.hub_scores(layers)
        hubs_first, leaves_first = -scores, scores
        # Each row is a key to sort by, and the node with the lowest key is chosen first.
        if measure.starts_at_chosen:  # hubs as seeds give the most, and not the least
            ranks = np.array([leaves_first, hubs_first])
        else:
            ranks = np.array([hubs_first, leaves_first])
        ranks[:, sources] = scores.max() + 1  # known first cases cannot be chosen
        present = _left_by_each(ranks, tie_order, budget, costs)
        sizes.append(measure.value_for_sets(layers, present, len(ranks), draws))
    return by_layer(measures, sizes)


def _left_by_each(ranks: Ints, tie_order: Ints, budget: float, costs: Floats | None) -> Ints:
    """Return, as two bits by node, whom the budget leaves under each of two rankings."""
    if costs is None:
        return survivors(ranks, np.eye(2, dtype=np.int64), tie_order, int(budget))
    present = np.full(len(costs), 0b11, np.int32)
    for bit, ranking in enumerate(ranks):
        present[affordable(removal_order(ranking, tie_order), costs, budget)] -= 1 << bit
    return present
