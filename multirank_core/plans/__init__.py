"""Removal plans found by looking at the true components, not only at ranks."""

import math
import warnings
from collections.abc import Iterable, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass

import numpy as np

from multirank_core._support import checks, phrases
from multirank_core._support.arrays import Flags, Ints
from multirank_core._support.parallel import gather
from multirank_core.centrality import Centrality
from multirank_core.errors import InputError, MultirankWarning
from multirank_core.goals import Goals
from multirank_core.multiplex import Multiplex, require_network
from multirank_core.plans.annealing import Problem, Run, anneal
from multirank_core.removal.components import largest_without
from multirank_core.removal.ensemble import Ensemble
from multirank_core.removal.selection import removal_count, removal_order
from multirank_core.trade_off import W_GRID, simulate
from multirank_core.trade_off.scale import Scale

SCALE_REALIZATIONS = 100
# Where along the front each run aims (O_D - O_K), and its share of the steps.
_AIMS = (
    (0, 4),
    (0, 4),
    (-0.8, 1),
    (-0.45, 1),
    (-0.25, 1),
    (-0.1, 1),
    (0.08, 1),
    (0.2, 1),
    (0.4, 1),
    (2, 1),
)


@dataclass(frozen=True, eq=False)
class Plan:
    """A set of nodes to remove, as sorted indices into `net.nodes`, and its scores."""

    removed: Ints
    o_destroy: float
    o_keep: float


@dataclass(frozen=True, eq=False)
class Front:
    plans: list[Plan]  # non-dominated, by rising O_D
    starts: list[Plan]  # weighted Borda at each w of W_GRID, under the same protect and force
    scale: Scale


def optimize_removal(
    net: Multiplex,
    goals: Goals,
    f: float = 0.3,
    seed: int = 0,
    *,
    protect: Iterable[str | int] = (),
    force: Iterable[str | int] = (),
    keep_at_least: Mapping[str, float] | None = None,
    effort: float = 1,
    centrality: Centrality = "degree",
    layer_weights: Mapping[str, float] | None = None,
    executor: Executor | None = None,
) -> list[Plan]:
    """The non-dominated sets of floor(fN + 0.5) nodes that a search finds, by rising O_D.

    The search starts from weighted Borda at 21 values of w, and matches or beats each of them.

    Args:
        protect: nodes, by name or index, that no plan removes.
        force: nodes that every plan removes. They count towards the budget.
        keep_at_least: for kept layers, the share of the original largest component that must
            remain connected. The last plan is then the most that could be destroyed.
        effort: scales the number of steps. A seed and an effort fix the result.
        centrality, layer_weights: shape the Borda starts only.

    >>> import multirank_core as mr
    >>> goals = Goals(destroy=["business"], keep=["marriage"])
    >>> plans = optimize_removal(mr.load_example("florentine"), goals, f=0.2, protect=["Medici"])
    >>> len(plans[0].removed)
    3
    """
    require_network(net)
    ensemble = Ensemble(net, goals, seed, centrality, layer_weights)
    front = search_front(
        ensemble,
        f,
        protect,
        force,
        checks.by_layer("keep_at_least", keep_at_least),
        effort,
        executor,
    )
    for note in front.scale.notes:
        warnings.warn(note, MultirankWarning, stacklevel=2)
    return front.plans


def search_steps(n_nodes: int, effort: float) -> int:
    return round(effort * min(max(1_800_000, 4_500 * n_nodes), 6_000_000 + 700 * n_nodes, 10**8))


def plan_scale(ensemble: Ensemble, f: float, executor: Executor | None = None) -> Scale:
    """S_min and S_max over 100 tie-breakings, as `tradeoff` has them by default."""
    ensemble.goals.require_both()
    return simulate(ensemble, f, [0.5], SCALE_REALIZATIONS, executor=executor).scale


def search_front(
    ensemble: Ensemble,
    f: float,
    protect: Iterable[str | int],
    force: Iterable[str | int],
    keep_at_least: Mapping[str, object],
    effort: float,
    executor: Executor | None = None,
) -> Front:
    effort = checks.number("effort", effort, 0, 1000)
    scale = plan_scale(ensemble, f, executor)
    trial = ensemble.trial(0)
    net = trial.net
    budget = removal_count(f, net.n_nodes)
    constraint = _constraint(net, budget, protect, force)
    floors = _floors(net, ensemble.goals, budget, constraint < 0, keep_at_least)

    starts = np.zeros((len(W_GRID), net.n_nodes), bool)
    for start, w in zip(starts, W_GRID, strict=True):
        order = removal_order(ensemble.consensus(trial, "borda", w), trial.tie_order)
        start[removal_order(constraint, order)[:budget]] = True
    start_sizes = np.array([largest_without(net.layers, start) for start in starts])
    found = [(starts, start_sizes)]

    movable = np.flatnonzero(constraint == 0)
    if effort > 0 and 0 < budget - (constraint < 0).sum() < len(movable):
        leads = np.subtract(*scale.scores(start_sizes))
        aims = [(None, 4), (None, 4), *_AIMS[2::2]] if floors.any() else _AIMS
        unit = search_steps(net.n_nodes, effort) // sum(share for _, share in aims)
        runs = [
            Run(starts[np.argmin(np.abs(leads - (lead or 0) - 0.2))], unit * share, lead)
            for lead, share in aims
        ]
        problem = Problem(net.layers, scale, budget, movable, floors, ensemble.seed)
        found += gather(anneal, (problem, runs), len(runs), list, executor=executor)

    sets, sizes = (np.concatenate(part) for part in zip(*found, strict=True))
    allowed = (sizes >= floors).all(axis=1)
    if not allowed.any():
        raise InputError(
            f"No set of {budget:,} nodes was found that keeps "
            f"{phrases.listing(keep_at_least)} that well connected. Lower the share, remove "
            "fewer nodes, protect or force fewer, or raise the effort."
        )
    plans = _non_dominated(_plans(sets[allowed], sizes[allowed], scale))
    return Front(plans, _plans(starts, start_sizes, scale), scale)


def _plans(sets: Flags, sizes: Ints, scale: Scale) -> list[Plan]:
    rows = zip(sets, *scale.scores(sizes), strict=True)
    return [
        Plan(np.flatnonzero(nodes), float(destroy), float(keep)) for nodes, destroy, keep in rows
    ]


def _non_dominated(plans: list[Plan]) -> list[Plan]:
    front: list[Plan] = []
    for plan in sorted(plans, key=lambda plan: (-round(plan.o_destroy, 12), -plan.o_keep)):
        if not front or plan.o_keep > front[-1].o_keep + 1e-12:
            front.append(plan)
    return front[::-1]


def _constraint(
    net: Multiplex, budget: int, protect: Iterable[str | int], force: Iterable[str | int]
) -> Ints:
    """-1 for a forced node, 1 for a protected one and 0 for the rest."""
    protected, forced = np.unique(net.indices_of(protect)), np.unique(net.indices_of(force))
    if len(both := np.intersect1d(protected, forced)):
        raise InputError(
            f"{phrases.listing(net.names_of(both))} cannot be both protected and forced. "
            "Choose one."
        )
    if len(forced) > budget:
        raise InputError(
            f"{len(forced):,} nodes are forced, but the budget is {budget:,}. "
            "Raise the budget or force fewer."
        )
    if net.n_nodes - len(protected) < budget:
        raise InputError(
            f"Only {net.n_nodes - len(protected):,} nodes are unprotected, but the budget is "
            f"{budget:,}. Lower the budget or protect fewer."
        )
    constraint = np.zeros(net.n_nodes, np.int64)
    constraint[protected], constraint[forced] = 1, -1
    return constraint


def _floors(
    net: Multiplex, goals: Goals, budget: int, forced: Flags, shares: Mapping[str, object]
) -> Ints:
    floors = np.zeros(len(net.layers), np.int64)
    for name, share in shares.items():
        layer = net.layer(checks.choice("kept layer", name, goals.keep))
        whole = largest_without([layer], np.zeros_like(forced))[0]
        share = checks.number("The share to keep connected", share)
        needed = math.ceil(share * whole - 1e-9)
        most = min(net.n_nodes - budget, largest_without([layer], forced)[0])
        if needed > most:
            raise InputError(
                f"Keeping {share:.0%} of {phrases.quote(name)} connected is impossible: that is "
                f"{needed:,} nodes, and at most {most:,} ({math.floor(100 * most / whole)}%) can "
                "stay together. Lower the share or remove fewer nodes."
            )
        floors[net.layer_names.index(name)] = needed
    return floors
