"""The canonical order of names, which no file's row order can change."""

import unicodedata
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from multirank_core._support.arrays import Ints


def canonical_order(names: Any) -> Ints:
    """Return the indices that sort distinct names: whole numbers from short to long, then text."""
    text = names if isinstance(names, pa.Array) else pa.array(names, pa.string())
    is_number = pc.ascii_is_decimal(text)
    length = pc.if_else(is_number, pc.binary_length(text), 2**31 - 1)
    keys = pa.table({"length": length, "text": text})
    order = pc.sort_indices(keys, [("length", "ascending"), ("text", "ascending")])
    return np.asarray(order.to_numpy(), dtype=np.int64)


def in_canonical_order(names: list[str]) -> list[str]:
    """Return distinct names in their canonical order."""
    return [names[index] for index in canonical_order(names)]


def clean_name(value: object) -> str:
    """Return trimmed text with each accent stored one way. macOS and Windows store it in two."""
    return unicodedata.normalize("NFC", str(value)).strip()
