"""Learn: puzzles to play, and the paper's results as lessons."""

import streamlit as st

from multirank_ui.dashboard import shell, show, visit
from multirank_ui.dashboard.forms.controls import button, control
from multirank_ui.dashboard.runtime import learning
from multirank_ui.dashboard.views import challenge, lesson
from multirank_ui.lessons import CHALLENGES, LESSONS, MISPRINTS
from multirank_ui.text import labels
from multirank_ui.workspace import Workspace, edits
from multirank_ui.workspace.edits import Edited

page = shell.begin("Learn", "Play first, then see what the paper found", offer=None, has_board=True)
base = page.analysis
progress = visit.current().progress
progress.restore(learning.remembered(progress.solutions))


def turn_to(workspace: Workspace, name: str | None) -> Edited:
    """Show another lesson, with its own first options. Unpressing the current one does nothing."""
    if name is None:
        return Edited(workspace)
    return edits.change_views(workspace, lesson=name, lesson_options=(), full_size=False)


rows = {
    "Challenges": {
        name: f"{'✓' if progress.is_solved(name) else number} {puzzle.topic}"
        for number, (name, puzzle) in enumerate(CHALLENGES.items(), 1)
    },
    "The paper": {name: taught.topic for name, taught in LESSONS.items()}
    | {"misprints": "Misprints"},
}
titles = rows["Challenges"] | rows["The paper"]
names = list(titles)
name = base.workspace.views.lesson or names[0]
if name not in titles:
    st.warning("The link names a lesson that does not exist, so the first one is shown.")
    name = names[0]

for label, row in rows.items():
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.markdown(f"**{label}**", width=84)
        control(
            st.pills,
            label,
            f"lesson_{label}",
            name if name in row else None,
            turn_to,
            options=list(row),
            format_func=row.get,
            label_visibility="collapsed",
            wrap=False,
        )
learning.reveal("title", name)

if name == "misprints":
    st.subheader("Where MultiRank corrects the paper", anchor=False)
    st.markdown(MISPRINTS)
    show.notes([f"The paper: {labels.CITATION}."])
    st.stop()

after = challenge.draw(name, base) if name in CHALLENGES else lesson.draw(name, base)
following = names[names.index(name) + 1]
is_done = name in progress.guesses or progress.is_solved(name)
with after:
    button(
        f"Next: {titles[following]}", turn_to, following, type="primary" if is_done else "secondary"
    )
