"""The best uses of a budget."""

from concurrent.futures import Executor
from dataclasses import dataclass, replace

import numpy as np

from multirank_core._support import phrases
from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.seeds import Stream
from multirank_core.errors import InputError
from multirank_core.plans.annealing import Run, cost_unit, distinct, found_by, non_dominated
from multirank_core.plans.annealing.aims import Balance, BalanceByPairs, Destroy
from multirank_core.plans.annealing.allowance import front_allowance, thorough_allowance
from multirank_core.plans.annealing.objective import Objective
from multirank_core.plans.forecast import (
    Forecast,
    Plan,
    drawn_bounds,
    drawn_sizes,
    forecast_for,
    scale_of,
)
from multirank_core.plans.question import FORCED, PROTECTED, Question
from multirank_core.plans.sampling import Sampler
from multirank_core.plans.sampling.versions import Versions
from multirank_core.plans.searches.floors import kept_floors
from multirank_core.plans.searches.starts import borda_orders, hubs_first
from multirank_core.removal.outcomes import PAIRS
from multirank_core.trade_off import W_GRID
from multirank_core.trade_off.bounds import affordable
from multirank_core.trade_off.scale import Scale

# Where along the front each run aims (O_D - O_K), and its share of the search.
_LEADS = ((0, 4), (0, 4), *((x, 1) for x in (-0.8, -0.45, -0.25, -0.1, 0.08, 0.2, 0.4, 2)))
_SAMPLED_SHARE = 0.4  # of an allowance, for a run that has a twin by pairs


@dataclass(frozen=True, eq=False)
class Front(Forecast):
    """Its plans are non-dominated, by rising O_D."""

    starts: list[Plan]  # weighted Borda at each w of W_GRID, under the same protect and force


def search_front(question: Question, executor: Executor | None = None) -> Front:
    question.require_destroyed()
    budget = question.spend
    question = question.but(budget=budget, f=None)
    _check_budget(question, budget)
    choice, nothing = Sampler.of(question, Stream.CHOICE), question.flags(())[None]
    intact = drawn_sizes(choice, nothing, executor).mean(axis=(0, 1))
    scoring = _scoring(scale_of(question, drawn_bounds(choice, executor).mean(axis=0)), intact)
    floors = kept_floors(choice, intact, budget if question.costs is None else 0, executor)

    def scored(sets: Flags) -> tuple[Floats, Flags]:
        sizes = drawn_sizes(choice, sets, executor).mean(axis=0)
        return scoring[:, :-1] @ sizes.T + scoring[:, -1:], (sizes >= floors).all(axis=1)

    orders = [*borda_orders(question, W_GRID), hubs_first(question)]
    starts = np.array([within_budget(question, order, budget) for order in orders])
    found = [starts]
    if question.effort > 0:
        runs = _runs(question, budget, scoring, floors, starts, scored(starts)[0])
        found.append(found_by(question, runs, executor))
    sets = distinct(np.concatenate(found))
    spent = sets @ question.node_costs
    fits = spent == budget if question.costs is None else spent <= budget * (1 + 1e-9)
    sets = sets[fits][np.argsort(spent[fits], kind="stable")]  # of equals, the cheapest wins
    scores, allowed = scored(sets)
    if not allowed.any():
        kept = [x.name for x, floor in zip(question.layers, floors, strict=True) if floor]
        what = f"of {budget:,} nodes" if question.costs is None else "within the budget"
        raise InputError(
            f"No set {what} was found that keeps {phrases.listing(kept)} that well connected. "
            "Lower the share, remove fewer nodes, protect or force fewer, or raise the effort."
        )
    chosen = sets[allowed][non_dominated(scores[:, allowed])]
    result = forecast_for(question, np.vstack([chosen, starts[:-1]]), executor)
    plans = result.plans[: len(chosen)]
    # Fresh versions can show that a plan was chosen by luck, and is beaten after all.
    if np.isfinite(final := np.array([(x.o_destroy, x.o_keep) for x in plans]).T).all():
        plans = [plans[index] for index in non_dominated(final)]
    return Front(plans, result.scale, result.intact, result.notes, result.plans[len(chosen) :])


def within_budget(question: Question, order: Ints, budget: float) -> Flags:
    """The first nodes of `order` that the budget buys."""
    removed = np.zeros(len(order), bool)
    allowed = order[question.constraint[order] != PROTECTED]
    removed[affordable(allowed, question.node_costs, budget)] = True
    return removed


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


def _scoring(scale: Scale, intact: Floats) -> Floats:
    """(O_D and O_K, layer + 1): a factor for each layer's outcome, and a constant.

    A layer with no scale is left out of a trade-off, unless its goal has no other layer. Where
    it counts, its scale runs from nothing to its intact outcome.
    """
    low = np.where(scale.scored, scale.smallest, 0)
    spans = np.where(scale.scored, scale.largest - scale.smallest, np.maximum(intact, 1e-9))
    sides = np.array([scale.destroyed, ~scale.destroyed])
    for side in sides if sides[1].any() else ():
        side &= scale.scored | (not (side & scale.scored).any())
    shares = sides / spans / np.maximum(sides.sum(axis=1, keepdims=True), 1)
    return np.array(
        [np.append(-shares[0], shares[0] @ (low + spans)), np.append(shares[1], -shares[1] @ low)]
    )


def _runs(
    question: Question,
    budget: float,
    scoring: Floats,
    floors: Floats,
    starts: Flags,
    scores: Floats,
) -> list[Run]:
    factors = question.by_measure(scoring[:, :-1])
    lows = np.array([floors[list(x.rows)].max() for x in question.measures])
    objective = Objective(
        Versions.of(Sampler.of(question, Stream.VERSIONS), question.measures),
        np.column_stack([factors, np.zeros(2), scoring[:, -1]]),
        np.column_stack([lows, np.full(len(lows), np.inf)]),
    )
    budget, spend_all = budget / cost_unit(question), question.costs is None
    if not question.goals.keep:
        each = thorough_allowance(question.net.n_nodes) * question.effort * 0.5
        best = starts[scores[0].argmax()]
        return [Run(Destroy(objective, budget, spend_all=spend_all), best, each) for _ in range(2)]
    leads = [(None, 4), (None, 4), *_LEADS[2::2]] if floors.any() else _LEADS
    whole = front_allowance(question.net.n_nodes, sampled=objective.versions.sampled)
    unit = whole * (question.effort / sum(x for _, x in leads))
    recorded, runs = _recorded_pairs(question), []
    for lead, share in leads:
        start = starts[np.abs(scores[0] - scores[1] - (lead or 0) - 0.2).argmin()]
        aim, allowance = Balance(objective, budget, lead, spend_all=spend_all), unit * share
        if recorded is None:
            runs.append(Run(aim, start, allowance))
        else:  # pairs do better on random layers, and sampling where missing edges cluster
            by_pairs = BalanceByPairs(objective, recorded, budget, lead, spend_all=spend_all)
            runs += [Run(by_pairs, start, allowance), Run(aim, start, allowance * _SAMPLED_SHARE)]
    return runs


def _recorded_pairs(question: Question) -> Versions | None:
    """What `BalanceByPairs` searches on, if it applies."""
    whole_layers = all(len(x.rows) == 1 and not x.outcome.average for x in question.measures)
    if not (any(question.missing_shares) and whole_layers):
        return None
    measures = [replace(x, outcome=PAIRS) if x.destroyed else x for x in question.measures]
    return Versions.of(Sampler.of(question.but(missing=0), Stream.VERSIONS), measures)
