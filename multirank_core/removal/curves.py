"""S(f): each layer's outcome, as a share of the most it could be, while nodes are removed."""

import warnings
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from multirank_core._support import checks
from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.progress import checkpoint
from multirank_core._support.seeds import Stream, generator
from multirank_core.aggregation import METHODS
from multirank_core.aggregation.borda import borda_ranks
from multirank_core.centrality import centrality_of_layer
from multirank_core.errors import InputError, MultirankWarning
from multirank_core.goals import Goals
from multirank_core.multiplex import Multiplex, require_network
from multirank_core.ranks import checked_rankings, rank_layers
from multirank_core.removal.ensemble import Ensemble, Trial, standard_error
from multirank_core.removal.measures import (
    OutcomeChoice,
    PerLayer,
    by_layer,
    chosen_measures,
    outcome_notes,
    sources_of,
)
from multirank_core.removal.selection import removal_order
from multirank_core.removal.transmission import Draws

STRATEGIES = (*METHODS, "adaptive", "random", "alone")
ADAPTIVE_ROUNDS = 100
_MOST_POINTS = 2001  # finer than any screen
_MOST_MUTUAL_POINTS = 201  # each of these costs a cascade


def removal_curves(
    net: Multiplex,
    order: ArrayLike,
    *,
    outcome: OutcomeChoice = "largest",
    transmission: PerLayer | None = None,
    goals: Goals | None = None,
    seed: int = 0,
) -> Floats:
    """Each layer's largest component, or another outcome, as the nodes are removed one by one.

    Args:
        net: The network. Components ignore the direction of edges.
        order: Every node index once, the first to go first. For a ranking, pass
            `numpy.argsort(ranks)`.
        outcome: What counts as damage, for all layers or as a mapping by layer: "largest",
            "pairs", "outbreak", "mutual", "weight" or a `Spread`. docs/plans.md defines them.
        transmission: For outbreaks, the chance that an edge transmits; or a mapping by layer.
        goals: Only the layers that have a goal get a row, and with "mutual" the layers of each
            goal fail together. By default every layer has a row, and all fail together.
        seed: Fixes the simulated outbreaks.

    Returns:
        An (L, N + 1) array: S after removing 0 to N nodes, as a share of the original N; for
        "pairs", of the N(N - 1)/2 pairs, and for "weight", of the layer's total. In a promoted
        layer, S is the share that a message from those nodes reaches.

    Raises:
        InputError: `net` is not a `Multiplex`, the order does not hold each node once, the
            outcome is unknown, or only one of an outbreak and a transmission is given.
        LimitError: The network is too large to follow its mutual component node by node.

    Warns:
        MultirankWarning: "outbreak" is asked of a directed layer.

    Example:
        >>> import networkx as nx
        >>> path = Multiplex.from_networkx({"path": nx.path_graph(4)})
        >>> removal_curves(path, [1, 0, 2, 3]).tolist()
        [[1.0, 0.5, 0.5, 0.25, 0.0]]
    """
    require_network(net)
    n = net.n_nodes
    nodes = checked_rankings("The order", order, 1)
    valid = nodes.shape == (n,) and nodes.dtype.kind in "iu" and 0 <= nodes.min() <= nodes.max() < n
    if not valid or (positions := _positions(nodes)).min() < 0:
        raise InputError(
            f"The order must hold each node index from 0 to {n - 1:,} once. "
            "For a ranking, pass numpy.argsort(ranks)."
        )
    goals = goals or Goals(net.layer_names)
    measures = chosen_measures(lambda: net, net.layer_names, goals, outcome, transmission)
    layers = [net.layer(name) for name in goals.layers_with_goal(net.layer_names)]
    for note in outcome_notes(net, goals, measures):
        warnings.warn(note, MultirankWarning, stacklevel=2)
    counts, draws = np.arange(n + 1), Draws(checks.whole("seed", seed))
    curves = [x.along(layers, positions, counts, draws) / x.whole(layers) for x in measures]
    return by_layer(measures, curves, axis=0)


@dataclass(frozen=True, eq=False)
class Curves:
    """Mean S(f) and its standard error, with a row for each layer."""

    layer_names: tuple[str, ...]
    f: Floats
    mean: Floats
    sem: Floats
    groups: tuple[tuple[str, ...], ...] = ()  # as in `Ensemble`; empty if each layer stands alone


def mean_curves(
    ensemble: Ensemble, strategy: str, w: float, realizations: int, executor: Executor | None = None
) -> Curves:
    """S(f) under a consensus method, adaptive Borda, random removal, or each layer's own ranks."""
    checks.choice("strategy", strategy, STRATEGIES)
    n = ensemble.source.n_nodes
    cascades = any(len(x.rows) > 1 and x.outcome.by_largest for x in ensemble.measures)
    points = min(n + 1, _MOST_MUTUAL_POINTS if cascades else _MOST_POINTS)
    counts = np.linspace(0, n, points).round().astype(np.int64)

    def summarise(samples: list[Floats]) -> Curves:
        sizes = np.array(samples)
        mean, sem = sizes.mean(axis=0), standard_error(sizes, ensemble.batches)
        return Curves(ensemble.layer_names, counts / n, mean, sem, ensemble.groups)

    task = partial(_sizes, strategy, w, counts)
    return ensemble.measure(task, realizations, summarise, executor, consensuses=[(strategy, w)])


def strategy_order(ensemble: Ensemble, trial: Trial, strategy: str, w: float) -> Ints:
    n = trial.net.n_nodes
    order: Ints
    if strategy == "random":
        order = generator(ensemble.seed, Stream.RANDOM_ORDER, trial.index).permutation(n)
    elif strategy == "adaptive":
        order = _adaptive_order(ensemble, trial, w)
    else:
        order = removal_order(ensemble.consensus(trial, strategy, w), trial.tie_order)
    if sources_of(ensemble.measures):
        order = removal_order(ensemble.sources_last(np.zeros(n, np.int64)), order)
    return order


def _sizes(strategy: str, w: float, counts: Ints, ensemble: Ensemble, trial: Trial) -> Floats:
    measures, draws = ensemble.measures, ensemble.draws(trial)
    if strategy == "alone":  # layers that fail together add their ranks
        own_ranks = (ensemble.sources_last(trial.ranks[list(x.rows)].sum(axis=0)) for x in measures)
        positions = [_positions(removal_order(ranks, trial.tie_order)) for ranks in own_ranks]
    else:
        positions = [_positions(strategy_order(ensemble, trial, strategy, w))] * len(measures)
    sizes = [
        measure.along(trial.net.layers, own, counts, draws) / measure.whole(trial.net.layers)
        for measure, own in zip(measures, positions, strict=True)
    ]
    return by_layer(measures, sizes, axis=0)


def _positions(order: Ints) -> Ints:
    positions = np.full(len(order), -1, np.int32)
    positions[order] = np.arange(len(order), dtype=np.int32)
    return positions


def _adaptive_order(ensemble: Ensemble, trial: Trial, w: float) -> Ints:
    """Weighted Borda, with what remains ranked anew after each hundredth of the nodes."""
    net, ranks, weights = trial.net, trial.ranks, ensemble.weights(w)
    batch = -(-net.n_nodes // ADAPTIVE_ROUNDS)
    remaining, priority = np.arange(net.n_nodes), _positions(trial.tie_order)
    chosen = [centrality_of_layer(ensemble.centrality, name) for name in net.layer_names]
    order: list[Ints] = []
    while True:
        local = removal_order(borda_ranks(ranks, weights), np.argsort(priority[remaining]))
        if len(remaining) <= batch + 1:
            return np.concatenate([*order, remaining[local]])
        order.append(remaining[local[:batch]])
        stays = np.ones(len(remaining), bool)
        stays[local[:batch]] = False
        remaining = remaining[stays]
        net = Multiplex(None, (layer.with_nodes(stays) for layer in net.layers))
        # A user's own scores cannot be recomputed, so their order carries over.
        centrality = {
            name: own
            if isinstance(own, str)
            else row[remaining] * (1 if name in ensemble.goals.keep else -1)
            for name, own, row in zip(net.layer_names, chosen, trial.ranks, strict=True)
        }
        ranks = rank_layers(net, ensemble.goals.keep, centrality, ensemble.seed_of(trial.index))
        checkpoint()
