"""KONECT's files, which the Network Repository also passes on as .edges.

out.name            `% sym|asym|bip weights`, then node node [weight [time]], numbered from 1
ent.name.kind.what  one value for each node, in their order
"""

import re
from dataclasses import replace

import pyarrow.compute as pc

from multirank_core.errors import ReadingError
from multirank_core.readers.builder import Builder
from multirank_core.readers.files import File
from multirank_core.readers.formats.lines import numbered_lines
from multirank_core.readers.formats.tabular.delimited import read_delimited
from multirank_core.readers.tables.table import Table

_OPENING = re.compile(
    rb"%\s*(?P<kind>sym|asym|bip)[ \t]+(?P<weights>\w+)[ \t]*\n"
    rb"(?:% *\d+ +(?P<n_nodes>\d+) +\d+ *\n)?"
)


def is_konect(file: File) -> bool:
    """Return whether the first line gives KONECT's kind of network and of weights."""
    return bool(_OPENING.match(file.data))


def read_konect(file: File, builder: Builder) -> list[Table]:
    """Return the edges as a table with the usual header."""
    opening = _OPENING.match(file.data)
    assert opening is not None
    if opening["weights"] == b"dynamic":
        raise ReadingError(
            f"{file.quoted} is a history in which edges come and go.",
            "Export the network as it was at one time.",
        )
    body = replace(file, data=file.data[opening.end() :])
    table = read_delimited(body, builder.options, builder.report).headless
    columns = list(table.columns)
    if opening["kind"] == b"bip":  # each side counts from 1
        for position, side in zip(table.positions(2), ("row", "column"), strict=False):
            ids = pc.utf8_trim_whitespace(columns[position])
            columns[position] = pc.binary_join_element_wise(side, ids, " ")
    elif opening["n_nodes"] and len(opening["n_nodes"]) < 12:
        builder.add_numbered_nodes(int(opening["n_nodes"]))
    header = ["source", "target", "weight", "time", *[""] * table.width][: table.width]
    layer = file.name.removeprefix("out.") if file.name.startswith("out.") else file.stem
    table = table.with_columns(header, columns)
    return [replace(table, layer_name=layer, form="KONECT", directed=opening["kind"] == b"asym")]


def is_entities(file: File) -> bool:
    """Return whether a file is called like KONECT's values for the nodes."""
    return bool(re.fullmatch(r"ent\.[^.]+\.[^.]+\.[^.]+", file.name))


def read_entities(file: File, _: Builder) -> list[Table]:
    """Return the values as a list of the nodes of the network that the file is named after."""
    network, title = file.name.split(".")[1], file.name.split(".")[-1]
    values = (line for _, line in numbered_lines(file, ("%",)))
    rows = ([str(node), value] for node, value in enumerate(values, 1))
    table = Table.from_rows(file.title, title, ["id", title], rows)
    return [replace(table, shape="nodes", form="KONECT", belongs_to=(f"out.{network}",))]
