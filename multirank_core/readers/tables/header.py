"""Where a table starts and ends, and whether its first row names its columns.

One rule guards every guess: a row whose cells come up again below is data.
"""

import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from multirank_core._support import phrases
from multirank_core.readers.cells import is_number, is_value
from multirank_core.readers.options import Options
from multirank_core.readers.report import Choice, Doubt, Report
from multirank_core.readers.tables.sample import SAMPLE_SIZE, Sample
from multirank_core.readers.tables.table import WIDEST_FOR_PAIRS, Table
from multirank_core.readers.tables.vocabulary import (
    are_twins,
    matches,
    names_edges,
    names_items,
    plain,
)

MOST_TITLE_ROWS = 30
EDGE_ROLES = ("source", "target", "layer", "weight", "target_layer")
Rows = Sequence[Sequence[str]]


def find_start(name: str, rows: Rows, options: Options, report: Report) -> tuple[int, bool]:
    """Return how many of the first rows are titles, and whether a known header follows."""
    own = options.for_table(name)
    if own.title_rows is None:
        start, has_header = _guess_start(rows, own)
    else:
        start = min(own.title_rows, len(rows) - 1)
        has_header = _guess_start(rows[start:], own) == (0, True)
    if start:
        first = phrases.quote(" ".join(filter(None, rows[0])))
        report.set_aside(f"{phrases.counted(start, 'title row')} in {phrases.quote(name)}: {first}")
    return start, has_header


def caption(title_rows: Rows) -> str:
    """Return the text of the title just above a table."""
    return " ".join(filter(None, title_rows[-1])) if title_rows else ""


def _guess_start(rows: Rows, options: Options) -> tuple[int, bool]:
    asked = (column for role in (*EDGE_ROLES, "time") for column in options.columns(role))
    wanted = {plain(column) for column in asked if isinstance(column, str)}
    n_filled = [sum(map(bool, row)) for row in rows]
    usual = sorted(n_filled)[len(rows) // 2]
    rows_with = Counter(cell for row in set(map(tuple, rows)) for cell in set(row) if cell)
    n_recurring = [sum(rows_with[cell] > 1 for cell in row) for row in rows]

    # Look for a header of known names, until the data have begun.
    for index, row in enumerate(rows[:MOST_TITLE_ROWS]):
        if (len(wanted) > 1 and wanted <= set(map(plain, row))) or names_edges(row):
            return index, True
        if n_filled[index] >= usual and 2 * n_recurring[index] > n_filled[index]:
            break
    if n_filled[:4] == [1, 2, 3, 4] and all(map(is_value, rows[3][1:])):
        return 0, False  # the lower half of a matrix

    start = 0
    while start < min(MOST_TITLE_ROWS, len(rows) - 1):
        if not _is_title(rows[start], rows[start + 1 :], usual, recurs=n_recurring[start] > 0):
            break
        start += 1
    lists_items = names_items(rows[start]) and not n_recurring[start]
    return start, lists_items or bool(wanted & set(map(plain, rows[start])))


def _is_title(row: Sequence[str], below: Rows, usual: int, *, recurs: bool) -> bool:
    """Return whether a row is a title. `usual` is the number of cells that most rows fill."""
    cells = list(filter(None, row))
    has_words = not all(map(is_number, cells))
    if len(cells) < min(usual, 2) and not (has_words and recurs):
        return True
    # The names over a matrix with blank cells are more than any row below has.
    widest = max(map(len, below))
    spans_matrix = len(cells) >= max(widest - 1, 2) and (len(row) == widest or not row[0])
    if len(cells) == usual or not has_words or recurs or spans_matrix or names_items(row):
        return False
    # A title that holds the separator falls into cells, but not into as many as a row has.
    return any(" " in cell for cell in row) or abs(len(row) - len(below[0])) > 1


def settle_header(table: Table, options: Options) -> tuple[Table, tuple[Doubt, ...]]:
    """Return a table of edges with the header that the user gave or that it seems to have.

    If the first row may be a header or an edge, the doubt about that comes with it.
    """
    if options.header is False and not table.is_graph:
        return table.headless, ()
    if table.header is not None or options.header or not len(table):
        return table.headed, ()
    headed = table.headed
    first = headed.header or []
    samples = [headed.sample(position) for position in headed.positions(WIDEST_FOR_PAIRS)]
    is_numbering = first == [str(position) for position in range(len(first))]
    if is_numbering and sum(not sample.numeric for sample in samples) > 1:
        return headed, ()  # pandas numbers columns that have no names
    # A column of x or yes marks may well be called x or y.
    of_names = [sample for sample in samples if sample.numeric or not sample.binary]
    if not len(headed) or any(cell in sample.distinct for cell in first for sample in of_names):
        return table, ()
    if _reads_as_titles(first, samples):
        return headed, ()
    nothing_recurs = all(len(sample.distinct) == len(headed) for sample in samples)
    if any(map(is_number, first)) or nothing_recurs:
        return table, ()
    if any(cell and cell in headed.cells(position) for position, cell in enumerate(first)):
        return table, ()  # it comes up again beyond the sample
    question = (
        f"The first row of {table.quoted}, {phrases.listing(first, 4)}, "
        "looks like a header, because none of it occurs again; but it could be an edge."
    )
    choices = Choice("a header", {"header": True}), Choice("an edge", {"header": False})
    return headed, (Doubt(question, choices, table.name, "header"),)


def _reads_as_titles(row: list[str], below: list[Sample]) -> bool:
    """Return whether a row has a word above numbers, a known title, or twins such as user_a."""
    for cell, sample in zip(row, below, strict=False):
        is_word = not is_value(cell) and not cell[:1].isdigit()
        if is_word and (sample.numeric or sample.binary or sample.times):
            return True
    if any(len(row[position]) > 2 for role in EDGE_ROLES for position in matches(row, role)):
        return True
    return any(
        len(one) > 3 and one[-1].isalpha() and are_twins(one, two) for one, two in pairwise(row)
    )


def without_size_row(table: Table, report: Report) -> Table:
    """Return the table without a first row that gives the numbers of its nodes and its edges."""
    if table.header or table.width > 3 or len(table) < 6:
        return table
    sizes = [cell for cell in table.row(0) if cell]
    if len(sizes) < 2 or not all(size.isdecimal() and len(size) < 10 for size in sizes):
        return table
    rest = replace(table.headed, header=None)
    ends = [rest.sample(0), rest.sample(1)]
    if int(sizes[-1]) != len(rest) or not all(end.whole for end in ends):
        return table
    largest_id = max(end.numbers[-1] for end in ends)
    if int(sizes[0]) - largest_id not in (0, 1) and len(rest) < SAMPLE_SIZE:
        return table
    report.set_aside(f"the first row of {table.quoted}, which counts its nodes and its edges")
    return rest


def without_totals_row(table: Table, report: Report) -> Table:
    """Return the table without a last row that is called the total, and adds up its columns."""
    last = table.row(len(table) - 1) if len(table) > 2 and not table.is_graph else []
    words = [cell for cell in last if cell and not is_number(cell)]
    sums = {position: cell for position, cell in enumerate(last) if is_number(cell)}
    if len(words) != 1 or not sums or not re.fullmatch("(grand)?(total|sum)s?", plain(words[0])):
        return table
    for position, cell in sums.items():
        above = table.cells(position)[:-1]
        total = sum(float(value.replace(",", ".")) for value in above if is_number(value))
        if not math.isclose(total, float(cell.replace(",", ".")), rel_tol=1e-3):
            return table
    report.set_aside(f"the totals under {table.quoted}")
    return replace(table, columns=[column[:-1] for column in table.columns])
