"""multinet's .mpx files: comma-separated rows under headings, with -- for comments.

    #LAYERS            name,DIRECTED or UNDIRECTED
    #ACTOR ATTRIBUTES  name,type
    #ACTORS            actor,attributes...
    #VERTICES          actor,layer,...
    #EDGE ATTRIBUTES   [layer,[layer,]]name,type
    #EDGES             actor,actor,layer,attributes...

Under `#TYPE multilayer`, an edge is actor,layer,actor,layer. An edge's weight is its numeric
attribute called weight or, failing that, its only numeric one.
"""

import csv
import math
import re
from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple

from multirank_core._support import limits
from multirank_core.readers.builder import Builder
from multirank_core.readers.files import File
from multirank_core.readers.formats.lines import bad_line, numbered_lines, weight_in
from multirank_core.readers.tables.shapes.lists import attributes_of
from multirank_core.readers.tables.table import Table

_HEADING = re.compile(
    rb"(?m)^#(TYPE|VERSION|LAYERS|ACTORS|VERTICES|EDGES|(ACTOR|EDGE) ATTRIBUTES)\b[ \w.]*$"
)
_SECTION = re.compile("TYPE|VERSION|LAYERS|ACTOR|VERT|NODE|EDGE|INTRALAYER|INTERLAYER")


class _Attribute(NamedTuple):
    name: str
    kind: str


def is_mpx(file: File) -> bool:
    """Return whether a file has the ending or the headings. In a table, one may be a comment."""
    least = 2 if file.suffix in (".csv", ".tsv") else 1
    return file.suffix == ".mpx" or len(_HEADING.findall(file.data[:20_000])) >= least


def read_mpx(file: File, builder: Builder) -> None:
    """Add the file's layers, actors and edges."""
    reader = _Reader(file, builder)
    for number, line in numbered_lines(file, ("--",)):
        reader.read_line(number, line)
    reader.finish()
    builder.report.found(file.title, "a multinet file")


class _Reader:
    """Keeps track of the section, and collects its rows."""

    def __init__(self, file: File, builder: Builder) -> None:
        self.file, self.builder = file, builder
        self.section, self.is_multilayer = "EDGES", False
        self.edges: list[tuple[str, str, str, float]] = []
        # The attributes of edges by layer. Those under None are for all layers.
        self.edge_attributes: dict[str | None, list[_Attribute]] = defaultdict(list)
        self.actors: list[list[str]] = []
        self.actor_attributes: list[str] = []
        self.vertices: list[str] = []
        self.unused: set[str] = set()  # attributes
        self.n_couplings = self.n_crossing = 0
        self.row_readers: dict[str, Callable[[list[str]], None]] = {
            "TYPE": self._read_type,
            "LAYERS": self._read_layer,
            "ACTOR ATTRIBUTES": lambda cells: self.actor_attributes.append(cells[0]),
            "ACTORS": self._read_actor,
            "VERTICES": lambda cells: self.vertices.append(cells[0]),
            "VERTEX ATTRIBUTES": lambda cells: self.unused.add(cells[-2:][0]),
            "EDGE ATTRIBUTES": self._read_edge_attribute,
            "EDGES": self._read_edge,
            "INTERLAYER EDGES": self._read_interlayer_edge,
        }
        self.row_readers["NODES"] = self.row_readers["VERTICES"]
        self.row_readers["NODE ATTRIBUTES"] = self.row_readers["VERTEX ATTRIBUTES"]

    def read_line(self, number: int, line: str) -> None:
        if line.startswith("#") and "," not in line:
            heading = line[1:].strip().upper()
            if _SECTION.match(heading):
                self._start_section(heading)
            elif line.isupper():  # any other is a comment
                raise bad_line(self.file, number, line, "a known heading, such as #EDGES")
            return
        try:
            cells = [cell.strip() for cell in next(csv.reader([line], skipinitialspace=True))]
        except csv.Error:
            raise bad_line(self.file, number, line, "cells separated by commas") from None
        expected = "actor,layer,actor,layer" if self.is_multilayer else "actor,actor,layer"
        if self.section == "EDGES" and len(cells) <= expected.count(","):
            raise bad_line(self.file, number, line, expected)
        if read_row := self.row_readers.get(self.section):
            read_row(cells)

    def finish(self) -> None:
        builder, name = self.builder, self.file.name
        # A layer with no weights at all has none missing.
        weighted = {layer for _, _, layer, weight in self.edges if not math.isnan(weight)}
        builder.add_rows([edge for edge in self.edges if edge[2] in weighted])
        builder.add_rows([edge for edge in self.edges if edge[2] not in weighted])
        total = len(self.edges) + self.n_couplings + self.n_crossing
        builder.set_aside_interlayer(name, self.n_couplings, self.n_crossing, total)
        builder.add_nodes(self.vertices)
        table = Table.from_rows(name, "attribute", ["actor", *self.actor_attributes], self.actors)
        names = table.cells(0)
        builder.add_nodes(names, attributes_of(table, range(1, table.width), names, builder.report))
        unused = ((title, "not the weight") for title in sorted(self.unused))
        builder.report.skip_columns(name, unused)

    def _start_section(self, heading: str) -> None:
        self.section = heading.removeprefix("INTRALAYER ")
        if self.section != heading:  # these rows name their layer once
            self.is_multilayer = False
        if heading.startswith("TYPE") and "MULTILAYER" in heading:
            self.is_multilayer = True

    def _read_type(self, cells: list[str]) -> None:
        self.is_multilayer = [cell.lower() for cell in cells] == ["multilayer"]

    def _read_layer(self, cells: list[str]) -> None:
        words = [cell.upper() for cell in cells[1:]]
        is_of_two_layers = len(words) > 1 and words[0] not in ("DIRECTED", "UNDIRECTED")
        if not is_of_two_layers or cells[0] == cells[1]:
            self.builder.declare_layer(cells[0], directed="DIRECTED" in words)

    def _read_actor(self, cells: list[str]) -> None:
        self.actors.append(cells)
        limits.check_listed_nodes(self.file.name, len(self.actors))

    def _read_edge_attribute(self, cells: list[str]) -> None:
        is_between_layers = len(cells) >= 4 and cells[0] != cells[1]
        if len(cells) > 1 and not is_between_layers:
            layer = cells[0] if len(cells) > 2 else None
            self.edge_attributes[layer].append(_Attribute(cells[-2].lower(), cells[-1].lower()))

    def _read_interlayer_edge(self, _: list[str]) -> None:
        self.n_crossing += 1

    def _read_edge(self, cells: list[str]) -> None:
        if self.is_multilayer:
            source, source_layer, target, layer, *values = cells
        else:
            source, target, layer, *values = cells
            source_layer = layer
        if source_layer != layer and source == target:
            self.n_couplings += 1
        elif source_layer != layer:
            self.n_crossing += 1
        else:
            self.edges.append((source, target, layer, self._weight(layer, values)))
            remedy = "Save the edges as CSV."
            limits.check("values", 4 * len(self.edges), limits.LOOSE_VALUES, remedy)

    def _weight(self, layer: str, values: list[str]) -> float:
        declared = self.edge_attributes[layer] + self.edge_attributes[None]
        numeric = [own for own in declared if own.kind in ("numeric", "double", "integer")]
        fitting = [own for own in numeric if own.name == "weight"] or numeric
        weight = fitting[0] if len(fitting) == 1 else None
        self.unused.update(own.name for own in declared if own is not weight)
        return math.nan if weight is None else weight_in(values, declared.index(weight))
