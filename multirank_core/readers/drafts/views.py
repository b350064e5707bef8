"""What an interface shows about one file, sheet or stored object."""

import math
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

import pandas as pd

from multirank_core.multiplex import Multiplex, periods
from multirank_core.readers.builder import Edges
from multirank_core.readers.drafts import roles
from multirank_core.readers.options import COLUMN_OPTIONS, NETWORK_SHAPES, Options
from multirank_core.readers.report import Report, Source

_SAMPLES = 5


@dataclass(frozen=True)
class SampleEdge:
    """One of a table's first rows, as it was understood."""

    source: str
    target: str
    layer: str
    weight: float | None
    time: str  # empty if the row has none
    directed: bool
    used: bool  # False for a row that is set aside, such as a self-loop


@dataclass(frozen=True, eq=False)
class TableView:
    """One file, sheet or stored object, whether it was read, set aside or refused."""

    name: str
    description: str
    shape: str  # a key of SHAPES; empty if the format leaves nothing to decide
    n_rows: int
    rows: pd.DataFrame | None  # the first few, as text; None if it is no table
    opening: str  # the first lines of a text file
    roles: tuple[str, ...]  # for each column of `rows`, a key of ROLES
    role_menu: tuple[str, ...]  # empty if the columns cannot be given other roles
    doubts: dict[int, str]  # why a column's role is doubtful, by its position
    directed: bool | None  # None if it gave no links, or links of both kinds
    options: dict[str, Any]  # the other options that apply to it; None where one is not stated
    samples: tuple[SampleEdge, ...]
    alike: tuple[str, ...]  # the other tables with the same shape and titles


def table_views(report: Report, options: Options, net: Multiplex | None) -> list[TableView]:
    """Return a view of each table. Those in trouble come first, and then those with edges."""
    doubtful = {doubt.table for doubt in (*report.doubts, *report.weak)}

    def urgency(source: Source) -> tuple[bool, ...]:
        is_refused = net is None and source.name == report.current
        is_doubtful = source.name in doubtful
        return not is_refused, not is_doubtful, source.shape == "skip", not source.layers

    same_layout: dict[object, list[str]] = {}
    for source in report.sources.values():
        same_layout.setdefault(_layout(source), []).append(source.name)
    return [
        _view(source, report, options.for_table(source.name), net, same_layout[_layout(source)])
        for source in sorted(report.sources.values(), key=urgency)
    ]


def _layout(source: Source) -> object:
    """Return a value that tables share if one correction should reach them all."""
    if source.preview is None:
        return source.name
    return source.shape, tuple(source.preview.columns)


def _view(
    source: Source, report: Report, options: Options, net: Multiplex | None, alike: list[str]
) -> TableView:
    shape, columns = source.shape, dict(source.columns)
    if net is None and shape:  # the reading stopped early, so show what was asked for
        shape = options.shape or shape
        columns = _with_stated_columns(columns, options)
    if options.directed is not None:
        columns.pop("direction", None)
    width = 0 if source.preview is None else source.preview.shape[1]
    column_roles = roles.by_column(columns, width)

    doubts: dict[int, str] = {}
    for doubt in (*report.doubts, *report.weak):
        if doubt.table == source.name:
            doubts = dict.fromkeys(doubt.columns, doubt.question) | doubts

    layers = net.layers if net else ()
    directed_layers = {layer.name for layer in layers if layer.directed}
    directions = {layer.directed for layer in layers if layer.name in source.layers}
    applicable = _applicable_options(source, shape, report, options)
    return TableView(
        name=source.name,
        description=source.taken_for,
        shape=shape,
        n_rows=source.n_rows,
        rows=source.preview,
        opening=report.openings.get(source.name, ""),
        roles=column_roles,
        role_menu=roles.menu(shape, column_roles) if shape and width else (),
        doubts=doubts,
        directed=directions.pop() if len(directions) == 1 else None,
        options={name: getattr(options, name) for name in applicable},
        samples=_samples(source, report, directed_layers),
        alike=tuple(name for name in alike if name != source.name),
    )


def _with_stated_columns(
    guessed: dict[str, tuple[int, ...]], options: Options
) -> dict[str, tuple[int, ...]]:
    stated = {
        name: tuple(column for column in options.columns(name) if isinstance(column, int))
        for name in COLUMN_OPTIONS
        if getattr(options, name) is not None
    }
    return stated | {role: columns for role, columns in guessed.items() if role not in stated}


def _applicable_options(source: Source, shape: str, report: Report, options: Options) -> list[str]:
    """Return the names of the options, other than columns, that can change this table."""
    is_text = source.name in report.openings or not source.form
    is_delimited = source.form.startswith("text") or (is_text and not source.layers)
    is_table = source.preview is not None and bool(shape)
    doubts = (*report.doubts, *report.weak, *report.offers)
    raised = {
        name
        for doubt in doubts
        if doubt.table == source.name
        for choice in doubt.choices
        for name in choice.keywords
    }
    applies = {
        "shape": True,
        "directed": shape in NETWORK_SHAPES or bool(source.layers),
        "separator": is_delimited,
        "header": is_table or is_delimited,
        "title_rows": is_delimited or source.form == "a sheet",
        "encoding": is_text,
        "empty_layer": bool(source.columns.get("layer")),
        "association": shape == "groups",
        "groups_in": shape == "groups" and "cell" in source.columns,
        "group_span": shape == "groups" and bool(source.columns.get("group")),
        "day_first": False,
        "time_format": False,
        "unknown": False,
        "split_names": False,
    }
    return [
        name
        for name, is_usual in applies.items()
        if is_usual or name in raised or getattr(options, name) is not None
    ]


def _samples(source: Source, report: Report, directed_layers: set[str]) -> tuple[SampleEdge, ...]:
    """Return a table's first edges. Layers that were read apart take turns."""
    parts = [part for part in report.first_rows if part.table == source.name][:_SAMPLES]
    turns = zip_longest(*(_edges_of(part, directed_layers) for part in parts))
    return tuple(edge for turn in turns for edge in turn if edge)[:_SAMPLES]


def _edges_of(part: Edges, directed_layers: set[str]) -> list[SampleEdge]:
    ends, edges = part.ends.text().to_pylist(), []
    for row, layer in enumerate(part.layers.text().to_pylist()):
        source, target = ends[row], ends[row + len(part)]
        weight, time = None, ""
        if part.weights is not None and not part.derived and not math.isnan(part.weights[row]):
            weight = float(part.weights[row])
        if part.times and not math.isnan(part.times.values[row]):
            time = periods.label(float(part.times.values[row]), dated=part.times.dated)
        used = bool(source and target and layer) and source != target
        edges.append(
            SampleEdge(source, target, layer, weight, time, layer in directed_layers, used)
        )
    return edges
