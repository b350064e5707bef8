"""Finding a square matrix whose nodes are named: on two sides, on one, or in the last column."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import replace

from multirank_core._support import phrases
from multirank_core.readers.cells import is_number, is_value
from multirank_core.readers.tables.guessing.cell_search import (
    MARGIN,
    CellSearch,
    Names,
    are_consecutive,
)
from multirank_core.readers.tables.guessing.rules import points
from multirank_core.readers.tables.reading import Grid, Reading
from multirank_core.readers.tables.vocabulary import plain

UNNAMED_ROWS = "Its rows may not be in the order of its columns."


def find_named(search: CellSearch, header: bool | None, *, may_turn: bool = True) -> list[Reading]:
    """Return the readings of a named square. `header` is the user's word on the first row.

    The first row of a symmetric matrix equals its first column, just as names would. So a finding
    with one sign that its names are cells is only a last resort, and one with two is dropped.
    """
    finders: list[Callable[[CellSearch], list[Reading]]] = [_named_twice, _named_once]
    if may_turn:
        finders.insert(1, lambda own: _named_last(own, header))
    last_resort: list[Reading] = []
    for find in finders:
        if found := find(search):
            n_signs = _signs_that_names_are_cells(search, found[0], header)
            if n_signs == 0:
                return found
            if n_signs == 1 and not last_resort:
                last_resort = found
    return last_resort


def _signs_that_names_are_cells(search: CellSearch, reading: Reading, header: bool | None) -> int:
    assert reading.grid is not None
    rows, columns = list(reading.grid.rows), list(reading.grid.columns)
    above = [row for index, row in search.tops.items() if index < min(rows)]
    if reading.table is not search.table or header or not above or not min(columns):
        return 0
    top = above[-1]
    if not all(is_value(top[position]) for position in columns):
        return 0
    if header is False:
        return 2
    ids = [
        float(top[position].replace(",", ".")) for position in columns if is_number(top[position])
    ]
    counts = [float(cell) for cell in search.cells(rows, columns) if cell.isdecimal()]
    are_fractions = any(number % 1 for number in ids)
    are_like_cells = are_fractions or len(ids) < max(ids, default=0) <= 4 * max(counts, default=0)
    is_mirrored = are_like_cells and ids != sorted(ids) and search.is_symmetric(rows, columns)
    return [is_number(top[min(columns) - 1]), are_fractions, is_mirrored].count(True)


def _named_twice(search: CellSearch) -> list[Reading]:
    """Find the corner from which the most names run both down and to the right."""
    if len(search.filled) > 20 * search.width:
        return []
    most_shared, corner = 0, (0, 0)
    for top in search.tops:
        for side in range(min(len(search.sides), search.width - 1)):
            rows, columns = search.names(top, side)
            shared = set(rows.values()) & set(columns.values())
            if (
                len(shared) > most_shared
                and _are_names(shared, rows, columns, search.tops[top][side])
                and _holds_cells(
                    search, rows, _only_shared(rows, shared), _only_shared(columns, shared)
                )
            ):
                most_shared, corner = len(shared), (top, side)
    return _with_shared_names(search, *search.names(*corner)) if most_shared else []


def _only_shared(names: Names, shared: set[str]) -> Names:
    return {position: name for position, name in names.items() if name in shared}


def _are_names(shared: set[str], rows: Names, columns: Names, corner: str) -> bool:
    if not all(map(is_value, shared)):
        return len(shared) >= max(2, 0.5 * min(len(rows), len(columns)))
    # The cells of a matrix could match by chance, so numbers must match exactly.
    uses = Counter([*rows.values(), *columns.values()])
    is_exact = len(shared) == len(rows) and all(uses[name] == 2 for name in shared)
    are_ids = all(is_number(name) or len(name) == 1 for name in shared)
    least = max(3 if is_number(corner) else 2, 0.7 * len(columns))
    return is_exact and are_ids and len(shared) >= least


def _holds_cells(search: CellSearch, all_rows: Names, rows: Names, columns: Names) -> bool:
    """Return whether a block holds values. A list of neighbours has names there too."""
    words = {cell for cell in search.cells([*rows], [*columns]) if not is_value(cell)}
    tolerated = 0.1 + 1 / max(len(columns), 3)  # marks on the diagonal, and slips
    if (
        words.intersection(all_rows.values())
        or search.share_of_words([*rows], [*columns]) > tolerated
    ):
        return False
    return (
        2 * len(rows) >= len(all_rows)
        or search.share_of_words([*all_rows], [*columns]) <= tolerated
    )


def _with_shared_names(search: CellSearch, rows: Names, columns: Names) -> list[Reading]:
    shared = set(rows.values()) & set(columns.values())
    square = Grid(_only_shared(rows, shared), _only_shared(columns, shared))
    inner_rows, inner_columns = list(square.rows), list(square.columns)
    # Other rows and columns with words in them describe the nodes, or are remarks.
    more_rows = [
        position
        for position in rows
        if position not in square.rows and _is_line(search, [position], inner_columns)
    ]
    more_columns = [
        position
        for position in columns
        if position not in square.columns and _is_line(search, inner_rows, [position])
    ]
    labelled = _with_labels(search, square)
    if not more_rows and not more_columns:
        return [search.reading("matrix", points("same_names_on_two_sides"), labelled)]

    whole = Grid(
        {index: rows[index] for index in sorted([*inner_rows, *more_rows])},
        {position: columns[position] for position in sorted([*inner_columns, *more_columns])},
    )
    odd = sorted(
        [*(rows[index] for index in more_rows), *(columns[position] for position in more_columns)]
    )
    remark = f"Its rows and columns do not name the same nodes: see {phrases.listing(odd)}."
    if len(whole.rows) == len(whole.columns):
        return _with_misspelled_names(search, whole, shared, remark)

    # Ties are mostly absent, whereas totals and attributes have a value for everyone.
    absent = min(
        search.share_absent(more_rows, inner_columns) if more_rows else 1,
        search.share_absent(inner_rows, more_columns) if more_columns else 1,
    )
    if not more_rows and max(more_columns) < min(inner_columns) and absent < 0.7:
        rule = "same_names_on_two_sides"  # the other columns come first, and describe the nodes
    elif absent < 0.4:
        rule = "square_with_full_margins"
    else:
        rule = "square_with_few_sparse_lines" if len(odd) <= 4 else "square_with_many_sparse_lines"
    return [
        search.reading("matrix", points(rule), labelled, remark),
        search.reading("two_mode", points("rectangle_around_a_square"), whole, remark),
    ]


def _with_misspelled_names(
    search: CellSearch, whole: Grid, shared: set[str], remark: str
) -> list[Reading]:
    """Return the readings of a square whose sides may spell some of the same nodes differently."""
    aligned = _named_by_rows(whole.rows, whole.columns)
    pairs = list(zip(whole.rows.values(), whole.columns.values(), strict=True))
    if all(_is_respelled(*pair) for pair in pairs):
        return [search.reading("matrix", points("same_names_on_two_sides"), aligned)]
    is_in_order = all(row == column for row, column in pairs if row in shared)
    rule = "odd_names_in_the_same_order" if is_in_order else "odd_names_in_another_order"
    return [
        search.reading("matrix", points(rule), aligned, remark),
        search.reading("two_mode", points("odd_names_are_other_nodes"), whole, remark),
    ]


def _named_by_rows(rows: Names, columns: Names) -> Grid:
    return Grid(rows, dict(zip(columns, rows.values(), strict=True)))


def _is_line(search: CellSearch, rows: list[int], columns: list[int]) -> bool:
    """Return whether one row or one column could be part of the matrix."""
    cells = search.cells(rows, columns)
    return all(map(is_value, cells)) and (any(cells) or len(columns) == 1)


def _with_labels(search: CellSearch, grid: Grid) -> Grid:
    """Return a grid of numbered nodes with their names, if a column beside the numbers has them."""
    if not all(name.isdecimal() for name in grid.rows.values()):
        return grid
    for cells in search.sides[: min(grid.columns)]:
        labels = {number: cells[index] for index, number in grid.rows.items()}
        names = set(labels.values())
        if len(names) == len(labels) and not any(map(is_value, names)):
            rows = {index: labels[number] for index, number in grid.rows.items()}
            return Grid(
                rows, {position: labels[number] for position, number in grid.columns.items()}
            )
    return grid


def _named_last(search: CellSearch, header: bool | None) -> list[Reading]:
    """Find a matrix with the rows' names in its last column, by moving that to the front."""
    if len(search.filled) > search.width + MARGIN or search.share_of_words(search.filled[1:], [0]):
        return []
    *cells, names = search.table.columns
    turned = CellSearch(replace(search.table, columns=[names, *cells]))
    top = search.tops[search.filled[0]]
    last = [turned.sides[0][index] for index in search.filled[1:]]
    are_names = not any(map(is_value, last[-2:])) or (last == top[:-1] and not is_number(top[-1]))
    return find_named(turned, header, may_turn=False) if are_names else []


def _named_once(search: CellSearch) -> list[Reading]:
    """Find a square with names on one side, or with those on top respelled or only numbered."""
    return _named_on_top(search) or _named_down_the_side(search) or _named_unequally(search)


def _named_on_top(search: CellSearch) -> list[Reading]:
    top, rows, columns = search.tops[search.filled[0]], search.filled[1:], [*range(search.width)]
    if not len(rows) == search.width == len(set(top)) or search.share_of_words(rows, columns):
        return []
    are_words = not any(map(is_number, top)) and search.width > 3
    is_sure = search.is_hollow(rows, columns) or (are_words and search.is_symmetric(rows, columns))
    if not is_sure and not (are_words and search.share_absent(rows, columns) > 0.1):
        return []
    grid = Grid(dict(zip(rows, top, strict=True)), dict(enumerate(top)))
    return [search.reading("matrix", points("plain_square"), grid, "" if is_sure else UNNAMED_ROWS)]


def _named_down_the_side(search: CellSearch) -> list[Reading]:
    rows, columns = search.filled, list(range(1, search.width))
    side = [search.sides[0][index] for index in rows]
    if not len(side) == len(columns) == len(set(side)) or search.share_of_words(rows, columns):
        return []
    are_words = not any(map(is_number, side)) and search.width > 4
    if not are_words and not search.is_hollow(rows, columns):
        return []
    grid = Grid(dict(zip(rows, side, strict=True)), dict(enumerate(side, 1)))
    return [search.reading("matrix", points("plain_square"), grid)]


def _named_unequally(search: CellSearch) -> list[Reading]:
    top = search.filled[0]
    rows, columns = search.names(top, 0)
    is_square = 1 < len(rows) == len(columns) == len(set(rows.values()))
    if (
        not is_square
        or is_number(search.tops[top][0])
        or search.share_of_words([*rows], [*columns])
    ):
        return []
    grid = _named_by_rows(rows, columns)
    digits = [re.sub(r"^[VX]", "", name) for name in columns.values()]  # as R numbers columns
    is_numbered = len(rows) > 2 and are_consecutive(digits)
    if is_numbered or all(map(_is_respelled, rows.values(), columns.values())):
        return [search.reading("matrix", points("same_names_on_two_sides"), grid)]
    if len(rows) <= 2 or not search.is_hollow([*rows], [*columns]):
        return []
    remark = "It is square with an empty diagonal, but the names on its two sides differ."
    return [
        search.reading("matrix", points("plain_square"), grid, remark),
        search.reading(
            "two_mode", points("square_with_two_sets_of_names"), Grid(rows, columns), remark
        ),
    ]


def _is_respelled(one: str, two: str) -> bool:
    """Return whether two names are one, as R turns "3 b" on top into X3.b."""
    return plain(one).lstrip("x") == plain(two).lstrip("x")
