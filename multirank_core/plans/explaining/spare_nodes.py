"""Which of a set's nodes can be spared at no loss."""

from collections.abc import Sequence

import numpy as np

from multirank_core._support.arrays import Flags
from multirank_core._support.progress import checkpoint
from multirank_core._support.seeds import Stream
from multirank_core.plans.question import FORCED, Question
from multirank_core.plans.sampling.sampler import Sampler
from multirank_core.plans.sampling.sizes import drawn_sizes
from multirank_core.removal import sample_sizes
from multirank_core.removal.components.snapshots import SETS_AT_ONCE
from multirank_core.removal.evaluator import Evaluator
from multirank_core.removal.measures.contract import Measure
from multirank_core.removal.tolerances import NEGLIGIBLE_SHARE, ROUNDING

_MOST_SETS_TRIED = 2 * SETS_AT_ONCE


def explaining_evaluators(
    question: Question, measures: Sequence[Measure], chosen: Flags
) -> list[Evaluator]:
    """Return evaluators at the chosen set, on a sample that no other step draws."""
    sampler = Sampler.of(question, Stream.SPARE_NODES)
    evaluators = [measure.evaluator(sampler, sample_sizes.EXPLAINING_SHARE) for measure in measures]
    for evaluator in evaluators:
        evaluator.move_to(chosen)
    return evaluators


def without_spares(
    question: Question,
    measures: Sequence[Measure],
    evaluators: Sequence[Evaluator],
    slack: float = 0,
) -> Flags:
    """Spare the evaluators' nodes, dearest first, while no measure worsens by the share `slack`.

    A node that is needed stays so as others are spared, so one pass leaves none to spare.
    """
    signs = np.array([1 if measure.destroyed else -1 for measure in measures])

    def harm() -> np.ndarray:
        return np.asarray(signs * [evaluator.value for evaluator in evaluators])

    worst_allowed = harm() + (slack + ROUNDING) * np.abs(harm()) + ROUNDING
    nodes = np.flatnonzero(evaluators[0].chosen & (question.constraint != FORCED))
    order = np.lexsort((question.hub_scores()[nodes], -question.node_costs[nodes]))
    for node in nodes[order]:
        for evaluator in evaluators:
            evaluator.flip(np.array([node]))
        if (harm() > worst_allowed).any():
            for evaluator in evaluators:
                evaluator.flip(np.array([node]))
        checkpoint()
    return evaluators[0].chosen


def needed_part(question: Question, chosen: Flags) -> Flags:
    """Return the part of a set that `Plan.needed` describes.

    One sample can miss what a node is good for, so the forecast's draws have the last word. A
    search must therefore not choose by this.
    """
    evaluators = explaining_evaluators(question, question.aimed, chosen)
    if not question.sampled:
        return without_spares(question, question.aimed, evaluators)
    part = without_spares(question, question.aimed, evaluators, NEGLIGIBLE_SHARE)
    spare = np.flatnonzero(chosen & ~part)
    if not len(spare):
        return part

    # Give the spare nodes a turn each, the least missed first. The others' turn never comes.
    sampler = Sampler.of(question, Stream.FORECAST)
    turns = np.full(len(chosen), len(spare))
    turns[spare] = np.arange(len(spare))
    if len(spare) < _MOST_SETS_TRIED:
        without_each = chosen & (turns != turns[spare, None])
        missed = question.harm(drawn_sizes(sampler, without_each).mean(axis=0))
        turns[spare] = missed.argsort(kind="stable").argsort()

    # Spare as many in turn as the forecast does not notice.
    counts = np.unique(np.linspace(0, len(spare), _MOST_SETS_TRIED).round())
    sets = chosen & (turns >= counts[:, None])
    harm = question.harm(drawn_sizes(sampler, sets).mean(axis=0))
    return np.asarray(sets[harm <= harm[0] + NEGLIGIBLE_SHARE * abs(harm[0]) + ROUNDING][-1])
