"""multinet's .mpx files: comma-separated rows under headings, with -- for comments.

    #LAYERS            name,DIRECTED or UNDIRECTED
    #ACTORS, #VERTICES actor,...
    #EDGE ATTRIBUTES   [layer,]name,type
    #EDGES             actor,actor,layer,attributes...

Under `#TYPE multilayer`, an edge is actor,layer,actor,layer. An edge's weight is its numeric
attribute called weight or, failing that, its only numeric one.
"""

import csv
import math
import re
from collections import defaultdict

from multirank_core.readers.builder import Builder
from multirank_core.readers.files import File
from multirank_core.readers.lines import bad_line, numbered_lines, weight_in

_HEADING = re.compile(
    rb"(?m)^#(TYPE|VERSION|LAYERS|ACTORS|VERTICES|EDGES|(ACTOR|EDGE) ATTRIBUTES)\b[ \w.]*$"
)
_SECTIONS = (
    "TYPE",
    "VERSION",
    "LAYERS",
    "ACTOR",
    "VERT",
    "NODE",
    "EDGE",
    "INTRALAYER",
    "INTERLAYER",
)


def is_mpx(file: File) -> bool:
    headings = len(_HEADING.findall(file.data[:20_000]))
    return file.suffix == ".mpx" or headings > (file.suffix in (".csv", ".tsv"))


def read_mpx(file: File, builder: Builder) -> None:
    section, multilayer = "EDGES", False
    attributes: dict[str | None, list[tuple[str, str]]] = defaultdict(list)
    rows = []
    couplings = crossing = 0
    for number, line in numbered_lines(file, ("--",)):
        if line.startswith("#") and "," not in line:
            heading = line[1:].strip().upper()
            if heading.startswith(_SECTIONS):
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
        elif section in ("ACTORS", "VERTICES", "NODES"):
            builder.nodes.append(cells[0])
        elif section == "EDGE ATTRIBUTES" and len(cells) > 1:
            attributes[cells[0] if len(cells) > 2 else None].append(
                (cells[-2].lower(), cells[-1].lower())
            )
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
            rows.append(
                (source, target, layer, _weight(attributes[layer] + attributes[None], values))
            )
    # A layer with no weights at all has none missing.
    weighted = {layer for _, _, layer, weight in rows if not math.isnan(weight)}
    builder.add_rows([row for row in rows if row[2] in weighted])
    builder.add_rows([row for row in rows if row[2] not in weighted])
    builder.set_aside_interlayer(file.name, couplings, crossing, len(rows) + couplings + crossing)
    builder.report.found("a multinet file")


def _weight(attributes: list[tuple[str, str]], values: list[str]) -> float:
    numeric = [
        j for j, (_, kind) in enumerate(attributes) if kind in ("numeric", "double", "integer")
    ]
    named = [j for j in numeric if attributes[j][0] == "weight"] or numeric
    return weight_in(values, named[0]) if len(named) == 1 else math.nan
