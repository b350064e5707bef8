"""The best uses of a budget."""

from concurrent.futures import Executor
from dataclasses import dataclass

import numpy as np

from multirank_core._support import checks, phrases
from multirank_core._support.arrays import Flags, Floats
from multirank_core._support.seeds import Stream
from multirank_core.errors import InputError
from multirank_core.plans import rules
from multirank_core.plans.evaluators.coverage import Coverage
from multirank_core.plans.explaining.effects import evaluators_at, without_spares
from multirank_core.plans.forecast import Forecast, Plan, floor_notes, forecast_for, sizes_of
from multirank_core.plans.question import FORCED, FREE, PROTECTED, Question
from multirank_core.plans.sampling import Sampler
from multirank_core.plans.sampling.sizes import drawn_bounds, drawn_sizes, scale_of
from multirank_core.plans.searches import annealing_effort, swapping_effort, swaps
from multirank_core.plans.searches.annealing import found_by, runs
from multirank_core.plans.searches.floors import Judge, limits_by_measure
from multirank_core.plans.searches.pareto import distinct, non_dominated
from multirank_core.trade_off import W_GRID

_SPARING_WORK = 3e8  # for all the plans of a front
_ROUGH = 5  # the thrift of the figures that only pick a start


@dataclass(frozen=True, eq=False)
class Front(Forecast):
    """Its plans are non-dominated, by rising O_D."""

    starts: list[Plan]  # weighted Borda at each w of W_GRID, under the same protect and force
    scores: Floats  # (both sides, plan), in which every layer counts
    has_floors: bool

    def at(self, w: float) -> Plan:
        """From the plan that keeps most, at 0, to the one that destroys most, at 1.

        0.5 gives the best balance; or, under `keep_at_least`, the most that may be destroyed.
        """
        if len(self.plans) == 1:
            return self.plans[0]
        leads = self.scores[0] - self.scores[1]
        middle = leads[-1 if self.has_floors else self.scores.min(axis=0).argmax()]
        wanted = np.interp(checks.number("w", w), (0, 0.5, 1), (leads[0], middle, leads[-1]))
        return self.plans[int(np.abs(leads - wanted).argmin())]


def solve(question: Question, executor: Executor | None = None) -> Front:
    question.require_aim()
    budget, counted = question.spend, question.costs is None
    question = question.replace(budget=budget, f=None)
    _check_budget(question, budget)
    judge = Judge.of(question, Stream.CHOICE, executor, with_errors=any(question.kept_shares))
    judge.refuse_impossible(int(budget) * counted)
    orders = rules.borda_orders(question, W_GRID if question.goals.two_sided else W_GRID[:1])
    borda = np.array([rules.within_budget(question, order) for order in orders])
    starts = np.vstack([borda, *rules.simple_rules(question).values()])
    rough = Sampler.of(question, Stream.CHOICE, thrift=_ROUGH)
    sizes = drawn_sizes(rough, np.vstack([starts, question.flags(())]), executor).mean(axis=0)
    scale = scale_of(question, drawn_bounds(judge.sampler, executor).mean(axis=0))
    scoring = scale.scoring(_extents(question, sizes[-1]))

    found, bound = _searched(question, judge, scoring, starts, _scores(scoring, sizes[:-1]))
    chosen = _best(question, judge, scoring, np.vstack([starts, *found]))
    if not counted and question.effort > 0:
        chosen = _best(question, judge, scoring, _cheaper(question, judge, chosen, executor))

    sets = np.vstack([chosen, borda]) if question.goals.two_sided else chosen
    result = forecast_for(question, sets, executor, bound)
    plans = result.plans[: len(chosen)]
    final = result.scale.scoring(_extents(question, result.intact))
    scores = _scores(final, np.array([sizes_of(plan) for plan in plans]))
    shown = np.array([(x.o_destroy, x.o_keep) for x in plans]).T
    if result.scale.scored.all() and np.isfinite(shown).all():
        scores = shown
    kept = non_dominated(scores)  # fresh versions can show that a plan was chosen by luck
    plans = [plans[index] for index in kept]
    notes = result.notes + floor_notes(question, plans[-1], result.intact)
    by_borda = result.plans[len(chosen) :]
    return Front(
        plans, result.scale, result.intact, notes, by_borda, scores[:, kept], any(judge.floors)
    )


def _extents(question: Question, intact: Floats) -> Floats:
    """What a layer with no scale is measured against. With no seeds, a message reaches nobody."""
    promoted = [layer.name in question.goals.promote for layer in question.layers]
    return np.where(promoted, question.net.n_nodes, intact)


def _scores(scoring: Floats, sizes: Floats) -> Floats:
    return np.asarray(scoring[:, :-1] @ sizes.T + scoring[:, -1:])


def _searched(
    question: Question, judge: Judge, scoring: Floats, starts: Flags, scores: Floats
) -> tuple[list[Flags], float]:
    """Sets worth judging; and, with only one spread to promote, a bound on its reach."""
    found, bound, executor = [], np.nan, judge.executor
    if not question.effort and question.goals.destroy:
        return [], bound
    limits = limits_by_measure(question, judge.floors_to_aim_at(starts))
    if annealing_effort(question):
        found.append(
            found_by(question, runs.for_front(question, scoring, limits, starts, scores), executor)
        )
    if swapping_effort(question) or not question.goals.destroy:
        terms = swaps.terms_for(
            question, question.by_measure(scoring[:, :-1]), limits, question.spend
        )
        best = starts[[scores.sum(axis=0).argmax()]]
        if question.effort:
            by_w = starts[: len(W_GRID)] if question.goals.two_sided else best
            found.append(best := swaps.best_sets(question, terms, by_w, executor))
        if len(terms.evaluators) == 1 and isinstance(coverage := terms.evaluators[0], Coverage):
            coverage.flip(np.flatnonzero(best[0]))
            forced, free = question.constraint == FORCED, question.constraint == FREE
            bound = coverage.bound(forced, free, question.node_costs, question.spend)
    return found, bound


def _best(question: Question, judge: Judge, scoring: Floats, sets: Flags) -> Flags:
    """Those within the budget and the floors that no other beats. Of equals, the cheapest."""
    sets, budget = distinct(sets), question.spend
    spent = sets @ question.node_costs
    fits = spent == budget if question.costs is None else spent <= budget * (1 + 1e-9)
    sets = sets[fits][np.lexsort((sets[fits].sum(axis=1), spent[fits]))]
    sizes = judge.sizes(sets)
    if not (allowed := judge.keeps_floors(sizes)).any():
        allowed = judge.keeps_floors(sizes, margin=0)
    if not allowed.any():
        what = f"of {budget:,} nodes" if question.costs is None else "within the budget"
        raise InputError(
            f"No set {what} was found that keeps {judge.floored_layers} that well connected. "
            "Lower the share, remove fewer nodes, protect or force fewer, or raise the effort."
        )
    return sets[allowed][non_dominated(_scores(scoring, sizes.mean(axis=0)[allowed]))]


def _cheaper(question: Question, judge: Judge, sets: Flags, executor: Executor | None) -> Flags:
    """The sets, and others that may do as much for less."""
    evaluators, found = evaluators_at(question, question.measures, sets[-1]), [*sets]
    for chosen in sets[::-1]:
        if sum(evaluator.work for evaluator in evaluators) < _SPARING_WORK:
            for evaluator in evaluators:
                evaluator.flip(np.flatnonzero(evaluator.chosen != chosen))
            found.append(without_spares(question, question.measures, evaluators))
    if annealing_effort(question) and not (question.sampled or question.goals.two_sided):
        reached = judge.sizes(sets)[0, 0] * (1 + 1e-9)
        limits = limits_by_measure(question, judge.floors, reached)
        half = question.replace(effort=question.effort / 2)
        found += list(found_by(half, runs.for_limits(half, limits, found[-1]), executor))
    return np.array(found)


def _check_budget(question: Question, budget: float) -> None:
    forced = question.constraint == FORCED
    if (needed := question.node_costs[forced].sum()) > budget * (1 + 1e-9):
        what = f"{phrases.counted(forced.sum(), 'node')} must be removed"
        what += "" if question.costs is None else f", at a cost of {needed:g}"
        raise InputError(f"{what}, but the budget is {budget:,}. Raise the budget or force fewer.")
    if question.costs is None and (left := (question.constraint != PROTECTED).sum()) < budget:
        raise InputError(
            f"Only {phrases.counted(left, 'node')} may be removed, but the budget is {budget:,}. "
            "Lower the budget or protect fewer."
        )
