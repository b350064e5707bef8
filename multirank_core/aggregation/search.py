"""Heuristics for the Kemeny consensus: the paper's insertion search, and a stronger one.

Every budget here counts work and not seconds, so that a result does not depend on the machine.
"""

import numpy as np

from multirank_core._support.arrays import Ints
from multirank_core._support.progress import checkpoint
from multirank_core._support.seeds import Stream, generator
from multirank_core.aggregation.buckets import BucketSearch
from multirank_core.aggregation.moves import BucketOrder
from multirank_core.aggregation.profiles import Profiles
from multirank_core.ranks import tally

# A sweep's work is profiles × reach × layers. Past these two figures, its reach is cut short.
_INSERTION_WORK = 20_000_000_000
_SWEEP_WORK = 1_000_000_000
_LEAST_REACH = 32

_MOST_DESCENT_SWEEPS = 20
_QUICK_DESCENT_SWEEPS = 3

_RESTART_WORK = 200_000_000  # for each thousand profiles, from one thousand to eight
_RESTART_WORK_PER_PROFILE = 800_000  # which spares a short ranking most of that
_MOST_TOTALS = 1_000_000  # buckets × distinct ranks, for a search by buckets
_SHORT_RANKING = 500  # profiles, few enough for restarts however many buckets they have

_ANNEAL_WORK = 400_000_000
_FEWEST_ANNEAL_SWEEPS, _MOST_ANNEAL_SWEEPS = 15, 600
_LEAST_HOT_REACH, _MOST_HOT_REACH = 64, 250

_SAMPLE_WORK = 2_000_000
_MOST_SAMPLE_SWEEPS = 24


def insert_in_borda_order(profiles: Profiles, seed: int) -> Ints:
    """Insert the profiles in Borda order, each where it costs least among those before it."""
    tie_breaks = generator(seed, Stream.SEARCH).permutation(profiles.count)
    order = np.lexsort((tie_breaks, profiles.borda_costs()))
    ranking = BucketOrder.in_order(profiles, order, labels=np.arange(profiles.count))
    ranking.sweep(_reach(profiles, _INSERTION_WORK), growing=True)
    return ranking.places()


def insertion_places(profiles: Profiles, seed: int) -> Ints:
    """Return the better of the insertion search and the Borda count.

    The paper holds that insertion never ends worse than Borda, but on rare inputs it does.
    """
    by_insertion = insert_in_borda_order(profiles, seed)
    by_borda = tally(profiles.borda_costs()).codes
    return min(by_insertion, by_borda, key=profiles.cost)


def kemeny_places(profiles: Profiles, seed: int, *, thorough: bool = True) -> Ints:
    """Descend from the insertion search. If `thorough`, also restart and anneal.

    No step ever leaves a worse ranking than it was given.
    """
    places = insertion_places(profiles, seed)
    rng = generator(seed, Stream.SEARCH, 1)
    by_buckets = BucketSearch(profiles)
    n_buckets = int(places.max()) + 1

    # With a few large buckets, as degrees give, restarts are cheap and do most of the good.
    if 4 * n_buckets < profiles.count and n_buckets * by_buckets.n_rows <= _MOST_TOTALS:
        if not thorough:
            return by_buckets.settle(places)[0]
        places = _restart(by_buckets, places, rng)
        return _anneal(profiles, places, rng, _ANNEAL_WORK // 10)

    ranking = BucketOrder.from_places(profiles, places)
    _descend(profiles, ranking, _MOST_DESCENT_SWEEPS if thorough else _QUICK_DESCENT_SWEEPS)
    if not thorough or profiles.count < 3:
        return ranking.places()
    places = _anneal(profiles, ranking.places(), rng, _ANNEAL_WORK)
    if profiles.count <= _SHORT_RANKING:
        places = _restart(by_buckets, places, rng)
    return places


def equally_good(profiles: Profiles, places: Ints, seed: int) -> Ints:
    """Return a random ranking that costs no more than `places`.

    Costs are whole numbers, so noise below 1 picks evenly among a profile's best places and never
    a worse one. A short ranking is heated first, which reaches optima that no such move leads to.
    """
    rng = generator(seed, Stream.SEARCH, 2)
    reach = _reach(profiles, _SWEEP_WORK)
    ranking = BucketOrder.from_places(profiles, places)
    sweeps = max(2, _SAMPLE_WORK // (profiles.ranks.size * profiles.count))
    if sweeps >= _MOST_SAMPLE_SWEEPS:
        sweeps = _MOST_SAMPLE_SWEEPS // 2
        ranking = _heat_and_cool(profiles, ranking, rng, sweeps, reach)
    for _ in range(sweeps):
        ranking.sweep(reach, noise=rng.random(4 * profiles.count) / 2)
    return ranking.places()


def _descend(profiles: Profiles, ranking: BucketOrder, most_sweeps: int) -> float:
    """Sweep until no move lowers the cost, and return the cost saved."""
    reach = _reach(profiles, _SWEEP_WORK)
    saved = 0.0
    for _ in range(most_sweeps):
        gain = ranking.sweep(reach)
        if gain == 0:
            break
        saved += gain
    return saved


def _restart(search: BucketSearch, places: Ints, rng: np.random.Generator) -> Ints:
    """Redraw the borders between buckets again and again, and keep the best ranking that follows.

    Moving one profile at a time cannot shift the border between two large buckets.
    """
    profiles = search.profiles
    thousands = min(8, max(1, profiles.count // 1000))
    budget = min(_RESTART_WORK * thousands, _RESTART_WORK_PER_PROFILE * profiles.count)
    best, best_saving = search.settle(places)
    attempt = 0
    while search.work < budget:  # Every call of `settle` adds to the work.
        start = _redraw_borders(profiles, best, rng, from_scratch=attempt % 3 == 0)
        found, saving = search.settle(start)
        if saving >= best_saving:
            best, best_saving = found, saving
        attempt += 1
        checkpoint()
    return best


def _redraw_borders(
    profiles: Profiles, best: Ints, rng: np.random.Generator, *, from_scratch: bool
) -> Ints:
    """Return random buckets: for the whole ranking, or for one stretch of the best so far."""
    # Line the profiles up by a Borda count with random weights, alone or within the best buckets.
    borda = (profiles.weights * rng.exponential(size=len(profiles.weights))) @ profiles.ranks
    sort_key = borda if from_scratch else borda / borda.max() + 2 * best
    order = np.argsort(sort_key, kind="stable")
    depth = np.empty(profiles.count)  # the share of all nodes down to each profile
    depth[order] = np.cumsum(profiles.sizes[order]) / profiles.sizes.sum()

    borders = np.sort(rng.random(rng.integers(2, 16)))
    places = np.searchsorted(borders, depth)
    if from_scratch:
        return places
    # Outside the stretch the old buckets stay, under numbers before and after all the new ones.
    top, bottom = np.sort(rng.uniform(-0.2, 1.2, 2))
    places = np.where(depth < top, best - len(best), places)
    return np.where(depth > bottom, best + len(borders) + 1, places)


def _anneal(profiles: Profiles, places: Ints, rng: np.random.Generator, work: int) -> Ints:
    """Heat the ranking and cool it slowly: once if it is long, and several times if it is short."""
    best = BucketOrder.from_places(profiles, places)
    work_per_sweep = profiles.ranks.size * min(2 * _MOST_HOT_REACH, profiles.count)
    sweeps = min(work // work_per_sweep, 10 * profiles.count, _MOST_ANNEAL_SWEEPS)
    if sweeps < _FEWEST_ANNEAL_SWEEPS:
        return best.places()
    coolings = max(1, sweeps // max(60, profiles.count // 2))
    # Where the layers nearly agree, no profile has far to go.
    disagreement = profiles.ranks.std(axis=0).mean() / profiles.sizes.mean()
    reach = int(np.clip(1.5 * disagreement, _LEAST_HOT_REACH, _MOST_HOT_REACH))
    for _ in range(coolings):
        best = _heat_and_cool(profiles, best, rng, sweeps // coolings, reach)
    return best.places()


def _heat_and_cool(
    profiles: Profiles, best: BucketOrder, rng: np.random.Generator, sweeps: int, reach: int
) -> BucketOrder:
    """Anneal a copy of `best` and return it, or return `best` itself if the copy ends worse.

    Choosing the best place after adding Gumbel noise of scale T picks each place with a chance in
    proportion to exp(gain / T), so each sweep is a step of Gibbs sampling at temperature T.
    """
    ranking = BucketOrder(best.table.copy(), best.weights)
    typical_gain = profiles.weights.mean() * profiles.sizes.mean()
    hottest = min(12, profiles.count**0.5 / 2)
    saved = 0.0
    for temperature in typical_gain * np.geomspace(hottest, 0.3, sweeps):
        saved += ranking.sweep(reach, noise=temperature * rng.gumbel(size=4 * profiles.count))
    saved += _descend(profiles, ranking, _MOST_DESCENT_SWEEPS)
    return ranking if saved >= 0 else best


def _reach(profiles: Profiles, work: int) -> int:
    """Return how many positions a profile may move, if one sweep is to take about this work."""
    return max(_LEAST_REACH, work // profiles.ranks.size)
