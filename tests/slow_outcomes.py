"""Every outcome straight from its definition."""

import functools
from itertools import compress, product

import networkx as nx
import numpy as np


def remaining(net, layer, removed):
    graph = nx.Graph(net.edges(layer).tolist())
    graph.add_nodes_from(range(net.n_nodes))
    graph.remove_nodes_from(np.asarray(removed, int).tolist())
    return graph


def mutual_sets(graphs, nodes):
    for graph in graphs:
        if len(parts := list(nx.connected_components(graph.subgraph(nodes)))) != 1:
            return [found for part in parts for found in mutual_sets(graphs, part)]
    return [nodes]


@functools.cache
def _expected_squares(edges, transmission):
    """Of the sizes of one component's pieces, over every choice of the edges that transmit."""
    nodes, total = {node for edge in edges for node in edge}, 0
    for is_open in product((0, 1), repeat=len(edges)):
        piece = {node: {node} for node in nodes}
        for a, b in compress(edges, is_open):
            piece |= dict.fromkeys(joined := piece[a] | piece[b], joined)
        chance = transmission ** sum(is_open) * (1 - transmission) ** is_open.count(0)
        total += chance * sum(map(len, piece.values()))
    return total or 1


def slow_outcome(net, layers, removed, outcome, transmission=None):
    """The mean over `layers`; for "mutual" and "joined", the value that they share."""
    graphs = [remaining(net, layer, removed) for layer in layers]
    if outcome == "mutual":
        return max(map(len, mutual_sets(graphs, set(graphs[0]))), default=0)
    if outcome == "joined":
        return max(map(len, nx.connected_components(nx.compose_all(graphs))), default=0)
    values = []
    for graph in graphs:
        parts = list(nx.connected_components(graph))
        if outcome == "largest":
            values.append(max(map(len, parts), default=0))
        elif outcome == "pairs":
            values.append(sum(len(x) * (len(x) - 1) // 2 for x in parts))
        else:
            edges = (tuple(sorted(graph.edges(part))) for part in parts)
            values.append(sum(_expected_squares(x, transmission) for x in edges) / net.n_nodes)
    return np.mean(values)


def simulated_outbreak(net, layer, removed, transmission, runs=20_000):
    """Person by person: each case gets one chance at each contact."""
    graph, rng, reached = remaining(net, layer, removed), np.random.default_rng(0), 0
    for first in rng.integers(net.n_nodes, size=runs).tolist():
        cases = [first] * (first in graph)
        for case in cases:
            cases += [x for x in graph[case] if x not in cases and rng.random() < transmission]
        reached += len(cases)
    return reached / runs


def exact_reach(net, layers, spread, removed=(), seeds=None):
    """A Spread's expected size, over every choice of the edges that transmit."""
    arcs, chances = [], []
    for layer in layers:
        each = spread.transmission
        each = each[layer] if isinstance(each, dict) else each
        for (a, b), count in zip(net.edges(layer).tolist(), net.weights(layer), strict=True):
            if a not in removed and b not in removed:
                one_way = net.is_directed(layer) and spread.directed
                arcs.append([(a, b)] if one_way else [(a, b), (b, a)])
                chances.append(1 - (1 - each) ** (count if spread.weights else 1))
    is_open = np.array(list(product((0, 1), repeat=len(arcs))), int)
    paths = np.tile(np.eye(net.n_nodes), (len(is_open), 1, 1))
    for column, own in zip(is_open.T, arcs, strict=True):
        for a, b in own:
            paths[:, a, b] += column
    paths = np.linalg.matrix_power(paths, 8) > 0
    if first := list(seeds or net.indices_of(spread.sources)):
        sizes = paths[:, first].any(axis=1).sum(axis=1)
    else:
        sizes = (paths.sum(axis=(1, 2)) - len(removed)) / net.n_nodes
    return np.where(is_open, chances, 1 - np.array(chances)).prod(axis=1) @ sizes
