"""The columns beside the nodes, in a table of pairs, groups or routes: layers, times, the rest."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np
import pyarrow as pa

from multirank_core._support import phrases
from multirank_core._support.arrays import Flags
from multirank_core.readers.builder import Builder
from multirank_core.readers.cells import ERRORS, Coded, is_number, without_point_zero
from multirank_core.readers.options import EMPTY_LAYER
from multirank_core.readers.report import Choice, Doubt
from multirank_core.readers.tables.guessing import end_attributes
from multirank_core.readers.tables.guessing.signs import idle_reason, is_line_list
from multirank_core.readers.tables.reading import Reading
from multirank_core.readers.tables.shapes.lists import attributes_of
from multirank_core.readers.tables.table import WIDEST, Table
from multirank_core.readers.tables.times import Timing, read_times
from multirank_core.readers.tables.vocabulary import is_called, plain

_NOT_CHOSEN = "not chosen as layer or weight"
# An attribute's name, with its column for the source and its column for the target, if any.
Attributes = dict[str, tuple[int | None, int | None]]


def times_of(
    reading: Reading, rows: Flags, builder: Builder, spent: Collection[int] = ()
) -> Timing:
    """Return the times of these rows, from the columns that have no other role."""
    table, roles = reading.table, reading.roles
    # A date may be both the group and the time.
    used = {position for role, position in roles.items() if role not in ("group", "time")}
    used |= {*reading.layer_columns, *spent}
    timing = read_times(table, roles.get("time"), used, rows, builder)
    builder.report.sources[table.name].columns["time"] = timing.columns
    return timing


def set_aside_unused(table: Table, builder: Builder, spent: Collection[int] = ()) -> None:
    """List the columns of a table to which the report gives no role."""
    in_roles = builder.report.sources[table.name].columns.values()
    used = {*spent, *(position for positions in in_roles for position in positions)}
    unused = (position for position in range(table.width) if position not in used)
    reasons = ((table.titles[position], _why_unused(table, position)) for position in unused)
    builder.report.skip_columns(table.name, reasons)


def _why_unused(table: Table, position: int) -> str:
    if position >= WIDEST:
        return _NOT_CHOSEN
    sample = table.sample(position)
    slips = sorted(cell for cell in sample.given if not is_number(cell))
    if slips and sample.numbers and is_called(table.titles[position], "weight"):
        return f"no weights, because these are not numbers: {phrases.listing(slips, 3)}"
    return idle_reason(table, position) or _NOT_CHOSEN


def layers_of(reading: Reading, has_nodes: Flags | None, builder: Builder) -> Coded:
    """Return each row's layer. `has_nodes` says which rows would be lost for want of one."""
    table, position = reading.table, reading.roles.get("layer")
    if position is None:
        if len(table) or reading.one_of_several or not builder.layers:
            builder.declare_layer(table.layer_name, directed=bool(table.directed))
        return Coded.constant(table.layer_name, len(table))
    options, title = table.options(builder.options), table.title(position)
    if table.header and options.layer is None and "layer" not in plain(table.header[position]):
        builder.report.note(f"No column is called layer, so {title} was taken as the layer.")
    layers = table.coded(position)
    if not table.is_graph:
        layers = without_point_zero(layers)
        layers = layers.renamed({error: "" for error in ERRORS if layers.has(error)})
    is_empty = layers.equal("")
    if not is_empty.any() or is_empty.all():
        return layers

    n_lost = int((is_empty if has_nodes is None else is_empty & has_nodes).sum())
    treatment = options.empty_layer or ("own" if table.is_graph else "skip")
    if not options.empty_layer and not table.is_graph and n_lost > max(1, len(table) / 4):
        # A name written once, at the top of its rows, is how merged cells come out as text.
        named = layers.codes[~is_empty]
        treatment = "above" if not is_empty[0] and len(set(named)) == len(named) else "own"
        question = f"In {table.quoted}, {n_lost:,} of {len(table):,} rows have no {title}."
        order = dict.fromkeys([treatment, *EMPTY_LAYER])
        choices = [Choice(EMPTY_LAYER[way], {"empty_layer": way}) for way in order]
        choices.append(Choice("one layer", {"layer": False}))
        builder.report.ask(Doubt(question, tuple(choices), table.name, "", (position,)))
    if treatment != "skip" and n_lost:
        rows = phrases.counted(n_lost, "row")
        builder.report.note(f"{rows} had no layer: {EMPTY_LAYER[treatment]}.")
    if treatment == "above":
        return layers.rows(np.maximum.accumulate(np.where(is_empty, 0, np.arange(len(table)))))
    return layers.renamed({"": table.layer_name}) if treatment == "own" else layers


def paired_attributes(reading: Reading, builder: Builder) -> Attributes:
    """Return the columns that describe the ends: those that the user named, or else pairs."""
    table, options = reading.table, reading.table.options(builder.options)
    of_source = table.stated(options, "source_attributes")
    of_target = table.stated(options, "target_attributes")
    if options.source_attributes is None and options.target_attributes is None:
        used = {*reading.roles.values(), *reading.layer_columns, *table.stated(options, "time")}
        free = [position for position in table.positions() if position not in used]
        pairs = end_attributes.find(table, reading.ends, free)
    else:
        pairs = end_attributes.pair_up(table, reading.ends, of_source, of_target)
    found: Attributes = {}
    for name, source, target in pairs:
        found[table.titles[source] if name in found else name] = source, target
    paired = columns_of(found)
    found |= {
        table.titles[position]: (position, None) for position in of_source if position not in paired
    }
    found |= {
        table.titles[position]: (None, position) for position in of_target if position not in paired
    }
    return found


def case_attributes(reading: Reading, builder: Builder) -> Attributes:
    """Return the columns of a line list that have no role yet, which describe each row's case."""
    table, options = reading.table, reading.table.options(builder.options)
    if options.target_attributes is not None or not is_line_list(table, *reading.ends):
        return {}
    in_roles = builder.report.sources[table.name].columns.values()
    used = {position for positions in in_roles for position in positions}
    return {
        table.titles[position]: (None, position)
        for position in table.positions()
        if position not in used
    }


def columns_of(attributes: Attributes) -> set[int]:
    """Return the positions of all the columns that give these attributes."""
    return {position for pair in attributes.values() for position in pair if position is not None}


def add_attributes(
    reading: Reading, attributes: Attributes, ends: Coded, kept: Flags, builder: Builder
) -> None:
    """Give each node the value that most of its rows have, so that their order changes nothing."""
    table, source = reading.table, builder.report.sources[reading.table.name]
    nodes = ends.unified() if attributes else ends
    disputed = []
    for name, pair in attributes.items():
        sides = [(side, position) for side, position in enumerate(pair) if position is not None]
        for side, position in sides:
            role = ("source_attributes", "target_attributes")[side]
            source.columns[role] = (*source.columns.get(role, ()), position)
        codes = np.concatenate([nodes.codes.reshape(2, -1)[side] for side, _ in sides])
        values = table.coded(*(position for _, position in sides)).unified()
        has_value = np.tile(kept, len(sides)) & ~values.equal("")
        rows = pa.table({"node": codes[has_value], "code": values.codes[has_value]})
        counted = rows.group_by(["node", "code"]).aggregate([([], "count_all")])
        counted = counted.append_column("value", values.values.take(counted["code"]))
        ranked = counted.sort_by([("count_all", "descending"), ("value", "ascending")])
        described, firsts = np.unique(np.asarray(ranked["node"]), return_index=True)
        if len(described) < len(ranked):
            disputed.append(name)
        names = nodes.values.take(described).to_pylist()
        column = ranked["value"].take(firsts)
        is_text = table.titles[sides[0][1]] in (table.text_columns or ())
        own = table.with_columns([name], [column])
        own = replace(own, text_columns=frozenset([name] if is_text else []))
        builder.add_nodes(names, attributes_of(own, [0], names, builder.report))
    if disputed:
        builder.report.set_aside(f"all but a node's commonest value of {phrases.listing(disputed)}")
