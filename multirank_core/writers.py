"""A network as a file that reads back to the same network."""

import csv
import io
import json
import os
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from multirank_core._support import checks, phrases
from multirank_core.errors import InputError
from multirank_core.multiplex import Multiplex, require_network
from multirank_core.readers.native import HEADER, MARK, guard


def write_multiplex(net: Multiplex, path: str | os.PathLike[str]) -> None:
    """Write an edge list (.csv) or GraphML (.graphml), which `read_multiplex` reads back whole."""
    require_network(net)
    suffix = checks.choice("file ending", Path(path).suffix.lower(), (".csv", ".graphml"))
    data = edge_list(net) if suffix == ".csv" else graphml(net)
    try:
        Path(path).write_bytes(data)
    except OSError as error:
        raise InputError(f"Cannot write '{path}': {error.strerror}. Choose another path.") from None


def edge_list(net: Multiplex) -> bytes:
    names = [guard(name) for name in net.nodes]
    text = io.StringIO()
    # Quoting everything is the only way to keep a name like "# 1" from reading as a comment.
    awkward = any(re.match(r"\s*(#|%|//|\*)", name) or "\r" in name for name in names)
    writer = csv.writer(
        text, lineterminator="\n", quoting=csv.QUOTE_ALL if awkward else csv.QUOTE_MINIMAL
    )
    writer.writerow(HEADER)
    for layer in net.layers:
        kind = "directed layer" if layer.directed else "undirected layer"
        writer.writerow(["", "", guard(layer.name), "", kind])
    active = np.any([layer.degrees() > 0 for layer in net.layers], axis=0)
    writer.writerows([names[node], "", "", "", "node"] for node in np.flatnonzero(~active))
    for layer in net.layers:
        name = guard(layer.name)
        weights = [1] * len(layer.edges) if layer.weights is None else layer.weights.tolist()
        writer.writerows(
            (names[u], names[v], name, weight, "edge")
            for (u, v), weight in zip(layer.edges.tolist(), weights, strict=True)
        )
    return spreadsheet_bytes(text.getvalue())


def spreadsheet_bytes(text: str) -> bytes:
    """UTF-8, with the mark that Excel needs to show accents."""
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")


def graphml(net: Multiplex, node_attributes: Mapping[str, Sequence[Any]] | None = None) -> bytes:
    """One multigraph with the edge attribute `layer`, directed if any layer is."""
    import networkx as nx

    if unfit := [x for x in net.nodes + net.layer_names if re.search(r"[\x00-\x08\x0b-\x1f]", x)]:
        raise InputError(
            f"GraphML cannot hold the control characters in {phrases.listing(map(repr, unfit))}. "
            "Export the edge list instead."
        )
    graph = nx.MultiDiGraph() if any(layer.directed for layer in net.layers) else nx.MultiGraph()
    graph.graph[MARK] = json.dumps([[layer.name, layer.directed] for layer in net.layers])
    columns = (node_attributes or {}).items()
    for index, name in enumerate(net.nodes):
        graph.add_node(name)
        graph.nodes[name].update(
            {"label": name} | {title: values[index] for title, values in columns}
        )
    number = 0
    for layer in net.layers:
        for (u, v), weight in zip(
            layer.edges.tolist(), net.weights(layer.name).tolist(), strict=True
        ):
            graph.add_edge(net.nodes[u], net.nodes[v], key=number, layer=layer.name, weight=weight)
            number += 1
    buffer = io.BytesIO()
    nx.write_graphml_xml(graph, buffer)
    return buffer.getvalue()
