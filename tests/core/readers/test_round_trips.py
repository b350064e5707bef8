"""A random network, written by networkx, scipy, numpy or pandas in each form, reads back equal."""

import json
import os
import random

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
from scipy import sparse

import multirank_core as mr

SEEDS = range(int(os.environ.get("ROUND_TRIPS", 2)))
WORDS = ["Zoë", "R&D", "o'Neil", "a<b", "Ann", "x_1", "北京", "NAN", "e", "007b", "St.", "A-Z"]


def random_layers(seed, *, numbered):
    """Directed for odd seeds. One node has no edge."""
    rng = random.Random(seed)
    n = rng.randint(7, 30)
    names = [str(k + 1) if numbered else f"{WORDS[k % 12]}{k // 12 or ''}" for k in range(n)]
    graphs = {}
    for layer in ("play", "work"):
        graph = graphs[layer] = nx.DiGraph() if seed % 2 else nx.Graph()
        graph.add_nodes_from(names)
        for _ in range(2 * n):
            graph.add_edge(*rng.sample(names[:-1], 2), weight=rng.choice([0.5, 1.0, 2.25, 7.0]))
    return graphs


def as_json(convert, **options):
    return lambda graph, path: path.write_text(json.dumps(convert(graph, **options)))


def matrix(graph):
    return nx.to_scipy_sparse_array(graph)


def by_frame(convert, method, **options):
    return lambda graph, path: getattr(convert(graph), method)(path, **options)


# The file's ending, its writer, and what the form cannot hold: names, weights, direction,
# isolated nodes, or node attributes.
FORMS = {
    "graphml": (".graphml", nx.write_graphml, ""),
    "graphml on one line": (".xml", lambda g, p: nx.write_graphml(g, p, prettyprint=False), ""),
    "graphml, gzipped": (".graphml.gz", nx.write_graphml, ""),
    "gexf": (".gexf", nx.write_gexf, ""),
    "gexf 1.1": (".gexf", lambda g, p: nx.write_gexf(g, p, version="1.1draft"), ""),
    "gml": (".gml", nx.write_gml, ""),
    "pajek": (".net", nx.write_pajek, "a"),
    "node-link": (".json", as_json(nx.node_link_data, edges="edges"), ""),
    "node-link, as d3": (".json", as_json(nx.node_link_data, edges="links"), ""),
    "adjacency json": (".json", as_json(nx.adjacency_data), ""),
    "cytoscape": (".cyjs", as_json(nx.cytoscape_data), ""),
    "dict of lists": (".json", as_json(nx.to_dict_of_lists), "wda"),
    "dict of dicts": (".json", as_json(nx.to_dict_of_dicts), "da"),
    "adjlist": (".txt", nx.write_adjlist, "wda"),
    "adjlist with commas": (".txt", lambda g, p: nx.write_adjlist(g, p, delimiter=","), "wda"),
    "multiline adjlist": (".txt", nx.write_multiline_adjlist, "da"),
    "edgelist": (".txt", nx.write_edgelist, "dia"),
    "edgelist, bare": (".txt.bz2", lambda g, p: nx.write_edgelist(g, p, data=False), "wdia"),
    "edgelist with tabs": (".txt", lambda g, p: nx.write_edgelist(g, p, delimiter="\t"), "dia"),
    "weighted edgelist": (".txt", nx.write_weighted_edgelist, "dia"),
    "graph6": (".g6", nx.write_graph6, "nwda6"),
    "sparse6": (".s6", lambda g, p: nx.write_sparse6(nx.relabel_nodes(g, int), p), "nwda6"),
    "matrix market": (".mtx", lambda g, p: scipy.io.mmwrite(p, matrix(g)), "na"),
    "matrix market, dense": (".mtx", lambda g, p: scipy.io.mmwrite(p, matrix(g).toarray()), "na"),
    "npy": (".npy", lambda g, p: np.save(p, matrix(g).toarray()), "na"),
    "savetxt": (".txt", lambda g, p: np.savetxt(p, matrix(g).toarray()), "na"),
    "savetxt of edges": (".txt", lambda g, p: np.savetxt(p, np.array(g.edges, float)), "nwdia"),
    "npz with names": (
        ".npz",
        lambda g, p: np.savez_compressed(p, matrix(g).toarray(), nodes=list(g)),
        "a",
    ),
}
for layout in ("csr", "csc", "coo", "bsr", "dia"):
    FORMS[f"sparse {layout}"] = (
        ".npz",
        lambda g, p, layout=layout: sparse.save_npz(p, matrix(g).asformat(layout)),
        "na",
    )
for shape, convert, lost in (
    ("edges", nx.to_pandas_edgelist, "dia"),
    ("matrix", nx.to_pandas_adjacency, "a"),
):
    FORMS[f"{shape} to csv"] = ".csv", by_frame(convert, "to_csv"), lost
    FORMS[f"{shape} to csv, German"] = (
        ".csv",
        by_frame(convert, "to_csv", sep=";", decimal=",", encoding="utf-16"),
        lost,
    )
    FORMS[f"{shape} to excel"] = ".xlsx", by_frame(convert, "to_excel"), lost
    for orient in ("columns", "split", "table"):
        FORMS[f"{shape} to json, {orient}"] = (
            ".json",
            by_frame(convert, "to_json", orient=orient),
            lost,
        )
for orient, options in (("index", {}), ("records", {}), ("records", {"lines": True})):
    writer = by_frame(nx.to_pandas_edgelist, "to_json", orient=orient, **options)
    FORMS[f"edges to json, {orient} {options}"] = ".json", writer, "dia"
FORMS["melted matrix"] = (
    ".csv",
    by_frame(lambda g: nx.to_pandas_adjacency(g).stack(), "to_csv"),
    "da",
)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("form", FORMS)
def test_a_file_per_layer_reads_back_equal(form, seed, tmp_path):
    suffix, write, lost = FORMS[form]
    seed = 2 * seed if "6" in lost else seed  # graph6 has no arcs
    graphs = random_layers(seed, numbered="n" in lost or seed % 3 == 2)
    for layer, graph in graphs.items():
        for number, node in enumerate(graph if "a" not in lost else ()):
            graph.add_node(node, age=number % 5 + 0.5, group="ab"[number % 2])
        write(graph, tmp_path / f"{layer}{suffix}")
        for *_, data in graph.edges(data=True) if "w" in lost else ():
            data.clear()
        graph.remove_nodes_from(list(nx.isolates(graph)) if "i" in lost else ())
    net = mr.read_multiplex(tmp_path, directed=bool(seed % 2) if "d" in lost else None)
    assert net == mr.Multiplex.from_networkx(graphs), net.notes


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize(
    "form", ["graphml", "gexf", "gml", "pajek", "node-link", "adjacency json", "cytoscape"]
)
def test_one_multigraph_reads_back_equal(form, seed, tmp_path):
    suffix, write, _ = FORMS[form]
    graphs = random_layers(seed, numbered=False)
    whole = nx.MultiDiGraph() if seed % 2 else nx.MultiGraph()
    for layer, graph in graphs.items():
        whole.add_nodes_from(graph)
        whole.add_edges_from(graph.edges(data=True), layer=layer)
    write(whole, tmp_path / f"net{suffix}")
    assert mr.read_multiplex(tmp_path) == mr.Multiplex.from_networkx(graphs)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_pivoted_edge_list_reads_back_equal(seed, tmp_path):
    graphs = random_layers(2 * seed + 1, numbered=bool(seed % 2))
    rows = pd.concat(nx.to_pandas_edgelist(graph).assign(layer=x) for x, graph in graphs.items())
    rows.to_csv(tmp_path / "long.csv", index=False)
    rows.pivot(index=["source", "target"], columns="layer", values="weight").to_csv(
        tmp_path / "wide.csv"
    )
    long, wide = (mr.read_multiplex(tmp_path / x, directed=True) for x in ("long.csv", "wide.csv"))
    assert wide == long and wide.n_edges == len(rows)
