"""What each table is. The ones that plainly hold edges name the nodes, and those tell the rest."""

import re
from collections import Counter
from dataclasses import replace

from multirank_core._support import phrases
from multirank_core._support.progress import checkpoint
from multirank_core.errors import InputError
from multirank_core.readers import doubts
from multirank_core.readers.builder import Builder
from multirank_core.readers.options import NETWORK_SHAPES, SHAPES, Options
from multirank_core.readers.report import Choice, Report
from multirank_core.readers.tables.guessing import columns, grids, side_tables
from multirank_core.readers.tables.guessing.ends import OtherFiles
from multirank_core.readers.tables.header import without_size_row
from multirank_core.readers.tables.reading import CLEAR, WEAK, Reading, best_first
from multirank_core.readers.tables.shapes import (
    attribute_value,
    groups,
    neighbours,
    routes,
    sections,
)
from multirank_core.readers.tables.table import Table
from multirank_core.readers.tables.vocabulary import matches, plain

_MOST_CHOICES = 4
_NARROW = 20  # columns


def decide(tables: list[Table], builder: Builder) -> list[Reading]:
    """The best reading of each table. Close rivals become questions in the report."""
    options, report = builder.options, builder.report
    tables = [x for table in tables if (x := _prepared(table, options, report)) is not None]
    stated = {x.name: options.only_for_table(x.name).shape or x.shape for x in tables}
    beside = {
        x.name: [Reading(shape, 10, x, remark="you chose so")]
        for x in tables
        if (shape := stated[x.name]) and shape not in NETWORK_SHAPES
    }
    gains: dict[str, float] = {}
    if len(tables) > 1 or builder.parts:
        open_ = {x.name: _first_look(x, options) for x in tables if x.name not in beside}
        for name, (others, gain) in side_tables.judge(tables, open_, builder).items():
            beside[name], gains[name] = others, gain

    def holds_edges(table: Table) -> bool:
        if table.name not in gains:
            return table.name not in beside
        own = open_[table.name]
        return bool(own) and own[0].support + gains[table.name] > beside[table.name][0].support

    with_edges = [table for table in tables if holds_edges(table)]
    _note_shared_names(with_edges, report)
    several = len(with_edges) + bool(builder.parts) > 1
    listed = bool(builder.layer_labels) or any(x[0].shape == "layers" for x in beside.values())
    decided = []
    for table in tables:
        readings = beside.get(table.name, [])
        if table in with_edges:
            one_layer = table.one_layer or several
            own = _as_network(table, options, OtherFiles(one_layer, listed and not one_layer))
            if table.name in gains:  # on the scale on which it was judged
                lead = open_[table.name][0].support + gains[table.name] - own[0].support
                own = [replace(x, support=x.support + lead) for x in own]
            readings = own + readings
        elif table.name in gains:
            gain = gains[table.name]
            readings = readings + [replace(x, support=x.support + gain) for x in open_[table.name]]
        decided.append(_chosen(best_first(readings), report, listed=listed or table.one_layer))
        checkpoint()
    return decided


def _prepared(table: Table, options: Options, report: Report) -> Table | None:
    source = report.found(table.name, table.form, "edges")
    if not table.columns:
        report.skip(table.name, "it is empty")
        return None
    source.preview = table.preview()  # so that a failure still leaves columns to choose from
    shape = options.for_table(table.name).shape or table.shape
    if shape in (None, "attribute_value", "nodes"):
        ordered = attribute_value.in_usual_order(table)
        position = attribute_value.attribute_column(ordered)
        if position or (options.only_for_table(table.name).shape == "attribute_value"):
            return attribute_value.widened(ordered, position or 1)
    table = sections.with_layer_column(table)
    return without_size_row(table, report) if shape is None else table


def looks_like_edges(table: Table) -> bool:
    return bool(table.columns) and any(x.support >= 2.5 for x in _first_look(table, Options()))


def _first_look(table: Table, options: Options) -> list[Reading]:
    """Keywords for all tables count here only if they name a column that this one has."""
    own = options.only_for_table(table.name)
    titles = set(map(plain, table.headed.titles))
    if isinstance(options.source, str) and plain(options.source) in titles:
        own = options.for_table(table.name)
    readings = _proposals(table, own, OtherFiles(one_layer=True))
    settled = own.shape or own.source is not None or table.shape or table.one_layer
    return [replace(x, support=x.support + 10) for x in readings] if settled else readings


def _proposals(table: Table, options: Options, others: OtherFiles) -> list[Reading]:
    shape = options.shape or table.shape
    options = replace(options, shape=None if shape == "attribute_value" else shape)
    if options.shape is not None and options.shape not in NETWORK_SHAPES:
        raise InputError(
            f"The shape {phrases.quote(shape)} leaves no edges. Give it for a single file or sheet."
        )
    table = table.without_blank_rows()  # a list of nodes keeps them: each may stand for a node
    by_columns = (options.source, options.target, options.layer_columns) != (None, None, None)
    any_shape = not table.is_graph and (options.shape or not (by_columns or options.names_time))
    readings = grids.propose(table, options) if any_shape else []
    for module, own in ((groups, "groups"), (routes, "routes")):
        if any_shape and options.shape in (None, own):
            readings += module.propose(table, options)
    # Trying the columns of a large matrix in every role would be slow, and could not win.
    if options.shape or table.width <= _NARROW or not any(x.support >= 5 for x in readings):
        if options.shape in (None, "edges", "layer_columns"):
            readings = columns.propose(table, options, others) + readings
        if any_shape and options.shape not in ("groups", "routes"):
            readings += neighbours.propose_nominations(table, options)
            readings += neighbours.propose_adjacency(table, options)
    return best_first([x for x in readings if options.shape in (None, x.shape)])


def _as_network(table: Table, everywhere: Options, others: OtherFiles) -> list[Reading]:
    options, name = everywhere.for_table(table.name), table.quoted
    if options.shape == "attribute_value" and not table.widened:
        table = attribute_value.widened(table, 1)
    readings = _proposals(table, options, others)
    if readings and not options.shape and options.source is None:
        if _only_lists(readings[0]):
            raise InputError(
                f"{name} is a list of nodes or layers, and holds no edges. Give it together with "
                "the edges. If its rows are edges, call two columns source and target."
            )
        if options.target is None:
            _refuse_missing_end(readings[0])
    if readings and (readings[0].support >= WEAK or options.shape or options.source is not None):
        return readings
    if table.width < 2:
        raise InputError(
            f"{name} has only one column, and an edge needs two nodes. Separate source, target and "
            "layer with commas, semicolons, tabs or spaces."
        )
    if options.shape:
        raise InputError(
            f"{name} cannot be read as {SHAPES[options.shape]}. Choose another shape, or say which "
            "column is which."
        )
    raise InputError(
        f"No reading of {name} explains its cells: no two columns look like the ends of edges, and "
        "it is no matrix. If it has a row for each edge, call those columns source and target. "
        "If it lists groups or routes, choose that shape."
    )


def _only_lists(reading: Reading) -> bool:
    """A column called id, with a new value in each row, beside one that shares none of them."""
    table, ends = reading.table, [reading.roles.get(role) for role in ("source", "target")]
    if ends[0] != 0 or ends[1] is None or reading.support > 2 or not table.header:
        return False
    return plain(table.header[0]) in ("id", "nodeid", "layerid") and table.sample(0).unique


def _refuse_missing_end(reading: Reading) -> None:
    """The header names one end, and the best guess at the other is called layer or weight."""
    table = reading.table
    if reading.shape != "edges" or not table.header:
        return
    titles = [table.header[reading.roles[role]] for role in ("source", "target")]
    stand_ins = [title for title in titles if plain(title) in ("layer", "weight")]
    missing = [role for role in ("source", "target") if not matches(titles, role)]
    if stand_ins and len(missing) == 1:
        raise InputError(
            f"{table.quoted} has no {missing[0]} column, and an edge needs two nodes. "
            f"Add one. If {phrases.quote(stand_ins[0])} holds nodes, choose it as the {missing[0]}."
        )


def _chosen(readings: list[Reading], report: Report, *, listed: bool) -> Reading:
    best = readings[0]
    table = best.table
    rivals = [x for x in readings if x.support > best.support - CLEAR]
    # One choice for each shape comes before a second one for any.
    firsts = list({x.shape: x for x in reversed(rivals)}.values())
    rivals = best_first((firsts + [x for x in rivals if x not in firsts])[:_MOST_CHOICES])
    rivals.sort(key=lambda reading: reading is not best)
    if len(rivals) > 1:
        with_shape = any(x.shape not in ("edges", "layer_columns") for x in rivals)
        remark = next((f" {x.remark}" for x in rivals if x.remark and x.shape != "skip"), "")
        choices = _choices(rivals, 2, with_shape=with_shape)
        question = f"{table.quoted} can be read in more than one way.{remark}"
        report.ask(question, *choices, table=table.name)
    report.doubts += best.doubts
    shape = "attribute_value" if table.widened and best.shape == "edges" else best.shape
    source = report.found(table.name, table.form, shape)
    source.preview, source.roles = table.preview(), best.roles
    source.layer_columns, source.n_rows = best.layer_columns, len(table)
    source.sign = "" if listed else doubts.sign_in(best)
    offered = [x for x in readings[:3] if x is best or x.support >= WEAK or x.shape == "edges"]
    source.choices = _choices(offered, 1, with_shape=True)
    if best.shape == "skip":
        report.skip(table.name, best.remark)
    return best


def _choices(readings: list[Reading], varied: int, *, with_shape: bool) -> tuple[Choice, ...]:
    """These, then variations on the first few, without two that mean the same."""
    found = [x.choice(with_shape=with_shape) for x in readings]
    found += [x for y in readings[:varied] for x in doubts.other_choices(y, with_shape=with_shape)]
    meant = [sorted(re.split("[:,] ", x.meaning)) for x in found]
    return tuple(x for place, x in enumerate(found) if meant.index(meant[place]) == place)


def _note_shared_names(tables: list[Table], report: Report) -> None:
    counts = Counter(table.layer_name for table in tables)
    if shared := sorted(name for name, count in counts.items() if count > 1):
        report.note(
            f"Several tables are called {phrases.listing(shared)}. Without a layer column, "
            "they are one layer."
        )
