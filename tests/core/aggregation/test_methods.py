from fractions import Fraction
from itertools import product

import numpy as np
import pytest

import multirank_core as mr
from multirank_core.aggregation import Consensus, bounds
from multirank_core.aggregation.borda import borda_scores
from multirank_core.aggregation.moves import BucketOrder
from multirank_core.aggregation.profiles import Profiles
from multirank_core.aggregation.sampling import Optimum
from tests.helpers import slow_distance, slow_optimum, slow_ranks

AARHUS = mr.load_example("aarhus")
RANKS = mr.layer_ranks(AARHUS)


def random_ranks(rng, layers, n, values):
    return np.array([slow_ranks(row) for row in rng.integers(0, values, (layers, n))])


def test_aarhus_reference_values():
    borda = mr.consensus(RANKS)
    top = np.argsort(borda.ranks)[:3]
    assert AARHUS.names_of(top) == ["U91", "U110", "U76"]
    assert borda_scores(RANKS, np.ones(5), 61)[top] == pytest.approx([51.4, 50.4, 45.2])
    assert borda.distance == pytest.approx(0.298852, abs=1e-6)
    assert borda.lower_bound == pytest.approx(0.253770, abs=1e-6)
    assert not borda.optimal
    assert mr.consensus(RANKS, "insertion").distance == pytest.approx(0.2800, abs=0.001)


@pytest.mark.parametrize("seed", range(5))
def test_the_search_finds_the_aarhus_optimum(seed):
    assert mr.consensus(RANKS, "kemeny", seed=seed).distance == pytest.approx(5072 / 18300)


def test_the_exact_method_proves_the_aarhus_optimum():
    best = mr.consensus(RANKS, "exact")
    assert best.optimal
    assert best.lower_bound == best.distance == pytest.approx(5072 / 18300)


def test_the_exact_method_improves_on_a_poor_start(monkeypatch):
    poor = "multirank_core.aggregation.exact.kemeny_places"
    monkeypatch.setattr(poor, lambda profiles, seed: np.arange(profiles.count))
    ranks = random_ranks(np.random.default_rng(4), 5, 6, 6)
    assert mr.consensus(ranks, "exact").distance == pytest.approx(slow_optimum(ranks, None))


def test_the_exact_method_respects_its_limits():
    hurried = mr.consensus(RANKS, "exact", time_limit=0)
    assert not hurried.optimal
    assert hurried.lower_bound == pytest.approx(0.253770, abs=1e-6)
    with pytest.raises(mr.MultirankError, match="the limit is 200"):
        mr.consensus([np.arange(201)] * 2, "exact")


@pytest.mark.parametrize("seed", range(40))
def test_methods_against_every_weak_order(seed):
    rng = np.random.default_rng(seed)
    ranks = random_ranks(rng, rng.integers(1, 6), rng.integers(2, 7), rng.integers(2, 7))
    weights = [None, rng.integers(1, 4, len(ranks)), rng.random(len(ranks))][seed % 3]
    optimum = slow_optimum(ranks, weights)
    found = [mr.consensus(ranks, m, weights) for m in ("borda", "insertion", "kemeny", "exact")]
    for result in found:
        by_pairs = [slow_distance(row, result.ranks) for row in ranks]
        assert result.distance == pytest.approx(np.average(by_pairs, weights=weights))
        assert result.ranks.tolist() == slow_ranks(-result.ranks)
        assert result.lower_bound <= optimum + 1e-9
    assert found[0].distance >= found[1].distance - 1e-12
    assert [found[2].distance, found[3].distance] == pytest.approx([optimum] * 2)
    assert found[3].optimal
    shares = np.ones(len(ranks)) if weights is None else weights.astype(float)
    assert bounds._triangle_bound(Profiles.of(ranks, shares)) <= optimum + 1e-9


def test_insertion_can_lose_to_borda_so_the_better_is_returned():
    """The paper says that this never happens."""
    ranks = np.array([[3, 4, 1, 3], [3, 1, 3, 4], [1, 4, 4, 2], [4, 2, 3, 2]])
    profiles = Profiles.of(ranks, np.ones(4))
    ranking = BucketOrder.in_order(
        profiles, np.array([0, 3, 1, 2]), np.arange(4)
    )  # Borda ties all four
    ranking.sweep(4, growing=True)
    borda = mr.consensus(ranks).distance
    assert profiles.cost(ranking.places()) > borda
    assert max(mr.consensus(ranks, "insertion", seed=seed).distance for seed in range(24)) <= borda


@pytest.mark.parametrize("seed", range(10))
def test_insertion_equals_trying_every_place(seed):
    rng = np.random.default_rng(seed)
    ranks, weights = random_ranks(rng, 5, 9, 1000), rng.random(5)  # odd weights leave no ties

    def cost(nodes, places):
        return np.dot(weights, [slow_distance(row[nodes], places) for row in ranks])

    order, places = np.argsort(weights @ ranks), np.array([0.0])
    for count in range(2, 10):
        places = np.unique(places, return_inverse=True)[1]
        options = [np.append(places, x) for x in np.arange(-0.5, places.max() + 1, 0.5)]
        places = min(options, key=lambda option, count=count: cost(order[:count], option))
    expected = min(
        cost(order, places) / weights.sum(), mr.consensus(ranks, "borda", weights).distance
    )
    assert mr.consensus(ranks, "insertion", weights).distance == pytest.approx(expected)


def test_a_sweep_reports_what_it_saves():
    rng = np.random.default_rng(0)
    profiles = Profiles.of(random_ranks(rng, 3, 200, 6), np.array([1.0, 2, 2]))
    ranking = BucketOrder.from_places(profiles, rng.integers(0, 20, profiles.count))
    for reach, noise in [(5, None), (500, 9 * rng.gumbel(size=4 * profiles.count)), (500, None)]:
        before = profiles.cost(ranking.places())
        saved = ranking.sweep(reach, noise)
        assert saved == pytest.approx((before - profiles.cost(ranking.places())) * profiles.scale)


@pytest.mark.parametrize("seed", range(10))
def test_weighted_borda_ties_are_exact(seed):
    rng = np.random.default_rng(seed)
    ranks = random_ranks(rng, 4, 60, 3)
    tenths = [Fraction(int(x), 10) for x in rng.integers(1, 8, 4)]
    expected = slow_ranks([-sum(tenths * column) for column in ranks.T.astype(object)])
    weights = np.array([float(x) for x in tenths]) * (0.1 + 0.2)
    assert mr.consensus(ranks, weights=weights).ranks.tolist() == expected


@pytest.mark.parametrize("method", ["borda", "insertion", "kemeny"])
def test_the_order_of_nodes_and_layers_changes_nothing(method):
    ranks = mr.layer_ranks(mr.Model(["ER"] * 4, 300).sample())
    shuffle = np.random.default_rng(0).permutation(300)
    direct = mr.consensus(ranks, method, seed=3)
    assert (mr.consensus(ranks[::-1], method, seed=3).ranks == direct.ranks).all()
    assert mr.consensus(ranks[:, shuffle], method).distance == pytest.approx(
        direct.distance, rel=2e-3
    )


def test_kemeny_equals_borda_on_two_layers_and_beats_it_on_more():
    for count, gain in ((2, False), (5, True)):
        ranks = mr.layer_ranks(mr.Model(["ER"] * count, 400).sample())
        borda, insertion, kemeny = (
            mr.consensus(ranks, m) for m in ("borda", "insertion", "kemeny")
        )
        assert kemeny.distance <= insertion.distance + 1e-12
        assert (kemeny.distance < borda.distance - 1e-12) == gain
        assert borda.optimal != gain


def test_a_bound_above_the_distance_proves_nothing():
    best = Consensus(np.array([1, 2]), 0.2, 0.3)
    with pytest.warns(mr.MultirankWarning, match="not proved optimal"):
        assert not best.optimal
    assert best.lower_bound <= best.distance


@pytest.mark.parametrize("seed", range(3))
def test_sampling_reaches_every_optimum_and_nothing_worse(seed):
    ranks, weights = (
        random_ranks(np.random.default_rng(seed), 2 + seed % 3, 4, 50),
        np.ones(2 + seed % 3),
    )
    orders = {tuple(slow_ranks(x)) for x in product(range(4), repeat=4)}
    costs = {x: sum(slow_distance(row, x) for row in ranks) for x in orders}
    optima = {x for x, cost in costs.items() if cost < min(costs.values()) + 1e-9}
    optimum = Optimum.of(ranks, "exact", weights, 0, thorough=True)
    assert {tuple(optimum.sample(draw)) for draw in range(10 * len(optima))} == optima
