"""One analysis repeated: over a model's networks, or over the tie-breakings of a real one."""

from collections.abc import Callable, Hashable, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from multirank_core._support import checks
from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.cache import Cache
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
    """One realisation: the layers that have a goal, their ranks, and an order for ties."""

    index: int
    net: Multiplex
    ranks: Ints
    tie_order: Ints


@dataclass(frozen=True, eq=False)
class Ensemble:
    """Realisation i depends only on the seed and i, never on who computes it or when.

    `dropout` is the share of edges that each realisation loses at random.

    Ensembles may share a `cache`, each with a `key` that stands for its other fields, bar the
    layer weights. The first `remembered` random networks stay there, for the next w or f.
    """

    source: Multiplex | Model
    goals: Goals
    seed: int = 0
    centrality: Centrality = "degree"
    layer_weights: Mapping[str, float] | None = None
    null_model: str | None = None
    dropout: float = 0
    cache: Cache = field(default_factory=lambda: Cache(2**30))
    key: Hashable = None
    remembered: int = 0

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
        if self.fixed:
            net, ranks = self.cache.get(("ranked", self.key), partial(self._ranked, 0))
        elif index < self.remembered:
            net, ranks = self.cache.get(("ranked", self.key, index), partial(self._ranked, index))
        else:
            net, ranks = self._ranked(index)
        return Trial(
            index, net, ranks, generator(self.seed, Stream.TIES, index).permutation(net.n_nodes)
        )

    def _ranked(self, index: int) -> tuple[Multiplex, Ints]:
        source = self.source
        net = source.realization(self.seed, index) if isinstance(source, Model) else source
        if net.layer_names != self.layer_names:
            net = net.select(self.layer_names)
        if self.null_model:
            net = null_realization(net, self.null_model, self.seed, index)
        if self.dropout:
            net = without_random_edges(net, self.dropout, self.seed, index)
        return net, rank_layers(net, self.goals.keep, self.centrality, self.seed)

    def consensus(self, trial: Trial, method: str, w: float) -> Ints:
        """A fixed network gets the full Kemeny search, once; random ones get its first descent."""
        checks.choice("method", method, METHODS)
        weights = self.weights(w)
        search = partial(
            consensus_ranks, trial.ranks, method, weights, self.seed, thorough=self.fixed
        )
        if method == "borda" or not (self.fixed or trial.index < self.remembered):
            return search()
        index = 0 if self.fixed else trial.index
        return self.cache.get(("consensus", self.key, index, method, weights.tobytes()), search)

    def measure(
        self,
        task: Callable[["Ensemble", Trial], Sample],
        realizations: int,
        summarise: Callable[[list[Sample]], Result],
        executor: Executor | None = None,
    ) -> Result:
        count = checks.whole("The number of realisations", realizations, 1)
        each = partial(_on_trial, task)
        return gather(each, self, count, summarise, work=self.work, executor=executor)


def _on_trial(task: Callable[[Ensemble, Trial], Sample], ensemble: Ensemble, index: int) -> Sample:
    return task(ensemble, ensemble.trial(index))


def standard_error(samples: Any) -> Floats:
    """Of the mean over the first axis. One sample has none, which gives NaN."""
    if len(samples) < 2:
        return np.full(samples.shape[1:], np.nan)
    return np.asarray(samples.std(axis=0, ddof=1) / np.sqrt(len(samples)))
