"""Edge lists one under the other, each with a title and the same header."""

from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from multirank_core.readers.tables.table import Table
from multirank_core.readers.tables.vocabulary import matches, names_edges


def with_layer_column(table: Table) -> Table:
    """The titles as a column called layer, if the table has such sections."""
    header = table.header or []
    if not table.caption or not names_edges(header) or matches(header, "layer"):
        return table
    again = np.flatnonzero(pc.equal(table.columns[0], header[0]))[:5000].tolist()
    starts = [row for row in again if row > 0 and table.row(row) == header]
    above = [[*filter(None, table.row(row - 1))] for row in starts]
    if not starts or any(len(cells) != 1 for cells in above):
        return table
    titles = pa.array([table.caption, *(cells[0] for cells in above)])
    rows = np.setdiff1d(np.arange(len(table)), [*starts, *(row - 1 for row in starts)])
    layers = pa.chunked_array([titles.take(np.searchsorted(starts, rows))])
    columns = [column.take(rows) for column in table.columns]
    return replace(table, header=[*header, "layer"], columns=[*columns, layers])
