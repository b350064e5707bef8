import json

import networkx as nx
import numpy as np
import pandas as pd

import multirank_core as mr
from multirank_ui.figures import network, node_colours


def labels_by_node(column):
    [drawn] = node_colours.by_attribute(pd.DataFrame({"x": column}))
    assert len(set(drawn["colours"])) == len(drawn["labels"])
    return [drawn["labels"][group] for group in drawn["groups"]]


def test_every_number_lies_in_the_range_that_its_colour_names():
    numbers = np.random.default_rng(0).exponential(5, 60).round(1)
    *ranges, last = labels_by_node([*numbers, np.nan])
    for number, label in zip(numbers, ranges, strict=True):
        ends = list(map(float, label.split(" to ")))
        assert ends[0] <= number <= ends[-1]
    assert last == "no value" and len(set(ranges)) == 5


def test_rare_categories_share_one_colour():
    assert labels_by_node([*"aabbccddeeffgg", "h", None])[-3:] == ["g", *["other or no value"] * 2]


def test_the_first_six_layers_on_show_have_both_goals_and_none_is_left_out():
    net = mr.Model(["ER"] * 14, 20).sample()
    drawn = json.loads(network.as_json(net, mr.Goals(net.layer_names[:9], net.layer_names[9:])))
    goals = [drawn["layers"][row]["goal"] for row in drawn["order"]]
    assert goals[:6] == ["destroy"] * 3 + ["keep"] * 3
    assert sorted(drawn["order"]) == list(range(14))


def test_the_heaviest_pairs_of_a_dense_layer_are_strong_and_two_arcs_add_up():
    graph = nx.complete_graph(30, nx.DiGraph)
    for pair, weight in zip(graph.edges, np.random.default_rng(0).random(870), strict=True):
        graph.edges[pair]["weight"] = weight
    net = mr.Multiplex.from_networkx(
        {"dense": graph, "plain": nx.DiGraph([(0, 1), (1, 0), (1, 2)])}
    )
    dense, plain = json.loads(network.as_json(net, None))["layers"]
    pairs = np.array(net.nodes, int)[np.reshape(dense["edges"], (-1, 2))]
    sums = np.array([graph[a][b]["weight"] + graph[b][a]["weight"] for a, b in pairs])
    assert set(np.flatnonzero(dense["strong"])) == set(np.argsort(-sums)[:45])
    assert plain["strong"] is None
