"""S_min and S_max: each outcome without the layer's own highest and lowest degree nodes."""

import functools
from collections.abc import Sequence

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core.multiplex.layer import Layer
from multirank_core.removal.measures import Measure, by_layer
from multirank_core.removal.selection import removal_order, survivors
from multirank_core.removal.transmission import Draws

_HUBS_THEN_LEAVES = np.array([[-1], [1]])


def bound_sizes(
    measures: Sequence[Measure],
    layers: Sequence[Layer],
    tie_order: Ints,
    budget: float,
    draws: Draws,
    costs: Floats | None = None,
) -> Floats:
    """(2, L). Layers that fail together add their degrees. With `costs`, the budget is a total."""
    sizes = []
    for measure in measures:
        degrees = functools.reduce(np.add, (layers[row].degrees() for row in measure.rows))
        if costs is None:
            present = survivors(degrees[None], _HUBS_THEN_LEAVES, tie_order, int(budget))
        else:
            present = np.full(len(costs), 3, np.int32)
            for bit, signed in enumerate((-degrees, degrees)):
                present[affordable(removal_order(signed, tie_order), costs, budget)] -= 1 << bit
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
