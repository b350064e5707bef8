"""The outcome of given sets of nodes, and the bounds of its scale, on a sampler's versions."""

from collections.abc import Sequence
from concurrent.futures import Executor

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.cache import SHARED
from multirank_core._support.parallel import gather
from multirank_core._support.progress import checkpoint
from multirank_core._support.seeds import Stream, generator
from multirank_core.multiplex.layer import Layer
from multirank_core.plans.question import Question
from multirank_core.plans.sampling.sampler import Sampler
from multirank_core.removal import sample_sizes
from multirank_core.removal.layer_values import values_for_sets
from multirank_core.removal.spreading.transmission import Draws
from multirank_core.trade_off.bounds import bound_sizes
from multirank_core.trade_off.scale import Scale
from multirank_core.trade_off.scoring import Scoring


def drawn_sizes(sampler: Sampler, sets: Flags, executor: Executor | None = None) -> Floats:
    """Return the outcomes as a (draw, set, layer) array.

    A draw is a complete network, or else a part of the simulation. All sets share the draws.
    """
    job = sampler, sets
    return gather(_sizes_in_batch, job, sampler.batches, np.concatenate, executor=executor)


def _sizes_in_batch(job: tuple[Sampler, Flags], batch: int) -> Floats:
    sampler, sets = job
    sizes = []
    for layers, draws in sampler.networks_with_draws(batch):
        sizes.append(values_for_sets(sampler.question.measures, layers, sets, draws))
        checkpoint()
    return np.array(sizes)


def scale_of(question: Question, bounds: Floats) -> Scale:
    """Return the scale between one (S_min and S_max, layer) array of bounds."""
    return Scale.of(question.ensemble.layer_names, question.measures, bounds, question.spend)


def scoring_of(question: Question, scale: Scale, intact: Floats) -> Scoring:
    """Return the scoring by layer. A message reaches nobody by itself, so its whole stands in."""
    promoted = [layer.name in question.goals.promote for layer in question.layers]
    return scale.scoring(np.where(promoted, question.ensemble.wholes(), intact))


def drawn_scoring(sampler: Sampler, intact: Floats, executor: Executor | None) -> Scoring:
    """Return the scoring by layer, on the scale that the sampler's versions give."""
    scale = scale_of(sampler.question, drawn_bounds(sampler, executor).mean(axis=0))
    return scoring_of(sampler.question, scale, intact)


def drawn_bounds(sampler: Sampler, executor: Executor | None) -> Floats:
    """Return a (complete network, S_min and S_max, layer) array of means over tie-breakings.

    This is most of a forecast's work, and the same for every set, so it is cached.
    """
    question = sampler.question
    key = (
        question.net.digest,
        question.ensemble.layer_names,
        question.measures,
        question.missing_shares,
        question.spend,
        None if question.costs is None else question.node_costs.tobytes(),
        question.seed,
        sampler.stream,
        sampler.extends,
    )
    return SHARED.get(key, lambda: _draw_bounds(sampler, executor))


def _draw_bounds(sampler: Sampler, executor: Executor | None) -> Floats:
    if any(sampler.missing):
        return gather(_bounds_in_batch, sampler, sampler.batches, np.concatenate, executor=executor)
    count, work = tie_breakings(sampler.question), sampler.question.ensemble.work
    each = gather(_recorded_bounds, sampler, count, np.array, work=work, executor=executor)
    return np.asarray(each.mean(axis=0, keepdims=True))


def _bounds_in_batch(sampler: Sampler, batch: int) -> Floats:
    question, networks = sampler.question, sampler.networks(batch)
    n_nodes, rng = question.net.n_nodes, generator(question.seed, sampler.stream, batch)
    wanted = sample_sizes.TIE_NODES_PER_NETWORK // n_nodes  # ties matter less as networks grow
    repeats = int(np.clip(wanted, 1, sample_sizes.MOST_TIE_BREAKINGS_PER_NETWORK))
    bounds = np.zeros((len(networks), 2, len(question.layers)))
    for number, layers in enumerate(networks):
        for repeat in range(repeats):
            draws = sampler.draws(repeats * len(networks) * sampler.batches, batch, number, repeat)
            bounds[number] += _bounds(question, layers, rng.permutation(n_nodes), draws)
        checkpoint()
    return bounds / repeats


def tie_breakings(question: Question) -> int:
    """Return how many ways to break ties the bounds of the recorded network are a mean of."""
    most = sample_sizes.TIE_BREAKINGS
    if not any(measure.spread for measure in question.measures):
        return most
    affordable = sample_sizes.SPREAD_TIE_WORK // question.ensemble.work
    return int(np.clip(affordable, sample_sizes.LEAST_SPREAD_TIE_BREAKINGS, most))


def _recorded_bounds(sampler: Sampler, index: int) -> Floats:
    question = sampler.question
    tie_order = generator(question.seed, Stream.TIES, index).permutation(question.net.n_nodes)
    divisor = tie_breakings(question)
    if any(measure.spread for measure in question.measures):
        divisor *= sample_sizes.BOUNDS_DIVISOR
    return _bounds(question, question.layers, tie_order, sampler.draws(divisor, index))


def _bounds(question: Question, layers: Sequence[Layer], tie_order: Ints, draws: Draws) -> Floats:
    costs = None if question.costs is None else question.node_costs
    return bound_sizes(question.measures, layers, tie_order, question.spend, draws, costs)
