"""How far a result can be trusted: against chance, other tie-breakings and missing edges."""

from concurrent.futures import Executor
from functools import partial

import numpy as np

from multirank_core.aggregation import consensus_ranks
from multirank_core.arrays import Flags, Floats, Ints, Stream, generator
from multirank_core.components import component_labels, largest_without
from multirank_core.distance import mean_distance
from multirank_core.ensemble import Ensemble, Trial
from multirank_core.multiplex import Multiplex
from multirank_core.objectives import Scale, bound_sizes
from multirank_core.parallel import gather
from multirank_core.selection import removal_order


def shuffled_distances(
    ranks: Ints,
    weights: Floats,
    method: str,
    count: int,
    seed: int,
    executor: Executor | None = None,
) -> tuple[float, Floats]:
    """D_con as it is, and after shuffling the names in each layer, `count` times.

    Both sides get the same, quick search: a stronger one on one side would bias the comparison.
    """
    job = (ranks, weights, method, seed)
    distances = gather(_shuffled, job, count + 1, np.array, work=ranks.size, executor=executor)
    return float(distances[0]), distances[1:]


def _shuffled(job: tuple[Ints, Floats, str, int], index: int) -> float:
    ranks, weights, method, seed = job
    if index:
        ranks = generator(seed, Stream.NULL_MODEL, index).permuted(ranks, axis=1)
    best = consensus_ranks(ranks, method, weights, seed, thorough=False)
    return mean_distance(ranks, weights, best)


def target_frequency(
    ensemble: Ensemble,
    method: str,
    w: float,
    budget: int,
    realizations: int,
    executor: Executor | None = None,
) -> Floats:
    """For each node, the share of realisations in which it is among the consensus's first."""

    def summarise(samples: list[Ints]) -> Floats:
        hits = np.bincount(np.concatenate(samples), minlength=ensemble.source.n_nodes)
        return hits / len(samples)

    return ensemble.measure(partial(_targets, method, w, budget), realizations, summarise, executor)


def _targets(method: str, w: float, budget: int, ensemble: Ensemble, trial: Trial) -> Ints:
    order = removal_order(ensemble.consensus(trial, method, w), trial.tie_order)
    return order[:budget].astype(np.int32)


def plan_scores(
    ensemble: Ensemble, removed: Flags, realizations: int, executor: Executor | None = None
) -> tuple[Floats, Floats]:
    """One plan's O_D and O_K in each realisation, on the scale of those realisations."""
    destroyed = ensemble.goals.destroyed(ensemble.source.layer_names)

    def summarise(samples: list[Ints]) -> tuple[Floats, Floats]:
        sizes = np.array(samples)
        return Scale(ensemble.layer_names, destroyed, *sizes[:, :2].mean(axis=0)).scores(
            sizes[:, 2]
        )

    return ensemble.measure(partial(_plan_sizes, removed), realizations, summarise, executor)


def _plan_sizes(removed: Flags, ensemble: Ensemble, trial: Trial) -> Ints:
    return np.vstack(
        [bound_sizes(trial, int(removed.sum())), largest_without(trial.net.layers, removed)]
    )


def regrowth(net: Multiplex, removed: Flags) -> Ints:
    """(removed node, layer): the nodes that the largest component gains if that one is put back."""
    gains = []
    for layer in net.layers:
        labels = component_labels(layer, removed)
        sizes = np.bincount(labels[~removed], minlength=net.n_nodes)
        ends = np.vstack([layer.edges, layer.edges[:, ::-1]]).astype(np.int64)
        ends = ends[removed[ends[:, 0]] & ~removed[ends[:, 1]]]
        touching = np.unique(ends[:, 0] << 32 | labels[ends[:, 1]])
        merged = 1 + np.bincount(touching >> 32, sizes[touching & 0xFFFFFFFF], net.n_nodes)
        gains.append(np.maximum(merged[removed] - sizes.max(), 0))
    return np.array(gains, dtype=np.int64).T
