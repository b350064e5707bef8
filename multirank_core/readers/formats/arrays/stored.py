"""What numpy's and R's files share: named arrays, of which some are layers and some name nodes."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from multirank_core._support import limits
from multirank_core.readers.builder import Builder
from multirank_core.readers.cells import as_text
from multirank_core.readers.files import File
from multirank_core.readers.tables.shapes.matrix import add_matrix
from multirank_core.readers.tables.table import Table, check_shape

Names = list[str] | None


class Stored(NamedTuple):
    """One array of a file."""

    name: str  # empty for a file's only object
    values: Any  # a numpy array, or a sparse matrix
    axes: tuple[Names, ...] = (None, None, None)  # the names along each


def read_stored(file: File, form: str, items: list[Stored], builder: Builder) -> list[Table]:
    """Add the square arrays as layers, and return the others as tables to be judged like any."""
    squares = [_squares(item, file) for item in items]
    sizes = {square.values.shape[0] for own in squares for square in own}
    has_several = sum(map(len, squares)) > 1
    names = _NameLists(items, sizes)
    others = []
    for item, own in zip(items, squares, strict=True):
        title = f"{file.title}, {item.name}" if item.name else file.title
        builder.start(title)
        stated = builder.options.tables.get(title, {})
        if stated.get("shape") == "skip":
            builder.report.skip(title, "you chose so")
        elif own and set(stated) <= {"directed"}:
            usual = [square.name if has_several and square.name else file.stem for square in own]
            for square, layer in zip(own, names.take_layers(len(own)) or usual, strict=True):
                rows = square.axes[0] or names.of_nodes.get(square.values.shape[0])
                add_matrix(builder, layer, square.values, rows, square.axes[1])
            builder.report.found(title, f"{'a matrix' if len(own) == 1 else 'matrices'} in {form}")
        elif sparse.issparse(item.values) and not sizes:
            add_matrix(builder, item.name or file.stem, item.values, item.axes[0], item.axes[1])
            builder.report.found(title, f"a matrix in {form}")
        elif sparse.issparse(item.values) or item.values.ndim not in (1, 2):
            builder.report.skip(title, "it is neither a square matrix nor a table")
        else:
            others.append((item, title))
    tables = []
    for item, title in others:
        if item.name in names.used:
            builder.report.found(title, f"names in {form}")
        else:
            tables.append(replace(_table(item, title, file), form=form))
    return tables


class _NameLists:
    """A file's lists of distinct words, which name nodes or layers if their length fits."""

    def __init__(self, items: list[Stored], sizes: set[int]) -> None:
        texts = (
            item for item in items if item.values.ndim == 1 and item.values.dtype.kind in "USO"
        )
        self.lists = [item for item in texts if _is_distinct(item.values)]
        self.lists.sort(key=lambda item: not _is_called(item, "node", "name", "label"))
        self.of_nodes: dict[int, list[str]] = {}  # by the size of the matrices
        self.used: set[str] = set()
        for item in self.lists:
            size = len(item.values)
            if size in sizes and size not in self.of_nodes and not _is_called(item, "layer"):
                self.of_nodes[size] = _text(item.values)
                self.used.add(item.name)

    def take_layers(self, count: int) -> Names:
        """Return the names for a stack of matrices, if an unused list has one for each."""
        for item in self.lists:
            if len(item.values) == count > 1 and item.name not in self.used:
                self.used.add(item.name)
                return _text(item.values)
        return None


def _is_called(item: Stored, *words: str) -> bool:
    return any(word in item.name.lower() for word in words)


def _squares(item: Stored, file: File) -> list[Stored]:
    """Return an array itself if it is an adjacency matrix, or its slices if it is a stack."""
    values, axes = item.values, item.axes
    if values.dtype.kind not in "biuf" or values.ndim not in (2, 3):
        return []
    if values.ndim == 2:
        return [item] if values.shape[0] == values.shape[1] > 1 else []
    # numpy's custom is layers first, and R's is layers last.
    for axis in (2, 0) if values.flags.f_contiguous else (0, 2):
        rows, columns = (other for other in range(3) if other != axis)
        if values.shape[rows] == values.shape[columns] > 1:
            count = values.shape[axis]
            limits.check_size(0, count)
            numbered = [f"{item.name or file.stem} {number + 1}" for number in range(count)]
            slices = zip(axes[axis] or numbered, np.moveaxis(values, axis, 0), strict=False)
            return [Stored(name, matrix, (axes[rows], axes[columns])) for name, matrix in slices]
    return []


def _table(item: Stored, title: str, file: File) -> Table:
    values, row_names, header = item.values, item.axes[0], item.axes[1]
    if values.dtype.names:
        header = list(values.dtype.names)
        columns = [values[name] for name in header]
    elif values.ndim == 1:
        header, columns = [item.name or file.stem], [values]
    else:  # edges may be stored as two long rows
        lies_flat = values.shape[0] in (2, 3) and values.shape[1] > 5 and not (row_names or header)
        columns = list(values if lies_flat else values.T)
    check_shape(title, values.size // max(len(columns), 1), len(columns))
    limits.check(f"values in '{title}'", values.size, limits.LOOSE_VALUES, "Save it as CSV.")
    cells = [_text(column) for column in columns]
    if row_names and len(row_names) == len(values):
        header, cells = header and ["", *header], [row_names, *cells]
    layer = item.name if item.name and not item.name.startswith("arr_") else file.stem
    return Table.from_rows(title, layer, header, zip(*cells, strict=True))


def _text(values: Any) -> list[str]:
    cells = []
    for value in values.tolist():
        text = value.decode(errors="replace") if isinstance(value, bytes) else as_text(value)
        cells.append(text.encode(errors="replace").decode())  # an array may hold half a character
    return cells


def _is_distinct(values: Any) -> bool:
    return len(values) <= limits.LISTED_NODES and len(set(values.tolist())) == len(values)
