"""Matrix Market files, as scipy, SuiteSparse and the Network Repository write them."""

import io
import re

from multirank_core._support import limits
from multirank_core.errors import MultirankError, ReadingError
from multirank_core.readers.builder import Builder
from multirank_core.readers.files import File
from multirank_core.readers.tables.shapes.matrix import add_matrix
from multirank_core.readers.text import ForeignFileError

_BANNER = rb"(?i)\s*%+\s*MatrixMarket"


def is_matrix_market(file: File) -> bool:
    """Return whether a file starts with the format's banner."""
    return file.starts(_BANNER)


def read_matrix_market(file: File, builder: Builder) -> None:
    """Add the matrix as one layer."""
    from scipy.io import mminfo, mmread

    # The Network Repository starts with one % where the format has two.
    data = re.sub(_BANNER, b"%%MatrixMarket", file.data, count=1).rstrip() + b"\n"
    try:
        rows, columns, entries, layout, field, _ = mminfo(io.BytesIO(data))
        limits.check_size(max(rows, columns), 1, entries if layout == "coordinate" else 0)
        limits.check("cells in a matrix", entries, limits.CELLS, "Save it as an edge list.")
        if field == "complex":
            raise ValueError("its values are complex")
        if entries > 2 * len(data):
            raise ValueError("it ends early")
        matrix = mmread(io.BytesIO(data))
    except MultirankError:
        raise
    except (ValueError, OverflowError, IndexError, RuntimeError) as error:
        cause = f"{file.quoted} cannot be read as Matrix Market ({str(error)[:80]})."
        raise ReadingError(cause, "Export it again.") from None
    if layout == "array" and rows != columns and matrix.all():
        reason = "it is a rectangle of numbers with no zero, such as coordinates"
        raise ForeignFileError(file.name, reason, "Give the adjacency matrix.")
    add_matrix(builder, file.stem, matrix)
    builder.report.found(file.title, "Matrix Market")
