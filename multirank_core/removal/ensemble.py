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
from multirank_core.aggregation import METHODS
from multirank_core.aggregation.sampling import OPTIMISING, Optimum, sampled_consensus
from multirank_core.centrality import Centrality, check_centrality, estimate_notes, uses_paths
from multirank_core.errors import InputError
from multirank_core.goals import Goals
from multirank_core.model import Model
from multirank_core.multiplex import Multiplex
from multirank_core.null_models import NULL_MODELS, null_realization
from multirank_core.ranks import centrality_for_goals, rank_layers
from multirank_core.removal.measures import (
    Measure,
    OutcomeChoice,
    PerLayer,
    by_layer,
    chosen_measures,
    outcome_notes,
    sources_of,
)
from multirank_core.removal.transmission import Draws

_OUTBREAK_SHARES = 200  # a realisation gets up to 20 outbreaks

Optima = Mapping[tuple[str, float], Optimum]


@dataclass(frozen=True, eq=False)
class Trial:
    """One realisation: the layers that have a goal, their ranks, and an order for ties.

    `optima` holds, by method and w, the full searches that were made for these ranks.
    """

    index: int
    net: Multiplex
    ranks: Ints
    tie_order: Ints
    optima: Optima = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Ensemble:
    """Realisation i depends only on the seed and i, never on who computes it or when.

    Where a fixed network's centrality is estimated, its realisations take turns among
    `source_samples` independent estimates, so that their error can be measured.
    """

    source: Multiplex | Model
    goals: Goals
    seed: int = 0
    centrality: Centrality = "degree"
    layer_weights: Mapping[str, float] | None = None
    null_model: str | None = None
    source_samples: int = 1
    outcome: OutcomeChoice = "largest"
    transmission: PerLayer | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.source, Multiplex | Model):
            raise InputError("Give a Multiplex or a Model to analyse.")
        if not isinstance(self.goals, Goals):
            raise InputError("Give the goals as Goals(destroy=[...], keep=[...]).")
        checks.whole("seed", self.seed)
        check_centrality(self.centrality, self.source.layer_names)
        self.weights(0.5)
        if isinstance(self.source, Multiplex):
            object.__setattr__(
                self, "centrality", centrality_for_goals(self.centrality, self.source, self.goals)
            )
        _ = self.measures  # refuses a bad choice now, not on a worker
        if self.null_model is not None:
            checks.choice("null model", self.null_model, NULL_MODELS)

    @property
    def layer_names(self) -> tuple[str, ...]:
        return self.goals.layers_with_goal(self.source.layer_names)

    @cached_property
    def measures(self) -> tuple[Measure, ...]:
        chosen = self.source.layer_names, self.goals, self.outcome, self.transmission
        return chosen_measures(lambda: self._first_network, *chosen)

    @cached_property
    def _first_network(self) -> Multiplex:
        source = self.source
        return source.realization(self.seed, 0) if isinstance(source, Model) else source

    @property
    def groups(self) -> tuple[tuple[str, ...], ...]:
        """The names of the layers behind each figure: one layer, or those judged together."""
        names = self.layer_names
        return tuple(tuple(names[row] for row in measure.rows) for measure in self.measures)

    def wholes(self) -> Floats:
        """Return, by layer, the outcome that S = 1 stands for in the first network."""
        layers = [self._first_network.layer(name) for name in self.layer_names]
        return by_layer(self.measures, [measure.whole(layers) for measure in self.measures])

    @property
    def curve_cost(self) -> float:
        """About how many times longer a curve takes than for the largest component."""
        return max(8 if x.outcome.average else 30 if len(x.rows) > 1 else 1 for x in self.measures)

    @property
    def outcome_notes(self) -> list[str]:
        """Where the outcome may not mean what its user thinks."""
        if isinstance(self.source, Model):
            return []
        return outcome_notes(self.source, self.goals, self.measures)

    @property
    def notes(self) -> list[str]:
        return self.outcome_notes + self.estimate_notes()

    def sources_last(self, ranks: Ints) -> Ints:
        """Known first cases cannot be removed."""
        if sources := sources_of(self.measures):
            ranks = ranks.copy()
            ranks[..., sources] = ranks.max() + 1
        return ranks

    def draws(self, trial: Trial) -> Draws:
        """Each realisation has outbreaks of its own, so that their chance is in the error."""
        return Draws(self.seed, (trial.index,), _OUTBREAK_SHARES)

    @property
    def fixed(self) -> bool:
        """Whether every realisation has the same network."""
        return isinstance(self.source, Multiplex) and self.null_model is None

    @property
    def work(self) -> int:
        return self.source.n_nodes * len(self.source.layer_names) + self.source.n_edges

    def weights(self, w: float) -> Floats:
        return self.goals.weights(self.source.layer_names, w, self.layer_weights)

    def seed_of(self, index: int) -> int:
        """For one realisation's searches and sampled paths. The first has the ensemble's own."""
        return int(self.seed) + (int(index) << 64)

    def estimate_notes(self) -> list[str]:
        """Which centralities are estimates, as the first realisation has them."""
        if not any(uses_paths(self.centrality, name) for name in self.layer_names):
            return []
        return estimate_notes(self._network(0), self.centrality)

    @property
    def batches(self) -> int | None:
        """How many estimated rankings the realisations share; None if they are independent."""
        return len(self._fixed_rankings) if self.fixed and len(self._fixed_rankings) > 1 else None

    def trial(self, index: int) -> Trial:
        if self.fixed:
            net, ranks = self._fixed_rankings[index % len(self._fixed_rankings)]
        else:
            net, ranks = self.ranked(index)
        return Trial(
            index, net, ranks, generator(self.seed, Stream.TIES, index).permutation(net.n_nodes)
        )

    @cached_property
    def _fixed_rankings(self) -> list[tuple[Multiplex, Ints]]:
        count = self.source_samples if self.estimate_notes() else 1
        return [self.ranked(index) for index in range(count)]

    def _network(self, index: int) -> Multiplex:
        source = self.source
        net = source.realization(self.seed, index) if isinstance(source, Model) else source
        if net.layer_names != self.layer_names:
            net = net.select(self.layer_names)
        if self.null_model:
            net = null_realization(net, self.null_model, self.seed, index)
        return net

    def ranked(self, index: int) -> tuple[Multiplex, Ints]:
        """Make one realisation's network, and rank its layers."""
        net = self._network(index)
        return net, rank_layers(net, self.goals.keep, self.centrality, self.seed_of(index))

    def optimum(self, trial: Trial, method: str, w: float) -> Optimum:
        """The full search, which only a fixed network gets.

        It does not use the seed: chance that every realisation shared would be in no error bar.
        """
        return Optimum.of(trial.ranks, method, self.weights(w), 0, thorough=True)

    def consensus(self, trial: Trial, method: str, w: float) -> Ints:
        """This realisation's draw from the consensuses that the method finds equally good."""
        checks.choice("method", method, METHODS)
        seed = self.seed_of(trial.index)
        if self.fixed and method in OPTIMISING:
            return (trial.optima.get((method, w)) or self.optimum(trial, method, w)).sample(seed)
        return sampled_consensus(trial.ranks, method, self.weights(w), seed)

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
        optima: list[Optima] = [{}]
        if self.fixed:
            searches = [(method, w) for method, w in consensuses if method in OPTIMISING]
            trials = map(self.trial, range(len(self._fixed_rankings)))
            optima = [{key: self.optimum(trial, *key) for key in searches} for trial in trials]
        each = partial(_on_trial, task)
        return gather(each, (self, optima), count, summarise, work=self.work, executor=executor)


def _on_trial(
    task: Callable[[Ensemble, Trial], Sample], shared: tuple[Ensemble, list[Optima]], index: int
) -> Sample:
    ensemble, optima = shared
    return task(ensemble, replace(ensemble.trial(index), optima=optima[index % len(optima)]))


def standard_error(samples: Any, batches: int | None = None) -> Floats:
    """Of the mean over the first axis. One sample has none, which gives NaN.

    With `batches`, samples that many apart share some of their chance, and count as one.
    """
    if batches and batches < len(samples):
        samples = np.array([samples[batch::batches].mean(axis=0) for batch in range(batches)])
    if len(samples) < 2:
        return np.full(samples.shape[1:], np.nan)
    return np.asarray(samples.std(axis=0, ddof=1) / np.sqrt(len(samples)))
