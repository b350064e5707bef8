import warnings

import numpy as np
import pandas as pd
import pytest

import multirank_core as mr
from multirank_core.removal import Ensemble, removal_order
from tests.helpers import AARHUS_GOALS

AARHUS = mr.load_example("aarhus")


@pytest.mark.parametrize("method", ["borda", "kemeny"])
def test_the_ranking_is_the_first_realisations_order_of_removal(method):
    table = mr.ranking(AARHUS, AARHUS_GOALS, 0.7, method=method, seed=3)
    ensemble = Ensemble(AARHUS, AARHUS_GOALS, seed=3)
    trial = ensemble.trial(0)
    best = mr.consensus(trial.ranks, method, ensemble.weights(0.7), seed=3)
    order = removal_order(best.ranks, trial.tie_order)
    assert list(table.index) == AARHUS.names_of(order)
    assert list(table.columns) == ["rank", *AARHUS.layer_names]
    assert ([best.ranks[order], *trial.ranks[:, order]] == table.to_numpy().T).all()


def test_without_goals_no_layer_is_reversed_and_w_has_no_effect():
    table = mr.ranking(AARHUS)
    assert table.work.idxmin() == AARHUS.nodes[AARHUS.layer("work").degrees().argmax()]
    assert table.equals(mr.ranking(AARHUS, w=0))


def test_layers_with_no_goal_are_left_out_and_none_hides_the_consensus():
    net = AARHUS.select({"work": "rank", "lunch": "lunch", "leisure": "leisure"})
    assert list(mr.ranking(net, mr.Goals("rank", "lunch"))) == ["rank", "rank (layer)", "lunch"]


def test_goals_of_the_wrong_type_are_refused():
    with pytest.raises(mr.MultirankError, match="Goals"):
        mr.ranking(AARHUS, ["work"])


@pytest.mark.parametrize("function", [mr.consensus, mr.distance_matrix])
def test_a_table_with_nodes_in_its_rows_gets_a_warning(function):
    by_node = mr.ranking(AARHUS).drop(columns="rank")
    scores = np.random.default_rng(0).random((30, 3))
    for table in (by_node, by_node.head(3), by_node.to_numpy(), pd.DataFrame(scores)):
        with pytest.warns(mr.MultirankWarning, match=r"table\.T") as caught:
            function(table)
        assert caught[0].filename == __file__
    many_layers = mr.layer_ranks(mr.Model(["ER"] * 12, 8).sample())
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        function(by_node.T)
        function(many_layers)


def test_a_consensus_prints_briefly_and_by_name():
    by_layer = mr.ranking(AARHUS).drop(columns="rank").rename(index={"U91": "<b>"}).T
    named = mr.consensus(by_layer)
    assert repr(named) == "<Consensus of 61 nodes, distance 0.298852, led by '<b>', 'U110', 'U76'>"
    assert "<th>&lt;b&gt;</th>" in named._repr_html_()
    unnamed = mr.consensus(by_layer.to_numpy())
    assert repr(unnamed) == "<Consensus of 61 nodes, distance 0.298852>"
    assert unnamed._repr_html_().count("<td>") == 10
