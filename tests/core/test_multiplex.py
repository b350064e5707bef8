import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import multirank_core as mr
from multirank_core.examples import EXAMPLES, synthetic
from tests.helpers import named_edges, random_network


def test_aarhus_has_the_statistics_of_table_1():
    table = mr.load_example("aarhus").describe()
    assert table.edges.tolist() == [193, 124, 21, 88, 194]
    assert table.mean_degree.round(2).tolist() == [6.33, 4.07, 0.69, 2.89, 6.36]
    assert table.kappa.round(1).tolist() == [7.8, 9.5, 2.3, 5.7, 10.8]
    assert table.max_degree.tolist() == [15, 15, 5, 14, 27]


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_example_has_a_trade_off_at_its_own_settings(name):
    example = EXAMPLES[name]
    table = mr.tradeoff(mr.load_example(name), example.goals, example.f, [0, 1], realizations=20)
    assert table.o_destroy[1] > table.o_destroy[0]
    assert table.o_keep[0] > table.o_keep[1]


@pytest.mark.parametrize("name", synthetic.RECIPES)
def test_synthetic_examples_come_near_table_1(name):
    recipe, net = synthetic.RECIPES[name], mr.load_example(name)
    table = net.describe()
    assert net.n_nodes == recipe.n_nodes
    assert table.mean_degree.round(2).tolist() == [layer.mean_degree for layer in recipe.layers]
    assert np.allclose(table.kappa, [layer.kappa for layer in recipe.layers], rtol=0.05)


def test_the_wards_contacts_are_uneven_and_partly_recur():
    ward = mr.load_example("synthetic_ward")
    halves = ward.between(None, "2025-03-08"), ward.between("2025-03-08", None)
    for layer in ("care", "social"):
        early, late = ({*map(tuple, half.edges(layer))} for half in halves)
        assert 0.3 < len(early & late) / len(late) < 0.8
        assert ward.weights(layer).max() > 30 * np.median(ward.weights(layer))
    assert ward.is_directed("advice") and ward.node_attributes.role.nunique() == 4


def test_synthetic_examples_have_the_papers_correlations():
    airlines = mr.distance_matrix(mr.layer_ranks(mr.load_example("synthetic_airlines")))
    primates = mr.distance_matrix(mr.layer_ranks(mr.load_example("synthetic_primates")))
    assert airlines.max() < 0.3
    assert max(primates[0, 1], primates[2, 3]) < 0.35
    assert primates[:2, 2:].min() > 0.42


@pytest.mark.parametrize("directed", [False, True])
def test_networkx_round_trip(directed):
    net = random_network(1, directed=directed, weighted=True)
    assert mr.Multiplex.from_networkx(net.to_networkx()) == net


def test_loops_and_repeats_from_networkx_are_merged_and_noted():
    graph = nx.MultiGraph([("a", "b"), ("b", "a"), ("b", "c"), ("c", "c")])
    net = mr.Multiplex.from_networkx({"x": graph})
    assert net.edges("x").tolist() == [[0, 1], [1, 2]]
    assert net.weights("x").tolist() == [2, 1]
    assert "set aside in 'x': 2" in net.notes[0]


def test_select_renames_and_drops_inactive_nodes():
    net = mr.load_example("aarhus")
    papers = net.select({"coauthor": "papers"}, drop_inactive=True)
    assert papers.n_nodes == 25
    before = {edge[1:] for edge in named_edges(net) if edge[0] == "coauthor"}
    assert named_edges(papers) == {("papers", *pair) for pair in before}


def with_attributes(**columns):
    net = mr.Multiplex.from_networkx({"x": nx.path_graph("abc"), "y": nx.Graph([("c", "d")])})
    frame = pd.DataFrame(columns, index=["d", "b", "a"])
    return mr.Multiplex(net.nodes, net.layers, node_attributes=frame)


def test_attributes_are_numbers_or_text_in_the_order_of_the_nodes():
    frame = with_attributes(age=[4, 2.5, 1], sex=[" f", "", 7], empty=None).node_attributes
    assert list(frame.index) == list("abcd") and list(frame.columns) == ["age", "sex"]
    assert frame.age.fillna(-1).tolist() == [1, 2.5, -1, 4]
    assert frame.sex.fillna("?").tolist() == ["7", "?", "?", "f"]
    assert mr.Model(["ER"], 5).sample().node_attributes.shape == (5, 0)


def test_attributes_cannot_be_altered_through_the_frame():
    net = with_attributes(age=[4, 2, 1])
    frame = net.node_attributes
    frame.loc["a", "age"], frame["new"], frame.index.name = 9, 0, "other"
    pd.testing.assert_frame_equal(
        net.node_attributes, with_attributes(age=[4, 2, 1]).node_attributes
    )


def test_attributes_survive_and_are_part_of_the_value():
    net = with_attributes(age=[4, 2, 1], sex=["f", None, "m"])
    for copy in (
        net.select(["y"]),
        mr.randomize(net, "NLR"),
        pickle.loads(pickle.dumps(net)),
        mr.Multiplex.from_networkx(net.to_networkx()),
    ):
        pd.testing.assert_frame_equal(copy.node_attributes, net.node_attributes)
    assert net.select("y", drop_inactive=True).node_attributes.age.fillna(0).tolist() == [0, 4]
    assert net == with_attributes(sex=["f", None, "m"], age=[4.0, 2.0, 1.0])
    assert net != with_attributes(age=[4, 2, 0], sex=["f", None, "m"])
    assert with_attributes() == mr.Multiplex(net.nodes, net.layers) != net


def test_attributes_of_unknown_nodes_are_refused():
    net = with_attributes()
    with pytest.raises(mr.MultirankError, match="'z', which is no node"):
        mr.Multiplex(net.nodes, net.layers, node_attributes=pd.DataFrame({"age": {"z": 1}}))


def test_one_changed_edge_changes_the_digest():
    net = mr.Model(["ER"], 5000).sample()
    layer = net.layers[0]
    assert net.with_layers([layer.with_edges(np.arange(7500) != 4000)]) != net.with_layers(
        [layer.with_edges(np.arange(7500) != 4001)]
    )


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda net: net.edges("nope"), "Choose from 'lunch'"),
        (lambda net: mr.load_example("nope"), "'aarhus'"),
        (lambda net: mr.Goals(["work"], ["work"]), "both destroyed and kept"),
        (lambda net: mr.Goals([], []), "Every layer is ignored"),
        (lambda net: mr.layer_ranks(net, mr.Goals(["nope"])), "Unknown layer"),
        (lambda net: mr.Multiplex.from_networkx({"x": nx.Graph([(1, "1")])}), "same name"),
        (lambda net: mr.Multiplex.from_networkx({}), "at least one layer"),
        (lambda net: net.select({"work": "a", "lunch": "a"}), "name of its own"),
        (lambda net: mr.removal_curves(net, [0] * 61), "each node index"),
        (lambda net: mr.kemeny_distance([1, 2], [1, 2, 3]), "same nodes"),
        (lambda net: mr.consensus([[1, 2]], weights=[0]), "not all of them 0"),
        (lambda net: mr.consensus([[1, 2]], method="best"), "'borda'"),
        (lambda net: mr.consensus([[1, 2], [1]]), "equal length"),
        (lambda net: mr.randomize(net, "XYZ"), "'DPR'"),
    ],
)
def test_refusals_name_the_remedy(call, message):
    with pytest.raises(mr.MultirankError, match=message):
        call(mr.load_example("aarhus"))


MASKS = np.ones(10, bool), [True] * 10, [2, np.False_], pd.Series([False, True])


@pytest.mark.parametrize("indices", [[0, 10], [-11], [1.5], ["3"], 3, *MASKS])
def test_only_indices_of_nodes_have_names(indices):
    net = mr.Model(["ER"] * 2, 10).sample()
    assert net.names_of([]) == [] and net.names_of(iter([9, 0])) == ["9", "0"]
    assert net.names_of(np.array([-1, -10])) == ["9", "0"]
    with pytest.raises(mr.MultirankError, match="from 0 to 9"):
        net.names_of(indices)


@pytest.mark.parametrize("mask", MASKS)
def test_a_mask_never_passes_for_nodes(mask):
    net = mr.Model(["ER"] * 2, 10).sample()
    with pytest.raises(mr.MultirankError, match="node index"):
        net.indices_of(mask)
