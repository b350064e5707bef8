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
from multirank_core.errors import InputError, MultirankError
from multirank_core.readers.builder import Builder
from multirank_core.readers.files import File
from multirank_core.readers.formats.arrays.stored import Stored, read_stored
from multirank_core.readers.tables.table import Table

_DAMAGE = (ValueError, TypeError, KeyError, IndexError, OverflowError, EOFError, SyntaxError)
_DAMAGE += (TokenError, RuntimeError, OSError, zipfile.BadZipFile, zlib.error)  # type: ignore[assignment]
_SPARSE_PARTS = ("data", "indices", "indptr", "shape")


def is_numpy(file: File) -> bool:
    return file.starts(rb"(?s)\x93NUMPY|PK\x03\x04.{26}[^/\0]+\.npy", 400)


def read_numpy(file: File, builder: Builder, form: str = "a numpy file") -> list[Table]:
    try:
        arrays = {name: _array(data) for name, data in _members(file).items()}
        pickled = [name for name, array in arrays.items() if array is None]
        items = _with_sparse(file, {x: array for x, array in arrays.items() if array is not None})
    except MultirankError:
        raise
    except _DAMAGE:
        raise InputError(f"{file.quoted} is damaged. Save it again.") from None
    if pickled and not items:
        raise InputError(
            f"{file.quoted} holds pickled Python objects, which could run code and "
            "are never loaded. Save arrays of numbers or text."
        )
    for name in pickled:
        builder.report.skip(f"{file.title}, {name}", "it is pickled, and could run code")
    return read_stored(file, form, items, builder)


def _members(file: File) -> dict[str, bytes]:
    if not file.data.startswith(b"PK"):
        return {"": file.data}
    with zipfile.ZipFile(io.BytesIO(file.data)) as archive:
        members = archive.infolist()
        return {x.filename.removesuffix(".npy"): archive.open(x).read(x.file_size) for x in members}


def _array(data: bytes) -> Any:
    """None for an array of Python objects. The header is checked before memory is taken."""
    stream = io.BytesIO(data)
    first = npy.read_magic(stream) == (1, 0)
    shape, _, dtype = (npy.read_array_header_1_0 if first else npy.read_array_header_2_0)(stream)
    if dtype.hasobject:
        return None
    if max(math.prod(shape) * max(dtype.itemsize, 1), *shape, 0) > len(data):
        raise EOFError
    limits.check("cells in an array", math.prod(shape), limits.CELLS, "Save it as a sparse matrix.")
    return np.load(io.BytesIO(data), allow_pickle=False)


def _with_sparse(file: File, arrays: dict[str, Any]) -> list[Stored]:
    """scipy saves one matrix as several arrays, and people save more under prefixes."""
    if {"format", "shape", "data"} <= set(arrays):
        limits.check_size(max(arrays["shape"].tolist()), 1, arrays["data"].size)
        return [Stored("", _checked(sparse.load_npz(io.BytesIO(file.data))))]
    items = []
    for prefix in [name.removesuffix("indptr") for name in arrays if name.endswith("indptr")]:
        *parts, shape = (arrays.pop(prefix + part) for part in _SPARSE_PARTS)
        limits.check_size(max(shape.tolist()), 1, parts[0].size)
        matrix = sparse.csr_array(tuple(parts), shape=tuple(shape.tolist()))
        items.append(Stored(prefix.strip("_."), _checked(matrix)))
    return items + [Stored(name, array) for name, array in arrays.items()]


def _checked(matrix: Any) -> Any:
    if hasattr(matrix, "check_format"):  # an index out of range would crash the conversion
        matrix.check_format(full_check=True)
    if matrix.ndim != 2 or matrix.dtype.kind not in "biuf":
        raise ValueError
    return matrix.tocoo()
