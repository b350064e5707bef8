"""Removal: what happens as nodes go?"""

from multirank_ui.dashboard import opening

opening.prepare()

import streamlit as st

from multirank_ui.dashboard import live, parts, player, shell, show, visit
from multirank_ui.dashboard.controls import bound
from multirank_ui.figures import removal_frames
from multirank_ui.results import layout, tables, theory
from multirank_ui.results.analysis import Analysis
from multirank_ui.text import labels

state = visit.current()
quick_rivals = set(state.rivals) <= {"random", "alone", "borda"}
analysis = shell.begin("Removal", "What happens as nodes go?", has_parts=quick_rivals)
settings = analysis.settings

with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
    options = ["random", "alone", "kemeny" if settings.method == "borda" else "borda", "adaptive"]
    if "insertion" in state.rivals and settings.method == "borda":  # a lesson asked for it
        options[2] = "insertion"
    rivals = [rival for rival in state.rivals if rival in options]
    bound(
        st.pills,
        "Compare with",
        "rivals",
        rivals,
        lambda chosen: setattr(state, "rivals", chosen),
        options=options,
        selection_mode="multi",
        wrap=True,
        format_func=labels.STRATEGIES.__getitem__,
        help="Layer alone: the layer's own ranking, as if no other existed. Adaptive: Borda, with "
        "the remaining nodes ranked anew after each hundredth is removed.",
    )
    with_theory = not theory.why_not(analysis) and st.toggle(
        "Theory", True, help="Lines are the theory for a large network; circles are simulated."
    )

curves = st.container()
with st.container():
    show.heading(
        "Watch the layers", "A node has the same position in every layer. Point at it for its name."
    )
    names = list(analysis.layer_names)
    if len(names) > removal_frames.MOST_LAYERS:
        first = names[:3] + names[-3:]
        chosen = st.multiselect(
            "Layers to draw",
            names,
            first,
            max_selections=removal_frames.MOST_LAYERS,
            help="Up to six fit.",
        )
        names = chosen or first
drawing = st.container()


def draw_curves(analysis: Analysis) -> None:
    live.removal_chart(analysis, rivals, by_layer=True, with_theory=with_theory)
    shown = (
        "Circles are simulated, and lines are theory."
        if with_theory
        else theory.why_not(analysis) or ""
    )
    show.notes(
        [
            "S is the share of all nodes in a layer's largest connected group. Bands show one "
            f"standard error. {shown}"
        ]
    )


def draw_layers(analysis: Analysis) -> None:
    net = analysis.trial.net.select(names)
    if net.n_nodes <= removal_frames.MOST_NODES and net.n_edges <= removal_frames.MOST_EDGES:
        goals = dict(zip(analysis.layer_names, tables.goal_names(analysis), strict=True))
        removal = layout.positions(analysis), analysis.order, analysis.settings.f
        player.play(
            removal_frames.removal_film(net, goals, *removal),
            lambda: removal_frames.node_states(net, *removal),
        )
    else:
        show.sentence(
            f"Above {removal_frames.MOST_NODES:,} nodes or "
            f"{removal_frames.MOST_EDGES:,} edges a drawing is a blur, "
            "so here is each layer's largest component in nodes."
        )
        show.table("layer_outcomes", tables.layer_outcomes(analysis))


parts.draw(analysis, charts=[(curves, draw_curves), (drawing, draw_layers)], tables=[])
