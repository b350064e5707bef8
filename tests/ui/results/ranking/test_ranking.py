"""What is said about the layers' agreement and the nodes' ranks."""

import networkx as nx
import pandas as pd
import pytest

from multirank_ui.results.ranking import agreement, node_tables
from multirank_ui.results.ranking.node_card import node_card
from multirank_ui.text import escaping
from tests.ui.driver import example, herd, of_graphs


@pytest.mark.parametrize(
    ("distance", "bound", "verdict"),
    [
        (0.2, 0.2, "proved optimal"),
        (0.21, 0.2, "within 5.0% of optimal"),
        (0.2, 0.3, "not known"),
        (0.6, 0.2, "not known"),
    ],
)
def test_only_a_true_and_useful_bound_is_quoted(distance, bound, verdict):
    assert agreement.optimality(distance, bound) == verdict


def test_sparse_unrelated_layers_are_not_said_to_agree_though_their_distance_is_tiny():
    graphs = {name: nx.gnm_random_graph(2000, 15, seed=seed) for seed, name in enumerate("abc")}
    analysis = of_graphs(graphs)
    assert agreement.pairs(analysis).distance.max() < 0.05
    assert "no more than chance" in agreement.verdict(analysis)
    assert "agree more than by chance" in agreement.verdict(example("aarhus"))


def test_tables_give_the_centrality_beside_the_rank_and_downloads_keep_numbers():
    graph = nx.star_graph(11)
    nx.set_node_attributes(graph, {node: node / 2 for node in graph}, "rank")
    analysis = of_graphs({"a": graph, "b": graph})
    table = node_tables.ranking(analysis)
    readable = node_tables.readable(analysis, table).set_index("node")
    assert readable.loc["0", "a (destroy)"] == "11 links (1st)"
    assert readable.loc["0", "b (keep)"] == "11 links (12th)"
    assert readable.loc["1", "b (keep)"].strip() == "1 link (joint 1st)"
    assert table.set_index("node").loc["1", "b (keep)"] == 11
    assert table.drop(columns="node").map(pd.api.types.is_number).all().all()
    assert b"b (keep),a: degree,b: degree,rank (attribute)\n" in escaping.csv(table)
    assert (table["rank (attribute)"] == table.node.astype(int) / 2).all()


def test_a_cut_inside_a_tie_is_pointed_out():
    star = {"a": nx.star_graph(9)}
    assert node_tables.tie_at_the_cut(of_graphs(star, budget=1.0)) == ""
    assert "picks 2 of 9" in node_tables.tie_at_the_cut(of_graphs(star, budget=3.0))


def test_a_card_has_the_nodes_attributes_links_and_standing():
    analysis = herd(keep=())
    net = analysis.network
    first, last = net.names_of(analysis.order[[0, -1]])
    card = node_card(analysis, first)
    assert card.attributes["age"] == first
    assert card.layers.Links.tolist() == [(net.edges(name) == int(first)).sum() for name in "abc"]
    assert card.layers.Rank.tolist()[-1] == "no goal"
    assert ", and among the top" in card.verdict
    assert "not among the top" in node_card(analysis, last).verdict


def test_the_top_of_a_ranking_by_strength_shows_the_weights_that_rank_it():
    analysis = example("synthetic_ward", aim="reduce", destroy=("care",), keep=())
    strengths = dict(analysis.network.to_networkx()["care"].degree(weight="weight"))
    top = node_tables.summary(analysis, 3)
    shown = [float(cell.split()[-1]) for cell in top["To reduce"]]
    assert shown == [strengths[name] for name in top.node] == sorted(shown, reverse=True)
