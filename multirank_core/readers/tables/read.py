"""Decides what each table is, and gives it to the reader of that shape."""

from multirank_core._support.progress import checkpoint
from multirank_core.readers.builder import Builder
from multirank_core.readers.tables.guessing import classify, questions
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


def read_tables(tables: list[Table], builder: Builder) -> list[questions.Guess]:
    """Feed the builder, and return what was guessed, to be checked against the whole network."""
    ranked_readings = classify.decide(tables, builder)
    chosen = [readings[0] for readings in ranked_readings]
    with_edges = [reading for reading in chosen if reading.shape in _READERS]
    for reading in with_edges:
        builder.start(reading.table.name)
        _READERS[reading.shape](reading, builder)
        checkpoint()
    for reading in chosen:
        if reading.shape == "layers":
            builder.start(reading.table.name)
            lists.read_layer_list(reading, builder)
    node_lists = [reading for reading in chosen if reading.shape == "nodes"]
    lists.read_node_lists(node_lists, [reading.table for reading in with_edges], builder)
    # Only now is it known which columns are left over.
    return [questions.ask_about(readings, builder) for readings in ranked_readings]
