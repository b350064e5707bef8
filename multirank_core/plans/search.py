"""How much searching a problem gets, and sharing out its runs of annealing."""

import copy
from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import dataclass

import numpy as np

from multirank_core._support.arrays import Flags, Floats
from multirank_core._support.parallel import gather
from multirank_core._support.seeds import Stream, generator
from multirank_core.plans.aims import Aim
from multirank_core.plans.annealing import Allowance, anneal
from multirank_core.plans.problem import FORCED, FREE, Problem
from multirank_core.plans.walk import Nodes


@dataclass(frozen=True, eq=False)
class Run:
    aim: Aim
    start: Flags
    allowance: Allowance


def front_allowance(n: int, *, sampled: bool) -> Allowance:
    """For all the runs of a trade-off, which people wait for while they explore.

    Sampled versions use up any work long before the steps. A network that is searched as it is
    gets enough work to take all of its steps, unless it is dense.
    """
    steps = min(max(1_800_000, 4_500 * n), 6_000_000 + 700 * n, 10**8)
    return Allowance(steps, most_work(n) * (1 if sampled else 2))


def thorough_allowance(n: int) -> Allowance:
    """For all the runs of a question with a single answer."""
    return Allowance(max(400_000, 60_000 * n * min(1, n / 250)), most_work(n))


def most_work(n_nodes: int) -> float:
    """Ten to twenty seconds on two cores; less for a small network, and more for a large one."""
    return 6e9 * min(1, 0.1 + n_nodes / 500) + 5e4 * min(n_nodes, 10**6)


def cost_unit(problem: Problem) -> float:
    """The search counts costs in this unit, so that a usual node costs about 1."""
    paid = problem.node_costs[problem.node_costs > 0]
    return float(np.median(paid)) if len(paid) else 1.0


def walking_nodes(problem: Problem) -> Nodes:
    constraint = problem.constraint
    return Nodes(constraint == FORCED, constraint == FREE, problem.node_costs / cost_unit(problem))


def found_by(problem: Problem, runs: Sequence[Run], executor: Executor | None) -> Flags:
    """The sets that the runs come across, as rows."""
    job = runs, walking_nodes(problem), problem.seed
    return gather(_run, job, len(runs), np.concatenate, executor=executor)


def _run(job: tuple[Sequence[Run], Nodes, int], index: int) -> Flags:
    runs, nodes, seed = job
    run, rng = runs[index], generator(seed, Stream.PLAN, index)
    aim = copy.copy(run.aim)  # a cluster may run a task twice
    return anneal(aim, nodes._replace(removed=run.start), run.allowance, rng)


def distinct(sets: Flags) -> Flags:
    return sets[list({row.tobytes(): index for index, row in enumerate(sets)}.values())]


def by_outcome(problem: Problem, values: Floats) -> Floats:
    """Sum the last axis, which is by layer, over the layers of each outcome."""
    return np.stack([values[..., list(x.rows)].sum(axis=-1) for x in problem.outcomes], axis=-1)
