"""A column of text as codes into its distinct values."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from multirank_core.arrays import Ints, inner, kernel

_OWN_FROM = 50_000  # cells; below it pyarrow's is quick enough, and needs no compiling
_MOST_WORDS = 6  # of eight bytes, for the longest name
_BLOCK = 256


@dataclass(frozen=True, eq=False)
class Coded:
    """A column as `values[codes]`. Cleaning touches each distinct value once, not each row."""

    codes: Ints
    values: Any  # a pyarrow array of text

    @classmethod
    def of(cls, cells: Any) -> "Coded":
        """The values are trimmed, and some may occur twice."""
        if not isinstance(cells, pa.ChunkedArray):
            cells = pa.chunked_array([pa.array(cells, pa.string())])
        codes, values = encode(cells.chunks)
        return cls(codes, pc.utf8_trim_whitespace(values))

    @classmethod
    def constant(cls, value: str, rows: int) -> "Coded":
        return cls(np.zeros(rows, np.int32), pa.array([value], pa.string()))

    def rows(self, chosen: Any) -> "Coded":
        return Coded(self.codes[chosen], self.values)

    def text(self) -> Any:
        return self.values.take(self.codes)


def encode(chunks: list[Any]) -> tuple[Ints, Any]:
    """Each cell's code, and the distinct values in order of first appearance.

    With many distinct names, pyarrow's encoding is most of the time that a file takes to load.
    Short names are several times quicker in a table that holds them whole.
    """
    column = pa.chunked_array(chunks, pa.string())
    count = len(column)
    width = pc.max(pc.binary_length(column)).as_py() // 8 + 1 if count >= _OWN_FROM else 0
    if not 0 < width <= _MOST_WORDS:
        encoded = column.combine_chunks().dictionary_encode()
        return encoded.indices.to_numpy(), encoded.dictionary
    codes = np.empty(count, np.int32)
    table, keys = np.zeros((1 << 14, width + 1), np.int64), np.empty((_BLOCK, width + 1), np.int64)
    values, done, found = [], 0, 0
    for chunk in filter(len, chunks):
        _, offset_bytes, data = chunk.buffers()
        offsets = np.frombuffer(offset_bytes, np.int32, len(chunk) + 1, 4 * chunk.offset)
        text = np.append(
            np.frombuffer(data, np.uint8, offsets[-1]), np.zeros(8 * width + 8, np.uint8)
        )
        words: Ints = np.ndarray((len(text) - 7,), np.int64, text, strides=(1,))  # one at each byte
        firsts, at, before = np.empty(len(chunk), np.int32), 0, found
        while at < len(chunk):
            if 2 * found > len(table):
                smaller, table = table, np.zeros((4 * len(table), width + 1), np.int64)
                _rehash(smaller, table)
            at, found = _assign(
                offsets, words, table, keys, codes[done:], firsts, at, before, found
            )
        values.append(chunk.take(firsts[: found - before]))
        done += len(chunk)
    return codes, pa.concat_arrays(values)


@inner
def _home(keys: Ints, row: int, mask: int) -> int:
    mixed = 0
    for word in range(keys.shape[1] - 1):
        mixed = (mixed ^ mixed >> 32 & 0xFFFFFFFF ^ keys[row, word]) * 0x2545F4914F6CDD1D
    return (mixed ^ mixed >> 32 & 0xFFFFFFFF) * 0x2545F4914F6CDD1D >> 36 & mask


@kernel
def _rehash(smaller: Ints, table: Ints) -> None:
    mask, width = len(table) - 1, table.shape[1] - 1
    for row in range(len(smaller)):
        if smaller[row, width]:
            slot = _home(smaller, row, mask)
            while table[slot, width]:
                slot = (slot + 1) & mask
            for word in range(width + 1):
                table[slot, word] = smaller[row, word]


@kernel
def _assign(
    offsets: Ints,
    words: Ints,
    table: Ints,
    keys: Ints,
    codes: Ints,
    firsts: Ints,
    at: int,
    before: int,
    found: int,
) -> tuple[int, int]:
    """Code cells from `at` on, until the table is half full. Returns where it stopped.

    A slot is a name's bytes, with its length in the last of them, and then its code plus 1.
    """
    mask, width = len(table) - 1, table.shape[1] - 1
    while at < len(offsets) - 1 and 2 * found <= len(table):
        count = min(_BLOCK, len(offsets) - 1 - at)
        for word in range(width):
            for i in range(count):
                start = offsets[at + i]
                length = offsets[at + i + 1] - start
                left = max(length - 8 * word, 0)
                key = words[np.uint64(start + 8 * word)] & (
                    -1 if left >= 8 else (1 << 8 * left) - 1
                )
                keys[i, word] = key | length << 56 if word == width - 1 else key
        for i in range(count):
            keys[i, width] = _home(keys, i, mask)
        # These loads do not wait for each other, so the slots reach the cache together.
        for i in range(count):
            codes[at + i] = table[np.uint64(keys[i, width]), width]
        for i in range(count):
            slot = np.uint64(keys[i, width])
            while table[slot, width]:
                different = 0
                for word in range(width):
                    different |= table[slot, word] ^ keys[i, word]
                if not different:
                    break
                slot = np.uint64(np.int64(slot) + 1 & mask)
            if not table[slot, width]:
                firsts[found - before] = at + i
                found += 1
                keys[i, width] = found
                for word in range(width + 1):
                    table[slot, word] = keys[i, word]
            codes[at + i] = table[slot, width] - 1
        at += count
    return at, found
