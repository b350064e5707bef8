"""One round of annealing: nodes leave, return and trade places, and the good sets are kept."""

import math
from typing import NamedTuple

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.kernels import inner, kernel
from multirank_core.plans.evaluators.forest import (
    LARGEST,
    Forest,
    apply_change,
    component_worth,
    price_change,
)


class Nodes(NamedTuple):
    removed: Flags
    movable: Flags
    costs: Floats


class Energy(NamedTuple):
    """What a round lowers. For a set that costs c, and whose version v has the summed worth W_v:

        E = sum over v of slopes[v] * W_v ** (1/2) ** square_roots[v]
            + price * c + budget_penalty * (c - budget) ** 2

    The last two terms are an augmented Lagrangian of the budget: after every step, the price
    rises by price_rate * (c - budget). A step that raises E by x is taken with the chance
    exp(-x / temperature).
    """

    slopes: Floats  # positive for a layer to destroy, negative for one to keep
    square_roots: Ints
    temperature: float
    budget: float
    budget_penalty: float
    price_rate: float
    spend_all: bool  # or else spending less than the budget is no fault


class Moves(NamedTuple):
    """The round's randomness, with an entry for each step."""

    visits: Ints
    thresholds: Floats  # the rise in energy, in units of temperature, that is still accepted
    partners: Floats  # below 1, which neighbour a node that cannot return tries to swap with


class Archive(NamedTuple):
    """The best set for each slice of O_D; then that of highest O_D, and of best min(O_D, O_K).

    A set gets in only if it keeps to the budget and every outcome is within its limits.
    """

    sets: Flags
    scores: Floats  # (slot, O_D and O_K)
    first_version: Ints  # by outcome, as in `Versions`
    by_largest: Flags  # whether an outcome is the largest component, and not the forest's sum
    limits: Floats  # (outcome, low and high)
    scoring: Floats  # (O_D and O_K, outcome + 2): a factor for each outcome, the spending and 1


@inner
def _rooted(total: float, square_roots: int) -> float:
    for _ in range(square_roots):
        total = math.sqrt(max(total, 0.0))
    return total


@inner
def _most_relief(forest: Forest, energy: Energy, node: int, enough: float) -> float:
    """A removal cannot lower the energy by more than if its whole component went with it."""
    relief = 0.0
    for version in range(len(forest.sums)):
        if relief <= enough and energy.slopes[version] > 0:
            total, square_roots = forest.sums[version], energy.square_roots[version]
            rest = total - component_worth(forest, version, node)
            relief += energy.slopes[version] * (
                _rooted(total, square_roots) - _rooted(rest, square_roots)
            )
    return relief


@inner
def _partner(forest: Forest, node: int, draw: float) -> int:
    """A neighbour in some graph, or often a neighbour's neighbour; or the node itself."""
    draw *= len(forest.starts)
    graph, draw = int(draw), draw % 1 * 3
    for _ in range(1 + (draw >= 2)):
        first = forest.starts[graph, node]
        degree = forest.starts[graph, node + 1] - first
        draw = draw % 1 * degree
        if degree:
            node = int(forest.neighbours[first + np.uint32(draw)])
    return node


@inner
def _record(archive: Archive, forest: Forest, removed: Flags, spent: float) -> None:
    scoring, scores = archive.scoring, archive.scores
    o_destroy = scoring[0, -1] + scoring[0, -2] * spent
    o_keep = scoring[1, -1] + scoring[1, -2] * spent
    for outcome in range(len(archive.limits)):
        first, end = archive.first_version[outcome], archive.first_version[outcome + 1]
        size = 0.0
        for version in range(first, end):
            by_largest = archive.by_largest[outcome]
            size += forest.totals[version, LARGEST] if by_largest else forest.sums[version]
        size /= end - first
        if not archive.limits[outcome, 0] <= size <= archive.limits[outcome, 1]:
            return
        o_destroy += scoring[0, outcome] * size
        o_keep += scoring[1, outcome] * size
    last = len(scores) - 1
    # Slices narrow towards O_D = 1, where plans differ most, and reach any value.
    own = int((math.atan(2 * (o_destroy - 0.9)) / math.pi + 0.5) * (last - 1))
    for slot, better in (
        (own, (o_keep, o_destroy) > (scores[own, 1], scores[own, 0])),
        (last, min(o_destroy, o_keep) > min(scores[last, 0], scores[last, 1])),
        (last - 1, (o_destroy, o_keep) > (scores[last - 1, 0], scores[last - 1, 1])),
    ):
        if better:
            scores[slot, 0], scores[slot, 1] = o_destroy, o_keep
            for node in range(len(removed)):
                archive.sets[slot, node] = removed[node]


# The stages of a step. A refused return may go on to a swap: a partner leaves, and the node
# returns in its place, or else the partner comes back.
_FLIP, _PARTNER_LEAVES, _NODE_RETURNS, _PARTNER_RETURNS, _DONE = range(5)


@kernel
def walk(
    forest: Forest, nodes: Nodes, energy: Energy, moves: Moves, archive: Archive, price: float
) -> float:
    """Make the Metropolis steps in `moves`, and return the price that they end with.

    The forest must describe `nodes.removed`, and does so again after every step. Only movable
    nodes change, and every set that a step ends on is offered to the archive.
    """
    removed, costs, budget = nodes.removed, nodes.costs, energy.budget
    spent = 0.0
    for node in range(len(removed)):
        spent += costs[node] * removed[node]
    for step in range(len(moves.visits)):
        visited = node = int(moves.visits[step])
        stage, partner, allowed, changed = (
            _FLIP,
            -1,
            energy.temperature * moves.thresholds[step],
            False,
        )
        while stage != _DONE:
            leaving = not removed[node]
            after = spent + (costs[node] if leaving else -costs[node])
            over, was_over = after - budget, spent - budget
            if not energy.spend_all and price <= 0:  # spending less than the budget is then free
                over, was_over = max(over, 0.0), max(was_over, 0.0)
            rise = price * (after - spent) + energy.budget_penalty * (over**2 - was_over**2)
            needed = rise - allowed
            if stage == _FLIP and leaving and _most_relief(forest, energy, node, needed) < needed:
                break
            for version in range(len(forest.sums)):
                total, square_roots = forest.sums[version], energy.square_roots[version]
                changed_total = total + price_change(forest, version, node, leaving)
                rise += energy.slopes[version] * (
                    _rooted(changed_total, square_roots) - _rooted(total, square_roots)
                )
            accepted = rise < allowed or stage in (_PARTNER_LEAVES, _PARTNER_RETURNS)
            if accepted:
                for version in range(len(forest.sums)):
                    apply_change(forest, version, node, leaving)
                removed[node], spent = leaving, after
            if stage == _PARTNER_LEAVES:
                stage, node, allowed = _NODE_RETURNS, visited, allowed - rise
            elif accepted:
                stage, changed = _DONE, stage != _PARTNER_RETURNS
            elif stage == _NODE_RETURNS:
                stage, node = _PARTNER_RETURNS, partner
            elif not leaving and moves.partners[step] < 1:
                node = partner = _partner(forest, visited, moves.partners[step])
                stage = _PARTNER_LEAVES if nodes.movable[node] and not removed[node] else _DONE
            else:
                stage = _DONE
        price += energy.price_rate * (spent - budget)
        if not energy.spend_all:
            price = max(price, 0.0)
        if changed and (spent == budget if energy.spend_all else spent <= budget * (1 + 1e-9)):
            _record(archive, forest, removed, spent)
    return price
