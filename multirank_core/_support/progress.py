"""How long work reports back and is stopped.

Long loops call `checkpoint`. Whoever started the work installs a watcher, which may draw a
progress bar, or raise to abandon the work.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Progress:
    """How far some work has come."""

    done: int = 0
    total: int = 0  # 0 when unknown
    so_far: Callable[[], Any] | None = None  # gives the result of the part that is done


Watcher = Callable[[Progress], None]
_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


@contextmanager
def watch(watcher: Watcher) -> Iterator[None]:
    """Send the checkpoints that this thread passes inside the block to `watcher`."""
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


def checkpoint(done: int = 0, total: int = 0, so_far: Callable[[], Any] | None = None) -> None:
    """Report to the watcher, if there is one. The watcher may raise, which stops the work."""
    if watcher := _watcher.get():
        watcher(Progress(done, total, so_far))
