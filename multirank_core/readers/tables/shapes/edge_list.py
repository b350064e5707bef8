"""Tables with a row for each pair: edge lists, logs, extended lists, and a column per layer."""

import re
from dataclasses import replace

import numpy as np
import pyarrow.compute as pc

from multirank_core._support import phrases
from multirank_core._support.arrays import Flags, Floats
from multirank_core.errors import ReadingError
from multirank_core.readers import cells
from multirank_core.readers.builder import Builder, Edges, Times
from multirank_core.readers.cells import Coded, is_number, without_point_zero
from multirank_core.readers.report import Choice, Doubt, Report
from multirank_core.readers.tables.guessing.signs import is_line_list, lists_every_pair
from multirank_core.readers.tables.reading import Reading
from multirank_core.readers.tables.shapes import direction, names, other_columns
from multirank_core.readers.tables.table import Table
from multirank_core.readers.tables.vocabulary import plain

_DURATION = re.compile(r"^dur|duration|^(mins?|minutes|secs?|seconds)$")
_NO_WEIGHT = {"weight": False}


def read_edge_list(reading: Reading, builder: Builder) -> None:
    """Add an edge for each row, in the layer that a column or else the table names."""
    table, roles, report = reading.table, reading.roles, builder.report
    if table.header is None and table.options(builder.options).source is None:
        _refuse_split_names(table)
    ends, kept, times = _rows(reading, builder)
    if "target_layer" in roles:
        layers, is_within = _layers_at_both_ends(reading, ends, builder)
        kept &= is_within
    else:
        layers = other_columns.layers_of(reading, _has_both(ends), builder)
        if "layer" not in roles and len(table) and not reading.one_of_several:
            report.note(
                f"{table.quoted} has no layer column, so it is one layer. For more, "
                "add a column called layer, or load a file for each."
            )
    weights = _weights(reading, builder)
    edges = Edges(ends, layers, weights, direction.arcs_of(reading), times)

    if weights is not None and (is_untied := _untied_rows(reading, weights)).any():
        rows = f"rows of {table.quoted} whose {table.title(roles['weight'])} is 0 or missing"
        report.count_aside(int(is_untied.sum()), f"{rows}, which means no edge")
        builder.add_nodes(ends.values)
        kept &= ~is_untied
        if edges.arcs is None and lists_every_pair(table, *reading.ends):
            edges = replace(edges, matrix_like=True)
    elif weights is not None and (weights == 0).any():
        _note_weightless(reading, edges, report)
    edges = names.with_one_name_each(table, reading.ends, edges.rows(kept), builder)
    direction.tell_if_unsaid(reading, edges, builder)
    builder.add(edges)


def read_layer_columns(reading: Reading, builder: Builder) -> None:
    """Add a layer for each column, with the rows that have a tie in it."""
    table, report = reading.table, builder.report
    ends, kept, times = _rows(reading, builder)
    has_both = _has_both(ends)
    report.count_aside(int((~has_both).sum()), "rows with an empty source or target")
    kept &= has_both
    builder.add_nodes(ends.rows(np.tile(kept, 2)).text().unique())
    arcs, is_untied = direction.arcs_of(reading), kept.copy()
    for number, position in enumerate(reading.layer_columns, 1):
        name = _layer_name(reading, position, number)
        weights = np.nan_to_num(table.numbers(position))
        builder.declare_layer(name)
        edges = Edges(
            ends, Coded.constant(name, len(table)), weights, arcs, times, matrix_like=True
        )
        builder.add(edges.rows(kept & (weights != 0)))
        is_untied &= weights == 0
    report.count_aside(int(is_untied.sum()), f"rows of {table.quoted} with no tie in any layer")
    direction.tell_if_unsaid(reading, edges, builder)


def _layer_name(reading: Reading, position: int, number: int) -> str:
    table = reading.table
    if table.header:
        return table.titles[position]
    return f"{table.layer_name} {number}" if reading.one_of_several else str(number)


def _has_both(ends: Coded) -> Flags:
    """Return for each row whether it has a source and a target."""
    if not ends.has(""):
        return np.ones(len(ends.codes) // 2, bool)
    return np.asarray(~ends.equal("").reshape(2, -1).any(axis=0))


def _rows(reading: Reading, builder: Builder) -> tuple[Coded, Flags, Times | None]:
    """Return every row's ends, whether it is data, and its time. Account for the other columns."""
    table = reading.table
    ends, kept = table.coded(*reading.ends), np.ones(len(table), bool)
    if table.nodes is not None:
        builder.add_nodes(table.nodes.index, table.nodes)
    elif table.header:
        kept = ~_repeats_header(table, reading.ends, ends)
        builder.report.count_aside(int((~kept).sum()), "repeats of the header row")

    attributes = other_columns.paired_attributes(reading, builder)
    is_pair = kept & _has_both(ends)  # a row of totals has no time to read
    timing = other_columns.times_of(reading, is_pair, builder, other_columns.columns_of(attributes))
    if not table.is_graph:
        ends = names.node_names(table, reading.ends, ends, builder)
    other_columns.add_attributes(reading, attributes, ends, kept, builder)
    of_cases = other_columns.case_attributes(reading, builder)
    other_columns.add_attributes(reading, of_cases, ends, kept, builder)
    if is_line_list(table, *reading.ends):  # a case is a node, even if it has no link
        builder.add_nodes(ends.rows(len(table) + np.flatnonzero(kept)).text())
    other_columns.set_aside_unused(table, builder)
    return ends, kept, timing.times


def _repeats_header(table: Table, columns: tuple[int, int], ends: Coded) -> Flags:
    source, target = ((table.header or [])[position] for position in columns)
    if not (source and target and ends.has(source)):
        return np.zeros(len(table), bool)
    return ends.equal(source)[: len(table)] & ends.equal(target)[len(table) :]


def _layers_at_both_ends(reading: Reading, ends: Coded, builder: Builder) -> tuple[Coded, Flags]:
    """Return each row's layer in an extended edge list, and whether the row stays within it."""
    table, roles = reading.table, reading.roles
    if "layer" not in roles:
        raise ReadingError("The target's layer needs the source's too.", "Choose a layer column.")
    both = without_point_zero(table.coded(roles["layer"], roles["target_layer"]))
    is_within = _halves_equal(both)
    couplings = int((~is_within & _halves_equal(ends)).sum())
    crossing = int((~is_within).sum()) - couplings
    builder.set_aside_interlayer(table.name, couplings, crossing, len(table))
    builder.add_nodes(ends.rows(np.tile(~is_within, 2)).text().unique())
    return both.rows(slice(len(table))), is_within


def _halves_equal(coded: Coded) -> Flags:
    first, second = coded.unified().codes.reshape(2, -1)
    return np.asarray(first == second)


def _weights(reading: Reading, builder: Builder) -> Floats | None:
    table, position = reading.table, reading.roles.get("weight")
    if position is None:
        return None
    try:
        if table.sample(position).durations:
            return _durations(table, position, builder.report)
        weights = table.numbers(position)
    except ReadingError as error:
        question = f"{error} Or do without that column."
        choice = Choice("no weight", _NO_WEIGHT)
        builder.report.ask(Doubt(question, (choice,), table.name, "weight", (position,)))
        return None
    return None if np.isnan(weights).all() else weights


def _durations(table: Table, position: int, report: Report) -> Floats:
    title, example = table.title(position), min(table.sample(position).given)
    try:
        seconds = cells.seconds(table.coded(position))
    except cells.NotANumberError as error:
        raise ReadingError(
            f"In {table.quoted}, {phrases.quote(error)} under {title} is no duration such as "
            f"{example}.",
            "Correct it.",
        ) from None
    meant = cells.seconds(Coded.of([example]))[0]
    report.note(f"The durations under {title} count in seconds, so {example} weighs {meant:g}.")
    return seconds


def _untied_rows(reading: Reading, weights: Floats) -> Flags:
    """Return the rows that are no edge: those that weigh 0, where that can only mean no tie."""
    table, position = reading.table, reading.roles["weight"]
    is_zero = weights == 0
    is_blank: Flags = is_zero | np.isnan(weights)
    if table.is_graph or not is_blank.any():
        return np.zeros(len(weights), bool)
    # Logs give instant events, such as a bite, the duration 0.
    are_events = "layer" in reading.roles and _DURATION.search(plain(table.titles[position]))
    sample = table.sample(position)
    says_yes_or_no = sample.binary and (is_zero.any() or not sample.numeric)
    is_mostly_zero = 2 * is_zero.sum() >= len(weights)
    if not are_events and (says_yes_or_no or is_mostly_zero):
        return is_blank
    has_enough = len(table) > 12 or 4 * is_blank.sum() > len(table)
    if has_enough and lists_every_pair(table, *reading.ends):
        return is_blank
    return np.zeros(len(weights), bool)


def _note_weightless(reading: Reading, edges: Edges, report: Report) -> None:
    """Tell of rows that weigh 0, and offer to count the rows if a whole layer does."""
    table, position = reading.table, reading.roles["weight"]

    def layers_with(rows: Flags) -> set[str]:
        return set(edges.layers.values.take(np.unique(edges.layers.codes[rows])).to_pylist())

    is_zero = np.asarray(edges.weights == 0)
    weightless = layers_with(is_zero) - layers_with(~is_zero) - {""}
    if not weightless:
        report.note("Some rows have weight 0. They still count as edges.")
        return
    fact = (
        f"In {table.quoted}, {table.title(position)} is always 0 for "
        f"{phrases.listing(sorted(weightless))}, whose edges therefore weigh nothing."
    )
    choice = Choice("count the rows", _NO_WEIGHT)
    report.note(fact, choice)
    report.offers.append(Doubt(fact, (choice,), table.name, "weight", (position,)))


def _refuse_split_names(table: Table) -> None:
    """Refuse a few rows with an extra cell, which hold a name with the separator in it."""
    if table.width < 3:
        return
    last, before_last = table.columns[-1], table.columns[-2]
    longer = np.flatnonzero(pc.not_equal(last, ""))
    if 2 * len(longer) >= len(table):
        return
    has_numbers = np.mean([is_number(cell) for cell in table.sample(table.width - 2).cells]) > 0.5
    for row in longer[:1000].tolist():
        is_shifted = has_numbers and not is_number(before_last[row].as_py().strip())
        if is_shifted or not is_number(last[row].as_py().strip()):  # a number is a stray weight
            raise ReadingError(
                f"In {table.quoted}, the row {phrases.listing(table.row(row))} has more cells "
                "than most.",
                "Put quotation marks around names that contain the separator, or add a header.",
            )
