"""Trade-off: what does favouring one goal cost the other, and why?"""

import streamlit as st

from multirank_ui import charts, findings, sweeps, tables
from multirank_ui.dashboard import live, shell, show

analysis = shell.begin("Trade-off", "What does favouring one goal cost the other?")
curve, why, compare = st.tabs(
    ["The curve", "Why? Null models", "Compare settings"], on_change="rerun", key="view"
)

if curve.open:
    with curve, show.explained():
        chart, text = st.columns([3, 2], gap="medium")
        with chart:
            live.tradeoff_chart(analysis, theory=True)
        with text:
            show.heading("How to read it")
            show.sentence(findings.tradeoff_line(analysis.tradeoff(), analysis.settings.w))
            st.markdown(
                "Each point is one weight $w$. A score of **1** means that a goal is met as well "
                "as if each of its layers were the only one, and **0** is as bad as pursuing the "
                "opposite goal.\n\nThe nearer the curve comes to the star, the less the goals "
                "clash. On the dotted line, every gain for one is lost by the other."
            )
            show.notes(
                [
                    "Bars show one standard error.",
                    analysis.why_no_theory
                    or "The line is the theory for a very large network. "
                    "A small one departs from it where a layer collapses.",
                ]
            )
        show.heading(
            "Each layer's largest component, in nodes",
            "The scores place After between the two last columns.",
        )
        show.table("layer_outcomes", tables.layer_outcomes(analysis))

if why.open:
    with why, show.explained():
        chart, text = st.columns([3, 2], gap="medium")
        drawn, verdict = charts.null_models(analysis)
        with chart:
            show.chart(drawn)
        with text:
            show.heading("What explains the curve?")
            show.sentence(verdict)
            st.markdown(
                "Each null model scrambles part of the network. If the curve stays put, that part "
                "did not matter.\n"
                "- **NLR** removes the correlations between layers.\n"
                "- **DPR** removes structure within layers, and keeps every degree.\n"
                "- **NLR+DPR** keeps only the degree distributions.\n"
                "- **FR** keeps only the number of edges."
            )

if compare.open:
    with compare, show.explained():
        options = list(sweeps.SWEEPS) if analysis.settings.source == "model" else ["f"]
        varied = st.segmented_control(
            "Vary",
            options,
            default="f",
            required=True,
            format_func=sweeps.SWEEPS.__getitem__,
            help="The other settings stay as they are. A model can also vary L, D and its layer "
            "types.",
        )
        chart, text = st.columns([3, 2], gap="medium")
        drawn, verdict = charts.sweep(analysis, varied or "f", theory=True)
        with chart:
            show.chart(drawn)
        with text:
            show.sentence(verdict)
            show.notes([analysis.why_no_theory or "Markers are simulated, and lines are theory."])
            show.notes(
                ["At each L, the first half of the layers is destroyed."] if varied == "L" else []
            )
