"""Signs in a table of pairs that its rows are not all edges, or that a column is no layer."""

from collections import Counter
from itertools import permutations

from multirank_core.readers.tables.table import Table
from multirank_core.readers.tables.vocabulary import beside_the_point


def lists_every_pair(table: Table, source: int, target: int) -> bool:
    """Whether it is a census, with a row for each pair whether or not the two are tied.

    A small dense network may join every pair too, but not each in equally many rows.
    """
    import networkx as nx

    if len(table) < 6:
        return False
    # Of a longer census, the first rows fill a rectangle, or whole groups such as classes.
    most = 250_000 if len(table.sample(target).distinct) ** 2 < 8 * len(table) else 20_000
    rows = list(zip(table.cells(source, most), table.cells(target, most), strict=True))
    sources, targets = ({row[end] for row in rows} for end in (0, 1))
    pairs = Counter(frozenset(row) for row in rows if row[0] != row[1])
    even = max(Counter(pairs.values()).values(), default=0) >= 0.9 * len(pairs)
    full = len(set(rows)) >= (len(sources) - (len(table) > most)) * len(targets)
    if full and min(len(sources), len(targets)) > 2 and (even or len(set(rows)) == len(rows)):
        return True
    if not even:
        return False
    sizes = [len(group) for group in nx.connected_components(nx.Graph(rows))]
    possible = sum(size * (size - 1) / 2 for size in sizes)
    return sum(sizes) >= 4 * len(sizes) and len(pairs) >= 0.95 * possible


def idle_reason(table: Table, position: int) -> str | None:
    """What a column holds, if that rules it out as layers and as weights."""
    sample = table.sample(position)
    if not sample.distinct and len(table):
        return "empty"
    if table.header and (reason := beside_the_point(table.header[position])):
        return reason
    if sample.numbering and (position == 0 or len(table) > 9):
        return "row numbers"
    return "times" if sample.times else "remarks" if sample.prose else None


def about_nodes(table: Table, source: int, target: int, free: list[int]) -> set[int]:
    """Pairs of columns such as each end's class or sex: a node always has the same value."""
    ends = [table.sample(end).cells for end in (source, target)]
    nodes = len({*ends[0], *ends[1]})
    if 2 * len(ends[0]) < 2.5 * nodes:
        return set()  # too few nodes come up again to tell
    found = set()
    follows = {
        (j, end): len(set(zip(cells, table.sample(j).cells, strict=True))) == len(set(cells))
        for j in free[:40]
        for end, cells in enumerate(ends)
    }
    for a, b in permutations(free[:40], 2):
        if follows[a, 0] and follows[b, 1] and len(table.sample(a).distinct) > 1:
            values = table.sample(a).cells + table.sample(b).cells
            if len(set(zip(ends[0] + ends[1], values, strict=True))) == nodes:
                found |= {a, b}
    return found
