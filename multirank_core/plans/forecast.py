"""Scoring sets of nodes, on versions of the network that no search has seen."""

from concurrent.futures import Executor
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.parallel import gather
from multirank_core._support.progress import checkpoint
from multirank_core._support.seeds import Stream, generator, layer_generator
from multirank_core.multiplex.layer import Layer
from multirank_core.plans.problem import Problem
from multirank_core.removal.outcomes import Sampling, sizes_without
from multirank_core.trade_off.bounds import bound_sizes
from multirank_core.trade_off.scale import Scale

TIE_BREAKINGS = 100  # behind S_min and S_max, as `tradeoff` has them by default
_DRAWS_AT_ONCE, _LEAST_BATCHES, _MOST_BATCHES = 20, 2, 10
_DRAW_WORK = 20_000_000  # complete networks × (nodes + edges)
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


def forecast_for(
    problem: Problem, sets: Flags, budget: float, executor: Executor | None
) -> Forecast:
    """Each row of `sets` as a plan, on the scale of removals within `budget`."""
    bounds = drawn_bounds(problem, budget, Stream.FORECAST, executor)
    return forecast_between(problem, sets, bounds, executor)


def forecast_between(
    problem: Problem, sets: Flags, bounds: Floats, executor: Executor | None
) -> Forecast:
    """Every complete network is scored between its own `bounds`, as the true one would be."""
    sizes = drawn_sizes(
        problem, np.vstack([sets, np.zeros_like(sets[0])]), Stream.FORECAST, executor
    )
    mean = scale_of(problem, bounds.mean(axis=0))
    scores = np.array(
        [scale_of(problem, x).scores(y, or_nan=True) for x, y in zip(bounds, sizes, strict=True)]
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
                float(problem.node_costs[removed].sum()),
            )
        )
    return Forecast(plans, mean, sizes[:, -1].mean(axis=0))


def scale_of(problem: Problem, bounds: Floats) -> Scale:
    return Scale.of(problem.ensemble.layer_names, problem.outcomes, bounds)


def _summary(values: Floats) -> tuple[float, Range]:
    """The mean and the range, if at least half of the complete networks have a value."""
    known = values[~np.isnan(values)]
    if 2 * len(known) < len(values):
        return np.nan, _NO_RANGE
    low, high = np.percentile(known, _RANGE).tolist()
    return float(known.mean()), (low, high)


def drawn_sizes(problem: Problem, sets: Flags, stream: Stream, executor: Executor | None) -> Floats:
    """(complete network, set, layer). If no edge is missing, the network is the only one."""
    job = problem, stream, sets
    return gather(_sizes, job, _batches(problem), np.concatenate, executor=executor)


def drawn_bounds(
    problem: Problem, budget: float, stream: Stream, executor: Executor | None
) -> Floats:
    """(complete network, S_min and S_max, layer), each a mean over ways to break ties."""
    job = problem, stream, budget
    if any(problem.missing):
        return gather(_bounds, job, _batches(problem), np.concatenate, executor=executor)
    work = problem.ensemble.work
    bounds = gather(_recorded_bounds, job, TIE_BREAKINGS, np.array, work=work, executor=executor)
    return np.asarray(bounds.mean(axis=0, keepdims=True))


def complete_networks(problem: Problem, stream: Stream, batch: int) -> list[tuple[Layer, ...]]:
    if not any(problem.missing):
        return [problem.layers]
    drawn = [
        x.completions(_DRAWS_AT_ONCE, layer_generator(x.layer.name, problem.seed, stream, batch))
        for x in problem.missing_edges
    ]
    return list(zip(*drawn, strict=True))


def sampling(problem: Problem, stream: Stream, calls: int, *path: int) -> Sampling:
    return Sampling(problem.seed, (stream, *path), calls)


def _batches(problem: Problem) -> int:
    if not any(problem.missing):
        return 1
    if any(outcome.kind == "outbreak" for outcome in problem.outcomes):
        return _LEAST_BATCHES  # the networks share the outbreaks, and each needs many
    affordable = _DRAW_WORK // _DRAWS_AT_ONCE // problem.ensemble.work
    return int(np.clip(affordable, _LEAST_BATCHES, _MOST_BATCHES))


def _sizes(job: tuple[Problem, Stream, Flags], batch: int) -> Floats:
    problem, stream, sets = job
    networks = complete_networks(problem, stream, batch)
    draw = partial(sampling, problem, stream, len(networks) * _batches(problem), batch)
    sizes = []
    for number, layers in enumerate(networks):
        sizes.append(sizes_without(problem.outcomes, layers, sets, draw(number)))
        checkpoint()
    return np.array(sizes)


def _bounds(job: tuple[Problem, Stream, float], batch: int) -> Floats:
    problem, stream, budget = job
    n, rng = problem.net.n_nodes, generator(problem.seed, stream, batch)
    repeats = int(np.clip(2000 // n, 1, 8))  # ties matter less as networks grow
    calls = repeats * _DRAWS_AT_ONCE * _batches(problem)
    bounds = np.zeros((_DRAWS_AT_ONCE, 2, len(problem.layers)))
    for number, layers in enumerate(complete_networks(problem, stream, batch)):
        for repeat in range(repeats):
            draw = sampling(problem, stream, calls, batch, number, repeat)
            ties = rng.permutation(n)
            bounds[number] += bound_sizes(
                problem.outcomes, layers, ties, budget, draw, problem.costs
            )
        checkpoint()
    return bounds / repeats


def _recorded_bounds(job: tuple[Problem, Stream, float], index: int) -> Floats:
    problem, stream, budget = job
    ties = generator(problem.seed, Stream.TIES, index).permutation(problem.net.n_nodes)
    draw = sampling(problem, stream, TIE_BREAKINGS, index)
    return bound_sizes(problem.outcomes, problem.layers, ties, budget, draw, problem.costs)
