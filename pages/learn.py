"""Learn: the paper's results as short live lessons."""

import streamlit as st

from multirank_ui import labels
from multirank_ui.dashboard import shell, show, visit
from multirank_ui.dashboard.controls import bound
from multirank_ui.lessons import LESSONS, MISPRINTS

base = shell.begin("Learn", "The paper in eight short lessons", needs_network=False)
titles = {name: f"{number} · {LESSONS[name].topic}" for number, name in enumerate(LESSONS, 1)} | {
    "misprints": "Misprints"
}
name = st.query_params.get("lesson", "")
name = name if name in titles else next(iter(titles))


def go_to(lesson: str) -> None:
    st.query_params["lesson"] = lesson


bound(
    st.pills,
    "Lesson",
    "lesson_choice",
    name,
    go_to,
    options=list(titles),
    format_func=titles.get,
    required=True,
    help="About 20 minutes in all. Lessons have their own settings, and ignore the sidebar.",
)

if name not in LESSONS:
    show.heading("Where MultiRank corrects the paper")
    st.markdown(MISPRINTS)
    show.notes([f"The paper: {labels.CITATION}."])
    st.stop()

lesson = LESSONS[name]
show.heading(f"{lesson.question} ({lesson.title})")
st.markdown(lesson.introduction)
with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
    choices = [
        st.segmented_control(
            x.label,
            list(x.options),
            default=next(iter(x.options)),
            required=True,
            help=x.hint,
            key=f"{name}_{x.label}",
        )
        for x in lesson.controls
    ]
    full = bool(lesson.full_size) and st.toggle(
        "The paper's full size",
        key=f"{name}_full",
        help=f"With {lesson.full_size}. It takes longer.",
    )

with show.explained():
    result = lesson.run(
        base, full, *(x.options[text] for x, text in zip(lesson.controls, choices, strict=True))
    )
    main, side = st.columns([5, 3], gap="medium")
    with main:
        for chart in result.charts:
            show.chart(chart)
    with side:
        st.markdown("**What to notice**\n\n" + lesson.notice)
        show.sentence(result.finding)
        if result.analysis and st.button("Open in the explorer", icon=":material/tune:"):
            visit.current().settings = result.analysis.settings
            st.switch_page(shell.PAGES[lesson.page])
    for number, (title, table) in enumerate(result.tables.items(), 1):
        show.heading(title)
        show.table(f"{name}_{number}", table, height=35 * len(table) + 38)

following = list(titles)[list(titles).index(name) + 1]
st.button(f"Next: {titles[following]}", on_click=go_to, args=(following,), type="primary")
