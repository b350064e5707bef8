"""Pajek and Infomap .net files, and Pajek's projects, partitions and vectors.

*Vertices n [rows]      id "label" ...; with `rows`, a two-mode network
*Edges, *Arcs           [relation:] node node [weight]; `*Arcs :2 "name"` starts a relation
*Edgeslist, *Arcslist   node neighbour neighbour ...
*Matrix                 n rows of n weights, or `rows` rows of the other nodes
*Multilayer             layer node layer node [weight]
*Intra, *Inter          layer node node [weight]; layer node layer [weight]
*Partition, *Vector     a value for each node, which becomes an attribute
"""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

import pyarrow as pa

from multirank_core._support import limits, phrases
from multirank_core.readers.builder import Builder, distinct_labels
from multirank_core.readers.cells import is_number
from multirank_core.readers.files import File
from multirank_core.readers.formats import lines as text_lines
from multirank_core.readers.formats.lines import bad_line, unescape, weight_in, words
from multirank_core.readers.tables.shapes.lists import attributes_of
from multirank_core.readers.tables.table import Table

_HEADING = re.compile(r"\*(\w+)\s*(?::\s*(\d+))?\s*(.*)")
_START = re.compile(
    rb"(?im)^[ \t]*\*(vertices|nodes|network|edges|arcs|multilayer|multiplex|intra)\b"
)
_VERTICES = ("vertices", "nodes")
_PAIRS = ("edges", "arcs", "links")
_LISTS = ("edgeslist", "arcslist")
_LAYERED = ("multilayer", "multiplex", "intra", "inter")
_BY_NODE = ("partition", "vector", "permutation", "cluster")
_SHAPES = {"ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"}
_DRAWING = {"ic", "bc", "bw", "lc", "la", "lr", "lphi", "fos", "font", "x_fact", "y_fact", "s_size"}

Row = tuple[str, str, str, float, bool | None]


def is_pajek(file: File) -> bool:
    return bool(_START.search(file.data[:20_000]))


def read_pajek(file: File, builder: Builder) -> list[Table]:
    """A project file holds several networks, each with its own ids. Each becomes a layer."""
    lines = text_lines.numbered_lines(file, ("%", "#"))
    if file.suffix in (".clu", ".vec"):
        rows = ([line] for _, line in lines if not line.startswith("*"))
        table = Table.from_rows(file.title, file.stem, [file.stem], rows)
        return [replace(table, shape="nodes", form="a Pajek partition or vector")]
    several = len(re.findall(rb"(?im)^[ \t]*\*network\b", file.data)) > 1
    count = 0

    def network(numbered_line: tuple[int, str]) -> int:
        nonlocal count
        count += several and numbered_line[1][:8].lower() == "*network"
        return count

    for number, own in groupby(lines, network):
        builder.origin = f"{file.title} {number}"  # the scope of this network's ids
        reader = _Reader(file, f"{file.stem} {number}" if several else "")
        first = len(builder.parts)
        builder.add_rows(reader.rows(own))
        _name(reader, first, builder)
    builder.report.found(file.title, "a Pajek or Infomap file")
    return []


def _name(reader: "_Reader", first_part: int, builder: Builder) -> None:
    """Labels may come after the rows that use their numbers."""
    report, name = builder.report, reader.file.name
    free_ids = len(reader.labels) >= reader.size or "0" in reader.labels  # as Infomap has
    numbers = (x for x in reader.labels.values() if not free_ids and x.isdecimal() and len(x) < 10)
    unlabelled = [x for x in numbers if x not in reader.labels and 0 < int(x) <= reader.size]
    labels = distinct_labels([*reader.labels.items(), *((x, x) for x in unlabelled)], report)
    builder.relabel(labels, (builder.origin,))
    builder.add_nodes(labels.values())
    if free_ids:
        builder.row_order = pa.array([labels[x] for x in sorted(labels, key=int)], pa.string())
    else:
        builder.add_numbered_nodes(reader.size, labels)
    relations = distinct_labels(reader.relations.items(), report)
    for relation in relations.values():
        builder.declare_layer(relation)
    for index, part in enumerate(builder.parts[first_part:], first_part):
        builder.parts[index] = replace(part, layers=part.layers.renamed(relations))
    if reader.sections & {*_PAIRS, *_LISTS, "matrix"} and not reader.count and not relations:
        builder.declare_layer(reader.default)
    for title, values in reader.columns.items():
        keys = [labels.get(key, key) for key in values]
        table = Table.from_rows(name, "", [title], ([value] for value in values.values()))
        builder.add_nodes(keys, attributes_of(table, [0], keys, report))
    total = reader.count + reader.couplings + reader.crossing
    builder.set_aside_interlayer(name, reader.couplings, reader.crossing, total)
    if reader.skipped:
        report.set_aside(f"in {phrases.quote(name)}: {', '.join(sorted(reader.skipped))}")


class _Reader:
    def __init__(self, file: File, numbered_title: str) -> None:
        self.file, self.in_project = file, bool(numbered_title)
        self.default = self.relation = numbered_title or file.stem
        self.section = self.column = ""
        self.size = self.first_mode = self.count = self.couplings = self.crossing = self.cell = 0
        self.labels: dict[str, str] = {}
        self.relations: dict[str, str] = {}
        self.columns: dict[str, dict[str, str]] = {}  # attributes, by title and then by id
        self.sections: set[str] = set()
        self.skipped: set[str] = set()

    def rows(self, lines: Iterator[tuple[int, str]]) -> Iterator[Row]:
        for number, line in lines:
            try:
                found = self._read(line)
            except (IndexError, ValueError, ZeroDivisionError):
                expected = f"a complete row of the section *{self.section or 'Vertices'}"
                raise bad_line(self.file, number, line, expected) from None
            # A two-mode matrix has no direction to give, and Infomap's rows do not say.
            square = self.section == "matrix" and not self.first_mode
            arc = None if self.section in _LAYERED else square or self.section.startswith("arcs")
            self.count += len(found)
            yield from ((_id(u), _id(v), relation, weight, arc) for u, v, relation, weight in found)

    def _read(self, line: str) -> list[tuple[int, int, str, float]]:
        cells = words(line)
        if heading := _HEADING.match(line):
            self._start(heading[1].lower(), heading[2], unescape(heading[3].strip('" ')), cells)
        elif self.section in _VERTICES:
            self._vertex(cells)
        elif self.section in _LAYERED:
            return self._layered(cells)
        elif self.section in _PAIRS + _LISTS:
            relation = _id(cells.pop(0)[:-1]) if cells[0].endswith(":") else self.relation
            if self.section in _LISTS:  # a minus sign only asks for a dotted line
                return [(int(cells[0]), abs(int(x)), relation, math.nan) for x in cells[1:]]
            if "layer" in cells[2:-1]:  # as networkx writes an attribute
                relation = cells[cells.index("layer") + 1]
            return [(int(cells[0]), int(cells[1]), relation, weight_in(cells, 2))]
        elif self.section == "matrix":
            return self._matrix_cells(cells)
        elif self.section in ("partition", "vector"):
            self.cell += 1
            self.columns.setdefault(self.column, {})[str(self.cell)] = line
        elif self.section:
            self.skipped.add(f"the section *{self.section}")
        return []

    def _start(self, section: str, relation: str | None, name: str, cells: list[str]) -> None:
        if section in _VERTICES and self.section in _BY_NODE:
            return  # these sections of a project file repeat the heading
        self.section, self.cell = section, 0
        self.column = name.removesuffix(".clu").removesuffix(".vec") or section
        self.sections.add(section)
        if section == "network" and self.in_project:
            self.default = name or self.default
        self.relation = _id(relation) if relation else self.default
        if relation:
            self.relations[self.relation] = name or self.relations.get(self.relation, "")
        if section in _VERTICES and len(cells) > 1:
            self.size = int(cells[1])
            self.first_mode = int(cells[2]) if cells[2:] and cells[2].isdecimal() else 0
            limits.check_size(self.size, 1)

    def _vertex(self, cells: list[str]) -> None:
        node = _id(cells[0])
        self.labels[node] = unescape(cells[1]) if len(cells) > 1 else ""
        limits.check_listed_nodes(self.file.name, len(self.labels))
        if rest := cells[2:]:
            self.skipped.add("where and how nodes are drawn")
        while rest and (is_number(rest[0]) or rest[0] in _SHAPES):
            rest = rest[1:]
        for title, value in zip(rest[::2], rest[1::2], strict=False):  # as networkx writes them
            if title not in _DRAWING and title.isidentifier() and len(self.columns) < 100:
                self.columns.setdefault(title, {})[node] = value

    def _matrix_cells(self, cells: list[str]) -> list[tuple[int, int, str, float]]:
        """A long row may go on over several lines."""
        width, start = self.size - self.first_mode or len(cells), self.cell
        self.cell += len(cells)
        if self.size and self.cell > width * (self.first_mode or self.size):
            raise ValueError
        return [
            (k // width + 1, k % width + 1 + self.first_mode, self.relation, weight_in([cell], 0))
            for k, cell in enumerate(cells, start)
            if float(cell)
        ]

    def _layered(self, cells: list[str]) -> list[tuple[int, int, str, float]]:
        layer, node, third = map(int, cells[:3])
        if self.section == "intra":
            return [(node, third, str(layer), weight_in(cells, 3))]
        if self.section != "inter" and layer == third:
            return [(node, int(cells[3]), str(layer), weight_in(cells, 4))]
        coupling = self.section == "inter" or node == int(cells[3])
        self.couplings += coupling
        self.crossing += not coupling
        return []


def _id(number: str | int) -> str:
    return str(int(number))
