"""From cells to a network: first what each table is, then what each of its columns is.

Each shape's module proposes readings, with the support that the cells give them. `classify` weighs
those against each other and against the other tables, and asks where two are close.
"""

from multirank_core._support.progress import checkpoint
from multirank_core.readers.builder import Builder
from multirank_core.readers.tables.guessing import classify
from multirank_core.readers.tables.shapes import edge_list, groups, lists, matrix, routes
from multirank_core.readers.tables.shapes.neighbours import read_adjacency, read_nominations
from multirank_core.readers.tables.table import Table

_READERS = {
    "edges": edge_list.read_edge_list,
    "layer_columns": edge_list.read_layer_columns,
    "nominations": read_nominations,
    "adjacency": read_adjacency,
    "matrix": matrix.read_matrix,
    "two_mode": matrix.read_matrix,
    "groups": groups.read_groups,
    "routes": routes.read_routes,
}


def read_tables(tables: list[Table], builder: Builder) -> None:
    readings = classify.decide(tables, builder)
    for reading in readings:
        if reading.shape in _READERS:
            builder.origin = reading.table.name
            _READERS[reading.shape](reading, builder)
            checkpoint()
    for reading in readings:
        if reading.shape == "layers":
            lists.read_layer_list(reading, builder)
    edge_tables = [x.table for x in readings if x.shape in _READERS]
    lists.read_node_lists([x for x in readings if x.shape == "nodes"], edge_tables, builder)
