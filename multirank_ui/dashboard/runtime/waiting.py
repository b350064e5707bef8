"""Long work on a page: ask first, show progress, and give way to a changed setting."""

import threading
import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from multirank_core import MultirankError
from multirank_core.toolkit import Progress, watch
from multirank_ui.text import amounts

ASK_ABOVE = 15  # seconds
_QUIET_FOR = 0.7
_BAR_EVERY = 0.25
_PREVIEW_EVERY = 1.5
_AGREED_MARGIN = 3  # someone who agreed to a wait is not asked again for one this much longer

Preview = Callable[[Any, int], None]  # takes the result so far, and the realisations in it
_preview: ContextVar[Preview | None] = ContextVar("preview", default=None)
_done_before: set[str] = set()  # the labels of work whose kernels this server has loaded


class LongJobError(Exception):
    """Raised in place of starting work that the visitor should first agree to."""

    def __init__(self, label: str, seconds: float, subject: Hashable) -> None:
        super().__init__(label)
        self.label, self.seconds, self.subject = label, seconds, subject


def give_way() -> None:
    """Let newer input end this run. Streamlit raises for that when its session state is read."""
    st.session_state.get("visit")


def ask(job: LongJobError) -> None:
    """Say how long the work would take, and offer to start it."""

    def agree() -> None:
        st.session_state["agreed_wait"] = job.subject, job.seconds

    st.warning(
        f"{job.label} will take roughly {amounts.duration(job.seconds)} at these settings. Fewer "
        "nodes or realisations make it quicker, and changing any setting stops it."
    )
    st.button("Start", on_click=agree, type="primary", icon=":material/play_arrow:")


@contextmanager
def previewing(preview: Preview) -> Iterator[None]:
    """Within this, long work shows its early results through `preview`."""
    token = _preview.set(preview)
    try:
        yield
    finally:
        _preview.reset(token)


@dataclass(frozen=True)
class PageRunner:
    """Runs the work of an `Analysis` for a page."""

    status: Any  # the placeholder for the progress bar
    subject: Hashable  # stands for the network, for which a wait is agreed to once
    ask_above: float | None = None  # seconds, if not the usual
    page_thread: threading.Thread = field(default_factory=threading.current_thread)

    def __call__(self, label: str, seconds: float, work: Callable[[], Any]) -> Any:
        if threading.current_thread() is not self.page_thread:  # a download, made after its click
            return work()
        subject, agreed = st.session_state.get("agreed_wait", (None, 0))
        limit = self.ask_above or ASK_ABOVE
        if subject == self.subject:
            limit = max(limit, _AGREED_MARGIN * agreed)
        if seconds > limit:
            raise LongJobError(label, seconds, self.subject)
        with ProgressBar(self.status, label) as bar:
            if label not in _done_before:  # compiling reports no progress
                bar.show(f"{label}… The first time takes longer.", 0)
            with watch(bar.report):
                value = work()
        _done_before.add(label)
        return value


class ProgressBar:
    """A bar that appears only if the work lasts, and is taken away when it ends."""

    def __init__(self, status: Any, label: str) -> None:
        self._status, self._label, self._text = status, label, ""
        self._bar_due = self._preview_due = time.monotonic() + _QUIET_FOR

    def __enter__(self) -> "ProgressBar":
        return self

    def __exit__(self, *_: object) -> None:
        if self._text:
            self._status.empty()

    def show(self, text: str, share: float) -> None:
        """Show the bar. Every message makes a loading page start again, so none is repeated."""
        if text != self._text:
            self._text = text
            self._status.progress(min(share, 1), text)

    def report(self, progress: Progress) -> None:
        """Take the core's word of its progress."""
        now = time.monotonic()
        if now < self._bar_due:
            return
        self._bar_due = now + _BAR_EVERY
        give_way()
        share = progress.done / max(progress.total, 1)
        self.show(f"{self._label}: {share:.0%}" if progress.total else f"{self._label}…", share)
        preview = _preview.get()
        if preview and progress.so_far and now >= self._preview_due:
            with suppress(MultirankError):  # too few realisations to score yet
                preview(progress.so_far(), progress.done)
            self._preview_due = time.monotonic() + _PREVIEW_EVERY
