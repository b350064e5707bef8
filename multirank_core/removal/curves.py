"""S(f): each layer's outcome, as a share of the most it could be, while nodes are removed."""

import math
import warnings
from collections.abc import Sequence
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
from multirank_core.centrality import Centrality, centrality_of_layer
from multirank_core.errors import InputError, MultirankWarning
from multirank_core.goals import Goals
from multirank_core.multiplex import Multiplex, require_network
from multirank_core.multiplex.layer import Layer
from multirank_core.ranks import checked_rankings, rank_layers
from multirank_core.removal.ensemble import Ensemble, Trial, standard_error
from multirank_core.removal.layer_values import by_layer, sources_of
from multirank_core.removal.measures.choosing import OutcomeChoice, PerLayer
from multirank_core.removal.measures.contract import Measure
from multirank_core.removal.selection import positions_in, removal_order
from multirank_core.removal.spreading.transmission import Draws

STRATEGIES = (*METHODS, "adaptive", "random", "alone")
ADAPTIVE_ROUNDS = 100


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
            "pairs", "outbreak", "mutual", "joined", "weight" or a `Spread`. docs/plans.md
            defines them.
        transmission: For outbreaks, the chance that an edge transmits; or a mapping by layer.
        goals: Only the layers that have a goal get a row, and with "mutual", "joined" or a
            `Spread` the layers of one goal share a curve. By default all layers have one goal.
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
    positions = _checked_positions(order, net.n_nodes)
    goals = goals or Goals(net.layer_names)
    ensemble = Ensemble(net, goals, seed, outcome=outcome, transmission=transmission)
    for note in ensemble.outcome_notes:
        warnings.warn(note, MultirankWarning, stacklevel=2)
    layers = [net.layer(name) for name in ensemble.layer_names]
    counts, draws = np.arange(net.n_nodes + 1), Draws(int(seed))
    curves = [_shares(measure, layers, positions, counts, draws) for measure in ensemble.measures]
    return by_layer(ensemble.measures, curves, axis=0)


def _checked_positions(order: ArrayLike, n_nodes: int) -> Ints:
    nodes = checked_rankings("The order", order, 1)
    are_indices = nodes.dtype.kind in "iu" and 0 <= nodes.min() <= nodes.max() < n_nodes
    if nodes.shape == (n_nodes,) and are_indices:
        positions = positions_in(nodes)
        if positions.min() >= 0:
            return positions
    raise InputError(
        f"The order must hold each node index from 0 to {n_nodes - 1:,} once. "
        "For a ranking, pass numpy.argsort(ranks)."
    )


def _shares(
    measure: Measure, layers: Sequence[Layer], positions: Ints, counts: Ints, draws: Draws
) -> Floats:
    return measure.removal_curve(layers, positions, counts, draws) / measure.whole(layers)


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
    """Return S(f) under a consensus method, adaptive Borda, chance, or each layer's own ranks."""
    checks.choice("strategy", strategy, STRATEGIES)
    n_nodes = ensemble.source.n_nodes
    n_points = min(n_nodes + 1, *(measure.most_curve_points for measure in ensemble.measures))
    counts = np.linspace(0, n_nodes, n_points).round().astype(np.int64)

    def summarise(samples: list[Floats]) -> Curves:
        shares = np.array(samples)
        return Curves(
            layer_names=ensemble.layer_names,
            f=counts / n_nodes,
            mean=shares.mean(axis=0),
            sem=standard_error(shares, ensemble.batches),
            groups=ensemble.groups,
        )

    task = partial(_trial_curves, strategy, w, counts)
    return ensemble.measure(task, realizations, summarise, executor, consensuses=[(strategy, w)])


def _trial_curves(
    strategy: str, w: float, counts: Ints, ensemble: Ensemble, trial: Trial
) -> Floats:
    measures, draws = ensemble.measures, ensemble.draws(trial)
    if strategy == "alone":
        positions = [positions_in(_own_order(ensemble, trial, measure)) for measure in measures]
    else:
        positions = [positions_in(strategy_order(ensemble, trial, strategy, w))] * len(measures)
    curves = [
        _shares(measure, trial.net.layers, own, counts, draws)
        for measure, own in zip(measures, positions, strict=True)
    ]
    return by_layer(measures, curves, axis=0)


def _own_order(ensemble: Ensemble, trial: Trial, measure: Measure) -> Ints:
    """Return the order by one measure's own ranks. Layers that share a figure add theirs."""
    ranks = trial.ranks[list(measure.rows)].sum(axis=0)
    return removal_order(ensemble.sources_last(ranks), trial.tie_order)


def strategy_order(ensemble: Ensemble, trial: Trial, strategy: str, w: float) -> Ints:
    """Return one realisation's order of removal, with any known first cases at its end."""
    n_nodes = trial.net.n_nodes
    order: Ints
    if strategy == "random":
        order = generator(ensemble.seed, Stream.RANDOM_ORDER, trial.index).permutation(n_nodes)
    elif strategy == "adaptive":
        order = _adaptive_order(ensemble, trial, w)
    else:
        order = removal_order(ensemble.consensus(trial, strategy, w), trial.tie_order)
    if sources_of(ensemble.measures):
        order = removal_order(ensemble.sources_last(np.zeros(n_nodes, np.int64)), order)
    return order


def _adaptive_order(ensemble: Ensemble, trial: Trial, w: float) -> Ints:
    """Return weighted Borda's order, with what remains ranked anew after each hundredth."""
    net, ranks, weights = trial.net, trial.ranks, ensemble.weights(w)
    per_round = math.ceil(net.n_nodes / ADAPTIVE_ROUNDS)
    remaining, tie_positions = np.arange(net.n_nodes), positions_in(trial.tie_order)
    removed: list[Ints] = []
    while True:
        # `net` holds only the remaining nodes, so this order is of places in `remaining`.
        order = removal_order(borda_ranks(ranks, weights), np.argsort(tie_positions[remaining]))
        if len(remaining) <= per_round + 1:
            return np.concatenate([*removed, remaining[order]])
        removed.append(remaining[order[:per_round]])
        stays = np.ones(len(remaining), bool)
        stays[order[:per_round]] = False
        remaining = remaining[stays]
        net = Multiplex(None, (layer.with_nodes(stays) for layer in net.layers))
        centrality = _centrality_among(ensemble, trial, remaining)
        ranks = rank_layers(net, ensemble.goals.keep, centrality, ensemble.seed_of(trial.index))
        checkpoint()


def _centrality_among(ensemble: Ensemble, trial: Trial, remaining: Ints) -> Centrality:
    """Return the centrality by layer. A user's own scores cannot be recomputed, so carry over."""
    centrality: dict[str, str | Ints] = {}
    for name, ranks in zip(trial.net.layer_names, trial.ranks, strict=True):
        chosen = centrality_of_layer(ensemble.centrality, name)
        if isinstance(chosen, str):
            centrality[name] = chosen
        elif name in ensemble.goals.keep:  # its ranks have the least central first
            centrality[name] = ranks[remaining]
        else:
            centrality[name] = -ranks[remaining]
    return centrality
