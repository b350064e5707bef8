"""Signs that a reading is a weak guess. It stands, but the user is asked to look at it."""

from dataclasses import replace

from multirank_core._support import phrases
from multirank_core.multiplex import Multiplex
from multirank_core.readers.builder import Builder
from multirank_core.readers.cells import is_number
from multirank_core.readers.options import NETWORK_SHAPES, SHAPES
from multirank_core.readers.report import Choice, Doubt, Report
from multirank_core.readers.tables.guessing.ends import sharing
from multirank_core.readers.tables.guessing.grids import UNNAMED_ROWS
from multirank_core.readers.tables.guessing.signs import idle_reason
from multirank_core.readers.tables.reading import Reading
from multirank_core.readers.tables.vocabulary import are_twins, matches, rank


def sign_in(reading: Reading) -> str:
    table, roles, grid = reading.table, reading.roles, reading.grid
    if reading.shape == "two_mode" or "groups_in" in reading.keywords:
        return "its rows and columns are of different kinds"
    if grid and min(grid.rows) and min(grid.columns) and is_number(table.row(0)[0]):
        return "its first row could be ids or weights"
    if reading.remark == UNNAMED_ROWS:
        return "its rows have no names, and may not be in the order of its columns"
    grouped = "group" in roles and rank(table.titles[roles["group"]], "group") in (0, 1)
    if reading.shape == "adjacency" or (reading.shape == "groups" and not grouped):
        return "no known header says what its rows list"
    if "target" not in roles or table.is_graph:
        return ""
    u, v = roles["source"], roles["target"]
    ranks = rank(table.titles[u], "source"), rank(table.titles[v], "target")
    named = table.header and (None not in ranks or are_twins(table.titles[u], table.titles[v]))
    unlike = not named or (ranks != (0, 0) and table.sample(u).numeric != table.sample(v).numeric)
    if unlike and len(table) > 3 and not sharing(table, u, v):
        return f"{table.title(u)} and {table.title(v)} are of different kinds"
    return "" if named or table.width == 2 else "no known header names the two ends"


def other_choices(best: Reading, *, with_shape: bool) -> list[Choice]:
    """What a reading passes over: another weight, steps of time, other ends, groups or routes."""
    table, roles, found = best.table, best.roles, []
    if best.shape == "two_mode" and table.headed.sample(table.width // 2).ticks:
        best = replace(best, shape="groups", keywords={"groups_in": ""})
    if "groups_in" in best.keywords:
        ways = (replace(best, keywords={"groups_in": x}) for x in ("rows", "columns"))
        return [x.choice(with_shape=True) for x in ways]
    if best.shape != "edges":
        bare = Choice("a matrix without names", {"shape": "matrix", "header": False})
        return [bare] if best.shape == "matrix" and is_number(table.row(0)[0]) else []
    free = (j for j in range(min(table.width, 40)) if j not in roles.values())
    counts = [j for j in free if table.sample(j).numeric and not idle_reason(table, j)]
    if "weight" not in roles:
        found += [_with(best, weight=j) for j in counts if table.sample(j).numbers[1:]][:3]
    elif not table.header:
        found.append(_with(best, weight=None))
    u, v, first = roles["source"], roles["target"], table.sample(0)
    if roles.get("layer") == 0 and not table.header and first.whole and first.rising:
        found += [_with(best, layer=None, time=0), _with(best, layer=None, time=0, weight=None)]
    if not found and table.width > 2 and "source" in best.keywords:
        found.append(_with(best, source=int(not u), target=1 + (not u), layer=None, weight=None))
    choices = [x.choice(with_shape=with_shape) for x in found]
    pairs = [(u, v), (v, u), *((u, j) for role, j in roles.items() if role == "layer")]
    for group, member in () if sharing(table, u, v) or table.is_graph else pairs:
        shape = "routes" if matches([table.titles[member]], "stop") else "groups"
        meaning = f"{SHAPES[shape]}: {table.title(member)} by {table.title(group)}"
        keywords = {"shape": shape, "group": group, "member": member, "header": bool(table.header)}
        choices.append(Choice(meaning, keywords))
    return choices


def _with(reading: Reading, **changes: int | None) -> Reading:
    roles = {role: j for role, j in (reading.roles | changes).items() if j is not None}
    keywords = {role: False if j is None else j for role, j in changes.items()}
    return replace(reading, roles=roles, keywords=reading.keywords | keywords)


def check(net: Multiplex, builder: Builder) -> None:
    """Add a doubt for each table with a sign, be that its own or the whole network's."""
    report, rows = builder.report, sum(map(len, builder.parts))
    names = net.names_of(range(0, net.n_nodes, net.n_nodes // 200 + 1))
    measures = sum(is_number(x) and not x.isdecimal() for x in names)
    whole = {
        "the names look like measurements": 2 * measures > len(names),
        "it gives more layers than nodes": len(net.layers) > net.n_nodes,
        "most of the rows were set aside": 2 * builder.lost_rows > rows,
    }
    for source in (x for x in report.sources.values() if x.shape in NETWORK_SHAPES):
        options = builder.options.for_table(source.name)
        stated = options.shape or None not in (options.source, options.target)
        asked = any(x.table == source.name for x in report.doubts)
        signs = "; ".join(filter(None, [source.sign, *(x for x, seen in whole.items() if seen)]))
        if signs and not (stated or asked or builder.exact_names):
            question = f"The reading of {phrases.quote(source.name)} is a guess: {signs}."
            report.weak.append(Doubt(question, source.choices, source.name))
    _check_unused(report, rows + net.n_nodes, set(builder.options.tables))


def _check_unused(report: Report, used_rows: int, settled: set[str]) -> None:
    """Only tables count, so a README or a picture never does."""
    sources = sorted(report.sources.values(), key=lambda x: -x.n_rows)
    unused = [x for x in sources if x.shape == "skip" and x.n_rows and x.name not in settled]
    n_used = sum(x.shape != "skip" for x in sources)
    if sum(x.n_rows for x in unused) > used_rows or len(unused) > n_used:
        skipped = {x.name: {"shape": "skip"} for x in unused}
        choices = [Choice("they hold no edges", {"tables": skipped})]
        for name, other in ((x.name, y) for x in unused[:3] for y in x.choices[1:2]):
            meaning = f"{phrases.quote(name)} as {other.meaning}"
            choices.append(Choice(meaning, {"tables": {name: other.keywords}}))
        listed = phrases.listing((x.name for x in unused), 4)
        report.weak.append(Doubt(f"Most of the data was set aside: {listed}.", tuple(choices)))
