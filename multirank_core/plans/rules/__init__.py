"""Simple rules for choosing nodes: what the searches start from, and what a plan should beat."""

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.seeds import Stream, generator
from multirank_core.multiplex.layer import Layer
from multirank_core.plans.question import PROTECTED, Question
from multirank_core.plans.rules.peeling import Graphs, peeling_order
from multirank_core.removal.measures.kinds import undirected_edges
from multirank_core.removal.selection import removal_order
from multirank_core.trade_off.bounds import affordable


def constrained(question: Question, order: Ints) -> Ints:
    """With the forced nodes first and the protected ones last."""
    return removal_order(question.constraint, order)


def within_budget(question: Question, order: Ints) -> Flags:
    """The first nodes of a constrained order that the budget buys."""
    removed = np.zeros(len(order), bool)
    allowed = order[question.constraint[order] != PROTECTED]
    removed[affordable(allowed, question.node_costs, question.spend)] = True
    return removed


def borda_orders(question: Question, values: tuple[float, ...]) -> list[Ints]:
    """Weighted Borda at each w."""
    ensemble = question.ensemble
    trial, distinct = ensemble.trial(0), values if question.goals.two_sided else values[:1]
    ranks = [ensemble.consensus(trial, "borda", w) for w in distinct]
    orders = [constrained(question, removal_order(x, trial.tie_order)) for x in ranks]
    return orders * (len(values) // len(orders))


def random_sets(question: Question, count: int) -> Flags:
    rng, n = generator(question.seed, Stream.RANDOM_SETS), question.net.n_nodes
    orders = (constrained(question, rng.permutation(n)) for _ in range(count))
    return np.array([within_budget(question, order) for order in orders])


def simple_rules(question: Question) -> dict[str, Flags]:
    """By name, what each chooses."""
    ties = generator(question.seed, Stream.TIES, 0).permutation(question.net.n_nodes)
    layers = [layer for x in question.aimed for layer in x.own(question.layers)]
    seeding = not question.goals.destroy
    ends = [x.edges[:, 0] if seeding and x.directed else x.edges.ravel() for x in layers]
    by_degree = removal_order(-np.bincount(np.concatenate(ends), minlength=len(ties)), ties)
    return {
        "degree": within_budget(question, constrained(question, by_degree)),
        "adaptive": within_budget(question, hubs_first(question)),
    }


def hubs_first(question: Question, *, cycles_first: bool = False) -> Ints:
    """Always the node whose remaining edges count for most in the aimed layers, for its cost.

    With `cycles_first`, only edges in a layer's 2-core count, until no cycle is left. Breaking the
    trees that then remain takes few more nodes. That is CoreHD (Zdeborová, Zhang and Zhou 2016).
    """
    n, seeding = question.net.n_nodes, not question.goals.destroy
    own = [(x, layer) for x in question.aimed for layer in x.own(question.layers)]
    parts = [
        _both_ways(layer, None if cycles_first else measure.edge_worths(layer), seeding)
        for measure, layer in own
    ]
    pairs = np.vstack([pairs + np.int64(row * n) for row, (pairs, _) in enumerate(parts)])
    order = np.sort(pairs[:, 0] << 32 | np.arange(len(pairs))) & 0xFFFFFFFF
    starts = np.append(0, np.bincount(pairs[:, 0], minlength=len(parts) * n).cumsum())
    graphs = Graphs(starts, pairs[order, 1], np.concatenate([x for _, x in parts])[order])
    costs = np.maximum(question.node_costs, 1e-12)
    return peeling_order(graphs, costs, question.constraint.astype(np.int64), cycles_first)


def _both_ways(layer: Layer, worths: Floats | None, outwards: bool) -> tuple[Ints, Floats]:
    """Pairs, and what the second node loses when the first goes. Seeds count only arcs out."""
    one_way = outwards and layer.directed
    edges = undirected_edges(layer) if worths is None and not one_way else layer.edges
    worths = np.ones(len(edges)) if worths is None else worths
    return np.vstack([edges, edges[:, ::-1]]), np.append(worths * (not one_way), worths)
