"""Where a table starts, and whether its first row names its columns.

One rule guards every guess: a row whose cells come up again below is data.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from multirank_core._support import phrases
from multirank_core.readers.cells import is_number, is_value
from multirank_core.readers.options import EDGE_ROLES, Options
from multirank_core.readers.report import Choice, Doubt, Report
from multirank_core.readers.tables import vocabulary
from multirank_core.readers.tables.sample import SIZE
from multirank_core.readers.tables.table import Table
from multirank_core.readers.tables.vocabulary import matches, names_edges, names_items, plain

TITLE_ROWS = 30
Rows = Sequence[Sequence[str]]


def find_start(name: str, rows: Rows, options: Options, report: Report) -> tuple[int, bool]:
    """Among the first non-empty rows: how many are titles, and whether a known header follows."""
    start, has_header = _start(rows, options.for_table(name))
    if start:
        first = phrases.quote(" ".join(filter(None, rows[0])))
        report.set_aside(f"{phrases.counted(start, 'title row')} in {phrases.quote(name)}: {first}")
    return start, has_header


def caption(titles: Rows) -> str:
    return " ".join(filter(None, titles[-1])) if titles else ""


def _start(rows: Rows, options: Options) -> tuple[int, bool]:
    asked = (getattr(options, role) for role in (*EDGE_ROLES, "time"))
    wanted = {plain(column) for column in asked if isinstance(column, str)}
    filled = [sum(map(bool, row)) for row in rows]
    usual = sorted(filled)[len(filled) // 2]
    rows_with = Counter(cell for row in set(map(tuple, rows)) for cell in set(row) if cell)

    def recurring(row: Sequence[str]) -> int:
        return sum(rows_with[cell] > 1 for cell in row)

    for index, row in enumerate(rows[:TITLE_ROWS]):
        if (len(wanted) > 1 and wanted <= set(map(plain, row))) or names_edges(row):
            return index, True
        if filled[index] >= usual and 2 * recurring(row) > filled[index]:
            break  # the data have begun
    if len(rows) > 3 and filled[:4] == [1, 2, 3, 4] and all(map(is_value, rows[3][1:])):
        return 0, False  # the lower half of a matrix
    start = 0
    while start < min(TITLE_ROWS, len(rows) - 1):
        row, words = rows[start], not all(map(is_number, filter(None, rows[start])))
        widest = max(map(len, rows[start + 1 :]))
        # The names over a matrix with blank cells are more than any row below has.
        spans = filled[start] >= max(widest - 1, 2) and (len(row) == widest or not row[0])
        odd = filled[start] != usual and words and not recurring(row) and not spans
        short = filled[start] < min(usual, 2) and not (words and recurring(row))
        if not (short or (odd and not names_items(row) and _is_prose(row, rows[start + 1]))):
            break
        start += 1
    first = rows[start]
    of_items = names_items(first) and not recurring(first)
    return start, of_items or bool(wanted & set(map(plain, first)))


def _is_prose(row: Sequence[str], following: Sequence[str]) -> bool:
    """A title that holds the separator falls into cells, but not into as many as a row has."""
    return any(" " in cell for cell in row) or abs(len(row) - len(following)) > 1


def settle_header(table: Table, options: Options) -> tuple[Table, tuple[Doubt, ...]]:
    """For a table of edges: obey `header=`, or look for a header whose names are unknown."""
    if options.header is False and not table.is_graph:
        return table.headless, ()
    if table.header is not None or options.header or not len(table):
        return table.headed, ()
    rest = table.headed
    first = rest.header or []
    samples = [rest.sample(position) for position in range(min(len(first), 40))]
    if first == [str(j) for j in range(len(first))] and sum(not s.numeric for s in samples) > 1:
        return rest, ()  # pandas numbers columns that have no names
    # A column of x or yes marks may well be called x or y.
    names = [sample for sample in samples if not sample.binary or sample.numeric]
    if not len(rest) or any(cell in sample.distinct for cell in first for sample in names):
        return table, ()
    over_numbers = any(
        (s.numeric or s.binary or s.times) and not is_value(cell) and not cell[:1].isdigit()
        for cell, s in zip(first, samples, strict=False)
    )
    known = any(len(first[j]) > 2 for role in EDGE_ROLES for j in matches(first, role))
    worded = ((a, b) for a, b in pairwise(first) if len(a) > 3 and a[-1].isalpha())
    twins = any(vocabulary.are_twins(a, b) for a, b in worded)
    if over_numbers or known or twins:
        return rest, ()
    if any(map(is_number, first)) or all(len(s.distinct) == len(rest) for s in samples):
        return table, ()
    if any(cell and cell in rest.cells(j) for j, cell in enumerate(first)):  # beyond the sample
        return table, ()
    question = (
        f"The first row of {table.quoted}, {phrases.listing(first, 4)}, "
        "looks like a header, because none of it occurs again; but it could be an edge."
    )
    choices = Choice("a header", {"header": True}), Choice("an edge", {"header": False})
    return rest, (Doubt(question, choices, table.name),)


def without_size_row(table: Table, report: Report) -> Table:
    """Many programs start with the numbers of nodes and of edges, which would read as an edge."""
    if table.header or table.width > 3 or len(table) < 6:
        return table
    sizes = [cell for cell in table.row(0) if cell]
    if len(sizes) < 2 or not all(x.isdecimal() and len(x) < 10 for x in sizes):
        return table
    rest = replace(table.headed, header=None)
    ends = [rest.sample(j) for j in (0, 1)]
    if int(sizes[-1]) != len(rest) or not all(end.whole for end in ends):
        return table
    if int(sizes[0]) - max(end.numbers[-1] for end in ends) not in (0, 1) and len(rest) < SIZE:
        return table
    report.set_aside(f"the first row of {table.quoted}, which counts its nodes and its edges")
    return rest
