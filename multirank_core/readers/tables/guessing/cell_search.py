"""A table seen as bare cells, in which a matrix may lie anywhere near the top left corner."""

import re

from multirank_core.readers.cells import is_absent, is_number, is_value
from multirank_core.readers.tables.reading import Grid, Reading
from multirank_core.readers.tables.table import Table
from multirank_core.readers.tables.vocabulary import plain

Names = dict[int, str]  # by the position of a row or a column
MARGIN = 6  # the rows or columns before the cells, among which the names are sought
_SPREAD = 60  # the rows and the columns of a block that are looked at
_FEWEST_CELLS_TO_FORGIVE = 12  # among fewer, one word is too much to be a slip
_ROWS_LOOKED_AT = 50
_TOTALS = re.compile(r"(grand|row|col|column)?(totals?|sums?)|all")


class CellSearch:
    """Answers questions about blocks of a table that has no header."""

    def __init__(self, table: Table) -> None:
        self.table, self.width = table, table.width
        self.sides = [table.cells(position) for position in table.positions(MARGIN)]
        # A table far longer than wide is no square, so only its first columns are searched.
        is_short = len(table) < 3 * table.width
        self.filled = [  # the rows that have any text
            index
            for index, start in enumerate(zip(*self.sides, strict=True))
            if any(start) or (is_short and any(table.row(index)))
        ]
        self.tops = {index: table.row(index) for index in self.filled[:MARGIN]}

    def reading(self, shape: str, support: float, grid: Grid, remark: str = "") -> Reading:
        return Reading(shape, support, self.table, grid=grid, remark=remark)

    def block(self, rows: list[int], columns: list[int]) -> list[list[str]]:
        """Return an even spread of these cells, column by column."""
        if not rows:
            return []
        rows, columns = rows[:: len(rows) // _SPREAD + 1], columns[:: len(columns) // _SPREAD + 1]
        taken = (self.table.columns[position].take(rows).to_pylist() for position in columns)
        return [[cell.strip() for cell in column] for column in taken]

    def cells(self, rows: list[int], columns: list[int]) -> list[str]:
        """Return an even spread of these cells, in one list."""
        return [cell for column in self.block(rows, columns) for cell in column]

    def share_of_words(self, rows: list[int], columns: list[int]) -> float:
        """Return the share of the filled cells that could not stand in a matrix."""
        cells = list(filter(None, self.cells(rows, columns)))
        # One slip does not hide a matrix: reading it will point to the cell.
        forgiven = 1 if len(cells) >= _FEWEST_CELLS_TO_FORGIVE else 0
        return max(sum(not is_value(cell) for cell in cells) - forgiven, 0) / max(len(cells), 1)

    def share_absent(self, rows: list[int], columns: list[int]) -> float:
        """Return the share of the cells that mean no edge."""
        cells = self.cells(rows, columns)
        return sum(map(is_absent, cells)) / max(len(cells), 1)

    def is_hollow(self, rows: list[int], columns: list[int]) -> bool:
        """Return whether the diagonal has no edge."""
        places = zip(rows, columns, strict=True)
        diagonal = (self.table.columns[column][row].as_py().strip() for row, column in places)
        return all(is_absent(cell) or cell.lower() == "x" for cell in diagonal)

    def is_symmetric(self, rows: list[int], columns: list[int]) -> bool:
        block = self.block(rows, columns)
        return block == [list(row) for row in zip(*block, strict=True)]

    def names(self, top: int, side: int) -> tuple[Names, Names]:
        """Return the names below a corner and those to its right, without totals."""
        above = self.tops[top]
        has_last_column = any(self.table.cells(self.width - 1, _ROWS_LOOKED_AT))
        if side == 0 and above[0] and not above[-1] and has_last_column:
            above = ["", *above[:-1]]  # R leaves out the corner cell
        rows = {index: self.sides[side][index] for index in self.filled if index > top}
        columns = {position: above[position] for position in range(side + 1, self.width)}
        # The same names may be in capitals on top, or without their spaces.
        if len(rows) < self.width:
            words = (name for name in rows.values() if len(name) > 1 and not is_number(name))
            spelled = {plain(name): name for name in words}
            if len(spelled) == len(rows) and spelled.keys() <= set(map(plain, columns.values())):
                columns = {
                    position: spelled.get(plain(name), name) for position, name in columns.items()
                }
        return _without_totals(rows), _without_totals(columns)


def are_consecutive(names: list[str]) -> bool:
    """Return whether the names are 0, 1, 2 and so on, or 1, 2, 3."""
    return any(names == [str(first + step) for step in range(len(names))] for first in (0, 1))


def _without_totals(names: Names) -> Names:
    named = {position: name for position, name in names.items() if name}
    if len(named) > 2 and _TOTALS.fullmatch(plain(named[max(named)])):
        del named[max(named)]
    return named
