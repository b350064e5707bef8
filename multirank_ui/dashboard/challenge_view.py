"""A challenge on the Learn page: the board, what a check says, and the spread to watch."""

from typing import Any

import streamlit as st

from multirank_ui.dashboard import moves, network_view, show, spread_view, visit
from multirank_ui.figures import drawing
from multirank_ui.lessons import CHALLENGES
from multirank_ui.lessons.challenge import Challenge
from multirank_ui.lessons.rumour import Rumour


def is_solved(name: str) -> bool:
    return any(map(CHALLENGES[name].is_solved_by, visit.current().checked.get(name, ())))


def draw(name: str) -> Any:
    """Returns the container for what comes after it."""
    state, puzzle = visit.current(), CHALLENGES[name]
    answer, tried = tuple(sorted(moves.removed_on(state, name))), state.checked.get(name, [])
    checked, explained = answer in tried, is_solved(name) or name in state.given_up
    shown = puzzle.revealed if checked else puzzle
    st.markdown(puzzle.task)
    board, beside = st.columns([5, 3], gap="medium")
    with board:
        _board(name, shown)
    with beside:
        with st.container():  # one element, so that what follows keeps its place
            if checked:
                (st.success if puzzle.is_solved_by(answer) else st.info)(puzzle.verdict(answer))
            if explained:
                st.markdown(puzzle.why)
            elif tried:
                st.markdown(f"**Hint.** {puzzle.hint}")
            else:
                show.notes([puzzle.scoring])
        buttons = st.container(horizontal=True)
        if tried and not explained:
            buttons.button("Show the answer", on_click=state.given_up.add, args=[name])
        if isinstance(puzzle, Rumour) and puzzle.shows_wish_lists:
            top = puzzle.ranked(puzzle.goals) if explained else ()
            show.chart(drawing.wish_lists(puzzle.wish_lists(), top))
        if explained:
            standings = puzzle.standings(answer if checked else tried[-1])
            st.table(standings, hide_index=True, border="horizontal")
    show.heading("Watch it spread", puzzle.scoring)
    spread_view.draw(
        shown.network,
        [shown.crossed],
        shown.spread,
        shown.network.indices_of(answer),
        shown.role,
        name=f"spread_{name}",
        seed=0,  # as for the points
        xy=shown.xy,
        cue=moves.cue(state, name),
    )
    return buttons


def _board(name: str, shown: Challenge) -> None:
    puzzle = CHALLENGES[name]
    points = {"".join(answer): score for answer, score in shown.points_so_far.items()}
    look: dict[str, Any] = {"goals": None, "role": puzzle.role.for_browser}
    if isinstance(puzzle, Rumour):
        unseen = [(puzzle.crossed, *puzzle.unseen)] * (shown is not puzzle)
        look = {"goals": puzzle.goals, "unseen": unseen}
    network_view.board(
        shown.network,
        name,
        budget=puzzle.budget,
        actions=["check", "watch"],
        challenge={"points": points, "onPaper": bool(shown.twist), "toBeat": puzzle.to_beat},
        height=440,
        xy=puzzle.xy,
        **look,
    )
