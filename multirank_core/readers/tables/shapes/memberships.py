"""What groups and routes share: rows that put a member in a group, as a stop is in a trip."""

import numpy as np
import pyarrow.compute as pc

from multirank_core._support.arrays import Ints
from multirank_core.readers.builder import Builder
from multirank_core.readers.cells import Coded
from multirank_core.readers.options import Options
from multirank_core.readers.tables.header import settle_header
from multirank_core.readers.tables.reading import Reading
from multirank_core.readers.tables.shapes.edge_list import node_names
from multirank_core.readers.tables.table import WIDEST, Table
from multirank_core.readers.tables.vocabulary import matches, question


def find_roles(table: Table, options: Options, words: dict[str, str]) -> dict[str, int]:
    """The user's columns, then those with a known title. `words` has each role's vocabulary."""
    asked = {role: getattr(options, role) for role in (*words, "time")}
    roles = {k: table.position(k, x) for k, x in asked.items() if x is not None and x is not False}
    for role in (role for role in words if asked[role] is None):
        titles = ["" if j in roles.values() else x for j, x in enumerate(table.titles[:WIDEST])]
        roles |= dict(zip([role], matches(titles, words[role]), strict=False))
    return roles


def as_stated(shape: str, table: Table, options: Options, words: dict[str, str]) -> Reading:
    """Without known titles, two columns are a group and a member; more are a group in each row."""
    known = options.header is None and matches(
        [*map(question, table.headed.titles)], words["member"]
    )
    table, doubts = settle_header(table.headed if known else table, options)
    roles = find_roles(table, options, words)
    free = [j for j in range(table.width) if j not in roles.values()]
    if "member" not in roles and len(free) == table.width == 2 and options.group is None:
        roles = {"group": 0, "member": 1}
    elif "member" not in roles:
        stems = [*map(question, table.titles)]
        roles["member"] = [*matches(stems, words["member"]), *matches(stems, "members"), *free, 0][
            0
        ]
    return Reading(shape, 7, table, roles, member_columns(table, roles), doubts=doubts)


def member_columns(table: Table, roles: dict[str, int]) -> tuple[int, ...]:
    """Where each row is a whole group, member1 goes on in member2 and member3."""
    stems, first = [*map(question, table.titles)], roles["member"]
    alike = (j for j in range(first, table.width) if stems[j] == stems[first])
    return () if {"group", "order"} & set(roles) else tuple(alike)


def listed_members(reading: Reading, builder: Builder) -> tuple[Ints, Coded]:
    """Each member's row and name, row by row. Where a row is a group, a cell may list several."""
    table, columns = reading.table, reading.layer_columns or (reading.roles["member"],)
    cells, rows = table.coded(*columns), np.tile(np.arange(len(table)), len(columns))
    marked = pc.any(pc.match_substring_regex(cells.values, "[;,|]")).as_py()
    if len(reading.layer_columns) == 1 and (marked or reading.shape == "groups"):
        lists = pc.split_pattern_regex(cells.text(), "[;,|]" if marked else r"\s+")
        cells, rows = Coded.of(pc.list_flatten(lists)), np.asarray(pc.list_parent_indices(lists))
    names, order = node_names(cells, builder).unified(), np.argsort(rows, kind="stable")
    order = order[~names.equal("")[order]]
    builder.report.count_aside(len(table) - len(np.unique(rows[order])), "rows that name nobody")
    builder.add_nodes(names.values)
    return rows[order], names.rows(order)
