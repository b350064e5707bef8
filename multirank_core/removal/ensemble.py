"""One analysis repeated: over a model's networks, or over the tie-breakings of a real one."""

from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from multirank_core._support import checks
from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.parallel import Result, Sample, gather
from multirank_core._support.seeds import Stream, generator
from multirank_core.aggregation import METHODS, consensus_ranks
from multirank_core.centrality import Centrality, check_centrality
from multirank_core.errors import InputError
from multirank_core.goals import Goals
from multirank_core.model import Model
from multirank_core.multiplex import Multiplex
from multirank_core.null_models import NULL_MODELS, null_realization, without_random_edges
from multirank_core.ranks import rank_layers


@dataclass(frozen=True, eq=False)
class Trial:
    """One realisation: the layers that have a goal, their ranks, and an order for ties.

    `optima` holds, by method and w, the searches that all realisations have in common.
    """

    index: int
    net: Multiplex
    ranks: Ints
    tie_order: Ints
    optima: Mapping[tuple[str, float], Ints] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Ensemble:
    """Realisation i depends only on the seed and i, never on who computes it or when.

    `dropout` is the share of edges that each realisation loses at random.
    """

    source: Multiplex | Model
    goals: Goals
    seed: int = 0
    centrality: Centrality = "degree"
    layer_weights: Mapping[str, float] | None = None
    null_model: str | None = None
    dropout: float = 0

    def __post_init__(self) -> None:
        if not isinstance(self.source, Multiplex | Model):
            raise InputError("Give a Multiplex or a Model to analyse.")
        if not isinstance(self.goals, Goals):
            raise InputError("Give the goals as Goals(destroy=[...], keep=[...]).")
        checks.whole("seed", self.seed)
        check_centrality(self.centrality, self.source.layer_names)
        self.weights(0.5)
        if self.null_model is not None:
            checks.choice("null model", self.null_model, NULL_MODELS)

    @property
    def layer_names(self) -> tuple[str, ...]:
        return self.goals.among(self.source.layer_names)

    @property
    def fixed(self) -> bool:
        """Whether every realisation has the same network."""
        return isinstance(self.source, Multiplex) and self.null_model is None and not self.dropout

    @property
    def work(self) -> int:
        return self.source.n_nodes * len(self.source.layer_names) + self.source.n_edges

    def weights(self, w: float) -> Floats:
        return self.goals.weights(self.source.layer_names, w, self.layer_weights)

    def trial(self, index: int) -> Trial:
        net, ranks = self._fixed_ranking if self.fixed else self.ranked(index)
        return Trial(
            index, net, ranks, generator(self.seed, Stream.TIES, index).permutation(net.n_nodes)
        )

    @cached_property
    def _fixed_ranking(self) -> tuple[Multiplex, Ints]:
        return self.ranked(0)

    def ranked(self, index: int) -> tuple[Multiplex, Ints]:
        """Make one realisation's network, and rank its layers."""
        source = self.source
        net = source.realization(self.seed, index) if isinstance(source, Model) else source
        if net.layer_names != self.layer_names:
            net = net.select(self.layer_names)
        if self.null_model:
            net = null_realization(net, self.null_model, self.seed, index)
        if self.dropout:
            net = without_random_edges(net, self.dropout, self.seed, index)
        return net, rank_layers(net, self.goals.keep, self.centrality, self.seed)

    def optimum(self, trial: Trial, method: str, w: float) -> Ints:
        """The full search, which only a fixed network gets."""
        return consensus_ranks(trial.ranks, method, self.weights(w), self.seed)

    def consensus(self, trial: Trial, method: str, w: float) -> Ints:
        """A fixed network gets the full Kemeny search; random ones get its first descent."""
        checks.choice("method", method, METHODS)
        if (method, w) in trial.optima:
            return trial.optima[method, w]
        if self.fixed and method != "borda":
            return self.optimum(trial, method, w)
        return consensus_ranks(trial.ranks, method, self.weights(w), self.seed, thorough=False)

    def measure(
        self,
        task: Callable[["Ensemble", Trial], Sample],
        realizations: int,
        summarise: Callable[[list[Sample]], Result],
        executor: Executor | None = None,
        *,
        consensuses: Iterable[tuple[str, float]] = (),
    ) -> Result:
        """Summarise `task` over the realisations.

        `consensuses` lists each method and w that the task will ask for. A fixed network is
        ranked and searched here, once, before the work is shared out.
        """
        count = checks.whole("The number of realisations", realizations, 1)
        optima = {}
        if self.fixed:
            first = self.trial(0)
            optima = {
                (method, w): self.optimum(first, method, w)
                for method, w in consensuses
                if method in METHODS[1:]
            }
        each = partial(_on_trial, task)
        return gather(each, (self, optima), count, summarise, work=self.work, executor=executor)


def _on_trial(
    task: Callable[[Ensemble, Trial], Sample],
    shared: tuple[Ensemble, Mapping[tuple[str, float], Ints]],
    index: int,
) -> Sample:
    ensemble, optima = shared
    return task(ensemble, replace(ensemble.trial(index), optima=optima))


def standard_error(samples: Any) -> Floats:
    """Of the mean over the first axis. One sample has none, which gives NaN."""
    if len(samples) < 2:
        return np.full(samples.shape[1:], np.nan)
    return np.asarray(samples.std(axis=0, ddof=1) / np.sqrt(len(samples)))
