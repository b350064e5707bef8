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
from multirank_core.removal import sample_sizes
from multirank_core.removal.layer_values import by_layer, sources_of
from multirank_core.removal.measures.choosing import OutcomeChoice, PerLayer, chosen_measures
from multirank_core.removal.measures.contract import Measure
from multirank_core.removal.measures.notes import outcome_notes, unused_outcome_notes
from multirank_core.removal.spreading.transmission import Draws

Optima = Mapping[tuple[str, float], Optimum]


@dataclass(frozen=True, eq=False)
class Trial:
    """One realisation: the layers that have a goal, their ranks, and an order for equal ranks.

    `optima` holds, by method and w, the full searches that were made for these ranks.
    """

    index: int
    net: Multiplex
    ranks: Ints
    tie_order: Ints
    optima: Optima = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Ensemble:
    """The realisations of a network or a model, under some goals and an outcome.

    Realisation i depends only on the seed and on i, never on who computes it or when. Where a fixed
    network's centrality is estimated, its realisations take turns among `source_samples`
    independent estimates, so that their error can be measured.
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
        """Refuse a bad choice now, and not later on a worker."""
        if not isinstance(self.source, Multiplex | Model):
            raise InputError("Give a Multiplex or a Model to analyse.")
        if not isinstance(self.goals, Goals):
            raise InputError("Give the goals as Goals(destroy=[...], keep=[...]).")
        checks.whole("seed", self.seed)
        check_centrality(self.centrality, self.source.layer_names)
        self.weights(0.5)
        if isinstance(self.source, Multiplex):
            centrality = centrality_for_goals(self.centrality, self.source, self.goals)
            object.__setattr__(self, "centrality", centrality)
        _ = self.measures
        if self.null_model is not None:
            checks.choice("null model", self.null_model, NULL_MODELS)

    @property
    def layer_names(self) -> tuple[str, ...]:
        """The layers that have a goal, in the network's order."""
        return self.goals.layers_with_goal(self.source.layer_names)

    @cached_property
    def measures(self) -> tuple[Measure, ...]:
        """The measures that cover those layers."""
        return chosen_measures(
            lambda: self._first_network,
            self.source.layer_names,
            self.goals,
            self.outcome,
            self.transmission,
        )

    @property
    def groups(self) -> tuple[tuple[str, ...], ...]:
        """The names of the layers behind each figure: one layer, or those judged together."""
        names = self.layer_names
        return tuple(tuple(names[row] for row in measure.rows) for measure in self.measures)

    def wholes(self) -> Floats:
        """Return, by layer, the outcome that S = 1 stands for in the first network."""
        layers = [self._first_network.layer(name) for name in self.layer_names]
        return by_layer(self.measures, [measure.whole(layers) for measure in self.measures])

    @cached_property
    def _first_network(self) -> Multiplex:
        source = self.source
        return source.realization(self.seed, 0) if isinstance(source, Model) else source

    @property
    def fixed(self) -> bool:
        """Whether every realisation has the same network."""
        return isinstance(self.source, Multiplex) and self.null_model is None

    @property
    def work(self) -> int:
        """The nodes and edges of one realisation, summed over the layers."""
        return self.source.n_nodes * len(self.source.layer_names) + self.source.n_edges

    @property
    def curve_cost(self) -> float:
        """About how many times longer a curve takes than for the largest component."""
        return max(measure.curve_cost for measure in self.measures)

    @property
    def batches(self) -> int | None:
        """How many estimated rankings the realisations share; None if they are independent."""
        if self.fixed and len(self._fixed_rankings) > 1:
            return len(self._fixed_rankings)
        return None

    @property
    def notes(self) -> list[str]:
        """What a reader of any result should know."""
        return self.outcome_notes + self.estimate_notes()

    @property
    def outcome_notes(self) -> list[str]:
        """Where the outcome may not mean what its user thinks."""
        notes = unused_outcome_notes(
            self.measures, self.layer_names, self.outcome, self.transmission
        )
        if isinstance(self.source, Multiplex):
            notes += outcome_notes(self.source, self.goals, self.measures)
        return notes

    def estimate_notes(self) -> list[str]:
        """Return notes on which centralities are estimates, as the first realisation has them."""
        if not any(uses_paths(self.centrality, name) for name in self.layer_names):
            return []
        return estimate_notes(self._network(0), self.centrality)

    def weights(self, w: float) -> Floats:
        """Return each layer's weight in the consensus."""
        return self.goals.weights(self.source.layer_names, w, self.layer_weights)

    def sources_last(self, ranks: Ints) -> Ints:
        """Return the ranks with the known first cases last, since those cannot be removed."""
        sources = sources_of(self.measures)
        if sources:
            ranks = ranks.copy()
            ranks[..., sources] = ranks.max() + 1
        return ranks

    def seed_of(self, index: int) -> int:
        """Return the seed of one realisation's searches. The first has the ensemble's own."""
        return int(self.seed) + (int(index) << 64)

    def draws(self, trial: Trial) -> Draws:
        """Return a realisation's own outbreaks, so that their chance is in the error bars."""
        return Draws(self.seed, (trial.index,), sample_sizes.REALISATION_DIVISOR)

    def trial(self, index: int) -> Trial:
        """Return the realisation of this number."""
        if self.fixed:
            net, ranks = self._fixed_rankings[index % len(self._fixed_rankings)]
        else:
            net, ranks = self.ranked(index)
        tie_order = generator(self.seed, Stream.TIES, index).permutation(net.n_nodes)
        return Trial(index, net, ranks, tie_order)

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
        """Make the full search for a consensus, which only a fixed network gets.

        It does not use the seed: chance that every realisation shared would be in no error bar.
        """
        return Optimum.of(trial.ranks, method, self.weights(w), 0, thorough=True)

    def consensus(self, trial: Trial, method: str, w: float) -> Ints:
        """Return this realisation's draw from the consensuses that the method finds best."""
        checks.choice("method", method, METHODS)
        seed = self.seed_of(trial.index)
        if self.fixed and method in OPTIMISING:
            optimum = trial.optima.get((method, w)) or self.optimum(trial, method, w)
            return optimum.sample(seed)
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
        """Run `task` on each realisation, and summarise what it gives.

        `consensuses` lists each method and w that the task will ask for. A fixed network is
        ranked and searched here, once, before the work is shared out.
        """
        count = checks.whole("The number of realisations", realizations, 1)
        optima: list[Optima] = [{}]
        if self.fixed:
            searches = [(method, w) for method, w in consensuses if method in OPTIMISING]
            optima = [
                {(method, w): self.optimum(trial, method, w) for method, w in searches}
                for trial in map(self.trial, range(len(self._fixed_rankings)))
            ]
        each = partial(_on_trial, task)
        return gather(each, (self, optima), count, summarise, work=self.work, executor=executor)


def _on_trial(
    task: Callable[[Ensemble, Trial], Sample], shared: tuple[Ensemble, list[Optima]], index: int
) -> Sample:
    ensemble, optima = shared
    return task(ensemble, replace(ensemble.trial(index), optima=optima[index % len(optima)]))


def standard_error(samples: Any, batches: int | None = None) -> Floats:
    """Return the standard error of the mean over the first axis, or NaN for a single sample.

    With `batches`, samples that many apart share some of their chance, and count as one.
    """
    if batches and batches < len(samples):
        samples = np.array([samples[batch::batches].mean(axis=0) for batch in range(batches)])
    if len(samples) < 2:
        return np.full(samples.shape[1:], np.nan)
    return np.asarray(samples.std(axis=0, ddof=1) / np.sqrt(len(samples)))
