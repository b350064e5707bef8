"""The best uses of a budget."""

from concurrent.futures import Executor
from dataclasses import dataclass

import numpy as np

from multirank_core._support import checks, phrases
from multirank_core._support.arrays import Flags, Floats
from multirank_core._support.seeds import Stream
from multirank_core.errors import Advice, InputError
from multirank_core.plans import rules
from multirank_core.plans.explaining.spare_nodes import explaining_evaluators, without_spares
from multirank_core.plans.forecast import Forecast, floor_notes, forecast_for
from multirank_core.plans.plan import Plan
from multirank_core.plans.question import FORCED, FREE, PROTECTED, Question
from multirank_core.plans.sampling.sampler import Sampler
from multirank_core.plans.sampling.sizes import drawn_scoring, drawn_sizes, scoring_of
from multirank_core.plans.searches import annealing, swaps
from multirank_core.plans.searches.efforts import annealing_effort, swapping_effort
from multirank_core.plans.searches.holdout import HoldoutScorer
from multirank_core.plans.searches.pareto import distinct, non_dominated
from multirank_core.plans.searches.terms import Limits, scoring_by_measure
from multirank_core.removal import sample_sizes
from multirank_core.removal.spreading.coverage import CoverageEvaluator
from multirank_core.removal.tolerances import ROUNDING
from multirank_core.trade_off.scoring import Scoring
from multirank_core.trade_off.simulation import W_GRID

_SPARING_WORK = 3e8  # for all the plans of a front


@dataclass(frozen=True, eq=False)
class Front(Forecast):
    """The plans that no other beats on both goals, by rising O_D."""

    starts: list[Plan]  # weighted Borda at each w of W_GRID, under the same protect and force
    scores: Floats  # (O_D and O_K, plan), in which every layer counts
    has_floors: bool

    def at(self, w: float) -> Plan:
        """Return the plan for a w: from the one that keeps most, at 0, to the one destroying most.

        0.5 gives the best balance; or, under `keep_at_least`, the most that may be destroyed.
        """
        if len(self.plans) == 1:
            return self.plans[0]
        leads = self.scores[0] - self.scores[1]
        middle = leads[-1] if self.has_floors else leads[self.scores.min(axis=0).argmax()]
        wanted = np.interp(checks.number("w", w), (0, 0.5, 1), (leads[0], middle, leads[-1]))
        return self.plans[int(np.abs(leads - wanted).argmin())]


def solve(question: Question, executor: Executor | None = None) -> Front:
    """Search for the best uses of the question's budget.

    The search, the choice among what it finds, and the forecast each have their own draws.
    """
    question.require_aim()
    question = question.replace(budget=question.spend, f=None)
    _check_budget(question)
    holdout = HoldoutScorer.of(
        question, Stream.CHOICE, executor, with_errors=any(question.kept_shares)
    )

    # Start from weighted Borda and the simple rules.
    orders = rules.borda_orders(question, W_GRID if question.goals.two_sided else W_GRID[:1])
    borda = np.array([rules.within_budget(question, order) for order in orders])
    starts = np.vstack([borda, *rules.simple_rules(question).values()])
    if rules.singles_out_nodes(question):
        starts = np.vstack([starts, rules.informed_sets(question)])
    holdout.refuse_impossible_floors(int(question.spend) if question.costs is None else 0, starts)
    rough = Sampler.of(question, Stream.CHOICE, divisor=sample_sizes.STARTS_DIVISOR)
    sizes = drawn_sizes(rough, np.vstack([starts, question.flags(())]), executor).mean(axis=0)
    scoring = drawn_scoring(holdout.sampler, sizes[-1], executor)

    found, bound = _search(holdout, scoring, starts, scoring.apply(sizes[:-1]))
    chosen = _best_sets(holdout, scoring, np.vstack([starts, *found]))
    if question.costs is not None and question.effort > 0:
        chosen = _best_sets(holdout, scoring, _with_cheaper_sets(holdout, chosen))

    sets = np.vstack([chosen, borda]) if question.goals.two_sided else chosen
    forecast = forecast_for(question, sets, executor, bound)
    return _as_front(question, forecast, len(chosen), has_floors=any(holdout.floors))


def _check_budget(question: Question) -> None:
    budget, forced = question.spend, question.constraint == FORCED
    needed = question.node_costs[forced].sum()
    if needed > budget * (1 + ROUNDING):
        what = f"{phrases.counted(forced.sum(), 'node')} must be removed"
        if question.costs is not None:
            what += f", at a cost of {needed:g}"
        raise InputError(
            Advice(
                f"{what}, but the budget is {budget:,}.",
                "Raise the budget or force fewer.",
                option="budget",
                nearest=float(needed),
            )
        )
    allowed = int((question.constraint != PROTECTED).sum())
    if question.costs is None and allowed < budget:
        raise InputError(
            Advice(
                f"Only {phrases.counted(allowed, 'node')} may be removed, but the budget is "
                f"{budget:,}.",
                "Lower the budget or protect fewer.",
                option="budget",
                nearest=allowed,
            )
        )


def _search(
    holdout: HoldoutScorer, scoring: Scoring, starts: Flags, start_scores: Floats
) -> tuple[list[Flags], float]:
    """Return arrays of sets that are worth judging; and, for a message alone, a bound on reach."""
    question, executor = holdout.question, holdout.executor
    only_promotes = not question.goals.destroy  # which gets its bound even at effort 0
    if not question.effort and not only_promotes:
        return [], np.nan
    scoring = scoring_by_measure(question, scoring)
    limits = Limits.of(question, holdout.floors_to_aim_at(starts))
    found = []
    if annealing_effort(question):
        found.append(annealing.best_sets(question, scoring, limits, starts, start_scores, executor))
    if not swapping_effort(question) and not only_promotes:
        return found, np.nan

    problem = swaps.problem_for(question, scoring, limits, question.spend)
    best = starts[[start_scores.sum(axis=0).argmax()]]
    if question.effort:
        by_w = starts[: len(W_GRID)] if question.goals.two_sided else best
        best = swaps.best_sets(question, problem, by_w, executor)
        found.append(best)
    evaluator, *others = problem.evaluators
    if others or not isinstance(evaluator, CoverageEvaluator):
        return found, np.nan
    evaluator.move_to(best[0])
    forced, free = question.constraint == FORCED, question.constraint == FREE
    return found, evaluator.bound(forced, free, question.node_costs, question.spend)


def _best_sets(holdout: HoldoutScorer, scoring: Scoring, sets: Flags) -> Flags:
    """Return those within the budget and the floors that no other beats; of equals the cheapest."""
    question, sets = holdout.question, distinct(sets)
    budget, spent = question.spend, sets @ question.node_costs
    fits = spent == budget if question.costs is None else spent <= budget * (1 + ROUNDING)
    sets = sets[fits][np.lexsort((sets[fits].sum(axis=1), spent[fits]))]
    sizes = holdout.sizes(sets)
    allowed = holdout.keeps_floors(sizes)
    if not allowed.any():
        allowed = holdout.keeps_floors(sizes, margin=0)
    if not allowed.any():
        what = f"of {budget:,} nodes" if question.costs is None else "within the budget"
        layers = phrases.listing(holdout.floored_layers)
        cause = f"No set {what} was found that keeps {layers} that well connected."
        remedy = "Lower the share, remove fewer nodes, protect or force fewer, or raise the effort."
        raise InputError(holdout.advice_on_floors(cause, remedy, sets))
    return sets[allowed][non_dominated(scoring.apply(sizes.mean(axis=0)[allowed]))]


def _with_cheaper_sets(holdout: HoldoutScorer, sets: Flags) -> Flags:
    """Return the sets, and others that may do as much for less."""
    question, found = holdout.question, list(sets)
    evaluators = explaining_evaluators(question, question.measures, sets[-1])
    for chosen in sets[::-1]:
        if sum(evaluator.work for evaluator in evaluators) >= _SPARING_WORK:
            break
        for evaluator in evaluators:
            evaluator.move_to(chosen)
        found.append(without_spares(question, question.measures, evaluators))

    # A single, exact answer is also a target, which the search for the fewest removals can aim at.
    if annealing_effort(question) and not (question.sampled or question.goals.two_sided):
        reached = holdout.sizes(sets)[0, 0] * (1 + ROUNDING)
        limits = Limits.of(question, holdout.floors, reached)
        briefly = question.replace(effort=question.effort / 2)
        found.extend(annealing.cheap_sets(briefly, limits, found[-1], holdout.executor))
    return np.array(found)


def _as_front(question: Question, forecast: Forecast, n_found: int, has_floors: bool) -> Front:
    """Make a front of a forecast's first `n_found` plans. The rest are weighted Borda's."""
    plans, by_borda = forecast.plans[:n_found], forecast.plans[n_found:]
    scores = np.array([(plan.o_destroy, plan.o_keep) for plan in plans]).T
    if not (forecast.scale.scored.all() and np.isfinite(scores).all()):
        scoring = scoring_of(question, forecast.scale, forecast.intact)
        scores = scoring.apply(np.array([plan.size_array() for plan in plans]))
    kept = non_dominated(scores)  # fresh versions can show that a plan was chosen by luck
    plans = [plans[index] for index in kept]
    return Front(
        plans=plans,
        scale=forecast.scale,
        intact=forecast.intact,
        notes=forecast.notes + floor_notes(question, plans[-1], forecast.intact),
        starts=by_borda,
        scores=scores[:, kept],
        has_floors=has_floors,
    )
