from itertools import combinations, permutations

import networkx as nx
import numpy as np
import pytest

import multirank_core as mr
from multirank_core.distance import agreement_of_ranks, significance
from multirank_core.ranks import rank_rising, tally
from tests.helpers import slow_distance

AARHUS = mr.load_example("aarhus")


def concordant(one, two):
    return ((one[:, None] < one) & (two[:, None] < two)).sum()


def sparse_ranks(rng, n_nodes, n_active):
    """Two unrelated layers in which all but a few nodes have degree 0."""
    degrees = np.zeros((2, n_nodes), np.int64)
    degrees[:, :n_active] = rng.geometric(0.5, (2, n_active))
    return np.array([rank_rising(-row) for row in rng.permuted(degrees, axis=1)])


def test_the_table_has_the_papers_distances_in_the_networks_order():
    table = mr.agreement(AARHUS)
    assert list(table.columns) == ["distance", "chance", "p"]
    assert list(table.index) == list(combinations(AARHUS.layer_names, 2))
    assert table.distance["lunch"].tolist() == pytest.approx(
        [0.3910, 0.4541, 0.3708, 0.3877], abs=1e-4
    )


def test_the_order_of_layers_changes_nothing():
    forward = mr.agreement(AARHUS)
    backward = mr.agreement(AARHUS.select(AARHUS.layer_names[::-1])).swaplevel()
    assert (backward.loc[forward.index].to_numpy() == forward.to_numpy()).all()


@pytest.mark.parametrize("seed", range(6))
def test_chance_variance_and_p_against_every_permutation(seed):
    one, two = np.random.default_rng(seed).integers(1, 3 + seed // 2, (2, 6))
    shuffles = [np.array(shuffled) for shuffled in permutations(two)]
    distances = np.array([slow_distance(one, shuffled) for shuffled in shuffles])
    counts = [concordant(one, shuffled) for shuffled in shuffles]
    row = agreement_of_ranks(np.array([one, two]), ["a", "b"]).iloc[0]
    gaps = np.abs(distances - distances.mean())
    assert row.chance == pytest.approx(distances.mean())
    assert row.p == pytest.approx(np.mean(gaps >= gaps[0] - 1e-12), abs=0.05)
    variance = significance.concordance_variance(tally(one).sizes, tally(two).sizes)
    assert variance == pytest.approx(np.var(counts), abs=1e-9)
    drawn = significance.shuffled_concordance(tally(one), tally(two), np.random.default_rng(0))
    assert set(drawn) == set(counts)


@pytest.mark.parametrize(("n_nodes", "n_active"), [(2000, 12), (1000, 80), (300, 180), (200, 200)])
def test_p_matches_plain_shuffling_from_sparse_layers_to_dense(n_nodes, n_active):
    rng = np.random.default_rng(n_active)
    one, two = sparse_ranks(rng, n_nodes, n_active)
    shuffles = [rng.permutation(two) for _ in range(2000)]
    distances = np.array([mr.kemeny_distance(one, shuffled) for shuffled in shuffles])
    for quantile in (0.5, 0.95, 0.99):
        chosen = np.argsort(-distances)[int(quantile * len(distances))]
        row = agreement_of_ranks(np.array([one, shuffles[chosen]]), ["a", "b"]).iloc[0]
        expected = np.mean(np.abs(distances - row.chance) >= abs(row.distance - row.chance) - 1e-12)
        assert row.p == pytest.approx(expected, abs=0.005 + 0.13 * expected**0.5)


def test_one_shared_node_in_two_sparse_layers_is_not_overwhelming():
    """A normal approximation would put this at more than four standard deviations."""
    degrees = np.zeros((2, 2000), np.int64)
    degrees[0, :10] = degrees[1, 9:19] = 1
    ranks = np.array([rank_rising(-row) for row in degrees])
    row = agreement_of_ranks(ranks, ["a", "b"]).iloc[0]
    assert row.distance < 0.01
    assert row.p == pytest.approx(1 - (1 - 10 / 2000) ** 10, abs=0.02)


def test_agreement_and_opposition_are_both_found():
    for distance in (0.3, 0.7):
        for n_nodes in (100, 2000):
            assert mr.agreement(mr.Model(["ER"] * 2, n_nodes, distance).sample()).p.iloc[0] <= 0.001


def test_an_empty_layer_and_a_single_layer():
    net = mr.Multiplex.from_networkx({"path": nx.path_graph(5), "empty": nx.empty_graph(5)})
    row = mr.agreement(net).iloc[0]
    assert row.distance == pytest.approx(row.chance) and row.p == 1
    assert mr.agreement(net.select("path")).empty
