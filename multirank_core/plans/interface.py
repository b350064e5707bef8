"""What can be asked about given nodes under a `Question`.

Nodes are given by name or by index. Arrays by layer cover the layers that have a goal, in the
network's order; layers that are judged together repeat their one figure (see `Question.groups`).
"""

from collections.abc import Iterable
from concurrent.futures import Executor

import numpy as np
import pandas as pd

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.seeds import Stream
from multirank_core.plans import rules
from multirank_core.plans.explaining import cases, effects, spare_nodes
from multirank_core.plans.explaining.comparison import Comparison, compare_choices
from multirank_core.plans.forecast import Forecast, forecast_for
from multirank_core.plans.plan import Plan
from multirank_core.plans.question import Nodes, Question
from multirank_core.plans.sampling.sampler import Sampler
from multirank_core.plans.sampling.sizes import drawn_sizes


def score(question: Question, sets: Iterable[Nodes], executor: Executor | None = None) -> Forecast:
    """Return each set of nodes as a `Plan`, with the figures that a search would report for it.

    The scores are on the scale of the question's budget, or else of what the first set costs.
    """
    return forecast_for(question, _as_flags(question, sets), executor)


def outcome_values(
    question: Question, sets: Iterable[Nodes], executor: Executor | None = None
) -> Floats:
    """Return the outcome of each set of nodes in each layer, as a (set, layer) array.

    These are the sizes that `score` gives, without the cost of finding the scale.
    """
    sampler = Sampler.of(question, Stream.FORECAST)
    return np.asarray(drawn_sizes(sampler, _as_flags(question, sets), executor).mean(axis=0))


def explain(
    question: Question, nodes: Nodes, first: int | None = None, executor: Executor | None = None
) -> pd.DataFrame:
    """Return the table that `Plan.explain` describes, for the `first` best connected nodes."""
    return effects.explain_nodes(question, question.flags(nodes), first, executor)


def needed_nodes(question: Question, nodes: Nodes) -> Ints:
    """Return a part of the nodes that does as much as all of them, as `Plan.needed` does."""
    return np.flatnonzero(spare_nodes.needed_part(question, question.flags(nodes)))


def question_of(plan: Plan) -> Question:
    """Return the question that a plan answers."""
    return plan._question


def compare(
    question: Question,
    plan: Plan,
    consensus_order: Ints | None = None,
    executor: Executor | None = None,
    *,
    by: str | None = None,
) -> Comparison:
    """Return a plan beside doing nothing, chance, the simple rules and the consensus.

    The consensus is weighted Borda at the question's w, unless another order of removal is given.
    `by` names a node attribute, each of whose groups gets a row as in `Plan.compare`.
    """
    by_consensus = None
    if consensus_order is not None:
        by_consensus = question.flags(within_budget(question, consensus_order))
    chosen = question.flags(plan.removed)
    return compare_choices(question, chosen, plan.size_array(), by_consensus, executor, by)


def outbreak_sizes(
    question: Question, nodes: Nodes, executor: Executor | None = None
) -> pd.DataFrame:
    """Return the table that `Plan.outbreaks` describes."""
    return cases.outbreak_table(question, question.flags(nodes), executor)


def by_group(
    question: Question, nodes: Nodes, attribute: str, executor: Executor | None = None
) -> pd.DataFrame:
    """Return the table that `Plan.by_group` describes."""
    return cases.group_table(question, question.flags(nodes), attribute, executor)


def rule_order(question: Question) -> Ints:
    """Return all nodes in the order of the adaptive rule, which is quick enough to show at once."""
    question.require_aim()
    return rules.adaptive_order(question)


def within_budget(question: Question, order: Ints) -> Ints:
    """Return the nodes that the budget buys down an order of all nodes, the forced ones first."""
    order = rules.constrained(question, order)
    return order[rules.within_budget(question, order)[order]]


def _as_flags(question: Question, sets: Iterable[Nodes]) -> Flags:
    return np.array([question.flags(nodes) for nodes in sets])
