"""Whether a table holds edges or only goes with them, judged by the names it shares with others."""

import re
from dataclasses import dataclass, field, replace

import pyarrow.compute as pc

from multirank_core.readers.builder import Builder
from multirank_core.readers.cells import without_point_zero
from multirank_core.readers.tables.guessing.ends import sharing
from multirank_core.readers.tables.reading import Reading, best_first
from multirank_core.readers.tables.shapes.lists import has_header, in_numbered_order, in_step
from multirank_core.readers.tables.table import WIDEST, Table
from multirank_core.readers.tables.vocabulary import matches, names_items, plain, rank

_NODE_FILE = re.compile(
    r"(?i)(^|[^a-z])(node(s|.?list|.?labels)?|vertices|actors|layout|labels|metadata|individuals)\W*$"
    r"|attr(ibute)?s?([^a-z]|$)|^(nodes|metadata|key)[^a-z]"
)
_CODEBOOK = re.compile(
    r"(?i)code.?book|dictionary|glossary|legend|^(variables|references)$|features$"
)
_DERIVED = ("groups", "routes")
_LAYER_FILE = re.compile(r"(?i)(^|[^a-z])layers$")


@dataclass
class _Known:
    """What the tables that plainly hold edges have in them."""

    nodes: set[str]
    layers: list[set[str]]  # the values of each column of numbers that may be the layer
    forms: set[tuple[object, ...]]
    matrix_size: int  # of matrices with no names
    layer_titles: dict[str, set[str]] = field(default_factory=dict)  # such as "line", with values


def judge(
    tables: list[Table], readings: dict[str, list[Reading]], builder: Builder
) -> dict[str, tuple[list[Reading], float]]:
    """For each table in doubt: its readings as no network, and what its others gain."""
    by_name = {table.name: table for table in tables}
    best = {name: own[0] for name, own in readings.items() if own}
    sure = _surest(best, by_name, at_least_one=not builder.parts)
    if len(sure) == len(readings):
        return {}
    known = _Known(builder.node_names(), [builder.layer_names()], set(), len(builder.row_order))
    for name in sure:
        _learn(best[name], known)
    judged = {}
    for name in readings:
        if name not in sure:
            beside = best_first(_beside(by_name[name], known))
            judged[name] = beside, _gain(best[name], beside[0], known) if name in best else 0
    return judged


def _surest(best: dict[str, Reading], tables: dict[str, Table], *, at_least_one: bool) -> list[str]:
    def listlike(name: str) -> bool:
        table = tables[name]
        called = _called_nodes(table) or _LAYER_FILE.search(table.layer_name)
        spelled_out = best[name].support >= 6 and not names_items((table.header or [])[:1])
        return bool(called) and not spelled_out and best[name].support < 8

    def recurring(reading: Reading) -> bool:
        ends = [reading.roles.get(role) for role in ("source", "target")]
        firsts = (reading.table.sample(j) for j in range(min(2, reading.table.width)))
        return None not in ends and not any(x.unique for x in firsts)

    def plainest(names: list[str]) -> list[str]:
        likely = [x for x in names if best[x].support >= 2.5 and recurring(best[x])]
        return [name for name in names if best[name].support >= 4.5] or likely

    names = [name for name in best if not listlike(name)]
    # Beside edges, groups and routes rather describe the nodes, unless the user says otherwise.
    pairs = [x for x in names if best[x].shape not in _DERIVED or best[x].support > 10]
    if not at_least_one or plainest(pairs):
        names = pairs
    if sure := [name for name in names if best[name].support >= 6]:
        return sure
    if not at_least_one:
        return []
    return (
        plainest(names)
        or sorted(names or best, key=lambda x: (-best[x].support, -len(tables[x])))[:1]
    )


def _called_nodes(table: Table) -> bool:
    ending = table.name.rpartition(".")[2] if table.form.startswith("text") else ""
    return any(_NODE_FILE.search(name) for name in (table.layer_name, ending))


def _form(reading: Reading) -> tuple[object, ...]:
    table = reading.table
    if reading.grid:
        return (reading.shape,)
    kinds = [table.sample(j).numeric for j in range(min(table.width, 2))]
    return reading.shape, table.form, *kinds, *(table.header or ())[:2]


def _learn(reading: Reading, known: _Known) -> None:
    table, roles = reading.table, reading.roles
    known.forms.add(_form(reading))
    if reading.grid:
        known.nodes |= {*reading.grid.rows.values(), *reading.grid.columns.values()}
        known.matrix_size = known.matrix_size if reading.grid.named else len(reading.grid.columns)
        return
    ends = [roles[x] for x in ("source", "target", "member") if x in roles] or range(table.width)
    known.nodes |= set(table.titles if "groups_in" in reading.keywords else ())
    known.nodes |= set(without_point_zero(table.coded(*ends)).values.to_pylist()) - {""}
    if table.nodes is not None:
        known.nodes |= set(table.nodes.index)
    for j, title in enumerate((table.header or [])[:WIDEST]):
        if j not in ends and rank(title, "layer") is not None:
            known.layer_titles[plain(title)] = table.sample(j).names
    for j in range(min(table.width, 6)):  # which of them is the layer is not settled yet
        possible = j == roles.get("layer") or (j not in ends and not table.header)
        if possible and table.sample(j).whole and len(table.sample(j).names) > 1:
            known.layers.append(table.sample(j).names)


def _with_whole_names(table: Table, known: _Known) -> Table:
    """A list of names such as Ann Lee, which was taken for columns separated by spaces."""
    if table.header or not table.form.endswith("spaces") or table.sample(0).numeric:
        return table
    lines = pc.utf8_trim_whitespace(pc.binary_join_element_wise(*table.columns, " "))
    whole = replace(table, columns=[lines])
    named = whole.sample(0).inside(known.nodes) > table.sample(0).inside(known.nodes)
    called = re.search(r"(?i)names?$", table.layer_name) and len(table) == known.matrix_size
    return whole if named or called else table


def _beside(table: Table, known: _Known) -> list[Reading]:
    table = in_step(table, known.matrix_size or len(in_numbered_order(known.nodes)))
    table = _with_whole_names(table, known)
    if table.header is None and has_header(table, known.nodes, known.matrix_size):
        table = table.headed
    header = table.header or []
    readings = [Reading("skip", 3, table, remark="it holds no edges, and lists no nodes or layers")]
    called = _called_nodes(table)
    if (cover := _key_cover(table, known, called=called)) is not None:
        points = 3 + 3 * called + names_items(header) + (cover >= 0.9)
        readings = [Reading("nodes", points, table)]
    elif len(table) == known.matrix_size:
        readings = [Reading("nodes", 5.5 + 3 * called, table)]
    elif called:
        readings = [Reading("nodes", 6, table)]
    elif header and len(table) == len(in_numbered_order(known.nodes)) > 9:
        readings.append(Reading("nodes", 3.5, table))  # or it has as many rows by chance
    if _CODEBOOK.search(table.layer_name) and not called:
        readings = [Reading("skip", 6, table, remark="its name says that it describes the data")]
    first = table.sample(0)
    if first.unique and "nodeid" not in map(plain, header):
        if (header and plain(header[0]) == "layerid") or _LAYER_FILE.search(table.layer_name):
            readings.append(Reading("layers", 9, table))
        elif table.width > 1 and not called and _lists_layers(table, known):
            readings.append(Reading("layers", 7 * (not table.sample(1).values), table))
    return readings


def _lists_layers(table: Table, known: _Known) -> bool:
    """Its first column has the layers' numbers, or it or the file is named after their column."""
    keys, titles = table.sample(0).names, (table.titles[0], table.layer_name.removesuffix("s"))
    named = [known.layer_titles.get(plain(title)) for title in titles]
    if matches(table.header or [], "label") and any(x and x <= keys for x in named):
        return True
    return keys in known.layers and keys != known.nodes


def _key_cover(table: Table, known: _Known, *, called: bool) -> float | None:
    """The share of the known nodes that a column lists, once each. None if no column does."""
    covers = []
    for j in range(min(table.width, 20)):
        sample = table.sample(j)
        if len(sample.distinct) < 0.9 * sample.counts.total() or not sample.names & known.nodes:
            continue
        inside = sample.inside(known.nodes)
        cover = min(1, inside * len(table) * (1 - sample.empty) / len(known.nodes))
        # Any short list of small numbers lies among numbered nodes.
        if cover >= 0.5 or called or (inside >= 0.5 and not sample.numeric):
            covers.append(cover)
    return max(covers, default=None)


def _gain(reading: Reading, rival: Reading, known: _Known) -> float:
    """What a table's best reading as edges gains or loses by the other tables."""
    table, roles = reading.table, reading.roles
    points = 2.0 * (_form(reading) in known.forms)
    if reading.shape in _DERIVED:
        return points or -10
    if reading.grid:
        listed = rival.shape == "nodes" and not known.nodes & {*reading.grid.columns.values()}
        return points - 1.5 * listed
    if "target" not in roles:
        named = table.sample(reading.layer_columns[0] if reading.layer_columns else 1)
        return points + 0.4 * (named.inside(known.nodes) >= 0.5)
    one, two = (table.sample(roles[role]) for role in ("source", "target"))
    keyed = rival.shape != "skip"
    # Beside a key, small numbers are codes, and a column of names may be each node's mother.
    narrow = table.width <= (2 if names_items(table.header or []) else 3)
    plain_pairs = narrow and not (one.numeric and table.header)
    if min(one.inside(known.nodes), two.inside(known.nodes)) >= 0.5 and (not keyed or plain_pairs):
        points += 3
    elif not keyed and sharing(table, roles["source"], roles["target"]) >= 0.2:
        points += 0.4
    elif not keyed and table.width <= 3 and not one.numeric:  # perhaps two kinds of node
        points += 1.5 * (max(one.inside(known.nodes), two.inside(known.nodes)) >= 0.5)
    classes = keyed and one.unique and 2.5 * len(two.distinct) <= len(one.distinct)
    # A row for each node, and the same few numbers throughout: ratings, and not ids.
    ratings = len(table) == known.matrix_size and 2 * len(one.names | two.names) < len(table)
    return points - 3.5 * classes - 2 * (keyed and two.binary) - 2 * ratings
