"""Orders and sets of nodes that need no search. All honour `protect` and `force`."""

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.seeds import Stream, generator
from multirank_core.aggregation import Consensus
from multirank_core.errors import InputError
from multirank_core.multiplex.layer import Layer
from multirank_core.plans.question import PROTECTED, Question
from multirank_core.plans.rules.peeling import peeling_order, side_by_side
from multirank_core.removal.components.graphs import undirected_edges
from multirank_core.removal.selection import affordable, removal_order
from multirank_core.removal.tolerances import FINE_ROUNDING


def constrained(question: Question, order: Ints) -> Ints:
    """Return the order with the forced nodes first and the protected ones last."""
    return removal_order(question.constraint, order)


def within_budget(question: Question, order: Ints) -> Flags:
    """Return the first nodes of a `constrained` order that the budget buys."""
    chosen = np.zeros(len(order), bool)
    allowed = order[question.constraint[order] != PROTECTED]
    chosen[affordable(allowed, question.node_costs, question.spend)] = True
    return chosen


def borda_orders(question: Question, w_values: tuple[float, ...]) -> list[Ints]:
    """Return the order of weighted Borda at each w."""
    ensemble = question.ensemble
    trial = ensemble.trial(0)
    rankings = (ensemble.consensus(trial, "borda", w) for w in w_values)
    return [constrained(question, removal_order(ranks, trial.tie_order)) for ranks in rankings]


def order_of(question: Question, consensus: Consensus) -> Ints:
    """Return the order of a given consensus, with its ties broken as Borda's are."""
    if not isinstance(consensus, Consensus) or len(consensus.ranks) != question.net.n_nodes:
        raise InputError("consensus must be what the function consensus gives for this network.")
    tie_order = question.ensemble.trial(0).tie_order
    return constrained(question, removal_order(consensus.ranks, tie_order))


def random_sets(question: Question, count: int) -> Flags:
    """Return, as rows, so many random ways to spend the budget."""
    rng = generator(question.seed, Stream.RANDOM_SETS)
    orders = (constrained(question, rng.permutation(question.net.n_nodes)) for _ in range(count))
    return np.array([within_budget(question, order) for order in orders])


def simple_rules(question: Question) -> dict[str, Flags]:
    """Return what each simple rule chooses, by its name."""
    return {
        "degree": within_budget(question, _degree_order(question)),
        "adaptive": within_budget(question, adaptive_order(question)),
    }


def _degree_order(question: Question) -> Ints:
    """Return the nodes with the most edges in the aimed layers first. Seeds count only arcs out."""
    n_nodes, seeding = question.net.n_nodes, not question.goals.destroy
    ends = [
        layer.edges[:, 0] if seeding and layer.directed else layer.edges.ravel()
        for layer in question.aimed_layers
    ]
    degrees = np.bincount(np.concatenate(ends), minlength=n_nodes)
    tie_order = generator(question.seed, Stream.TIES, 0).permutation(n_nodes)
    return constrained(question, removal_order(-degrees, tie_order))


def adaptive_order(question: Question, *, cycles_first: bool = False) -> Ints:
    """Take again and again the node whose remaining aimed edges count for most, for its cost.

    With `cycles_first`, only edges in a layer's 2-core count, until no cycle is left. Breaking the
    trees that then remain takes few more nodes. That is CoreHD (Zdeborová, Zhang and Zhou 2016).
    """
    seeding, layers = not question.goals.destroy, []
    for measure in question.aimed:
        for layer in measure.own(question.layers):
            worths = None if cycles_first else measure.edge_worths(layer)
            layers.append(_losses(layer, worths, seeding))
    graphs = side_by_side(layers, question.net.n_nodes)
    costs = np.maximum(question.node_costs, FINE_ROUNDING)
    return peeling_order(graphs, costs, question.constraint.astype(np.int64), cycles_first)


def _losses(layer: Layer, worths: Floats | None, seeding: bool) -> tuple[Ints, Floats]:
    """Return each edge in both directions, and what the second node loses when the first goes."""
    one_way = seeding and layer.directed
    edges = undirected_edges(layer) if worths is None and not one_way else layer.edges
    if worths is None:
        worths = np.ones(len(edges))
    to_head = np.zeros(len(edges)) if one_way else worths  # an arc in is of no use to a seed
    return np.vstack([edges, edges[:, ::-1]]), np.append(to_head, worths)
