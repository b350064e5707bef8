"""The plans for an analysis, and the one that a user has in hand."""

import hashlib
from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.parallel import cores
from multirank_core.errors import UndefinedError
from multirank_core.plans.forecast import Forecast, Plan, forecast_for
from multirank_core.plans.rules import constrained, within_budget
from multirank_core.plans.searches.fewest import ceilings_for, search_fewest
from multirank_core.plans.searches.front import Front, search_front
from multirank_ui.results import durations, plan_inputs
from multirank_ui.results.analysis import Analysis
from multirank_ui.text import labels


@dataclass(frozen=True, eq=False)
class Assessment(Forecast):
    """A set of nodes, beside what the consensus ranking does with the same budget."""

    plan: Plan
    consensus: Plan


def question_key(analysis: Analysis) -> Hashable:
    """Changes whenever a chosen plan no longer answers the question."""
    s = analysis.settings
    if s.question == "evaluate":
        return s.question, analysis.source_key, s.remove
    return s.question, plan_inputs.question(analysis).key


def front(analysis: Analysis) -> Front:
    """The best uses of the budget."""
    question = plan_inputs.question(analysis, "budget")
    seconds = search_seconds(analysis, thorough=not analysis.goals.keep)
    return analysis.planned("Searching for plans", seconds, search_front, question)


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
    question = plan_inputs.question(analysis, "fewest")
    seconds = search_seconds(analysis, thorough=True)
    return analysis.planned("Searching for the fewest", seconds, search_fewest, question).plans[0]


def target_sizes(analysis: Analysis) -> tuple[Floats, list[str]]:
    """The target in each layer's own unit, and a note if it had to be raised."""
    return ceilings_for(plan_inputs.question(analysis, "fewest"))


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
    question, budget = plan_inputs.question(analysis), budget_for(analysis, nodes)
    by_consensus = within_budget(question.but(budget=budget), constrained(question, analysis.order))
    sets, missing = np.array([question.flags(nodes), by_consensus]), analysis.settings.missing
    result = analysis.planned(
        f"Forecasting with {labels.percent(missing)} missing" if missing else "Scoring",
        durations.forecast(question.ensemble, missing) / cores(),
        lambda scoring, executor: forecast_for(scoring, sets, executor),
        question.for_scoring().but(budget=budget),
        hashlib.sha256(sets.tobytes()).digest(),
    )
    return Assessment(**vars(result), plan=result.plans[0], consensus=result.plans[1])


def search_seconds(analysis: Analysis, *, thorough: bool) -> float:
    s, ensemble = analysis.settings, analysis.ensemble(first_network=True)
    return durations.plans(ensemble, s.effort, s.missing, thorough=thorough) / cores()


def sizes(plan: Plan) -> Floats:
    return np.array(list(plan.sizes.values()))
