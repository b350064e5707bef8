"""The plans for an analysis, and what the planner says about the one in hand."""

import hashlib
from collections.abc import Callable, Hashable
from concurrent.futures import Executor
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
import pandas as pd

from multirank_core import plans
from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.parallel import cores
from multirank_core.errors import UndefinedError
from multirank_core.plans import Comparison, Forecast, Front, LaterPeriod, Plan, Question, rules
from multirank_ui.results import plan_inputs
from multirank_ui.results.analysis import Analysis
from multirank_ui.text import labels

Value = TypeVar("Value")
EXPLAINED = 30  # names, unless all are asked for
_SEARCHES = {"budget": "Searching for plans", "fewest": "Searching for the fewest"}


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
    w = s.w if s.question == "budget" and analysis.goals.two_sided else None
    return s.question, plan_inputs.question(analysis).key, w


def front(analysis: Analysis) -> Front:
    """The best uses of the budget."""
    question = plan_inputs.question(analysis, "budget")
    seconds = search_seconds(analysis, thorough=not analysis.goals.two_sided)
    return analysis.planned(_SEARCHES["budget"], seconds, plans.solve, question)


def suggested(analysis: Analysis) -> Plan:
    return front(analysis).at(analysis.settings.w)


def fewest(analysis: Analysis) -> Forecast:
    question = plan_inputs.question(analysis, "fewest")
    seconds = search_seconds(analysis, thorough=True)
    return analysis.planned(_SEARCHES["fewest"], seconds, plans.solve_fewest, question)


def target_sizes(analysis: Analysis) -> tuple[Floats, list[str]]:
    """The target in each layer's own unit, and a note if it is less than a node."""
    return plans.target_sizes(plan_inputs.question(analysis, "fewest"))


def answer(analysis: Analysis) -> Ints:
    """The nodes that answer the settings' question."""
    s = analysis.settings
    if s.question != "evaluate":
        return (
            fewest(analysis).plans[0] if s.question == "fewest" else suggested(analysis)
        ).removed
    if not s.remove:
        raise UndefinedError("There is no list to check yet. Give the names of the nodes.")
    question = plan_inputs.question(analysis)
    question.refuse_sources(chosen := question.flags(s.remove))
    return np.flatnonzero(chosen)


def seconds_to_answer(analysis: Analysis) -> float:
    s = analysis.settings
    if s.question == "evaluate" or analysis.has_planned(
        _SEARCHES[s.question], plan_inputs.question(analysis)
    ):
        return 0
    return search_seconds(analysis, thorough=s.question == "fewest" or not analysis.goals.two_sided)


def quick_answer(analysis: Analysis) -> Ints:
    """By a rule, and in its order, to show while the search runs."""
    question = plan_inputs.question(analysis)
    question.require_aim()
    if analysis.settings.question == "fewest":
        nodes = answer(analysis.replace(effort=0))
        return (order := plans.rule_order(question))[np.isin(order, nodes)]
    two_sided = analysis.goals.two_sided
    order = rules.constrained(question, analysis.order) if two_sided else plans.rule_order(question)
    return order[rules.within_budget(question, order)[order]]


def budget_for(analysis: Analysis, nodes: Ints) -> float:
    """What a plan is judged against: the budget if there is one, or else its own cost."""
    if analysis.settings.question == "budget":
        return plan_inputs.budget(analysis)
    return plan_inputs.price_of(analysis, nodes)


def asked(analysis: Analysis, nodes: Ints) -> Question:
    """The question that these nodes are judged under, whatever search found them."""
    budget = budget_for(analysis, nodes)
    return plan_inputs.question(analysis).replace(budget=budget, effort=Question.effort)


def _by_consensus(analysis: Analysis, question: Question) -> Flags:
    return rules.within_budget(question, rules.constrained(question, analysis.order))


def _about(
    analysis: Analysis,
    label: str,
    question: Question,
    work: Callable[[Question, Executor | None], Value],
    *inputs: np.ndarray,
) -> Value:
    seconds = plans.rough_seconds(question, "score") / cores()
    digests = (hashlib.sha256(x.tobytes()).digest() for x in inputs)
    return analysis.planned(label, seconds, work, question, *digests)


def assess(analysis: Analysis, nodes: Ints) -> Assessment:
    """A plan is its nodes. Its figures are worked out again, and come out as the search's did."""
    question, missing = asked(analysis, nodes), analysis.settings.missing
    sets = np.array([question.flags(nodes), _by_consensus(analysis, question)])
    label = f"Forecasting with {labels.percent(missing)} missing" if missing else "Scoring"
    result = _about(
        analysis,
        label,
        question.for_scoring(),
        lambda x, on: plans.score(x, map(np.flatnonzero, sets), on),
        sets,
    )
    return Assessment(**vars(result), plan=result.plans[0], consensus=result.plans[1])


def comparison(analysis: Analysis, nodes: Ints) -> Comparison:
    question, own = asked(analysis, nodes), assess(analysis, nodes).plan
    chosen, rival = question.flags(nodes), _by_consensus(analysis, question)
    return _about(
        analysis,
        "Comparing",
        question,
        lambda x, on: plans.compare(x, own, analysis.order, on),
        chosen,
        rival,
    )


def explanation(analysis: Analysis, nodes: Ints, *, whole: bool = False) -> pd.DataFrame:
    question, first = (
        asked(analysis, nodes),
        None if whole or len(nodes) <= EXPLAINED else EXPLAINED,
    )
    chosen, label = question.flags(nodes), f"Explaining {'the first' if first else 'each'}"
    return _about(
        analysis, label, question, lambda x, on: plans.explain(x, nodes, first, on), chosen
    )


def by_effect(analysis: Analysis, nodes: Ints, *, whole: bool = False) -> Ints:
    return analysis.network.indices_of(explanation(analysis, nodes, whole=whole).index)


def needed(analysis: Analysis, nodes: Ints) -> Ints:
    question = asked(analysis, nodes)
    chosen = question.flags(nodes)
    part = _about(
        analysis,
        "Looking for spare nodes",
        question,
        lambda x, _: x.flags(plans.needed_nodes(x, nodes)),
        chosen,
    )
    return np.flatnonzero(part)


def further(analysis: Analysis, nodes: Ints) -> tuple[Floats, Floats]:
    question, order = asked(analysis, nodes), by_effect(analysis, nodes)
    return _about(
        analysis,
        "Trying other budgets",
        question,
        lambda x, on: plans.budget_curve(x, order, on),
        order,
    )


def later(analysis: Analysis) -> LaterPeriod:
    """Refused where there is no later period to test on."""
    question = plan_inputs.question(analysis, "budget")
    question = question.replace(w=analysis.settings.w) if analysis.goals.two_sided else question
    plans.check_later_period(question)
    seconds = 2 * search_seconds(analysis, thorough=not analysis.goals.two_sided)
    return analysis.planned("Testing on later periods", seconds, plans.later_period, question)


def is_timed(analysis: Analysis) -> bool:
    return any(analysis.network.layer(name).log for name in analysis.goals.destroy)


def search_seconds(analysis: Analysis, *, thorough: bool) -> float:
    s = analysis.settings
    question = Question(
        analysis.network, analysis.goals, effort=s.effort, missing=s.missing, **analysis.damage
    )
    return plans.rough_seconds(question, "fewest" if thorough else "solve") / cores()
