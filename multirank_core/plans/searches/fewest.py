"""The cheapest set that brings every destroyed layer down to a target."""

import math
from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass, replace

import numpy as np

from multirank_core._support import checks, phrases
from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.seeds import Stream
from multirank_core.errors import InputError
from multirank_core.plans.explaining.effects import needed_part
from multirank_core.plans.forecast import Forecast, floor_notes, forecast_for, sizes_of
from multirank_core.plans.question import FORCED, PROTECTED, Question
from multirank_core.plans.rules import hubs_first
from multirank_core.plans.sampling.sizes import noise
from multirank_core.plans.searches import annealing_effort, swapping_effort, swaps
from multirank_core.plans.searches.annealing import found_by, runs
from multirank_core.plans.searches.floors import MARGIN, Judge, limits_by_measure
from multirank_core.plans.searches.pareto import distinct
from multirank_core.removal.measures import by_layer, for_each_layer

_SURENESS = 90  # percent of the complete networks
_MOST_CONFIRMED = 6


def target_sizes(question: Question) -> tuple[Floats, list[str]]:
    """By layer, the most that its outcome may be; and notes on a target below one node."""
    shares = for_each_layer(question.target, question.net.layer_names, Question.target)
    ceilings, raised, tiny = [], [], []
    for measure in question.measures:
        names = [layer.name for layer in measure.own(question.layers)]
        share = min(checks.number("The target", shares[name]) for name in names)
        ceiling = share * measure.whole(question.layers) * (1 + 1e-9)
        if measure.outcome.by_largest:
            raised += names if ceiling < 1 and measure.destroyed else []
            ceiling = max(1, math.floor(ceiling))
        tiny += names if measure.outcome.average and measure.destroyed and ceiling < 1 else []
        ceilings.append(ceiling if measure.destroyed else math.inf)
    notes = [
        f"The target is less than one node, so {phrases.listing(raised)} may keep single nodes."
    ] * bool(raised) + [
        f"The target for {phrases.listing(tiny)} is an outbreak of less than one node. The first "
        "case counts, so only removing most nodes can meet it. Raise the target above "
        f"{1 / question.net.n_nodes:.2g}."
    ] * bool(tiny)
    return by_layer(question.measures, ceilings), notes


@dataclass(frozen=True, eq=False)
class _Target:
    """With missing edges, a ceiling must hold nine times in ten; an average, beyond its noise."""

    judge: Judge
    ceilings: Floats

    def highs(self, sizes: Floats) -> Floats:
        measures, mean = self.judge.sampler.question.measures, sizes.mean(axis=0)
        average = by_layer(measures, [x.outcome.average for x in measures])
        unlucky = np.maximum(mean, np.percentile(sizes, _SURENESS, axis=0))
        return np.asarray(np.where(average, mean + MARGIN * noise(sizes), unlucky))

    def reached(self, sets: Flags) -> Flags:
        return np.asarray((self.highs(self.judge.sizes(sets)) <= self.ceilings).all(axis=1))

    def completed(self, start: Flags, *, cycles_first: bool = False) -> Flags:
        """`start`, and as many hubs of what remains as it takes."""
        question = self.judge.sampler.question
        forced = start | (question.constraint == FORCED)
        order = hubs_first(
            question.replace(force=np.flatnonzero(forced)), cycles_first=cycles_first
        )
        most = int((question.constraint != PROTECTED).sum())
        return _shortest_prefix(order, int(forced.sum()), most, self.reached)


def solve_fewest(question: Question, executor: Executor | None = None) -> Forecast:
    """One plan. The forecast's draws play no part in choosing it."""
    question.require_aim()
    ceilings, notes = target_sizes(question)
    judge = Judge.of(question, Stream.CHOICE, executor, with_errors=True)
    judge.refuse_impossible(0)
    target, nothing = _Target(judge, ceilings), question.flags(())
    least = target.highs(judge.sizes(question.constraint[None] != PROTECTED))[0]
    if names := [x.name for x, y in zip(question.layers, least > ceilings, strict=True) if y]:
        who = "protected nodes" if question.protect else "known first cases"
        raise InputError(
            f"The target cannot be reached: the {who} alone keep {phrases.listing(names)} above "
            f"it. {'Protect fewer, or raise' if question.protect else 'Raise'} the target."
        )
    sets = [target.completed(nothing)]
    if question.effort > 0:
        sets.append(target.completed(nothing, cycles_first=True))
        start = min(sets, key=lambda x: x @ question.node_costs)
        for found in _searched(question, target, start, executor):
            sets += [*found, target.completed(found[-1])]
        if swapping_effort(question):  # a short run may end before it has tried each node
            sets.append(needed_part(question, target.completed(found[-1])))
    result = forecast_for(question, _cheapest(question, target, np.array(sets))[None], executor)
    [plan] = result.plans
    if (sizes_of(plan) > ceilings).any():
        notes.append("On fresh draws, the plan just misses the target. Ask for a little less.")
    return replace(result, notes=notes + result.notes + floor_notes(question, plan, result.intact))


def _searched(
    question: Question, target: _Target, start: Flags, executor: Executor | None
) -> list[Flags]:
    sizes, found = target.judge.sizes(start[None]), []
    floors, ceilings = target.judge.floors_to_aim_at(start[None]), target.ceilings
    if annealing_effort(question):
        limits = limits_by_measure(question, floors, ceilings)
        found.append(found_by(question, runs.for_limits(question, limits, start), executor))
    if swapping_effort(question):
        margin = (target.highs(sizes) - sizes.mean(axis=0))[0]
        limits = limits_by_measure(question, floors, np.maximum(ceilings - margin, 0))
        scoring = np.array([-1 / np.maximum(limits[:, 1], 1e-6), np.zeros(len(limits))])
        terms = swaps.terms_for(question, scoring, limits, float(question.node_costs.sum()))
        found.append(swaps.cheap_sets(question, terms, start, executor))
    return found


def _cheapest(question: Question, target: _Target, sets: Flags) -> Flags:
    """Of those that meet the target and the floors. One that only just passed may have been lucky,
    so on sampled versions it is completed on a second stream, and its floors are checked again.
    """
    judge, sets = target.judge, distinct(sets)
    sizes = judge.sizes(sets)
    reached = (target.highs(sizes) <= target.ceilings).all(axis=1)
    left_of_kept = sizes.mean(axis=0) / judge.intact.mean(axis=0).clip(1e-9) @ ~question.destroyed
    costs = [round(cost, 9) for cost in (sets @ question.node_costs).tolist()]
    order = np.lexsort((sets.sum(axis=1), -left_of_kept, costs))
    second = target
    if question.sampled:
        second = replace(
            target, judge=Judge.of(question, Stream.CONFIRMATION, judge.executor, with_errors=True)
        )
    for margin in (MARGIN, 0):
        allowed = reached & judge.keeps_floors(sizes, margin)
        for chosen in sets[order[allowed[order]][:_MOST_CONFIRMED]]:
            chosen = second.completed(chosen) if question.sampled else chosen
            both = (judge, second.judge) if judge.floors.any() else ()
            if all(x.keeps_floors(x.sizes(chosen[None]), margin)[0] for x in both):
                return np.asarray(chosen)
    raise InputError(
        f"No set was found that reaches the target and keeps {judge.floored_layers} that well "
        "connected. Lower the share, raise the target, protect or force fewer, or raise the effort."
    )


def _shortest_prefix(order: Ints, low: int, high: int, reach: Callable[[Flags], Flags]) -> Flags:
    """The first `low` to `high` nodes: as few as `reach` the target, which `high` are known to."""
    positions = np.argsort(order)
    while low < high:
        counts = np.unique(np.linspace(low, high - 1, 7).astype(np.int64))
        reached = reach(positions < counts[:, None])
        high = int(counts[reached].min(initial=high))
        low = int(counts[counts < high].max(initial=low - 1)) + 1
    return np.asarray(positions < high)
