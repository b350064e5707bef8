"""Pajek and Infomap .net files.

*Vertices n             id "label" ...
*Edges, *Arcs           [relation:] node node [weight]; `*Arcs :2 "name"` starts a relation
*Edgeslist, *Arcslist   node neighbour neighbour ...
*Matrix                 n rows of n weights
*Multilayer             layer node layer node [weight]
*Intra, *Inter          layer node node [weight]; layer node layer [weight]
"""

import math
import re

from multirank_core._support import limits
from multirank_core.readers.builder import Builder, distinct_labels
from multirank_core.readers.files import File
from multirank_core.readers.lines import bad_line, numbered_lines, weight_in

_CELL = re.compile(r'"([^"]*)"|(\S+)')
_HEADING = re.compile(r"\*(\w+)\s*(?::\s*(\d+)\s*(.*))?")
_START = re.compile(
    rb"(?im)^[ \t]*\*(vertices|nodes|network|edges|arcs|multilayer|multiplex|intra)\b"
)
_PAIRS = ("edges", "arcs", "links")
_LISTS = ("edgeslist", "arcslist")
_LAYERED = ("multilayer", "multiplex", "intra", "inter")


def is_pajek(file: File) -> bool:
    return bool(_START.search(file.data[:20_000]))


def read_pajek(file: File, builder: Builder) -> None:
    """A project file holds several networks, each with its own ids. Each becomes a layer."""
    networks: list[list[tuple[int, str]]] = [[]]
    for number, line in numbered_lines(file, ("%", "#")):
        if line[:8].lower() == "*network" and networks[-1]:
            networks.append([])
        networks[-1].append((number, line))
    for count, lines in enumerate(networks, 1):
        title = lines[0][1][8:].strip('" ') if lines and len(networks) > 1 else file.stem
        _read_network(file, lines, title or f"{file.stem} {count}", builder)


def _read_network(file: File, lines: list[tuple[int, str]], title: str, builder: Builder) -> None:
    reader = _Reader(title)
    for number, line in lines:
        try:
            reader.read(line)
        except (IndexError, ValueError):
            expected = f"a complete row of the section *{reader.section or 'Vertices'}"
            raise bad_line(file, number, line, expected) from None
    ids = {str(number): "" for number in range(1, reader.size + 1)}
    if len(reader.labels) >= reader.size or "0" in reader.labels:  # Infomap's ids are free
        ids = {}
    labels = distinct_labels((ids | reader.labels).items(), builder.report)
    names = distinct_labels(reader.relations.items(), builder.report)
    builder.nodes += labels.values()
    for key, name in names.items():
        builder.declare_layer(name, directed=key in reader.directed)
    builder.directed.update(names.get(key, key) for key in reader.directed)
    rows = []
    for (u, v, key, weight), is_edge in zip(reader.rows, reader.is_edge, strict=True):
        source, target, layer = labels.get(u, u), labels.get(v, v), names.get(key, key)
        rows.append((source, target, layer, weight))
        if is_edge and key in reader.directed:  # among arcs, an edge stands for both directions
            rows.append((target, source, layer, weight))
    builder.add_rows(rows)
    total = len(reader.rows) + reader.couplings + reader.crossing
    builder.set_aside_interlayer(file.name, reader.couplings, reader.crossing, total)
    if reader.skipped:
        builder.report.note(
            f"Skipped sections that hold no edges: {', '.join(sorted(reader.skipped))}."
        )
    builder.report.found("a Pajek or Infomap file")


class _Reader:
    def __init__(self, title: str) -> None:
        self.default = self.relation = title
        self.section = ""
        self.size = self.couplings = self.crossing = self.matrix_row = 0
        self.labels: dict[str, str] = {}
        self.relations: dict[str, str] = {}
        self.directed: set[str] = set()
        self.skipped: set[str] = set()
        self.rows: list[tuple[str, str, str, float]] = []
        self.is_edge: list[bool] = []

    def read(self, line: str) -> None:
        cells = [quoted.strip() or bare for quoted, bare in _CELL.findall(line)]
        if heading := _HEADING.match(line):
            self._start(heading[1].lower(), heading[2], heading[3], cells)
        elif self.section in ("vertices", "nodes"):
            self.labels[_id(cells[0])] = cells[1] if len(cells) > 1 else ""
        elif self.section in _LAYERED:
            self._layered(cells)
        elif self.section in _PAIRS + _LISTS:
            relation = _id(cells.pop(0)[:-1]) if cells[0].endswith(":") else self.relation
            if self.section in _PAIRS:
                if "layer" in cells[2:-1]:  # as networkx writes an attribute
                    relation = cells[cells.index("layer") + 1]
                self._add(cells[0], cells[1], relation, weight_in(cells, 2))
            for other in cells[1:] if self.section in _LISTS else ():
                self._add(cells[0], other, relation, math.nan)
        elif self.section == "matrix":
            self.matrix_row += 1
            for column, cell in enumerate(cells):
                if float(cell):
                    self._add(
                        str(self.matrix_row),
                        str(column + 1),
                        self.relation,
                        weight_in(cells, column),
                    )
        elif self.section:
            self.skipped.add(f"*{self.section}")

    def _start(
        self, section: str, relation: str | None, name: str | None, cells: list[str]
    ) -> None:
        if section in ("vertices", "nodes") and self.section in (
            "partition",
            "vector",
            "permutation",
        ):
            return  # these sections of a project file repeat the heading
        self.section, self.matrix_row = section, 0
        self.relation = _id(relation) if relation else self.default
        if relation:
            self.relations[self.relation] = (name or "").strip('" ') or self.relations.get(
                self.relation, ""
            )
        if section in ("vertices", "nodes") and len(cells) > 1:
            self.size = int(cells[1])
            limits.check_size(self.size, 1)

    def _layered(self, cells: list[str]) -> None:
        layer, node, third = map(_id, cells[:3])
        if self.section == "inter":
            self.couplings += 1
        elif self.section == "intra":
            self._add(node, third, layer, weight_in(cells, 3))
        elif layer == third:
            self._add(node, cells[3], layer, weight_in(cells, 4))
        elif node == _id(cells[3]):
            self.couplings += 1
        else:
            self.crossing += 1

    def _add(self, source: str, target: str, relation: str, weight: float) -> None:
        arc = self.section in ("arcs", "arcslist", "matrix")
        if arc:
            self.directed.add(relation)
        self.rows.append((_id(source), _id(target), relation, weight))
        self.is_edge.append(not arc)


def _id(text: str) -> str:
    return str(int(text))
