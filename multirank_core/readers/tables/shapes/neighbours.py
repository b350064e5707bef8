"""Tables with a row for each node and the nodes it names: adjacency lists, and surveys."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from multirank_core._support import phrases
from multirank_core.readers.builder import Builder, Edges
from multirank_core.readers.cells import Coded
from multirank_core.readers.tables.guessing.neighbours import nominated
from multirank_core.readers.tables.reading import Reading
from multirank_core.readers.tables.shapes.lists import attributes_of
from multirank_core.readers.tables.shapes.names import node_names
from multirank_core.readers.tables.vocabulary import plain, unnumbered


def read_adjacency(reading: Reading, builder: Builder) -> None:
    """Add one layer, in which the first cell of each row is joined to the others."""
    table = reading.table
    rows = zip(*(table.cells(position) for position in range(table.width)), strict=True)
    add_neighbours(((node, table.layer_name, others) for node, *others in rows), builder)
    builder.declare_layer(table.layer_name)
    builder.report.sources[table.name].columns["cell"] = tuple(range(table.width))


def add_neighbours(rows: Iterable[tuple[str, str, Sequence[str]]], builder: Builder) -> None:
    """Add rows that each give a node, a layer, and the node's neighbours in that layer."""
    alone = []

    def edges() -> Iterator[tuple[str, str, str, float]]:
        for node, layer, neighbours in rows:
            if not any(neighbours):
                alone.append(node)
            yield from ((node, other, layer, np.nan) for other in neighbours if other)

    builder.add_rows(edges())
    builder.add_nodes(alone)


def read_nominations(reading: Reading, builder: Builder) -> None:
    """Read a survey. Columns whose titles differ only by a number are one directed layer."""
    table, asker = reading.table, reading.roles["source"]
    askers = node_names(table, (asker,), table.coded(asker), builder).text().to_pylist()
    people, no_answers = set(askers), set()
    layer_names: dict[str, str] = {}  # the first spelling of each question
    for position in reading.layer_columns:
        question = unnumbered(table.titles[position])
        layer = layer_names.setdefault(plain(question), question) or table.layer_name
        sources, targets = [], []
        for source, cell in zip(askers, table.cells(position), strict=True):
            named = nominated(cell, people)
            sources += [source] * len(named)
            targets += named
            if cell and not named:
                no_answers.add(cell)
        builder.declare_layer(layer, directed=True)
        builder.add(Edges(Coded.of(sources + targets), Coded.constant(layer, len(sources)), None))
    if no_answers:
        builder.report.set_aside(f"answers that name nobody: {phrases.listing(sorted(no_answers))}")
    others = [
        position
        for position in range(table.width)
        if position != asker and position not in reading.layer_columns
    ]
    builder.report.sources[table.name].columns["attribute"] = tuple(others)
    builder.add_nodes(askers, attributes_of(table, others, askers, builder.report))
