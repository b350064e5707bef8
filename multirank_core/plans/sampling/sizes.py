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
from multirank_core.plans.sampling import NETWORKS_AT_ONCE, Sampler
from multirank_core.removal.ensemble import standard_error
from multirank_core.removal.measures import sizes_without
from multirank_core.removal.sample_sizes import TIE_BREAKINGS
from multirank_core.removal.transmission import Draws
from multirank_core.trade_off.bounds import bound_sizes
from multirank_core.trade_off.scale import Scale

_TIE_WORK, _THRIFT = 500_000, 3  # with a Spread: their nodes and edges, and how far fewer draws
# The model of missing edges errs too: the middle 90% of its draws holds only about 83% of truths.
_RANGE = (2.5, 97.5)
_ERRORS = 2.3  # Student's t at 95%, for ten parts
_MANY_LOOKS = 1.6  # in a table of differences, one in twenty would pass by chance


def noise(values: Floats) -> Floats:
    """How far their mean over the first axis may be from the truth, by chance alone."""
    return np.asarray(_ERRORS * np.nan_to_num(standard_error(values)))


def beyond_noise(differences: Floats) -> Floats:
    """Their mean over the first axis; or 0, where chance or rounding could explain it."""
    mean = differences.mean(axis=0)
    return np.where(np.abs(mean) > _MANY_LOOKS * noise(differences) + 1e-9, mean, 0.0)


def ends_of(sampler: Sampler, values: Floats) -> Floats:
    """The low and the high end: over the complete networks, or else of the simulation's error."""
    if any(sampler.missing):
        return np.asarray(np.percentile(values, _RANGE, axis=0))
    return np.asarray(values.mean(axis=0) + np.multiply.outer([-1, 1], noise(values)))


def scale_of(question: Question, bounds: Floats) -> Scale:
    return Scale.of(question.ensemble.layer_names, question.measures, bounds)


def drawn_sizes(sampler: Sampler, sets: Flags, executor: Executor | None = None) -> Floats:
    """(complete network or part of the simulation, set, layer)."""
    return gather(_sizes, (sampler, sets), sampler.batches, np.concatenate, executor=executor)


def drawn_bounds(sampler: Sampler, executor: Executor | None) -> Floats:
    """(complete network, S_min and S_max, layer), each a mean over ways to break ties."""
    question = sampler.question

    def draw() -> Floats:
        if any(sampler.missing):
            return gather(_bounds, sampler, sampler.batches, np.concatenate, executor=executor)
        work = question.ensemble.work
        each = gather(
            _tied_bounds, sampler, _tie_breakings(question), np.array, work=work, executor=executor
        )
        return np.asarray(each.mean(axis=0, keepdims=True))

    scored = question.ensemble.layer_names, question.measures, question.missing_shares
    spent = question.spend, question.costs is None or question.node_costs.tobytes()
    key = question.net.digest, scored, spent, question.seed, sampler.stream
    return SHARED.get(key, draw)  # most of a forecast's work, and the same for every set


def _sizes(job: tuple[Sampler, Flags], batch: int) -> Floats:
    (sampler, sets), sizes = job, []
    networks = sampler.networks(batch)
    for number, layers in enumerate(networks):
        draws = sampler.draws(len(networks) * sampler.batches, batch, number)
        sizes.append(sizes_without(sampler.question.measures, layers, sets, draws))
        checkpoint()
    return np.array(sizes)


def _bounds(sampler: Sampler, batch: int) -> Floats:
    question = sampler.question
    n, rng = question.net.n_nodes, generator(question.seed, sampler.stream, batch)
    repeats = int(np.clip(2000 // n, 1, 8))  # ties matter less as networks grow
    bounds = np.zeros((NETWORKS_AT_ONCE, 2, len(question.layers)))
    for number, layers in enumerate(sampler.networks(batch)):
        for repeat in range(repeats):
            calls = repeats * NETWORKS_AT_ONCE * sampler.batches
            draws = sampler.draws(calls, batch, number, repeat)
            bounds[number] += _between(question, layers, rng.permutation(n), draws)
        checkpoint()
    return bounds / repeats


def _tie_breakings(question: Question) -> int:
    if not any(measure.spread for measure in question.measures):
        return TIE_BREAKINGS
    return int(np.clip(_TIE_WORK // question.ensemble.work, 4, TIE_BREAKINGS))


def _tied_bounds(sampler: Sampler, index: int) -> Floats:
    question = sampler.question
    ties = generator(question.seed, Stream.TIES, index).permutation(question.net.n_nodes)
    calls = _tie_breakings(question) * (_THRIFT if any(x.spread for x in question.measures) else 1)
    return _between(question, question.layers, ties, sampler.draws(calls, index))


def _between(question: Question, layers: Sequence[Layer], ties: Ints, draws: Draws) -> Floats:
    costs = None if question.costs is None else question.node_costs
    return bound_sizes(question.measures, layers, ties, question.spend, draws, costs)
