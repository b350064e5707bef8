"""TNTP road networks: lines of <METADATA>, a header after a ~, and a one-way link in each row.

A row has the link's two nodes, its capacity, length, free-flow time, B, power, speed limit, toll
and type. Nodes that are numbered below <FIRST THRU NODE> are zones, where trips start and end but
through which no traffic passes.
"""

import re
from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow.compute as pc

from multirank_core._support import phrases
from multirank_core.readers.builder import Builder
from multirank_core.readers.files import File
from multirank_core.readers.formats.lines import bad_line, numbered_lines
from multirank_core.readers.tables.table import Table
from multirank_core.readers.tables.vocabulary import plain
from multirank_core.readers.text import ForeignFileError

_STANDARD = "source target capacity length free_flow_time b power speed toll link_type"
_CONNECTORS = "zone connectors"


def is_tntp(file: File) -> bool:
    """Return whether a file has TNTP's metadata, or is called a TNTP file of flows."""
    is_flows = file.name.lower().endswith(("_flow.tntp", ".flow.tntp"))
    return is_flows or file.starts(rb"(?s)\s*[<~].*<END OF METADATA>", 20_000)


def read_tntp(file: File, builder: Builder) -> list[Table] | None:
    """Return the links as a table in which every row is a road, with a layer for each type."""
    opening = file.data[:20_000].decode(errors="replace")
    metadata = {
        name: int(value) for name, value in re.findall(r"<([A-Z ]+)>\s*(\d{1,12})", opening)
    }
    if "NUMBER OF LINKS" not in metadata or "flow." in file.name.lower():
        reason = "it holds trips or flows, and no roads"
        raise ForeignFileError(file.name, reason, "Give the _net file.")

    rows = []
    for number, line in numbered_lines(file, ("<", "~")):
        cells = line.replace(";", " ").split()
        if cells and not (len(cells) > 1 and all(map(_is_node, cells[:2]))):
            raise bad_line(file, number, line, "a link, which starts with two node numbers")
        if cells:
            rows.append(cells)
    table = Table.from_rows(file.title, file.stem, ["source", "target"], rows)
    header = _header(opening, table.width)
    if len(table) != metadata["NUMBER OF LINKS"]:
        declared = phrases.counted(metadata["NUMBER OF LINKS"], "link")
        builder.report.note(f"{file.quoted} declares {declared}, but has {len(table):,}.")

    types = [
        position for position, title in enumerate(header) if plain(title) in ("linktype", "type")
    ]
    table = replace(table, header=header, form="TNTP", directed=True, nodes=pd.DataFrame())
    table = replace(
        table, fixed={"layer": next(iter(types), False), "weight": False, "time": False}
    )
    return [_with_connectors(table, metadata.get("FIRST THRU NODE", 1), builder)]


def _is_node(cell: str) -> bool:
    return bool(re.fullmatch(r"\d{1,15}", cell, re.ASCII))


def _header(opening: str, width: int) -> list[str]:
    """Return the file's own titles if it has one for each column, and else the standard ones."""
    for line in reversed(re.findall(r"(?m)^\s*~(.*)", opening)):
        titles = re.split(r"\s*\t\s*" if "\t" in line else r"\s+", line.strip(" \t;"))
        if len(titles) == width:
            return ["source", "target", *titles[2:]]
    return [*_STANDARD.split(), *[""] * width][:width]


def _with_connectors(table: Table, first_through: int, builder: Builder) -> Table:
    """Put the links to and from zones in a layer of their own, so that no road runs through one."""
    sources, targets = table.numbers(0), table.numbers(1)
    is_connector = np.minimum(sources, targets) < first_through
    if first_through <= 1 or not is_connector.any():
        return table
    layer = table.fixed["layer"]
    roads = table.layer_name if layer is False else table.columns[layer]
    layers = pc.if_else(is_connector, _CONNECTORS, roads)
    ids = np.unique([sources, targets]).astype(int)
    kinds = np.where(ids < first_through, "zone", "junction")
    builder.report.note(
        f"The first through node is {first_through}. No traffic passes through the zones below "
        f"it, so their {int(is_connector.sum()):,} links form the layer '{_CONNECTORS}'."
    )
    table = table.with_columns([*table.titles, "layer"], [*table.columns, layers])
    nodes = pd.DataFrame({"kind": kinds}, index=ids.astype(str).tolist())
    return replace(table, nodes=nodes, fixed=table.fixed | {"layer": table.width - 1})
