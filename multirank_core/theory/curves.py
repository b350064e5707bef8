"""S(f) and the trade-off of a large model network, without simulating.

The Borda count removes a node with a chance that depends on its degree in each layer. Given that
chance for each degree of one layer, percolation theory gives the layer's giant component.
"""

from collections.abc import Hashable, Mapping

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from multirank_core._support import checks, limits
from multirank_core._support.arrays import Floats
from multirank_core._support.progress import checkpoint
from multirank_core.aggregation.borda import whole_weights
from multirank_core.errors import InputError
from multirank_core.goals import Goals
from multirank_core.model import Model
from multirank_core.theory.percolation import Degrees, giant_component, layer_distributions
from multirank_core.theory.populations import Cut, populations
from multirank_core.trade_off.scale import Scale

F_GRID = tuple(step / 100 for step in range(101))
_MOST_LAYERS = 128


def theory_curves(
    model: Model,
    goals: Goals,
    w: float = 0.5,
    f: ArrayLike = F_GRID,
    *,
    layer_weights: Mapping[str, float] | None = None,
    finite_size: bool = False,
) -> Floats:
    """Return the giant component of every layer of a large model network, without simulating.

    Nodes go in the order of the weighted Borda count of their degrees.

    Args:
        model: The `Model`.
        goals: The layers to destroy and to keep.
        w: The weight of destroying, from 0 to 1; keeping has 1 - w.
        f: The fractions of nodes removed: one or several.
        layer_weights: A further factor on each layer's weight, by name.
        finite_size: The paper's solution, the default, treats some different combinations of
            degrees as exactly tied, although in any one network chance puts them in an order.
            That matters near D = 0 at w = 0.5. This averages over that chance, at the model's N.

    Returns:
        An (L, len(f)) array of S, with a row for every layer of the model.

    Raises:
        InputError: `model` is not a `Model`, a layer is unknown, or w or f is out of range.
        LimitError: The model has more than 128 layers.

    Example:
        >>> model, goals = Model(["ER"] * 4, distance=0.4), Goals(["L1", "L2"], ["L3", "L4"])
        >>> theory_curves(model, goals, f=[0.3]).round(2).ravel().tolist()
        [0.44, 0.44, 0.64, 0.64]
    """
    if not isinstance(model, Model):
        raise InputError("The theory describes a Model. For a real network, use removal_curves.")
    limits.check("layers for the theory", len(model.layers), _MOST_LAYERS, "Simulate instead.")
    fractions = checks.numbers("The fraction removed, f,", f)
    if goals.promote:
        raise InputError("The theory covers components only. Leave out the layers to promote.")
    signed_weights = _signed_weights(model, goals, w, layer_weights)
    distributions = layer_distributions(model)
    groups = _interchangeable_layers(model, distributions, signed_weights)

    # For each group, and in each population: the share of each degree class that is removed.
    removed: list[list[Floats]] = [[] for _ in groups]
    for population in populations(model, finite_size):
        cut = Cut.at(fractions, population.borda_scores(signed_weights), population.counts)
        for rows, shares in zip(groups, removed, strict=True):
            n_classes = len(distributions[rows[0]].k)
            shares.append(cut.removed_shares(population.classes[rows], n_classes))
            checkpoint()

    curves = np.empty((len(model.layers), len(fractions)))
    for rows, shares in zip(groups, removed, strict=True):
        sizes = giant_component(distributions[rows[0]], np.concatenate(shares))
        curves[rows] = sizes.reshape(len(shares), -1).mean(axis=0)
        checkpoint()
    return curves


def theory_references(model: Model, f: Floats) -> dict[str, Floats]:
    """Return S under "random" removal, and S_min and S_max as "smallest" and "largest".

    Each is an (L, len(f)) array.
    """
    random, smallest, largest = [], [], []
    for degrees in layer_distributions(model):
        random.append(giant_component(degrees, degrees.removed_at_random(f)))
        smallest.append(giant_component(degrees, degrees.removed_from_top(f)))
        largest.append(giant_component(degrees, degrees.removed_from_bottom(f)))
    return {
        "random": np.array(random),
        "smallest": np.array(smallest),
        "largest": np.array(largest),
    }


def theory_tradeoff(
    model: Model,
    goals: Goals,
    f: float,
    w: ArrayLike,
    layer_weights: Mapping[str, float] | None = None,
) -> pd.DataFrame:
    """Return the columns w, o_destroy and o_keep of `tradeoff`, as the theory predicts them."""
    goals.require_both()
    w_values = checks.numbers("w", w)
    names = goals.layers_with_goal(model.layer_names)
    rows = [model.layer_names.index(name) for name in names]
    references = theory_references(model, np.array([f]))
    smallest = references["smallest"][rows, 0] * model.n_nodes
    largest = references["largest"][rows, 0] * model.n_nodes
    shares = [
        theory_curves(model, goals, value, f, layer_weights=layer_weights)[rows, 0]
        for value in w_values
    ]
    scale = Scale(names, goals.destroyed(model.layer_names), smallest, largest)
    o_destroy, o_keep = scale.scores(np.array(shares) * model.n_nodes)
    return pd.DataFrame({"w": w_values, "o_destroy": o_destroy, "o_keep": o_keep})


def _signed_weights(
    model: Model, goals: Goals, w: float, layer_weights: Mapping[str, float] | None
) -> list[int]:
    """Return each layer's whole weight: negative if it is kept, and 0 if it has no goal."""
    names = model.layer_names
    weights = whole_weights(goals.weights(names, w, layer_weights))
    signed = np.where(goals.destroyed(names), weights, -weights)
    by_name = dict(zip(goals.layers_with_goal(names), signed.tolist(), strict=True))
    return [by_name.get(name, 0) for name in names]


def _interchangeable_layers(
    model: Model, distributions: list[Degrees], signed_weights: list[int]
) -> list[list[int]]:
    """Group the layers that must have the same curve. Pooling them makes that curve more exact."""
    if not isinstance(model.distance, float):  # In a matrix of D, each layer has its own place.
        return [[row] for row in range(len(model.layers))]
    groups: dict[Hashable, list[int]] = {}
    for row, degrees_and_weight in enumerate(zip(distributions, signed_weights, strict=True)):
        groups.setdefault(degrees_and_weight, []).append(row)
    return list(groups.values())
