"""numpy's .npy and .npz, and scipy's sparse matrices in .npz. Nothing is ever unpickled."""

import io
import math
import zipfile
import zlib
from tokenize import TokenError
from typing import Any

import numpy as np
from numpy.lib import format as npy
from scipy import sparse

from multirank_core._support import limits
from multirank_core.errors import MultirankError, ReadingError
from multirank_core.readers.builder import Builder
from multirank_core.readers.files import File
from multirank_core.readers.formats.arrays.stored import Stored, read_stored
from multirank_core.readers.tables.table import Table

_DAMAGED_ZIP = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError)
_DAMAGED_ARRAY = (ValueError, TypeError, LookupError, OverflowError, SyntaxError, TokenError)
_DAMAGE = (*_DAMAGED_ZIP, *_DAMAGED_ARRAY)


def is_numpy(file: File) -> bool:
    """Return whether a file is an array, or a zip whose first member is one."""
    return file.starts(rb"(?s)\x93NUMPY|PK\x03\x04.{26}[^/\0]+\.npy", 400)


def read_numpy(file: File, builder: Builder, form: str = "a numpy file") -> list[Table]:
    """Add the matrices as layers, and return the other arrays as tables."""
    try:
        loaded = {name: _array(data) for name, data in _members(file).items()}
        arrays = {name: array for name, array in loaded.items() if array is not None}
        pickled = [name for name in loaded if name not in arrays]
        items = _with_sparse(file, arrays)
    except MultirankError:
        raise
    except _DAMAGE:
        raise ReadingError(f"{file.quoted} is damaged.", "Save it again.") from None
    if pickled and not items:
        raise ReadingError(
            f"{file.quoted} holds pickled Python objects, which could run code and are never "
            "loaded.",
            "Save arrays of numbers or text.",
        )
    for name in pickled:
        builder.report.skip(f"{file.title}, {name}", "it is pickled, and could run code")
    return read_stored(file, form, items, builder)


def _members(file: File) -> dict[str, bytes]:
    if not file.data.startswith(b"PK"):
        return {"": file.data}
    with zipfile.ZipFile(io.BytesIO(file.data)) as archive:
        return {
            member.filename.removesuffix(".npy"): archive.open(member).read(member.file_size)
            for member in archive.infolist()
        }


def _array(data: bytes) -> Any:
    """Return an array, or None if it holds Python objects. Its header is checked first."""
    stream = io.BytesIO(data)
    is_first_version = npy.read_magic(stream) == (1, 0)
    read_header = npy.read_array_header_1_0 if is_first_version else npy.read_array_header_2_0
    shape, _, dtype = read_header(stream)
    if dtype.hasobject:
        return None
    n_cells = math.prod(shape)
    if max(n_cells * max(dtype.itemsize, 1), *shape, 0) > len(data):
        raise EOFError  # before numpy takes the memory that the header asks for
    limits.check("cells in an array", n_cells, limits.CELLS, "Save it as a sparse matrix.")
    return np.load(io.BytesIO(data), allow_pickle=False)


def _with_sparse(file: File, arrays: dict[str, Any]) -> list[Stored]:
    """Put together sparse matrices, which scipy saves as several arrays, and people by prefix."""
    if {"format", "shape", "data"} <= set(arrays):
        limits.check_size(max(arrays["shape"].tolist()), 1, arrays["data"].size)
        return [Stored("", _checked(sparse.load_npz(io.BytesIO(file.data))))]
    items, rest = [], dict(arrays)
    for prefix in [name.removesuffix("indptr") for name in arrays if name.endswith("indptr")]:
        data, indices, starts = (rest.pop(prefix + part) for part in ("data", "indices", "indptr"))
        shape = tuple(rest.pop(prefix + "shape").tolist())
        limits.check_size(max(shape), 1, data.size)
        matrix = sparse.csr_array((data, indices, starts), shape=shape)
        items.append(Stored(prefix.strip("_."), _checked(matrix)))
    return items + [Stored(name, array) for name, array in rest.items()]


def _checked(matrix: Any) -> Any:
    if hasattr(matrix, "check_format"):  # an index out of range would crash the conversion
        matrix.check_format(full_check=True)
    if matrix.ndim != 2 or matrix.dtype.kind not in "biuf":
        raise ValueError
    return matrix.tocoo()
