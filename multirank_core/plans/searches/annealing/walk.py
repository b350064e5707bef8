"""One round of annealing: nodes leave, return and trade places, and the good sets are kept."""

import math
from typing import NamedTuple

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.kernels import inner, kernel
from multirank_core.plans.searches.terms import Limits
from multirank_core.removal.components.forest import apply_change, component_worth, price_change
from multirank_core.removal.components.forest_state import LARGEST, Forest
from multirank_core.removal.tolerances import ROUNDING
from multirank_core.trade_off.scoring import Scoring


class Nodes(NamedTuple):
    """A set of removed nodes, with what is needed to change it."""

    removed: Flags
    movable: Flags  # neither forced nor protected
    costs: Floats


class Energy(NamedTuple):
    """What a round lowers.

    For a set that costs c, and whose version v has the summed worth W_v:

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
    partners: Floats  # from 0 to 1: which neighbour a node that cannot return tries to swap with
    tries_swaps: bool


class Archive(NamedTuple):
    """The best set for each slice of O_D; then that of highest O_D, and of best min(O_D, O_K).

    A set gets in only if it keeps to the budget and every outcome is within its limits.
    """

    sets: Flags  # (slot, node)
    o_destroy: Floats  # by slot; -inf while it is empty
    o_keep: Floats
    first_version: Ints  # by measure, as in `Versions`
    by_largest: Flags  # whether a measure is the largest component, and not the forest's sum
    limits: Limits
    scoring: Scoring


@inner
def _rooted(total: float, square_roots: int) -> float:
    for _ in range(square_roots):
        total = math.sqrt(max(total, 0.0))
    return total


@inner
def _rise_from_spending(energy: Energy, price: float, spent: float, after: float) -> float:
    """Return what the budget's two terms add when the set's cost goes from `spent` to `after`."""
    over, was_over = after - energy.budget, spent - energy.budget
    if not energy.spend_all and price <= 0:  # spending less than the budget is then free
        over, was_over = max(over, 0.0), max(was_over, 0.0)
    return price * (after - spent) + energy.budget_penalty * (over**2 - was_over**2)


@inner
def _might_relieve(forest: Forest, energy: Energy, node: int, needed: float) -> bool:
    """Return whether the energy would fall by `needed` if the node's whole component went.

    No removal does better than that, so this rejects most of them without pricing them.
    """
    relief = 0.0
    for version in range(len(forest.sums)):
        if relief <= needed and energy.slopes[version] > 0:
            total, square_roots = forest.sums[version], energy.square_roots[version]
            rest = total - component_worth(forest, version, node)
            fall = _rooted(total, square_roots) - _rooted(rest, square_roots)
            relief += energy.slopes[version] * fall
    return relief >= needed


@inner
def _price_flip(forest: Forest, energy: Energy, node: int, leaving: bool, rise: float) -> float:
    """Return `rise` plus what the node's leaving or returning adds to the outcomes' energy."""
    for version in range(len(forest.sums)):
        total, square_roots = forest.sums[version], energy.square_roots[version]
        new_total = total + price_change(forest, version, node, leaving)
        change = _rooted(new_total, square_roots) - _rooted(total, square_roots)
        rise += energy.slopes[version] * change
    return rise


@inner
def _partner(forest: Forest, node: int, draw: float) -> int:
    """Return a neighbour in some graph, or one time in three a neighbour's neighbour.

    A node with no neighbours gives itself. Each choice uses the whole part of the scaled draw, and
    leaves the fraction for the next.
    """
    draw *= len(forest.starts)
    graph = int(draw)
    draw = draw % 1 * 3
    for _ in range(2 if draw >= 2 else 1):
        first = forest.starts[graph, node]
        degree = forest.starts[graph, node + 1] - first
        draw = draw % 1 * degree
        if degree:
            node = int(forest.neighbours[first + np.uint32(draw)])
    return node


@inner
def _offer(archive: Archive, forest: Forest, removed: Flags, spent: float) -> None:
    """Put the set in each slot of the archive for which it is the best so far."""
    destroy, keep = archive.scoring
    o_destroy = destroy.offset + destroy.per_cost * spent
    o_keep = keep.offset + keep.per_cost * spent
    for measure in range(len(archive.by_largest)):
        first, end = archive.first_version[measure], archive.first_version[measure + 1]
        by_largest, size = archive.by_largest[measure], 0.0
        for version in range(first, end):
            size += forest.totals[version, LARGEST] if by_largest else forest.sums[version]
        size /= end - first
        if not archive.limits.low[measure] <= size <= archive.limits.high[measure]:
            return
        o_destroy += destroy.factors[measure] * size
        o_keep += keep.factors[measure] * size

    held_destroy, held_keep = archive.o_destroy, archive.o_keep
    highest, balanced = len(held_destroy) - 2, len(held_destroy) - 1
    # Slices narrow towards O_D = 1, where plans differ most, and reach any value.
    own = int((math.atan(2 * (o_destroy - 0.9)) / math.pi + 0.5) * highest)
    for slot, better in (
        (own, (o_keep, o_destroy) > (held_keep[own], held_destroy[own])),
        (balanced, min(o_destroy, o_keep) > min(held_destroy[balanced], held_keep[balanced])),
        (highest, (o_destroy, o_keep) > (held_destroy[highest], held_keep[highest])),
    ):
        if better:
            held_destroy[slot], held_keep[slot] = o_destroy, o_keep
            for node in range(len(removed)):
                archive.sets[slot, node] = removed[node]


# The stages of a step, each of which flips one node. A refused return may go on to a swap: a
# partner leaves, and the node returns in its place, or else the partner comes back.
_FLIP, _PARTNER_LEAVES, _NODE_RETURNS, _PARTNER_RETURNS, _DONE = range(5)


@kernel
def walk(
    forest: Forest, nodes: Nodes, energy: Energy, moves: Moves, archive: Archive, price: float
) -> float:
    """Make the Metropolis steps in `moves`, and return the price that they end with.

    The forest must describe `nodes.removed`, and does so again after every step. Only movable
    nodes change, and every new set within the budget is offered to the archive. The stages of a
    step only advance, so it ends. They share one loop so that the forest's code is inlined once.
    """
    removed, costs, budget = nodes.removed, nodes.costs, energy.budget
    spent = costs[removed].sum()
    for step in range(len(moves.visits)):
        visited = node = partner = int(moves.visits[step])
        allowed_rise = energy.temperature * moves.thresholds[step]
        stage, changed = _FLIP, False
        while stage != _DONE:
            leaving = not removed[node]
            after = spent + (costs[node] if leaving else -costs[node])
            rise = _rise_from_spending(energy, price, spent, after)
            needed = rise - allowed_rise
            if stage == _FLIP and leaving and not _might_relieve(forest, energy, node, needed):
                break
            rise = _price_flip(forest, energy, node, leaving, rise)

            # A partner always moves. What its leaving costs is charged to the node's return.
            accepted = rise < allowed_rise or stage in (_PARTNER_LEAVES, _PARTNER_RETURNS)
            if accepted:
                for version in range(len(forest.sums)):
                    apply_change(forest, version, node, leaving)
                removed[node], spent = leaving, after

            if stage == _PARTNER_LEAVES:
                stage, node = _NODE_RETURNS, visited
                allowed_rise -= rise
            elif accepted:
                changed = stage != _PARTNER_RETURNS
                stage = _DONE
            elif stage == _NODE_RETURNS:
                stage, node = _PARTNER_RETURNS, partner
            elif not leaving and moves.tries_swaps:
                node = partner = _partner(forest, visited, moves.partners[step])
                stage = _PARTNER_LEAVES if nodes.movable[node] and not removed[node] else _DONE
            else:
                stage = _DONE

        price += energy.price_rate * (spent - budget)
        if energy.spend_all:
            within_budget = spent == budget
        else:
            price = max(price, 0.0)
            within_budget = spent <= budget * (1 + ROUNDING)
        if changed and within_budget:
            _offer(archive, forest, removed, spent)
    return price
