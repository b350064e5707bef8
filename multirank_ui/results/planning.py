"""The plans for an analysis, and the one that a user has in hand."""

import hashlib
from collections.abc import Hashable
from dataclasses import dataclass
from functools import partial

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.parallel import cores
from multirank_core._support.seeds import Stream
from multirank_core.errors import UndefinedError
from multirank_core.plans.fewest import ceilings_for, search_fewest
from multirank_core.plans.forecast import Forecast, Plan, drawn_bounds, forecast_between
from multirank_core.plans.front import Front, search_front, within_budget
from multirank_core.plans.starts import constrained
from multirank_core.trade_off.scale import Scale
from multirank_ui.results import durations, plan_inputs
from multirank_ui.results.analysis import CACHE, Analysis
from multirank_ui.text import labels


@dataclass(frozen=True, eq=False)
class Assessment:
    """A set of nodes, beside what the consensus ranking does with the same budget."""

    plan: Plan
    consensus: Plan
    scale: Scale
    intact: Floats  # each layer's outcome with no node removed


def question_key(analysis: Analysis) -> Hashable:
    """Changes whenever a chosen plan no longer answers the question."""
    s = analysis.settings
    if s.question == "evaluate":
        return s.question, analysis.source_key, s.remove
    if s.question == "fewest":
        return s.question, plan_inputs.search_key(analysis), s.target
    return _front_key(analysis)


def _front_key(analysis: Analysis) -> Hashable:
    starts = analysis.key, analysis.settings.layer_weights
    return "budget", plan_inputs.search_key(analysis), starts, plan_inputs.budget(analysis)


def front(analysis: Analysis) -> Front:
    """The best uses of the budget."""

    def work() -> Front:
        problem = plan_inputs.problem(
            analysis,
            **plan_inputs.search_options(analysis),
            centrality=analysis.centrality,
            layer_weights=dict(analysis.settings.layer_weights),
        )
        return search_front(problem, plan_inputs.budget(analysis), analysis.executor)

    seconds = search_seconds(analysis, thorough=not analysis.goals.keep)
    return analysis.cached("Searching for plans", seconds, work, _front_key(analysis))


def suggested(analysis: Analysis) -> Plan:
    """The front's best balance; or, under a connectivity floor, its most destructive plan."""
    found = front(analysis)
    if analysis.settings.keep_at_least or len(found.plans) == 1:
        return found.plans[-1]

    def balance(plan: Plan) -> float:
        """A goal that has no score counts by the share of its layers that is left."""
        left, broken = sizes(plan) / np.maximum(found.intact, 1e-9), analysis.destroyed
        scores = np.array([plan.o_destroy, plan.o_keep])
        shares = 1 - left[broken].mean(), left[~broken].mean()
        return float(np.where(np.isnan(scores), shares, scores).min())

    return max(found.plans, key=balance)


def fewest(analysis: Analysis) -> Plan:
    def work() -> Plan:
        problem = plan_inputs.problem(analysis, **plan_inputs.search_options(analysis))
        return search_fewest(problem, target_sizes(analysis)[0], analysis.executor).plans[0]

    key = question_key(analysis.replace(question="fewest"))
    seconds = search_seconds(analysis, thorough=True)
    return analysis.cached("Searching for the fewest", seconds, work, key)


def target_sizes(analysis: Analysis) -> tuple[Floats, list[str]]:
    """The target in each layer's own unit, and a note if it had to be raised."""
    s = analysis.settings
    return ceilings_for(plan_inputs.problem(analysis, **s.damage), s.target)


def answer(analysis: Analysis) -> Ints:
    """The nodes that answer the settings' question."""
    s = analysis.settings
    if s.question != "evaluate":
        return (fewest if s.question == "fewest" else suggested)(analysis).removed
    if not s.remove:
        raise UndefinedError("There is no list to check yet. Give the names of nodes to remove.")
    return np.unique(analysis.network.indices_of(s.remove))


def budget_for(analysis: Analysis, nodes: Ints) -> float:
    """What a plan is judged against: the budget if there is one, or else its own cost."""
    if analysis.settings.question == "budget":
        return plan_inputs.budget(analysis)
    return plan_inputs.price_of(analysis, nodes)


def assess(analysis: Analysis, nodes: Ints) -> Assessment:
    """A plan is its nodes. Its figures are worked out again, and come out as the search's did."""
    budget = budget_for(analysis, nodes)
    sets = np.array([removal_mask(analysis, nodes), _consensus_targets(analysis, budget)])
    scale_key = plan_inputs.scoring_key(analysis), budget

    def work() -> Forecast:
        problem = plan_inputs.problem(analysis, **plan_inputs.scoring_options(analysis))
        draw = partial(drawn_bounds, problem, budget, Stream.FORECAST, analysis.executor)
        bounds = CACHE.get(("bounds", *scale_key), draw)  # most of the work, and not the plan's own
        return forecast_between(problem, sets, bounds, analysis.executor)

    missing, digest = analysis.settings.missing, hashlib.sha256(sets.tobytes()).digest()
    result = analysis.cached(
        f"Forecasting with {labels.percent(missing)} missing" if missing else "Scoring",
        durations.forecast(analysis.ensemble(first_network=True), missing) / cores(),
        work,
        ("forecast", *scale_key, digest),
    )
    return Assessment(result.plans[0], result.plans[1], result.scale, result.intact)


def _consensus_targets(analysis: Analysis, budget: float) -> Flags:
    limits = {} if analysis.settings.question == "evaluate" else plan_inputs.constraints(analysis)
    problem = plan_inputs.problem(analysis, costs=plan_inputs.costs(analysis), **limits)
    return within_budget(problem, constrained(problem, analysis.order), budget)


def search_seconds(analysis: Analysis, *, thorough: bool) -> float:
    s, ensemble = analysis.settings, analysis.ensemble(first_network=True)
    return durations.plans(ensemble, s.effort, s.missing, thorough=thorough) / cores()


def sizes(plan: Plan) -> Floats:
    return np.array(list(plan.sizes.values()))


def removal_mask(analysis: Analysis, nodes: Ints) -> Flags:
    removed = np.zeros(analysis.source.n_nodes, bool)
    removed[nodes] = True
    return removed
