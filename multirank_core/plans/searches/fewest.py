"""The cheapest set that brings every destroyed layer down to a target."""

import math
from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass, replace

import numpy as np

from multirank_core._support import checks, phrases
from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.seeds import Stream
from multirank_core.errors import Advice, InputError
from multirank_core.plans import rules
from multirank_core.plans.explaining.spare_nodes import explaining_evaluators, without_spares
from multirank_core.plans.forecast import Forecast, floor_notes, forecast_for
from multirank_core.plans.question import FORCED, PROTECTED, Question
from multirank_core.plans.sampling.uncertainty import error_of
from multirank_core.plans.searches import annealing, swaps
from multirank_core.plans.searches.efforts import annealing_effort, swapping_effort
from multirank_core.plans.searches.holdout import HoldoutScorer
from multirank_core.plans.searches.pareto import distinct
from multirank_core.plans.searches.terms import Limits
from multirank_core.removal.components.snapshots import SETS_AT_ONCE
from multirank_core.removal.layer_values import by_layer
from multirank_core.removal.measures.choosing import for_each_layer
from multirank_core.removal.measures.contract import Measure
from multirank_core.removal.tolerances import (
    DIGITS,
    NEVER_ZERO,
    ROUNDING,
    SAFETY_MARGIN,
    TARGET_PERCENTILE,
)
from multirank_core.trade_off.scoring import Scoring

_MOST_CONFIRMED = 6  # candidates that are tried on the second stream
_LENGTHS_AT_ONCE = 7  # prefixes of an order that share one set of draws
_MOST_TRIMMED = 3 * SETS_AT_ONCE - 1  # nodes that are tried for sparing
_LEAST_CEILING = 1e-6  # that an outcome is measured against


def target_sizes(question: Question) -> tuple[Floats, list[str]]:
    """Return the most that each layer's outcome may be, and notes on a target below one node."""
    shares = for_each_layer(question.target, question.net.layer_names, Question.target)
    ceilings: list[float] = []
    single_nodes: list[str] = []
    below_one_case: list[str] = []
    for measure, names in zip(question.measures, question.groups, strict=True):
        share = min(checks.number("The target", shares[name]) for name in names)
        ceiling = share * measure.whole(question.layers) * (1 + ROUNDING)
        if not measure.destroyed:
            ceiling = math.inf
        elif measure.by_largest:
            if ceiling < 1:
                single_nodes += names
            ceiling = max(1, math.floor(ceiling))
        elif measure.outcome.average and ceiling < 1 and _counts_everyone(measure):
            below_one_case += names
        ceilings.append(ceiling)

    notes: list[str] = []
    if single_nodes:
        notes.append(
            f"The target is less than one node, so {phrases.listing(single_nodes)} may keep single "
            "nodes."
        )
    if below_one_case:
        notes.append(
            Advice(
                f"The target for {phrases.listing(below_one_case)} is an outbreak of less than one "
                "node. The first case counts, so only removing most nodes can meet it.",
                f"Raise the target above {1 / question.net.n_nodes:.2g}.",
                option="target",
                nearest=_rounded_up(1 / question.net.n_nodes),
                layers=below_one_case,
            )
        )
    return by_layer(question.measures, ceilings), notes


def _counts_everyone(measure: Measure) -> bool:
    return measure.spread is None or measure.spread.importance is None


def _rounded_up(share: float) -> float:
    """Return the least share of three significant digits that is at least this one."""
    digits = 2 - math.floor(math.log10(share))
    return min(1.0, round(math.ceil(share * 10**digits - ROUNDING) / 10**digits, digits))


@dataclass(frozen=True, eq=False)
class _Target:
    """A ceiling for each layer, and the draws on which it is checked."""

    holdout: HoldoutScorer
    ceilings: Floats

    def cautious(self, sizes: Floats) -> Floats:
        """Return, from (draw, set, layer) sizes, the figures that must be under the ceilings.

        An average must be there beyond its error; any other outcome, in nine networks of ten.
        """
        measures, mean = self.holdout.question.measures, sizes.mean(axis=0)
        is_average = by_layer(measures, [measure.outcome.average for measure in measures])
        unlucky = np.maximum(mean, np.percentile(sizes, TARGET_PERCENTILE, axis=0))
        return np.asarray(np.where(is_average, mean + SAFETY_MARGIN * error_of(sizes), unlucky))

    def is_met_by(self, sets: Flags) -> Flags:
        """Return which rows of `sets` meet it in every layer."""
        return np.asarray((self.cautious(self.holdout.sizes(sets)) <= self.ceilings).all(axis=1))

    def complete(self, start: Flags, *, cycles_first: bool = False) -> Flags:
        """Return `start` with as many more nodes, by the adaptive rule, as it takes to meet it."""
        question = self.holdout.question
        forced = start | (question.constraint == FORCED)
        from_start = question.replace(force=np.flatnonzero(forced))
        order = rules.adaptive_order(from_start, cycles_first=cycles_first)
        n_allowed = int((question.constraint != PROTECTED).sum())
        return _shortest_prefix(order, int(forced.sum()), n_allowed, self.is_met_by)

    def trim(self, chosen: Flags, spare_first: Ints) -> Flags:
        """Return a set that meets it, without as many of the nodes `spare_first` as it allows."""
        kept = chosen.copy()
        kept[spare_first] = False
        order = np.concatenate([np.flatnonzero(kept), spare_first[::-1], np.flatnonzero(~chosen)])
        return _shortest_prefix(order, int(kept.sum()), int(chosen.sum()), self.is_met_by)

    def refuse_if_out_of_reach(self) -> None:
        """Refuse it if removing every node that may be removed does not meet it."""
        question = self.holdout.question
        [least] = self.cautious(self.holdout.sizes(question.constraint[None] != PROTECTED))
        too_high = least > self.ceilings
        if not too_high.any():
            return
        names = [question.layers[row].name for row in np.flatnonzero(too_high)]
        nearest = _rounded_up((least / question.ensemble.wholes())[too_high].max())
        listed, remedy = phrases.listing(names), "Raise the target."
        if question.vaccine_can_fail:
            why = f"the vaccine fails too often in {listed}, even if all who may have it do"
        elif question.protect:
            why = f"the protected nodes alone keep {listed} above it"
            remedy = "Protect fewer, or raise the target."
        else:
            why = f"the known first cases alone keep {listed} above it"
        cause = (
            f"The target cannot be reached: {why}. The nearest that can be reached is "
            f"{100 * nearest:.3g}%."
        )
        raise InputError(Advice(cause, remedy, option="target", nearest=nearest, layers=names))


def solve_fewest(question: Question, executor: Executor | None = None) -> Forecast:
    """Search for one plan that meets the target. The forecast's draws play no part in that."""
    question.require_aim()
    ceilings, notes = target_sizes(question)
    holdout = HoldoutScorer.of(question, Stream.CHOICE, executor, with_errors=True)
    target = _Target(holdout, ceilings)
    target.refuse_if_out_of_reach()
    by_rule = target.complete(question.flags(()))
    holdout.refuse_impossible_floors(0, by_rule[None])

    chosen = _cheapest(target, _candidates(target, by_rule))
    forecast = forecast_for(question, chosen[None], executor)
    [plan] = forecast.plans
    if (plan.size_array() > ceilings).any():
        cause = "On fresh draws, the plan just misses the target."
        notes.append(Advice(cause, "Ask for a little less.", option="target"))
    notes += forecast.notes + floor_notes(question, plan, forecast.intact)
    return replace(forecast, notes=notes)


def _candidates(target: _Target, by_rule: Flags) -> Flags:
    """Return, as rows, sets that may meet the target: the rules', and then the searches'."""
    holdout, question = target.holdout, target.holdout.question
    sets = [by_rule]
    if not question.effort:
        return np.array(sets)
    sets.append(target.complete(question.flags(()), cycles_first=True))
    start = min(sets, key=lambda chosen: chosen @ question.node_costs)
    floors = holdout.floors_to_aim_at(start[None])

    # A search's last set may fall short of the target on these draws, so it is also completed.
    if annealing_effort(question):
        limits = Limits.of(question, floors, target.ceilings)
        found = annealing.cheap_sets(question, limits, start, holdout.executor)
        sets += [*found, target.complete(found[-1])]
    if swapping_effort(question):
        found = _by_swaps(target, floors, start)
        sets += [*found, target.complete(found[-1])]
        # A short run may have ended before it tried to spare each node.
        evaluators = explaining_evaluators(question, question.aimed, sets[-1])
        sets.append(without_spares(question, question.aimed, evaluators))
    return np.array(sets)


def _by_swaps(target: _Target, floors: Floats, start: Flags) -> Flags:
    """Search by swaps. They see only means, so they aim lower by the caution that `start` needs."""
    holdout, question = target.holdout, target.holdout.question
    sizes = holdout.sizes(start[None])
    [margin] = target.cautious(sizes) - sizes.mean(axis=0)
    limits = Limits.of(question, floors, np.maximum(target.ceilings - margin, 0))
    scoring = Scoring.single(-1 / np.maximum(limits.high, _LEAST_CEILING))
    problem = swaps.problem_for(question, scoring, limits, float(question.node_costs.sum()))
    return swaps.cheap_sets(question, problem, start, holdout.executor)


def _cheapest(target: _Target, sets: Flags) -> Flags:
    """Return the cheapest of the sets that meet the target and the floors.

    One that only just passed may have been lucky. So on sampled versions it is confirmed on a
    second stream, and its floors are checked again.
    """
    holdout, question, sets = target.holdout, target.holdout.question, distinct(sets)
    sizes = holdout.sizes(sets)
    meets_target = (target.cautious(sizes) <= target.ceilings).all(axis=1)
    # Of equally cheap sets, the one that leaves most of the kept layers comes first.
    shares_left = sizes.mean(axis=0) / holdout.intact.mean(axis=0).clip(NEVER_ZERO)
    costs = [round(cost, DIGITS) for cost in (sets @ question.node_costs).tolist()]
    order = np.lexsort((sets.sum(axis=1), -(shares_left @ ~question.destroyed), costs))

    second = HoldoutScorer.of(question, Stream.CONFIRMATION, holdout.executor, with_errors=True)
    for margin in (SAFETY_MARGIN, 0):
        allowed = meets_target & holdout.keeps_floors(sizes, margin)
        for chosen in sets[order[allowed[order]][:_MOST_CONFIRMED]]:
            if not question.sampled:
                return np.asarray(chosen)
            confirmed = _confirm(chosen, holdout, _Target(second, target.ceilings))
            if all(_keeps_floors(scorer, confirmed, margin) for scorer in (holdout, second)):
                return confirmed
    layers = phrases.listing(holdout.floored_layers)
    cause = f"No set was found that reaches the target and keeps {layers} that well connected."
    remedy = "Lower the share, raise the target, protect or force fewer, or raise the effort."
    raise InputError(holdout.advice_on_floors(cause, remedy, sets[meets_target]))


def _confirm(chosen: Flags, holdout: HoldoutScorer, second: _Target) -> Flags:
    """Return the set with as many nodes added, or spared, as the second stream's draws call for.

    Only a mean is trimmed. It changes smoothly, and a search on a small sample overshoots it.
    """
    question, chosen = holdout.question, second.complete(chosen)
    order = rules.adaptive_order(question)
    weakest = order[(chosen & (question.constraint != FORCED))[order]][-_MOST_TRIMMED:]
    if not len(weakest) or not all(measure.outcome.average for measure in question.aimed):
        return chosen
    without_each = np.tile(chosen, (len(weakest) + 1, 1))
    without_each[np.arange(len(weakest)), weakest] = False
    harm = question.harm(holdout.sizes(without_each).mean(axis=0))
    for_its_cost = (harm[:-1] - harm[-1]) / (question.node_costs[weakest] + NEVER_ZERO)
    return second.trim(chosen, weakest[np.argsort(for_its_cost, kind="stable")])


def _keeps_floors(holdout: HoldoutScorer, chosen: Flags, margin: float) -> bool:
    if not holdout.floors.any():
        return True
    return bool(holdout.keeps_floors(holdout.sizes(chosen[None]), margin)[0])


def _shortest_prefix(order: Ints, low: int, high: int, suffices: Callable[[Flags], Flags]) -> Flags:
    """Return the fewest first nodes of an order, from `low` on, that suffice. `high` are enough."""
    positions = np.argsort(order)
    # The answer is often at `low` or just above it, so the first pass looks more closely there.
    spaced: Callable[..., Floats] = np.geomspace
    while low < high:  # each pass raises `low` or lowers `high`
        steps = spaced(1, high - low, _LENGTHS_AT_ONCE).round().astype(np.int64)
        lengths = low - 1 + np.unique(steps)
        enough = suffices(positions < lengths[:, None])
        high = int(lengths[enough].min(initial=high))
        low = int(lengths[lengths < high].max(initial=low - 1)) + 1
        spaced = np.linspace
    return np.asarray(positions < high)
