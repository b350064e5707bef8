"""MultiRank's own edge list and GraphML, which read back to exactly the network that was written.

The edge list's fifth column is named for the version, and says what each row is: an `edge`, a
`node`, an `undirected layer` or a `directed layer`. In GraphML, a graph attribute of that name
lists the layers as JSON. A network is written in the lowest version that holds it.

Version 2 adds node attributes: as further columns called `number: age` or `text: sex`, and in
GraphML's JSON by name and kind.

Version 3 adds times: an edge for each timed row, with a `time`. A timed layer says `dates` or
`numbers`, in that column or in the JSON.

Version 4 adds the sightings behind a simple ratio index: a `sighting` row with a node, a layer and
a time for each, or in the JSON a list of those three.
"""

import json
import re
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
import pyarrow.compute as pc

from multirank_core._support import phrases
from multirank_core.errors import ReadingError
from multirank_core.multiplex.names import clean_name
from multirank_core.readers.builder import Builder, Edges, Times
from multirank_core.readers.cells import Coded
from multirank_core.readers.formats.graphs.graph import Graph
from multirank_core.readers.tables.table import Table
from multirank_core.readers.tables.times import read_times
from multirank_core.readers.tables.vocabulary import plain

MARKS = ("multirank_v1", "multirank_v2", "multirank_v3", "multirank_v4")
TIME_KINDS = {False: "numbers", True: "dates"}  # by whether a layer is dated
HEADER = ["source", "target", "layer", "weight"]
# A spreadsheet would run these as formulas. A leading apostrophe stops that, and is guarded too.
_GUARDED = tuple("=+-@\t\r'")
_ATTRIBUTE = re.compile(r"(?s)(number|text): (.+)")


def guard(text: str) -> str:
    """Return text that no spreadsheet takes for a formula."""
    return "'" + text if text.startswith(_GUARDED) else text


def version_in(name: str, titles: list[str]) -> str | None:
    """Return the title that marks a file as MultiRank's own, if it has one."""
    mark = next((title for title in titles if re.fullmatch(r"multirankv\d+", plain(title))), None)
    if mark and plain(mark) not in map(plain, MARKS):
        raise ReadingError(
            f"{phrases.quote(name)} was written by a newer MultiRank.", "Update to open it."
        )
    return mark


def read_if_native(table: Table, builder: Builder) -> bool:
    """Read a table if it is MultiRank's own edge list, and return whether it is."""
    if not (mark := version_in(table.name, table.titles)):
        return False
    builder.start(table.name)
    builder.exact_names = True
    titles = [title.lower() for title in table.titles]
    if missing := [title for title in HEADER if title not in titles]:
        raise ReadingError(
            f"{table.quoted} lacks the column {phrases.listing(missing)}.",
            f"Restore it, or delete the column {mark} to read the file as a plain edge list.",
        )
    is_timed = plain(mark) in map(plain, MARKS[2:]) and "time" in titles
    own = [titles.index(title) for title in (*HEADER, mark.lower())]
    source, target, layer, weight, kind = own
    time = titles.index("time") if is_timed else None

    kinds = pc.utf8_lower(pc.utf8_trim_whitespace(table.columns[kind]))
    is_node, is_sighting = (np.asarray(pc.equal(kinds, word)) for word in ("node", "sighting"))
    is_layer = np.asarray(pc.ends_with(kinds, "directed layer"))
    is_edge = ~(is_node | is_layer | is_sighting)  # so that rows added by hand need no mark
    nodes, layers, edges = (_only(table, rows) for rows in (is_node, is_layer, is_edge))

    attributes = _attributes(nodes, [*own, time], builder)
    builder.add_nodes(_names(nodes, source).text(), attributes)
    declared = _names(layers, layer).text().to_pylist()
    for name, word in zip(declared, layers.cells(kind), strict=True):
        builder.declare_layer(name, directed=word.lower() == "directed layer")
    times = None
    if time is not None and table.options(builder.options).time is not False:
        _declare_timed(dict(zip(declared, layers.cells(time), strict=True)), builder)
        times = _times(edges, time, builder)
        sightings = _only(table, is_sighting)
        _add_sightings(
            sightings, _names(sightings, source), _names(sightings, layer), time, builder
        )
    weights = np.nan_to_num(edges.numbers(weight), nan=1)
    builder.add(Edges(_names(edges, source, target), _names(edges, layer), weights, times=times))

    found = builder.report.found(table.name, "a MultiRank edge list")
    found.preview, found.n_rows = table.preview(), len(table)
    found.columns = {role: (position,) for role, position in zip(HEADER, own, strict=False)}
    found.columns["time"] = (time,) if times and time is not None else ()
    return True


def graphml_table(graph: Graph, mark: str, builder: Builder) -> Table:
    """Return the edges of MultiRank's own GraphML, and declare what its mark lists."""
    name = graph.file_name
    try:
        stored = json.loads(graph.attributes[mark])
        about = {"layers": stored, "attributes": {}} if isinstance(stored, list) else dict(stored)
        kinds, timed = dict(about["attributes"]), dict(about.get("times", {}))
        layers = {clean_name(layer): bool(directed) for layer, directed in about["layers"]}
        rows = [
            [str(node), str(layer), str(time)] for node, layer, time in about.get("sightings", ())
        ]
    except (ValueError, TypeError, KeyError, RecursionError):
        raise ReadingError(
            f"The list of layers in {phrases.quote(name)} is damaged.", "Export it again."
        ) from None
    builder.exact_names = True
    for layer, directed in layers.items():
        builder.declare_layer(layer, directed=directed)
    if builder.options.for_table(name).time is not False:
        _declare_timed(timed, builder)
        sightings = Table.from_rows(name, "", ["node", "layer", "time"], rows)
        _add_sightings(sightings, sightings.coded(0), sightings.coded(1), 2, builder)

    records = list(graph.nodes.values())
    columns = {
        title: _typed([record.get(title, "") for record in records], kind, name)
        for title, kind in kinds.items()
    }
    builder.add_nodes(list(graph.nodes), pd.DataFrame(columns, dtype=object))
    results = sorted(set().union(*records) - {*kinds, "label", "multirank label"})
    builder.report.skip_columns(name, ((title, "results of an analysis") for title in results))
    graph.nodes = {}
    # GraphML has one direction for all edges, and the mark has given each layer its own.
    return replace(graph.table(name, graph.stem, builder), directed=None)


def _only(table: Table, rows: Any) -> Table:
    return replace(table, columns=[column.filter(rows) for column in table.columns])


def _names(table: Table, *positions: int) -> Coded:
    """Return columns of text, one under the other, without the apostrophes of `guard`."""
    coded = table.coded(*positions)
    return Coded(coded.codes, pc.replace_substring_regex(coded.values, r"^'([-=+@\t\r'])", r"\1"))


def _declare_timed(kinds: dict[str, str], builder: Builder) -> None:
    """Keep these layers timed, even one in which nothing happened."""
    for layer, kind in kinds.items():
        if kind in TIME_KINDS.values():
            builder.timed_layers[layer] = kind == TIME_KINDS[True]


def _times(table: Table, position: int, builder: Builder) -> Times | None:
    every_row = np.ones(len(table), bool)
    return read_times(table, position, range(table.width), every_row, builder).times


def _add_sightings(table: Table, nodes: Coded, layers: Coded, time: int, builder: Builder) -> None:
    if len(table):
        ends = nodes.rows(np.tile(np.arange(len(table)), 2))
        times = _times(table, time, builder)
        builder.add(Edges(ends, layers, None, times=times, derived=True, sightings=True))


def _attributes(nodes: Table, known: list[int | None], builder: Builder) -> pd.DataFrame:
    columns, others = {}, []
    for position, title in enumerate(nodes.titles):
        if declared := _ATTRIBUTE.fullmatch(title):
            cells = _names(nodes, position).text().to_pylist()
            columns[declared[2]] = _typed(cells, declared[1], nodes.name)
        elif position not in known:
            others.append((title, "its title starts with neither 'number: ' nor 'text: '"))
    builder.report.skip_columns(nodes.name, others)
    return pd.DataFrame(columns, dtype=object)


def _typed(cells: list[str], kind: str, name: str) -> list[Any]:
    if kind != "number":
        return [cell or None for cell in cells]
    try:
        return [float(cell.replace(",", ".")) if cell else None for cell in cells]
    except ValueError as error:
        raise ReadingError(
            f"In {phrases.quote(name)}, a node attribute of numbers holds something else "
            f"({str(error)[:100]}).",
            "Correct it.",
        ) from None
