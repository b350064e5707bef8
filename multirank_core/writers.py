"""A network as a file that reads back to the same network. `readers.formats.native` has the layout.

The files are made piece by piece, so that writing a large one takes little memory.
"""

import codecs
import csv
import io
import json
import math
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape, quoteattr

import numpy as np

from multirank_core._support import checks, phrases
from multirank_core._support.arrays import Floats
from multirank_core.errors import InputError
from multirank_core.multiplex import Multiplex, require_network
from multirank_core.multiplex.attributes import as_lists
from multirank_core.multiplex.layer import Layer
from multirank_core.readers.formats.native import HEADER, MARKS, TIME_KINDS, guard

_BLOCK = 20_000  # rows that are held as Python objects at one time
_GRAPHML_OPENING = (
    "<?xml version='1.0' encoding='utf-8'?>\n"
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns" '
    'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" '
    'xsi:schemaLocation="http://graphml.graphdrawing.org/xmlns '
    'http://graphml.graphdrawing.org/xmlns/1.0/graphml.xsd">\n'
)

Row = tuple[int, int, float, str]  # the source, the target, the weight, and the time or nothing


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
    if suffix == ".csv":
        pieces = _edge_list_pieces(net)
    else:
        _refuse_control_characters(net)  # before a file of that name is emptied
        pieces = _graphml_pieces(net, {})
    try:
        with open(path, "wb") as file:
            file.writelines(pieces)
    except OSError as error:
        raise InputError(f"Cannot write '{path}': {error.strerror}. Choose another path.") from None


def edge_list(net: Multiplex) -> bytes:
    """Return the network as CSV, with rows for its layers and nodes before those for its edges."""
    return b"".join(_edge_list_pieces(net))


def graphml(net: Multiplex, node_attributes: Mapping[str, Sequence[Any]] | None = None) -> bytes:
    """Return one multigraph with the edge attribute `layer`, which is directed if any layer is.

    `node_attributes` are results to show in other programs, beside the network's own attributes.
    """
    _refuse_control_characters(net)
    buffer = io.BytesIO()
    buffer.writelines(_graphml_pieces(net, node_attributes or {}))
    return buffer.getvalue()


def spreadsheet_bytes(text: str) -> bytes:
    """Return text as UTF-8, with the mark that Excel needs to show accents."""
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")


def _edge_list_pieces(net: Multiplex) -> Iterator[bytes]:
    if not all(text.isascii() for text in _all_text(net)):
        yield codecs.BOM_UTF8  # which Excel needs to show accents
    # Quoting everything is the only way to keep a name like "# 1" from reading as a comment.
    is_awkward = any(re.match(r"\s*(#|%|//|\*)", name) or "\r" in name for name in net.nodes)
    quoting: Any = csv.QUOTE_ALL if is_awkward else csv.QUOTE_MINIMAL
    is_timed = bool(_time_kinds(net))
    for rows in _edge_list_blocks(net):
        text = io.StringIO()
        kept = rows if is_timed else [row[:5] + row[6:] for row in rows]
        csv.writer(text, lineterminator="\n", quoting=quoting).writerows(kept)
        yield text.getvalue().encode()


def _edge_list_blocks(net: Multiplex) -> Iterator[list[list[Any]]]:
    """Yield lists of rows. Each row has a cell for the time, whether or not there are times."""
    names, kinds, timed = [*map(guard, net.nodes)], _attribute_kinds(net), _time_kinds(net)
    blank = [""] * len(kinds)
    yield [[*HEADER, _mark(net), "time", *(f"{kind}: {title}" for title, kind in kinds.items())]]
    for layer in net.layers:
        kind = "directed layer" if layer.directed else "undirected layer"
        yield [["", "", guard(layer.name), "", kind, timed.get(layer.name), *blank]]

    # Without attributes, only a node with no edge needs a row.
    has_edge = np.any([layer.degrees() > 0 for layer in net.layers], axis=0)
    listed = range(net.n_nodes) if kinds else np.flatnonzero(~has_edge).tolist()
    columns = [
        [guard(value) if isinstance(value, str) else value for value in values]
        for values in as_lists(net.node_attributes).values()
    ]
    yield [
        [names[node], "", "", "", "node", "", *(own[node] for own in columns)] for node in listed
    ]

    for layer in net.layers:
        name, is_plain = guard(layer.name), (layer.log or layer).weights is None
        for rows in _row_blocks(net, layer):
            yield [
                [
                    names[source],
                    names[target],
                    name,
                    1 if is_plain else weight,
                    "edge",
                    time,
                    *blank,
                ]
                for source, target, weight, time in rows
            ]
        seen = _sightings(net, layer)
        yield [[names[node], "", name, "", "sighting", time, *blank] for node, time in seen]


def _graphml_pieces(net: Multiplex, results: Mapping[str, Sequence[Any]]) -> Iterator[bytes]:
    own = as_lists(net.node_attributes)
    columns: dict[str, Sequence[Any]] = {}
    for title, values in {"label": net.nodes, **results}.items():
        columns[f"multirank {title}" if title in own else title] = values
    columns |= own
    keys = [("mark", "graph", _mark(net), "string")]
    keys += [("layer", "edge", "layer", "string"), ("weight", "edge", "weight", "double")]
    if _time_kinds(net):
        keys.append(("time", "edge", "time", "string"))
    for number, (title, values) in enumerate(columns.items()):
        keys.append((f"n{number}", "node", title, _graphml_type(values)))

    lines = [_GRAPHML_OPENING]
    for key, owner, title, kind in keys:
        attributes = f'for="{owner}" attr.name={quoteattr(title)} attr.type="{kind}"'
        lines.append(f'  <key id="{key}" {attributes} />\n')
    default = "directed" if any(layer.directed for layer in net.layers) else "undirected"
    lines.append(f'  <graph edgedefault="{default}">\n')
    lines.append(f'    <data key="mark">{escape(json.dumps(_description(net)))}</data>\n')
    yield "".join(lines).encode()

    ids = [quoteattr(name) for name in net.nodes]
    for node, node_id in enumerate(ids):
        data = "".join(
            f'<data key="n{number}">{_graphml_value(values[node])}</data>'
            for number, values in enumerate(columns.values())
            if values[node] is not None
        )
        yield f"    <node id={node_id}>{data}</node>\n".encode()
    yield from _graphml_edges(net, ids)
    yield b"  </graph>\n</graphml>\n"


def _graphml_edges(net: Multiplex, ids: list[str]) -> Iterator[bytes]:
    count = 0
    for layer in net.layers:
        in_layer = f'<data key="layer">{escape(layer.name)}</data>'
        for rows in _row_blocks(net, layer):
            lines = []
            for source, target, weight, time in rows:
                when = f'<data key="time">{time}</data>' if time else ""
                lines.append(
                    f'    <edge source={ids[source]} target={ids[target]} id="{count}">{in_layer}'
                    f'<data key="weight">{weight}</data>{when}</edge>\n'
                )
                count += 1
            yield "".join(lines).encode()


def _graphml_type(values: Sequence[Any]) -> str:
    given = [value for value in values if value is not None]
    if given and all(isinstance(value, bool | np.bool_) for value in given):
        return "boolean"
    if given and all(isinstance(value, int | np.integer) for value in given):
        return "long"
    if given and all(isinstance(value, int | float | np.number) for value in given):
        return "double"
    return "string"


def _graphml_value(value: Any) -> str:
    return str(value).lower() if isinstance(value, bool | np.bool_) else escape(str(value))


def _description(net: Multiplex) -> Any:
    """Return what GraphML itself cannot say about the network, in the form of its version."""
    layers = [[layer.name, layer.directed] for layer in net.layers]
    about: dict[str, Any] = {"layers": layers, "attributes": _attribute_kinds(net)}
    if timed := _time_kinds(net):
        about["times"] = timed
    if _has_sightings(net):
        about["sightings"] = [
            [net.nodes[node], layer.name, time]
            for layer in net.layers
            for node, time in _sightings(net, layer)
        ]
    return about if timed or net.attribute_names else layers


def _refuse_control_characters(net: Multiplex) -> None:
    if unfit := [text for text in _all_text(net) if re.search(r"[\x00-\x08\x0b-\x1f]", text)]:
        raise InputError(
            f"GraphML cannot hold the control characters in {phrases.listing(map(repr, unfit))}. "
            "Export the edge list instead."
        )


def _all_text(net: Multiplex) -> list[str]:
    """Return the names of the nodes, layers and attributes, and the attributes' words."""
    attributes = as_lists(net.node_attributes)
    words = [value for values in attributes.values() for value in values if isinstance(value, str)]
    return [*net.nodes, *net.layer_names, *attributes, *words]


def _row_blocks(net: Multiplex, layer: Layer) -> Iterator[Iterator[Row]]:
    """Yield a layer's timed rows, or else its edges, some thousands at a time."""
    pairs, weights, times = layer.rows()
    for start in range(0, len(pairs), _BLOCK):
        block = slice(start, start + _BLOCK)
        sources, targets = pairs[block].T.tolist()
        labels = _time_labels(net, times[block])
        yield zip(sources, targets, weights[block].tolist(), labels, strict=True)


def _sightings(net: Multiplex, layer: Layer) -> list[tuple[int, str]]:
    if layer.log is None or layer.log.sightings is None:
        return []
    nodes, times = layer.log.sightings
    return list(zip(nodes.tolist(), _time_labels(net, times), strict=True))


def _time_labels(net: Multiplex, times: Floats) -> list[str]:
    distinct, codes = np.unique(times, return_inverse=True)
    labels = ["" if math.isnan(time) else net.time_label(time) for time in distinct.tolist()]
    return [labels[code] for code in codes.tolist()]


def _has_sightings(net: Multiplex) -> bool:
    return any(layer.log and layer.log.sightings is not None for layer in net.layers)


def _mark(net: Multiplex) -> str:
    """Return the lowest version that holds the network, so that older releases may open it."""
    if _has_sightings(net):
        return MARKS[3]
    if net.time_span:
        return MARKS[2]
    return MARKS[1] if net.attribute_names else MARKS[0]


def _time_kinds(net: Multiplex) -> dict[str, str]:
    return {layer.name: TIME_KINDS[layer.log.dated] for layer in net.layers if layer.log}


def _attribute_kinds(net: Multiplex) -> dict[str, str]:
    columns = net.node_attributes.items()
    return {title: "number" if column.dtype.kind in "if" else "text" for title, column in columns}
