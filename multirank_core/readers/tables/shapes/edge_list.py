"""Tables with a row for each pair: edge lists, logs, extended lists, and a column per layer."""

import re
from collections.abc import Collection

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from multirank_core._support import phrases
from multirank_core._support.arrays import Flags, Floats
from multirank_core.errors import InputError
from multirank_core.readers.builder import Builder, Edges, Times
from multirank_core.readers.cells import ERRORS, Coded, is_number, without_point_zero
from multirank_core.readers.options import EMPTY_LAYER
from multirank_core.readers.report import Choice, Doubt, Report
from multirank_core.readers.tables.guessing.signs import idle_reason, lists_every_pair
from multirank_core.readers.tables.reading import Reading
from multirank_core.readers.tables.table import WIDEST, Table
from multirank_core.readers.tables.times import read_times
from multirank_core.readers.tables.vocabulary import is_arc, plain, rank

_DURATION = re.compile(r"^dur|duration|^(mins?|minutes|secs?|seconds)$")
_NOT_CHOSEN = "not chosen as layer or weight"
_NOT_AVAILABLE = ("NA", "N/A", "NaN", "nan", "NULL", "null", "None", "\\N", "?", "-")


def read_edge_list(reading: Reading, builder: Builder) -> None:
    table, roles, report = reading.table, reading.roles, builder.report
    if table.header is None and builder.options.for_table(table.name).source is None:
        _refuse_split_names(table)
    ends, kept, times = _ends(reading, builder)
    if "target_layer" in roles and "layer" not in roles:
        raise InputError("The target's layer needs the source's too. Choose a layer column.")
    if "target_layer" in roles:
        both = without_point_zero(table.coded(roles["layer"], roles["target_layer"]))
        layers, within = both.rows(slice(len(table))), _halves_equal(both)
        couplings = int((~within & _halves_equal(ends)).sum())
        crossing = int((~within).sum()) - couplings
        builder.set_aside_interlayer(table.name, couplings, crossing, len(table))
        builder.add_nodes(ends.rows(np.tile(~within, 2)).text().unique())
        kept &= within
    else:
        layers = layers_of(reading, ends, builder)
        if "layer" not in roles and len(table) and not reading.one_of_several:
            report.note(
                f"{table.quoted} has no layer column, so it is one layer. For more, "
                "add a column called layer, or load a file for each."
            )
    weights, arcs = _weights(reading, builder), _arcs(reading)
    if weights is not None and not table.is_graph and (absent := _no_edge(reading, weights)).any():
        what = f"rows of {table.quoted} whose {table.title(roles['weight'])} is 0"
        report.count_aside(int(absent.sum()), f"{what} or missing, which means no edge")
        builder.add_nodes(ends.values)
        kept &= ~absent
        if arcs is None and lists_every_pair(table, roles["source"], roles["target"]):
            builder.add(Edges(ends, layers, weights, matrix_like=True, times=times).rows(kept))
            return
    elif weights is not None and (weights == 0).any():
        _note_weightless(reading, Edges(ends, layers, weights), report)
    builder.add(Edges(ends, layers, weights, arcs, times=times).rows(kept))


def read_layer_columns(reading: Reading, builder: Builder) -> None:
    table = reading.table
    ends, kept, times = _ends(reading, builder)
    pairs = ~ends.equal("").reshape(2, -1).any(axis=0)
    builder.report.count_aside(int((~pairs).sum()), "rows with an empty source or target")
    kept &= pairs
    builder.add_nodes(ends.rows(np.tile(kept, 2)).text().unique())
    arcs, unused = _arcs(reading), kept.copy()
    for number, position in enumerate(reading.layer_columns, 1):
        name = table.titles[position] if table.header else str(number)
        name = f"{table.layer_name} {name}" if reading.one_of_several and not table.header else name
        weights = np.nan_to_num(table.numbers(position))
        builder.declare_layer(name)
        layer = Coded.constant(name, len(table))
        edges = Edges(ends, layer, weights, arcs, matrix_like=True, times=times)
        builder.add(edges.rows(kept & (weights != 0)))
        unused &= weights == 0
    what = f"rows of {table.quoted} with no tie in any layer"
    builder.report.count_aside(int(unused.sum()), what)


def node_names(coded: Coded, builder: Builder) -> Coded:
    """As people's tables have them: 1.0 is 1, and an error or an NA among numbers is no name."""
    values = coded.values
    blank = pc.is_in(values, pa.array(ERRORS))
    missing = pc.is_in(values, pa.array(_NOT_AVAILABLE))
    if pc.any(missing).as_py():
        others = values.filter(pc.invert(pc.or_(blank, missing)))
        if pc.all(pc.match_substring_regex(others, r"^(\d+(\.0+)?|[\d.]+e\+\d+)?$")).as_py():
            blank = pc.or_(blank, missing)
        else:
            builder.report.note(
                f"{phrases.listing(values.filter(missing).unique().to_pylist())} was read as a "
                "node's name. If it stands for a missing value, leave those cells empty."
            )
    if pc.any(blank).as_py():
        coded = Coded(coded.codes, pc.if_else(blank, "", values))
    whole = without_point_zero(coded)
    if whole is not coded:
        builder.report.note("Names such as 1.0 or 1e+05 were read as whole numbers.")
    return whole


def _ends(reading: Reading, builder: Builder) -> tuple[Coded, Flags, Times | None]:
    """Every row's ends and time, and which rows are data. Accounts for the columns with no role."""
    table, roles = reading.table, reading.roles
    ends, kept = table.coded(roles["source"], roles["target"]), np.ones(len(table), bool)
    if table.nodes is not None:
        builder.add_nodes(table.nodes.index, table.nodes)
    elif table.header:
        titles = [table.header[roles[end]] for end in ("source", "target")]
        if all(titles) and pc.index(ends.values, titles[0]).as_py() >= 0:
            kept = ~(ends.equal(titles[0])[: len(table)] & ends.equal(titles[1])[len(table) :])
            builder.report.count_aside(int((~kept).sum()), "repeats of the header row")
    pairs = kept
    if pc.index(ends.values, "").as_py() >= 0:  # a row of totals has no time to read
        pairs = kept & ~ends.equal("").reshape(2, -1).any(axis=0)
    times = account_for_columns(reading, pairs, builder)
    return ends if table.is_graph else node_names(ends, builder), kept, times


def account_for_columns(
    reading: Reading, rows: Flags, builder: Builder, spent: Collection[int] = ()
) -> Times | None:
    """The times of these rows. The other columns with no role are listed as set aside."""
    table, roles = reading.table, reading.roles
    used = {*roles.values(), *reading.layer_columns, *spent}
    times, timed = read_times(table, roles.get("time"), used - {roles.get("group")}, rows, builder)
    builder.report.sources[table.name].roles = ({"time": timed[0]} if timed else {}) | roles
    left = (j for j in range(table.width) if j not in used and j not in timed)
    reasons = ((table.titles[j], _why_unused(table, j)) for j in left)
    builder.report.skip_columns(table.name, reasons)
    return times


def _why_unused(table: Table, position: int) -> str:
    if position >= WIDEST:
        return _NOT_CHOSEN
    sample = table.sample(position)
    slips = sorted(x for x in sample.given if not is_number(x))
    if slips and sample.numbers and rank(table.titles[position], "weight") is not None:
        return f"no weights, because these are not numbers: {phrases.listing(slips, 3)}"
    return idle_reason(table, position) or _NOT_CHOSEN


def layers_of(reading: Reading, ends: Coded | None, builder: Builder) -> Coded:
    table, position = reading.table, reading.roles.get("layer")
    if position is None:
        if len(table) or reading.one_of_several or not builder.layers:
            builder.declare_layer(table.layer_name, directed=bool(table.directed))
        return Coded.constant(table.layer_name, len(table))
    options = builder.options.for_table(table.name)
    layers = table.coded(position)
    if table.header and options.layer is None and "layer" not in plain(table.header[position]):
        title = table.title(position)
        builder.report.note(f"No column is called layer, so {title} was taken as the layer.")
    if not table.is_graph:
        layers = without_point_zero(layers)
        if pc.any(pc.is_in(layers.values, pa.array(ERRORS))).as_py():
            layers = layers.renamed(dict.fromkeys(ERRORS, ""))
    empty = layers.equal("")
    if not empty.any() or empty.all():
        return layers
    lost = int((empty & ~ends.equal("").reshape(2, -1).any(axis=0) if ends else empty).sum())
    treatment = options.empty_layer or ("own" if table.is_graph else "skip")
    if not options.empty_layer and not table.is_graph and lost > max(1, len(table) / 4):
        # A name written once, at the top of its rows, is how merged cells come out as text.
        once = not empty[0] and len(set(layers.codes[~empty])) == (~empty).sum()
        treatment = "above" if once else "own"
        order = sorted(EMPTY_LAYER, key=lambda x: x != treatment)
        title = table.title(position)
        question = f"In {table.quoted}, {lost:,} of {len(table):,} rows have no {title}."
        choices = (Choice(EMPTY_LAYER[x], {"empty_layer": x}) for x in order)
        builder.report.ask(question, *choices, table=table.name)
    if treatment != "skip" and lost:
        rows = phrases.counted(lost, "row")
        builder.report.note(f"{rows} had no layer: {EMPTY_LAYER[treatment]}.")
    if treatment == "above":
        return layers.rows(np.maximum.accumulate(np.where(empty, 0, np.arange(len(empty)))))
    return layers.renamed({"": table.layer_name}) if treatment == "own" else layers


def _weights(reading: Reading, builder: Builder) -> Floats | None:
    table, position = reading.table, reading.roles.get("weight")
    if position is None:
        return None
    try:
        weights = table.numbers(position)
    except InputError as error:
        choice = Choice("no weights", {"weight": False})
        builder.report.ask(f"{error} Or do without that column.", choice, table=table.name)
        return None
    return None if np.isnan(weights).all() else weights


def _note_weightless(reading: Reading, edges: Edges, report: Report) -> None:
    """Logs give instant events, such as a bite, the duration 0."""
    layers, table = edges.layers, reading.table
    idle, busy = (
        set(layers.values.take(np.unique(layers.codes[rows])).to_pylist())
        for rows in (edges.weights == 0, edges.weights != 0)
    )
    if not (names := sorted(idle - busy - {""})):
        report.note("Some rows have weight 0. They still count as edges.")
        return
    fact = (
        f"In {table.quoted}, {table.title(reading.roles['weight'])} is always 0 for "
        f"{phrases.listing(names)}, whose edges therefore weigh nothing."
    )
    report.note(f"{fact} To count the rows instead, pass weight=False or --weight none.")
    report.offers.append(Doubt(fact, (Choice("count the rows", {"weight": False}),), table.name))


def _no_edge(reading: Reading, weights: Floats) -> Flags:
    """A weight of 0 is an edge, unless the table is a matrix written out cell by cell."""
    zero, missing = weights == 0, np.isnan(weights)
    if not zero.any() and not missing.any():
        return np.asarray(zero)
    table, roles = reading.table, reading.roles
    sample = table.sample(roles["weight"])
    instant = "layer" in roles and _DURATION.search(plain(table.titles[roles["weight"]]))
    yes_or_no = sample.binary and (zero.any() or not sample.numeric) and not instant
    mostly = 2 * zero.sum() >= len(weights) and not instant
    enough = len(table) > 12 or 4 * (zero | missing).sum() > len(table)
    census = enough and lists_every_pair(table, roles["source"], roles["target"])
    return np.asarray((zero | missing) & bool(yes_or_no or mostly or census))


def _arcs(reading: Reading) -> Flags | None:
    table = reading.table
    if "direction" not in reading.roles:
        return None if table.directed is None else np.full(len(table), table.directed)
    words = table.coded(reading.roles["direction"])
    return np.array([bool(is_arc(word)) for word in words.values.to_pylist()], bool)[words.codes]


def _refuse_split_names(table: Table) -> None:
    """A few rows with an extra cell hold a name with the separator in it, or a stray weight."""
    if table.width < 3:
        return
    last, before = table.columns[-1], table.columns[-2]
    longer = np.flatnonzero(pc.not_equal(last, ""))
    if 2 * len(longer) < len(table):
        numeric = np.mean([is_number(x) for x in table.sample(table.width - 2).cells]) > 0.5
        for row in longer[:1000].tolist():
            worded = numeric and not is_number(before[row].as_py().strip())
            if worded or not is_number(last[row].as_py().strip()):
                raise InputError(
                    f"In {table.quoted}, the row {phrases.listing(table.row(row))} "
                    "has more cells than most. Put quotation marks around names that contain the "
                    "separator, or add a header."
                )


def _halves_equal(coded: Coded) -> Flags:
    one, two = coded.unified().codes.reshape(2, -1)
    return np.asarray(one == two)
