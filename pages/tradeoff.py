"""Trade-off: what does favouring one goal cost the other, and why?"""

import streamlit as st

from multirank_ui.dashboard import controls, ensemble_charts, shell, show
from multirank_ui.figures import charts
from multirank_ui.results import findings, sweeps, tables, theory
from multirank_ui.text import escaping

VIEWS = {"curve": "The curve", "nulls": "Why? Null models", "compare": "Compare settings"}
READING = """
Each point is one weight $w$, and bars show one standard error. A score of **1** means that a goal
is met as well as if each of its layers were the only one. **0** is as bad as pursuing the opposite.

The nearer the curve comes to the star, the less the goals clash. On the dotted line, every gain for
one is lost by the other.
"""
NULL_MODELS = """
Each null model scrambles part of the network. If the curve stays put, that part did not matter.
- **NLR** removes the correlations between layers.
- **DPR** removes structure within layers, and keeps every degree.
- **NLR+DPR** keeps only the degree distributions.
- **FR** keeps only the number of edges.
"""
PLAN = "The Plan page finds how few removals are enough"
THEORY = "Lines are the theory. A small network departs from it where a layer collapses."

analysis = shell.begin("Trade-off", "What does favouring one goal cost the other?")


def layer_table() -> None:
    show.heading(
        findings.sizes_title(analysis),
        "The last two columns are the ends of each layer's scale. Its score says where After "
        "lies between them.",
    )
    show.table("layer_outcomes", tables.layer_outcomes(analysis))
    show.notes(findings.outcome_notes(analysis))


if not analysis.goals.two_sided:
    with show.explained():
        st.markdown(f"**{escaping.markdown(findings.headline(analysis))}**")
        show.sentence(findings.single_goal_line(analysis))
        ensemble_charts.removal_chart(analysis, [], by_layer=False)
        show.notes([findings.meaning_of_s(analysis)])
        layer_table()
        if analysis.goals.destroy:
            st.page_link(shell.PAGES["Plan"], label=PLAN, icon=":material/arrow_forward:")
    st.stop()

with st.container(horizontal=True, gap="medium"):
    view = controls.view(
        st.segmented_control,
        "Show",
        "view",
        options=list(VIEWS),
        format_func=VIEWS.get,
        help="The curve itself, what explains it, or how it changes with a setting.",
    )
    if view == "compare":
        varied = controls.view(
            st.segmented_control,
            "Vary",
            "vary",
            options=list(sweeps.SWEEPS) if analysis.settings.source == "model" else ["f"],
            format_func=sweeps.SWEEPS.get,
            help="A model can also vary L (destroying the first half), D and its layer types.",
        )

with show.explained():
    chart, text = st.columns([3, 2], gap="medium")
    if view == "curve":
        with chart:
            ensemble_charts.tradeoff_chart(analysis, with_theory=True)
        with text:
            show.sentence(
                findings.tradeoff_line(
                    analysis.tradeoff(), analysis.settings.w, promotes=analysis.settings.promotes
                )
            )
            st.markdown(READING)
            show.notes([theory.why_not(analysis) or THEORY])
        layer_table()
    else:
        nulls = view == "nulls"
        drawn, verdict = charts.null_models(analysis) if nulls else charts.sweep(analysis, varied)
        with chart:
            show.chart(drawn)
        with text:
            show.sentence(verdict)
            st.markdown(NULL_MODELS if nulls else READING)
            show.notes([] if nulls else [theory.why_not(analysis) or THEORY])
