"""Rough seconds on one core, good enough to tell an instant job from a coffee break."""

from typing import Literal

from multirank_core.plans.question import Question
from multirank_core.plans.sampling.sizes import tie_breakings
from multirank_core.plans.searches.annealing.allowance import front_allowance, thorough_allowance
from multirank_core.plans.searches.efforts import annealing_effort

Task = Literal["solve", "fewest", "order", "later", "score"]

# Seconds for each node and edge of the network.
_SCORING, _COMPLETING, _FITTING, _SWAPPING = 7e-8, 2e-5, 1e-4, 1e-5
_SECONDS_PER_WORK = 3e-9  # for a unit of an annealing allowance
_SECONDS_PER_TASK = 3e-4  # to hand a task to a thread


def rough_seconds(question: Question, task: Task = "solve") -> float:
    """Return about how long a task takes. "score" also stands for explaining and comparing."""
    if task == "score":
        return _scoring_seconds(question)
    has_one_answer = task in ("fewest", "order") or not question.goals.two_sided
    seconds = _search_seconds(question, has_one_answer) + 3 * _scoring_seconds(question)
    return 2 * seconds if task == "later" else seconds


def _scoring_seconds(question: Question) -> float:
    ensemble = question.ensemble
    each = _SCORING * ensemble.work * ensemble.curve_cost**0.5 + _SECONDS_PER_TASK
    beyond_cpu_cache = 1 + min(1, question.net.n_nodes / 1e6)
    seconds = float(tie_breakings(question) * each * beyond_cpu_cache / 3)
    if any(question.missing_shares):
        seconds += min(4, _FITTING * ensemble.work) + _COMPLETING * ensemble.work
    return seconds


def _search_seconds(question: Question, has_one_answer: bool) -> float:
    has_outbreak = any(measure.outcome.average for measure in question.measures)
    swapping = _SWAPPING * question.ensemble.work + (4 if has_outbreak else 0)
    if not annealing_effort(question):
        return (swapping + 1) * question.effort * (1 if has_one_answer else 2)
    annealing = _annealing_seconds(question, has_one_answer) * annealing_effort(question)
    if has_outbreak:
        return annealing + 2 * swapping * question.effort
    return annealing


def _annealing_seconds(question: Question, has_one_answer: bool) -> float:
    net = question.net
    if has_one_answer:
        allowance = thorough_allowance(net.n_nodes)
    else:
        allowance = front_allowance(net.n_nodes, sampled=question.sampled)
    mean_degree = 2 * net.n_edges / net.n_nodes / len(net.layers)
    tree_depth = float((net.n_nodes / 30) ** 0.35)
    step = 2e-8 * len(question.layers) * (3 + mean_degree) * tree_depth
    step *= question.ensemble.curve_cost
    if any(question.missing_shares):
        step *= 10
    return min(allowance.steps * step, allowance.work * _SECONDS_PER_WORK)
