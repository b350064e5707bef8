"""An adjacency matrix: one layer, with names on both sides, on one, or nowhere.

A cell is the weight from its row to its column; 0, FALSE or empty means no edge. A symmetric or
half-filled matrix is undirected.
"""

import re
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from multirank_core._support import phrases
from multirank_core._support.arrays import Floats
from multirank_core.errors import InputError
from multirank_core.readers.builder import Builder, Edges
from multirank_core.readers.options import Report
from multirank_core.readers.table import MISSING, Coded, Table, is_number
from multirank_core.readers.vocabulary import names_edges, plain

_WORDS = {"true": "1", "false": "0"}
_TOTALS = ("total", "sum", "all", "grandtotal")


class Shape(NamedTuple):
    rows: list[str]
    columns: list[str]  # the same names, perhaps in another order
    body: list[Any]
    note: str = ""


def matrix_shape(table: Table) -> Shape | None:
    """None if the table is no matrix."""
    width = len(table.columns)
    if table.nodes or names_edges(table.header or []) or width < 2 or len(table) > 3 * width:
        return None
    grid = [pc.utf8_trim_whitespace(column) for column in table.without_header().columns]
    filled = np.any([pc.not_equal(column, "").to_numpy() for column in grid], axis=0)
    grid = [column.filter(filled) for column in grid]
    height = len(grid[0])
    if height < 2 or not all(
        _is_value(cell) for column in grid[1:20] for cell in column[1:3].to_pylist()
    ):
        return None
    top, side = [column[0].as_py() for column in grid], grid[0].to_pylist()
    below = [column[1:] for column in grid]

    if height == width:
        names = top[1:] if top[-1] else top[:-1]  # R leaves out the corner cell
        shape = _named_twice(table.name, top[0] if top[-1] else "", names, side[1:], below[1:])
        if shape is None and all(map(_is_value, top)) and (width > 5 or _hollow(grid)):
            numbers = [str(number) for number in range(1, width + 1)]
            return Shape(
                numbers,
                numbers,
                grid,
                "A matrix without names was given the names 1, 2, 3 and so on.",
            )
        return shape
    if height == width + 1 and len(set(top)) == width and _hollow(below):
        return Shape(top, top, below)
    if height == width - 1 and len(set(side)) == height and _hollow(grid[1:]):
        return Shape(side, side, grid[1:])
    if not top[0] and width > 3 and 2 * len(set(top) & set(side)) > width:
        raise _mismatch(table.name, top[1:], side[1:])
    return None


def _named_twice(
    file: str, corner: str, top: list[str], side: list[str], body: list[Any]
) -> Shape | None:
    if len(side) > 2 and plain(top[-1]) in _TOTALS and plain(side[-1]) in _TOTALS:
        shape = _named_twice(file, corner, top[:-1], side[:-1], [x[:-1] for x in body[:-1]])
        return shape and shape._replace(note="A matrix's row and column of totals were skipped.")
    count = len(side)
    if len(set(side)) == count > 1 + is_number(corner):
        if sorted(top) == sorted(side):
            return Shape(side, top, body)
        # R and spreadsheets respell the names on top, or only number them.
        respelled = all(
            plain(a).lstrip("x") == plain(b).lstrip("x") for a, b in zip(top, side, strict=True)
        )
        digits = [re.sub(r"^[VX]", "", name) for name in top]
        numbered = count > 2 and any(
            digits == [str(first + j) for j in range(count)] for first in (0, 1)
        )
        if respelled or (numbered and not is_number(corner)):
            return Shape(side, side, body)
    if count > 2 and not all(map(_is_value, top)) and (count > 4 or not corner):
        raise _mismatch(file, top, side)
    return None


def _mismatch(file: str, top: list[str], side: list[str]) -> InputError:
    odd = sorted(set(top) ^ set(side)) or sorted(
        {x for x in top + side if (top + side).count(x) > 2}
    )
    return InputError(
        f"{phrases.quote(file)} looks like an adjacency matrix, but its rows and columns do not "
        f"name the same nodes once each: see {phrases.listing(odd)}. Make them match. If it is an "
        "edge list, call two columns source and target."
    )


def _is_value(cell: str) -> bool:
    return is_number(cell) or cell.lower() in MISSING or cell.lower() in (*_WORDS, "x")


def _hollow(columns: list[Any]) -> bool:
    """Whether a square block holds only values, with no edge on its diagonal."""
    diagonal = [column[j].as_py().lower() for j, column in enumerate(columns)]
    empty = all(cell != "true" and not (is_number(cell) and cell.strip("0.,")) for cell in diagonal)
    return empty and all(_is_value(x) for column in columns for x in column.unique().to_pylist())


def read_matrix(table: Table, shape: Shape, builder: Builder) -> None:
    names, name = shape.columns, table.layer_name
    values = _values(table, shape, builder.report)
    symmetric = np.array_equal(values, values.T)
    triangular = not (np.triu(values, 1).any() and np.tril(values, -1).any())
    half_filled = triangular and "" in (shape.body[0][-1].as_py(), shape.body[-1][0].as_py())
    asked = builder.options.directed
    both_ways = asked is True or (isinstance(asked, tuple) and name in asked)
    sources, targets = np.nonzero(np.triu(values) if symmetric and not both_ways else values)
    builder.nodes += names
    builder.declare_layer(name, directed=not (symmetric or half_filled))
    ends = Coded(np.concatenate([sources, targets]), pa.array(names, pa.string()))
    builder.add(Edges(ends, Coded.constant(name, len(sources)), values[sources, targets]))
    builder.report.found(f"an adjacency matrix, as {table.form}")
    if shape.note:
        builder.report.note(shape.note)


def _values(table: Table, shape: Shape, report: Report) -> Floats:
    """With rows in the order of the columns."""
    position = {name: index for index, name in enumerate(shape.rows)}
    columns = []
    for name, column in zip(shape.columns, shape.body, strict=True):
        if column[position[name]].as_py().lower() == "x":  # a common mark for the diagonal
            at = position[name]
            column = pa.chunked_array([*column[:at].chunks, [""], *column[at + 1 :].chunks])
        for word, digit in _WORDS.items():
            column = pc.if_else(pc.equal(pc.ascii_lower(column), word), digit, column)
        columns.append(column)
    cells = Table(
        table.name, table.layer_name, shape.columns, columns, decimal_comma=table.decimal_comma
    )
    values = np.column_stack([cells.numbers(j) for j in range(len(columns))])
    values = values[[position[name] for name in shape.columns]]
    if unknown := int((np.isnan(values) & ~np.eye(len(values), dtype=bool)).sum()):
        report.note(
            f"Cells of {phrases.quote(table.name)} with no value, read as no edge: {unknown:,}."
        )
    return np.asarray(np.nan_to_num(values))
