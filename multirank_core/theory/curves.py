"""The analytical solution for weighted Borda removal in a model, for any number of layers.

The paper sums over every combination of degrees, which grows exponentially with L. Here the same
sum is an integral over the copula, taken at a fixed set of Sobol points. Its cost is linear in L,
and one route serves D = 0, D > 0.5 and full matrices alike.
"""

import math
from collections.abc import Mapping
from functools import lru_cache

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import special

from multirank_core._support import checks, limits
from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.progress import checkpoint
from multirank_core.aggregation.borda import whole_weights
from multirank_core.errors import InputError
from multirank_core.goals import Goals
from multirank_core.model import Model
from multirank_core.theory.percolation import Degrees, degree_distribution, giant_component
from multirank_core.trade_off.scale import Scale

F_GRID = tuple(step / 100 for step in range(101))
_POINTS = 2**18
_FINITE_DRAWS = 32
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
    """The giant component of every layer of a large model network, without simulating.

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
    names = model.layer_names
    if goals.promote:
        raise InputError("The theory covers components only. Leave out the layers to promote.")
    weights = whole_weights(goals.weights(names, w, layer_weights))
    # A layer's role: its weight, negative if it is kept, and 0 if it has no goal.
    signed = np.where(goals.destroyed(names), weights, -weights)
    by_name = dict(zip(goals.layers_with_goal(names), signed.tolist(), strict=True))
    roles = [by_name.get(name, 0) for name in names]
    degrees = _distributions(model)

    # Interchangeable layers have one curve, and pooling their points makes it more exact.
    groups: dict[object, list[int]] = {}
    for row, role in enumerate(roles):
        alike = (degrees[row], role) if isinstance(model.distance, float) else row
        groups.setdefault(alike, []).append(row)

    draws = _draws(model, finite_size)
    resolution = min(2**40, 2**62 // int(weights.sum()))  # whole numbers keep ties exact
    removed: dict[int, list[Floats]] = {rows[0]: [] for rows in groups.values()}
    for cumulatives, classes, counts in draws:
        scores = np.zeros(classes.shape[1], np.int64)
        for role, cumulative, drawn in zip(roles, cumulatives, classes, strict=True):
            at_most = np.round(cumulative * resolution).astype(np.int64)
            outranked = np.append(0, at_most[:-1]) if role > 0 else resolution - at_most
            scores += (abs(role) * outranked).take(drawn)
        cut = _cut(scores, counts, fractions)
        for rows in groups.values():
            removed[rows[0]].append(_removed(classes[rows], counts, len(degrees[rows[0]].k), *cut))
            checkpoint()
    curves = np.empty((len(names), len(fractions)))
    for rows in groups.values():
        sizes = giant_component(degrees[rows[0]], np.concatenate(removed[rows[0]]))
        curves[rows] = sizes.reshape(len(draws), -1).mean(axis=0)
        checkpoint()
    return curves


def _removed(
    classes: Ints,
    counts: Floats,
    n_classes: int,
    segments: Ints,
    before: Ints,
    after: Ints,
    between: Floats,
) -> Floats:
    """(f, class): the share of each degree class that the consensus removes."""
    shape = (int(after.max()) + 2, n_classes)
    cells = (segments * n_classes + classes).ravel()
    gone = np.bincount(cells, np.tile(counts, len(classes)), shape[0] * n_classes)
    gone = gone.reshape(shape).cumsum(axis=0)
    removed = gone[before] + between[:, None] * (gone[after] - gone[before])
    # A degree too rare to be drawn shares the fate of the nearest that was.
    seen = np.flatnonzero(gone[-1])
    nearest = seen[np.searchsorted(seen, np.arange(n_classes)).clip(max=len(seen) - 1)]
    return np.asarray(removed[:, nearest] / gone[-1, nearest])


def theory_references(model: Model, f: Floats) -> dict[str, Floats]:
    """S under random removal, and S_min and S_max, each as (L, len(f))."""
    layers = _distributions(model)
    return {
        "random": np.array([giant_component(x, np.outer(f, np.ones(len(x.k)))) for x in layers]),
        "smallest": np.array([giant_component(x, x.removed_from_top(f)) for x in layers]),
        "largest": np.array([giant_component(x, x.removed_from_bottom(f)) for x in layers]),
    }


def theory_tradeoff(
    model: Model,
    goals: Goals,
    f: float,
    w: ArrayLike,
    layer_weights: Mapping[str, float] | None = None,
) -> pd.DataFrame:
    goals.require_both()
    values = checks.numbers("w", w)
    names = goals.layers_with_goal(model.layer_names)
    rows = [model.layer_names.index(name) for name in names]
    references = theory_references(model, np.array([f]))
    low, high = (references[bound][rows, 0] * model.n_nodes for bound in ("smallest", "largest"))
    sizes = np.array(
        [theory_curves(model, goals, x, f, layer_weights=layer_weights)[rows, 0] for x in values]
    )
    scale = Scale(names, goals.destroyed(model.layer_names), low, high)
    o_destroy, o_keep = scale.scores(sizes * model.n_nodes)
    return pd.DataFrame({"w": values, "o_destroy": o_destroy, "o_keep": o_keep})


def _distributions(model: Model) -> list[Degrees]:
    recipes = zip(model.layers, model.mean_degree, model.gamma, strict=True)
    return [degree_distribution(kind, model.n_nodes, mean, gamma) for kind, mean, gamma in recipes]


@lru_cache(maxsize=4)
def _draws(model: Model, finite_size: bool) -> list[tuple[list[Floats], Ints, Floats]]:
    """Each layer's cumulative degree shares, and the points under them, as `_merged` gives them."""
    from scipy.stats import qmc  # slow to import, and nothing else needs it

    n, layers = model.n_nodes, _distributions(model)
    points = qmc.Sobol(len(layers), rng=0).random(_POINTS) + 2.0**-31  # off the cube's faces
    rng = np.random.default_rng(0)
    draws: list[tuple[list[Floats], Ints, Floats]] = []
    for block in np.split(points, _FINITE_DRAWS if finite_size else 1):
        latent = model.mixing @ special.ndtri(block).T
        cumulatives = [
            np.cumsum(rng.multinomial(n, layer.p / layer.p.sum()) / n if finite_size else layer.p)
            for layer in layers
        ]
        classes = [
            np.searchsorted(special.ndtri(cumulative[:-1].clip(max=1)), values)
            for cumulative, values in zip(cumulatives, latent, strict=True)
        ]
        draws.append((cumulatives, *_merged(np.array(classes, np.int16))))
    return draws


def _merged(classes: Ints) -> tuple[Ints, Floats]:
    """The (L, points) degree classes and how often each occurs. With few layers, most recur."""
    sizes = (classes.max(axis=1) + 1).tolist()
    if math.prod(sizes) > 2**62:
        return classes, np.ones(classes.shape[1])
    keys, counts = np.unique(np.ravel_multi_index(tuple(classes), sizes), return_counts=True)
    return np.array(np.unravel_index(keys, sizes), np.int16), counts.astype(float)


def _cut(scores: Ints, counts: Floats, fractions: Floats) -> tuple[Ints, Ints, Ints, Floats]:
    """Split the points, from the top score down, at both ends of the tie that each f falls in.

    Returns each point's segment and, for each f, the last segment that is wholly removed, the
    last that is partly removed, and the share of it that goes.
    """
    costs = -scores
    order = np.argsort(costs, kind="stable")
    rising, above = costs[order], np.append(0, np.cumsum(counts[order]))
    wanted = fractions * above[-1]
    tie = rising[(np.searchsorted(above, wanted, side="right") - 1).clip(max=len(costs) - 1)]
    first, last = (above[np.searchsorted(rising, tie, side)] for side in ("left", "right"))
    marks = np.unique(np.concatenate([tie - 1, tie]))
    segments = np.empty(len(costs), np.int64)
    segments[order] = np.searchsorted(marks, rising)  # much quicker on values in order
    before, after = np.searchsorted(marks, tie - 1), np.searchsorted(marks, tie)
    return segments, before, after, (wanted - first) / (last - first)
