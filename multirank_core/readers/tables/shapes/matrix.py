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
from multirank_core._support.arrays import Floats, Ints
from multirank_core.errors import ReadingError
from multirank_core.readers import cells
from multirank_core.readers.builder import Builder, Edges, numbered
from multirank_core.readers.cells import Coded, encode
from multirank_core.readers.options import DIRECTIONS
from multirank_core.readers.report import Choice, Doubt, Report
from multirank_core.readers.tables.reading import Grid, Reading
from multirank_core.readers.tables.shapes.lists import attributes_of
from multirank_core.readers.tables.table import Table

Names = Sequence[str] | None


def read_matrix(reading: Reading, builder: Builder) -> None:
    """Read the matrix in a table, or several that stand one under the other."""
    table, grid = reading.table, reading.grid
    assert grid is not None
    blocks = _blocks(grid)
    if len(blocks) == 1:
        names = [table.layer_name]
        _account_for_margins(table, grid, builder)
    else:
        names = _block_names(table, blocks)
        builder.report.note(
            f"{table.quoted} holds {len(blocks):,} matrices, one under the other. "
            "Only their cells and names were used."
        )
    for name, block in zip(names, blocks, strict=True):
        rows = list(block.rows.values()) if grid.named else None
        columns = list(block.columns.values()) if grid.named else None
        add_matrix(builder, name, _values(table, block), rows, columns, directed=table.directed)


def add_matrix(
    builder: Builder,
    name: str,
    values: Any,
    rows: Names = None,
    columns: Names = None,
    *,
    directed: bool | None = None,
) -> None:
    """Add a layer from a sparse matrix, or from a numpy array in which NaN is an empty cell."""
    limits.check_size(max(values.shape), 1)
    row_names, column_names = _names(builder, name, values.shape, rows, columns)
    row_codes: Ints
    column_codes: Ints
    if row_names is column_names:
        names = row_names
        row_codes = column_codes = np.arange(len(names), dtype=np.int32)
    else:
        codes, names = encode([row_names, column_names])
        row_codes, column_codes = np.split(codes, [len(row_names)])
        builder.add_nodes(names)
    is_half_filled = not sparse.issparse(values) and _account_for_blanks(
        name, values, builder.report
    )
    entries = _entries(name, values)
    sources, targets, weights = row_codes[entries.row], column_codes[entries.col], entries.data

    square = sparse.csr_array((weights, (sources, targets)), shape=(len(names), len(names)))
    is_symmetric = (square != square.T).nnz == 0
    stated = builder.options.stated_direction(builder.report.current, name)
    if directed is None:
        is_two_mode = len(names) == len(row_names) + len(column_names)
        directed = not (is_symmetric or is_half_filled or is_two_mode)
        # A list of entries has no zeros that could stand for "see the other half".
        is_open = directed and stated is None and not sparse.issparse(values)
        if is_open and _is_triangular(sources, targets):
            _ask_about_triangle(name, builder.report)
    if is_symmetric and not (directed if stated is None else stated):
        upper = sources <= targets
        sources, targets, weights = sources[upper], targets[upper], weights[upper]

    earlier = (part.layers for part in builder.parts)
    if name in builder.layers and any(layers.has(name) for layers in earlier):
        builder.report.note(f"Several matrices are called {phrases.quote(name)}, and add up.")
    builder.declare_layer(name, directed=directed)
    ends = Coded(np.concatenate([sources, targets]), names, distinct=True)
    builder.add(Edges(ends, Coded.constant(name, len(weights)), weights))


def _entries(name: str, values: Any) -> Any:
    """Return the cells that are edges, as a sparse matrix in coordinate form."""
    if not sparse.issparse(values):
        limits.check_size(0, 1, int((~np.isnan(values) & (values != 0)).sum()))
        if values.dtype.kind == "f":
            values = np.nan_to_num(values, posinf=np.inf, neginf=-np.inf)
    entries = sparse.coo_array(values, dtype=float)
    entries.sum_duplicates()
    if not (np.abs(entries.data) < cells.LARGEST).all():
        raise ReadingError(
            f"The matrix {phrases.quote(name)} has a cell that is infinite or no number.",
            "Put 0 where there is no edge.",
        )
    entries.eliminate_zeros()
    return entries


def _is_triangular(sources: Ints, targets: Ints) -> bool:
    """Return whether there are several edges, and all lie on one side of the diagonal."""
    above, below = np.count_nonzero(sources < targets), np.count_nonzero(sources > targets)
    return bool(min(above, below) == 0 and above + below > 2)


def _ask_about_triangle(name: str, report: Report) -> None:
    question = (
        f"The matrix {phrases.quote(name)} has only zeros on one side of its diagonal. It was read "
        "as directed, so all links run the same way along its order. It may instead give each "
        "undirected pair once."
    )
    choices = tuple(Choice(DIRECTIONS[way], {"directed": way}) for way in (True, False))
    report.warn(Doubt(question, choices, report.current, "direction"))


def _blocks(grid: Grid) -> list[Grid]:
    """Return a grid for each time that the rows go through the same nodes."""
    rows, size = list(grid.rows.items()), len(set(grid.rows.values()))
    blocks = [dict(rows[start : start + size]) for start in range(0, len(rows), size)]
    if any(len(set(block.values())) < size for block in blocks):
        return [grid]
    limits.check_size(0, len(blocks))
    return [grid._replace(rows=block) for block in blocks]


def _block_names(table: Table, blocks: list[Grid]) -> list[str]:
    """Return the name of each matrix, from a column beside it or from the title above it."""
    columns, titles, end = blocks[0].columns, [], 0
    for block in blocks:
        above = [table.row(index) for index in range(end, min(block.rows))]
        headers = [
            [row[position] for position in columns] for row in above if sum(map(bool, row)) > 2
        ]
        if headers and end and list(columns.values()) not in headers:
            raise ReadingError(
                f"The matrices in {table.quoted} have different columns.",
                "Give each its own file or sheet.",
            )
        titles.append(next((row[0] for row in above if row[0]), "" if end else table.caption))
        end = max(block.rows) + 1
    first_rows = [table.row(min(block.rows)) for block in blocks]
    margins = [[row[position] for row in first_rows] for position in range(min(columns))]
    for names in (*margins, titles):
        if all(names) and len(set(names)) == len(names) and names[0] not in columns.values():
            return names
    return [f"{table.layer_name} {number + 1}" for number in range(len(blocks))]


def _values(table: Table, grid: Grid) -> Floats:
    rows, columns = pa.array(list(grid.rows)), []
    row_of = {name: index for index, name in enumerate(grid.rows.values())}
    for position, name in grid.columns.items():
        column, diagonal = table.columns[position].take(rows), row_of.get(name)
        if diagonal is not None and not cells.is_number(column[diagonal].as_py().strip()):
            # People fill the diagonal with x, a dash or a star.
            column = pc.if_else(np.arange(len(rows)) == diagonal, "0", column)
        try:
            columns.append(cells.numbers(column, decimal_comma=table.decimal_comma))
        except cells.NotANumberError as error:
            raise ReadingError(
                f"In the matrix {table.quoted}, {phrases.quote(error)} under "
                f"{phrases.quote(name)} is not a number.",
                "Correct it, or leave the cell empty.",
            ) from None
    return np.column_stack(columns)


def _account_for_margins(table: Table, grid: Grid, builder: Builder) -> None:
    """Make attributes of the columns beside the cells, and list the rows around them."""
    names = list(grid.rows.values())
    above = [table.row(index) for index in range(min(grid.rows))]
    top = max(above, key=lambda row: sum(map(bool, row)), default=[""] * table.width)
    body = table.with_rows(list(grid.rows))
    body = Table(table.name, "", top, body.columns, text_columns=table.text_columns)
    beside = [
        position
        for position in range(table.width)
        if position not in grid.columns and body.cells(position) != names
    ]
    are_row_numbers = set(names) == {f"row {cell}" for cell in body.cells(0)}
    if grid.named and not are_row_numbers:
        builder.add_nodes(names, attributes_of(body, beside, names, builder.report))
    others = [table.row(index) for index in range(len(table)) if index not in grid.rows]
    if lines := [" ".join(filter(None, row)) for row in others if any(row) and row != top]:
        shown = phrases.listing(lines, 4)
        builder.report.set_aside(f"rows around the matrix in {table.quoted}: {shown}")


def _names(
    builder: Builder, name: str, shape: tuple[int, int], rows: Names, columns: Names
) -> tuple[Any, Any]:
    """Return the names of the rows and the columns, which are one object if both are numbered."""
    is_square = shape[0] == shape[1]
    if is_square and rows is None and columns is None:
        builder.report.note("A matrix without names was given the names 1, 2, 3 and so on.")
        numbers = builder.add_numbered_nodes(shape[0])
        return numbers, numbers
    if is_square:
        rows, columns = rows or columns, columns or rows
    return _side_names(name, "row", rows, shape[0]), _side_names(name, "column", columns, shape[1])


def _side_names(matrix: str, side: str, given: Names, size: int) -> Any:
    if given is None:
        return numbered(size, f"{side} ")
    names = [name.strip() for name in given]
    if unfit := [name for name, count in Counter(names).items() if count > 1 or not name]:
        raise ReadingError(
            f"The matrix {phrases.quote(matrix)} has several {side}s called "
            f"{phrases.listing(unfit)}.",
            f"Give each node one {side}, and each matrix its own file or sheet.",
        )
    if len(names) != size:
        raise ReadingError(
            f"The matrix {phrases.quote(matrix)} has {phrases.counted(size, side)} but "
            f"{len(names):,} names for them.",
            "Export it again.",
        )
    return pa.array(names, pa.string())


def _account_for_blanks(name: str, values: Any, report: Report) -> bool:
    """Note the empty cells, and return whether they are one half of a square."""
    is_blank, is_square = np.isnan(values), values.shape[0] == values.shape[1]
    if is_square:
        np.fill_diagonal(is_blank, False)
    if not is_blank.any():
        return False
    count = is_blank.sum()
    report.note(f"Cells of {phrases.quote(name)} with no value, read as no edge: {count:,}.")
    ties = ~is_blank & (values != 0)
    is_lower_half = is_blank[0, -1] and not np.triu(ties, 1).any()
    is_upper_half = is_blank[-1, 0] and not np.tril(ties, -1).any()
    return bool(is_square and (is_lower_half or is_upper_half))
