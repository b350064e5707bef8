"""Tables with a row for each node and the nodes it names: adjacency lists, and surveys."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

import numpy as np

from multirank_core._support import phrases
from multirank_core.readers.builder import Builder, Edges
from multirank_core.readers.cells import MISSING, Coded
from multirank_core.readers.options import Options
from multirank_core.readers.tables.reading import Reading
from multirank_core.readers.tables.shapes.edge_list import node_names
from multirank_core.readers.tables.shapes.lists import attributes_of
from multirank_core.readers.tables.table import WIDEST, Table
from multirank_core.readers.tables.vocabulary import matches, names_edges, plain, question

_MOST_RESPONDENTS = 50_000  # in a table that is taken for a survey without being told
_NO_ANSWER = re.compile(r"0|-\d+|9[789]|9{2,}[789]")
_SEVERAL = re.compile(r"\s*[;,|]\s*")


def propose_adjacency(table: Table, options: Options) -> list[Reading]:
    if options.shape == "adjacency":
        return [Reading("adjacency", 7, table.headed if options.header else table.headless)]
    if table.header is not None or table.width < 3 or len(table) < 3:
        return []
    samples = [table.sample(j) for j in range(min(table.width, 40))]
    rows = [list(filter(None, row)) for row in zip(*(x.cells for x in samples), strict=True)]
    lengths = {len(row) for row in rows if row}
    nodes = samples[0].names
    later = {name for sample in samples[2:] for name in sample.names}
    # A node names a neighbour once, whereas weights and codes come up again within a row.
    repeats = sum(len(set(row[1:])) < len(row) - 1 for row in rows) / len(rows)
    numeric = [np.mean([x.isdecimal() for x in names] or [False]) for names in (nodes, later)]
    beside = (zip(x.cells, y.cells, strict=True) for x, y in pairwise(samples))
    gaps = any(a == "" != b for cells in beside for a, b in cells)
    alike = abs(numeric[0] - numeric[1]) < 0.5 and not gaps
    if not samples[0].unique or repeats > 0.1 or any(x.measures for x in samples):
        return []
    known = len(later & (nodes | samples[1].names)) / max(len(later), 1)
    if not alike or (known < 0.5 and len(lengths) < 3):
        return []
    support = 4.5 if len(lengths) > 2 else 2.8 if len(lengths) > 1 else 2
    return [Reading("adjacency", support, table)]


def read_adjacency(reading: Reading, builder: Builder) -> None:
    table = reading.table
    rows = zip(*(table.cells(j) for j in range(table.width)), strict=True)
    add_neighbours(((row[0], table.layer_name, row[1:]) for row in rows), builder)
    builder.declare_layer(table.layer_name)


def add_neighbours(rows: Iterable[tuple[str, str, Sequence[str]]], builder: Builder) -> None:
    """From rows of a node, a layer and the node's neighbours there."""
    alone = []

    def edges() -> Iterator[tuple[str, str, str, float]]:
        for node, layer, neighbours in rows:
            if not any(neighbours):
                alone.append(node)
            yield from ((node, other, layer, np.nan) for other in neighbours if other)

    builder.add_rows(edges())
    builder.add_nodes(alone)


def propose_nominations(table: Table, options: Options) -> list[Reading]:
    asked = options.shape == "nominations"
    fits = table.width > 1 and 4 <= len(table) <= _MOST_RESPONDENTS
    if not asked and (names_edges(table.header or []) or not fits):
        return []
    table = table.headed
    header = (table.header or [])[:WIDEST]
    if options.source is not None:
        askers = [table.position("source", options.source)]
    else:
        named = matches(header, "source") + matches(header, "node")
        askers = list(dict.fromkeys([*named, *range(min(3, table.width))]))
    chosen = [table.position("layer", column) for column in options.layer_columns or ()]
    found = [(ego, chosen or _answers(table, ego, lenient=asked)) for ego in askers]

    def explained(pair: tuple[int, list[int]]) -> tuple[int, float]:
        asker = table.sample(pair[0])
        return len(pair[1]), sum(table.sample(j).inside(asker.names) for j in pair[1]) - asker.times

    ego, columns = max(found, key=explained)
    if not columns or (not asked and any(header[j] in table.sample(ego).names for j in columns)):
        return []
    samples = [table.sample(j) for j in columns]
    numbered = len({question(header[j]) for j in columns}) < len(columns)
    people = table.sample(ego).names
    if any(len(people.intersection(_named(x, people))) > 1 for s in samples for x in s.given):
        support = 5.5  # a cell lists several respondents
    elif numbered and len(columns) == 2 and not any(x.absent for x in samples):
        support = 4.2 if samples[0].numeric else 5.6  # else an edge's number and its two ends
    else:
        support = 5.6 if numbered else 2.8 if len(columns) > 1 else 0
    keywords = {"source": ego}
    return [Reading("nominations", support, table, keywords, tuple(columns), keywords=keywords)]


def _answers(table: Table, ego: int, *, lenient: bool) -> list[int]:
    """The columns that name respondents. Ratings from 1 to 5 may look like ids, but repeat."""
    if not lenient and len(table.sample(ego).distinct) < 0.3 * len(table.sample(ego).cells):
        return []
    people = set(table.cells(ego)) | table.sample(ego).names
    questions: dict[str, list[int]] = {}
    for j, title in enumerate(table.titles[:WIDEST]):
        # Beside member2 and member3, member1 is one of a group and no respondent.
        sibling = not lenient and question(title) == question(table.titles[ego])
        if j != ego and (table.header or [])[j] and not sibling:
            questions.setdefault(plain(question(title)), []).append(j)
    found = []
    for columns in questions.values():
        cells = zip(*(table.sample(j).cells for j in columns), strict=True)
        rows = [[x for cell in row for x in _named(cell, people)] for row in cells]
        named = {name for row in rows for name in row}
        known = len(named & people) / max(len(named), 1)
        twice = sum(len(set(row)) < len(row) for row in rows) / max(len(rows), 1)
        own = sum(x in row for x, row in zip(table.sample(ego).cells, rows, strict=True))
        if all(name.isdecimal() for name in named):
            several = len(columns) > 1 or any(len(row) > 1 for row in rows)
            spread = len(named) > min(7, 0.5 * len(people))
            # A lone column of numbers may be an age or a class, unless it is all that there is.
            wide = len(named) > 0.3 * len(people) and known > 0.9 and not own
            least = 0.2 if len(columns) > 2 and len(named) > 12 else 0.6
            alone = wide and (lenient or len(people) > 9)
            fits = spread and known >= least and (several or alone)
        else:
            first = table.sample(columns[0]).distinct
            strangers = any(  # such as a column of layers beside two of nodes
                len(x.given) > 1 and x.empty == 0 and x.distinct.isdisjoint(people | first)
                for x in map(table.sample, columns[1:])
            )
            outsiders = len(columns) > 2 and table.sample(ego).unique
            least = 0 if outsiders else 0.2 if lenient or columns[1:] else 0.5
            fits = known >= least and not strangers
        if fits and twice <= 0.1 and own <= 0.2 * len(rows):
            found += columns
    return sorted(found)


def _named(cell: str, people: set[str]) -> list[str]:
    names = [cell] if cell in people else _SEVERAL.split(cell)
    names = [name if name in people else re.sub(r"^(\d+)\.0+$", r"\1", name) for name in names]
    nobody = {x for x in names if x.lower() in MISSING or _NO_ANSWER.fullmatch(x)}
    return [name for name in names if name and (name in people or name not in nobody)]


def read_nominations(reading: Reading, builder: Builder) -> None:
    table, ego = reading.table, reading.roles["source"]
    askers = node_names(table.coded(ego), builder).text().to_pylist()
    people, codes = set(askers), set()
    stems = [question(table.titles[j]) for j in reading.layer_columns]
    first_spelling = {plain(stem): stem for stem in reversed(stems)}
    for position, stem in zip(reading.layer_columns, stems, strict=True):
        layer = first_spelling[plain(stem)] or table.layer_name
        cells = table.cells(position)
        pairs = [(u, v) for u, x in zip(askers, cells, strict=True) for v in _named(x, people)]
        codes |= {cell for cell in set(cells) if cell and not _named(cell, people)}
        builder.declare_layer(layer, directed=True)
        ends = Coded.of([pair[end] for end in (0, 1) for pair in pairs])
        builder.add(Edges(ends, Coded.constant(layer, len(pairs)), None))
    if codes:
        builder.report.set_aside(f"answers that name nobody: {phrases.listing(sorted(codes))}")
    others = [j for j in range(table.width) if j != ego and j not in reading.layer_columns]
    builder.add_nodes(askers, attributes_of(table, others, askers, builder.report))
