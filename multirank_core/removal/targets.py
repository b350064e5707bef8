"""How often each node is a target of the consensus."""

from concurrent.futures import Executor
from functools import partial

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core.removal.ensemble import Ensemble, Trial
from multirank_core.removal.selection import removal_order


def target_frequency(
    ensemble: Ensemble,
    method: str,
    w: float,
    budget: int,
    realizations: int,
    executor: Executor | None = None,
) -> Floats:
    """Return, for each node, the share of realisations in which the consensus removes it."""

    def summarise(samples: list[Ints]) -> Floats:
        hits = np.bincount(np.concatenate(samples), minlength=ensemble.source.n_nodes)
        return hits / len(samples)

    task = partial(_targets, method, w, budget)
    return ensemble.measure(task, realizations, summarise, executor, consensuses=[(method, w)])


def _targets(method: str, w: float, budget: int, ensemble: Ensemble, trial: Trial) -> Ints:
    order = removal_order(ensemble.consensus(trial, method, w), trial.tie_order)
    return order[:budget].astype(np.int32)
