"""Removal: what happens to each layer as nodes go."""

import streamlit as st

from multirank_ui.dashboard import shell, show
from multirank_ui.dashboard.forms.controls import switch
from multirank_ui.dashboard.views import curves, network, selection
from multirank_ui.results import Analysis, assumptions
from multirank_ui.results.removal import orders, theory
from multirank_ui.text import escaping, labels

QUICK_STRATEGIES = {"random", "alone", "borda"}

page = shell.begin("Removal", "What happens as more nodes are chosen?", follows_sliders=True)
analysis = page.require_results()
views, method = analysis.workspace.views, analysis.settings.method


def strategies_on_offer() -> list[str]:
    """Return what the consensus can be compared with here."""
    offered = ["random"]
    if len(analysis.groups) > 1:  # with one figure, going by its layers alone is the consensus
        offered.append("alone")
    if method != "borda":
        offered.append("borda")
    else:  # a lesson may have asked for the paper's own search
        offered.append("insertion" if "insertion" in views.compare else "kemeny")
    offered.append("adaptive")
    if orders.is_offered(analysis):
        offered.append(orders.STRATEGY)
    return offered


offered = strategies_on_offer()
baselines = [strategy for strategy in views.compare if strategy in offered]
with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
    switch(
        st.pills,
        "Compare with",
        "compare",
        baselines,
        options=offered,
        selection_mode="multi",
        wrap=True,
        format_func=labels.STRATEGIES.get,
        help="Layer alone: the layer's own ranking, as if no other existed. Adaptive: Borda, with "
        "the remaining nodes ranked anew after each hundredth is removed. Optimised order: a "
        "search for the order that is best over all budgets, which takes some seconds.",
    )
    with_theory = False
    if not theory.why_not(analysis):
        hint = "What a very large network would do. It exists for Borda, Random and Layer alone."
        with_theory = switch(st.toggle, "Theory", "theory", help=hint)

# The search comes first, so that if it is refused, only its own curve is missing.
drawn = [strategy for strategy in baselines if strategy != orders.STRATEGY]
with st.container(), show.explained():
    if orders.STRATEGY in baselines:
        st.markdown(f"**{escaping.markdown(orders.areas_line(analysis))}**")
        with st.container(horizontal=True, vertical_alignment="center"):
            show.download("Download the order", "order", lambda: orders.table(analysis))
            show.notes([" ".join(orders.notes(analysis))])
        drawn = baselines


def draw_curves(analysis: Analysis) -> None:
    """Draw a panel of curves for each layer, and say what they count."""
    curves.removal_by_layer(analysis, drawn, with_theory=with_theory)
    lines = [assumptions.meaning_of_s(analysis), "Bands show one standard error."]
    if analysis.settings.source == "model":  # nobody expects a theory of a given network
        lines.append(theory.why_not(analysis) or "")
    show.notes([" ".join(lines)])


def draw_picture(analysis: Analysis) -> None:
    """Draw the layers with their player, and the selected node's card."""
    network.playback(analysis, "layers_drawn", 480 if len(analysis.layer_names) <= 4 else 640)
    selection.card(analysis)


hint = "The nodes go in the order of the ranking. Click a chart to set f."
chart = show.panel("curves", f"As more are {analysis.action.done}", hint)
hint = (
    "Press Play to take the nodes in the order of the ranking. A large network is drawn as its "
    "components, each sized by its nodes."
)
picture = show.panel("network", "Watch the layers", hint)
page.follow_sliders(
    [(chart, draw_curves), (picture, draw_picture)], is_quick=set(baselines) <= QUICK_STRATEGIES
)
curves.assumed(analysis)
