"""KONECT's files, which the Network Repository also passes on as .edges.

out.name            `% sym|asym|bip weights`, then node node [weight [time]], numbered from 1
ent.name.kind.what  one value for each node, in their order
"""

import re
from dataclasses import replace

import pyarrow.compute as pc

from multirank_core.errors import InputError
from multirank_core.readers.builder import Builder
from multirank_core.readers.files import File
from multirank_core.readers.formats.lines import numbered_lines
from multirank_core.readers.formats.tabular.delimited import read_delimited
from multirank_core.readers.tables.table import Table

_OPENING = re.compile(rb"%\s*(sym|asym|bip)[ \t]+(\w+)[ \t]*\n(?:% *\d+ +(\d+) +(\d+) *\n)?")


def is_konect(file: File) -> bool:
    return bool(_OPENING.match(file.data))


def read_konect(file: File, builder: Builder) -> list[Table]:
    opening = _OPENING.match(file.data)
    assert opening is not None
    kind, weights = opening[1].decode(), opening[2].decode()
    if weights == "dynamic":
        raise InputError(
            f"{file.quoted} is a history in which edges come and go. Export the "
            "network as it was at one time."
        )
    body = replace(file, data=file.data[opening.end() :])
    table = read_delimited(body, builder.options, builder.report).headless
    columns = table.columns
    if kind == "bip":  # each side counts from 1
        columns = [
            pc.binary_join_element_wise(side, pc.utf8_trim_whitespace(column), " ")
            for side, column in zip(("row", "column"), columns, strict=False)
        ] + columns[2:]
    elif opening[3] and len(opening[3]) < 12:
        builder.add_numbered_nodes(int(opening[3]))
    header = ["source", "target", "weight", "time", *[""] * table.width][: table.width]
    layer = file.name.removeprefix("out.") if file.name.startswith("out.") else file.stem
    table = replace(table, header=header, columns=columns, layer_name=layer, form="KONECT")
    return [replace(table, directed=kind == "asym")]


def is_entities(file: File) -> bool:
    return bool(re.fullmatch(r"ent\.[^.]+\.[^.]+\.[^.]+", file.name))


def read_entities(file: File, builder: Builder) -> list[Table]:
    title = file.name.rpartition(".")[2]
    rows = ([str(n), line] for n, (_, line) in enumerate(numbered_lines(file, ("%",)), 1))
    table = Table.from_rows(file.title, title, ["id", title], rows)
    edges = "out." + file.name.split(".")[1]
    return [replace(table, shape="nodes", form="KONECT", belongs_to=(edges,))]
