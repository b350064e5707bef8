"""How far a plan can be trusted, and what each of its nodes does."""

from concurrent.futures import Executor
from functools import partial

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core.multiplex import Multiplex
from multirank_core.removal.components import component_labels, largest_without
from multirank_core.removal.ensemble import Ensemble, Trial
from multirank_core.trade_off.scale import Scale, bound_sizes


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
