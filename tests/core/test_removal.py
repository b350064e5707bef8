import networkx as nx
import numpy as np
import pytest

import multirank_core as mr
from multirank_core.removal import mean_curves, strategy_order
from multirank_core.removal.components import component_labels, largest_among
from multirank_core.removal.ensemble import Ensemble
from multirank_core.removal.selection import removal_count, removal_order, survivors
from tests.helpers import AARHUS_GOALS, halves, random_network, slow_largest

W = [0, 0.25, 0.5, 0.75, 1]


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
    assert largest_among(net.layers[0], present, n_sets).tolist() == expected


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


def test_aarhus_trade_off():
    """(1, 1) is the ideal; the paper's printed O_D and O_K would fall as these rise."""
    table = mr.tradeoff(mr.load_example("aarhus"), AARHUS_GOALS, f=0.4, w=W)
    assert list(table) == ["w", "o_destroy", "o_keep", "o_destroy_sem", "o_keep_sem"]
    assert table.o_destroy.tolist() == pytest.approx([0.33, 0.41, 0.79, 0.90, 0.92], abs=0.02)
    assert table.o_keep.tolist() == pytest.approx([1.00, 0.99, 0.92, 0.58, 0.55], abs=0.02)


def test_scores_are_not_clipped_at_one():
    table = mr.tradeoff(mr.load_example("aarhus"), AARHUS_GOALS, f=0.4, w=0, realizations=1000)
    assert 1 < table.o_keep[0] < 1.015


def test_model_trade_off():
    model = mr.Model(["ER"] * 4, 10_000, 0.3)
    table = mr.tradeoff(model, halves(model), f=0.3, w=W, realizations=30)
    assert table.o_destroy.tolist() == pytest.approx([0.04, 0.07, 0.38, 0.96, 0.98], abs=0.02)
    assert table.o_keep.tolist() == pytest.approx([0.99, 0.99, 0.88, 0.59, 0.45], abs=0.02)


@pytest.mark.parametrize("method", ["borda", "insertion"])
def test_trade_off_equals_the_definition(method):
    net, weights = random_network(2, n=40, layers=4, density=0.07), {"a": 2, "d": 0.5}
    goals, values = halves(net), np.linspace(0, 1, 35)
    trials = [Ensemble(net, goals, seed=7).trial(index) for index in range(3)]

    def mean_size(layer, ranks):
        return np.mean(
            [slow_largest(net, layer, removal_order(ranks, t.tie_order)[:12]) for t in trials]
        )

    table = mr.tradeoff(net, goals, 0.3, values, 3, 7, method=method, layer_weights=weights)
    for row in (0, 11, 20, 34):
        shares = goals.weights(net.layer_names, values[row], weights)
        best = mr.consensus(mr.layer_ranks(net, goals), method, shares, seed=7)
        kept = []
        for layer in net.layers:
            low, high = (
                mean_size(layer.name, -layer.degrees()),
                mean_size(layer.name, layer.degrees()),
            )
            kept.append((mean_size(layer.name, best.ranks) - low) / (high - low))
        expected = (1 - np.mean(kept[:2]), np.mean(kept[2:]))
        assert (table.o_destroy[row], table.o_keep[row]) == pytest.approx(expected)


def test_standard_errors_match_the_spread_between_seeds():
    model = mr.Model(["ER"] * 2, 200)
    rows = [mr.tradeoff(model, halves(model), 0.3, 0.5, 15, seed).iloc[0] for seed in range(60)]
    for column in ("o_destroy", "o_keep"):
        spread = np.std([row[column] for row in rows])
        assert np.mean([row[f"{column}_sem"] for row in rows]) == pytest.approx(spread, rel=0.3)


def test_an_empty_layer_is_left_out_and_named():
    graphs = mr.load_example("aarhus").to_networkx()
    net = mr.Multiplex.from_networkx(graphs | {"void": nx.Graph()})
    with pytest.warns(mr.MultirankWarning, match="'void'"):
        table = mr.tradeoff(net, mr.Goals(["facebook", "void"], ["work"]), 0.4, 1)
    assert table.o_destroy[0] == pytest.approx(1)
    assert "'void'" in table.attrs["notes"][0]


@pytest.mark.parametrize(
    ("goals", "f", "message"),
    [
        (mr.Goals(["work"]), 0.4, "no layer is kept"),
        (mr.Goals(keep=["work"]), 0.4, "no layer is destroyed"),
        (AARHUS_GOALS, 0, "no value at this f"),
        (AARHUS_GOALS, 1, "no value at this f"),
        (AARHUS_GOALS, 40, "from 0 to 1"),
    ],
)
def test_no_trade_off_is_explained(goals, f, message):
    with pytest.raises(mr.MultirankError, match=message):
        mr.tradeoff(mr.load_example("aarhus"), goals, f, realizations=2)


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
