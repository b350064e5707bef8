"""S_min and S_max: each outcome without the layer's own highest and lowest degree nodes."""

from collections.abc import Sequence

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core.multiplex.layer import Layer
from multirank_core.removal.measures import Measure, by_layer, sources_of
from multirank_core.removal.measures.kinds import Seeded
from multirank_core.removal.selection import removal_order, survivors
from multirank_core.removal.transmission import Draws


def bound_sizes(
    measures: Sequence[Measure],
    layers: Sequence[Layer],
    tie_order: Ints,
    budget: float,
    draws: Draws,
    costs: Floats | None = None,
) -> Floats:
    """(2, L). With `costs`, the budget is a total. Hubs as seeds give S_max, not S_min."""
    sizes, sources = [], sources_of(measures)
    for measure in measures:
        scores = measure.hub_scores(layers)
        ranks = np.array([scores, -scores] if isinstance(measure, Seeded) else [-scores, scores])
        ranks[:, sources] = scores.max() + 1
        if costs is None:
            present = survivors(ranks, np.eye(2, dtype=np.int64), tie_order, int(budget))
        else:
            present = np.full(len(costs), 3, np.int32)
            for bit, own in enumerate(ranks):
                present[affordable(removal_order(own, tie_order), costs, budget)] -= 1 << bit
        sizes.append(measure.among(layers, present, 2, draws))
    return by_layer(measures, sizes)


def affordable(order: Ints, costs: Floats, budget: float) -> Ints:
    """The nodes bought by going down `order` and passing over those that no longer fit."""
    bought, left = [order[:0]], budget * (1 + 1e-12)
    while len(order := order[costs[order] <= left]):
        spent = np.cumsum(costs[order])
        count = np.searchsorted(spent, left, side="right")
        bought.append(order[:count])
        order, left = order[count:], left - spent[count - 1]
    return np.concatenate(bought)
