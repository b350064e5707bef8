"""Who was seen with whom: a list of sightings, or a group-by-individual matrix of 0 and 1."""

from dataclasses import replace

import numpy as np

from multirank_core._support.arrays import Ints
from multirank_core.multiplex import association
from multirank_core.multiplex.association import numbered_by
from multirank_core.readers.builder import Builder, Edges, Times
from multirank_core.readers.cells import Coded, is_value
from multirank_core.readers.options import ASSOCIATIONS, Options
from multirank_core.readers.tables import vocabulary
from multirank_core.readers.tables.reading import Reading
from multirank_core.readers.tables.shapes import memberships
from multirank_core.readers.tables.shapes.edge_list import account_for_columns, layers_of
from multirank_core.readers.tables.shapes.lists import attributes_of
from multirank_core.readers.tables.table import WIDEST, Table
from multirank_core.readers.tables.vocabulary import matches, names_edges, question, rank

_WORDS = {"member": "member", "group": "group", "layer": "layer"}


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


def _margin(table: Table) -> list[int]:
    """The columns on either side of a matrix's cells."""
    outer = sorted({*range(table.width)[:8], *range(table.width)[-8:]})
    return [j for j in outer if not table.sample(j).ticks]


def _matrix(table: Table, options: Options) -> list[Reading]:
    middle = table.width // 2
    if len(table) < 2 or not any(table.headed.sample(j).ticks for j in (middle, table.width - 2)):
        return []
    bare = all(map(is_value, table.headless.row(0))) and len(set(table.headless.row(0))) < 4
    has_header = not bare if options.header is None else options.header
    table = table.headed if has_header else table.headless
    if 2 * len(margin := _margin(table)) >= table.width:
        return []
    side = [table.titles[margin[0]], *table.cells(margin[0], 2)] if margin else []
    sides = {"columns": table.titles[middle : middle + 2], "rows": side}
    named = [x for x, titles in sides.items() if matches([*map(question, titles)], "occasion")]
    sure = named or any(table.sample(j).times and not table.sample(j).numeric for j in margin[:1])
    unnamed = table.header and not any(table.sample(j).unique for j in margin) and 0 not in margin
    keywords = {"groups_in": options.groups_in or [*named, "rows"][0]}
    likely = options.shape or ((sure or unnamed) and table.width - len(margin) > 3)
    return [Reading("groups", 7 if sure else 3.7, table, keywords=keywords)] if likely else []


def _ticked(reading: Reading, builder: Builder) -> tuple[Reading, Ints, Coded]:
    """The matrix with a row for each group, and for each tick its row and whose it is."""
    table, options = reading.table, builder.options.for_table(reading.table.name)
    if "totals" in map(vocabulary.beside_the_point, table.row(len(table) - 1)):
        table = replace(table, columns=[x[:-1] for x in table.columns])
        builder.report.set_aside(f"the totals under {table.quoted}")
    margin = _margin(table)
    cells = [j for j in range(table.width) if j not in margin]
    names = [table.titles[j] if table.header else str(j + 1) for j in cells]
    ticks = np.column_stack([np.nan_to_num(table.numbers(j)) != 0 for j in cells])
    if reading.keywords["groups_in"] == "rows":
        roles = memberships.find_roles(table, options, {"layer": "layer"})
        roles = {role: j for role, j in roles.items() if j not in cells}
        reading = replace(reading, table=table, roles=roles, layer_columns=tuple(cells))
        builder.add_nodes(names)
    else:  # the titles may be dates
        titles = Table.from_rows(table.name, table.layer_name, ["group"], zip(names))
        names = table.cells(margin[0]) if margin else [str(i + 1) for i in range(len(table))]
        builder.add_nodes(names, attributes_of(table, margin[1:], names, builder.report))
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
        days = [table.coded(j).codes[rows].astype(float) for j in matches(table.titles, "time")[:1]]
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
