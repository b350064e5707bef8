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

from multirank_core._support import limits
from multirank_core.readers.builder import Builder
from multirank_core.readers.files import File
from multirank_core.readers.formats.lines import bad_line, numbered_lines, weight_in
from multirank_core.readers.tables.shapes.lists import attributes_of
from multirank_core.readers.tables.table import Table

_HEADING = re.compile(
    rb"(?m)^#(TYPE|VERSION|LAYERS|ACTORS|VERTICES|EDGES|(ACTOR|EDGE) ATTRIBUTES)\b[ \w.]*$"
)
_SECTIONS = ("TYPE", "VERSION", "LAYERS", "ACTOR", "VERT", "NODE", "EDGE")
_SECTIONS_OF_EDGES = ("INTRALAYER", "INTERLAYER")


def is_mpx(file: File) -> bool:
    headings = len(_HEADING.findall(file.data[:20_000]))
    return file.suffix == ".mpx" or headings > (file.suffix in (".csv", ".tsv"))


def read_mpx(file: File, builder: Builder) -> None:
    section, multilayer = "EDGES", False
    attributes: dict[str | None, list[tuple[str, str]]] = defaultdict(list)
    rows, actors, present, about_actors = [], [], [], []
    unused: set[str] = set()
    couplings = crossing = 0
    for number, line in numbered_lines(file, ("--",)):
        if line.startswith("#") and "," not in line:
            heading = line[1:].strip().upper()
            if heading.startswith(_SECTIONS + _SECTIONS_OF_EDGES):
                section = heading.removeprefix("INTRALAYER ")
                multilayer &= section == heading  # these rows name their layer once
                multilayer |= heading.startswith("TYPE") and "MULTILAYER" in heading
            elif line.isupper():
                raise bad_line(file, number, line, "a known heading, such as #EDGES")
            continue
        try:
            cells = [cell.strip() for cell in next(csv.reader([line], skipinitialspace=True))]
        except csv.Error:
            raise bad_line(file, number, line, "cells separated by commas") from None
        if section == "TYPE":
            multilayer = line.lower() == "multilayer"
        elif section == "LAYERS":
            words = [cell.upper() for cell in cells[1:]]
            between = len(words) > 1 and words[0] not in ("DIRECTED", "UNDIRECTED")
            if not between or cells[0] == cells[1]:
                builder.declare_layer(cells[0], directed="DIRECTED" in words)
        elif section == "ACTOR ATTRIBUTES":
            about_actors.append(cells[0])
        elif section == "ACTORS":
            actors.append(cells)
            limits.check_listed_nodes(file.name, len(actors))
        elif section in ("VERTICES", "NODES"):
            present.append(cells[0])
        elif section in ("VERTEX ATTRIBUTES", "NODE ATTRIBUTES"):
            unused.add(cells[-2:][0])
        elif section == "EDGE ATTRIBUTES" and len(cells) > 1:
            if len(cells) < 4 or cells[0] == cells[1]:  # else it is for edges between layers
                owner = cells[0] if len(cells) > 2 else None
                attributes[owner].append((cells[-2].lower(), cells[-1].lower()))
        elif section == "INTERLAYER EDGES":
            crossing += 1
        elif section == "EDGES":
            if len(cells) < 3 + multilayer:
                expected = "actor,layer,actor,layer" if multilayer else "actor,actor,layer"
                raise bad_line(file, number, line, expected)
            if multilayer and cells[1] != cells[3]:
                couplings += cells[0] == cells[2]
                crossing += cells[0] != cells[2]
                continue
            source, target, layer, *values = [cells[0], *cells[2:]] if multilayer else cells
            declared = attributes[layer] + attributes[None]
            position = _weight_position(declared)
            unused.update(name for j, (name, _) in enumerate(declared) if j != position)
            weight = math.nan if position is None else weight_in(values, position)
            rows.append((source, target, layer, weight))
            limits.check("values", 4 * len(rows), limits.LOOSE_VALUES, "Save the edges as CSV.")
    # A layer with no weights at all has none missing.
    weighted = {layer for _, _, layer, weight in rows if not math.isnan(weight)}
    builder.add_rows([row for row in rows if row[2] in weighted])
    builder.add_rows([row for row in rows if row[2] not in weighted])
    builder.set_aside_interlayer(file.name, couplings, crossing, len(rows) + couplings + crossing)
    builder.add_nodes(present)
    table = Table.from_rows(file.name, "attribute", ["actor", *about_actors], actors)
    names = table.cells(0)
    builder.add_nodes(names, attributes_of(table, range(1, table.width), names, builder.report))
    builder.report.skip_columns(file.name, ((x, "not the weight") for x in sorted(unused)))
    builder.report.found(file.title, "a multinet file")


def _weight_position(attributes: list[tuple[str, str]]) -> int | None:
    numeric = [j for j, x in enumerate(attributes) if x[1] in ("numeric", "double", "integer")]
    named = [j for j in numeric if attributes[j][0] == "weight"] or numeric
    return named[0] if len(named) == 1 else None
