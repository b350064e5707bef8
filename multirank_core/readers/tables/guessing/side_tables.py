"""Whether a table holds edges or only goes with them, judged by the names it shares with others."""

import re
from dataclasses import dataclass, field, replace

import pyarrow.compute as pc

from multirank_core.readers.builder import Builder
from multirank_core.readers.cells import without_point_zero
from multirank_core.readers.tables.guessing.rules import LIKELY, STATED, SURE, points, score
from multirank_core.readers.tables.reading import Reading, best_first
from multirank_core.readers.tables.shapes.lists import has_header, in_numbered_order, in_step
from multirank_core.readers.tables.table import WIDEST, Table
from multirank_core.readers.tables.vocabulary import is_called, matches, names_items, plain

_NODE_FILE = re.compile(
    r"(?i)(^|[^a-z])(node(s|.?list|.?labels)?|vertices|actors|layout|labels|metadata|individuals)\W*$"
    r"|attr(ibute)?s?([^a-z]|$)|^(nodes|metadata|key)[^a-z]"
)
_CODEBOOK = re.compile(
    r"(?i)code.?book|dictionary|glossary|legend|^(variables|references)$|features$"
)
_LAYER_FILE = re.compile(r"(?i)(^|[^a-z])layers$")
_DERIVED = ("groups", "routes")
_FAIRLY_SURE, _UNMISTAKABLE = 4.5, 8  # points, on either side of SURE


@dataclass
class _Known:
    """What the tables that plainly hold edges have in them."""

    nodes: set[str]
    layers: list[set[str]]  # the values of each column of numbers that may be the layer
    matrix_size: int  # of the matrices that have no names
    layouts: set[tuple[object, ...]] = field(default_factory=set)
    layer_titles: dict[str, set[str]] = field(default_factory=dict)  # such as "line", with values

    def learn(self, reading: Reading) -> None:
        table, roles = reading.table, reading.roles
        self.layouts.add(_layout(reading))
        if grid := reading.grid:
            self.nodes |= {*grid.rows.values(), *grid.columns.values()}
            if not grid.named:
                self.matrix_size = len(grid.columns)
            return
        if "groups_in" in reading.keywords and not table.header:
            self.nodes |= {str(number + 1) for number in range(table.width)}
            self.matrix_size = table.width
            return
        in_roles = [roles[role] for role in ("source", "target", "member") if role in roles]
        named = in_roles or range(table.width)
        self.nodes |= set(without_point_zero(table.coded(*named)).values.to_pylist()) - {""}
        if "groups_in" in reading.keywords:
            self.nodes |= set(table.titles)
        if table.nodes is not None:
            self.nodes |= set(table.nodes.index)
        for position, title in enumerate((table.header or [])[:WIDEST]):
            if position not in named and is_called(title, "layer"):
                self.layer_titles[plain(title)] = table.sample(position).names
        for position in table.positions(6):  # which of them is the layer is not settled yet
            is_open = position not in named and not table.header
            sample = table.sample(position)
            if (
                (is_open or position == roles.get("layer"))
                and sample.whole
                and len(sample.names) > 1
            ):
                self.layers.append(sample.names)


def judge(
    tables: list[Table], readings: dict[str, list[Reading]], builder: Builder
) -> dict[str, tuple[list[Reading], float]]:
    """Return for each table in doubt its readings as no network, and what its `readings` gain."""
    by_name = {table.name: table for table in tables}
    best = {name: own[0] for name, own in readings.items() if own}
    sure = _surest(best, by_name, at_least_one=not builder.parts)
    if len(sure) == len(readings):
        return {}
    known = _Known(builder.node_names(), [builder.layer_names()], len(builder.row_order))
    for name in sure:
        known.learn(best[name])
    judged = {}
    for name in readings:
        if name not in sure:
            beside = best_first(_as_side_table(by_name[name], known))
            judged[name] = beside, _gain(best[name], beside[0], known) if name in best else 0
    return judged


def _surest(best: dict[str, Reading], tables: dict[str, Table], *, at_least_one: bool) -> list[str]:
    """Return the names of the tables that most plainly hold edges."""

    def fairly_sure(names: list[str]) -> list[str]:
        likely = [
            name for name in names if best[name].support >= LIKELY and _ends_recur(best[name])
        ]
        return [name for name in names if best[name].support >= _FAIRLY_SURE] or likely

    names = [name for name in best if not _is_named_like_a_list(tables[name], best[name])]
    # Beside edges, groups and routes rather describe the nodes, unless the user says otherwise.
    direct = [own for own in names if best[own].shape not in _DERIVED or best[own].support > STATED]
    if not at_least_one or fairly_sure(direct):
        names = direct
    sure = [name for name in names if best[name].support >= SURE]
    if sure or not at_least_one:
        return sure
    by_support = sorted(names or best, key=lambda name: (-best[name].support, -len(tables[name])))
    return fairly_sure(names) or by_support[:1]


def _is_named_like_a_list(table: Table, best: Reading) -> bool:
    """Return whether a table is called a list of nodes or layers, and its cells do not deny it."""
    is_called_list = _is_called_nodes(table) or bool(_LAYER_FILE.search(table.layer_name))
    is_spelled_out = best.support >= SURE and not names_items((table.header or [])[:1])
    return is_called_list and not is_spelled_out and best.support < _UNMISTAKABLE


def _ends_recur(reading: Reading) -> bool:
    first_columns = map(reading.table.sample, reading.table.positions(2))
    return "target" in reading.roles and not any(sample.unique for sample in first_columns)


def _is_called_nodes(table: Table) -> bool:
    ending = table.name.rpartition(".")[2] if table.form.startswith("text") else ""
    return any(_NODE_FILE.search(name) for name in (table.layer_name, ending))


def _layout(reading: Reading) -> tuple[object, ...]:
    """Return a value that is equal for tables which look like layers of one network."""
    table = reading.table
    if reading.grid:
        return (reading.shape,)
    kinds = [table.sample(position).numeric for position in table.positions(2)]
    return reading.shape, table.form, *kinds, *(table.header or ())[:2]


def _with_whole_names(table: Table, known: _Known) -> Table:
    """Return a list of names such as Ann Lee as one column, if it was cut at its spaces."""
    if table.header or not table.form.endswith("spaces") or table.sample(0).numeric:
        return table
    lines = pc.utf8_trim_whitespace(pc.binary_join_element_wise(*table.columns, " "))
    whole = replace(table, columns=[lines])
    fits_better = whole.sample(0).inside(known.nodes) > table.sample(0).inside(known.nodes)
    is_called_names = (
        re.search(r"(?i)names?$", table.layer_name) and len(table) == known.matrix_size
    )
    return whole if fits_better or is_called_names else table


def _as_side_table(table: Table, known: _Known) -> list[Reading]:
    """Return a table's readings as a list of nodes, as a list of layers, and as neither."""
    table = in_step(table, known.matrix_size or len(in_numbered_order(known.nodes)))
    table = _with_whole_names(table, known)
    if table.header is None and has_header(table, known.nodes, known.matrix_size):
        table = table.headed
    header, is_called_nodes = table.header or [], _is_called_nodes(table)
    readings = _as_node_list(table, known)
    if table.sample(0).unique and "nodeid" not in map(plain, header):
        if (header and plain(header[0]) == "layerid") or _LAYER_FILE.search(table.layer_name):
            readings.append(Reading("layers", points("called_a_layer_list"), table))
        elif table.width > 1 and not is_called_nodes and _lists_layers(table, known):
            support = score(lists_the_layers_in_words=not table.sample(1).values)
            readings.append(Reading("layers", support, table))
    return readings


def _as_node_list(table: Table, known: _Known) -> list[Reading]:
    header, is_called_nodes = table.header or [], _is_called_nodes(table)
    if _CODEBOOK.search(table.layer_name) and not is_called_nodes:
        remark = "its name says that it describes the data"
        return [Reading("skip", points("called_a_codebook"), table, remark=remark)]
    cover = _cover(table, known, is_called_nodes=is_called_nodes)
    if cover is not None:
        support = score(
            has_a_column_of_nodes=True,
            called_a_node_list=is_called_nodes,
            has_titles_of_a_list=names_items(header),
            lists_nearly_all_nodes=cover >= 0.9,
        )
    elif len(table) == known.matrix_size:
        support = score(has_a_row_for_each_matrix_row=True, called_a_node_list=is_called_nodes)
    elif is_called_nodes:
        support = score(has_a_column_of_nodes=True, called_a_node_list=True)
    else:
        remark = "it holds no edges, and lists no nodes or layers"
        readings = [Reading("skip", points("has_nothing_to_do_with_it"), table, remark=remark)]
        if header and len(table) == len(in_numbered_order(known.nodes)) > 9:
            readings.append(Reading("nodes", points("has_as_many_rows_as_nodes"), table))
        return readings
    return [Reading("nodes", support, table)]


def _lists_layers(table: Table, known: _Known) -> bool:
    """Return whether its first column has the layers' ids, by their values or by a title."""
    keys, titles = table.sample(0).names, (table.titles[0], table.layer_name.removesuffix("s"))
    of_titles = [known.layer_titles.get(plain(title)) for title in titles]
    if matches(table.header or [], "label") and any(ids and ids <= keys for ids in of_titles):
        return True
    return keys in known.layers and keys != known.nodes


def _cover(table: Table, known: _Known, *, is_called_nodes: bool) -> float | None:
    """Return the share of the known nodes that a column lists once each, or None if none does."""
    covers = []
    for sample in map(table.sample, table.positions(20)):
        if len(sample.distinct) < 0.9 * sample.counts.total() or not sample.names & known.nodes:
            continue
        inside = sample.inside(known.nodes)
        cover = min(1, inside * len(table) * (1 - sample.empty) / len(known.nodes))
        # Any short list of small numbers lies among numbered nodes.
        if cover >= 0.5 or is_called_nodes or (inside >= 0.5 and not sample.numeric):
            covers.append(cover)
    return max(covers, default=None)


def _gain(reading: Reading, rival: Reading, known: _Known) -> float:
    """Return what a table's best reading as edges gains or loses by the other tables."""
    table = reading.table
    is_alike = _layout(reading) in known.layouts
    gain = score(laid_out_like_the_edges=is_alike)
    if reading.shape in _DERIVED:
        return gain + score(groups_beside_edges=not is_alike)
    if reading.grid:
        is_strange = known.nodes.isdisjoint(reading.grid.columns.values())
        return gain + score(columns_are_no_nodes=rival.shape == "nodes" and is_strange)
    if "target" not in reading.roles:
        named = table.sample(reading.layer_columns[0] if reading.layer_columns else 1)
        return gain + score(neighbours_are_known_nodes=named.inside(known.nodes) >= 0.5)
    return gain + _gain_as_pairs(reading, known, has_key=rival.shape != "skip")


def _gain_as_pairs(reading: Reading, known: _Known, *, has_key: bool) -> float:
    """Return what a table of pairs gains. `has_key` says whether it could be a list instead."""
    table = reading.table
    one, two = map(table.sample, reading.ends)
    insides = one.inside(known.nodes), two.inside(known.nodes)
    # Beside a key, small numbers are codes, and a column of names may be each node's mother.
    is_narrow = table.width <= (2 if names_items(table.header or []) else 3)
    are_plain_pairs = is_narrow and not (one.numeric and table.header)
    gain = 0.0
    if min(insides) >= 0.5 and (not has_key or are_plain_pairs):
        gain = points("both_ends_are_known_nodes")
    elif not has_key and table.width <= 3 and not one.numeric and max(insides) >= 0.5:
        gain = points("one_end_is_known_nodes")
    has_few_values = 2 * len(one.names | two.names) < len(table)
    return gain + score(
        second_column_classes_the_first=(
            has_key and one.unique and 2.5 * len(two.distinct) <= len(one.distinct)
        ),
        second_column_says_yes_or_no=has_key and two.binary,
        rows_hold_ratings=len(table) == known.matrix_size and has_few_values,
    )
