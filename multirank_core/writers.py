"""A network as a file that reads back to the same network."""

import csv
import io
import json
import math
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from multirank_core._support import checks, phrases
from multirank_core.errors import InputError
from multirank_core.multiplex import Multiplex, require_network
from multirank_core.multiplex.attributes import as_lists
from multirank_core.multiplex.layer import Layer
from multirank_core.readers.formats.native import HEADER, MARKS, TIME_KINDS, guard


def write_multiplex(net: Multiplex, path: str | os.PathLike[str]) -> None:
    """Write a network to a file that `read_multiplex` reads back whole, with attributes and times.

    Args:
        net: The network.
        path: Where to write. The ending chooses the form: .csv for an edge list, or .graphml.

    Raises:
        InputError: The ending is another, the path cannot be written, or a name has control
            characters, which GraphML cannot hold.

    Example:
        >>> import tempfile, multirank_core as mr
        >>> net = mr.load_example("florentine")
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     write_multiplex(net, f"{folder}/net.csv")
        ...     mr.read_multiplex(f"{folder}/net.csv") == net
        True
    """
    require_network(net)
    suffix = checks.choice("file ending", Path(path).suffix.lower(), (".csv", ".graphml"))
    data = edge_list(net) if suffix == ".csv" else graphml(net)
    try:
        Path(path).write_bytes(data)
    except OSError as error:
        raise InputError(f"Cannot write '{path}': {error.strerror}. Choose another path.") from None


def edge_list(net: Multiplex) -> bytes:
    names = [guard(name) for name in net.nodes]
    kinds, columns = _attribute_kinds(net), as_lists(net.node_attributes).values()
    described = [[guard(x) if isinstance(x, str) else x for x in values] for values in columns]
    blank, timed = [""] * len(kinds), _time_kinds(net)
    when = 1 if timed else 0  # columns for the time
    text = io.StringIO()
    # Quoting everything is the only way to keep a name like "# 1" from reading as a comment.
    awkward = any(re.match(r"\s*(#|%|//|\*)", name) or "\r" in name for name in names)
    writer = csv.writer(
        text, lineterminator="\n", quoting=csv.QUOTE_ALL if awkward else csv.QUOTE_MINIMAL
    )
    writer.writerow(
        [*HEADER, _mark(net), *["time"] * when, *(f"{y}: {x}" for x, y in kinds.items())]
    )
    for layer in net.layers:
        kind = "directed layer" if layer.directed else "undirected layer"
        writer.writerow(
            ["", "", guard(layer.name), "", kind, *[timed.get(layer.name)] * when, *blank]
        )
    active = np.any([layer.degrees() > 0 for layer in net.layers], axis=0)
    writer.writerows(
        [names[node], "", "", "", "node", *[""] * when, *(values[node] for values in described)]
        for node in np.flatnonzero(~active | bool(kinds))
    )
    for layer in net.layers:
        name = guard(layer.name)
        plain = (layer.log or layer).weights is None
        writer.writerows(
            (names[u], names[v], name, 1 if plain else weight, "edge", *[time] * when, *blank)
            for (u, v), weight, time in _rows(net, layer)
        )
    return spreadsheet_bytes(text.getvalue())


def _rows(net: Multiplex, layer: Layer) -> Iterator[tuple[list[int], float, str]]:
    """Each timed row, or else each edge: its ends, its weight, and its time if it has one."""
    pairs, weights, times = layer.rows()
    distinct, codes = np.unique(times, return_inverse=True)
    labels = ["" if math.isnan(time) else net.time_label(time) for time in distinct.tolist()]
    return zip(pairs.tolist(), weights.tolist(), (labels[x] for x in codes.tolist()), strict=True)


def _mark(net: Multiplex) -> str:
    """The lowest version that holds the network, so that older releases open what they can."""
    return MARKS[2 if net.time_span else bool(net.attribute_names)]


def _time_kinds(net: Multiplex) -> dict[str, str]:
    return {layer.name: TIME_KINDS[layer.log.dated] for layer in net.layers if layer.log}


def _attribute_kinds(net: Multiplex) -> dict[str, str]:
    columns = net.node_attributes.items()
    return {title: "number" if column.dtype.kind in "if" else "text" for title, column in columns}


def spreadsheet_bytes(text: str) -> bytes:
    """UTF-8, with the mark that Excel needs to show accents."""
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")


def graphml(net: Multiplex, node_attributes: Mapping[str, Sequence[Any]] | None = None) -> bytes:
    """One multigraph with the edge attribute `layer`, directed if any layer is.

    `node_attributes` are results to show in other programs, beside the network's own attributes.
    """
    import networkx as nx

    own, kinds = as_lists(net.node_attributes), _attribute_kinds(net)
    words = [x for values in own.values() for x in values if isinstance(x, str)]
    if unfit := [
        x
        for x in (*net.nodes, *net.layer_names, *own, *words)
        if re.search(r"[\x00-\x08\x0b-\x1f]", x)
    ]:
        raise InputError(
            f"GraphML cannot hold the control characters in {phrases.listing(map(repr, unfit))}. "
            "Export the edge list instead."
        )
    graph = nx.MultiDiGraph() if any(layer.directed for layer in net.layers) else nx.MultiGraph()
    layers = [[layer.name, layer.directed] for layer in net.layers]
    about, timed = {"layers": layers, "attributes": kinds}, _time_kinds(net)
    graph.graph[_mark(net)] = json.dumps(
        about | {"times": timed} if timed else about if own else layers
    )
    results = {"label": net.nodes, **(node_attributes or {})}
    columns = {f"multirank {x}" if x in own else x: values for x, values in results.items()} | own
    for index, name in enumerate(net.nodes):
        graph.add_node(name)
        graph.nodes[name].update({x: y[index] for x, y in columns.items() if y[index] is not None})
    number = 0
    for layer in net.layers:
        for (u, v), weight, time in _rows(net, layer):
            data = {"layer": layer.name, "weight": weight} | ({"time": time} if time else {})
            graph.add_edge(net.nodes[u], net.nodes[v], key=number, **data)
            number += 1
    buffer = io.BytesIO()
    nx.write_graphml_xml(graph, buffer)
    return buffer.getvalue()
