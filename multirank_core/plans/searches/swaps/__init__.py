"""Greedy choice and swaps on one large sample, for each of the three questions."""

from concurrent.futures import Executor

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.parallel import gather
from multirank_core._support.seeds import Stream, generator
from multirank_core.plans.evaluators import Evaluator
from multirank_core.plans.question import Question
from multirank_core.plans.sampling import Sampler
from multirank_core.plans.sampling.evaluation import evaluator_for
from multirank_core.plans.searches.swaps.climber import Climber, Terms

_RUNS = 2
_WORK, _WORK_PER_NODE = 6e7, 500  # of each run: about a second, and more on large networks
_PATIENCE = 40
_WEIGHTS = (0.99, 0.85, 0.7, 0.6, 0.5, 0.4, 0.3, 0.15, 0.08, 0.01)  # dealt out among the runs
_ON_WEIGHTS, _MOST_PLANS = 0.7, 30  # the share of a run that those get, and the sets it returns
_TWO_SIDED_SAMPLE, _TWO_SIDED_WORK = 0.3, 2.5

_Job = tuple[Terms, Flags, float, int]  # with sets to start from, a run's work and the seed


def terms_for(question: Question, scoring: Floats, limits: Floats, budget: float) -> Terms:
    """`scoring` is by measure."""
    share = np.clip(question.effort, 0.02, 4) ** 0.7
    share *= _TWO_SIDED_SAMPLE if question.goals.two_sided else 1
    job = Sampler.of(question, Stream.VERSIONS), share
    evaluators = gather(_evaluator, job, len(question.measures), list)
    spend_all = question.costs is None
    return Terms(
        evaluators, scoring, limits, question.constraint, question.node_costs, budget, spend_all
    )


def _evaluator(job: tuple[Sampler, float], index: int) -> Evaluator:
    return evaluator_for(job[0], job[0].question.measures[index], job[1])


def _job(question: Question, terms: Terms, starts: Flags) -> _Job:
    work = (_WORK + _WORK_PER_NODE * question.net.n_nodes) * question.effort
    return terms, starts, work * (_TWO_SIDED_WORK if question.goals.two_sided else 1), question.seed


def best_sets(question: Question, terms: Terms, starts: Flags, executor: Executor | None) -> Flags:
    """Good uses of the budget. `starts` has one for each value of w, or one in all."""
    run = _along_the_front if question.goals.two_sided else _best
    return gather(run, _job(question, terms, starts), _RUNS, np.concatenate, executor=executor)


def _best(job: _Job, index: int) -> Flags:
    terms, starts, work, seed = job
    climber = Climber(terms, generator(seed, Stream.PLAN, index))
    if index:
        climber.move_to(starts[0])
    climber.fill(work / 2)
    climber.improve(work, _PATIENCE)
    return climber.chosen[None]


def _along_the_front(job: _Job, index: int) -> Flags:
    """Weighted sums miss a front's hollows, so the sets found are then varied in turn.

    That is Pareto local search (Paquete, Chiarandini and Stützle 2004).
    """
    terms, starts, work, seed = job
    climber, weights = Climber(terms, generator(seed, Stream.PLAN, index)), _WEIGHTS[index::_RUNS]
    forced, front, each = climber.chosen, climber.front, work * _ON_WEIGHTS / len(weights)
    assert front is not None
    found = []
    for turn, climber.w in enumerate(weights, 1):
        climber.move_to(starts[round(climber.w * (len(starts) - 1))])
        start, merit = climber.chosen, climber.merit
        climber.move_to(forced)
        climber.fill(each * 0.6)
        if merit > climber.merit:
            climber.move_to(start)
        climber.improve(each * turn, _PATIENCE // 8)
        found.append(climber.chosen)
    varied: set[bytes] = set()
    while climber.work < work and (new := [x for x in front.sets if x.tobytes() not in varied]):
        climber.move_to(new[climber.rng.integers(len(new))])
        varied.add(climber.chosen.tobytes())
        climber.swap_each(work, stay=True)
    return np.array([*found, *front.spread_out(_MOST_PLANS)])


def cheap_sets(question: Question, terms: Terms, start: Flags, executor: Executor | None) -> Flags:
    """Sets that meet the limits on the sample, and cost no more than the terms' budget."""
    job = _job(question, terms, start[None])
    return gather(_cheapest, job, _RUNS, np.concatenate, executor=executor)


def _cheapest(job: _Job, index: int) -> Flags:
    terms, starts, work, seed = job
    climber = Climber(terms, generator(seed, Stream.PLAN, index), thrifty=True)
    if index:
        climber.move_to(starts[0])
    climber.fill(work / 2)
    climber.improve(work, _PATIENCE)
    return np.array([*climber.sufficient[-4:], climber.chosen])


def greedy_order(question: Question, terms: Terms, fallback: Ints) -> Ints:
    """The forced nodes, the greedy choices, and then the rest as in `fallback`."""
    work = _job(question, terms, np.zeros((0, 0), bool))[2]
    climber = Climber(terms, generator(question.seed, Stream.PLAN))
    first = np.concatenate([np.flatnonzero(climber.chosen), *climber.fill(work)])
    return np.append(first, fallback[~climber.chosen[fallback]])
