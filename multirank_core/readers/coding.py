"""A column of text as codes into its distinct values."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from multirank_core._support.arrays import Ints
from multirank_core._support.kernels import inner, kernel
from multirank_core.multiplex.words import FIRST_BYTES, offsets_of, words_of

_OWN_FROM = 50_000  # cells; below it pyarrow's is quick enough, and needs no compiling
_MOST_WORDS = 6  # of eight bytes, for the longest name
_BLOCK = 1024
_SPARSE = 4  # slots for each name, at least


@dataclass(frozen=True, eq=False)
class Coded:
    """A column as `values[codes]`. Cleaning touches each distinct value once, not each row."""

    codes: Ints
    values: Any  # a pyarrow array of text
    distinct: bool = False  # whether it is known that no value occurs twice

    @classmethod
    def of(cls, cells: Any) -> "Coded":
        """The values are trimmed, and some may occur twice."""
        if not isinstance(cells, pa.ChunkedArray):
            cells = pa.chunked_array([pa.array(cells, pa.string())])
        codes, values = encode(cells.chunks)
        trimmed = pc.utf8_trim_whitespace(values)
        return cls(codes, trimmed, distinct=trimmed.equals(values))

    @classmethod
    def constant(cls, value: str, rows: int) -> "Coded":
        return cls(np.zeros(rows, np.int32), pa.array([value], pa.string()))

    def rows(self, chosen: Any) -> "Coded":
        return Coded(self.codes[chosen], self.values, self.distinct)

    def text(self) -> Any:
        return self.values.take(self.codes)


def encode(chunks: list[Any]) -> tuple[Ints, Any]:
    """Each cell's code, and the distinct values in order of first appearance.

    With many distinct names, pyarrow's encoding is most of the time that a file takes to load.
    Short names are several times quicker in a table that holds them whole.
    """
    count = sum(map(len, chunks))
    chunks = [chunk for chunk in chunks if len(chunk)]
    longest = max(np.diff(offsets_of(x)).max() for x in chunks) if count >= _OWN_FROM else 0
    if not 0 < longest < 8 * _MOST_WORDS:
        encoded = pa.chunked_array(chunks, pa.string()).combine_chunks().dictionary_encode()
        return encoded.indices.to_numpy(), encoded.dictionary
    # A name is held as words: its bytes, with its length in the last of them.
    shape = (0,) * (longest // 8 + 1)  # numba compiles for a tuple's length, and unrolls the loops
    slots, names = _table(np.full((1, len(shape)), -1), shape)
    scratch = np.empty((_BLOCK, len(shape)), np.int64), np.empty(_BLOCK, np.uint32)
    codes, values, done, found = np.empty(count, np.int32), [], 0, 0
    for chunk in chunks:
        cells = offsets_of(chunk), words_of(chunk, len(shape))
        firsts, at, before = np.empty(len(chunk), np.int32), 0, found
        while at < len(chunk):
            if _SPARSE * found > len(slots):
                slots, names = _table(names[: found + 1], shape)
            at, found = _assign(
                *cells, at, shape, slots, names, found, *scratch, codes[done:], firsts, before
            )
        values.append(chunk.take(firsts[: found - before]))
        done += len(chunk)
    return codes, pa.concat_arrays(values)


def _table(known: Ints, shape: tuple[int, ...]) -> tuple[Ints, Ints]:
    """Slots, each with a row of the names. Row 0 matches no name, and marks a free slot."""
    room = 1 << max(12, min(8 * len(known), 2**16).bit_length(), len(known).bit_length())
    slots, names = (
        np.zeros(_SPARSE * room, np.int32),
        np.empty((room + _BLOCK + 1, len(shape)), np.int64),
    )
    names[: len(known)] = known
    _rehash(known, shape, slots)
    return slots, names


@inner
def _home(keys: Ints, row: int, shape: tuple[int, ...], mask: int) -> int:
    mixed = 0
    for word in range(len(shape)):
        mixed = (mixed ^ mixed >> 32 & 0xFFFFFFFF ^ keys[row, word]) * 0x2545F4914F6CDD1D
    return (mixed ^ mixed >> 32 & 0xFFFFFFFF) * 0x2545F4914F6CDD1D >> 33 & mask


@inner
def _differ(names: Ints, name: int, keys: Ints, row: int, shape: tuple[int, ...]) -> bool:
    different = 0
    for word in range(len(shape)):
        different |= names[np.uint32(name), word] ^ keys[row, word]
    return different != 0


@kernel
def _rehash(names: Ints, shape: tuple[int, ...], slots: Ints) -> None:
    mask = len(slots) - 1
    for row in range(1, len(names)):
        slot = _home(names, row, shape, mask)
        while slots[slot]:
            slot = slot + 1 & mask
        slots[slot] = row


@kernel
def _assign(
    offsets: Ints,
    words: Ints,
    at: int,
    shape: tuple[int, ...],
    slots: Ints,
    names: Ints,
    found: int,
    keys: Ints,
    misses: Ints,
    codes: Ints,
    firsts: Ints,
    before: int,
) -> tuple[int, int]:
    """Code cells from `at` on, until the table must grow. Returns where it stopped.

    The first three loops have no branch, so that their loads reach the cache together.
    """
    mask, last = len(slots) - 1, len(shape) - 1
    while at < len(offsets) - 1 and _SPARSE * found <= len(slots):
        starts, block = offsets[at:], codes[at:]
        count, missed = min(_BLOCK, len(starts) - 1), 0
        for i in range(count):
            length = starts[i + 1] - starts[i]
            for word in range(len(shape)):
                kept = FIRST_BYTES[np.uint32(min(max(length - 8 * word, 0), 8))]
                keys[i, word] = words[np.uint32(starts[i] + 8 * word)] & kept
            keys[i, last] |= length << 56
        for i in range(count):
            block[i] = slots[_home(keys, i, shape, mask)] - 1
        for i in range(count):
            misses[missed] = i
            missed += _differ(names, block[i] + 1, keys, i, shape)
        for miss in range(missed):
            i = misses[miss]
            slot = _home(keys, i, shape, mask)
            while slots[slot] and _differ(names, slots[slot], keys, i, shape):
                slot = slot + 1 & mask
            if not slots[slot]:
                firsts[found - before] = at + i
                found += 1
                slots[slot] = found
                for word in range(len(shape)):
                    names[found, word] = keys[i, word]
            block[i] = slots[slot] - 1
        at += count
    return at, found
