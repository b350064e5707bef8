"""What the cells of a table of pairs show: a census, a list of cases, or columns that are idle."""

from collections import Counter

from multirank_core.readers.tables.table import Table
from multirank_core.readers.tables.vocabulary import beside_the_point, is_called, plain


def sharing(table: Table, one: int, two: int) -> float:
    """Return the share of the plainer column's values that the other column has too."""
    first, second = table.sample(one).names, table.sample(two).names
    return len(first & second) / max(min(len(first), len(second)), 1)


def pairs_recur(table: Table, source: int, target: int) -> bool:
    """Return whether many rows repeat a pair, as those of a log do."""
    rows = list(zip(table.sample(source).cells, table.sample(target).cells, strict=True))
    return len(set(rows)) < 0.9 * len(rows)


def lists_every_pair(table: Table, source: int, target: int) -> bool:
    """Return whether it is a census, with a row for each pair whether or not the two are tied.

    A small dense network may join every pair too, but not each in equally many rows.
    """
    import networkx as nx

    if len(table) < 6:
        return False
    # Of a longer census, the first rows fill a rectangle, or whole groups such as classes.
    most = 250_000 if len(table.sample(target).distinct) ** 2 < 8 * len(table) else 20_000
    rows = list(zip(table.cells(source, most), table.cells(target, most), strict=True))
    sources, targets = {row[0] for row in rows}, {row[1] for row in rows}
    rows_of_pair = Counter(frozenset(row) for row in rows if row[0] != row[1])
    is_even = max(Counter(rows_of_pair.values()).values(), default=0) >= 0.9 * len(rows_of_pair)

    complete_sources = len(sources) - 1 if len(table) > most else len(sources)
    is_rectangle = len(set(rows)) >= complete_sources * len(targets)
    has_no_repeats = len(set(rows)) == len(rows)
    if is_rectangle and min(len(sources), len(targets)) > 2 and (is_even or has_no_repeats):
        return True
    if not is_even:
        return False
    sizes = [len(group) for group in nx.connected_components(nx.Graph(rows))]
    possible = sum(size * (size - 1) / 2 for size in sizes)
    return sum(sizes) >= 4 * len(sizes) and len(rows_of_pair) >= 0.95 * possible


def is_line_list(table: Table, source: int, target: int) -> bool:
    """Return whether each row is about one case, and `source` names the case that it came from."""
    cases, origins = table.sample(target), table.sample(source)
    if not table.header or table.is_graph or not origins.given or cases.empty:
        return False
    is_titled = is_called(table.titles[source], "infector")
    has_id = plain(table.titles[target]).endswith(("id", "case", "name", "no", "num", "number"))
    if not has_id or len(cases.distinct) < 0.95 * len(cases.cells):
        return False
    if is_titled:
        return True
    # Without a telling title, it takes many other columns, and cases that came from nobody.
    if table.width < 5 or origins.absent < 0.1 or len(origins.names) < 4:
        return False
    if origins.numeric and min(cases.numbers, default=0) < 1000:
        return False  # ages and counts lie among small ids by chance
    known = set(table.cells(target)) | cases.names
    others = (
        table.sample(position) for position in table.positions() if position not in (source, target)
    )
    # In a survey, several columns name other rows.
    return origins.inside(known) > 0.9 and not any(own.inside(known) > 0.5 for own in others)


def idle_reason(table: Table, position: int) -> str | None:
    """Return what a column holds, if that rules it out as layers and as weights."""
    sample = table.sample(position)
    if not sample.distinct and len(table):
        return "empty"
    if table.header and (content := beside_the_point(table.header[position])):
        return content
    if sample.numbering and (position == 0 or len(table) > 9):
        return "row numbers"
    if sample.times:
        return "times"
    if sample.prose:
        return "remarks"
    return None
