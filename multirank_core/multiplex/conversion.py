"""Networks to and from networkx, and to pandas."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from multirank_core._support import checks, phrases
from multirank_core._support.arrays import Floats
from multirank_core.errors import InputError
from multirank_core.multiplex import attributes
from multirank_core.multiplex.layer import Layer
from multirank_core.multiplex.names import clean_name, in_canonical_order


class NetworkParts(NamedTuple):
    """The arguments that make a `Multiplex`."""

    names: list[str]
    layers: list[Layer]
    notes: list[str]
    node_attributes: pd.DataFrame


def from_graphs(graphs: Mapping[str, Any], weight: str) -> NetworkParts:
    """Return the parts of a network that has one layer for each networkx graph."""
    if not isinstance(graphs, Mapping) or not all(map(_is_graph, graphs.values())):
        raise InputError(
            "Give a dictionary from layer names to networkx graphs, or one graph together with "
            "layer=, the edge attribute that names each edge's layer."
        )
    name_of = {node: clean_name(node) for graph in graphs.values() for node in graph}
    names = in_canonical_order(list(set(name_of.values())))
    if len(names) < len(name_of) or "" in names:
        raise InputError(
            "A node's name is empty, or two have the same name as trimmed text, like 1 and "
            "'1'. Relabel them."
        )
    index_of_name = {name: index for index, name in enumerate(names)}
    index_of = {node: index_of_name[name] for node, name in name_of.items()}
    node_attributes, notes = attributes.from_records(
        (name_of[node], values)
        for graph in graphs.values()
        for node, values in graph.nodes(data=True)
    )
    layers = []
    for name, graph in graphs.items():
        layer = _layer_of_graph(clean_name(name), graph, index_of, weight)
        if n_dropped := graph.number_of_edges() - len(layer.edges):
            notes.append(f"Self-loops and repeats set aside in {phrases.quote(name)}: {n_dropped}.")
        layers.append(layer)
    return NetworkParts(names, layers, notes, node_attributes)


def split_by_layer(graph: Any, attribute: str) -> dict[str, Any]:
    """Return a graph for each value of an edge attribute, by name. The first has all the nodes."""
    if not _is_graph(graph):
        raise InputError("With layer=, give one networkx graph. Leave it out for a dictionary.")
    edges_by_layer: dict[str, list[Any]] = {}
    for source, target, data in graph.edges(data=True):
        value = data.get(attribute)
        if not pd.api.types.is_scalar(value) or pd.isna(value) or not clean_name(value):
            others = phrases.listing(key for key in data if key != attribute) or "none"
            raise InputError(
                f"The edge from {phrases.quote(source)} to {phrases.quote(target)} has no layer's "
                f"name under {phrases.quote(attribute)}. Its other attributes: {others}. Give "
                "every edge one name, or pass another attribute as layer=."
            )
        edges_by_layer.setdefault(clean_name(value), []).append((source, target, data))
    if not edges_by_layer:
        raise InputError("The graph has no edges, and so no layers. Give one that has edges.")

    import networkx as nx  # Whoever has a graph has already imported it.

    graphs: dict[str, Any] = {}
    for name in in_canonical_order(list(edges_by_layer)):
        part = nx.MultiDiGraph() if graph.is_directed() else nx.MultiGraph()
        if not graphs:
            part.add_nodes_from(graph.nodes(data=True))
        part.add_edges_from(edges_by_layer[name])
        graphs[name] = part
    return graphs


def to_graphs(
    names: Sequence[str], layers: Sequence[Layer], node_attributes: pd.DataFrame
) -> dict[str, Any]:
    """Return a networkx graph for each layer, by name, with every node and its attributes."""
    import networkx as nx  # It is slow to import, and most uses of the core never need it.

    columns = attributes.as_lists(node_attributes).items()
    nodes = [
        (name, {title: values[index] for title, values in columns if values[index] is not None})
        for index, name in enumerate(names)
    ]
    graphs = {}
    for layer in layers:
        graph = nx.DiGraph() if layer.directed else nx.Graph()
        graph.add_nodes_from(nodes)
        for row, (source, target) in enumerate(layer.edges.tolist()):
            data = {} if layer.weights is None else {"weight": float(layer.weights[row])}
            graph.add_edge(names[source], names[target], **data)
        graphs[layer.name] = graph
    return graphs


def to_table(names: Sequence[str], layers: Sequence[Layer]) -> pd.DataFrame:
    """Return a row for each edge, or in a timed layer for each row of its log."""
    pairs, weights, times = zip(*(layer.rows() for layer in layers), strict=True)
    sources, targets = np.array(names, dtype=object)[np.concatenate(pairs).T]
    layer_names = np.array([layer.name for layer in layers], dtype=object)
    table = pd.DataFrame(
        {
            "source": sources,
            "target": targets,
            "layer": np.repeat(layer_names, list(map(len, pairs))),
            "weight": np.concatenate(weights),
        }
    )
    if logs := [layer.log for layer in layers if layer.log]:
        all_times = np.concatenate(times)
        table["time"] = _as_dates(all_times) if logs[0].dated else all_times
    table.attrs["directed"] = [layer.name for layer in layers if layer.directed]
    return table


def _as_dates(seconds: Floats) -> Any:
    """Turn seconds since 1970 into dates, to the microsecond. NaN becomes NaT."""
    dates = np.full(len(seconds), np.datetime64("NaT", "us"))
    is_known = ~np.isnan(seconds)
    # Whole seconds are scaled as integers, since a float of microseconds would lose digits.
    whole, fraction = np.divmod(seconds[is_known], 1)
    microseconds = whole.astype(np.int64) * 10**6 + np.round(fraction * 1e6).astype(np.int64)
    dates[is_known] = microseconds.astype("datetime64[us]")
    return dates


def _is_graph(given: object) -> bool:
    return hasattr(given, "adj")


def _layer_of_graph(name: str, graph: Any, index_of: Mapping[Any, int], weight: str) -> Layer:
    """Return a graph's edges as a layer. If only some have a weight, the others weigh 1."""
    rows = list(graph.edges(data=weight))
    pairs = [(index_of[source], index_of[target]) for source, target, _ in rows]
    sources, targets = np.array(pairs, dtype=np.int32).reshape(-1, 2).T
    weights = None
    if any(value is not None for _, _, value in rows):
        values = [1 if value is None else value for _, _, value in rows]
        weights = checks.numbers(f"The edge attribute '{weight}'", values, -1e300, 1e300)
    return Layer.from_pairs(
        name, len(index_of), sources, targets, weights, directed=graph.is_directed()
    )
