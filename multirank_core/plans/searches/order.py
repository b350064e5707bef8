"""An order of all nodes that is good at every budget.

Annealing finds a good set at some budget, reinsertion makes a whole order of it, and the order of
least area is polished further.
"""

from concurrent.futures import Executor
from dataclasses import dataclass, replace

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.parallel import gather
from multirank_core._support.progress import checkpoint
from multirank_core._support.seeds import Stream, generator
from multirank_core.plans.evaluators.forest import rebuild
from multirank_core.plans.question import FORCED, PROTECTED, Question
from multirank_core.plans.rules import borda_orders, hubs_first
from multirank_core.plans.sampling import Sampler
from multirank_core.plans.sampling.versions import Versions
from multirank_core.plans.searches import annealing_effort, swapping_effort, swaps
from multirank_core.plans.searches.annealing import anneal, walking_nodes
from multirank_core.plans.searches.annealing.aims import Destroy, Weighted
from multirank_core.plans.searches.annealing.allowance import Allowance, thorough_allowance
from multirank_core.plans.searches.annealing.objective import Objective
from multirank_core.plans.searches.annealing.reinsertion import Curve, Weighing, reinsert
from multirank_core.plans.searches.annealing.walk import Nodes

_RUNS, _BUDGETS_PER_RUN = 2, 6
_ANNEALING, _EARLY_POLISH = 0.35, 0.25  # shares of a run; the last polish has the rest
_MOST_TRIES = 50
_WORK_PER_STEP, _WORK_PER_SWEEP = 60, 20_000  # what each is counted as, besides the forest's work
_VERSIONS_FACTOR = 3  # polishing keeps to one batch of versions, so that must be larger
_JUDGED_POINTS = 2000


@dataclass(frozen=True, eq=False)
class _Job:
    objective: Objective
    weights: Floats  # by outcome, negative if it is kept
    nodes: Nodes
    free: range  # the places in an order between the forced and the protected nodes
    starts: list[Ints]
    allowance: Allowance
    seed: int


def solve_order(question: Question, executor: Executor | None = None) -> Ints:
    question.require_aim()
    destroyed, w = question.destroyed, question.w
    signed = question.ensemble.weights(w) * np.where(destroyed, 1, -1)
    weights = question.by_measure(signed) / [x.whole(question.layers) for x in question.measures]
    orders = [hubs_first(question), *borda_orders(question, (w,))]
    free = range((question.constraint == FORCED).sum(), (question.constraint != PROTECTED).sum())
    unlimited = np.tile([-np.inf, np.inf], (len(weights), 1))
    if swapping_effort(question):
        terms = swaps.terms_for(question, np.array([-weights, 0 * weights]), unlimited, np.inf)
        orders.append(swaps.greedy_order(question, replace(terms, spend_all=True), orders[0]))
    if annealing_effort(question) and len(free) > 1:
        scoring = np.zeros((2, len(weights) + 2))
        scoring[0, :-2] = -weights
        objective = Objective(
            Versions.of(Sampler.of(question, Stream.VERSIONS), question.measures, _VERSIONS_FACTOR),
            scoring,
            unlimited,
        )
        allowance = (
            thorough_allowance(question.net.n_nodes) * annealing_effort(question) * (1 / _RUNS)
        )
        job = _Job(
            objective, weights, walking_nodes(question), free, orders, allowance, question.seed
        )
        orders = gather(_run, job, _RUNS, list, executor=executor) + orders
    return min(orders, key=lambda order: _fresh_area(question, weights, order))


def _fresh_area(question: Question, weights: Floats, order: Ints) -> float:
    """On versions that the search has not seen."""
    n, positions = len(order), np.argsort(order).astype(np.int32)
    counts = np.linspace(0, n, min(n, _JUDGED_POINTS) + 1).round().astype(np.int64)
    widths = np.diff(np.append(0, np.cumsum(question.node_costs[order]))[counts])
    sampler = Sampler.of(question, Stream.CHOICE)
    networks, area = sampler.networks(0), 0.0
    for number, layers in enumerate(networks):
        draw = sampler.draws(10 * len(networks), number)
        curves = [x.along(layers, positions, counts[1:], draw) for x in question.measures]
        area += float(weights @ np.array(curves) @ widths)
    return area


def _run(job: _Job, index: int) -> Ints:
    rng = generator(job.seed, Stream.PLAN, index)
    polisher = _Polisher(job, rng)
    work = min(job.allowance.work, _WORK_PER_STEP * job.allowance.steps)
    early = work * _EARLY_POLISH / (_BUDGETS_PER_RUN + 1)
    best = min(map(polisher.measured, job.starts), key=polisher.area)
    polisher.polish(best, early)
    for share in rng.permutation(_BUDGETS_PER_RUN) + rng.random():
        reach = (polisher.horizon(best) - job.free.start) * share / _BUDGETS_PER_RUN
        start = _first(best.order, job.free.start + max(1, round(reach)))
        kind = Destroy if job.objective.destroyed.all() else Weighted
        costs = job.nodes.costs
        aim = kind(job.objective, float(start @ costs), spend_all=bool((costs == 1).all()))
        each = job.allowance * (_ANNEALING / _BUDGETS_PER_RUN)
        rival = polisher.through(best, anneal(aim, job.nodes._replace(removed=start), each, rng)[0])
        polisher.polish(rival, early)
        best = min(best, rival, key=polisher.area)
    polisher.polish(best, work * (1 - _ANNEALING - _EARLY_POLISH))
    return best.order


def _first(order: Ints, count: int) -> Flags:
    removed = np.zeros(len(order), bool)
    removed[order[:count]] = True
    return removed


class _Polisher:
    """Applies `reinsert` to stretches of every length."""

    def __init__(self, job: _Job, rng: np.random.Generator) -> None:
        versions, n = job.objective.versions, len(job.nodes.costs)
        self.free, self.rng = job.free, rng
        self.forest = versions.forest(job.objective.worth)
        self.weighing = Weighing(
            (job.weights / versions.counts).repeat(versions.counts),
            job.objective.by_largest.repeat(versions.counts),
            job.nodes.costs,
        )
        self.trial = Curve(np.zeros(n, np.int64), np.zeros(n + 1))

    def area(self, curve: Curve) -> float:
        return float((curve.levels[1:] * self.weighing.costs[curve.order]).sum())

    def horizon(self, curve: Curve) -> int:
        """The number of removals after which the curve stays near 0."""
        heights = np.abs(curve.levels)
        last = np.flatnonzero(heights >= 0.05 * heights.max())[-1]
        return int(np.clip(last + 1, self.free.start + 1, self.free.stop))

    def measured(self, order: Ints) -> Curve:
        curve = Curve(order.astype(np.int64), np.zeros(len(order) + 1))
        self._sweep(curve, [len(order), 0], 0)
        return curve

    def through(self, curve: Curve, removed: Flags) -> Curve:
        """An order like that of `curve`, which begins with the flagged nodes."""
        new = self.measured(curve.order[np.argsort(~removed[curve.order], kind="stable")])
        self._sweep(new, [self.free.stop, removed.sum()], _MOST_TRIES // 5)
        self._sweep(new, [removed.sum(), self.free.start], 2 * _MOST_TRIES)
        return new

    def polish(self, curve: Curve, work: float) -> None:
        rng, (low, high) = self.rng, (self.free.start, self.free.stop)

        def spread(least: float, most: float) -> int:
            return int(least * (most / least) ** rng.random())

        end = self.forest.work + work
        while self.forest.work < end:
            horizon = self.horizon(curve)
            top = high if rng.random() < 0.03 else min(high, spread(horizon, 4.5 * horizon) + 2)
            width = spread(3, 2 * (top - low) + 2)
            inner = np.arange(top - rng.integers(1, width + 1), low, -width)
            self._sweep(curve, [top, *inner, low], spread(2, _MOST_TRIES))
            end -= _WORK_PER_SWEEP

    def _sweep(self, curve: Curve, cuts: list[int], tries: int) -> None:
        rebuild(self.forest, _first(curve.order, cuts[0]))
        draws = self.rng.random((min(cuts[0] + 1, 997), tries))
        reinsert(self.forest, self.weighing, curve, self.trial, np.array(cuts, np.int64), draws)
        checkpoint()
