"""Learn: puzzles to play, then the paper's results as short live lessons."""

import streamlit as st

from multirank_ui.dashboard import challenge_view, controls, lesson_view, shell, show, visit
from multirank_ui.lessons import CHALLENGES, LESSONS, MISPRINTS
from multirank_ui.text import labels

state = visit.current()
base = shell.begin(
    "Learn", "Play first, then see what the paper found", needs_network=False, with_sidebar=False
)
ROWS = {
    "Challenges": {
        name: f"{'✓' if challenge_view.is_solved(name) else number} {x.topic}"
        for number, (name, x) in enumerate(CHALLENGES.items(), 1)
    },
    "The paper": {name: x.topic for name, x in LESSONS.items()} | {"misprints": "Misprints"},
}
TITLES = ROWS["Challenges"] | ROWS["The paper"]
if state.views.get("lesson") not in TITLES:
    state.views["lesson"] = next(iter(TITLES))
    state.write_url()
name = state.views["lesson"]

for label, titles in ROWS.items():
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.markdown(f"**{label}**", width=84)
        controls.bound(
            st.pills,
            label,
            f"lesson_{label}",
            name if name in titles else None,
            lambda chosen: state.views.update(lesson=chosen or name),
            options=list(titles),
            format_func=titles.get,
            label_visibility="collapsed",
            wrap=False,
        )
if name in LESSONS and not state.settings.measured.is_the_papers:
    chosen = labels.aim(state.settings)
    st.caption(f"The lessons count the largest component, not your choice of “{chosen}”.")

if name == "misprints":
    show.heading("Where MultiRank corrects the paper")
    st.markdown(MISPRINTS)
    show.notes([f"The paper: {labels.CITATION}."])
    st.stop()

after = challenge_view.draw(name) if name in CHALLENGES else lesson_view.draw(name, base)
following = list(TITLES)[list(TITLES).index(name) + 1]
done = name in state.guesses or (name in CHALLENGES and challenge_view.is_solved(name))
after.button(
    f"Next: {TITLES[following]}",
    on_click=lambda: state.views.update(lesson=following),
    type="primary" if done else "secondary",
)
