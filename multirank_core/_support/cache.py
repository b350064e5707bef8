"""A thread-safe store of results, bounded by the bytes that it holds."""

import os
import sys
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, TypeVar, cast

import numpy as np
import pandas as pd
import pyarrow as pa

from multirank_core._support.progress import checkpoint

Value = TypeVar("Value")

_ENTRY_OVERHEAD = 1024
_BYTES_PER_NAME = 72
_USUAL_MEGABYTES = 1024


def size_of(value: Any) -> int:
    """Return roughly the number of bytes that a value keeps alive."""
    if isinstance(value, np.ndarray):
        return value.nbytes + 128
    if isinstance(value, pd.DataFrame):
        return 32 * int(value.size) + 4096
    if isinstance(value, pa.Array):  # names, which may yet become Python's text
        return _BYTES_PER_NAME * len(value)
    if isinstance(value, dict):
        return size_of(list(value.values()))
    if isinstance(value, list | tuple):
        if len(value) > 100 and isinstance(value[0], str):
            return _BYTES_PER_NAME * len(value)
        return sum(map(size_of, value)) + 64
    if hasattr(value, "__dict__"):
        return size_of(vars(value))
    return sys.getsizeof(value)


class Owner:
    """Someone whose results must leave the cache when they do, such as a visitor with a file."""

    has_left = False


# Whatever is stored while this is set belongs to that owner.
CURRENT_OWNER: ContextVar[Owner | None] = ContextVar("owner", default=None)


@dataclass(frozen=True)
class _Entry:
    value: Any
    size: int
    owner: Owner | None


class Cache:
    """Results by key. The least recently used go first, and one thread computes each key."""

    def __init__(self, capacity: int) -> None:
        self.capacity = capacity
        self.used = 0
        self._entries: OrderedDict[Hashable, _Entry] = OrderedDict()
        self._running: dict[Hashable, threading.Event] = {}
        self._lock = threading.Lock()

    def __reduce__(self) -> tuple[type["Cache"], tuple[int]]:
        # A cache travels to a worker empty, so that other people's results stay here.
        return Cache, (self.capacity,)

    def __contains__(self, key: Hashable) -> bool:
        return key in self._entries

    def get(self, key: Hashable, compute: Callable[[], Value]) -> Value:
        """Return the value under the key, computing it unless it is held or under way."""
        while True:
            with self._lock:
                if key in self._entries:
                    self._entries.move_to_end(key)
                    return cast(Value, self._entries[key].value)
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

    def forget(self, owner: Owner) -> None:
        """Drop the owner's results, and refuse those that its unfinished work still delivers."""
        with self._lock:
            owner.has_left = True
            for key in [key for key, entry in self._entries.items() if entry.owner is owner]:
                self.used -= self._entries.pop(key).size

    def clear(self) -> None:
        """Drop every result."""
        with self._lock:
            self._entries.clear()
            self.used = 0

    def _store(self, key: Hashable, value: Any) -> None:
        entry = _Entry(value, size_of(value) + _ENTRY_OVERHEAD, CURRENT_OWNER.get())
        with self._lock:
            if entry.size > self.capacity or (entry.owner and entry.owner.has_left):
                return
            self._entries[key] = entry
            self.used += entry.size
            while self.used > self.capacity:
                _, oldest = self._entries.popitem(last=False)
                self.used -= oldest.size


def _megabytes() -> int:
    text = os.environ.get("MULTIRANK_CACHE_MB", str(_USUAL_MEGABYTES)).strip()
    if not text.isdecimal():
        raise ValueError(f"MULTIRANK_CACHE_MB must be a whole number of megabytes, not {text!r}.")
    return int(text)


# The one cache of a process. A key holds a digest of all the content behind its value, so only
# someone who has a network can reach its results.
SHARED = Cache(_megabytes() * 2**20)
