"""Taking a visitor's files. A failed reading never replaces the network in use."""

import time
from dataclasses import replace
from typing import Any

import streamlit as st

from multirank_core import MultirankError
from multirank_core._support.progress import Progress, watch
from multirank_core.readers.files import File, base_name, is_saved_analysis
from multirank_ui.dashboard import sharing
from multirank_ui.dashboard.visit import Visit
from multirank_ui.export import saved
from multirank_ui.settings.uploads import Attempt, Upload

_BAR_EVERY = 0.3  # seconds


def uploader(visit: Visit, place: str, *, adding: bool = False, compact: bool = False) -> None:
    key = f"files_{place}_{visit.uploads_taken}"

    def take() -> None:
        new = {
            base_name(file.name): File(base_name(file.name), file.getvalue())
            for file in st.session_state[key]
        }
        old = {file.name: file for file in visit.attempt.files} if adding and visit.attempt else {}
        if new:
            visit.pending = Attempt(tuple((old | new).values()))
            visit.uploads_taken += 1
            st.session_state.pop("inspected_table", None)

    st.file_uploader(
        "Network files",
        accept_multiple_files=True,
        key=key,
        on_change=take,
        label_visibility="collapsed" if compact else "visible",
        help="Tables, matrices or network files: one or several, zipped or not. Choose all the "
        "files of one network together. The Data page lists the forms.",
    )


def reread(visit: Visit, attempt: Attempt) -> None:
    visit.pending = attempt


def confirm(visit: Visit) -> None:
    if visit.upload and visit.upload.origin:
        visit.attempt = replace(visit.upload.origin, confirmed=True)
        visit.upload = replace(visit.upload, origin=visit.attempt)


def _open_saved(visit: Visit, attempt: Attempt) -> None:
    try:
        opened = saved.load(attempt.files[0].data)
    except MultirankError as error:
        visit.attempt = replace(attempt, error=str(error))
    else:
        visit.attempt = visit.upload.origin if visit.upload else None
        sharing.restore(visit, opened)
    visit.pending = None


def read_pending(visit: Visit, status: Any) -> None:
    """`status` is the placeholder for the progress bar."""
    if visit.pending is None:
        return
    status.progress(0, "Reading your files…")
    if len(visit.pending.files) == 1 and is_saved_analysis(visit.pending.files[0].data):
        _open_saved(visit, visit.pending)
        return
    shown_at = time.monotonic()

    def report(progress: Progress) -> None:
        nonlocal shown_at
        if progress.total and time.monotonic() > shown_at + _BAR_EVERY:
            share, shown_at = min(progress.done / progress.total, 1), time.monotonic()
            status.progress(share, f"Reading your files: {share:.0%}")

    with watch(report):
        attempt, net = visit.pending.read()
    visit.attempt, visit.pending = attempt, None
    if net is None:
        return
    old = visit.upload
    # A link that was waiting for its file keeps its goals.
    keeps_goals = old is None and visit.settings.source == "upload"
    if (
        old
        and old.origin
        and old.origin.files is attempt.files
        and old.whole.layer_names == net.layer_names
    ):
        if not revise(visit, whole=net, origin=attempt):  # the tidying would leave nothing
            visit.upload = Upload.of(net, attempt)
        keeps_goals = visit.settings.source == "upload"
    else:
        visit.upload = Upload.of(net, attempt)
        wanted = (visit.settings.destroy or ()) + (visit.settings.keep or ())
        if keeps_goals and set(wanted) & (set(net.layer_names) - set(visit.upload.chosen)):
            revise(visit, chosen=tuple(name for name in net.layer_names if name in wanted))
    if not keeps_goals:
        visit.settings = visit.settings.for_network("upload")
    if not (keeps_goals and (old or visit.came_by_link)):
        visit.asks_for_aim = True


def revise(visit: Visit, **changes: Any) -> bool:
    """Change what is analysed of the upload, unless that would leave no network."""
    if visit.upload is None:
        return False
    revised = replace(visit.upload, **changes)
    try:
        _ = revised.network
    except MultirankError as error:
        visit.notices.append(str(error))
        return False
    visit.upload = revised
    return True
