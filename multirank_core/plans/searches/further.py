"""What a larger budget would buy, without a new search."""

from concurrent.futures import Executor
from dataclasses import replace

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.seeds import Stream
from multirank_core.plans.question import PROTECTED, Question
from multirank_core.plans.rules import hubs_first
from multirank_core.plans.sampling import Sampler
from multirank_core.plans.sampling.sizes import drawn_sizes
from multirank_core.plans.searches import swapping_effort, swaps

_POINTS, _LEAST_MORE, _EFFORT = 15, 5, 0.2


def with_more_nodes(
    question: Question, nodes: Ints, executor: Executor | None = None
) -> tuple[Floats, Floats]:
    """Costs, and sizes by layer, as `nodes` are taken in turn and then as many of the next best."""
    spared = np.setdiff1d(np.flatnonzero(question.constraint == PROTECTED), nodes)
    question = question.replace(force=nodes, protect=spared, effort=_EFFORT)
    order = hubs_first(question)[: question.net.n_nodes - len(spared)]
    most = min(len(order), len(nodes) + max(len(nodes), _LEAST_MORE))
    if swapping_effort(question):
        signs = [(x in question.aimed) * (-1 if x.destroyed else 1) for x in question.measures]
        scoring, limits = np.outer([1.0, 0], signs), np.tile([0, np.inf], (len(signs), 1))
        terms = swaps.terms_for(question, scoring, limits, question.node_costs[order[:most]].sum())
        order = swaps.greedy_order(question, replace(terms, spend_all=True), order)
    order = np.append(nodes, order[len(nodes) :])
    counts = np.union1d(np.linspace(0, most, _POINTS).round().astype(int), len(nodes))
    sets = np.array([question.flags(order[:count]) for count in counts])
    sizes = drawn_sizes(Sampler.of(question, Stream.FORECAST), sets, executor).mean(axis=0)
    return sets @ question.node_costs, sizes
