"""Who was seen with whom: a list of sightings, or a group-by-individual matrix of 0 and 1."""

from dataclasses import replace

import numpy as np
import pyarrow.compute as pc

from multirank_core._support.arrays import Ints
from multirank_core.multiplex import association
from multirank_core.multiplex.association import numbered_by
from multirank_core.readers.builder import Builder, Edges, Times
from multirank_core.readers.cells import Coded
from multirank_core.readers.options import ASSOCIATIONS
from multirank_core.readers.tables.guessing import memberships
from multirank_core.readers.tables.reading import Reading
from multirank_core.readers.tables.shapes import other_columns
from multirank_core.readers.tables.shapes.group_keys import tell_groups_apart
from multirank_core.readers.tables.shapes.lists import attributes_of
from multirank_core.readers.tables.shapes.names import node_names
from multirank_core.readers.tables.table import Table
from multirank_core.readers.tables.vocabulary import beside_the_point


def read_groups(reading: Reading, builder: Builder) -> None:
    """Join every two members of a group. The arrays here have an entry for each sighting."""
    source = builder.report.sources[reading.table.name]
    is_matrix = "groups_in" in reading.keywords
    if is_matrix:
        reading, rows, members = _ticked(reading, builder)
    else:
        rows, members = listed_members(reading, builder)
    table, shown = reading.table, dict(source.columns)
    timing = other_columns.times_of(reading, np.ones(len(table), bool), builder)
    layers = other_columns.layers_of(reading, None, builder).unified().rows(rows)

    groups = rows  # unless a column says otherwise, each row is a group
    if "group" in reading.roles and "member" in reading.roles:
        groups = tell_groups_apart(reading, rows, members.codes, layers.codes, timing, builder)
        _describe_members(table, rows, members, builder)
    if is_matrix and "group" in reading.roles:  # the groups are the titles, and no column
        source.columns = shown
    else:
        other_columns.set_aside_unused(table, builder)

    times = None
    if timing.times:
        times = Times(association.earliest(groups, timing.times.values[rows]), timing.times.dated)
    _add_meetings(table, groups, members, layers, times, builder)


def listed_members(reading: Reading, builder: Builder) -> tuple[Ints, Coded]:
    """Return each member's row and name. Where a row is a group, a cell may list several."""
    table, columns = reading.table, reading.layer_columns or (reading.roles["member"],)
    cells, rows = table.coded(*columns), np.tile(np.arange(len(table)), len(columns))
    has_marks = pc.any(pc.match_substring_regex(cells.values, "[;,|]")).as_py()
    if len(reading.layer_columns) == 1 and (has_marks or reading.shape == "groups"):
        lists = pc.split_pattern_regex(cells.text(), "[;,|]" if has_marks else r"\s+")
        cells, rows = Coded.of(pc.list_flatten(lists)), np.asarray(pc.list_parent_indices(lists))
    names = node_names(table, columns, cells, builder).unified()
    order = np.argsort(rows, kind="stable")
    order = order[~names.equal("")[order]]
    builder.report.count_aside(len(table) - len(np.unique(rows[order])), "rows that name nobody")
    builder.add_nodes(names.values)
    return rows[order], names.rows(order)


def _ticked(reading: Reading, builder: Builder) -> tuple[Reading, Ints, Coded]:
    """Return a matrix as a table with a row for each group, and each tick's row and member."""
    table, source = reading.table, builder.report.sources[reading.table.name]
    if "totals" in map(beside_the_point, table.row(len(table) - 1)):
        table = replace(table, columns=[column[:-1] for column in table.columns])
        builder.report.set_aside(f"the totals under {table.quoted}")
    margin = memberships.margin(table)
    cells = [position for position in range(table.width) if position not in margin]
    source.columns["cell"] = tuple(cells)
    names = [table.titles[position] if table.header else str(position + 1) for position in cells]
    ticks = np.column_stack([np.nan_to_num(table.numbers(position)) != 0 for position in cells])

    if reading.keywords["groups_in"] == "rows":
        found = memberships.find_roles(table, table.options(builder.options), {"layer": "layer"})
        roles = {role: position for role, position in found.items() if position in margin}
        source.columns |= {role: (position,) for role, position in roles.items()}
        reading = replace(reading, table=table, roles=roles, layer_columns=tuple(cells))
        builder.add_nodes(names)
    else:  # the titles become a column, since they may be dates
        titles = Table.from_rows(table.name, table.layer_name, ["group"], zip(names))
        numbers = [str(row + 1) for row in range(len(table))]
        names = table.cells(margin[0]) if margin else numbers
        builder.add_nodes(names, attributes_of(table, margin[1:], names, builder.report))
        reading, ticks = replace(reading, table=titles, roles={"group": 0}), ticks.T
    rows, members = np.nonzero(ticks)
    return reading, rows, Coded.of(names).unified().rows(members)


def _describe_members(table: Table, rows: Ints, members: Coded, builder: Builder) -> None:
    """Make attributes of the columns, such as sex, in which a member always has the same value."""
    source = builder.report.sources[table.name]
    used = {position for positions in source.columns.values() for position in positions}
    steady = [
        position
        for position in table.positions()
        if position not in used
        and len(table.sample(position).distinct) > 1
        and not table.sample(position).times
        and association.is_steady(table.coded(position).codes[rows], members.codes)
    ]
    source.columns["attribute"] = tuple(steady)
    firsts = np.unique(members.codes, return_index=True)[1]
    names = members.rows(firsts).text().to_pylist()
    described = attributes_of(table.with_rows(rows[firsts]), steady, names, builder.report)
    builder.add_nodes(names, described)


def _add_meetings(
    table: Table, groups: Ints, members: Coded, layers: Coded, times: Times | None, builder: Builder
) -> None:
    once = np.unique(numbered_by(groups, members.codes), return_index=True)[1]
    first, second = (once[rows] for rows in association.meetings(groups[once]))
    weighting = table.options(builder.options).association or "count"
    builder.report.note(f"Those seen together are joined, weighted by {ASSOCIATIONS[weighting]}.")

    def edges(sources: Ints, targets: Ints) -> Edges:
        ends = members.rows(np.concatenate([sources, targets]))
        when = times and times.rows(sources)
        return Edges(ends, layers.rows(sources), np.ones(len(sources)), times=when, derived=True)

    meetings = edges(first, second)
    if weighting == "simple_ratio":
        who = numbered_by(layers.codes, members.codes)  # a member counts anew in each layer
        pairs = np.column_stack([who[first], who[second]])
        shares = association.simple_ratio_shares(pairs, np.bincount(who[once]))
        meetings = replace(meetings, weights=shares)
    builder.add(meetings)
    if weighting == "simple_ratio" and times:  # so that a period can count its own sightings
        builder.add(replace(edges(once, once), sightings=True))
