"""What each of a plan's nodes adds, who could stand in for it, and which can be spared."""

from collections.abc import Sequence
from concurrent.futures import Executor

import numpy as np
import pandas as pd

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.progress import checkpoint
from multirank_core._support.seeds import Stream
from multirank_core.plans import rules
from multirank_core.plans.evaluators import Evaluator
from multirank_core.plans.question import FORCED, FREE, Question
from multirank_core.plans.sampling import Sampler
from multirank_core.plans.sampling.evaluation import evaluator_for
from multirank_core.plans.sampling.sizes import beyond_noise, drawn_sizes
from multirank_core.removal.measures import Measure

_SAMPLE = 0.3  # of a search's
_MOST_TRIED = 61
_NEGLIGIBLE = 0.005  # of a sampled outcome: about what its forecast errs by


def explained(
    question: Question, chosen: Flags, first: int | None, executor: Executor | None = None
) -> pd.DataFrame:
    """Substitutes are picked on one sample. The figures are from another, which the sets share."""
    order = rules.hubs_first(question)
    order = order[chosen[order]]
    nodes = order[:first]
    substitutes = _substitutes(question, chosen, nodes)
    sets, rows = np.tile(chosen, (2 * len(nodes) + 1, 1)), np.arange(len(nodes))
    sets[rows, nodes] = sets[rows + len(nodes), nodes] = False
    swapped = substitutes >= 0
    sets[rows[swapped] + len(nodes), substitutes[swapped]] = True
    drawn = drawn_sizes(Sampler.of(question, Stream.FORECAST, with_errors=True), sets, executor)
    differences = drawn[:, :-1] - drawn[:, -1:]
    effect, loss = beyond_noise(question.harm(differences)).reshape(2, -1)
    names = np.array(question.net.nodes, object)
    table = pd.DataFrame(
        {
            "effect": effect,
            "substitute": pd.Series(
                [names[x] if x >= 0 else None for x in substitutes], dtype=object
            ),
            "loss": np.where(swapped, loss, np.nan),
        }
    ).set_axis(names[nodes])
    if question.goals.two_sided:
        others = [x.rows[0] for x in question.measures if not x.destroyed]
        other = beyond_noise(-differences[:, len(nodes) :, others].sum(axis=-1))
        table["other_loss"] = np.where(swapped, other, np.nan)
    table = table.sort_values("effect", ascending=False, kind="stable")
    return table.reindex([*table.index, *names[order[len(nodes) :]]]).rename_axis("node")


def evaluators_at(
    question: Question, measures: Sequence[Measure], chosen: Flags
) -> list[Evaluator]:
    sampler = Sampler.of(question, Stream.CONFIRMATION)
    evaluators = [evaluator_for(sampler, measure, _SAMPLE) for measure in measures]
    for evaluator in evaluators:
        evaluator.flip(np.flatnonzero(chosen))
    return evaluators


def _substitutes(question: Question, chosen: Flags, nodes: Ints) -> Ints:
    """For each node, the best one that keeps to the constraints in its place; or -1."""
    measures, costs = question.measures, question.node_costs
    evaluators = evaluators_at(question, measures, np.zeros_like(chosen))
    shares = [question.kept_shares[list(x.rows)].max() for x in measures]
    floors = np.multiply(shares, [x.value for x in evaluators])[:, None] * (1 - 1e-9)
    aimed = np.array([x in question.aimed for x in measures])
    signs = np.array([1 if x.destroyed else -1 for x in measures])[:, None]
    degrees = sum(x.hub_scores(question.layers) for x in question.aimed)
    left, found = max(question.spend - costs[chosen].sum(), 0) + 1e-9, np.full(len(nodes), -1)
    for evaluator in evaluators:
        evaluator.flip(np.flatnonzero(chosen))
    for row, node in enumerate(nodes[:, None]):
        if question.constraint[node] == FORCED:
            continue
        after = np.array([_with_each_instead(evaluator, node) for evaluator in evaluators])
        allowed = ~chosen & (question.constraint == FREE) & (costs <= left + costs[node])
        candidates = np.flatnonzero(allowed & (after >= floors - 1e-9).all(axis=0))
        harm = (signs * after)[:, candidates]
        keys = (
            -np.asarray(degrees)[candidates],
            *(harm[x].sum(axis=0).round(9) for x in (~aimed, aimed)),
        )
        found[row] = candidates[np.lexsort(keys)[0]] if len(candidates) else -1
        checkpoint(row + 1, len(nodes))
    return found


def _with_each_instead(evaluator: Evaluator, node: Ints) -> Floats:
    evaluator.flip(node)
    values = evaluator.value + evaluator.changes()
    evaluator.flip(node)
    return np.asarray(values)


def needed_part(question: Question, chosen: Flags) -> Flags:
    evaluators = evaluators_at(question, question.aimed, chosen)
    part = without_spares(question, question.aimed, evaluators, _NEGLIGIBLE * question.sampled)
    if not question.sampled or not len(spare := np.flatnonzero(chosen & ~part)):
        return part
    # One sample can miss what a node is good for, so the forecast's draws have the last word.
    sampler, places = Sampler.of(question, Stream.FORECAST), np.full(len(chosen), len(spare))
    places[spare] = np.arange(len(spare))
    if len(spare) <= _MOST_TRIED:
        alone = drawn_sizes(sampler, chosen & (places != places[spare, None]))
        places[spare] = question.harm(alone.mean(axis=0)).argsort(kind="stable").argsort()
    counts = np.unique(np.linspace(0, len(spare), _MOST_TRIED + 1).round())
    sets = chosen & (places >= counts[:, None])
    harm = question.harm(drawn_sizes(sampler, sets).mean(axis=0))
    return np.asarray(sets[harm <= harm[0] + _NEGLIGIBLE * abs(harm[0]) + 1e-9][-1])


def without_spares(
    question: Question,
    measures: Sequence[Measure],
    evaluators: Sequence[Evaluator],
    slack: float = 0,
) -> Flags:
    """Spare the evaluators' nodes, dearest first, while no measure gets worse by more than `slack`.

    A node that is needed stays so as others are spared, so one pass leaves none to spare.
    """
    signs = [1 if x.destroyed else -1 for x in measures]
    worst = [
        s * x.value + (slack + 1e-9) * abs(x.value) + 1e-9
        for s, x in zip(signs, evaluators, strict=True)
    ]
    nodes = np.flatnonzero(evaluators[0].chosen & (question.constraint != FORCED))
    degrees = np.asarray(sum(x.hub_scores(question.layers) for x in question.aimed))
    for node in nodes[np.lexsort((degrees[nodes], -question.node_costs[nodes])), None]:
        for evaluator in evaluators:
            evaluator.flip(node)
        if any(s * x.value > y for s, x, y in zip(signs, evaluators, worst, strict=True)):
            for evaluator in evaluators:
                evaluator.flip(node)
        checkpoint()
    return evaluators[0].chosen
