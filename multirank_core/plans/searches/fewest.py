"""The cheapest set that brings every destroyed layer down to a target."""

import math
from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import replace

import numpy as np

from multirank_core._support import checks, phrases
from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.seeds import Stream
from multirank_core.errors import InputError
from multirank_core.plans.annealing import Run, cost_unit, distinct, found_by
from multirank_core.plans.annealing.aims import Reach
from multirank_core.plans.annealing.allowance import thorough_allowance
from multirank_core.plans.annealing.objective import Objective
from multirank_core.plans.forecast import Forecast, drawn_sizes, forecast_for
from multirank_core.plans.question import FORCED, PROTECTED, Question
from multirank_core.plans.sampling import Sampler
from multirank_core.plans.sampling.versions import Versions
from multirank_core.plans.searches.floors import kept_floors
from multirank_core.plans.searches.starts import hubs_first
from multirank_core.removal.measures import by_layer, for_each_layer

_SURENESS, _DEVIATIONS = 90, 1.4  # percent of the complete networks, and about what that takes


def ceilings_for(question: Question) -> tuple[Floats, list[str]]:
    """By layer, the most that its outcome may be; and a note where the target had to be raised."""
    shares = for_each_layer(question.target, question.net.layer_names, Question.target)
    ceilings, raised = [], []
    for measure in question.measures:
        names = [question.layers[row].name for row in measure.rows]
        share = min(checks.number("The target", shares[name]) for name in names)
        ceiling = share * measure.whole(question.net.n_nodes) * (1 + 1e-9)
        if measure.outcome.by_largest:
            raised += names if ceiling < 1 and measure.destroyed else []
            ceiling = max(1, math.floor(ceiling))
        ceilings.append(ceiling if measure.destroyed else math.inf)
    note = f"The target is less than one node, so {phrases.listing(raised)} may keep single nodes."
    return by_layer(question.measures, ceilings), [note] * bool(raised)


def search_fewest(question: Question, executor: Executor | None = None) -> Forecast:
    """One plan. With missing edges, it meets the ceilings on average and nine times in ten."""
    question.require_destroyed()
    ceilings, notes = ceilings_for(question)
    choice, nothing = Sampler.of(question, Stream.CHOICE), question.flags(())[None]
    intact = drawn_sizes(choice, nothing, executor).mean(axis=(0, 1))
    floors = kept_floors(choice, intact, 0, executor)
    cautious = np.array([not x.outcome.average for x in question.measures])  # it is a mean already

    def judged(sets: Flags, stream: Stream = Stream.CHOICE) -> tuple[Flags, Floats]:
        sizes = drawn_sizes(replace(choice, stream=stream), sets, executor)
        mean, high = sizes.mean(axis=0), np.percentile(sizes, _SURENESS, axis=0)
        high = np.maximum(mean, high * by_layer(question.measures, list(cautious)))
        return (high <= ceilings).all(axis=1), mean

    def completed(start: Flags, stream: Stream = Stream.CHOICE) -> Flags:
        """`start`, and as many hubs of what remains as it takes."""
        constraint = np.where(start, FORCED, question.constraint)
        order = hubs_first(question.but(force=np.flatnonzero(constraint == FORCED)))
        counts = int((constraint == FORCED).sum()), int((constraint != PROTECTED).sum())
        return _shortest_prefix(order, *counts, lambda sets: judged(sets, stream)[0])

    everything = question.constraint != PROTECTED
    if not (verdict := judged(everything[None]))[0][0]:
        names = [
            x.name for x, bad in zip(question.layers, verdict[1][0] > ceilings, strict=True) if bad
        ]
        raise InputError(
            f"The target cannot be reached: the protected nodes alone keep "
            f"{phrases.listing(names) or 'a layer'} above it. Protect fewer, or raise the target."
        )
    sets = completed(nothing[0])[None]
    if question.effort > 0:
        decycled = hubs_first(question, cycles_first=True)
        counts = int((question.constraint == FORCED).sum()), int(everything.sum())
        other = _shortest_prefix(decycled, *counts, lambda sets: judged(sets)[0])
        start = min(sets[0], other, key=lambda x: x @ question.node_costs)
        found = found_by(question, _runs(question, start, floors, ceilings), executor)
        sets = distinct(np.vstack([sets, found, completed(found[-1])]))
    reached, sizes = judged(sets)
    if not (allowed := np.flatnonzero(reached & (sizes >= floors).all(axis=1))).size:
        kept = [x.name for x, floor in zip(question.layers, floors, strict=True) if floor]
        raise InputError(
            f"No set was found that reaches the target and keeps {phrases.listing(kept)} that "
            "well connected. Lower the share, raise the target, protect or force fewer, or raise "
            "the effort."
        )
    left_of_kept = sizes / np.maximum(intact, 1e-9) @ ~question.destroyed
    costs = (sets @ question.node_costs).round(9)
    best = sets[min(allowed, key=lambda row: (costs[row], -left_of_kept[row]))]
    if question.sampled:  # a set that only just passed may fail on fresh versions
        best = completed(best, Stream.FORECAST)
    result = forecast_for(question, best[None], executor)
    return replace(result, notes=notes + result.notes)


def _shortest_prefix(order: Ints, low: int, high: int, reach: Callable[[Flags], Flags]) -> Flags:
    """The first `low` to `high` nodes: as few as `reach` the target, which `high` are known to."""
    positions = np.argsort(order)
    while low < high:
        counts = np.unique(np.linspace(low, high - 1, 7).astype(np.int64))
        reached = reach(positions < counts[:, None])
        high = int(counts[reached].min(initial=high))
        low = int(counts[counts < high].max(initial=low - 1)) + 1
    return np.asarray(positions < high)


def _runs(question: Question, start: Flags, floors: Floats, ceilings: Floats) -> list[Run]:
    limits = {
        x: (floors[list(x.rows)].max(), ceilings[x.rows[0]])
        for x in question.measures
        if x.destroyed or floors[list(x.rows)].any()
    }
    scoring = np.zeros((2, len(limits) + 2))
    scoring[0, -2] = -1
    versions = Versions.of(Sampler.of(question, Stream.VERSIONS), list(limits))
    objective = Objective(versions, scoring, np.array([*limits.values()]))
    caution = np.array([_DEVIATIONS * (not x.outcome.average) for x in limits])
    total = question.node_costs.sum() / cost_unit(question)
    each = thorough_allowance(question.net.n_nodes) * question.effort * 0.5
    return [Run(Reach(objective, total, caution), start, each) for _ in range(2)]
