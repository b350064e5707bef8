import numpy as np
import pytest

import multirank_core as mr
from multirank_core.removal.components.snapshots import component_labels, largest_for_sets
from multirank_core.removal.curves import mean_curves, strategy_order
from multirank_core.removal.ensemble import Ensemble
from multirank_core.removal.selection import removal_count, survivors
from tests.helpers import halves, random_network, slow_largest


@pytest.mark.parametrize("seed", range(10))
def test_curves_equal_recomputing_components(seed):
    net = random_network(seed, n=25, density=0.08, directed=seed % 2 == 1)
    order = np.random.default_rng(seed).permutation(25)
    expected = [[slow_largest(net, x, order[:k]) / 25 for k in range(26)] for x in net.layer_names]
    assert mr.removal_curves(net, order).tolist() == expected
    assert np.bincount(component_labels(net.layers[0], np.zeros(25, bool))).max() == round(
        25 * expected[0][0]
    )


@pytest.mark.parametrize("n_sets", range(1, 32))
def test_many_sets_at_once_equal_each_alone(n_sets):
    net = random_network(n_sets, n=60, density=0.05)
    inside = np.random.default_rng(n_sets).random((n_sets, 60)) < 0.8
    present = (inside << np.arange(n_sets)[:, None]).sum(axis=0).astype(np.int32)
    expected = [slow_largest(net, "a", np.flatnonzero(~row)) for row in inside]
    assert largest_for_sets(net.edges("a"), present, n_sets).tolist() == expected


@pytest.mark.parametrize("seed", range(20))
def test_selection_equals_sorting(seed):
    rng = np.random.default_rng(seed)
    table = rng.integers(0, [3, 50, 10**6][seed % 3], (3, 300))
    weights = rng.integers(-5, [6, 10**10][seed % 2], (4, 3))
    ties, count = rng.permutation(300), int([0, 300, *rng.integers(300, size=18)][seed])
    present = survivors(table, weights, ties, count)
    for bit, costs in enumerate(weights @ table):
        expected = ties[np.argsort(costs[ties], kind="stable")][:count]
        assert set(np.flatnonzero(~present >> bit & 1)) == set(expected)


def test_halves_round_up():
    assert [removal_count(*case) for case in [(0.29, 50), (0.4, 61), (0.5, 5), (1, 7)]] == [
        15,
        24,
        3,
        7,
    ]


def test_consensus_lies_between_random_removal_and_the_layer_alone():
    model = mr.Model(["ER"] * 4, 1000, 0.4)
    ensemble = Ensemble(model, halves(model))
    alone, borda, chance = (
        mean_curves(ensemble, strategy, 0.5, 10).mean[:, 300]
        for strategy in ("alone", "borda", "random")
    )
    assert alone[0] < borda[0] < chance[0]
    assert alone[3] > borda[3] > chance[3]


def test_adaptive_ranking_always_takes_the_current_hub():
    net = random_network(0, n=30, layers=1, density=0.15)
    ensemble = Ensemble(net, mr.Goals(["a"]))
    graph = net.to_networkx()["a"]
    for name in net.names_of(strategy_order(ensemble, ensemble.trial(0), "adaptive", 0.5)):
        assert graph.degree[name] == max(degree for _, degree in graph.degree)
        graph.remove_node(name)
    assert not graph
