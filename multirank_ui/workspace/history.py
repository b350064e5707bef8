"""Undo and Redo, within a bounded amount of memory."""

from dataclasses import dataclass

from multirank_ui.workspace.value import Workspace

MOST_STEPS = 200
# For the files and tables that only the history still holds. Settings take next to nothing.
MOST_BYTES = 256 * 2**20


@dataclass(frozen=True)
class Step:
    """A workspace to return to, and the name of the change that lies between it and the next."""

    workspace: Workspace
    change: str


class History:
    """The workspace in use, with those before it and those that were undone."""

    def __init__(self, workspace: Workspace) -> None:
        self.now = workspace
        self.past: list[Step] = []
        self.future: list[Step] = []

    def record(self, workspace: Workspace, change: str) -> None:
        """Make this the workspace in use. A change that changes nothing is no step."""
        if workspace == self.now:
            return
        self.past.append(Step(self.now, change))
        self.future.clear()
        self.now = workspace
        # The last step always stays, so that even a very large file can be taken back.
        while len(self.past) > 1 and (len(self.past) > MOST_STEPS or self.bytes_held > MOST_BYTES):
            del self.past[0]

    def undo(self) -> None:
        """Return to the previous workspace, if there is one."""
        self._move(self.past, self.future)

    def redo(self) -> None:
        """Return to the workspace that was last undone, if there is one."""
        self._move(self.future, self.past)

    def _move(self, source: list[Step], destination: list[Step]) -> None:
        if source:
            step = source.pop()
            destination.append(Step(self.now, step.change))
            self.now = step.workspace

    @property
    def workspaces(self) -> list[Workspace]:
        """Every workspace that is held: the one in use, then the past, then the future."""
        return [self.now, *(step.workspace for step in (*self.past[::-1], *self.future[::-1]))]

    @property
    def bytes_held(self) -> int:
        """Roughly the memory that forgetting all other workspaces would free."""
        sizes: dict[int, int] = {}
        for workspace in self.workspaces:
            sizes |= workspace.bulk
        in_use = self.now.bulk
        return sum(size for part, size in sizes.items() if part not in in_use)
