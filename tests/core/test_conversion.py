import networkx as nx
import numpy as np
import pandas as pd
import pytest

import multirank_core as mr
from multirank_core.examples import EXAMPLES
from tests.helpers import random_network, timed_networks


@pytest.mark.parametrize("directed", [False, True])
def test_a_multigraph_names_its_layers_by_an_edge_attribute(directed):
    graphs = random_network(1, directed=directed, weighted=True).to_networkx()
    for graph in graphs.values():
        graph.add_node("alone", role="guest")
    multigraph = nx.MultiDiGraph() if directed else nx.MultiGraph()
    for name, graph in reversed(graphs.items()):
        multigraph.add_nodes_from(graph.nodes(data=True))
        multigraph.add_edges_from(graph.edges(data=True), kind=name)
    net = mr.Multiplex.from_networkx(multigraph, layer="kind")
    assert net == mr.Multiplex.from_networkx(graphs)


def test_parallel_edges_in_one_layer_add_up():
    edges = [
        (0, 1, {"kind": 7, "weight": 2}),
        (1, 0, {"kind": 7, "weight": 3}),
        (1, 2, {"kind": 7}),
    ]
    net = mr.Multiplex.from_networkx(nx.MultiGraph(edges), layer="kind")
    assert net.weights("7").tolist() == [5, 1]


@pytest.mark.parametrize(
    ("graphs", "layer", "message"),
    [
        (nx.Graph([(0, 1, {"type": "a"})]), "kind", "other attributes: 'type'"),
        (nx.Graph([(0, 1, {"kind": np.nan})]), "kind", "no layer's name"),
        (nx.Graph([(0, 1, {"kind": ["a", "b"]})]), "kind", "no layer's name"),
        (nx.empty_graph(3), "kind", "no edges"),
        (nx.path_graph(3), None, "together with layer="),
        ({"a": nx.path_graph(3)}, "kind", "give one networkx graph"),
    ],
)
def test_a_graph_without_layers_is_refused(graphs, layer, message):
    with pytest.raises(mr.MultirankError, match=message):
        mr.Multiplex.from_networkx(graphs, layer=layer)


def test_the_table_has_every_edge_and_weight():
    net = random_network(2, directed=True, weighted=True)
    table = net.to_pandas()
    assert list(table.columns) == ["source", "target", "layer", "weight"]
    assert table.attrs["directed"] == ["a", "b", "c"]
    expected = [
        (source, target, name, weight)
        for name, graph in net.to_networkx().items()
        for source, target, weight in graph.edges(data="weight")
    ]
    assert sorted(table.itertuples(index=False, name=None)) == sorted(expected)


@pytest.mark.parametrize("net", timed_networks())
def test_a_timed_table_sums_to_the_layers_and_spans_the_same_times(net):
    table = net.to_pandas()
    for name in net.layer_names:
        totals = table[table.layer == name].groupby(["source", "target"]).weight.sum()
        pairs = [tuple(net.names_of(pair)) for pair in net.edges(name)]
        assert totals.to_dict() == pytest.approx(dict(zip(pairs, net.weights(name), strict=True)))
    assert pd.Series([table.time.min(), table.time.max()]).equals(pd.Series(net.time_span))


@pytest.mark.parametrize("net", [*map(mr.load_example, EXAMPLES), *timed_networks()[:3]])
def test_the_table_reads_back_to_the_same_edges_weights_and_times(net):
    table = net.to_pandas()
    again = mr.read_multiplex(table).select(table.layer.unique()).to_pandas()
    pd.testing.assert_frame_equal(again, table)
    assert again.attrs == table.attrs


def test_a_notebook_shows_the_layers_as_a_table_with_names_as_text():
    html = mr.load_example("florentine").select({"marriage": "<i>"})._repr_html_()
    assert "15 nodes and 20 edges, in 1 layer" in html
    assert "<td>&lt;i&gt;</td>" in html
