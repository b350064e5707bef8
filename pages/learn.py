"""Learn: the paper's results as short live lessons."""

import streamlit as st

from multirank_ui.dashboard import controls, shell, show, visit
from multirank_ui.lessons import LESSONS, MISPRINTS
from multirank_ui.text import labels

base = shell.begin(
    "Learn", "The paper in eight short lessons", needs_network=False, with_sidebar=False
)
state = visit.current()
titles = {name: f"{number} {LESSONS[name].topic}" for number, name in enumerate(LESSONS, 1)}
titles["misprints"] = "Misprints"
name = controls.view(
    st.pills,
    "Lesson",
    "lesson",
    options=list(titles),
    format_func=titles.get,
    label_visibility="collapsed",
    wrap=True,
)

if name not in LESSONS:
    show.heading("Where MultiRank corrects the paper")
    st.markdown(MISPRINTS)
    show.notes([f"The paper: {labels.CITATION}."])
    st.stop()

lesson = LESSONS[name]
show.heading(f"{lesson.question} ({lesson.title})")
text, picture = st.columns([3, 5], gap="medium")
text.markdown(f"{lesson.introduction}\n\n**What to notice**\n\n{lesson.notice}")

with picture, show.explained():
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
            for x in lesson.controls
        ]
        full = bool(lesson.full_size) and st.toggle(
            "Paper's size", key=f"{name}_full", help=f"With {lesson.full_size}. It takes longer."
        )
    result = lesson.run(base, full, *values)
    for chart in result.charts:
        show.chart(chart)
    show.sentence(result.finding)
    for number, (title, table) in enumerate(result.tables.items(), 1):
        show.heading(title)
        show.table(f"{name}_{number}", table, height=35 * len(table) + 38)
    if result.analysis and text.button("Open in the explorer", icon=":material/tune:"):
        state.settings, state.baselines = result.analysis.settings, list(result.baselines)
        state.views |= result.views
        st.switch_page(shell.PAGES[lesson.page])

following = list(titles)[list(titles).index(name) + 1]
text.button(
    f"Next: {titles[following]}",
    on_click=lambda: state.views.update(lesson=following),
    type="primary",
)
