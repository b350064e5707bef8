"""Who was seen with whom: a list of sightings, or a group-by-individual matrix of 0 and 1."""

from dataclasses import replace

import numpy as np

from multirank_core._support.arrays import Ints
from multirank_core.multiplex import association
from multirank_core.multiplex.association import numbered_by
from multirank_core.readers.builder import Builder, Edges, Times
from multirank_core.readers.cells import Coded
from multirank_core.readers.options import ASSOCIATIONS, Options
from multirank_core.readers.tables import memberships
from multirank_core.readers.tables.edge_list import account_for_columns, layers_of
from multirank_core.readers.tables.lists import attributes_of
from multirank_core.readers.tables.reading import Reading
from multirank_core.readers.tables.table import WIDEST, Table
from multirank_core.readers.tables.vocabulary import matches, names_edges, question, rank

_WORDS = {"member": "member", "group": "group", "layer": "layer"}
_MARGIN = 8  # columns before a matrix's cells


def propose(table: Table, options: Options) -> list[Reading]:
    asked = options.shape == "groups"
    if not asked and (len(table) < 4 or names_edges(table.headed.titles)):
        return []
    if (found := _matrix(table, options) if options.member is None else []) or options.groups_in:
        return found
    if asked:
        return [memberships.as_stated("groups", table, options, _WORDS)]
    return [] if options.header is False else _sightings(table.headed, options)


def _sightings(table: Table, options: Options) -> list[Reading]:
    roles, stems = memberships.find_roles(table, options, _WORDS), [*map(question, table.titles)]
    listing = matches(stems, "members")
    if listing and (len(listing) > 2 or table.sample(listing[0]).lists):
        roles = {x: j for x, j in roles.items() if x == "layer"} | {"member": listing[0]}
    elif not ({"group", "member"} <= set(roles) and _are_sightings(table, roles)):
        return []
    keywords = {"group": roles.get("group", False), "member": roles["member"]}
    columns = memberships.member_columns(table, roles)
    return [Reading("groups", 6.7 if columns else 5.8, table, roles, columns, keywords=keywords)]


def _are_sightings(table: Table, roles: dict[str, int]) -> bool:
    """People and their clubs may be two kinds of node, and a row that names two is an edge."""
    group, member = (table.sample(roles[x]) for x in ("group", "member"))
    others = [table.sample(j) for j in range(min(table.width, 40)) if j not in roles.values()]
    rivals = [x for x in others if 2 * len(x.names) > len(member.names) and not x.times]
    paired = any(x.inside(member.names) > (0.9 if x.numeric else 0.5) for x in rivals)
    occasion, animal = (rank(table.titles[roles[x]], x) for x in ("group", "member"))
    plain = occasion == 1 or all(x.numeric or len(x.names) < 5 for x in rivals)
    of_the_field = occasion == 0 or (animal == 0 and plain)
    return of_the_field and not (group.unique or member.unique or paired)


def _matrix(table: Table, options: Options) -> list[Reading]:
    last = range(table.width)[-4:]
    if not all(table.headed.sample(j).ticks for j in last[-2:]):
        return []
    bare = all(table.headless.sample(j).ticks for j in last[-2:])
    table = (
        table.headed if (not bare if options.header is None else options.header) else table.headless
    )
    margin = [j for j in range(min(table.width, _MARGIN)) if not table.sample(j).ticks]
    side = [table.titles[0], *table.cells(0, 2)] if margin else []
    sides = {"columns": table.titles[-2:], "rows": side}
    named = [x for x, titles in sides.items() if matches([*map(question, titles)], "occasion")]
    sure = named or (margin and table.sample(0).times and not table.sample(0).numeric)
    likely = (sure or (table.header and not margin)) and table.width - len(margin) > 3
    reading = Reading("groups", 7 if sure else 3.7, table)
    keywords = {"groups_in": options.groups_in or [*named, "rows"][0]}
    return [replace(reading, keywords=keywords)] if likely or options.shape else []


def _ticked(reading: Reading, builder: Builder) -> tuple[Reading, Ints, Coded]:
    """The matrix with a row for each group, and for each tick its row and whose it is."""
    table, options = reading.table, builder.options.for_table(reading.table.name)
    cells = [j for j in range(table.width) if j >= _MARGIN or table.sample(j).ticks]
    names = [table.titles[j] if table.header else str(j + 1) for j in cells]
    ticks = np.column_stack([np.nan_to_num(table.numbers(j)) != 0 for j in cells])
    if reading.keywords["groups_in"] == "rows":
        roles = memberships.find_roles(table, options, {"layer": "layer"})
        roles = {role: j for role, j in roles.items() if j not in cells}
        reading = replace(reading, roles=roles, layer_columns=tuple(cells))
        builder.add_nodes(names)
    else:  # the titles may be dates
        titles = Table.from_rows(table.name, table.layer_name, ["group"], zip(names))
        names = table.cells(0) if cells[0] else [str(i + 1) for i in range(len(table))]
        builder.add_nodes(names, attributes_of(table, range(1, cells[0]), names, builder.report))
        reading, ticks = replace(reading, table=titles, roles={"group": 0}), ticks.T
    rows, members = np.nonzero(ticks)
    return reading, rows, Coded.of(names).unified().rows(members)


def read_groups(reading: Reading, builder: Builder) -> None:
    if "groups_in" in reading.keywords:
        reading, rows, members = _ticked(reading, builder)
    else:
        rows, members = memberships.listed_members(reading, builder)
    table, roles, report = reading.table, reading.roles, builder.report
    is_list = {"group", "member"} <= set(roles)  # or else each row is a group
    described = _describe_members(reading, rows, members, builder) if is_list else []
    times = account_for_columns(reading, np.ones(len(table), bool), builder, described)
    layers, groups = layers_of(reading, None, builder).unified().rows(rows), rows
    if is_list:
        ids = table.coded(roles["group"]).unified().rows(rows)
        report.count_aside(int(ids.equal("").sum()), "rows with no group")
        groups = numbered_by(layers.codes, np.where(ids.equal(""), -1 - rows, ids.codes))
        days = [table.coded(j).codes[rows] for j in matches(table.titles, "time")[:1]]
        days = [times.values[rows] // (86_400 if times.dated else 1)] if times else days
        if (daily := association.numbered_daily(groups, members.codes, *days)) is not None:
            groups = daily
            report.note(f"{table.title(roles['group'])} recurs, so each day's is a new group.")
    first, second = association.meetings(groups, members.codes)
    weights, kind = np.ones(len(first)), builder.options.for_table(table.name).association
    if kind == "simple_ratio":
        who = numbered_by(layers.codes, members.codes)
        weights = association.simple_ratio_shares(groups, who, first, second)
    report.note(f"Those seen together are joined, weighted by {ASSOCIATIONS[kind or 'count']}.")
    times = times and Times(association.earliest(groups, times.values[rows])[first], times.dated)
    ends = members.rows(np.concatenate([first, second]))
    builder.add(Edges(ends, layers.rows(first), weights, times=times, derived=True))


def _describe_members(reading: Reading, rows: Ints, members: Coded, builder: Builder) -> list[int]:
    """Columns such as sex, in which a member always has the same value, become attributes."""
    table, firsts = reading.table, np.unique(members.codes, return_index=True)[1]
    free = (j for j in range(min(table.width, WIDEST)) if j not in reading.roles.values())
    varied = (j for j in free if len(table.sample(j).distinct) > 1 and not table.sample(j).times)
    own = [j for j in varied if association.is_steady(table.coded(j).codes[rows], members.codes)]
    names = members.rows(firsts).text().to_pylist()
    table = replace(table, columns=[x.take(rows[firsts]) for x in table.columns])
    builder.add_nodes(names, attributes_of(table, own, names, builder.report))
    return own
