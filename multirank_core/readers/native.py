"""MultiRank's own edge list and GraphML, which read back to exactly the network that was written.

The edge list's last column is called multirank_v1, and says what each row is: an `edge`, a `node`
with no edge, an `undirected layer` or a `directed layer`. In GraphML, the graph attribute
multirank_v1 lists the layers as JSON.
"""

import json
import re
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from multirank_core._support import phrases
from multirank_core.errors import InputError
from multirank_core.multiplex.names import clean_name
from multirank_core.readers.builder import Builder, Edges
from multirank_core.readers.graph import Graph
from multirank_core.readers.table import Coded, Table
from multirank_core.readers.vocabulary import plain

MARK = "multirank_v1"
HEADER = ["source", "target", "layer", "weight", MARK]
# A spreadsheet would run these as formulas. A leading apostrophe stops that, and is guarded too.
_GUARDED = "=+-@\t\r'"


def guard(text: str) -> str:
    return "'" + text if text.startswith(tuple(_GUARDED)) else text


def is_native(name: str, titles: list[str]) -> bool:
    marks = [plain(title) for title in titles if re.fullmatch(r"multirankv\d+", plain(title))]
    if marks and marks != [plain(MARK)]:
        raise InputError(
            f"{phrases.quote(name)} was written by a newer MultiRank. Update to open it."
        )
    return bool(marks)


def read_native_table(table: Table, builder: Builder) -> None:
    titles = [MARK if plain(x) == plain(MARK) else x.lower() for x in table.titles]
    if missing := [title for title in HEADER if title not in titles]:
        raise InputError(
            f"{phrases.quote(table.name)} lacks the column {phrases.listing(missing)}. Restore it, "
            f"or delete the column {MARK} to read the file as a plain edge list."
        )
    source, target, layer, _, kind = (table.columns[titles.index(title)] for title in HEADER)
    kinds = pc.utf8_lower(pc.utf8_trim_whitespace(kind))
    is_node, is_layer = pc.equal(kinds, "node"), pc.ends_with(kinds, "directed layer")
    is_edge = pc.invert(pc.or_(is_node, is_layer))  # so rows added by hand need no mark
    builder.nodes += _names(source.filter(is_node)).text().to_pylist()
    declared = _names(layer.filter(is_layer)).text().to_pylist()
    for name, word in zip(declared, kinds.filter(is_layer).to_pylist(), strict=True):
        builder.declare_layer(name, directed=word == "directed layer")
    ends = pa.chunked_array(
        [*source.filter(is_edge).chunks, *target.filter(is_edge).chunks], pa.string()
    )
    weights = np.nan_to_num(table.numbers(titles.index("weight")), nan=1)[np.asarray(is_edge)]
    builder.add(Edges(_names(ends), _names(layer.filter(is_edge)), weights))
    builder.report.found("a MultiRank edge list")
    if builder.report.preview is None:
        builder.report.preview = table.preview()


def _names(column: Any) -> Coded:
    coded = Coded.of(column)
    return Coded(coded.codes, pc.replace_substring_regex(coded.values, r"^'([-=+@\t\r'])", r"\1"))


def declare_native_layers(name: str, graph: Graph, builder: Builder) -> None:
    """GraphML has one direction for all edges, and no empty layers; the mark supplies both."""
    try:
        layers = {
            clean_name(layer): bool(directed)
            for layer, directed in json.loads(graph.attributes[MARK])
        }
    except (ValueError, TypeError, KeyError, RecursionError):
        raise InputError(
            f"The list of layers in {phrases.quote(name)} is damaged. Export it again."
        ) from None
    for layer, directed in layers.items():
        builder.declare_layer(layer, directed=directed)
    graph.edges = [(u, v, False, attributes) for u, v, _, attributes in graph.edges]
