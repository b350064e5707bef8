"""What belongs to one visitor: the workspace with its history, and their progress on Learn."""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import streamlit as st

from multirank_core import MultirankError
from multirank_core.toolkit import CURRENT_OWNER, SHARED, Owner
from multirank_ui.dashboard.runtime import address
from multirank_ui.dashboard.runtime.background import Job
from multirank_ui.dashboard.runtime.moves import Inbox, Move
from multirank_ui.lessons import Progress
from multirank_ui.text import advice
from multirank_ui.workspace import Workspace, edits, link
from multirank_ui.workspace.edits import Edit, Edited
from multirank_ui.workspace.history import History

SANDBOX = "sandbox"  # the name of its board; any other board is a challenge's


@dataclass
class Visit:
    """One visitor's state, which outlives page changes.

    A control never changes the workspace itself. It requests an edit, and the next run works the
    requests off. An edit that reads files may be cut short by newer input, and is then made again.
    """

    history: History
    resets: tuple[str, ...] = ()  # what the last edit had to reset
    refusal: str = ""  # or why it could not be made
    page: str = ""
    requests: deque[Callable[[], None]] = field(default_factory=deque)
    progress: Progress = field(default_factory=Progress)
    moves: Inbox = field(default_factory=Inbox)
    search: Job | None = None  # for the Sandbox's best plans

    @property
    def workspace(self) -> Workspace:
        """The workspace in use."""
        return self.history.now

    @property
    def has_notices(self) -> bool:
        """Whether the last edit reset anything, or was refused."""
        return bool(self.resets or self.refusal)

    def request(self, name: str, edit: Callable[..., Edited], *values: Any, **more: Any) -> None:
        """Ask for `edit(workspace, *values, **more)`. Undo will call the change by this name."""
        self.requests.append(lambda: self._apply(name, lambda now: edit(now, *values, **more)))

    def request_undo(self) -> None:
        """Ask to return to the previous workspace."""
        self.requests.append(partial(self._travel, self.history.undo))

    def request_redo(self) -> None:
        """Ask to return to the workspace that was last undone."""
        self.requests.append(partial(self._travel, self.history.redo))

    def work_off_requests(self) -> None:
        """Make the requested edits in turn. Their notices replace those of earlier ones."""
        if self.requests:
            self.clear_notices()
        while self.requests:
            try:
                self.requests[0]()
            except Exception:  # a fault must not block every later request, Undo among them
                self.requests.popleft()
                raise
            # Streamlit cuts a run short with no `Exception`, and the request then stays.
            self.requests.popleft()

    def apply(self, name: str, edit: Edit) -> None:
        """Make an edit now, as before leaving a page. Its notices replace the earlier ones."""
        self.clear_notices()
        self._apply(name, edit)

    def _apply(self, name: str, edit: Edit) -> None:
        """Make an edit. If it is refused, nothing changes."""
        try:
            edited = edit(self.workspace)
        except MultirankError as error:
            self.refusal = advice.for_page(error)
            return
        self.history.record(edited.workspace, name)
        self.resets += edited.resets

    def clear_notices(self) -> None:
        """Forget what the last edit reset, or why it was refused."""
        self.resets, self.refusal = (), ""

    def take_move(self, move: Move) -> None:
        """Take a click on a board. The Sandbox's nodes are part of the workspace."""
        if move.board != SANDBOX:
            self.progress.play(move.board, move.applied_to, is_checked=move.ask == "check")
        elif move.add or move.drop:
            self.request("a move in the Sandbox", _moved, move)

    def return_to(self, query: address.Query) -> None:
        """Go to the workspace of an address, after Back or Forward.

        One from the history is preferred, since that also has its files.
        """
        held = (known for known in self.history.workspaces if link.to_link(known) == query)
        self.request("going back or forward", edits.return_to, next(held, None), query)

    def _travel(self, move: Callable[[], None]) -> None:
        self.clear_notices()
        self.moves.asked.pop(SANDBOX, None)
        move()


def _moved(workspace: Workspace, move: Move) -> Edited:
    return edits.change(workspace, remove=move.applied_to(workspace.settings.remove))


def current() -> Visit:
    """Return this visitor's state. A new visitor starts from the address."""
    if "visit" not in st.session_state:
        opened = edits.open_link(Workspace(), address.read())
        st.session_state["visit"] = Visit(History(opened.workspace), opened.resets)
    visit: Visit = st.session_state["visit"]
    return visit


def claim_results(workspace: Workspace) -> None:
    """Mark what this thread computes from a visitor's own data, so that it leaves with them."""
    has_own_data = (
        workspace.upload_in_use or workspace.draft or workspace.scores or workspace.cost_table
    )
    CURRENT_OWNER.set(_owner() if has_own_data else None)


@st.cache_resource(scope="session", on_release=SHARED.forget, show_spinner=False)
def _owner() -> Owner:
    return Owner()
