"""A thread-safe memo, bounded by the bytes that it holds."""

import sys
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Any, TypeVar, cast

import numpy as np
import pandas as pd
import pyarrow as pa

from multirank_core._support.progress import checkpoint

Value = TypeVar("Value")
_ENTRY_OVERHEAD = 1024


def size_of(value: Any) -> int:
    """Roughly the bytes that a result keeps alive."""
    if isinstance(value, np.ndarray):
        return value.nbytes + 128
    if isinstance(value, pd.DataFrame):
        return 32 * int(value.size) + 4096
    if isinstance(value, pa.Array):  # names, which may yet become Python's text
        return 72 * len(value)
    if isinstance(value, dict):
        return size_of(list(value.values()))
    if isinstance(value, list | tuple):
        if len(value) > 100 and isinstance(value[0], str):
            return 72 * len(value)
        return sum(map(size_of, value)) + 64
    return size_of(vars(value)) if hasattr(value, "__dict__") else sys.getsizeof(value)


class Cache:
    """Drops the least recently used values first. Each key is computed by one thread at a time."""

    def __init__(self, capacity: int) -> None:
        self.capacity = capacity
        self.used = 0
        self._entries: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()
        self._running: dict[Hashable, threading.Event] = {}
        self._lock = threading.Lock()

    def __reduce__(self) -> tuple[type["Cache"], tuple[int]]:
        # A cache travels to a worker empty, so that other people's results stay here.
        return Cache, (self.capacity,)

    def __contains__(self, key: Hashable) -> bool:
        return key in self._entries

    def get(self, key: Hashable, compute: Callable[[], Value]) -> Value:
        while True:
            with self._lock:
                if key in self._entries:
                    self._entries.move_to_end(key)
                    return cast(Value, self._entries[key][0])
                running = self._running.get(key)
                if running is None:
                    self._running[key] = threading.Event()
                    break
            running.wait(0.1)
            checkpoint()
        try:
            value = compute()
            self._store(key, value)
            return value
        finally:
            with self._lock:
                self._running.pop(key).set()

    def _store(self, key: Hashable, value: Any) -> None:
        size = size_of(value) + _ENTRY_OVERHEAD
        if size > self.capacity:
            return
        with self._lock:
            self._entries[key] = value, size
            self.used += size
            while self.used > self.capacity:
                self.used -= self._entries.popitem(last=False)[1][1]


# For what many questions about one network share. A key holds the network's digest.
SHARED = Cache(256 * 2**20)
