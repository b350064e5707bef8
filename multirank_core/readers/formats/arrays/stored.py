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
    name: str  # empty for a file's only object
    values: Any  # a numpy array, or a sparse matrix
    axes: tuple[Names, ...] = (None, None, None)  # the names along each


def read_stored(file: File, form: str, items: list[Stored], builder: Builder) -> list[Table]:
    """Square arrays are layers. Others become tables, to be judged like any other."""
    squares = [x for item in items for x in _squares(item, file)]
    sizes = {x.values.shape[0] for x in squares}
    texts = (x for x in items if x.values.ndim == 1 and x.values.dtype.kind in "USO")
    lists = [x for x in texts if _is_distinct(x.values)]
    lists.sort(key=lambda item: not any(x in item.name.lower() for x in ("node", "name", "label")))
    names = {len(x.values): x for x in reversed(lists) if "layer" not in x.name.lower()}
    used = [names[size] for size in sizes if size in names]
    tables = []
    for item in items:
        title = f"{file.title}, {item.name}" if item.name else file.title
        builder.start(title)
        own = _squares(item, file)
        if builder.options.only_for_table(title).shape == "skip":
            builder.report.skip(title, "you chose so")
        elif own and set(builder.options.tables.get(title, ())) <= {"directed"}:
            taken = [x.name for x in used]
            layers = [x for x in lists if len(x.values) == len(own) > 1 and x.name not in taken]
            for index, square in enumerate(own):
                size = square.values.shape[0]
                given = _text(names[size].values) if size in names else None
                name = square.name if len(squares) > 1 and square.name else file.stem
                name = _text(layers[0].values)[index] if layers else name
                add_matrix(builder, name, square.values, square.axes[0] or given, square.axes[1])
            used += layers[:1]
            builder.report.found(title, f"{'a matrix' if len(own) == 1 else 'matrices'} in {form}")
        elif sparse.issparse(item.values) and not squares:
            add_matrix(builder, item.name or file.stem, item.values, *item.axes[:2])
            builder.report.found(title, f"a matrix in {form}")
        elif sparse.issparse(item.values) or item.values.ndim not in (1, 2):
            builder.report.skip(title, "it is neither a square matrix nor a table")
        else:
            tables.append((item, replace(_table(item, title, file), form=form)))
    for item, table in tables:
        if any(item is x for x in used):
            builder.report.found(table.name, f"names in {form}")
    return [table for item, table in tables if not any(item is x for x in used)]


def _squares(item: Stored, file: File) -> list[Stored]:
    """Itself if it is an adjacency matrix, or its slices if it is a stack of them."""
    values, axes = item.values, item.axes
    if values.dtype.kind not in "biuf":
        return []
    if values.ndim == 2:
        return [item] if values.shape[0] == values.shape[1] > 1 else []
    if values.ndim != 3:
        return []
    # numpy's custom is layers first, and R's is layers last.
    order = (2, 0) if values.flags.f_contiguous else (0, 2)
    for axis in order:
        rows, columns = (other for other in range(3) if other != axis)
        if values.shape[rows] == values.shape[columns] > 1:
            limits.check_size(0, values.shape[axis])
            numbers = (f"{item.name or file.stem} {k + 1}" for k in range(values.shape[axis]))
            slices = zip(axes[axis] or numbers, np.moveaxis(values, axis, 0), strict=False)
            return [Stored(name, x, (axes[rows], axes[columns])) for name, x in slices]
    return []


def _table(item: Stored, title: str, file: File) -> Table:
    values, (rows, header, *_) = item.values, item.axes
    if values.dtype.names:
        header = list(values.dtype.names)
        columns = [values[name] for name in header]
    elif values.ndim == 1:
        header, columns = [item.name or file.stem], [values]
    else:  # edges may be stored as two long rows
        lying = values.shape[0] in (2, 3) and values.shape[1] > 5 and not (rows or header)
        columns = list(values if lying else values.T)
    check_shape(title, values.size // max(len(columns), 1), len(columns))
    limits.check(f"values in '{title}'", values.size, limits.LOOSE_VALUES, "Save it as CSV.")
    cells = [_text(column) for column in columns]
    if rows and len(rows) == len(values):
        header, cells = header and ["", *header], [rows, *cells]
    layer = item.name if item.name and not item.name.startswith("arr_") else file.stem
    return Table.from_rows(title, layer, header, zip(*cells, strict=True))


def _text(values: Any) -> list[str]:
    texts = (x.decode(errors="replace") if isinstance(x, bytes) else x for x in values.tolist())
    return [as_text(x).encode(errors="replace").decode() for x in texts]


def _is_distinct(values: Any) -> bool:
    return len(values) <= limits.LISTED_NODES and len(set(values.tolist())) == len(values)
