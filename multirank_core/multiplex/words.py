"""pyarrow's text as numpy arrays, so that it can be read eight bytes at a time."""

from typing import Any

import numpy as np

from multirank_core._support.arrays import Ints

FIRST_BYTES = np.array([(1 << 8 * count) - 1 for count in range(8)] + [-1])  # masks, by count


def offsets_of(text: Any) -> Ints:
    """Where each value starts, and where the last one ends."""
    return np.frombuffer(text.buffers()[1], np.int32, len(text) + 1, 4 * text.offset)


def words_of(text: Any, reach: int) -> Ints:
    """The word at each byte. From any value's start, `reach` whole words can be read."""
    data = np.frombuffer(text.buffers()[2], np.uint8)
    end = offsets_of(text)[-1]
    if len(data) < end + 8 * reach:
        data = np.append(data[:end], np.zeros(8 * reach, np.uint8))
    words = as_words(data)
    words.setflags(write=False)  # numba would compile again for an array that is writable
    return words


def as_words(data: Ints) -> Ints:
    return np.ndarray((len(data) - 7,), "<i8", data, strides=(1,))
