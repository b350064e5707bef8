"""Edge lists one under the other, each with a title and the same header."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from multirank_core._support import limits
from multirank_core.readers.tables.table import Table
from multirank_core.readers.tables.vocabulary import matches, names_edges


def with_layer_column(table: Table) -> Table:
    """Return the table with its sections' titles as a column called layer, if it has sections."""
    header = table.header or []
    if not table.caption or not names_edges(header) or matches(header, "layer"):
        return table
    same_start = np.flatnonzero(pc.equal(table.columns[0], header[0]))[: limits.LAYERS].tolist()
    header_rows = [row for row in same_start if row > 0 and table.row(row) == header]
    title_rows = [row - 1 for row in header_rows]
    titles = [list(filter(None, table.row(row))) for row in title_rows]
    if not header_rows or any(len(cells) != 1 for cells in titles):
        return table
    names = pa.array([table.caption, *(cells[0] for cells in titles)])
    rows = np.setdiff1d(np.arange(len(table)), [*header_rows, *title_rows])
    layers = names.take(np.searchsorted(header_rows, rows))
    return table.with_columns([*header, "layer"], [*table.with_rows(rows).columns, layers])
