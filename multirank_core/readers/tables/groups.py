"""Who was seen with whom: a list of sightings, or a group-by-individual matrix of 0 and 1."""

from dataclasses import replace

import numpy as np

from multirank_core._support import limits, phrases
from multirank_core._support.arrays import Ints
from multirank_core.multiplex.association import pairs_within, simple_ratio_shares
from multirank_core.readers.builder import Builder, Edges, Times
from multirank_core.readers.cells import Coded
from multirank_core.readers.options import ASSOCIATIONS, Options
from multirank_core.readers.tables import memberships
from multirank_core.readers.tables.edge_list import account_for_columns, layers_of
from multirank_core.readers.tables.lists import attributes_of
from multirank_core.readers.tables.reading import Reading
from multirank_core.readers.tables.table import WIDEST, Table
from multirank_core.readers.tables.vocabulary import matches, names_edges, question, rank

_WORDS = {"member": "member", "group": "group", "layer": "layer", "time": ""}


def propose(table: Table, options: Options) -> list[Reading]:
    asked = options.shape == "groups"
    if table.is_graph or not len(table) or not (asked or len(table) > 3):
        return []
    headed = table.headless if options.header is False else table.headed
    if not asked and names_edges(headed.titles):
        return []
    found = _matrix(table, options) if options.member is None else []
    return found or ([] if options.groups_in else _sightings(headed, options, asked=asked))


def _sightings(table: Table, options: Options, *, asked: bool) -> list[Reading]:
    roles = memberships.find_roles(table, options, _WORDS)
    stems = [*map(question, table.titles[:WIDEST])]
    listing = [j for j in matches(stems, "members") if options.group in (None, False)]
    if listing and options.member is None and stems.count(stems[listing[0]]) != 2:
        roles = {x: j for x, j in roles.items() if x in ("layer", "time")} | {"member": listing[0]}
        sure = bool(stems.count(stems[listing[0]]) > 2 or table.sample(listing[0]).lists)
    elif "group" in roles and "member" in roles:
        # People in clubs are as often meant to be two kinds of node; animals in flocks are not.
        sure = 0 in (rank(table.titles[roles[x]], x) for x in ("group", "member"))
        sure = sure and not any(table.sample(roles[x]).unique for x in ("group", "member"))
        sure = sure and stems.count(stems[roles["member"]]) == 1 and not _has_partner(table, roles)
    else:
        sure = False
    if not sure and not (asked and "member" in roles):
        return []
    columns = () if "group" in roles else memberships.member_columns(table, roles["member"])
    keywords = {"group": roles.get("group", False), "member": roles["member"]}
    return [Reading("groups", 5.8, table, roles, columns, keywords=keywords)]


def _has_partner(table: Table, roles: dict[str, int]) -> bool:
    """Another column that names the same animals makes each row an edge."""
    names = table.sample(roles["member"]).names
    others = (table.sample(j) for j in range(min(table.width, 40)) if j not in roles.values())
    return any(not x.numeric and x.inside(names) > 0.5 for x in others)


def _matrix(table: Table, options: Options) -> list[Reading]:
    if not all(table.headed.sample(j).ticks for j in range(table.width)[-2:]):
        return []
    whole = table.headless
    bare = all(whole.sample(j).ticks for j in range(table.width)[-4:])
    table = whole if (bare if options.header is None else not options.header) else table.headed
    margin = [j for j in range(min(table.width, 8)) if not table.sample(j).ticks]
    side = [table.titles[0], *table.cells(0, 9)] if margin else []
    sides = {"columns": table.titles[-2:], "rows": side[:1] + side[-2:]}
    named = [x for x, titles in sides.items() if matches([*map(question, titles)], "occasion")]
    dated = margin and table.sample(0).times and not table.sample(0).numeric
    sure = named or dated or (table.header and not margin)
    if options.shape != "groups" and not (sure and table.width - len(margin) > 3):
        return []
    way = options.groups_in or (named or ["rows"])[0]
    support = 6.0 if named or dated else 3.7
    return [Reading("groups", support, table, keywords={"groups_in": way})]


def _ticked(reading: Reading, builder: Builder) -> tuple[Reading, Ints, Coded]:
    """The matrix with a row for each group, and for each tick its row and whose it is."""
    table = reading.table
    cells = [j for j in range(table.width) if j > 8 or table.sample(j).ticks]
    names = table.titles if table.header else [str(j + 1) for j in range(table.width)]
    ticks = np.column_stack([np.nan_to_num(table.numbers(j)) != 0 for j in cells])
    if reading.keywords["groups_in"] == "rows":
        options = builder.options.for_table(table.name)
        roles = memberships.find_roles(table, options, {"layer": "layer", "time": ""})
        reading = replace(reading, roles=roles, layer_columns=tuple(cells))
        names = [names[j] for j in cells]
    else:
        titles = Table.from_rows(
            table.name, table.layer_name, ["group"], ([names[j]] for j in cells)
        )
        names = table.cells(0) if cells[0] else [str(i + 1) for i in range(len(table))]
        margin = [j for j in range(1, table.width) if j not in cells]
        builder.add_nodes(names, attributes_of(table, margin, names, builder.report))
        reading, ticks = replace(reading, table=titles, roles={"group": 0}), ticks.T
    builder.add_nodes(names)
    rows, members = np.nonzero(ticks)
    return reading, rows, Coded.of(names).rows(members)


def read_groups(reading: Reading, builder: Builder) -> None:
    if "groups_in" in reading.keywords:
        reading, rows, members = _ticked(reading, builder)
    else:
        rows, members = memberships.listed_members(reading, builder)
    table, roles, report = reading.table, reading.roles, builder.report
    described = _describe_members(reading, rows, members, builder)
    times = account_for_columns(reading, np.ones(len(table), bool), builder, described)
    layers = layers_of(reading, None, builder).rows(rows)
    layer = Coded.of(layers.text()).codes
    when = np.full(len(rows), np.nan) if times is None else times.values[rows]
    groups = memberships.numbered_by(layer, rows)
    if "group" in roles and "member" in roles:
        groups = memberships.numbered_by(layer, memberships.codes(table, roles["group"])[rows])
        nameless = table.coded(roles["group"]).equal("")[rows]
        report.count_aside(int(nameless.sum()), "rows with no group")
        groups[nameless] = groups.max(initial=0) + 1 + np.arange(nameless.sum())
        daily = memberships.numbered_by(groups, when // 86_400 if times and times.dated else when)
        if len({*zip(daily, members.codes, strict=True)}) > len(
            {*zip(groups, members.codes, strict=True)}
        ):
            groups = daily
            report.note(f"{table.title(roles['group'])} recurs, so each day's is a new group.")
    started = np.full(groups.max(initial=0) + 1, np.nan)
    np.fmin.at(started, groups, when)
    once = np.unique(memberships.numbered_by(groups, members.codes), return_index=True)[1]
    sizes = np.bincount(groups[once])
    remedy = f"Check which column of {phrases.quote(table.name)} tells the groups apart."
    limits.check("members in one group", sizes.max(initial=0), limits.GROUP, remedy)
    limits.check("pairs within groups", sizes @ (sizes - 1) // 2, limits.ROWS, remedy)
    first, second = pairs_within(sizes)
    association = builder.options.for_table(table.name).association or "count"
    weights = np.ones(len(first))
    if association == "simple_ratio":
        who = memberships.numbered_by(layer, members.codes)[once]
        weights = simple_ratio_shares(who, first, second)
    report.note(f"Those seen together are joined, weighted by {ASSOCIATIONS[association]}.")
    first, second = once[first], once[second]
    times = times and Times(started[groups[first]], times.dated)
    ends = members.rows(np.concatenate([first, second]))
    builder.add(Edges(ends, layers.rows(first), weights, times=times, derived=True))


def _describe_members(reading: Reading, rows: Ints, members: Coded, builder: Builder) -> list[int]:
    """Columns such as sex, in which a member always has the same value, become attributes."""
    table, firsts = reading.table, np.unique(members.codes, return_index=True)[1]
    free = {*range(min(table.width, WIDEST))} - {*reading.roles.values()}
    own = [
        j
        for j in (
            sorted(free)
            if reading.keywords.get("group", False) is not False and len(firsts) < len(rows)
            else ()
        )
        if len(table.sample(j).distinct) > 1
        and not table.sample(j).times
        and memberships.numbered_by(members.codes, table.coded(j).codes[rows]).max() < len(firsts)
    ]
    names = members.rows(firsts).text().to_pylist()
    own_rows = replace(table, columns=[x.take(rows[firsts]) for x in table.columns[:WIDEST]])
    builder.add_nodes(names, attributes_of(own_rows, own, names, builder.report))
    return own
