"""R's .rds and .RData: data frames, matrices, arrays, igraph and network objects, also in lists.

The file is parsed, and R is never run.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from scipy import sparse

from multirank_core._support import limits, phrases
from multirank_core.errors import InputError, MultirankError
from multirank_core.readers.builder import Builder
from multirank_core.readers.cells import as_text
from multirank_core.readers.files import File
from multirank_core.readers.formats.arrays.stored import Stored, read_stored
from multirank_core.readers.formats.graphs.graph import Attributes, Graph
from multirank_core.readers.formats.isolated import process
from multirank_core.readers.tables.table import Table

Object = dict[str, Any]  # its "kind", "values" and "attributes"
_FORM = "an R file"


def is_r_data(file: File) -> bool:
    return file.starts(rb"RD[XAB][23]\n|X\n\0\0\0[\x02\x03]|A\n[23]\n\d{6}\n")


def read_r_data(file: File, builder: Builder) -> list[Table]:
    [stored] = process.parse("r_objects", file, _FORM)
    alone = len(stored) == 1
    found = [x for name, item in stored.items() for x in _leaves(name, item, inner=alone)]
    limits.check_size(0, len(found))
    tables, arrays = [], []
    for name, item in found:
        title = f"{file.title}, {name}" if name else file.title
        layer = name if len(found) > 1 else file.stem
        try:
            if item is None:
                builder.report.skip(title, "it is code, or an R object that holds no data")
            elif "data.frame" in _classes(item):
                tables.append(_data_frame(item, title, layer))
            elif "igraph" in _classes(item):
                tables.append(_igraph(item, file).table(title, layer, builder))
            elif "network" in _classes(item):
                tables.append(_network(item, file).table(title, layer, builder))
            elif array := _array(item, name):
                arrays.append(array)
            else:
                builder.report.skip(title, "it is no table, matrix or network")
        except MultirankError:
            raise
        except (ValueError, TypeError, KeyError, IndexError, OverflowError):
            raise InputError(
                f"{phrases.quote(title)} is not laid out as such R objects are. Export it as CSV."
            ) from None
    return tables + read_stored(file, _FORM, arrays, builder)


def _leaves(name: str, item: Object | None, *, inner: bool) -> Iterator[tuple[str, Object | None]]:
    """The objects inside plain lists. With `inner`, their own names are enough."""
    known = {"data.frame", "igraph", "network"}
    if item is None or item["kind"] != "list" or known & set(_classes(item)):
        yield name, item
        return
    names = _text(item["attributes"].get("names")) or [""] * len(item["values"])
    for number, (own, value) in enumerate(zip(names, item["values"], strict=False), 1):
        distinct = own and names.count(own) == 1
        full = own if distinct and inner else f"{name or 'layer'} {own if distinct else number}"
        yield from _leaves(full, value, inner=inner and len(names) == 1)


def _classes(item: Object) -> list[str]:
    return _text(item["attributes"].get("class"))


def _text(item: Object | None) -> list[str]:
    if item is None:
        return []
    if item["kind"] == "list":
        return [cells[0] if len(cells := _text(x)) == 1 else "" for x in item["values"]]
    if levels := _text(item["attributes"].get("levels")):
        by_code = dict(enumerate(levels, 1))
        return [by_code.get(code, "") for code in item["values"]]
    cells = [as_text(value) for value in item["values"]]
    if "Date" in _classes(item):
        return [x and str(np.datetime64(int(float(x)), "D")) for x in cells]
    if "POSIXct" in _classes(item):
        return [x and f"{np.datetime64(round(float(x) * 1e6), 'us')}Z" for x in cells]
    return cells


def _fields(item: Object | None) -> dict[str, Any]:
    names = _text(item["attributes"].get("names")) if item else []
    return dict(zip(names, item["values"], strict=True)) if item and names else {}


def _data_frame(item: Object, title: str, layer: str) -> Table:
    header, columns = _text(item["attributes"].get("names")), [*map(_text, item["values"])]
    row_names = item["attributes"].get("row.names")
    if row_names and row_names["kind"] == "text":
        header, columns = ["", *header], [_text(row_names), *columns]
    return replace(Table.from_rows(title, layer, header, zip(*columns, strict=True)), form=_FORM)


def _array(item: Object, name: str) -> Stored | None:
    attributes = item["attributes"]
    named = attributes.get("dimnames") or attributes.get("Dimnames") or {"values": []}
    axes = (*(_text(x) or None for x in named["values"]), None, None, None)
    if item["kind"] == "slots":
        return Stored(name, _sparse(attributes), axes) if {"i", "Dim"} <= set(attributes) else None
    words = item["kind"] == "text" or "levels" in attributes
    values = np.array(_text(item), object) if words else np.array(item["values"], float)
    if "dim" in attributes:
        shape = [*map(int, attributes["dim"]["values"])]
        return Stored(name, values.reshape(shape, order="F"), axes)
    return Stored(name, values, (_text(attributes.get("names")) or None, None))


def _sparse(slots: dict[str, Any]) -> Any:
    """The Matrix package's compressed columns or triplets."""
    rows, shape = np.array(slots["i"]["values"], int), tuple(slots["Dim"]["values"])
    limits.check_size(max(shape), 1)
    values = np.array(slots["x"]["values"], float) if "x" in slots else np.ones(len(rows))
    if "p" in slots:
        counts = np.diff(slots["p"]["values"])
        if counts.sum() != len(rows) or counts.min(initial=0) < 0:
            raise ValueError
        columns = np.repeat(np.arange(len(counts)), counts)
    else:
        columns = np.array(slots["j"]["values"], int)
    matrix = sparse.coo_array((np.nan_to_num(values), (rows, columns)), shape=shape)
    symmetric = _text(slots["class"])[0][1] == "s"  # then only one half is stored
    return matrix + matrix.T - sparse.diags_array(matrix.diagonal()) if symmetric else matrix


def _records(columns: dict[str, Any], count: int) -> list[Attributes]:
    cells = {title: _text(column) for title, column in columns.items()}
    return [{title: x[row] for title, x in cells.items() if x} for row in range(count)]


def _igraph(item: Object, file: File) -> Graph:
    """A list: the size, the direction, the two ends counted from 0; the ninth item has the rest."""
    size, directed, sources, targets, *_ = (x and x["values"] for x in item["values"])
    node_columns, edge_columns = map(_fields, item["values"][8]["values"][2:4])
    graph = Graph(file, "an igraph object")
    graph.directed = bool(directed[0])
    limits.check_listed_nodes(file.name, int(size[0]))
    for number, record in enumerate(_records(node_columns, int(size[0])), 1):
        graph.add_node(str(number), record)
    for u, v, record in zip(sources, targets, _records(edge_columns, len(sources)), strict=True):
        graph.add_edge(str(int(u) + 1), str(int(v) + 1), None, record)
    return graph


def _network(item: Object, file: File) -> Graph:
    """statnet keeps a list for each node under `val`, and for each edge under `mel`."""
    fields = _fields(item)
    graph = Graph(file, "a statnet network")
    graph.directed = bool(_fields(fields["gal"])["directed"]["values"][0])

    def record(values: Object) -> Attributes:
        cells = {title: _text(value) for title, value in _fields(values).items()}
        graph.unread |= {title for title, value in cells.items() if len(value) > 1}
        return {title: value[0] for title, value in cells.items() if len(value) == 1}

    for number, node in enumerate(fields["val"]["values"], 1):
        graph.add_node(str(number), {x: y for x, y in record(node).items() if x != "na"})
    for edge in filter(None, map(_fields, fields["mel"]["values"])):
        [source], [target] = _text(edge["outl"]), _text(edge["inl"])
        attributes = record(edge["atl"])
        if attributes.pop("na", "") == "True":
            graph.unread.add("edges marked as unobserved")
        else:
            graph.add_edge(source, target, None, attributes)
    return graph
