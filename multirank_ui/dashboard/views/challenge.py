"""A challenge on the Learn page: the board, what a check says, and the spread to watch."""

from typing import Any

import streamlit as st

from multirank_ui import picture
from multirank_ui.dashboard import show, visit
from multirank_ui.dashboard.runtime import learning
from multirank_ui.dashboard.views import network
from multirank_ui.lessons import CHALLENGES
from multirank_ui.lessons.challenges import Answer, Challenge
from multirank_ui.results import Analysis

_BOARD_HEIGHT = 435  # so that Check is in sight on a screen 720 pixels high


def draw(name: str, base: Analysis) -> Any:
    """Draw a challenge, and return the container for what comes after it."""
    state, puzzle = visit.current(), CHALLENGES[name]
    answer, tried = state.progress.answer(name), state.progress.checked.get(name, [])
    is_checked = answer in tried
    shown = puzzle.revealed if is_checked else puzzle

    st.markdown(puzzle.task)
    board, beside = st.columns([5, 3], gap="medium")
    with board:
        _board(name, shown)
    with beside:
        buttons = _feedback(name, base, answer, tried)

    with show.panel("watch", "Watch it spread", puzzle.scoring):
        chosen = shown.network.indices_of(answer)
        network.spread(
            shown.network,
            shown.watchable,
            chosen,
            f"spread_{name}",
            seed=0,  # as for the points
            cue=state.moves.cue(name),
            xy=shown.xy,
        )
    return buttons


def _board(name: str, shown: Challenge) -> None:
    state, puzzle = visit.current(), CHALLENGES[name]
    state.moves.is_open = True
    rules = picture.Rules(
        name=name,
        chosen=state.progress.chosen.get(name, ()),
        budget=puzzle.budget,
        actions=("check", "undo", "reset", "watch"),
        taken=state.moves.last_taken,
        asked=state.moves.asked.get(name, ""),
        challenge=picture.Scoring(shown.points_so_far, puzzle.to_beat, on_paper=bool(shown.twist)),
    )
    scene = puzzle.scene(is_revealed=shown is not puzzle)
    network.mount(name, picture.board(scene, rules), _BOARD_HEIGHT, tools=False, selects=False)


def _feedback(name: str, base: Analysis, answer: Answer, tried: list[Answer]) -> Any:
    """Draw the verdict, the hint or the explanation. Return the container for buttons."""
    progress, puzzle = visit.current().progress, CHALLENGES[name]
    is_explained = progress.is_solved(name) or name in progress.given_up
    with st.container(key="verdict"):  # one element, so that what follows keeps its place
        if answer in tried:
            box = st.success if puzzle.is_solved_by(answer) else st.info
            box(puzzle.verdict(answer))
        if is_explained:
            st.markdown(puzzle.why)
        elif tried:
            st.markdown(f"**Hint.** {puzzle.hint}")
        else:
            show.notes([puzzle.scoring])
    learning.reveal("verdict", f"{name} {len(tried)}" if answer in tried else "")

    buttons = st.container(horizontal=True)
    if tried and not is_explained:
        buttons.button("Show the answer", on_click=progress.given_up.add, args=[name])
    if chart := puzzle.chart(base, is_explained=is_explained):
        show.chart(chart)
    if is_explained:
        standings = puzzle.standings(answer if answer in tried else tried[-1])
        st.table(standings, hide_index=True, border="horizontal")
    return buttons
