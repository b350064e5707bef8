"""Finding a matrix in a table: where its cells are, and which row and column name its nodes."""

from statistics import fmean

from multirank_core.readers.cells import is_value
from multirank_core.readers.options import Options
from multirank_core.readers.tables.guessing import squares
from multirank_core.readers.tables.guessing.cell_search import CellSearch, Names, are_consecutive
from multirank_core.readers.tables.guessing.rules import points, score
from multirank_core.readers.tables.reading import Grid, Reading
from multirank_core.readers.tables.table import Table
from multirank_core.readers.tables.vocabulary import names_edges

_TALLEST = 100_000  # rows of a table that is tried as a matrix


def propose(table: Table, options: Options) -> list[Reading]:
    """Return the readings of a table as a matrix, with one kind of node or two."""
    is_asked = options.shape in ("matrix", "two_mode")
    if table.is_graph or table.width < 2 or len(table) > _TALLEST:
        return []
    if not is_asked and names_edges(table.header or []):
        return []
    search = CellSearch(table.headless)
    if len(search.filled) < 2:
        return []
    named = squares.find_named(search, options.header)
    if any(not is_asked or reading.shape == options.shape for reading in named):
        return named
    return _two_mode(search, is_asked=is_asked) + _unnamed(search, is_asked=is_asked)


def _two_mode(search: CellSearch, *, is_asked: bool) -> list[Reading]:
    """Find names of one kind down the side, and of another kind along the top."""
    for top in search.tops:
        if reading := _two_mode_under(search, top, least_columns=1 if is_asked else 2):
            return [reading]
    return []


def _two_mode_under(search: CellSearch, top: int, least_columns: int) -> Reading | None:
    below = [index for index in search.filled if index > top][:30]
    wordy = [
        position
        for position in range(search.width)
        if search.share_of_words(below, [position]) > 0.5
    ]
    # The columns of words at the left name or class the rows. Any further ones are remarks.
    margin = 1
    while margin < len(search.sides) and margin in wordy:
        margin += 1
    leading_words = [position for position in wordy if position < margin]
    keys = [
        position
        for position in range(margin)
        if _are_distinct(search.names(top, position)[0], least=2)
    ]
    if not keys:
        return None
    side = max(keys, key=lambda position: (position in leading_words, position))
    rows, titled = search.names(top, side)
    columns = {
        position: name
        for position, name in titled.items()
        if position >= margin and position not in wordy
    }

    n_untitled = search.width - margin - sum(position >= margin for position in titled)
    n_remarks = len(wordy) - len(leading_words)
    if n_untitled > 1 or 2 * n_remarks > len(columns):  # one untitled column may hold totals
        return None
    if not _are_distinct(columns, least_columns) or search.share_of_words([*rows], [*columns]):
        return None
    corner = search.tops[top][side]
    if all(map(is_value, columns.values())):
        if corner and not leading_words and not are_consecutive([*columns.values()]):
            return None  # a first row of data, and no header
        if not set(rows.values()).isdisjoint(columns.values()):
            rows, columns = _prefixed("row", rows), _prefixed("column", columns)

    # Attributes such as age have a value for everyone, whereas ties mostly are absent.
    gappy = fmean(search.share_absent([*rows], [position]) > 0 for position in [*columns][:60])
    has_corner = bool(corner and search.tops[top][-1])
    if gappy >= 0.7 and (len(columns) > 3 or not has_corner):
        may_be_pairs = len(leading_words) > len(keys)
        support = points("sparse_rectangle_beside_pairs" if may_be_pairs else "sparse_rectangle")
    else:
        support = score(dense_rectangle=gappy >= 0.5 or not has_corner)
    return search.reading("two_mode", support, Grid(rows, columns))


def _unnamed(search: CellSearch, *, is_asked: bool) -> list[Reading]:
    """Find nothing but cells: one square, several under each other, or a rectangle."""
    rows, columns, width = search.filled, list(range(search.width)), search.width
    if search.share_of_words(rows, columns):
        return []
    numbers = {position: str(position + 1) for position in columns}
    n_squares, n_spare_rows = divmod(len(rows), width)
    found = []
    if not n_spare_rows and (is_asked or _are_squares(search, n_squares)):
        names = dict(zip(rows, [*numbers.values()] * n_squares, strict=True))
        grid = Grid(names, numbers, named=False)
        found.append(search.reading("matrix", points("plain_square"), grid))
    # Ids in a first column would be many. The cells of a matrix are few, and often zero.
    if is_asked or (
        width > 4 and min(search.share_absent(rows, [position]) for position in (0, 1)) > 0.2
    ):
        sides = {index: f"row {number}" for number, index in enumerate(rows, 1)}
        grid = Grid(sides, _prefixed("column", numbers))
        found.append(search.reading("two_mode", points("bare_sparse_rectangle"), grid))
    return found


def _are_squares(search: CellSearch, n_squares: int) -> bool:
    rows, columns = search.filled, list(range(search.width))
    is_hollow = search.is_hollow(rows, columns * n_squares)
    if n_squares > 1:
        return is_hollow and search.width > 3
    is_mirrored = search.width > 3 and search.is_symmetric(rows, columns)
    return is_hollow or is_mirrored or search.width > 5


def _prefixed(side: str, names: Names) -> Names:
    return {position: f"{side} {name}" for position, name in names.items()}


def _are_distinct(names: Names, least: int) -> bool:
    return len(set(names.values())) == len(names) >= least
