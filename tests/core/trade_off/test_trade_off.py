import networkx as nx
import numpy as np
import pytest

import multirank_core as mr
from multirank_core.centrality import paths
from multirank_core.removal.ensemble import Ensemble
from multirank_core.removal.selection import removal_order
from tests.helpers import AARHUS_GOALS, halves, random_network, slow_largest

W = [0, 0.25, 0.5, 0.75, 1]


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
    ensemble = Ensemble(net, goals, seed=7)

    def mean_size(layer, rankings):
        ties = (ensemble.trial(index).tie_order for index in range(3))
        return np.mean(
            [slow_largest(net, layer, x[:12]) for x in map(removal_order, rankings, ties)]
        )

    table = mr.tradeoff(net, goals, 0.3, values, 3, 7, method=method, layer_weights=weights)
    for row in (0, 11, 20, 34):
        shares = goals.weights(net.layer_names, values[row], weights)
        ranks = mr.layer_ranks(net, goals)
        best = [mr.consensus(ranks, method, shares, ensemble.seed_of(i)).ranks for i in range(3)]
        kept = []
        for layer in net.layers:
            low, high = (
                mean_size(layer.name, [-layer.degrees()] * 3),
                mean_size(layer.name, [layer.degrees()] * 3),
            )
            kept.append((mean_size(layer.name, best) - low) / (high - low))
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


def test_negative_scores_and_short_scales_are_explained():
    goals = mr.Goals(["arguments", "antagonist"], ["horseplay", "friendship", "help"])
    with pytest.warns(mr.MultirankWarning) as caught:
        table = mr.tradeoff(mr.load_example("bank_wiring"), goals, f=0.1, w=0.65)
    assert min(table.o_destroy[0], table.o_keep[0]) < -1
    said = " ".join(str(warning.message) for warning in caught)
    assert "below 0" in said and "only a few nodes" in said
    assert mr.tradeoff(mr.load_example("aarhus"), AARHUS_GOALS, 0.4).attrs["notes"] == []


@pytest.mark.parametrize("sampled", [False, True])
def test_estimated_closeness_is_named_for_models_and_networks(sampled, monkeypatch):
    monkeypatch.setattr(paths, "_WORK", 0)
    model = mr.Model(["ER"] * 2, 200)
    source = model.sample() if sampled else model
    with pytest.warns(mr.MultirankWarning, match="closeness is estimated from 64"):
        mr.tradeoff(source, halves(model), w=0.5, realizations=2, centrality="closeness")
