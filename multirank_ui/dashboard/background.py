"""Work that goes on while its page runs again, so that it neither delays clicks nor restarts."""

import threading
import time
from collections.abc import Callable, Hashable
from concurrent.futures import CancelledError
from contextlib import suppress

from multirank_core import MultirankError
from multirank_core._support.progress import watch

_FORGOTTEN_AFTER = 5  # seconds in which no page has waited for it


class Job:
    """`work` leaves its result in the cache. If it is refused, asking for the result says why."""

    def __init__(self, question: Hashable, work: Callable[[], object]) -> None:
        self.question, self.cancelled = question, False
        self._wanted_at = time.monotonic()
        self._thread = threading.Thread(target=self._run, args=(work,), daemon=True)
        self._thread.start()

    def _run(self, work: Callable[[], object]) -> None:
        def stop_if_unwanted(_: object) -> None:
            if self.cancelled or time.monotonic() > self._wanted_at + _FORGOTTEN_AFTER:
                self.cancelled = True
                raise CancelledError

        with suppress(CancelledError, MultirankError), watch(stop_if_unwanted):
            work()

    def has_ended(self) -> bool:
        """Waits a moment."""
        self._wanted_at = time.monotonic()
        self._thread.join(0.05)
        return not self._thread.is_alive()


def job_for(question: Hashable, work: Callable[[], object], current: Job | None) -> Job:
    if current and current.question == question and not current.cancelled:
        return current
    if current:
        current.cancelled = True
    return Job(question, work)
