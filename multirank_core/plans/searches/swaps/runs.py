"""The runs of local search that each of the three questions gets."""

from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass, replace

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.parallel import gather
from multirank_core._support.seeds import Stream, generator
from multirank_core.plans.question import Question
from multirank_core.plans.sampling.sampler import Sampler
from multirank_core.plans.searches.pareto import ParetoSets
from multirank_core.plans.searches.swaps.climber import Climber, Problem
from multirank_core.plans.searches.terms import Limits
from multirank_core.removal import sample_sizes
from multirank_core.removal.evaluator import Evaluator
from multirank_core.trade_off.scoring import Scoring

_RUNS = 2
_WORK, _WORK_PER_NODE = 6e7, 500  # of each run: about a second, and more on large networks
_TWO_GOALS_WORK = 2.5  # times as much
_PATIENCE, _PATIENCE_AT_EACH_W = 40, 5  # kicks in a row that may fail
_W_VALUES = (0.99, 0.85, 0.7, 0.6, 0.5, 0.4, 0.3, 0.15, 0.08, 0.01)  # dealt out among the runs
_SHARE_FOR_W_VALUES = 0.7  # of a run along the front
_MOST_PLANS, _MOST_CHEAP_SETS = 30, 4  # that a run returns


@dataclass(frozen=True, eq=False)
class _Job:
    """What every run is given."""

    problem: Problem
    starts: Flags
    work: float
    seed: int

    def rng(self, run: int) -> np.random.Generator:
        return generator(self.seed, Stream.PLAN, run)


def problem_for(question: Question, scoring: Scoring, limits: Limits, budget: float) -> Problem:
    """Draw a sample, which grows with the effort, and pose the problem on it."""
    share = np.clip(question.effort, 0.02, 4) ** 0.7
    if question.goals.two_sided:
        share *= sample_sizes.TWO_GOALS_SHARE
    sampler = Sampler.of(question, Stream.VERSIONS)

    def evaluator(_: None, index: int) -> Evaluator:
        return question.measures[index].evaluator(sampler, share)

    return Problem(
        evaluators=gather(evaluator, None, len(question.measures), list),
        scoring=scoring,
        limits=limits,
        constraint=question.constraint,
        costs=question.node_costs,
        budget=budget,
        spend_all=question.costs is None,
        even_steps=question.vaccine_can_fail,
    )


def best_sets(
    question: Question, problem: Problem, starts: Flags, executor: Executor | None
) -> Flags:
    """Return good uses of the budget. `starts` has a set for each value of w, or one in all."""
    run = _run_along_front if question.goals.two_sided else _run_for_best
    return _gather_runs(run, question, problem, starts, executor)


def cheap_sets(
    question: Question, problem: Problem, start: Flags, executor: Executor | None
) -> Flags:
    """Return cheap sets that meet the limits on the sample, and last the set that a run ends on."""
    return _gather_runs(_run_for_cheapest, question, problem, start[None], executor)


def greedy_order(question: Question, factors: Floats, budget: float, fallback: Ints) -> Ints:
    """Return the forced nodes, the greedy choices, and then the rest as in `fallback`.

    The choices raise the sum of the measures times `factors`, until the budget is spent.
    """
    problem = problem_for(question, Scoring.single(factors), Limits.none(len(factors)), budget)
    climber = Climber(replace(problem, spend_all=True), generator(question.seed, Stream.PLAN))
    first = np.concatenate([np.flatnonzero(climber.chosen), *climber.fill(_work_for(question))])
    return np.append(first, fallback[~climber.chosen[fallback]])


def _work_for(question: Question) -> float:
    # Past a failing vaccine, every swap walks a large outbreak. On a large network, more work
    # would then buy only a few swaps among thousands of nodes.
    work_per_node = 0 if question.vaccine_can_fail else _WORK_PER_NODE
    work = (_WORK + work_per_node * question.net.n_nodes) * question.effort
    return work * _TWO_GOALS_WORK if question.goals.two_sided else work


def _gather_runs(
    run: Callable[[_Job, int], Flags],
    question: Question,
    problem: Problem,
    starts: Flags,
    executor: Executor | None,
) -> Flags:
    job = _Job(problem, starts, _work_for(question), question.seed)
    return gather(run, job, _RUNS, np.concatenate, executor=executor)


def _climb(climber: Climber, job: _Job, run: int) -> None:
    """Let the first run start from greedy choices, and the others from the given set."""
    if run > 0:
        climber.move_to(job.starts[0])
    climber.fill(job.work / 2)
    climber.improve(job.work, _PATIENCE)


def _run_for_best(job: _Job, run: int) -> Flags:
    climber = Climber(job.problem, job.rng(run))
    _climb(climber, job, run)
    return climber.chosen[None]


def _run_for_cheapest(job: _Job, run: int) -> Flags:
    climber = Climber(job.problem, job.rng(run), lowers_budget=True)
    _climb(climber, job, run)
    return np.array([*climber.sufficient[-_MOST_CHEAP_SETS:], climber.chosen])


def _run_along_front(job: _Job, run: int) -> Flags:
    """Climb at several values of w, and then vary the sets found, one after another.

    Weighted sums miss a front's hollows, which the second stage fills. That is Pareto local search
    (Paquete, Chiarandini and Stützle 2004).
    """
    front, w_values = ParetoSets(), _W_VALUES[run::_RUNS]
    climber = Climber(job.problem, job.rng(run), front=front)
    forced, work_per_w = climber.chosen, job.work * _SHARE_FOR_W_VALUES / len(w_values)
    found = []
    for turn, w in enumerate(w_values, 1):
        # Start from the better of the given set for this w and greedy choices.
        climber.w = w
        given = job.starts[round(w * (len(job.starts) - 1))]
        climber.move_to(given)
        merit_of_given = climber.merit
        climber.move_to(forced)
        climber.fill(work_per_w * 0.6)
        if merit_of_given > climber.merit:
            climber.move_to(given)
        climber.improve(work_per_w * turn, _PATIENCE_AT_EACH_W)
        found.append(climber.chosen)

    varied: set[bytes] = set()
    while climber.work < job.work:
        waiting = [chosen for chosen in front.sets if chosen.tobytes() not in varied]
        if not waiting:
            break
        climber.move_to(waiting[climber.rng.integers(len(waiting))])
        varied.add(climber.chosen.tobytes())
        climber.swap_each(job.work, only_look=True)
    return np.array([*found, *front.spread_out(_MOST_PLANS)])
