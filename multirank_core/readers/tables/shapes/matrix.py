"""A matrix as a layer. A cell is the weight from its row to its column; 0 or nothing is no edge.

A symmetric or half-filled matrix is undirected, and so is one between two kinds of node.
"""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from scipy import sparse

from multirank_core._support import limits, phrases
from multirank_core._support.arrays import Floats
from multirank_core.errors import InputError
from multirank_core.readers import cells
from multirank_core.readers.builder import Builder, Edges, numbered
from multirank_core.readers.cells import Coded, encode
from multirank_core.readers.tables.reading import Grid, Reading
from multirank_core.readers.tables.shapes.lists import attributes_of
from multirank_core.readers.tables.table import Table

Names = Sequence[str] | None


def read_matrix(reading: Reading, builder: Builder) -> None:
    table, grid = reading.table, reading.grid
    assert grid is not None
    blocks = _blocks(grid)
    names = _block_names(table, blocks) if len(blocks) > 1 else [table.layer_name]
    if len(blocks) == 1:
        _account_for_margins(table, grid, builder)
    for name, block in zip(names, blocks, strict=True):
        sides = ([*x.values()] if grid.named else None for x in (block.rows, block.columns))
        add_matrix(builder, name, _values(table, block), *sides, directed=table.directed)
    if len(blocks) > 1:
        builder.report.note(
            f"{table.quoted} holds {len(blocks):,} matrices, one under the other. "
            "Only their cells and names were used."
        )


def _blocks(grid: Grid) -> list[Grid]:
    """Matrices one under the other, if the rows go through the same nodes again and again."""
    rows, size = list(grid.rows.items()), len(set(grid.rows.values()))
    blocks = [dict(rows[start : start + size]) for start in range(0, len(rows), size)]
    if any(len(set(block.values())) < size for block in blocks):
        return [grid]
    limits.check_size(0, len(blocks))
    return [grid._replace(rows=block) for block in blocks]


def _block_names(table: Table, blocks: list[Grid]) -> list[str]:
    """From a column beside each matrix, or from the title above it."""
    columns, titles, end = blocks[0].columns, [], 0
    for block in blocks:
        above = [table.row(i) for i in range(end, min(block.rows))]
        tops = [[row[j] for j in columns] for row in above if sum(map(bool, row)) > 2]
        if tops and end and [*columns.values()] not in tops:
            raise InputError(
                f"The matrices in {table.quoted} have different columns. Give each "
                "its own file or sheet."
            )
        titles.append(next((row[0] for row in above if row[0]), "" if end else table.caption))
        end = max(block.rows) + 1
    margins = [[table.row(min(x.rows))[j] for x in blocks] for j in range(min(columns))]
    for names in (*margins, titles):
        if all(names) and len(set(names)) == len(names) and names[0] not in columns.values():
            return names
    return [f"{table.layer_name} {number + 1}" for number in range(len(blocks))]


def _values(table: Table, grid: Grid) -> Floats:
    rows, columns = pa.array(list(grid.rows)), []
    position = {name: index for index, name in enumerate(grid.rows.values())}
    for j, name in grid.columns.items():
        column = table.columns[j].take(rows)
        own = position.get(name)
        if own is not None and not cells.is_number(column[own].as_py().strip()):
            # People fill the diagonal with x, a dash or a star.
            column = pc.if_else(np.arange(len(rows)) == own, "0", column)
        try:
            columns.append(cells.numbers(column, decimal_comma=table.decimal_comma))
        except cells.NotANumberError as error:
            raise InputError(
                f"In the matrix {table.quoted}, {phrases.quote(error)} under "
                f"{phrases.quote(name)} is not a number. Correct it, or leave the cell empty."
            ) from None
    return np.column_stack(columns)


def _account_for_margins(table: Table, grid: Grid, builder: Builder) -> None:
    """Columns beside the cells describe the nodes, if they have titles. The rest is listed."""
    names, first = [*grid.rows.values()], min(grid.rows)
    rows = pa.array(list(grid.rows))
    above = [table.row(i) for i in range(first)]
    top = max(above, key=lambda row: sum(map(bool, row)), default=[""] * table.width)
    body = Table(table.name, "", top, [column.take(rows) for column in table.columns])
    beside = [j for j in range(table.width) if j not in grid.columns and body.cells(j) != names]
    if grid.named and set(names) != {f"row {x}" for x in body.cells(0)}:
        builder.add_nodes(names, attributes_of(body, beside, names, builder.report))
    others = [table.row(i) for i in range(len(table)) if i not in grid.rows]
    if lines := [" ".join(filter(None, row)) for row in others if any(row) and row != top]:
        shown = phrases.listing(lines, 4)
        builder.report.set_aside(f"rows around the matrix in {table.quoted}: {shown}")


def add_matrix(
    builder: Builder,
    name: str,
    values: Any,
    rows: Names = None,
    columns: Names = None,
    *,
    directed: bool | None = None,
) -> None:
    """From a numpy array, in which NaN is an empty cell, or from a sparse one."""
    limits.check_size(max(values.shape), 1)
    row_names, column_names = _names(builder, name, values.shape, rows, columns)
    same_nodes = row_names is column_names
    in_order = np.arange(len(row_names), dtype=np.int32), row_names
    codes, names = in_order if same_nodes else encode([row_names, column_names])
    half_filled = False
    if not sparse.issparse(values):
        limits.check_size(0, 1, int(((values == values) & (values != 0)).sum()))
        half_filled = _account_for_blanks(builder, name, values)
        if values.dtype.kind == "f":
            values = np.nan_to_num(values, posinf=np.inf, neginf=-np.inf)
    entries = sparse.coo_array(values, dtype=float)
    entries.sum_duplicates()
    if not (np.abs(entries.data) < 1e100).all():
        raise InputError(
            f"The matrix {phrases.quote(name)} has a cell that is infinite or no number. Put 0 "
            "where there is no edge."
        )
    entries.eliminate_zeros()
    sources, targets = codes[entries.row], codes[len(codes) - values.shape[1] :][entries.col]
    square = sparse.csr_array((entries.data, (sources, targets)), shape=(len(names),) * 2)
    symmetric = (square != square.T).nnz == 0
    two_mode = not same_nodes and len(names) == len(codes)
    if directed is None:
        directed = not (symmetric or half_filled or two_mode)
    asked = builder.options.directed
    both_ways = directed or asked is True or (isinstance(asked, tuple) and name in asked)
    kept = sources <= targets if symmetric and not both_ways else np.ones(len(sources), bool)
    if name in builder.layers and any(name in x.layers.values.to_pylist() for x in builder.parts):
        builder.report.note(f"Several matrices are called {phrases.quote(name)}, and add up.")
    if not same_nodes:
        builder.add_nodes(names)
    builder.declare_layer(name, directed=directed)
    ends = Coded(np.concatenate([sources[kept], targets[kept]]), names, distinct=True)
    builder.add(Edges(ends, Coded.constant(name, int(kept.sum())), entries.data[kept]))


def _names(
    builder: Builder, name: str, shape: tuple[int, int], rows: Names, columns: Names
) -> tuple[Any, Any]:
    if rows is None and columns is None and shape[0] == shape[1]:
        builder.report.note("A matrix without names was given the names 1, 2, 3 and so on.")
        numbers = builder.add_numbered_nodes(shape[0])
        return numbers, numbers
    if shape[0] == shape[1]:
        rows, columns = rows or columns, columns or rows
    sides = []
    for side, given, size in (("row", rows, shape[0]), ("column", columns, shape[1])):
        names = None if given is None else [x.strip() for x in given]
        if names and (twice := [x for x, n in Counter(names).items() if n > 1 or not x]):
            raise InputError(
                f"The matrix {phrases.quote(name)} has several {side}s called "
                f"{phrases.listing(twice)}. Give each node one {side}, and each matrix its own "
                "file or sheet."
            )
        if names is not None and len(names) != size:
            raise InputError(
                f"The matrix {phrases.quote(name)} has {phrases.counted(size, side)} but "
                f"{len(names):,} names for them. Export it again."
            )
        sides.append(numbered(size, f"{side} ") if names is None else pa.array(names, pa.string()))
    return sides[0], sides[1]


def _account_for_blanks(builder: Builder, name: str, values: Any) -> bool:
    """Note the empty cells, and tell whether they are one half of a square."""
    blank = values != values
    if values.shape[0] == values.shape[1]:
        np.fill_diagonal(blank, False)
    if blank.any():
        where = phrases.quote(name)
        builder.report.note(f"Cells of {where} with no value, read as no edge: {blank.sum():,}.")
    if values.shape[0] != values.shape[1] or not blank.any():
        return False
    ties = ~blank & (values != 0)
    lower = blank[0, -1] and not np.triu(ties, 1).any()
    return bool(lower or (blank[-1, 0] and not np.tril(ties, -1).any()))
