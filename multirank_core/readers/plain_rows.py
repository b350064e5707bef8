"""The quickest way to split a large table: rows of one width, with no separator inside a cell."""

from itertools import pairwise
from typing import Any

import numpy as np
import pyarrow as pa
from numba.cpython.unsafe.numbers import trailing_zeros

from multirank_core._support.arrays import Ints
from multirank_core._support.kernels import kernel
from multirank_core._support.parallel import gather
from multirank_core.multiplex.words import as_words

LARGE = 2_000_000  # bytes; below it pyarrow's reader is quick enough, and needs no compiling
_MOST_COLUMNS = 32
_BLOCK, _RUN = 1 << 21, 1 << 12  # bytes for one task, and for one turn of its loop
_ROOM = 64  # bytes after the text, so that whole words can be read and written
_NEWLINE, _RETURN, _QUOTE = b'\n\r"'


def split_plain_rows(data: bytes, start: int, separator: str, width: int) -> list[Any] | None:
    """The columns of `data[start:]`. None if the table is small, or its rows are not plain."""
    if len(data) - start < LARGE or not 2 <= width <= _MOST_COLUMNS:
        return None
    end = len(data)
    while end > start and data[end - 1] in (_NEWLINE, _RETURN):
        end -= 1
    cuts = [start]
    while cut := data.find(b"\n", cuts[-1] + _BLOCK, end - _ROOM) + 1:
        cuts.append(cut)
    spans = list(pairwise([*cuts, end + 1]))

    def split(_: None, index: int) -> list[Any] | None:
        first, last = spans[index]
        if last > end:
            block = data[first:end] + b"\n" + bytes(_ROOM)
            return _columns(np.frombuffer(block, np.uint8), ord(separator), width)
        text = np.frombuffer(data, np.uint8, last - first + _ROOM, first)
        return _columns(text, ord(separator), width)

    blocks = [block for block in gather(split, None, len(spans), list) if block]
    if len(blocks) < len(spans):
        return None
    return [pa.chunked_array(chunks) for chunks in zip(*blocks, strict=True)]


def _columns(text: Ints, separator: int, width: int) -> list[Any] | None:
    size = len(text) - _ROOM
    marks, flags = _pooled(size + 2, np.int32), np.zeros(_RUN, np.uint8)
    cells, rows, extras = _mark(text[:size], np.uint8(separator), flags, flags.view("<i8"), marks)
    if cells != rows * width:
        return None
    offsets = _pooled(width * (rows + 1), np.int32).reshape(width, -1)
    packed = _pooled(size + _ROOM, np.uint8)
    if not _pack(as_words(text), marks, extras, offsets, as_words(packed)):
        return None
    return [pa.StringArray.from_buffers(rows, *map(pa.py_buffer, (x, packed))) for x in offsets]


def _pooled(count: int, kind: type) -> Ints:
    """pyarrow's allocator keeps its pages, where numpy would ask the system for each anew."""
    return np.frombuffer(pa.allocate_buffer(count * np.dtype(kind).itemsize), kind)


@kernel
def _mark(
    text: Ints, separator: np.uint8, flags: Ints, flag_words: Ints, marks: Ints
) -> tuple[int, int, int]:
    """Cell i lies between `marks[i]` and `marks[i + 1]`.

    Counts cells, rows, and extras: quotation marks and carriage returns.
    """
    marks[0] = -1
    cells = rows = extras = 0
    for first in range(0, len(text), _RUN):
        run = text[first : first + _RUN]
        for at in range(len(run)):
            flags[at] = (run[at] == separator) | (run[at] == _NEWLINE)
            rows += run[at] == _NEWLINE
            extras += (run[at] == _QUOTE) | (run[at] == _RETURN)
        for at in range(len(run), _RUN):
            flags[at] = 0
        for group in range(_RUN // 64):
            bits = 0
            for word in range(8):  # the product gathers a word's eight flags in its top byte
                bits |= (flag_words[8 * group + word] * 0x0102040810204080 >> 56 & 255) << 8 * word
            while bits:
                cells += 1
                marks[np.uint32(cells)] = first + 64 * group + trailing_zeros(bits)
                bits &= bits - 1
    return cells, rows, extras


@kernel
def _pack(words: Ints, marks: Ints, extras: int, offsets: Ints, packed: Ints) -> bool:
    """Copy the cells, column after column, without the extras.

    False if a row has another width, or an extra is neither around a cell nor ends a row.
    """
    width, rows = offsets.shape[0], offsets.shape[1] - 1
    for row in range(rows):
        if words[np.uint32(marks[np.uint32((row + 1) * width)])] & 255 != _NEWLINE:
            return False
    at = dropped = 0
    for column in range(width):
        for row in range(rows):
            cell = np.uint32(row * width + column)
            start, end = marks[cell] + 1, marks[cell + 1]
            if extras and column == width - 1 and end > start and words[end - 1] & 255 == _RETURN:
                end, dropped = end - 1, dropped + 1
            if extras and end - start > 1 and words[start] & 255 == words[end - 1] & 255 == _QUOTE:
                start, end, dropped = start + 1, end - 1, dropped + 2
            offsets[column, row] = at
            packed[np.uint32(at)] = words[np.uint32(start)]
            packed[np.uint32(at + 8)] = words[np.uint32(start + 8)]
            for skip in range(16, end - start, 8):
                packed[np.uint32(at + skip)] = words[np.uint32(start + skip)]
            at += end - start
        offsets[column, rows] = at
    return dropped == extras
