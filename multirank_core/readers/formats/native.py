"""MultiRank's own edge list and GraphML, which read back to exactly the network that was written.

The edge list's fifth column is named for the version, and says what each row is: an `edge`, a
`node`, an `undirected layer` or a `directed layer`. In GraphML, a graph attribute of that name
lists the layers as JSON. Version 2 adds node attributes: as further columns called `number: age`
or `text: sex`, and in GraphML's JSON by name and kind. Version 3 adds times: an edge for each
timed row, with a `time`. A timed layer says `dates` or `numbers`, in that column or in the JSON.
A network is written in the lowest version that holds it.
"""

import json
import re
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from multirank_core._support import phrases
from multirank_core.errors import InputError
from multirank_core.multiplex.names import clean_name
from multirank_core.readers.builder import Builder, Edges
from multirank_core.readers.cells import Coded
from multirank_core.readers.formats.graphs.graph import Graph
from multirank_core.readers.tables.table import Table
from multirank_core.readers.tables.times import read_times
from multirank_core.readers.tables.vocabulary import plain

MARKS = ("multirank_v1", "multirank_v2", "multirank_v3")
TIME_KINDS = ("numbers", "dates")
HEADER = ["source", "target", "layer", "weight"]
# A spreadsheet would run these as formulas. A leading apostrophe stops that, and is guarded too.
_GUARDED = "=+-@\t\r'"
_ATTRIBUTE = re.compile(r"(?s)(number|text): (.+)")


def guard(text: str) -> str:
    return "'" + text if text.startswith(tuple(_GUARDED)) else text


def version_in(name: str, titles: list[str]) -> str | None:
    """The title that marks a file as MultiRank's own."""
    mark = next((x for x in titles if re.fullmatch(r"multirankv\d+", plain(x))), None)
    if mark and plain(mark) not in map(plain, MARKS):
        raise InputError(
            f"{phrases.quote(name)} was written by a newer MultiRank. Update to open it."
        )
    return mark


def read_if_native(table: Table, builder: Builder) -> bool:
    if not (mark := version_in(table.name, table.titles)):
        return False
    titles = [title.lower() for title in table.titles]
    if missing := [title for title in HEADER if title not in titles]:
        raise InputError(
            f"{table.quoted} lacks the column {phrases.listing(missing)}. Restore it, "
            f"or delete the column {mark} to read the file as a plain edge list."
        )
    own = [titles.index(title) for title in (*HEADER, mark.lower())]
    source, target, layer, _, kind = (table.columns[position] for position in own)
    kinds = pc.utf8_lower(pc.utf8_trim_whitespace(kind))
    is_node, is_layer = pc.equal(kinds, "node"), pc.ends_with(kinds, "directed layer")
    is_edge = pc.invert(pc.or_(is_node, is_layer))  # so rows added by hand need no mark
    builder.origin, builder.exact_names = table.name, True
    timed = plain(mark) == plain(MARKS[2]) and "time" in titles
    own += [titles.index("time")] if timed else []
    nodes = replace(table, columns=[column.filter(is_node) for column in table.columns])
    builder.add_nodes(_names(source.filter(is_node)).text(), _attributes(nodes, own, builder))
    declared = _names(layer.filter(is_layer)).text().to_pylist()
    for name, word in zip(declared, kinds.filter(is_layer).to_pylist(), strict=True):
        builder.declare_layer(name, directed=word == "directed layer")
    chunks = [*source.filter(is_edge).chunks, *target.filter(is_edge).chunks]
    ends = pa.chunked_array(chunks, pa.string())
    weights = np.nan_to_num(table.numbers(titles.index("weight")), nan=1)[np.asarray(is_edge)]
    times = None
    if timed and builder.options.for_table(table.name).time is not False:
        said = table.columns[own[-1]].filter(is_layer).to_pylist()
        _declare_timed(dict(zip(declared, said, strict=True)), builder)
        edges = replace(table, columns=[column.filter(is_edge) for column in table.columns])
        every = np.ones(len(edges), bool)
        times, _ = read_times(edges, own[-1], range(table.width), every, builder)
    builder.add(Edges(_names(ends), _names(layer.filter(is_edge)), weights, times=times))
    builder.report.found(table.name, "a MultiRank edge list").preview = table.preview()
    return True


def _declare_timed(kinds: dict[str, str], builder: Builder) -> None:
    """Even a layer in which nothing happened stays timed."""
    builder.timed_layers |= {x: kind == "dates" for x, kind in kinds.items() if kind in TIME_KINDS}


def _attributes(nodes: Table, own: list[int], builder: Builder) -> pd.DataFrame:
    columns, others = {}, []
    for position, title in enumerate(nodes.titles):
        if declared := _ATTRIBUTE.fullmatch(title):
            cells = _names(nodes.columns[position]).text().to_pylist()
            columns[declared[2]] = _typed(cells, declared[1], nodes.name)
        elif position not in own:
            others.append((title, "its title starts with neither 'number: ' nor 'text: '"))
    builder.report.skip_columns(nodes.name, others)
    return pd.DataFrame(columns, dtype=object)


def _typed(cells: list[str], kind: str, name: str) -> list[Any]:
    try:
        parse = (lambda x: float(x.replace(",", "."))) if kind == "number" else str
        return [parse(x) if x else None for x in cells]
    except ValueError as error:
        raise InputError(
            f"In {phrases.quote(name)}, a node attribute of numbers holds something else "
            f"({str(error)[:100]}). Correct it."
        ) from None


def _names(column: Any) -> Coded:
    coded = Coded.of(column)
    return Coded(coded.codes, pc.replace_substring_regex(coded.values, r"^'([-=+@\t\r'])", r"\1"))


def graphml_table(graph: Graph, mark: str, builder: Builder) -> Table:
    """GraphML has one direction for all edges, and no empty layers; the mark supplies both."""
    try:
        about = json.loads(graph.attributes[mark])
        about = {"layers": about, "attributes": {}} if isinstance(about, list) else dict(about)
        kinds, timed = dict(about["attributes"]), dict(about.get("times", {}))
        layers = {clean_name(layer): bool(directed) for layer, directed in about["layers"]}
    except (ValueError, TypeError, KeyError, RecursionError):
        raise InputError(
            f"The list of layers in {phrases.quote(graph.file_name)} is damaged. Export it again."
        ) from None
    for layer, directed in layers.items():
        builder.declare_layer(layer, directed=directed)
    if builder.options.for_table(graph.file_name).time is not False:
        _declare_timed(timed, builder)
    builder.exact_names = True
    records = list(graph.nodes.values())
    columns = {
        title: _typed([record.get(title, "") for record in records], kind, graph.file_name)
        for title, kind in kinds.items()
    }
    builder.add_nodes(list(graph.nodes), pd.DataFrame(columns, dtype=object))
    results = set().union(*records) - {*kinds, "label", "multirank label"}
    aside = ((title, "results of an analysis") for title in sorted(results))
    builder.report.skip_columns(graph.file_name, aside)
    graph.nodes = {}
    return replace(graph.table(graph.file_name, graph.stem, builder), directed=None)
