"""What a smaller or a larger budget would buy, without a new search."""

from concurrent.futures import Executor

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.seeds import Stream
from multirank_core.plans import rules
from multirank_core.plans.question import PROTECTED, Question
from multirank_core.plans.sampling.sampler import Sampler
from multirank_core.plans.sampling.sizes import drawn_sizes
from multirank_core.plans.searches import swaps
from multirank_core.plans.searches.efforts import swapping_effort

_POINTS, _LEAST_MORE, _EFFORT = 15, 5, 0.2


def budget_curve(
    question: Question, nodes: Ints, executor: Executor | None = None
) -> tuple[Floats, Floats]:
    """Return rising costs and the (cost, layer) outcomes that they buy.

    The nodes are taken in the given order, and then as many again of the next best.
    """
    protected = np.setdiff1d(np.flatnonzero(question.constraint == PROTECTED), nodes)
    question = question.replace(force=nodes, protect=protected, effort=_EFFORT)
    order = rules.adaptive_order(question)[: question.net.n_nodes - len(protected)]
    most = min(len(order), len(nodes) + max(len(nodes), _LEAST_MORE))
    if swapping_effort(question):
        sign = -1.0 if question.goals.destroy else 1.0
        factors = [sign if measure in question.aimed else 0.0 for measure in question.measures]
        budget = question.node_costs[order[:most]].sum()
        order = swaps.greedy_order(question, np.array(factors), budget, order)
    order = np.append(nodes, order[len(nodes) :])

    counts = np.union1d(np.linspace(0, most, _POINTS).round().astype(int), len(nodes))
    sets = np.array([question.flags(order[:count]) for count in counts])
    sizes = drawn_sizes(Sampler.of(question, Stream.FORECAST), sets, executor).mean(axis=0)
    return sets @ question.node_costs, sizes
