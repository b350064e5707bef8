"""A lesson on the Learn page: a prediction, then the result."""

from functools import partial
from typing import Any

import streamlit as st

from multirank_ui.dashboard import navigation, show, visit
from multirank_ui.dashboard.forms.controls import control, switch
from multirank_ui.dashboard.runtime import widgets
from multirank_ui.lessons import LESSONS
from multirank_ui.lessons.lesson import Control, Lesson, Prediction
from multirank_ui.results import Analysis
from multirank_ui.workspace import Workspace, edits
from multirank_ui.workspace.edits import Edited

NO_GUESS = "Just show me"


def draw(name: str, base: Analysis) -> Any:
    """Draw a lesson, and return the container for what comes after it."""
    lesson, guess = LESSONS[name], visit.current().progress.guesses.get(name)
    st.subheader(f"{lesson.question} ({lesson.title})", anchor=False)
    text, picture = st.columns([3, 5], gap="medium")
    text.markdown(lesson.introduction)
    with picture, show.explained():
        if guess is None:
            _ask(name, lesson, base)
        else:
            text.markdown(f"**What to notice**\n\n{lesson.notice}")
            _result(name, base, guess, text)
    return text


def _ask(name: str, lesson: Lesson, base: Analysis) -> None:
    guesses = visit.current().progress.guesses
    if lesson.exercise:
        show.chart(lesson.exercise(base))
    with st.container(border=True):
        st.markdown(f"**Predict first.** {lesson.prediction.question}")
        widgets.bound(
            st.pills,
            "Your prediction",
            f"guess_{name}",
            None,
            lambda chosen: guesses.update({name: chosen}),
            options=[*lesson.prediction.choices, NO_GUESS],
            label_visibility="collapsed",
            wrap=True,
        )


def _result(name: str, base: Analysis, guess: str, beside: Any) -> None:
    lesson = LESSONS[name]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        texts = [_option(base.workspace, option) for option in lesson.controls]
        full_size = False
        if lesson.full_size:
            hint = f"With {lesson.full_size}. It takes longer."
            full_size = switch(st.toggle, "Paper's size", "full_size", help=hint)
    with st.container():  # always there, so that the charts keep their place
        if texts == [option.first for option in lesson.controls]:  # which the prediction is about
            _judge(lesson.prediction, guess)

    values = [option.options[text] for option, text in zip(lesson.controls, texts, strict=True)]
    result = lesson.run(base, full_size, *values)
    for chart in result.charts:
        show.chart(chart)
    show.sentence(result.finding)
    for number, (title, table) in enumerate(result.tables.items(), 1):
        with show.panel(f"{name}_{number}", title):
            show.table(f"{name}_{number}", table, rows_in_view=len(table))
    if result.workspace and beside.button("Open in the explorer", icon=":material/tune:"):
        visit.current().apply(
            "opening a lesson", partial(edits.open_lesson, lesson=result.workspace)
        )
        navigation.go_to(lesson.page)


def _option(workspace: Workspace, option: Control) -> str:
    """Draw one of the lesson's controls, and return the text that is chosen."""
    chosen = dict(workspace.views.lesson_options).get(option.label)
    text = chosen if chosen in option.options else option.first

    def choose(now: Workspace, new: str) -> Edited:
        options = dict(now.views.lesson_options) | {option.label: new}
        return edits.change_views(now, lesson_options=tuple(options.items()))

    control(
        st.segmented_control,
        option.label,
        f"option_{option.label}",
        text,
        choose,
        options=list(option.options),
        required=True,
        help=option.hint,
        wrap=True,
    )
    return text


def _judge(prediction: Prediction, guess: str) -> None:
    if guess == prediction.answer:
        st.success(f"You predicted right. {prediction.outcome}")
    elif guess != NO_GUESS:
        st.info(f"You predicted “{guess}”. {prediction.outcome}")
