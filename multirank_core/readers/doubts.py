"""Signs that a reading is a weak guess. It stands, but the user is asked to look at it."""

from dataclasses import replace

from multirank_core._support import phrases
from multirank_core.multiplex import Multiplex
from multirank_core.readers.builder import Builder
from multirank_core.readers.cells import is_number
from multirank_core.readers.options import NETWORK_SHAPES, SHAPES, Options
from multirank_core.readers.report import Choice, Doubt
from multirank_core.readers.tables.reading import Reading
from multirank_core.readers.tables.signs import idle_reason
from multirank_core.readers.tables.vocabulary import are_twins, matches, rank


def sign_in(reading: Reading, *, listed: bool) -> str:
    """`listed` says that a list of layers, or a config, vouches for the columns."""
    table, roles = reading.table, reading.roles
    if reading.shape == "two_mode" or "groups_in" in reading.keywords:
        return "its rows and columns are of different kinds"
    if reading.shape == "adjacency" or (reading.shape == "groups" and "group" not in roles):
        return "no known header says what its rows list"
    if "target" not in roles or table.is_graph or listed:
        return ""
    one, two = (table.sample(roles[x]) for x in ("source", "target"))
    titles = [table.titles[roles[x]] for x in ("source", "target")]
    ranks = rank(titles[0], "source"), rank(titles[1], "target")
    named = table.header and (None not in ranks or are_twins(*titles))
    apart = len(table) > 3 and not one.names & two.names
    if apart and ranks != (0, 0) and (not named or one.numeric != two.numeric):
        return f"{phrases.quote(titles[0])} and {phrases.quote(titles[1])} are of different kinds"
    return "" if named or table.width == 2 else "no known header names the two ends"


def other_choices(rivals: list[Reading]) -> list[Choice]:
    """What these readings pass over: another weight, times for layers, groups, or routes."""
    best, found = rivals[0], []
    table, roles = best.table, best.roles
    for reading in (x for x in rivals[:2] if x.shape == "edges"):
        free = [j for j in range(min(table.width, 40)) if j not in reading.roles.values()]
        numbers = [j for j in free if table.sample(j).numbers[1:] and not idle_reason(table, j)]
        if "weight" not in reading.roles:
            found += [_with(reading, weight=j) for j in numbers if table.sample(j).numeric][:3]
        elif not table.header:
            found.append(_with(reading, weight=None))
    if (
        roles.get("layer") == 0
        and not table.header
        and table.sample(0).rising
        and table.sample(0).whole
    ):
        found += [_with(best, layer=None, time=0), _with(best, layer=None, time=0, weight=None)]
    choices = [x.choice(with_shape=True) for x in found]
    if best.grid and table.headed.sample(max(best.grid.columns)).ticks and best.shape == "two_mode":
        for way in ("rows", "columns"):
            choices.append(Choice(f"groups in its {way}", {"shape": "groups", "groups_in": way}))
    elif (
        "target" in roles
        and not table.sample(roles["source"]).names & table.sample(roles["target"]).names
    ):
        ends, header = (roles["source"], roles["target"]), bool(table.header)
        for group, member in (ends, ends[::-1]):
            shape = "routes" if matches([table.titles[member]], "stop") else "groups"
            meaning = f"{SHAPES[shape]}: {table.title(member)} by {table.title(group)}"
            keywords = {"group": group, "member": member} | ({} if header else {"header": False})
            choices.append(Choice(meaning, {"shape": shape} | keywords))
    return choices


def _with(reading: Reading, **changes: int | None) -> Reading:
    roles = {role: j for role, j in (reading.roles | changes).items() if j is not None}
    keywords = {role: False if j is None else j for role, j in changes.items()}
    return replace(reading, roles=roles, keywords=reading.keywords | keywords)


def is_stated(options: Options) -> bool:
    return options.shape is not None or None not in (options.source, options.target)


def check(net: Multiplex, builder: Builder) -> None:
    """Add a doubt for each table with a sign, be that its own or the whole network's."""
    options, report = builder.options, builder.report
    names = net.names_of(range(0, net.n_nodes, net.n_nodes // 200 + 1))
    measured = sum(is_number(x) and not x.isdecimal() for x in names) > len(names) / 2
    used = [x for x in report.sources.values() if x.choices and x.shape != "skip"]
    unused = [x for x in report.sources.values() if x.choices and x.shape == "skip"]
    unused = [x for x in unused if x.name not in options.tables]
    whole = {
        f"names such as {phrases.quote(names[-1])} look like measurements": measured,
        "it gives more layers than nodes": len(net.layers) > net.n_nodes,
        "most of the rows were set aside": 2 * builder.lost_rows > sum(map(len, builder.parts)),
    }
    asked = {doubt.table for doubt in report.doubts}
    for source in (x for x in used if x.shape in NETWORK_SHAPES and x.name not in asked):
        signs = [source.sign] * bool(source.sign) + [x for x, seen in whole.items() if seen]
        if signs and not is_stated(options.for_table(source.name)):
            question = (
                f"The reading of {phrases.quote(source.name)} is a guess: {'; '.join(signs)}."
            )
            report.weak.append(Doubt(question, source.choices, source.name))
    most_rows = sum(x.n_rows for x in unused) > sum(map(len, builder.parts)) + net.n_nodes
    if most_rows or len(unused) > sum(x.shape != "skip" for x in report.sources.values()):
        question = (
            f"Most of the data was set aside: {phrases.listing((x.name for x in unused), 4)}."
        )
        largest = sorted(unused, key=lambda x: -x.n_rows)[:3]
        others = (
            Choice(f"{phrases.quote(x.name)} as {y.meaning}", {"tables": {x.name: y.keywords}})
            for x in largest
            for y in x.choices[1:2]
        )
        leave = Choice(
            "they hold no edges", {"tables": {x.name: {"shape": "skip"} for x in unused}}
        )
        report.weak.append(Doubt(question, (leave, *others)))
