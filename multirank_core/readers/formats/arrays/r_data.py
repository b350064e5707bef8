"""R's .rds and .RData: data frames, matrices, arrays, igraph and network objects, also in lists.

The file is parsed, and R is never run.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any
from zoneinfo import available_timezones

import numpy as np
import pandas as pd
from scipy import sparse

from multirank_core._support import limits, phrases
from multirank_core.errors import MultirankError, ReadingError
from multirank_core.readers.builder import Builder
from multirank_core.readers.cells import as_text
from multirank_core.readers.files import File
from multirank_core.readers.formats.arrays.stored import Stored, read_stored
from multirank_core.readers.formats.graphs.graph import Attributes, Graph
from multirank_core.readers.formats.isolated import process
from multirank_core.readers.formats.tabular import frames
from multirank_core.readers.options import SHAPES
from multirank_core.readers.report import Choice, Doubt
from multirank_core.readers.tables.table import Table

Object = dict[str, Any]  # its "kind", "values" and "attributes"
_FORM = "an R file"
_WHOLE_CLASSES = {"data.frame", "igraph", "network"}  # lists that are one object


def is_r_data(file: File) -> bool:
    """Return whether a file, once unpacked, starts as R's saved objects do."""
    return file.starts(rb"RD[XAB][23]\n|X\n\0\0\0[\x02\x03]|A\n[23]\n\d{6}\n")


def read_r_data(file: File, builder: Builder) -> list[Table]:
    """Add the matrices as layers, and return the other objects as tables."""
    [stored] = process.parse("r_objects", file, _FORM)
    found = [
        leaf
        for name, item in stored.items()
        for leaf in _leaves(name, item, own_names_suffice=len(stored) == 1)
    ]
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
                tables.append(_statnet(item, file).table(title, layer, builder))
            elif array := _array(item, name):
                arrays.append(array)
            else:
                builder.report.skip(title, "it is no table, matrix or network")
        except MultirankError:
            raise
        except (ValueError, TypeError, LookupError, OverflowError):
            cause = f"{phrases.quote(title)} is not laid out as such R objects are."
            raise ReadingError(cause, "Export it as CSV.") from None
    others = read_stored(file, _FORM, arrays, builder)
    return tables + [_as_groups_if_bare_ticks(table, builder) for table in others]


def _as_groups_if_bare_ticks(table: Table, builder: Builder) -> Table:
    """Take a rectangle of 0 and 1 with no names for asnipe's group-by-individual matrix."""
    if table.header or table.width < 3 or builder.options.for_table(table.name).shape:
        return table
    if not all(table.sample(position).given <= {"0", "1"} for position in table.positions()):
        return table
    question = f"{table.quoted} has only 0 and 1, and no names that say what its sides are."
    choices = (
        Choice("a group in each row", {"shape": "groups", "groups_in": "rows"}),
        Choice("a group in each column", {"shape": "groups", "groups_in": "columns"}),
        Choice(SHAPES["two_mode"], {"shape": "two_mode"}),
    )
    builder.report.warn(Doubt(question, choices, table.name, "form"))
    return replace(table, fixed={"shape": "groups", "header": False})


def _leaves(
    name: str, item: Object | None, *, own_names_suffice: bool
) -> Iterator[tuple[str, Object | None]]:
    """Yield the objects inside plain lists, each with a name that no other has."""
    if item is None or item["kind"] != "list" or _WHOLE_CLASSES & set(_classes(item)):
        yield name, item
        return
    names = _names(item) or [""] * len(item["values"])
    for number, (own, value) in enumerate(zip(names, item["values"], strict=False), 1):
        if not own or names.count(own) > 1:
            full_name = f"{name or 'layer'} {number}"
        else:
            full_name = own if own_names_suffice else f"{name or 'layer'} {own}"
        yield from _leaves(full_name, value, own_names_suffice=own_names_suffice and not names[1:])


def _classes(item: Object) -> list[str]:
    return _text(item["attributes"].get("class"))


def _names(item: Object) -> list[str]:
    return _text(item["attributes"].get("names"))


def _text(item: Object | None) -> list[str]:
    """Return a vector's values as cells. In a list, what is no single value is an empty cell."""
    if item is None:
        return []
    if item["kind"] == "list":
        return [cells[0] if len(cells) == 1 else "" for cells in map(_text, item["values"])]
    if levels := _text(item["attributes"].get("levels")):
        by_code = dict(enumerate(levels, 1))
        return [by_code.get(code, "") for code in item["values"]]
    cells = [as_text(value) for value in item["values"]]
    if "Date" in _classes(item):
        return [days and str(np.datetime64(int(float(days)), "D")) for days in cells]
    if "POSIXct" in _classes(item):
        return _moments(cells, "".join(_text(item["attributes"].get("tzone"))[:1]))
    return cells


def _moments(seconds: list[str], zone: str) -> list[str]:
    """Return seconds since 1970 as ISO text on the clock of their zone, to keep the local day."""
    micros = [round(float(cell) * 1e6) if cell else None for cell in seconds]
    moments = pd.Series(np.array(micros, "M8[us]")).dt.tz_localize("UTC")
    if zone in available_timezones():
        moments = moments.dt.tz_convert(zone)
    return list(frames.as_cells(moments).to_pylist())


def _fields(item: Object | None) -> dict[str, Any]:
    """Return a named list as a dictionary."""
    if item is None or not _names(item):
        return {}
    return dict(zip(_names(item), item["values"], strict=True))


def _data_frame(item: Object, title: str, layer: str) -> Table:
    header, columns = _names(item), list(map(_text, item["values"]))
    row_names = item["attributes"].get("row.names")
    if row_names and row_names["kind"] == "text":
        header, columns = ["", *header], [_text(row_names), *columns]
    return replace(Table.from_rows(title, layer, header, zip(*columns, strict=True)), form=_FORM)


def _array(item: Object, name: str) -> Stored | None:
    attributes = item["attributes"]
    named = attributes.get("dimnames") or attributes.get("Dimnames") or {"values": []}
    axes = (*(_text(names) or None for names in named["values"]), None, None, None)
    if item["kind"] == "slots":
        return Stored(name, _sparse(attributes), axes) if {"i", "Dim"} <= set(attributes) else None
    has_words = item["kind"] == "text" or "levels" in attributes
    values = np.array(_text(item), object) if has_words else np.array(item["values"], float)
    if "dim" not in attributes:
        return Stored(name, values, (_names(item) or None, None))
    shape = list(map(int, attributes["dim"]["values"]))
    return Stored(name, values.reshape(shape, order="F"), axes)


def _sparse(slots: dict[str, Any]) -> Any:
    """Return a matrix of the Matrix package, which has compressed columns or triplets."""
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
    # In a class such as dsCMatrix, the s says that it is symmetric, and only one half is stored.
    if _text(slots["class"])[0][1] == "s":
        return matrix + matrix.T - sparse.diags_array(matrix.diagonal())
    return matrix


def _records(columns: dict[str, Any], count: int) -> list[Attributes]:
    filled = {title: cells for title, column in columns.items() if (cells := _text(column))}
    return [{title: cells[row] for title, cells in filled.items()} for row in range(count)]


def _igraph(item: Object, file: File) -> Graph:
    """Read a list of the size, the direction and the two ends from 0. Its ninth has the rest."""
    size, directed, sources, targets, *_ = (part and part["values"] for part in item["values"])
    node_columns, edge_columns = map(_fields, item["values"][8]["values"][2:4])
    graph, n_nodes = Graph(file, "an igraph object"), int(size[0])
    graph.directed = bool(directed[0])
    limits.check_listed_nodes(file.name, n_nodes)
    for number, record in enumerate(_records(node_columns, n_nodes), 1):
        graph.add_node(str(number), record)
    records = _records(edge_columns, len(sources))
    for source, target, record in zip(sources, targets, records, strict=True):
        graph.add_edge(str(int(source) + 1), str(int(target) + 1), None, record)
    return graph


def _statnet(item: Object, file: File) -> Graph:
    """Read a network that keeps a list for each node under `val`, and for each edge under `mel`."""
    fields = _fields(item)
    graph = Graph(file, "a statnet network")
    graph.directed = bool(_fields(fields["gal"])["directed"]["values"][0])

    def record(values: Object) -> Attributes:
        cells = {title: _text(value) for title, value in _fields(values).items()}
        graph.unread |= {title for title, own in cells.items() if len(own) > 1}
        return {title: own[0] for title, own in cells.items() if len(own) == 1}

    for number, node in enumerate(fields["val"]["values"], 1):
        attributes = record(node)
        attributes.pop("na", None)
        graph.add_node(str(number), attributes)
    for edge in filter(None, map(_fields, fields["mel"]["values"])):
        [source], [target] = _text(edge["outl"]), _text(edge["inl"])
        attributes = record(edge["atl"])
        if attributes.pop("na", "") == "True":
            graph.unread.add("edges marked as unobserved")
        else:
            graph.add_edge(source, target, None, attributes)
    return graph
