"""Long work on a page: ask first, show progress, and give way to a changed setting."""

import threading
import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import Any

import streamlit as st

from multirank_core import MultirankError
from multirank_core._support.progress import Progress, watch
from multirank_ui.dashboard import visit
from multirank_ui.results.analysis import Runner
from multirank_ui.text import labels

ASK_ABOVE = 15  # seconds
_QUIET_FOR, _BAR_EVERY, _PREVIEW_EVERY = 0.7, 0.25, 1.5

Preview = Callable[[Any, int], None]
_preview: ContextVar[Preview | None] = ContextVar("preview", default=None)
_run_before: set[str] = set()  # labels of work whose kernels this server has loaded


class LongJobError(Exception):
    def __init__(self, label: str, seconds: float, subject: Hashable) -> None:
        self.label, self.seconds, self.subject = label, seconds, subject


def ask(job: LongJobError) -> None:
    state = visit.current()

    def approve() -> None:
        state.approved = job.subject, job.seconds

    st.warning(
        f"{job.label} will take roughly {labels.duration(job.seconds)} at these settings. Fewer "
        "nodes or realisations make it quicker, and changing any setting stops it."
    )
    st.button("Start", on_click=approve, type="primary", icon=":material/play_arrow:")


@contextmanager
def previewing(preview: Preview) -> Iterator[None]:
    token = _preview.set(preview)
    try:
        yield
    finally:
        _preview.reset(token)


def runner(status: Any, ask_above: float = ASK_ABOVE) -> Runner:
    """`status` is the placeholder for the progress bar."""
    state, page_thread = visit.current(), threading.current_thread()
    settings = state.settings
    subject = (
        settings.source,
        settings.example,
        settings.n_nodes,
        len(settings.layers),
        id(state.upload),
    )

    def run(label: str, seconds: float, work: Callable[[], Any]) -> Any:
        if threading.current_thread() is not page_thread:  # a download, made after its click
            return work()
        agreed = state.approved[1] if state.approved[0] == subject else 0
        if seconds > max(ask_above, 3 * agreed):
            raise LongJobError(label, seconds, subject)
        bar_at = preview_at = time.monotonic() + _QUIET_FOR
        shown = ""
        if label not in _run_before:  # compiling reports no progress
            status.progress(0, shown := f"{label}… The first time takes longer.")

        def report(progress: Progress) -> None:
            nonlocal bar_at, preview_at, shown
            if (now := time.monotonic()) < bar_at:
                return
            bar_at = now + _BAR_EVERY
            # If a setting has changed, Streamlit raises here, and that ends the work.
            visit.current()
            text = label + (f": {progress.done:,} of {progress.total:,}" if progress.done else "…")
            if text != shown:  # every message makes a loading page start its drawing again
                status.progress(progress.done / max(progress.total, 1), shown := text)
            if (preview := _preview.get()) and progress.so_far and now >= preview_at:
                with suppress(MultirankError):  # too few realisations to score yet
                    preview(progress.so_far(), progress.done)
                preview_at = time.monotonic() + _PREVIEW_EVERY

        try:
            with watch(report):
                value = work()
            _run_before.add(label)
            return value
        finally:
            if shown:
                status.empty()

    return run
