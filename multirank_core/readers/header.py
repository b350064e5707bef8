"""Where a table starts, and whether its first row names its columns.

One rule guards every guess: a row whose cells come up again below is data.
"""

from collections import Counter
from collections.abc import Sequence

from multirank_core._support import phrases
from multirank_core.readers.options import ROLES, Options, Report
from multirank_core.readers.table import Sample, Table, is_number
from multirank_core.readers.vocabulary import matches, names_edges, names_items, plain

TITLE_ROWS = 30
Rows = Sequence[Sequence[str]]


def find_start(name: str, rows: Rows, options: Options, report: Report) -> tuple[int, bool]:
    """Among the first non-empty rows: how many are titles, and whether a known header follows."""
    start, has_header = _start(rows, options)
    if start:
        first = phrases.quote(" ".join(filter(None, rows[0])))
        report.note(
            f"Skipped {phrases.counted(start, 'title row')} in {phrases.quote(name)}: {first}."
        )
    return start, has_header


def _start(rows: Rows, options: Options) -> tuple[int, bool]:
    asked = (getattr(options, role) for role in ROLES)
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
    start = 0
    while start < min(TITLE_ROWS, len(rows) - 1):
        row, words = rows[start], not all(map(is_number, filter(None, rows[start])))
        odd = filled[start] != usual and words and not recurring(row)
        if not (
            filled[start] < min(usual, 2)
            or (odd and not names_items(row) and _is_prose(row, rows[start + 1]))
        ):
            break
        start += 1
    first = rows[start]
    return start, bool(wanted & set(map(plain, first))) or (
        names_items(first) and not recurring(first)
    )


def _is_prose(row: Sequence[str], following: Sequence[str]) -> bool:
    """A title that holds the separator falls into cells, but not into as many as a row has."""
    return any(" " in cell for cell in row) or abs(len(row) - len(following)) > 1


def settle_header(table: Table, options: Options, report: Report) -> Table:
    """For a table of edges: obey `header=`, or look for a header whose names are unknown."""
    if options.header is False and not table.nodes:
        return table.without_header()
    if table.header is not None or not len(table):
        return table
    rest = table.with_header()
    if options.header:
        return rest
    first = rest.header or []
    samples = [Sample.of(rest, position) for position in range(min(len(first), 40))]
    if first == [str(j) for j in range(len(first))] and sum(not s.numeric for s in samples) > 1:
        return rest  # pandas numbers columns that have no names
    if not len(rest) or any(cell in sample.distinct for cell in first for sample in samples):
        return table
    over_numbers = any(
        s.numeric and cell and not is_number(cell) for cell, s in zip(first, samples, strict=False)
    )
    if over_numbers or any(len(first[j]) > 2 for role in ROLES for j in matches(first, role)):
        return rest
    if any(map(is_number, first)) or all(len(s.distinct) == len(rest) for s in samples):
        return table
    if any(cell in rest.cells(j) for j, cell in enumerate(first)):  # beyond the sample
        return table
    guess = (
        f"The first row of {phrases.quote(table.name)}, {phrases.listing(first, 4)}, "
        "looks like a header, because none of it occurs again; but it could be an edge."
    )
    report.doubt(guess, "header=True or header=False")
    return rest
