"""Heuristics for the Kemeny consensus: the paper's insertion search, and a stronger one."""

import numpy as np

from multirank_core._support.arrays import Ints
from multirank_core._support.progress import checkpoint
from multirank_core._support.seeds import Stream, generator
from multirank_core.aggregation.buckets import BucketSearch
from multirank_core.aggregation.moves import BucketOrder
from multirank_core.aggregation.profiles import Profiles
from multirank_core.ranks import tally

# Work is profiles × reach × layers. Past these figures a profile is only tried near its place.
_INSERTION_WORK = 20_000_000_000
_PASS_WORK = 1_000_000_000
_RESTART_WORK = 200_000_000
_ANNEAL_WORK = 400_000_000
_SAMPLE_WORK = 2_000_000
_SAMPLE_SWEEPS = 24
_HOT_REACH = 250
_MOST_PASSES = 20
_MOST_TOTALS = 1_000_000


def insert_in_borda_order(profiles: Profiles, seed: int) -> Ints:
    """Insert profiles in Borda order, each where it costs least among those before it."""
    ties = generator(seed, Stream.SEARCH).permutation(profiles.count)
    order = np.lexsort((ties, profiles.borda_costs()))
    ranking = BucketOrder.of(profiles, order, np.arange(profiles.count))
    ranking.sweep(_reach(profiles, _INSERTION_WORK), growing=True)
    return ranking.places()


def insertion_places(profiles: Profiles, seed: int) -> Ints:
    """On rare inputs insertion ends worse than Borda, contrary to the paper: take the better."""
    return min(
        insert_in_borda_order(profiles, seed), tally(profiles.borda_costs())[0], key=profiles.cost
    )


def kemeny_places(profiles: Profiles, seed: int, *, thorough: bool = True) -> Ints:
    """Descend from the insertion search. If `thorough`, also restart, shake and anneal."""
    places = insertion_places(profiles, seed)
    rng = generator(seed, Stream.SEARCH, 1)
    buckets = BucketSearch(profiles)
    count = int(places.max()) + 1
    few_buckets = 4 * count < profiles.count and count * buckets.n_rows <= _MOST_TOTALS
    if few_buckets:
        places = _restart(buckets, places, rng) if thorough else buckets.settle(places)[0]
    else:
        ranking = BucketOrder.at(profiles, places)
        _descend(ranking, _reach(profiles, _PASS_WORK), _MOST_PASSES if thorough else 3)
        places = ranking.places()
    if not thorough or profiles.count < 3:
        return places
    places = _anneal(profiles, places, rng, _ANNEAL_WORK // (10 if few_buckets else 1))
    if not few_buckets and profiles.count <= 500:
        places = _restart(buckets, places, rng)
    return places


def equally_good(profiles: Profiles, places: Ints, seed: int) -> Ints:
    """A random ranking that costs no more than `places`.

    Costs are whole numbers, so noise below 1 picks evenly among a profile's best places and never
    a worse one. A short ranking is heated first, which reaches optima that no such move leads to.
    """
    rng = generator(seed, Stream.SEARCH, 2)
    count, reach = profiles.count, _reach(profiles, _PASS_WORK)
    sweeps = min(max(2, _SAMPLE_WORK // (profiles.ranks.size * count)), _SAMPLE_SWEEPS)
    ranking = BucketOrder.at(profiles, places)
    if sweeps == _SAMPLE_SWEEPS:
        sweeps //= 2
        ranking = _reheated(profiles, ranking, rng, sweeps, reach)
    for _ in range(sweeps):
        ranking.sweep(reach, rng.random(4 * count) / 2)
    return ranking.places()


def _descend(ranking: BucketOrder, reach: int, passes: int = _MOST_PASSES) -> float:
    saved = 0.0
    for _ in range(passes):
        gain = ranking.sweep(reach)
        if gain == 0:
            break
        saved += gain
    return saved


def _restart(search: BucketSearch, places: Ints, rng: np.random.Generator) -> Ints:
    """Single moves cannot shift the borders of large buckets, so these are redrawn at random."""
    profiles = search.profiles
    best, most = search.settle(places)
    budget = min(_RESTART_WORK * min(8, max(1, profiles.count // 1000)), 800_000 * profiles.count)
    trial = 0
    while search.work < budget:
        key = (profiles.weights * rng.exponential(size=len(profiles.weights))) @ profiles.ranks
        order = np.argsort(key if trial % 3 == 0 else key / key.max() + 2 * best, kind="stable")
        depth = np.empty(profiles.count)
        depth[order] = np.cumsum(profiles.sizes[order]) / profiles.sizes.sum()
        cuts = np.sort(rng.random(rng.integers(2, 16)))
        shaken = np.searchsorted(cuts, depth)
        if trial % 3:  # redraw one stretch of the best ranking, and keep the rest
            low, high = np.sort(rng.uniform(-0.2, 1.2, 2))
            shaken = np.where(depth < low, best - len(best), shaken)
            shaken = np.where(depth > high, best + len(cuts) + 1, shaken)
        found, saving = search.settle(shaken)
        if saving >= most:
            best, most = found, saving
        trial += 1
        checkpoint()
    return best


def _anneal(profiles: Profiles, places: Ints, rng: np.random.Generator, work: int) -> Ints:
    """Heat the best ranking and cool it slowly: once if it is long, several times if short."""
    count = profiles.count
    passes = min(work // (profiles.ranks.size * min(2 * _HOT_REACH, count)), 10 * count, 600)
    trials = max(1, passes // max(60, count // 2)) if passes >= 15 else 0
    best = BucketOrder.at(profiles, places)
    # Where the layers nearly agree, no profile has far to go.
    spread = profiles.ranks.std(axis=0).mean() / profiles.sizes.mean()
    reach = int(np.clip(1.5 * spread, 64, _HOT_REACH))
    for _ in range(trials):
        best = _reheated(profiles, best, rng, passes // trials, reach)
    return best.places()


def _reheated(
    profiles: Profiles, best: BucketOrder, rng: np.random.Generator, sweeps: int, reach: int
) -> BucketOrder:
    """A copy of `best`, heated and cooled; or `best` itself, if the copy ends worse."""
    count = profiles.count
    unit = profiles.weights.mean() * profiles.sizes.mean()
    ranking = BucketOrder(best.table.copy(), best.weights)
    heats = unit * np.geomspace(min(12, count**0.5 / 2), 0.3, sweeps)
    saved = sum(ranking.sweep(reach, heat * rng.gumbel(size=4 * count)) for heat in heats)
    return ranking if saved + _descend(ranking, _reach(profiles, _PASS_WORK)) >= 0 else best


def _reach(profiles: Profiles, work: int) -> int:
    return max(32, work // profiles.ranks.size)
