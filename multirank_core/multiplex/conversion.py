"""To and from networkx."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from multirank_core._support import checks, phrases
from multirank_core.errors import InputError
from multirank_core.multiplex import attributes
from multirank_core.multiplex.layer import Layer
from multirank_core.multiplex.names import clean_name, in_canonical_order


def from_graphs(
    graphs: Mapping[str, Any], weight: str
) -> tuple[list[str], list[Layer], list[str], pd.DataFrame]:
    """The names, layers, notes and node attributes of a `Multiplex`."""
    if not isinstance(graphs, Mapping) or not all(hasattr(g, "adj") for g in graphs.values()):
        raise InputError("Give a dictionary from layer names to networkx graphs.")
    name_of = {node: clean_name(node) for graph in graphs.values() for node in graph}
    names = in_canonical_order(list(set(name_of.values())))
    if len(names) < len(name_of) or "" in names:
        raise InputError(
            "A node's name is empty, or two have the same name as trimmed text, like 1 and "
            "'1'. Relabel them."
        )
    position = {name: index for index, name in enumerate(names)}
    frame, notes = attributes.from_records(
        (name_of[node], values)
        for graph in graphs.values()
        for node, values in graph.nodes(data=True)
    )
    layers = []
    for name, graph in graphs.items():
        rows = list(graph.edges(data=weight))
        ends = [(position[name_of[u]], position[name_of[v]]) for u, v, _ in rows]
        sources, targets = np.array(ends, dtype=np.int32).reshape(-1, 2).T
        weights = None
        if any(value is not None for *_, value in rows):
            values = [1 if value is None else value for *_, value in rows]
            weights = checks.numbers(f"The edge attribute '{weight}'", values, -1e300, 1e300)
        layer = Layer.from_pairs(
            clean_name(name),
            len(names),
            sources,
            targets,
            weights,
            directed=graph.is_directed(),
        )
        if extra := len(rows) - len(layer.edges):
            notes.append(f"Self-loops and repeats set aside in {phrases.quote(name)}: {extra}.")
        layers.append(layer)
    return names, layers, notes, frame


def to_graphs(
    names: Sequence[str], layers: Sequence[Layer], described: pd.DataFrame
) -> dict[str, Any]:
    import networkx as nx

    columns = attributes.as_lists(described).items()
    nodes = [
        (name, {title: values[i] for title, values in columns if values[i] is not None})
        for i, name in enumerate(names)
    ]
    graphs = {}
    for layer in layers:
        graph = graphs[layer.name] = nx.DiGraph() if layer.directed else nx.Graph()
        graph.add_nodes_from(nodes)
        for row, (u, v) in enumerate(layer.edges.tolist()):
            data = {} if layer.weights is None else {"weight": float(layer.weights[row])}
            graph.add_edge(names[u], names[v], **data)
    return graphs
