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
_HOT_REACH = 250
_MOST_PASSES = 20
_MOST_TOTALS = 1_000_000


def insertion_places(profiles: Profiles, seed: int) -> Ints:
    """Insert profiles in Borda order, each where it costs least among those before it.

    On rare inputs that ends worse than Borda, contrary to the paper, so the better is returned.
    """
    borda = tally(profiles.borda_costs())[0]
    order = np.lexsort((generator(seed, Stream.SEARCH).permutation(profiles.count), borda))
    ranking = BucketOrder.of(profiles, order, np.arange(profiles.count))
    ranking.sweep(_reach(profiles, _INSERTION_WORK), growing=True)
    return min(ranking.places(), borda, key=profiles.cost)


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
    unit = profiles.weights.mean() * profiles.sizes.mean()
    hottest = min(12, count**0.5 / 2)
    passes = min(work // (profiles.ranks.size * min(2 * _HOT_REACH, count)), 10 * count, 600)
    trials = max(1, passes // max(60, count // 2)) if passes >= 15 else 0
    best = BucketOrder.at(profiles, places)
    # Where the layers nearly agree, no profile has far to go.
    spread = profiles.ranks.std(axis=0).mean() / profiles.sizes.mean()
    reach = int(np.clip(1.5 * spread, 64, _HOT_REACH))
    for _ in range(trials):
        ranking = BucketOrder(best.table.copy(), best.weights)
        heats = unit * np.geomspace(hottest, 0.3, passes // trials)
        saved = sum(ranking.sweep(reach, heat * rng.gumbel(size=4 * count)) for heat in heats)
        if saved + _descend(ranking, _reach(profiles, _PASS_WORK)) >= 0:
            best = ranking
    return best.places()


def _reach(profiles: Profiles, work: int) -> int:
    return max(32, work // profiles.ranks.size)
