"""The scores O_D and O_K of the consensus, simulated as the weight w moves."""

import warnings
from collections.abc import Mapping
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from multirank_core._support import checks
from multirank_core._support.arrays import Floats, Ints
from multirank_core.aggregation import METHODS
from multirank_core.aggregation.borda import whole_weights
from multirank_core.centrality import Centrality
from multirank_core.errors import MultirankWarning
from multirank_core.goals import Goals
from multirank_core.model import Model
from multirank_core.multiplex import Multiplex
from multirank_core.removal.components.snapshots import SETS_AT_ONCE
from multirank_core.removal.ensemble import Ensemble, Trial, standard_error
from multirank_core.removal.measures.choosing import OutcomeChoice, PerLayer
from multirank_core.removal.sample_sizes import SOURCE_SAMPLES
from multirank_core.removal.selection import removal_count, survivors
from multirank_core.trade_off.bounds import bound_sizes
from multirank_core.trade_off.scale import Scale, negative_notes

W_GRID = tuple(step / 20 for step in range(21))


def tradeoff(
    net: Multiplex | Model,
    goals: Goals,
    f: float = 0.3,
    w: ArrayLike = W_GRID,
    realizations: int = 100,
    seed: int = 0,
    *,
    method: str = "borda",
    centrality: Centrality = "degree",
    layer_weights: Mapping[str, float] | None = None,
    null_model: str | None = None,
    outcome: OutcomeChoice = "largest",
    transmission: PerLayer | None = None,
    executor: Executor | None = None,
) -> pd.DataFrame:
    """O_D and O_K after removing the top fraction f of the consensus, for each weight w.

    A score of 1 matches the best that a layer's own degree order does for its goal, and 0 the
    worst. Scores can pass either end.

    Args:
        net: A `Multiplex` or a `Model`.
        goals: At least one layer to destroy, and one to keep or to promote. For promoted layers,
            o_keep scores the reach: 1 for a layer's own hubs as seeds, and 0 for its leaves.
        f: The fraction of nodes removed.
        w: The weight of destroying, from 0 to 1, with 1 - w for keeping: one value or several.
        realizations: How many runs to average. Each breaks ties anew and draws its own consensus
            among the equally good; for a model or a `null_model`, it also has a new network.
        seed: Fixes the result.
        method: As in `consensus`.
        centrality: As in `layer_ranks`.
        layer_weights: A further factor on each layer's weight, by name.
        null_model: A kind of `randomize`, to apply in each realisation.
        outcome: What counts as damage, for all layers or as a mapping by layer: "largest",
            "pairs", "outbreak", "mutual", "joined", "weight" or a `Spread`. docs/plans.md
            defines them.
        transmission: For outbreaks, the chance that an edge transmits; or a mapping by layer.
        executor: Any `concurrent.futures` executor or a Dask client. The default is threads, and
            the result is the same on all of them.

    Returns:
        A DataFrame with the columns w, o_destroy, o_keep, and the standard errors o_destroy_sem
        and o_keep_sem. `.attrs["notes"]` repeats the warnings.

    Raises:
        InputError: A layer, method, centrality, null model or outcome is unknown, a number is
            out of range, or only one of an outbreak and a transmission is given.
        UndefinedError: No layer is destroyed or none is kept, or none of them can be scored at
            this f, as at 0 and 1.
        LimitError: "exact" is given more than 200 distinct rank profiles.

    Warns:
        MultirankWarning: A layer cannot be scored at this f, its scale spans only a few nodes, a
            score is negative, a centrality is estimated, or "outbreak" ignores directions.

    Example:
        >>> import multirank_core as mr
        >>> goals = Goals(destroy=["facebook", "leisure"], keep=["work", "coauthor", "lunch"])
        >>> table = tradeoff(mr.load_example("aarhus"), goals, f=0.4, w=[0, 1])
        >>> table.o_destroy.round(1).tolist()
        [0.3, 0.9]
    """
    ensemble = Ensemble(
        net,
        goals,
        seed,
        centrality,
        layer_weights,
        null_model,
        source_samples=SOURCE_SAMPLES,
        outcome=outcome,
        transmission=transmission,
    )
    goals.require_both()
    simulation = simulate(ensemble, f, w, realizations, method, executor)
    table = simulation.table
    table.attrs["notes"] = [
        *simulation.scale.notes,
        *negative_notes(table[["o_destroy", "o_keep"]]),
        *ensemble.notes,
    ]
    for note in table.attrs["notes"]:
        warnings.warn(note, MultirankWarning, stacklevel=2)
    return table


@dataclass(frozen=True, eq=False)
class Simulation:
    """Every realisation's outcomes, each in its own unit."""

    w: Floats
    sizes: Floats  # (realisation, w, layer)
    bounds: Floats  # (realisation, S_min and S_max, layer)
    scale: Scale
    batches: int | None = None  # as in `standard_error`

    @cached_property
    def table(self) -> pd.DataFrame:
        """The scores and their standard errors by w, as `tradeoff` returns them."""
        scale, mean = self.scale, self.sizes.mean(axis=0)
        o_destroy, o_keep = scale.scores(mean)
        # A score is a ratio of means. Its error includes that of the bounds, by the delta method.
        low, high = self.bounds[:, :1], self.bounds[:, 1:]
        way_up = (mean - scale.smallest) / np.where(scale.scored, scale.spans, 1)
        residuals = self.sizes - low - way_up * (high - low)
        o_destroy_sem, o_keep_sem = (
            standard_error((residuals * factors).sum(axis=-1), self.batches)
            for factors in scale.factors()
        )
        return pd.DataFrame(
            {
                "w": self.w,
                "o_destroy": o_destroy,
                "o_keep": o_keep,
                "o_destroy_sem": o_destroy_sem,
                "o_keep_sem": o_keep_sem,
            }
        )


def simulate(
    ensemble: Ensemble,
    f: float,
    w: ArrayLike,
    realizations: int,
    method: str = "borda",
    executor: Executor | None = None,
) -> Simulation:
    """Remove the top fraction f of the consensus at each w, in each realisation."""
    checks.choice("method", method, METHODS)
    count = removal_count(checks.number("The fraction removed, f,", f), ensemble.source.n_nodes)
    w_values = checks.numbers("w", w)
    weights = np.array([whole_weights(ensemble.weights(value)) for value in w_values])

    def summarise(samples: list[tuple[Floats, Floats]]) -> Simulation:
        sizes, bounds = (np.array(part) for part in zip(*samples, strict=True))
        scale = Scale.of(ensemble.layer_names, ensemble.measures, bounds.mean(axis=0), count)
        return Simulation(w_values, sizes, bounds, scale, ensemble.batches)

    task = partial(_sizes_and_bounds, method, w_values, weights, count)
    consensuses = [(method, value) for value in w_values]
    return ensemble.measure(task, realizations, summarise, executor, consensuses=consensuses)


def _sizes_and_bounds(
    method: str, w_values: Floats, weights: Ints, count: int, ensemble: Ensemble, trial: Trial
) -> tuple[Floats, Floats]:
    """Return one realisation's outcomes by w and layer, and its S_min and S_max by layer."""
    layers, measures, draws = trial.net.layers, ensemble.measures, ensemble.draws(trial)
    bounds = bound_sizes(measures, layers, trial.tie_order, count, draws)
    sizes = np.zeros(weights.shape)
    for start in range(0, len(w_values), SETS_AT_ONCE):
        rows = slice(start, start + SETS_AT_ONCE)
        if method == "borda":  # its rankings are mixtures of the layers', and need not be formed
            ranks, mixtures = trial.ranks, weights[rows]
        else:
            ranks = np.array([ensemble.consensus(trial, method, w) for w in w_values[rows]])
            mixtures = np.eye(len(ranks), dtype=np.int64)
        present = survivors(ensemble.sources_last(ranks), mixtures, trial.tie_order, count)
        for measure in measures:
            values = measure.value_for_sets(layers, present, len(mixtures), draws)
            sizes[rows, measure.rows] = values[:, None]
    return sizes, bounds
