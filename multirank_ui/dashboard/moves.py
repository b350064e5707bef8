"""Bringing a visitor's clicks on a board to the server, each once and in order.

Streamlit keeps only a widget's latest value, and drops even that at a page change. So the browser
numbers its moves and keeps them until the server has taken them, and every page carries the
script that sends them (moves.js). A move adds and drops nodes by name, or asks for something.
"""

from pathlib import Path
from typing import Any

import streamlit as st

from multirank_ui.dashboard.visit import Visit

SANDBOX = "sandbox"  # any other board is a challenge's

_sender = st.components.v2.component(
    "multirank_moves",
    js=Path(__file__).with_name("moves.js").read_text(encoding="utf-8"),
    isolate_styles=False,
)


def receive(visit: Visit) -> None:
    data = {"taken": visit.last_move, "page": visit.page}
    sent = _sender(key="moves", data=data, on_moves_change=lambda: None)
    for move in sent.get("moves") or ():
        take(visit, move)


def take(visit: Visit, move: dict[str, Any]) -> None:
    if move["id"] <= visit.last_move:
        return
    board, dropped = move["board"], set(move["drop"])
    kept = [name for name in removed_on(visit, board) if name not in dropped]
    names = tuple(dict.fromkeys([*kept, *move["add"]]))
    if board == SANDBOX:
        visit.change(remove=names)
    else:
        visit.answers[board] = names
        if move["ask"] == "check":
            visit.checked.setdefault(board, []).append(tuple(sorted(names)))
    visit.asked[board], visit.last_move = move["ask"], move["id"]


def cue(visit: Visit, board: str) -> int:
    """A new number each time that "Watch it spread" is pressed on this board, and otherwise 0."""
    return visit.last_move if visit.asked.get(board) == "watch" else 0


def removed_on(visit: Visit, board: str) -> tuple[str, ...]:
    return visit.settings.remove if board == SANDBOX else visit.answers.get(board, ())
