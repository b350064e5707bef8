"""The layout of a network, and the figure that is drawn on it."""

import networkx as nx
import numpy as np

import multirank_core as mr
from benchmarks.measure import Row, race, ratio, seconds

_GROUPS = 10


def communities(n_nodes):
    """Two layers over the same ten groups, with ten edges for each node in all."""
    size = n_nodes // _GROUPS
    graphs = {
        name: nx.planted_partition_graph(_GROUPS, size, 9 / size, 1 / n_nodes, seed=seed)
        for seed, name in enumerate(("one", "two"))
    }
    return mr.Multiplex.from_networkx(graphs)


def own_group_share(xy):
    """The share of nodes that lie nearer to their own group's middle than to any other's."""
    middles = xy.reshape(_GROUPS, -1, 2).mean(axis=1)
    nearest = np.linalg.norm(xy[:, None] - middles, axis=2).argmin(axis=1)
    return np.mean(nearest == np.arange(len(xy)) // (len(xy) // _GROUPS))


def layout():
    for n_nodes, rounds in ((500, 3), (5000, 1)):
        net = communities(n_nodes)
        union = nx.compose_all(net.to_networkx().values())
        (ours, placed), (theirs, points) = race(
            lambda net=net: mr.plot.positions(net),
            lambda union=union: nx.spring_layout(union, seed=0),
            rounds=rounds,
        )
        size = f"{n_nodes:,} nodes and {net.n_edges:,} edges"
        yield ratio(f"Layout, {size}", ours, theirs, "networkx's spring layout")
        by_springs = np.array([points[name] for name in net.nodes])
        yield Row(
            f"Nodes laid out within their own group, {size}",
            f"{own_group_share(placed.xy):.0%}, against {own_group_share(by_springs):.0%}",
        )
        [(drawn, _)] = race(lambda net=net: mr.plot.network(net).to_json(), rounds=3)
        yield Row(f"`plot.network` as JSON, with its layout, {size}", seconds(drawn))
