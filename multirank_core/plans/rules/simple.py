"""Orders and sets of nodes that need no search. All honour `protect` and `force`."""

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.seeds import Stream, generator
from multirank_core.aggregation import Consensus
from multirank_core.errors import InputError
from multirank_core.multiplex.layer import Layer
from multirank_core.plans.question import FORCED, FREE, PROTECTED, Question
from multirank_core.plans.rules.peeling import Graphs, peeling_order, side_by_side
from multirank_core.removal.components.graphs import undirected_edges
from multirank_core.removal.measures.contract import Measure
from multirank_core.removal.measures.spread import SpreadMeasure
from multirank_core.removal.selection import affordable, removal_order
from multirank_core.removal.tolerances import FINE_ROUNDING, NEVER_ZERO

_CARES = (0, 0.5, 1, 1.5, 2, 3, 5, 10)  # powers of a node's degree in the other goal's layers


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


def sets_within(question: Question, members: Ints, count: int) -> Flags:
    """Return, as rows, so many random ways to spend the budget on these nodes alone.

    The members take turns, so that each is chosen about equally often, and the mean errs little.
    """
    rng, sets = generator(question.seed, Stream.RANDOM_SETS, 1), []
    forced = np.flatnonzero(question.constraint == FORCED)
    free, n_served = members[question.constraint[members] == FREE], len(members)
    for _ in range(count):
        if n_served >= len(free):
            free, n_served = rng.permutation(free), 0
        order = np.append(forced, np.roll(free, -n_served))
        bought = affordable(order, question.node_costs, question.spend)
        sets.append(question.flags(()))
        sets[-1][bought] = True
        n_served += max(1, len(bought) - len(forced))
    return np.array(sets)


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
    graphs = _aimed_graphs(question, outwards=not question.goals.destroy, plain=cycles_first)
    return _peel(question, graphs, question.node_costs, cycles_first=cycles_first)


def has_more_to_know(question: Question) -> bool:
    """Return whether the question says anything that `simple_rules` ignore."""
    return question.goals.two_sided or singles_out_nodes(question)


def singles_out_nodes(question: Question) -> bool:
    """Return whether there are known first cases, or nodes that count more than others."""
    return any(measure.sources or _has_importance(measure) for measure in question.aimed)


def _has_importance(measure: Measure) -> bool:
    return measure.spread is not None and measure.spread.importance is not None


def informed_sets(question: Question) -> Flags:
    """Return what the adaptive rule chooses if it knows all that the question says.

    A node counts for itself and its remaining edges. That is multiplied by its chance of being
    infected by a known first case, and by the importance that it and its contacts have. It costs
    more for its degree in the kept layers, and less for that in the promoted ones. There is a row
    for each of several strengths of that care for the other goal.
    """
    has_sources = any(measure.sources for measure in question.aimed)
    graphs = _aimed_graphs(
        question, outwards=has_sources or not question.goals.destroy, plain=False
    )
    worths = graphs.worths[graphs.worths > 0]
    own_worth = float(worths.mean()) if len(worths) else 1.0
    costs = np.maximum(question.node_costs / question.node_costs.max(initial=1), FINE_ROUNDING)
    if has_sources:
        costs /= _exposure(question)
    if any(map(_has_importance, question.aimed)):
        costs /= _importance_in_reach(question)
    penalties = 1 + _other_goals_degrees(question)
    if question.goals.promote:
        penalties = penalties.max() / penalties
    sets = []
    for care in _CARES if question.goals.two_sided else _CARES[:1]:
        order = _peel(question, graphs, costs * penalties**care, own_worth=own_worth)
        sets.append(within_budget(question, order))
    return np.array(sets)


def _exposure(question: Question) -> Floats:
    """Return each node's chance of being infected directly by a known first case."""
    n_nodes = question.net.n_nodes
    hazard = np.zeros(n_nodes)
    for measure in question.aimed:
        if measure.spread:
            pairs, hazards = measure.spread.contacts(measure.own(question.layers)).as_arcs()
            from_source = np.isin(pairs[:, 0], measure.sources)
            hazard += np.bincount(pairs[from_source, 1], hazards[from_source], n_nodes)
    return np.maximum(-np.expm1(-hazard), NEVER_ZERO)


def _importance_in_reach(question: Question) -> Floats:
    """Return each node's own importance plus what it reaches directly, as a share of the most."""
    n_nodes = question.net.n_nodes
    in_reach = np.zeros(n_nodes)
    for measure in question.aimed:
        if isinstance(measure, SpreadMeasure):
            importance = measure.importance(n_nodes)
            pairs, hazards = measure.contacts(question.layers).as_arcs()
            passed_on = -np.expm1(-hazards) * importance[pairs[:, 1]]
            in_reach += importance + np.bincount(pairs[:, 0], passed_on, n_nodes)
    return np.asarray(np.maximum(in_reach / in_reach.max(), NEVER_ZERO))


def _other_goals_degrees(question: Question) -> Floats:
    """Return each node's mean degree in the kept or promoted layers, as a share of the usual."""
    others = [measure for measure in question.measures if measure not in question.aimed]
    shares = np.zeros(question.net.n_nodes)
    for measure in others:
        scores = measure.hub_scores(question.layers)
        shares += scores / max(scores.mean(), NEVER_ZERO) / len(others)
    return shares


def _aimed_graphs(question: Question, *, outwards: bool, plain: bool) -> Graphs:
    """Pack the aimed layers. `outwards` counts only arcs out, and `plain` all edges alike."""
    layers = [
        _losses(layer, None if plain else measure.edge_worths(layer), outwards)
        for measure in question.aimed
        for layer in measure.own(question.layers)
    ]
    return side_by_side(layers, question.net.n_nodes)


def _peel(
    question: Question,
    graphs: Graphs,
    costs: Floats,
    *,
    own_worth: float = 0.0,
    cycles_first: bool = False,
) -> Ints:
    constraint = question.constraint.astype(np.int64)
    costs = np.maximum(costs, FINE_ROUNDING)
    return peeling_order(graphs, own_worth, costs, constraint, cycles_first)


def _losses(layer: Layer, worths: Floats | None, outwards: bool) -> tuple[Ints, Floats]:
    """Return each edge in both directions, and what the second node loses when the first goes."""
    one_way = outwards and layer.directed
    edges = undirected_edges(layer) if worths is None and not one_way else layer.edges
    if worths is None:
        worths = np.ones(len(edges))
    to_head = np.zeros(len(edges)) if one_way else worths
    return np.vstack([edges, edges[:, ::-1]]), np.append(to_head, worths)
