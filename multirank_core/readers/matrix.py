"""An adjacency matrix: one layer, with names on both sides, on top only, or nowhere.

A cell is the weight from its row to its column; 0 or empty means no edge. A symmetric matrix is
undirected.
"""

from typing import Any

import numpy as np
import pyarrow as pa

from multirank_core import checks
from multirank_core.errors import InputError
from multirank_core.readers.builder import Builder, Edges
from multirank_core.readers.coding import Coded
from multirank_core.readers.table import Table, is_number


def read_matrix(table: Table, builder: Builder) -> bool:
    """Add the table as a layer, if it is a matrix."""
    options = builder.options
    if options.source is not None or options.target is not None or table.nodes:
        return False
    grid = table.without_header()
    height, width = len(grid), len(grid.columns)
    if width < 2 or height > 2 * width + 1:
        return False
    top = [column[0].as_py().strip() for column in grid.columns]
    side = grid.cells(0)
    while height > 1 and not any(column[height - 1].as_py().strip() for column in grid.columns):
        height -= 1
    side = side[:height]
    inner = [cell for j in range(1, min(width, 20)) for cell in grid.cells(j, 20)[1:]]
    if sum(not is_number(cell) for cell in inner if cell) > width + 0.1 * len(inner):
        return False
    shifted = not top[-1]  # R leaves out the corner cell
    names = top[:-1] if shifted else top[1:]
    numeric_top = all(map(is_number, top))
    if len(set(names)) == len(names) > 1 and sorted(names) == sorted(side[1:]) and not numeric_top:
        rows, first_row, first_column = side[1:], 1, 1
    elif not top[0] and all(names) and len(names) > 2 and _mostly_shared(names, side[1:]):
        odd = sorted(set(names) ^ set(side[1:])) or [x for x in names if names.count(x) > 1]
        raise InputError(
            f"{checks.quote(table.name)} looks like an adjacency matrix, but its rows and columns "
            f"do not name the same nodes once each: see {checks.listing(odd)}. Make them match."
        )
    elif height == width + 1 and len(set(top)) == width and _hollow(grid, 1, height):
        names, rows, first_row, first_column = top, top, 1, 0
    elif height == width and numeric_top and (width > 5 or _hollow(grid, 0, height)):
        names = rows = [str(number) for number in range(1, width + 1)]
        first_row = first_column = 0
        builder.report.note("A matrix without names was given the node names 1, 2, 3 and so on.")
    else:
        return False

    position = {name: index for index, name in enumerate(rows)}
    body = [
        _without_cross(column[first_row:height], position[name])
        for name, column in zip(names, grid.columns[first_column:], strict=True)
    ]
    cells = Table(table.name, table.layer_name, names, body, decimal_comma=table.decimal_comma)
    values = np.nan_to_num(np.column_stack([cells.numbers(j) for j in range(len(names))]))
    values = values[[position[name] for name in names]]
    symmetric = np.array_equal(values, values.T)
    # Half of a table is an undirected layer written once.
    triangular = not (np.triu(values, 1).any() and np.tril(values, -1).any())
    blank_half = triangular and "" in (body[0][-1].as_py().strip(), body[-1][0].as_py().strip())
    marked = options.directed is True or (
        isinstance(options.directed, tuple) and table.layer_name in options.directed
    )
    sources, targets = np.nonzero(np.triu(values) if symmetric and not marked else values)
    builder.nodes += names
    builder.declare_layer(table.layer_name, directed=not (symmetric or blank_half))
    ends = Coded(np.concatenate([sources, targets]), pa.array(names, pa.string()))
    builder.add(
        Edges(ends, Coded.constant(table.layer_name, len(sources)), values[sources, targets])
    )
    builder.report.found(f"an adjacency matrix, as {table.form}")
    return True


def _without_cross(column: Any, diagonal: int) -> Any:
    """People often mark the diagonal with an x."""
    if column[diagonal].as_py().strip().lower() != "x":
        return column
    return pa.chunked_array([*column[:diagonal].chunks, [""], *column[diagonal + 1 :].chunks])


def _mostly_shared(top: list[str], side: list[str]) -> bool:
    return 2 * len(set(top) & set(side)) > len(top)


def _hollow(grid: Table, first_row: int, height: int) -> bool:
    """Whether the rows from `first_row` on are numbers with zeros on their diagonal."""
    columns = [grid.cells(j)[first_row:height] for j in range(len(grid.columns))]
    return all(
        all(is_number(cell) for cell in cells) and float(cells[j].replace(",", ".")) == 0
        for j, cells in enumerate(columns)
    )
