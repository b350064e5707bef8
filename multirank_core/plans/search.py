"""Sharing out runs of annealing, and collecting the sets that they find."""

import copy
from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import dataclass

import numpy as np

from multirank_core._support.arrays import Flags
from multirank_core._support.parallel import gather
from multirank_core._support.seeds import Stream, generator
from multirank_core.plans.aims import Aim
from multirank_core.plans.allowance import Allowance
from multirank_core.plans.annealing import anneal
from multirank_core.plans.problem import FORCED, FREE, Problem
from multirank_core.plans.walk import Nodes


@dataclass(frozen=True, eq=False)
class Run:
    aim: Aim
    start: Flags
    allowance: Allowance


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
