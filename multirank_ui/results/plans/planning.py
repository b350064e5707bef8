"""The planner's searches for an analysis, cached, and the nodes that answer its question."""

from collections.abc import Callable, Hashable
from concurrent.futures import Executor
from typing import TypeVar

import numpy as np

from multirank_core import plans
from multirank_core.errors import InputError, UndefinedError
from multirank_core.plans import Forecast, Front, LaterPeriod, Plan, Question, Task
from multirank_core.toolkit import SHARED, Ints, cores
from multirank_ui.results.analysis import Analysis
from multirank_ui.results.plans import inputs

Value = TypeVar("Value")

_SEARCHING = {"budget": "Searching for plans", "fewest": "Searching for the fewest"}
_ROUNDING = 1e-9


def planned(
    analysis: Analysis,
    label: str,
    task: Task,
    work: Callable[[Question, Executor | None], Value],
    question: Question,
    *more_key: Hashable,
) -> Value:
    """Return the planner's work on a question, cached."""
    return analysis.cached(
        label,
        plans.rough_seconds(question, task) / cores(),
        lambda: work(question, analysis.executor),
        (label, question.key, *more_key),
    )


def front(analysis: Analysis) -> Front:
    """Return the best uses of the budget."""
    question = inputs.question(analysis, "budget")
    return planned(analysis, _SEARCHING["budget"], "solve", plans.solve, question)


def suggested(analysis: Analysis) -> Plan:
    """Return the plan that w picks from the front. Every page picks by this one rule."""
    return front(analysis).at(analysis.settings.w)


def weight_for(found: Front, plan: Plan) -> float:
    """Return a round w that picks this plan, so that choosing a plan is just a setting."""
    for steps in (20, 100, 1000, 10_000):
        weights = [step / steps for step in range(steps + 1) if found.at(step / steps) is plan]
        if weights:
            return min(weights, key=lambda w: abs(w - 0.5))
    return 0.5  # it is all but the same as a neighbour


def fewest(analysis: Analysis) -> Forecast:
    """Return the fewest nodes that reach the target."""
    question = inputs.question(analysis, "fewest")
    return planned(analysis, _SEARCHING["fewest"], "fewest", plans.solve_fewest, question)


def optimized_order(analysis: Analysis) -> Ints:
    """Return the order of removal that is best over all budgets."""
    question = inputs.question(analysis, "order")
    return planned(analysis, "Optimising the order", "order", plans.solve_order, question)


def is_timed(analysis: Analysis) -> bool:
    """Return whether the layers to destroy have times, so that a plan can be tested on them."""
    return any(analysis.network.layer(name).log for name in analysis.goals.destroy)


def later_question(analysis: Analysis) -> Question:
    """Return the question for the test on later periods. It is refused if there are none."""
    question = inputs.question(analysis, "budget")
    if analysis.goals.two_sided:
        question = question.replace(w=analysis.settings.w)
    plans.check_later_period(question)
    return question


def later(analysis: Analysis) -> LaterPeriod:
    """Return how plans that were made on the earlier part of the log did on the rest."""
    question = later_question(analysis)
    return planned(analysis, "Testing on later periods", "later", plans.later_period, question)


def answer_nodes(analysis: Analysis) -> Ints:
    """Return the user's list, the saved plan, or else what the search finds. They are sorted."""
    settings = analysis.settings
    if settings.question == "evaluate":
        return _own_list(analysis)
    if settings.plan is not None:
        return _saved_plan(analysis, settings.plan)
    if settings.question == "fewest":
        return fewest(analysis).plans[0].removed
    return suggested(analysis).removed


def seconds_to_answer(analysis: Analysis) -> float:
    """Return about how long `answer_nodes` will search; 0 if the answer is at hand."""
    settings = analysis.settings
    if settings.question == "evaluate" or settings.plan is not None:
        return 0
    question = inputs.question(analysis)
    if (_SEARCHING[settings.question], question.key) in SHARED:
        return 0
    task: Task = "fewest" if settings.question == "fewest" else "solve"
    return plans.rough_seconds(question, task) / cores()


def quick_nodes(analysis: Analysis) -> Ints:
    """Return an answer by a rule, in the rule's order, to show while the search runs."""
    question = inputs.question(analysis)
    by_rule = plans.rule_order(question)
    if analysis.settings.question == "fewest":
        return by_rule[np.isin(by_rule, answer_nodes(analysis.replace(effort=0)))]
    return plans.within_budget(question, analysis.order if analysis.goals.two_sided else by_rule)


def _own_list(analysis: Analysis) -> Ints:
    if not analysis.settings.remove:
        raise UndefinedError("There is no list to check yet. Give the names of the nodes.")
    question = inputs.question(analysis)
    chosen = question.flags(analysis.settings.remove)
    question.refuse_sources(chosen)
    return np.flatnonzero(chosen)


def _saved_plan(analysis: Analysis, names: tuple[str, ...]) -> Ints:
    nodes = np.unique(analysis.network.indices_of(names))
    if analysis.settings.question == "budget":
        spent, budget = inputs.price_of(analysis, nodes), inputs.budget(analysis)
        fits = spent <= budget * (1 + _ROUNDING) if analysis.settings.costs else spent == budget
        if not fits:
            raise InputError(
                f"The saved plan takes {spent:,g}, but the budget is {budget:,g}. Change the "
                "budget, and a new plan is searched for."
            )
    return nodes
