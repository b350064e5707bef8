"""Finding a matrix in a table: where its cells are, and which row and column name its nodes."""

import re
from collections import Counter
from dataclasses import replace
from itertools import islice, takewhile

import numpy as np

from multirank_core._support import phrases
from multirank_core.readers.cells import is_absent, is_number, is_value
from multirank_core.readers.options import Options
from multirank_core.readers.tables.reading import Grid, Reading
from multirank_core.readers.tables.table import Table
from multirank_core.readers.tables.vocabulary import names_edges, plain

Names = dict[int, str]  # by position
_MARGIN = 6  # rows or columns before the cells, among which the names are sought
UNNAMED_ROWS = "Its rows may not be in the order of its columns."
_TALLEST = 100_000
_TOTALS = re.compile(r"(grand|row|col|column)?(totals?|sums?)|all")


def propose(table: Table, options: Options) -> list[Reading]:
    asked = options.shape in ("matrix", "two_mode")
    if table.is_graph or table.width < 2 or len(table) > _TALLEST:
        return []
    if not asked and names_edges(table.header or []):
        return []
    search = _Search(table.headless, options.header)
    if len(search.filled) < 2:
        return []
    found = search.named()
    if asked and not any(reading.shape == options.shape for reading in found):
        found = []
    return found or search.two_mode(asked=asked) + search.unnamed(asked=asked)


class _Search:
    def __init__(self, table: Table, header: bool | None) -> None:
        self.table, self.width, self.header = table, table.width, header
        self.sides = [table.cells(j) for j in range(min(_MARGIN, table.width))]
        rows, short = enumerate(zip(*self.sides, strict=True)), len(table) < 3 * table.width
        self.filled = [i for i, row in rows if any(row) or (short and any(table.row(i)))]
        self.tops = {i: table.row(i) for i in self.filled[:_MARGIN]}

    def _block(self, rows: list[int], columns: list[int]) -> list[list[str]]:
        """A spread of the cells, by column."""
        rows, columns = rows[:: len(rows) // 60 + 1], columns[:: len(columns) // 60 + 1]
        if not rows:
            return []
        return [[x.strip() for x in self.table.columns[j].take(rows).to_pylist()] for j in columns]

    def _words(self, rows: list[int], columns: list[int]) -> float:
        """The share of the filled cells that could not stand in a matrix."""
        cells = [cell for column in self._block(rows, columns) for cell in column if cell]
        # One slip does not hide a matrix: reading it will point to the cell.
        return max(sum(not is_value(x) for x in cells) - (len(cells) > 11), 0) / max(len(cells), 1)

    def _absent(self, rows: list[int], columns: list[int]) -> float:
        cells = [cell for column in self._block(rows, columns) for cell in column]
        return sum(map(is_absent, cells)) / max(len(cells), 1)

    def _hollow(self, rows: list[int], columns: list[int]) -> bool:
        places = zip(rows, columns, strict=True)
        cells = (self.table.columns[j][i].as_py().strip() for i, j in places)
        return all(is_absent(cell) or cell.lower() == "x" for cell in cells)

    def _symmetric(self, rows: list[int], columns: list[int]) -> bool:
        block = self._block(rows, columns)
        return block == [list(row) for row in zip(*block, strict=True)]

    def _names(self, top: int, side: int) -> tuple[Names, Names]:
        """The names below and to the right of a corner, without totals."""
        above = self.tops[top]
        if side == 0 and above[0] and not above[-1] and any(self.table.cells(self.width - 1, 50)):
            above = ["", *above[:-1]]  # R leaves out the corner cell
        rows = {i: self.sides[side][i] for i in self.filled if i > top}
        columns = {j: above[j] for j in range(side + 1, self.width)}
        # The same names may be in capitals on top, or without their spaces.
        words = (x for x in rows.values() if len(rows) < self.width and x[1:] and not is_number(x))
        spelled = {plain(name): name for name in words}
        if len(spelled) == len(rows) and spelled.keys() <= {*map(plain, columns.values())}:
            columns = {j: spelled.get(plain(name), name) for j, name in columns.items()}
        return _without_totals(rows), _without_totals(columns)

    def _reading(self, shape: str, support: float, grid: Grid, remark: str = "") -> Reading:
        return Reading(shape, support, self.table, grid=grid, remark=remark)

    def named_twice(self) -> list[Reading]:
        if len(self.filled) > 20 * self.width:
            return []
        best: tuple[int, int, int] = (0, 0, 0)
        for top in self.tops:
            for side in range(min(len(self.sides), self.width - 1)):
                rows, columns = self._names(top, side)
                shared = set(rows.values()) & set(columns.values())
                counts = Counter([*rows.values(), *columns.values()])
                if all(map(is_value, shared)):  # cells of the matrix could match by chance
                    exact = len(shared) == len(rows) and all(counts[x] == 2 for x in shared)
                    least = 3 if is_number(self.tops[top][side]) else 2
                    exact = exact and all(is_number(x) or len(x) == 1 for x in shared)
                    fits = exact and len(shared) >= max(least, 0.7 * len(columns))
                else:
                    fits = len(shared) >= max(2, 0.5 * min(len(rows), len(columns)))
                inner = [[k for k, x in names.items() if x in shared] for names in (rows, columns)]
                if fits and len(shared) > best[0] and self._is_matrix(inner, rows):
                    best = len(shared), top, side
        return self._shared_names(*best[1:]) if best[0] else []

    def named(self, *, turning: bool = True) -> list[Reading]:
        """The first row of a symmetric matrix equals its first column, just as names would."""
        doubtful: list[Reading] = []
        for find in (self.named_twice, *[self._named_last] * turning, self.named_once):
            found = find()
            signs = self._signs_of_cells(found[0]) if found else 2
            if not signs:
                return found
            doubtful = doubtful or found * (signs == 1)
        return doubtful

    def _signs_of_cells(self, reading: Reading) -> int:
        rows, columns, _ = reading.grid or Grid({}, {})
        above, left = [row for i, row in self.tops.items() if i < min(rows)], min(columns)
        if reading.table is not self.table or self.header or not above or not left:
            return 0
        if not all(is_value(above[-1][j]) for j in columns):
            return 0
        ids = [float(x.replace(",", ".")) for j in columns if is_number(x := above[-1][j])]
        cells = {x for column in self._block([*rows], [*columns]) for x in column if x.isdecimal()}
        measures = any(x % 1 for x in ids)
        alike = measures or len(ids) < max(ids, default=0) <= 4 * max(map(float, cells), default=0)
        mirrored = alike and ids != sorted(ids) and self._symmetric([*rows], [*columns])
        corner = is_number(above[-1][left - 1])
        return corner + measures + mirrored + 2 * (self.header is False)

    def _named_last(self) -> list[Reading]:
        """With the rows' names in the last column, which is then moved to the front."""
        if len(self.filled) > self.width + _MARGIN or self._words(self.filled[1:], [0]):
            return []
        *cells, names = self.table.columns
        turned = _Search(replace(self.table, columns=[names, *cells]), self.header)
        top, last = self.tops[self.filled[0]], [turned.sides[0][i] for i in self.filled[1:]]
        named = not any(map(is_value, last[-2:])) or (last == top[:-1] and not is_number(top[-1]))
        return turned.named(turning=False) if named else []

    def _is_matrix(self, inner: list[list[int]], rows: Names) -> bool:
        """Lists of neighbours also have names along a row and down a column, and in the cells."""
        cells = {x for column in self._block(*inner) for x in column if not is_value(x)}
        strays = cells.intersection(rows.values())
        tolerated = 0.1 + 1 / max(len(inner[1]), 3)  # marks on the diagonal, and slips
        if strays or self._words(*inner) > tolerated:
            return False
        return 2 * len(inner[0]) >= len(rows) or self._words([*rows], inner[1]) <= tolerated

    def _shared_names(self, top: int, side: int) -> list[Reading]:
        rows, columns = self._names(top, side)
        shared = set(rows.values()) & set(columns.values())
        inner = [{k: x for k, x in names.items() if x in shared} for names in (rows, columns)]
        # Other rows and columns with words in them describe the nodes, or are remarks.
        more_rows = [i for i in rows if i not in inner[0] and self._is_line([i], [*inner[1]])]
        more_columns = [j for j in columns if j not in inner[1] and self._is_line([*inner[0]], [j])]
        square = Grid(inner[0], inner[1])
        if not more_rows and not more_columns:
            return [self._reading("matrix", 8, self._with_labels(square))]
        all_rows = {i: rows[i] for i in sorted([*inner[0], *more_rows])}
        whole = Grid(all_rows, {j: columns[j] for j in sorted([*inner[1], *more_columns])})
        odd = sorted([*(rows[i] for i in more_rows), *(columns[j] for j in more_columns)])
        remark = f"Its rows and columns do not name the same nodes: see {phrases.listing(odd)}."
        if len(whole.rows) == len(whole.columns):  # perhaps the same nodes, spelled differently
            aligned = Grid(whole.rows, dict(zip(whole.columns, whole.rows.values(), strict=True)))
            pairs = list(zip(whole.rows.values(), whole.columns.values(), strict=True))
            if all(_respelled(a, b) for a, b in pairs):
                return [self._reading("matrix", 8, aligned)]
            in_order = all(a == b for a, b in pairs if a in shared)
            matrix = self._reading("matrix", 7 if in_order else 5, aligned, remark)
            return [matrix, self._reading("two_mode", 6.5, whole, remark)]
        sparse = self._absent(more_rows, [*inner[1]]) if more_rows else 1
        sparse = min(sparse, self._absent([*inner[0]], more_columns) if more_columns else 1)
        leading = not more_rows and max(more_columns) < min(inner[1])
        points = 8 if leading and sparse < 0.7 else 7.5 if sparse < 0.4 else 6.5 - (len(odd) > 4)
        matrix = self._reading("matrix", points, self._with_labels(square), remark)
        return [matrix, self._reading("two_mode", 7, whole, remark)]

    def _is_line(self, rows: list[int], columns: list[int]) -> bool:
        cells = [cell for column in self._block(rows, columns) for cell in column]
        return all(map(is_value, cells)) and (any(cells) or len(columns) == 1)

    def _with_labels(self, grid: Grid) -> Grid:
        """Where rows and columns are numbered, a column of names beside the numbers names them."""
        if all(name.isdecimal() for name in grid.rows.values()):
            for cells in self.sides[: min(grid.columns)]:
                labels = {name: cells[i] for i, name in grid.rows.items()}
                names = set(labels.values())
                if len(names) == len(labels) and not any(map(is_value, names)):
                    rows, columns = ({k: labels[x] for k, x in part.items()} for part in grid[:2])
                    return Grid(rows, columns)
        return grid

    def named_once(self) -> list[Reading]:
        """Square, with names on one side, or with those on top respelled or only numbered."""
        first, rest, everything = self.filled[0], self.filled[1:], list(range(self.width))
        top, side = self.tops[first], [self.sides[0][i] for i in self.filled]
        if len(rest) == self.width == len(set(top)) and not self._words(rest, everything):
            words = not any(map(is_number, top)) and self.width > 3
            sure = self._hollow(rest, everything) or (words and self._symmetric(rest, everything))
            if sure or (words and self._absent(rest, everything) > 0.1):
                grid = Grid(dict(zip(rest, top, strict=True)), dict(enumerate(top)))
                return [self._reading("matrix", 6, grid, "" if sure else UNNAMED_ROWS)]
        if len(side) == self.width - 1 == len(set(side)):
            words = not any(map(is_number, side)) and self.width > 4
            inner = self.filled, everything[1:]
            if not self._words(*inner) and (self._hollow(*inner) or words):
                grid = Grid(dict(zip(self.filled, side, strict=True)), dict(enumerate(side, 1)))
                return [self._reading("matrix", 6, grid)]
        rows, columns = self._names(first, 0)
        count = len(rows)
        if not (1 < count == len(columns) == len(set(rows.values()))) or is_number(top[0]):
            return []
        if self._words([*rows], [*columns]):
            return []
        grid = Grid(rows, dict(zip(columns, rows.values(), strict=True)))
        digits = [re.sub(r"^[VX]", "", name) for name in columns.values()]
        numbered = count > 2 and _count_up(digits)
        if numbered or all(map(_respelled, rows.values(), columns.values())):
            return [self._reading("matrix", 8, grid)]
        if count > 2 and self._hollow([*rows], [*columns]):
            remark = "It is square with an empty diagonal, but the names on its two sides differ."
            matrix = self._reading("matrix", 6, grid, remark)
            return [matrix, self._reading("two_mode", 5.5, Grid(rows, columns), remark)]
        return []

    def two_mode(self, *, asked: bool) -> list[Reading]:
        """Names of one kind down the side, and of another kind along the top."""
        found = (self._two_mode_under(top, least=1 if asked else 2) for top in self.tops)
        return list(islice(filter(None, found), 1))

    def _two_mode_under(self, top: int, least: int) -> Reading | None:
        below = [i for i in self.filled if i > top]
        wordy = [j for j in range(self.width) if self._words(below[:30], [j]) > 0.5]
        # Those at the left name or class the rows. Any further ones are remarks.
        leading = takewhile(lambda j: j == 0 or j in wordy, range(len(self.sides)))
        start = max(leading)
        words = [j for j in wordy if j <= start]
        keys = [j for j in range(start + 1) if _distinct(self._names(top, j)[0], 2)]
        if not keys:
            return None
        side = max(keys, key=lambda j: (j in words, j))
        rows, columns = self._names(top, side)
        untitled = self.width - 1 - start - sum(j > start for j in columns)
        columns = {j: name for j, name in columns.items() if j > start and j not in wordy}
        corner = bool(self.tops[top][side] and self.tops[top][-1])
        numbered = all(map(is_value, columns.values()))
        counting = _count_up([*columns.values()])
        if not _distinct(columns, least) or untitled > 1 or self._words([*rows], [*columns]):
            return None  # one untitled column may hold totals
        if 2 * (len(wordy) - len(words)) > len(columns):
            return None
        if numbered and not words and self.tops[top][side] and not counting:
            return None  # a first row of data, and no header
        if numbered and not set(rows.values()).isdisjoint(columns.values()):
            rows = {i: f"row {name}" for i, name in rows.items()}
            columns = {j: f"column {name}" for j, name in columns.items()}
        # Attributes such as age have a value for everyone; ties mostly are absent.
        gappy = np.mean([self._absent([*rows], [j]) > 0 for j in [*columns][:60]])
        if gappy >= 0.7 and (len(columns) > 3 or not corner):
            # With two columns of words, the rows may as well be pairs.
            support = 2.4 if len(words) > len(keys) else 5.0
        else:
            support = 2.2 if gappy >= 0.5 or not corner else 0.5
        return self._reading("two_mode", support, Grid(rows, columns))

    def unnamed(self, *, asked: bool) -> list[Reading]:
        """Nothing but cells: one square, several under each other, or a rectangle."""
        rows, columns = self.filled, list(range(self.width))
        if self._words(rows, columns):
            return []
        numbers = {j: str(j + 1) for j in columns}
        blocks, spare = divmod(len(rows), self.width)
        hollow = not spare and self._hollow(rows, columns * blocks)
        square = self.width > 5 or (self.width > 3 and self._symmetric(rows, columns))
        likely = (hollow or square) if blocks == 1 else (hollow and self.width > 3)
        found = []
        if not spare and (asked or likely):
            names = dict(zip(rows, [*numbers.values()] * blocks, strict=True))
            found.append(self._reading("matrix", 6, Grid(names, numbers, named=False)))
        # Ids in a first column would be many; the cells of a matrix are few, and often zero.
        if asked or (self.width > 4 and min(self._absent(rows, [j]) for j in (0, 1)) > 0.2):
            sides = {i: f"row {number}" for number, i in enumerate(rows, 1)}
            grid = Grid(sides, {j: f"column {name}" for j, name in numbers.items()})
            found.append(self._reading("two_mode", 3.6, grid))
        return found


def _without_totals(names: Names) -> Names:
    named = {position: name for position, name in names.items() if name}
    if len(named) > 2 and _TOTALS.fullmatch(plain(named[max(named)])):
        del named[max(named)]
    return named


def _count_up(names: list[str]) -> bool:
    return any(names == [str(j + k) for j in range(len(names))] for k in (0, 1))


def _distinct(names: Names, least: int) -> bool:
    return len(set(names.values())) == len(names) >= least


def _respelled(one: str, two: str) -> bool:
    """R turns the name "3 b" on top into X3.b."""
    return plain(one).lstrip("x") == plain(two).lstrip("x")
