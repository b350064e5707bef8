"""A MATLAB file as one JSON line: its arrays as an .npz in base 64, and the names of the rest."""

import base64
import io
import json
import sys
from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy import sparse
from scipy.io import loadmat


def main() -> None:
    """Read the file from standard input, and print it."""
    stored = loadmat(io.BytesIO(sys.stdin.buffer.read()), simplify_cells=True)
    variables = {name: value for name, value in stored.items() if not name.startswith("__")}
    found = dict(_leaves("", variables))
    arrays = {name: array for name, array in found.items() if array is not None}
    packed = io.BytesIO()
    np.savez_compressed(packed, **arrays)
    text = base64.b64encode(packed.getvalue()).decode() if arrays else ""
    print(json.dumps([text, [name for name in found if name not in arrays]]))


def _leaves(name: str, item: Any) -> Iterator[tuple[str, Any]]:
    """Yield the arrays inside structs and cell arrays by name, and None for anything else."""
    if sparse.issparse(item):
        item = item.tocsc()
        item.check_format(full_check=True)
        rows = item.tocsr()
        for part in ("data", "indices", "indptr", "shape"):
            yield f"{name}.{part}", np.asarray(getattr(rows, part))
    elif isinstance(item, dict):
        for key, value in item.items():
            yield from _leaves(f"{name} {key}".strip(), value)
    elif isinstance(item, list) or getattr(item, "dtype", None) == np.dtype(object):
        cells = item if isinstance(item, list) else item.ravel().tolist()
        if len(cells) > 1 and all(isinstance(cell, str | int | float) for cell in cells):
            yield name, np.array(item, str)
        else:
            yield from _leaves(name, {str(place): cell for place, cell in enumerate(cells, 1)})
    else:
        yield name, item if np.size(item) > 1 and item.dtype.kind in "biufU" else None


if __name__ == "__main__":
    main()
