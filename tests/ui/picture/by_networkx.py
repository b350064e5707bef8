"""What a picture must count, worked out slowly."""

import networkx as nx


def components(net, layers, outcome, removed):
    """Return the components that an outcome counts in a group of layers, the largest first."""
    graphs = [nx.Graph(graph) for name, graph in net.to_networkx().items() if name in layers]
    left = set(net.nodes) - set(removed)
    if outcome == "mutual":
        groups = _mutual_groups(graphs, left)
    else:
        groups = nx.connected_components(nx.compose_all(graphs).subgraph(left))
    place = {name: index for index, name in enumerate(net.nodes)}
    return sorted(groups, key=lambda group: (-len(group), min(map(place.get, group))))


def _mutual_groups(graphs, nodes):
    for graph in graphs:
        parts = list(nx.connected_components(graph.subgraph(nodes)))
        if len(parts) != 1:
            return [group for part in parts for group in _mutual_groups(graphs, part)]
    return [nodes]


def value(net, layers, outcome, removed):
    """Return the figure that a meter must show."""
    if outcome == "weight":
        graph = net.to_networkx()[layers[0]]
        graph.remove_nodes_from(removed)
        return graph.size("weight")
    sizes = [len(group) for group in components(net, layers, outcome, removed)]
    if outcome == "pairs":
        return sum(size * (size - 1) // 2 for size in sizes)
    return max(sizes, default=0)


def states(net, layers, outcome, removed):
    """Return each node's state in a group of layers, in the words of the CSV."""
    by_node = dict.fromkeys(net.nodes, "fragment") | dict.fromkeys(removed, "removed")
    for largest in components(net, layers, outcome, removed)[:1]:
        by_node |= dict.fromkeys(largest, "largest component")
    return by_node
