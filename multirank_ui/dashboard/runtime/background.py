"""Work that goes on while its page runs again, so that it neither delays clicks nor restarts."""

import threading
import time
from collections.abc import Callable, Hashable
from concurrent.futures import CancelledError
from contextlib import suppress
from contextvars import copy_context

from multirank_core import MultirankError
from multirank_core.toolkit import watch

_FORGOTTEN_AFTER = 5  # seconds in which no page has waited for it


class Job:
    """Its work leaves a result in the cache. If that is refused, asking for the result says why."""

    def __init__(self, question: Hashable, work: Callable[[], object]) -> None:
        self.question = question
        self.cancelled = False
        self._wanted_at = time.monotonic()
        # In the page's context, which says whose the result is.
        self._thread = threading.Thread(
            target=copy_context().run, args=(self._run, work), daemon=True
        )
        self._thread.start()

    def _run(self, work: Callable[[], object]) -> None:
        def stop_if_unwanted(_: object) -> None:
            if self.cancelled or time.monotonic() > self._wanted_at + _FORGOTTEN_AFTER:
                self.cancelled = True
                raise CancelledError

        with suppress(CancelledError, MultirankError), watch(stop_if_unwanted):
            work()

    def has_ended(self) -> bool:
        """Wait a moment, and return whether the work is over."""
        self._wanted_at = time.monotonic()
        self._thread.join(0.05)
        return not self._thread.is_alive()


def job_for(question: Hashable, work: Callable[[], object], current: Job | None) -> Job:
    """Return the current job if it is for this question. Otherwise stop it, and start another."""
    if current and current.question == question and not current.cancelled:
        return current
    if current:
        current.cancelled = True
    return Job(question, work)
