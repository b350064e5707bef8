"""What groups and routes share: rows that put a member in a group, as a stop is in a trip."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow.compute as pc

from multirank_core._support.arrays import Ints
from multirank_core.readers.builder import Builder
from multirank_core.readers.cells import Coded
from multirank_core.readers.options import Options
from multirank_core.readers.tables.edge_list import node_names
from multirank_core.readers.tables.ends import Roles
from multirank_core.readers.tables.reading import Reading
from multirank_core.readers.tables.table import WIDEST, Table
from multirank_core.readers.tables.vocabulary import matches, question


def find_roles(table: Table, options: Options, words: dict[str, str]) -> Roles:
    """The user's columns, then those with a known title. `words` has each role's vocabulary."""
    asked = {role: getattr(options, role) for role in words}
    roles = {k: table.position(k, x) for k, x in asked.items() if x is not None and x is not False}
    for role in (role for role in words if asked[role] is None and words[role]):
        titles = ["" if j in roles.values() else x for j, x in enumerate(table.titles[:WIDEST])]
        if found := matches(titles, words[role]):
            roles[role] = found[0]
    return roles


def member_columns(table: Table, member: int) -> tuple[int, ...]:
    """member1 goes on in member2 and member3."""
    stems = [*map(question, table.titles)]
    return tuple(j for j in range(member, table.width) if stems[j] == stems[member])


def listed_members(reading: Reading, builder: Builder) -> tuple[Ints, Coded]:
    """Each member's row and name, row by row. A cell may list several."""
    table, columns = reading.table, reading.layer_columns or (reading.roles["member"],)
    cells = table.coded(*columns)
    rows = np.tile(np.arange(len(table)), len(columns))
    if "group" not in reading.roles and "order" not in reading.roles:
        commas = pc.any(pc.match_substring_regex(cells.values, "[;,|]")).as_py()
        if commas or (reading.shape == "groups" and len(columns) == 1):
            lists = pc.split_pattern_regex(cells.text(), "[;,|]" if commas else r"\s+")
            rows = rows[np.asarray(pc.list_parent_indices(lists))]
            cells = Coded.of(pc.list_flatten(lists))
    names = node_names(cells, builder)
    names = Coded.of(names.text())  # with one code for each name
    order = np.argsort(rows, kind="stable")
    order = order[~names.equal("")[order]]
    empty = len(table) - len(np.unique(rows[order]))
    builder.report.count_aside(empty, "rows that name nobody")
    return rows[order], replace(names.rows(order), distinct=False)


def numbered_by(*keys: Ints) -> Ints:
    """One number from 0 for each combination of the keys."""
    frame = pd.DataFrame(dict(enumerate(keys)))
    return np.array(frame.groupby(list(frame), dropna=False).ngroup())


def codes(table: Table, position: int) -> Ints:
    """Equal for cells that are equal once trimmed."""
    return Coded.of(table.coded(position).text()).codes
