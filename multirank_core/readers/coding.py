"""A column of text as codes into its distinct values."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from multirank_core.arrays import Ints, inner, kernel

_OWN_HASHING_FROM = 50_000  # cells; below it pyarrow's is quick enough, and needs no compiling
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

    With many distinct names this is most of the time that a file takes to load, and pyarrow's
    own encoding is several times slower.
    """
    count = sum(map(len, chunks))
    if count < _OWN_HASHING_FROM:
        encoded = pa.chunked_array(chunks, pa.string()).combine_chunks().dictionary_encode()
        return encoded.indices.to_numpy(), encoded.dictionary
    codes, offsets = np.empty(count, np.int32), np.zeros(count + 1, np.int32)
    text = np.empty(sum(chunk.nbytes for chunk in chunks) + 8, np.uint8)
    table, hashes = np.zeros((1 << 16, 2), np.int64), np.empty(_BLOCK, np.int64)
    done = found = 0
    for chunk in filter(len, chunks):
        if 2 * (found + len(chunk)) > len(table):
            larger = np.zeros((2 << (found + len(chunk)).bit_length(), 2), np.int64)
            _rehash(table, larger)
            table = larger
        _, starts, data = chunk.buffers()
        cells = np.frombuffer(starts, np.int32, len(chunk) + 1, 4 * chunk.offset)
        padded = np.append(np.frombuffer(data, np.uint8, cells[-1]), np.zeros(8, np.uint8))
        found = _assign(
            cells, _words(padded), table, hashes, codes[done:], offsets, _words(text), found
        )
        done += len(chunk)
    return codes, pa.StringArray.from_buffers(
        found, *map(pa.py_buffer, (offsets[: found + 1].copy(), text[: offsets[found]].copy()))
    )


def _words(text: Ints) -> Ints:
    """The eight bytes that start at each byte."""
    return np.ndarray((len(text) - 7,), np.int64, text, strides=(1,))


@inner
def _word(words: Ints, at: int, left: int) -> int:
    return int(words[np.uint64(at)] & (-1 if left >= 8 else (1 << 8 * left) - 1))


@kernel
def _rehash(table: Ints, larger: Ints) -> None:
    mask = len(larger) - 1
    for old in range(len(table)):
        if table[old, 1]:
            slot = table[old, 0] >> 36 & mask
            while larger[slot, 1]:
                slot = (slot + 1) & mask
            larger[slot, 0], larger[slot, 1] = table[old, 0], table[old, 1]


@kernel
def _assign(
    cells: Ints,
    words: Ints,
    table: Ints,
    hashes: Ints,
    codes: Ints,
    offsets: Ints,
    known: Ints,
    found: int,
) -> int:
    """A slot holds a hash, then the value's length and its code plus 1. New values go to `known`.

    Each step of the hash can be undone. So cells of equal hash and length, whose later words are
    equal, have the same first word too, and short cells need no comparing at all.
    """
    mask = len(table) - 1
    for first in range(0, len(cells) - 1, _BLOCK):
        count = min(_BLOCK, len(cells) - 1 - first)
        for i in range(count):
            at, end = cells[first + i], cells[first + i + 1]
            mixed = end - at
            while at < end:
                mixed = (mixed ^ _word(words, at, end - at)) * 0x2545F4914F6CDD1D
                mixed ^= mixed >> 32 & 0xFFFFFFFF
                at += 8
            hashes[i] = mixed * 0x2545F4914F6CDD1D
        # These loads do not wait for each other, so what they fetch reaches the cache together.
        for i in range(count):
            codes[first + i] = table[hashes[i] >> 36 & mask, 1] & 0xFFFFFFFF
        if cells[first + count] - cells[first] > 8 * count:
            for i in range(count):
                codes[first + i] = known[offsets[max(codes[first + i] - 1, 0)]]
        for i in range(count):
            start, slot = cells[first + i], hashes[i] >> 36 & mask
            length = cells[first + i + 1] - start
            while table[slot, 1]:
                if table[slot, 0] == hashes[i] and table[slot, 1] >> 32 == length:
                    different = 0
                    for at in range(8, length, 8):
                        other = offsets[(table[slot, 1] & 0xFFFFFFFF) - 1] + at
                        different |= _word(words, start + at, length - at) ^ _word(
                            known, other, length - at
                        )
                    if not different:
                        break
                slot = (slot + 1) & mask
            if not table[slot, 1]:
                for at in range(0, length, 8):
                    known[offsets[found] + at] = words[start + at]
                found += 1
                offsets[found] = offsets[found - 1] + length
                table[slot, 0], table[slot, 1] = hashes[i], length << 32 | found
            codes[first + i] = (table[slot, 1] & 0xFFFFFFFF) - 1
    return found
