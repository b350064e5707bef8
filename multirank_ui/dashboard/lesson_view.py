"""A lesson on the Learn page: a prediction, then the result."""

from typing import Any

import streamlit as st

from multirank_ui.dashboard import controls, shell, show, visit
from multirank_ui.lessons import LESSONS
from multirank_ui.lessons.lesson import Prediction
from multirank_ui.results.analysis import Analysis

NO_GUESS = "Just show me"


def draw(name: str, base: Analysis) -> Any:
    """Returns the container for what comes after it."""
    state, taught = visit.current(), LESSONS[name]
    prediction, guess = taught.prediction, state.guesses.get(name)
    show.heading(f"{taught.question} ({taught.title})")
    text, picture = st.columns([3, 5], gap="medium")
    text.markdown(taught.introduction)
    with picture, show.explained():
        if guess is None:
            with st.container(border=True):
                st.markdown(f"**Predict first.** {prediction.question}")
                controls.bound(
                    st.pills,
                    "Your prediction",
                    f"guess_{name}",
                    None,
                    lambda chosen: state.guesses.update({name: chosen}),
                    options=[*prediction.choices, NO_GUESS],
                    label_visibility="collapsed",
                    wrap=True,
                )
            return text
        text.markdown(f"**What to notice**\n\n{taught.notice}")
        _result(name, base, text)
    return text


def _answer(prediction: Prediction, guess: str) -> None:
    if guess == prediction.answer:
        st.success(f"You predicted right. {prediction.outcome}")
    elif guess != NO_GUESS:
        st.info(f"You predicted “{guess}”. {prediction.outcome}")


def _result(name: str, base: Analysis, text: Any) -> None:
    state, taught = visit.current(), LESSONS[name]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        values = [
            x.options[
                st.segmented_control(
                    x.label,
                    list(x.options),
                    default=next(iter(x.options)),
                    required=True,
                    help=x.hint,
                    key=f"{name}_{x.label}",
                    wrap=True,
                )
            ]
            for x in taught.controls
        ]
        full = bool(taught.full_size) and st.toggle(
            "Paper's size", key=f"{name}_full", help=f"With {taught.full_size}. It takes longer."
        )
    with st.container():  # always there, so that the charts keep their place
        if values == [next(iter(x.options.values())) for x in taught.controls]:
            _answer(taught.prediction, state.guesses[name])
    result = taught.run(base, full, *values)
    for chart in result.charts:
        show.chart(chart)
    show.sentence(result.finding)
    for number, (title, table) in enumerate(result.tables.items(), 1):
        show.heading(title)
        show.table(f"{name}_{number}", table, height=35 * len(table) + 38)
    if result.analysis and text.button("Open in the explorer", icon=":material/tune:"):
        state.settings, state.baselines = result.analysis.settings, list(result.baselines)
        state.views |= result.views
        st.switch_page(shell.PAGES[taught.page])
