"""What each table is. The ones that plainly hold edges name the nodes, and those tell the rest."""

from collections import Counter
from dataclasses import replace

from multirank_core._support import phrases
from multirank_core._support.progress import checkpoint
from multirank_core.errors import ReadingError
from multirank_core.readers.builder import Builder
from multirank_core.readers.options import NETWORK_SHAPES, SHAPES, Options
from multirank_core.readers.report import Report
from multirank_core.readers.tables.guessing import (
    columns,
    grids,
    memberships,
    neighbours,
    side_tables,
)
from multirank_core.readers.tables.guessing.ends import OtherFiles
from multirank_core.readers.tables.guessing.rules import LIKELY, PLAIN, STATED, WEAK
from multirank_core.readers.tables.header import settle_header, without_size_row, without_totals_row
from multirank_core.readers.tables.reading import PAIR_SHAPES, Reading, best_first
from multirank_core.readers.tables.shapes import attribute_value, sections
from multirank_core.readers.tables.table import Table
from multirank_core.readers.tables.vocabulary import matches, plain

_NARROW = 20  # the columns of a table that is always tried as pairs too


def decide(given: list[Table], builder: Builder) -> list[list[Reading]]:
    """Return the readings of each table, the best first, and record that one in the report."""
    options, report = builder.options, builder.report
    prepared = (_prepared(table, builder) for table in given)
    tables = [table for table in prepared if table is not None]

    # First find the tables that only go with the edges: by the user's word, or by their names.
    beside: dict[str, list[Reading]] = {}
    for table in tables:
        shape = options.only_for_table(table.name).shape or table.shape
        if shape and shape not in NETWORK_SHAPES:
            beside[table.name] = [Reading(shape, STATED, table, remark="you chose so")]
    contested: dict[str, list[Reading]] = {}  # their readings as edges, weighed against those
    if len(tables) > 1 or builder.parts:
        alone = {}
        for table in tables:
            if table.name not in beside:
                builder.start(table.name)
                alone[table.name] = _first_look(table, options)
        for name, (readings, gain) in side_tables.judge(tables, alone, builder).items():
            beside[name], contested[name] = readings, _raised(alone[name], gain)

    def holds_edges(table: Table) -> bool:
        if table.name not in beside:
            return True
        own = contested.get(table.name)
        return bool(own and own[0].support > beside[table.name][0].support)

    # Then read the others, knowing whether each may be one layer among several.
    with_edges = [table for table in tables if holds_edges(table)]
    _note_shared_names(with_edges, report)
    several = len(with_edges) + (1 if builder.parts else 0) > 1
    lists_layers = any(readings[0].shape == "layers" for readings in beside.values())
    has_layer_list = lists_layers or bool(builder.layer_labels)
    ranked = []
    for table in tables:
        builder.start(table.name)
        side, rival = beside.get(table.name, []), contested.get(table.name, [])
        if table in with_edges:
            one_layer = table.one_layer or several
            others = OtherFiles(one_layer, layer_list=has_layer_list and not one_layer)
            own = _as_network(table, options, others)
            if rival:  # keep the scale on which it was judged
                own = _raised(own, rival[0].support - own[0].support)
            best, *rest = best_first(own + side)
        else:
            best, *rest = best_first(side + rival)
        best = replace(best, explained=has_layer_list or table.one_layer)
        _record(best, report)
        ranked.append([best, *rest])
        checkpoint()
    return ranked


def looks_like_edges(table: Table) -> bool:
    """Return whether a table, on its own, likely holds a network."""
    if not table.columns:
        return False
    return any(reading.support >= LIKELY for reading in _first_look(table, Options()))


def _raised(readings: list[Reading], gain: float) -> list[Reading]:
    return [replace(reading, support=reading.support + gain) for reading in readings]


def _prepared(table: Table, builder: Builder) -> Table | None:
    """Return a table with one record in each row, or None if it is empty."""
    report, options = builder.report, builder.options.for_table(table.name)
    builder.start(table.name)
    report.found(table.name, table.form, "edges")
    if not table.columns:
        report.skip(table.name, "it is empty")
        return None
    _show(settle_header(table, options)[0], report)  # a refusal must leave columns to choose from

    shape = options.shape or table.shape
    if shape in (None, "attribute_value", "nodes"):
        ordered = attribute_value.in_usual_order(table)
        position = attribute_value.attribute_column(ordered)
        if position or builder.options.only_for_table(table.name).shape == "attribute_value":
            table = attribute_value.widened(ordered, position or 1)
            report.found(table.name, table.form, "attribute_value")
            _show(table, report)
            return table
    table = without_totals_row(sections.with_layer_column(table), report)
    if shape is None or (shape == "edges" and options.header is not False):
        return without_size_row(table, report)
    return table


def _show(table: Table, report: Report) -> None:
    source = report.sources[table.name]
    source.preview, source.n_rows = table.preview(), len(table)
    source.has_header = table.header is not None


def _record(reading: Reading, report: Report) -> None:
    table = reading.table
    shape = "attribute_value" if table.widened and reading.shape == "edges" else reading.shape
    source = report.found(table.name, table.form, shape)
    _show(table, report)
    source.columns = {role: (position,) for role, position in reading.roles.items()}
    if reading.layer_columns:
        several = "member" if "member" in reading.roles else "layer_columns"
        source.columns[several] = reading.layer_columns
    if reading.grid:
        source.columns["cell"] = tuple(reading.grid.columns)
    for doubt in reading.doubts:
        report.ask(doubt)
    if reading.shape == "skip":
        report.skip(table.name, reading.remark)


def _first_look(table: Table, options: Options) -> list[Reading]:
    """Return a table's readings as one layer among others.

    The general keywords count here only if they name a column that this table has.
    """
    own = options.only_for_table(table.name)
    titles = set(map(plain, table.headed.titles))
    named = (*options.columns("source"), *options.columns("member"))
    if any(isinstance(column, str) and plain(column) in titles for column in named):
        own = options.for_table(table.name)
    own = table.options(own)
    readings = _proposals(table, own, OtherFiles(one_layer=True))
    is_stated = own.shape or own.source is not None or own.member is not None
    return _raised(readings, STATED) if is_stated or table.shape or table.one_layer else readings


def _proposals(table: Table, options: Options, others: OtherFiles) -> list[Reading]:
    """Return the readings of a table as a network that the options allow, the best first."""
    shape = options.shape or table.shape or memberships.implied_shape(table, options)
    if shape is not None and shape not in NETWORK_SHAPES:
        raise ReadingError(
            f"The shape {phrases.quote(shape)} leaves no edges.",
            "Give it for a single file or sheet.",
        )
    shape = None if shape == "attribute_value" else shape  # it has been widened by now
    options = replace(options, shape=shape)
    table = table.without_blank_rows()  # a list of nodes keeps them: each may stand for a node

    names_pairs = any(options.columns(role) for role in ("source", "target", "layer_columns"))
    may_be_other = not table.is_graph and (shape is not None or not names_pairs)
    # A time goes with pairs, groups or routes.
    may_be_timeless = may_be_other and (shape is not None or not options.columns("time"))
    readings = grids.propose(table, options) if may_be_timeless else []
    if may_be_other and shape in (None, "groups"):
        readings += memberships.propose_groups(table, options)
    if may_be_other and shape in (None, "routes"):
        readings += memberships.propose_routes(table, options)
    # Trying the columns of a large matrix in every role would be slow, and could not win.
    is_plain = any(reading.support >= PLAIN for reading in readings)
    if shape or table.width <= _NARROW or not is_plain:
        if shape in (None, *PAIR_SHAPES):
            readings = columns.propose(table, options, others) + readings
        if may_be_timeless and shape not in ("groups", "routes"):
            readings += neighbours.propose_nominations(table, options)
            readings += neighbours.propose_adjacency(table, options)
    return best_first([reading for reading in readings if shape in (None, reading.shape)])


def _as_network(table: Table, general: Options, others: OtherFiles) -> list[Reading]:
    """Return the readings of a table that must hold edges, or refuse it."""
    options = table.options(general)
    if options.shape == "attribute_value" and not table.widened:
        table = attribute_value.widened(table, 1)
    readings = _proposals(table, options, others)
    if readings and (options.shape or options.source is not None):
        return readings
    if readings:
        _refuse_list_of_items(readings[0])
        if options.target is None:
            _refuse_missing_end(readings[0])
        if readings[0].support >= WEAK:
            return readings
    if table.width < 2:
        raise ReadingError(
            f"{table.quoted} has only one column, and an edge needs two nodes.",
            "Separate source, target and layer with commas, semicolons, tabs or spaces.",
        )
    if options.shape:
        raise ReadingError(
            f"{table.quoted} cannot be read as {SHAPES[options.shape]}.",
            "Choose another shape, or say which column is which.",
        )
    raise ReadingError(
        f"No reading of {table.quoted} explains its cells: no two columns look like the ends of "
        "edges, and it is no matrix.",
        "If it has a row for each edge, say which columns are the source and the target. If it "
        "lists groups, say which are the group and the member.",
    )


def _refuse_list_of_items(reading: Reading) -> None:
    """Refuse a column of distinct ids beside one that shares none of them."""
    table = reading.table
    if reading.shape not in PAIR_SHAPES or reading.support >= LIKELY or not table.header:
        return
    is_called_id = plain(table.header[0]) in ("id", "nodeid", "layerid")
    if reading.roles["source"] == 0 and is_called_id and table.sample(0).unique:
        raise ReadingError(
            f"{table.quoted} is a list of nodes or layers, and holds no edges.",
            "Give it together with the edges. If its rows are edges, say which columns are the "
            "source and the target.",
        )


def _refuse_missing_end(reading: Reading) -> None:
    """Refuse a header that names one end, if the guess at the other is called layer or weight."""
    table = reading.table
    if reading.shape != "edges" or not table.header:
        return
    titles = [table.header[end] for end in reading.ends]
    stand_ins = [title for title in titles if plain(title) in ("layer", "weight")]
    missing = [role for role in ("source", "target") if not matches(titles, role)]
    if stand_ins and len(missing) == 1:
        raise ReadingError(
            f"{table.quoted} has no {missing[0]} column, and an edge needs two nodes.",
            f"Add one. If {phrases.quote(stand_ins[0])} holds nodes, choose it as the "
            f"{missing[0]}.",
        )


def _note_shared_names(tables: list[Table], report: Report) -> None:
    uses = Counter(table.layer_name for table in tables)
    if shared := sorted(name for name, count in uses.items() if count > 1):
        report.note(
            f"Several tables are called {phrases.listing(shared)}. Without a layer column, "
            "they are one layer."
        )
