"""An order of all nodes that is good at every budget.

Annealing finds a good set at some budget, reinsertion makes a whole order of it, and the order of
least area is polished further.
"""

from concurrent.futures import Executor
from dataclasses import dataclass

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.parallel import gather
from multirank_core._support.seeds import Stream, generator
from multirank_core.plans import rules
from multirank_core.plans.question import FORCED, PROTECTED, Question
from multirank_core.plans.sampling.sampler import Sampler
from multirank_core.plans.sampling.versions import Versions
from multirank_core.plans.searches import swaps
from multirank_core.plans.searches.annealing.aims import Destroy, WeightedSum
from multirank_core.plans.searches.annealing.allowance import Allowance, thorough_allowance
from multirank_core.plans.searches.annealing.objective import Objective
from multirank_core.plans.searches.annealing.polishing import Polisher, first_of
from multirank_core.plans.searches.annealing.runs import anneal, starting_nodes
from multirank_core.plans.searches.annealing.walk import Nodes
from multirank_core.plans.searches.efforts import annealing_effort, swapping_effort
from multirank_core.plans.searches.terms import Limits
from multirank_core.removal import sample_sizes
from multirank_core.removal.selection import positions_in
from multirank_core.trade_off.scoring import Scoring

_RUNS, _BUDGETS_PER_RUN = 2, 6
_ANNEALING, _EARLY_POLISH = 0.35, 0.25  # shares of a run; the last polish has the rest
_WORK_PER_STEP = 60  # turns an allowance of steps into one of polishing
_JUDGED_POINTS = 2000


@dataclass(frozen=True, eq=False)
class _Job:
    """What every run is given."""

    objective: Objective
    weights: Floats  # of each measure's area; negative if it is kept
    nodes: Nodes
    free: range  # the places in an order between the forced and the protected nodes
    starts: list[Ints]
    allowance: Allowance
    seed: int


def solve_order(question: Question, executor: Executor | None = None) -> Ints:
    """Search for the order with the least weighted area under the layers' curves."""
    question.require_aim()
    signed = question.ensemble.weights(question.w) * np.where(question.destroyed, 1, -1)
    wholes = [measure.whole(question.layers) for measure in question.measures]
    weights = question.by_measure(signed) / wholes

    by_rule = rules.adaptive_order(question)
    orders = [by_rule, *rules.borda_orders(question, (question.w,))]
    if swapping_effort(question):
        orders.append(swaps.greedy_order(question, -weights, np.inf, by_rule))
    free = range((question.constraint == FORCED).sum(), (question.constraint != PROTECTED).sum())
    if annealing_effort(question) and len(free) > 1:
        job = _job(question, weights, free, orders)
        orders = gather(_run, job, _RUNS, list, executor=executor) + orders
    return min(orders, key=lambda order: _holdout_area(question, weights, order))


def _job(question: Question, weights: Floats, free: range, starts: list[Ints]) -> _Job:
    sampler = Sampler.of(question, Stream.VERSIONS)
    versions = Versions.of(sampler, question.measures, sample_sizes.ORDER_BATCH_FACTOR)
    allowance = thorough_allowance(question.net.n_nodes) * annealing_effort(question)
    return _Job(
        objective=Objective(versions, Scoring.single(-weights), Limits.none(len(weights))),
        weights=weights,
        nodes=starting_nodes(question),
        free=free,
        starts=starts,
        allowance=allowance * (1 / _RUNS),
        seed=question.seed,
    )


def _run(job: _Job, index: int) -> Ints:
    rng, costs = generator(job.seed, Stream.PLAN, index), job.nodes.costs
    polisher = Polisher(job.objective, job.weights, costs, job.free, rng)
    work = min(job.allowance.work, _WORK_PER_STEP * job.allowance.steps)
    early_work = work * _EARLY_POLISH / (_BUDGETS_PER_RUN + 1)
    best = min(map(polisher.measure, job.starts), key=polisher.area)
    polisher.polish(best, early_work)

    # Try budgets at even steps up to where the curve has fallen, in a random order.
    kind = Destroy if job.objective.destroyed.all() else WeightedSum
    allowance = job.allowance * (_ANNEALING / _BUDGETS_PER_RUN)
    for step in rng.permutation(_BUDGETS_PER_RUN) + rng.random():
        n_free = (polisher.horizon(best) - job.free.start) * step / _BUDGETS_PER_RUN
        start = first_of(best.order, job.free.start + max(1, round(n_free)))
        aim = kind(job.objective, float(start @ costs), spend_all=bool((costs == 1).all()))
        found = anneal(aim, job.nodes._replace(removed=start), allowance, rng)
        rival = polisher.starting_with(found[0], like=best)
        polisher.polish(rival, early_work)
        best = min(best, rival, key=polisher.area)

    polisher.polish(best, work * (1 - _ANNEALING - _EARLY_POLISH))
    return best.order


def _holdout_area(question: Question, weights: Floats, order: Ints) -> float:
    """Return an order's weighted area, on versions that the search has not seen."""
    n_nodes, positions = len(order), positions_in(order)
    counts = np.linspace(0, n_nodes, min(n_nodes, _JUDGED_POINTS) + 1).round().astype(np.int64)
    widths = np.diff(np.append(0, np.cumsum(question.node_costs[order]))[counts])
    sampler = Sampler.of(question, Stream.CHOICE)
    networks, area = sampler.networks(0), 0.0
    for number, layers in enumerate(networks):
        draws = sampler.draws(sample_sizes.AREA_DIVISOR * len(networks), number)
        curves = [
            measure.removal_curve(layers, positions, counts[1:], draws)
            for measure in question.measures
        ]
        area += float(weights @ np.array(curves) @ widths)
    return area
