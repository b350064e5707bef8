"""Scoring sets of nodes, on versions of the network that no search has seen."""

from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.cache import SHARED
from multirank_core._support.parallel import gather
from multirank_core._support.progress import checkpoint
from multirank_core._support.seeds import Stream, generator
from multirank_core.multiplex.layer import Layer
from multirank_core.plans.question import Question
from multirank_core.plans.sampling import NETWORKS_AT_ONCE, Sampler
from multirank_core.removal.measures import sizes_without
from multirank_core.removal.transmission import Draws
from multirank_core.trade_off.bounds import bound_sizes
from multirank_core.trade_off.scale import Scale

TIE_BREAKINGS = 100  # behind S_min and S_max, as `tradeoff` has them by default
# The model of missing edges errs too: the middle 90% of its draws holds only about 83% of truths.
_RANGE = (2.5, 97.5)

Range = tuple[float, float]
_NO_RANGE = (np.nan, np.nan)


@dataclass(frozen=True, eq=False)
class Plan:
    """A set of nodes to remove, and what removing them does.

    With `missing`, every figure is a forecast for the complete network, and a range should hold
    the truth nine times in ten. Without it, both ends of a range are the figure itself.

    Attributes:
        removed: sorted indices into `net.nodes`.
        o_destroy: O_D, which is 1 if the plan does as well as removing each destroyed layer's own
            hubs. It is NaN if no such layer has a scale at this budget.
        o_keep: O_K, likewise. It is NaN if no layer is kept.
        o_destroy_range: the low and the high end for O_D.
        o_keep_range: the same for O_K.
        sizes: by layer name, the outcome after the removal, in nodes or in pairs.
        size_ranges: by layer name, the low and the high end of that.
        cost: the sum of the nodes' costs; without costs, their number.
    """

    removed: Ints
    o_destroy: float
    o_keep: float
    o_destroy_range: Range = _NO_RANGE
    o_keep_range: Range = _NO_RANGE
    sizes: dict[str, float] = field(default_factory=dict)
    size_ranges: dict[str, Range] = field(default_factory=dict)
    cost: float = np.nan


@dataclass(frozen=True, eq=False)
class Forecast:
    plans: list[Plan]
    scale: Scale  # the mean over the complete networks
    intact: Floats  # each layer's outcome with no node removed
    notes: list[str]


def forecast_for(question: Question, sets: Flags, executor: Executor | None = None) -> Forecast:
    """Each row of `sets` as a plan, on the scale of the budget; or else of the first one's cost.

    Every complete network is scored between its own bounds, as the true one would be.
    """
    if question.budget is None and question.f is None:
        question = question.but(budget=float(question.node_costs[sets[0]].sum()))
    sampler = Sampler.of(question, Stream.FORECAST)
    bounds = drawn_bounds(sampler, executor)
    sizes = drawn_sizes(sampler, np.vstack([sets, np.zeros_like(sets[0])]), executor)
    mean = scale_of(question, bounds.mean(axis=0))
    scores = np.array(
        [scale_of(question, x).scores(y, or_nan=True) for x, y in zip(bounds, sizes, strict=True)]
    )
    names, plans = mean.layer_names, []
    for row, removed in enumerate(sets):
        destroy, keep = (_summary(values) for values in scores[:, :, row].T)
        by_layer = dict(zip(names, map(_summary, sizes[:, row].T), strict=True))
        plans.append(
            Plan(
                np.flatnonzero(removed),
                *(destroy[0], keep[0], destroy[1], keep[1]),
                {name: size for name, (size, _) in by_layer.items()},
                {name: ends for name, (_, ends) in by_layer.items()},
                float(question.node_costs[removed].sum()),
            )
        )
    return Forecast(plans, mean, sizes[:, -1].mean(axis=0), question.notes + mean.notes)


def scale_of(question: Question, bounds: Floats) -> Scale:
    return Scale.of(question.ensemble.layer_names, question.measures, bounds)


def _summary(values: Floats) -> tuple[float, Range]:
    """The mean and the range, if at least half of the complete networks have a value."""
    known = values[~np.isnan(values)]
    if 2 * len(known) < len(values):
        return np.nan, _NO_RANGE
    low, high = np.percentile(known, _RANGE).tolist()
    return float(known.mean()), (low, high)


def drawn_sizes(sampler: Sampler, sets: Flags, executor: Executor | None = None) -> Floats:
    """(complete network, set, layer)."""
    return gather(_sizes, (sampler, sets), sampler.batches, np.concatenate, executor=executor)


def drawn_bounds(sampler: Sampler, executor: Executor | None) -> Floats:
    """(complete network, S_min and S_max, layer), each a mean over ways to break ties."""
    question = sampler.question

    def draw() -> Floats:
        if any(sampler.missing):
            return gather(_bounds, sampler, sampler.batches, np.concatenate, executor=executor)
        work = question.ensemble.work
        each = gather(_tied_bounds, sampler, TIE_BREAKINGS, np.array, work=work, executor=executor)
        return np.asarray(each.mean(axis=0, keepdims=True))

    scored = question.ensemble.layer_names, question.measures, question.missing_shares
    spent = question.spend, question.costs is None or question.node_costs.tobytes()
    key = question.net.digest, scored, spent, question.seed, sampler.stream, sampler.batches
    return SHARED.get(key, draw)  # most of a forecast's work, and the same for every set


def _sizes(job: tuple[Sampler, Flags], batch: int) -> Floats:
    (sampler, sets), sizes = job, []
    networks = sampler.networks(batch)
    for number, layers in enumerate(networks):
        draws = sampler.draws(len(networks) * sampler.batches, batch, number)
        sizes.append(sizes_without(sampler.question.measures, layers, sets, draws))
        checkpoint()
    return np.array(sizes)


def _bounds(sampler: Sampler, batch: int) -> Floats:
    question = sampler.question
    n, rng = question.net.n_nodes, generator(question.seed, sampler.stream, batch)
    repeats = int(np.clip(2000 // n, 1, 8))  # ties matter less as networks grow
    bounds = np.zeros((NETWORKS_AT_ONCE, 2, len(question.layers)))
    for number, layers in enumerate(sampler.networks(batch)):
        for repeat in range(repeats):
            calls = repeats * NETWORKS_AT_ONCE * sampler.batches
            draws = sampler.draws(calls, batch, number, repeat)
            bounds[number] += _between(question, layers, rng.permutation(n), draws)
        checkpoint()
    return bounds / repeats


def _tied_bounds(sampler: Sampler, index: int) -> Floats:
    question = sampler.question
    ties = generator(question.seed, Stream.TIES, index).permutation(question.net.n_nodes)
    return _between(question, question.layers, ties, sampler.draws(TIE_BREAKINGS, index))


def _between(question: Question, layers: Sequence[Layer], ties: Ints, draws: Draws) -> Floats:
    costs = None if question.costs is None else question.node_costs
    return bound_sizes(question.measures, layers, ties, question.spend, draws, costs)
