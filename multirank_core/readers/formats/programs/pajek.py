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
from itertools import dropwhile, groupby

import pyarrow as pa

from multirank_core._support import limits, phrases
from multirank_core.readers.builder import Builder, distinct_labels
from multirank_core.readers.cells import is_number
from multirank_core.readers.files import File
from multirank_core.readers.formats.lines import (
    bad_line,
    numbered_lines,
    unescape,
    weight_in,
    words,
)
from multirank_core.readers.tables.shapes.lists import attributes_of
from multirank_core.readers.tables.table import Table

_HEADING = re.compile(r"\*(?P<section>\w+)\s*(?::\s*(?P<relation>\d+))?\s*(?P<name>.*)")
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
_MOST_ATTRIBUTES = 100

Link = tuple[int, int, str, float]  # the two nodes, the relation and the weight
Row = tuple[str, str, str, float, bool | None]  # the same for the builder, and whether it is an arc


def is_pajek(file: File) -> bool:
    """Return whether a line near the start is one of the headings."""
    return bool(_START.search(file.data[:20_000]))


def read_pajek(file: File, builder: Builder) -> list[Table]:
    """Add a network, or each network of a project as a layer. A partition is a list of nodes."""
    lines = numbered_lines(file, ("%", "#"))
    if file.suffix in (".clu", ".vec"):
        rows = ([line] for _, line in lines if not line.startswith("*"))
        table = Table.from_rows(file.title, file.stem, [file.stem], rows)
        return [replace(table, shape="nodes", form="a Pajek partition or vector")]
    is_project = len(re.findall(rb"(?im)^[ \t]*\*network\b", file.data)) > 1
    n_networks = 0

    def network_of(numbered_line: tuple[int, str]) -> int:
        nonlocal n_networks
        if is_project and numbered_line[1][:8].lower() == "*network":
            n_networks += 1
        return n_networks

    for number, own_lines in groupby(lines, network_of):
        builder.origin = f"{file.title} {number}"  # each network has ids of its own
        network = _Network(file, f"{file.stem} {number}" if is_project else "")
        first_part = len(builder.parts)
        builder.add_rows(network.rows(own_lines))
        # Labels may come after the rows that use their numbers.
        network.name_nodes(builder)
        network.name_layers(builder, first_part)
        network.account(builder)
    builder.report.found(file.title, "a Pajek or Infomap file")
    return []


class _Network:
    """Reads the lines of one network, section by section."""

    def __init__(self, file: File, name_in_project: str) -> None:
        self.file, self.is_in_project = file, bool(name_in_project)
        self.name = name_in_project or file.stem  # of the layer of edges with no relation
        self.n_nodes = 0
        self.n_row_nodes = 0  # of a two-mode network
        self.labels: dict[str, str] = {}
        self.relations: dict[str, str] = {}  # their names by number
        self.attributes: dict[str, dict[str, str]] = {}  # by title, and then by id
        self.sections: set[str] = set()
        self.skipped: set[str] = set()
        self.n_links = self.n_couplings = self.n_crossing = 0
        # The present section: its kind, its name, its relation, and the values read in it so far.
        self.section = self.section_name = ""
        self.relation = self.name
        self.n_values = 0

    def rows(self, lines: Iterator[tuple[int, str]]) -> Iterator[Row]:
        for number, line in lines:
            try:
                links = self._read(line)
            except (IndexError, ValueError, ZeroDivisionError):
                expected = f"a complete row of the section *{self.section or 'Vertices'}"
                raise bad_line(self.file, number, line, expected) from None
            self.n_links += len(links)
            are_arcs = self._has_arcs()
            for source, target, relation, weight in links:
                yield str(source), str(target), relation, weight, are_arcs

    def name_nodes(self, builder: Builder) -> None:
        """Give the nodes their labels and attributes, and add those that have no edge."""
        report = builder.report
        # Infomap's ids need not run from 1 to the number of nodes.
        has_free_ids = len(self.labels) >= self.n_nodes or "0" in self.labels
        # A label that is a number must not merge with the unlabelled node of that number.
        numbers = (label for label in self.labels.values() if label.isdecimal() and len(label) < 10)
        clashing = [
            (number, number)
            for number in numbers
            if not has_free_ids and number not in self.labels and 0 < int(number) <= self.n_nodes
        ]
        labels = distinct_labels([*self.labels.items(), *clashing], report)
        builder.relabel(labels, (builder.origin,))
        builder.add_nodes(labels.values())
        if has_free_ids:
            in_order = [labels[node] for node in sorted(labels, key=int)]
            builder.row_order = pa.array(in_order, pa.string())
        else:
            builder.add_numbered_nodes(self.n_nodes, labels)
        for title, values in self.attributes.items():
            names = [labels.get(node, node) for node in values]
            table = Table.from_rows(self.file.name, "", [title], zip(values.values()))
            builder.add_nodes(names, attributes_of(table, [0], names, report))

    def name_layers(self, builder: Builder, first_part: int) -> None:
        """Give the relations their names, in the builder's parts from `first_part` on."""
        names = distinct_labels(self.relations.items(), builder.report)
        for name in names.values():
            builder.declare_layer(name)
        for index, part in enumerate(builder.parts[first_part:], first_part):
            builder.parts[index] = replace(part, layers=part.layers.renamed(names))
        if self.sections & {*_PAIRS, *_LISTS, "matrix"} and not self.n_links and not names:
            builder.declare_layer(self.name)

    def account(self, builder: Builder) -> None:
        name, total = self.file.name, self.n_links + self.n_couplings + self.n_crossing
        builder.set_aside_interlayer(name, self.n_couplings, self.n_crossing, total)
        if self.skipped:
            builder.report.set_aside(f"in {phrases.quote(name)}: {', '.join(sorted(self.skipped))}")

    def _has_arcs(self) -> bool | None:
        if self.section in _LAYERED:
            return None  # Infomap's rows do not say
        if self.section == "matrix":
            return not self.n_row_nodes  # a two-mode matrix has no direction to give
        return self.section.startswith("arcs")

    def _read(self, line: str) -> list[Link]:
        cells = words(line)
        if heading := _HEADING.match(line):
            self._start_section(heading, cells)
        elif self.section in _VERTICES:
            self._read_vertex(cells)
        elif self.section in _LAYERED:
            return self._read_layered(cells)
        elif self.section in _PAIRS or self.section in _LISTS:
            return self._read_links(cells)
        elif self.section == "matrix":
            return self._read_matrix_cells(cells)
        elif self.section in ("partition", "vector"):
            self.n_values += 1
            self.attributes.setdefault(self.section_name, {})[str(self.n_values)] = line
        elif self.section:
            self.skipped.add(f"the section *{self.section}")
        return []

    def _start_section(self, heading: re.Match[str], cells: list[str]) -> None:
        section, name = heading["section"].lower(), unescape(heading["name"].strip('" '))
        if section in _VERTICES and self.section in _BY_NODE:
            return  # these sections of a project file repeat the heading
        self.section, self.n_values = section, 0
        self.section_name = name.removesuffix(".clu").removesuffix(".vec") or section
        self.sections.add(section)
        if section == "network" and self.is_in_project and name:
            self.name = name
        self.relation = self.name
        if heading["relation"]:
            self.relation = _plain_number(heading["relation"])
            self.relations[self.relation] = name or self.relations.get(self.relation, "")
        if section in _VERTICES and len(cells) > 1:
            self.n_nodes = int(cells[1])
            self.n_row_nodes = int(cells[2]) if cells[2:] and cells[2].isdecimal() else 0
            limits.check_size(self.n_nodes, 1)

    def _read_vertex(self, cells: list[str]) -> None:
        node = _plain_number(cells[0])
        self.labels[node] = unescape(cells[1]) if len(cells) > 1 else ""
        limits.check_listed_nodes(self.file.name, len(self.labels))
        if len(cells) > 2:
            self.skipped.add("where and how nodes are drawn")
        # After the position and the shape, networkx writes attributes as pairs of words.
        rest = list(dropwhile(lambda cell: is_number(cell) or cell in _SHAPES, cells[2:]))
        for title, value in zip(rest[::2], rest[1::2], strict=False):
            is_attribute = title not in _DRAWING and title.isidentifier()
            if is_attribute and len(self.attributes) < _MOST_ATTRIBUTES:
                self.attributes.setdefault(title, {})[node] = value

    def _read_links(self, cells: list[str]) -> list[Link]:
        relation = self.relation
        if cells[0].endswith(":"):
            relation, cells = _plain_number(cells[0][:-1]), cells[1:]
        source = int(cells[0])
        if self.section in _LISTS:  # a minus sign only asks for a dotted line
            return [(source, abs(int(target)), relation, math.nan) for target in cells[1:]]
        if "layer" in cells[2:-1]:  # as networkx writes an attribute
            relation = cells[cells.index("layer") + 1]
        return [(source, int(cells[1]), relation, weight_in(cells, 2))]

    def _read_matrix_cells(self, cells: list[str]) -> list[Link]:
        """Read on in the matrix, of which a long row may run over several lines."""
        width, start = self.n_nodes - self.n_row_nodes or len(cells), self.n_values
        self.n_values += len(cells)
        if self.n_nodes and self.n_values > width * (self.n_row_nodes or self.n_nodes):
            raise ValueError
        links = []
        for place, cell in enumerate(cells, start):
            if float(cell):
                row, column = divmod(place, width)
                target = self.n_row_nodes + column + 1
                links.append((row + 1, target, self.relation, weight_in([cell], 0)))
        return links

    def _read_layered(self, cells: list[str]) -> list[Link]:
        layer, node, third = map(int, cells[:3])
        if self.section == "intra":
            return [(node, third, str(layer), weight_in(cells, 3))]
        if self.section != "inter" and layer == third:
            return [(node, int(cells[3]), str(layer), weight_in(cells, 4))]
        if self.section == "inter" or node == int(cells[3]):
            self.n_couplings += 1
        else:
            self.n_crossing += 1
        return []


def _plain_number(text: str) -> str:
    """Return a whole number without leading zeros, or raise a ValueError."""
    return str(int(text))
