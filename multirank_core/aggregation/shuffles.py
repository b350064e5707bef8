"""How close a consensus would be to the layers if they were unrelated."""

from concurrent.futures import Executor

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.parallel import gather
from multirank_core._support.seeds import Stream, generator
from multirank_core.aggregation.methods import consensus_ranks
from multirank_core.distance import mean_distance


def shuffled_distances(
    ranks: Ints,
    weights: Floats,
    method: str,
    count: int,
    seed: int,
    executor: Executor | None = None,
) -> tuple[float, Floats]:
    """Return D_con as it is, and after each of `count` shufflings of the names in every layer.

    Both sides get the same, quick search: a stronger one on one side would bias the comparison.
    """
    job = (ranks, weights, method, seed)
    distances = gather(
        _distance_after_shuffle, job, count + 1, np.array, work=ranks.size, executor=executor
    )
    return float(distances[0]), distances[1:]


def _distance_after_shuffle(job: tuple[Ints, Floats, str, int], index: int) -> float:
    """Return D_con after shuffle number `index`. Number 0 leaves the names as they are."""
    ranks, weights, method, seed = job
    if index > 0:
        ranks = generator(seed, Stream.NULL_MODEL, index).permuted(ranks, axis=1)
    best = consensus_ranks(ranks, method, weights, seed, thorough=False)
    return mean_distance(ranks, weights, best)
