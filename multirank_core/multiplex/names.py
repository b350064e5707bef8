"""The canonical order of names, which no file's row order can change."""

import unicodedata
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from multirank_core._support.arrays import Ints
from multirank_core.multiplex.sorting import key_order
from multirank_core.multiplex.words import FIRST_BYTES, offsets_of, words_of

_MANY = 20_000


def canonical_order(names: Any) -> Ints:
    """Indices that sort distinct names: whole numbers first, short to long, then other text."""
    text = names if isinstance(names, pa.Array) else pa.array(names, pa.string())
    digits = pc.ascii_is_decimal(text)
    length = pc.binary_length(text)
    if len(text) and pc.all(digits).as_py() and pc.max(length).as_py() <= 15:
        return key_order(length.to_numpy() * np.int64(10**15) + text.cast(pa.int64()).to_numpy())
    if not pc.any(digits).as_py():
        if len(text) > _MANY and (order := _order_by_first_difference(text)) is not None:
            return order
        return np.asarray(pc.array_sort_indices(text).to_numpy(), dtype=np.int64)
    keys = pa.table({"length": pc.if_else(digits, length, 2**31 - 1), "text": text})
    order = pc.sort_indices(keys, [("length", "ascending"), ("text", "ascending")])
    return np.asarray(order.to_numpy(), dtype=np.int64)


def _order_by_first_difference(text: Any) -> Ints | None:
    """Sort by the eight bytes after what all names start with. None if those do not settle it."""
    first, last = (name.encode() for name in pc.min_max(text).as_py().values())
    shared = next((at for at in range(len(first)) if first[at] != last[at]), len(first))
    offsets = offsets_of(text)
    words = words_of(text, shared // 8 + 2)[offsets[:-1] + shared]
    keys = (
        (words & FIRST_BYTES[np.minimum(np.diff(offsets) - shared, 8)]).byteswap().view(np.uint64)
    )
    order = key_order(keys)
    return order if np.diff(keys[order]).all() else None


def in_canonical_order(names: list[str]) -> list[str]:
    return [names[index] for index in canonical_order(names)]


def clean_name(value: object) -> str:
    """Trimmed, with an accent stored one way: macOS and Windows store it in two."""
    return unicodedata.normalize("NFC", str(value)).strip()
