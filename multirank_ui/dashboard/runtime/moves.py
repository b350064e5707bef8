"""Bringing a visitor's clicks on a board to the server, each once and in order.

Streamlit keeps only a widget's latest value, and drops even that at a page change. So the browser
numbers its moves and keeps them until the server has taken them, and every page carries the
script that sends them.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from multirank_ui.dashboard.runtime.components import script

_sender = script("moves")


@dataclass(frozen=True)
class Move:
    """Adds and drops nodes by name, or asks for something, such as a hint."""

    board: str
    add: tuple[str, ...] = ()
    drop: tuple[str, ...] = ()
    ask: str = ""

    def applied_to(self, names: Iterable[str]) -> tuple[str, ...]:
        """Return the nodes that are chosen after this move."""
        dropped = set(self.drop)
        return tuple(dict.fromkeys([*(name for name in names if name not in dropped), *self.add]))


@dataclass
class Inbox:
    """How far the server has come in a visitor's moves."""

    is_open: bool = False  # whether the browser has been shown a board, and so may hold moves
    last_taken: int = 0
    asked: dict[str, str] = field(default_factory=dict)  # by board: what its last move asked for

    def receive(self, page: str) -> list[Move]:
        """Mount the script, and return the moves that are new."""
        data = {"taken": self.last_taken, "page": page}
        sent = _sender(key="script_moves", data=data, on_moves_change=lambda: None)
        return self.take(sent.get("moves") or ())

    def take(self, numbered: Iterable[Mapping[str, Any]]) -> list[Move]:
        """Return those of the browser's moves that have not been taken yet."""
        moves = []
        for sent in numbered:
            if sent["id"] > self.last_taken:
                moves.append(
                    Move(sent["board"], tuple(sent["add"]), tuple(sent["drop"]), sent["ask"])
                )
                self.last_taken, self.asked[sent["board"]] = sent["id"], sent["ask"]
        return moves

    def cue(self, board: str) -> int:
        """Return a new number each time that "Watch it spread" is pressed, and otherwise 0."""
        return self.last_taken if self.asked.get(board) == "watch" else 0
