"""Removal: what happens as nodes go?"""

import streamlit as st

from multirank_ui.dashboard import (
    ensemble_charts,
    partial_rerun,
    removal_player,
    shell,
    show,
    visit,
)
from multirank_ui.dashboard.controls import bound
from multirank_ui.results import findings, orders, theory
from multirank_ui.results.analysis import Analysis
from multirank_ui.text import escaping, labels

QUICK = {"random", "alone", "borda"}
FOLLOWS = "It follows the Plan page's missing edges, costs and constraints."

state = visit.current()
quick_baselines = set(state.baselines) <= QUICK
analysis = shell.begin("Removal", "What happens as nodes go?", reruns_partly=quick_baselines)
if quick_baselines and not set(state.baselines) <= QUICK:  # a slow one has just been chosen
    st.rerun()
settings = analysis.settings

with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
    options = ["random", "alone", "kemeny" if settings.method == "borda" else "borda", "adaptive"]
    options += [orders.STRATEGY] * bool(analysis.goals.destroy and not analysis.goals.promote)
    if "insertion" in state.baselines and settings.method == "borda":  # a lesson asked for it
        options[2] = "insertion"
    baselines = [baseline for baseline in state.baselines if baseline in options]
    bound(
        st.pills,
        "Compare with",
        "baselines",
        baselines,
        lambda chosen: setattr(state, "baselines", chosen),
        options=options,
        selection_mode="multi",
        wrap=True,
        format_func=labels.STRATEGIES.__getitem__,
        help="Layer alone: the layer's own ranking, as if no other existed. Adaptive: Borda, with "
        "the remaining nodes ranked anew after each hundredth is removed. Optimised order: a "
        "search for the order that is best over all budgets, which takes some seconds.",
    )
    with_theory = not theory.why_not(analysis) and st.toggle(
        "Theory", True, help="Lines are the theory for a large network; circles are simulated."
    )

# Drawn first, so that a refused search takes only its own curve away.
drawn = [baseline for baseline in baselines if baseline != orders.STRATEGY]
with st.container(), show.explained():
    if orders.STRATEGY in baselines:
        st.markdown(f"**{escaping.markdown(orders.areas_line(analysis))}**")
        with st.container(horizontal=True, vertical_alignment="center"):
            show.download("Download the order", "order", lambda: orders.table(analysis))
            show.notes([f"{note} {FOLLOWS}" for note in orders.notes(analysis)])
        drawn = baselines

curves = st.container()
picture = removal_player.section(analysis)
if not settings.measured.is_the_papers:
    show.notes(["The picture shows each layer's components, not the damage that the curves count."])


def draw_curves(analysis: Analysis) -> None:
    ensemble_charts.removal_chart(analysis, drawn, by_layer=True, with_theory=with_theory)
    shown = (
        "Circles are simulated, and lines are theory."
        if with_theory
        else theory.why_not(analysis) or ""
    )
    meaning = f"{findings.meaning_of_s(analysis)} Bands show one standard error. {shown}"
    show.notes([meaning, *findings.outcome_notes(analysis)])


partial_rerun.draw(analysis, [(curves, draw_curves), picture])
