"""Removal: what happens as nodes go?"""

from multirank_ui.dashboard import opening

opening.prepare()

import streamlit as st

from multirank_ui import labels, tables
from multirank_ui.dashboard import live, shell, show, visit
from multirank_ui.dashboard.controls import bound
from multirank_ui.figures import drawing

analysis = shell.begin("Removal", "What happens as nodes go?")
state, settings = visit.current(), analysis.settings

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
    theory = not analysis.why_no_theory and st.toggle(
        "Theory", True, help="Lines are the theory for a large network; circles are simulated."
    )

with st.container(), show.explained():
    live.removal_chart(analysis, rivals, by_layer=True, theory=theory)
    shown = (
        "Circles are simulated, and lines are theory." if theory else analysis.why_no_theory or ""
    )
    show.notes(
        [
            "S is the share of all nodes in a layer's largest connected group. Bands show one "
            f"standard error. {shown}"
        ]
    )

with show.explained():
    show.heading(
        "Watch the layers", "A node has the same position in every layer. Point at it for its name."
    )
    net, names = analysis.trial.net, list(analysis.layer_names)
    if len(names) > drawing.MOST_LAYERS:
        first = names[:3] + names[-3:]
        names = (
            st.multiselect(
                "Layers to draw",
                names,
                first,
                max_selections=drawing.MOST_LAYERS,
                help="Up to six fit.",
            )
            or first
        )
    net = net.select(names)
    if net.n_nodes <= drawing.MOST_NODES and net.n_edges <= drawing.MOST_EDGES:
        goals = dict(zip(analysis.layer_names, tables.goal_names(analysis), strict=True))
        show.chart(drawing.removal_film(net, goals, analysis.layout(), analysis.order, settings.f))
    else:
        show.sentence(
            f"Above {drawing.MOST_NODES:,} nodes or {drawing.MOST_EDGES:,} edges a drawing is a "
            "blur, so here is each layer's largest component in nodes."
        )
        show.table("layer_outcomes", tables.layer_outcomes(analysis))
