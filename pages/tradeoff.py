"""Trade-off: what favouring one goal costs the other, and why."""

from typing import Any

import streamlit as st

from multirank_ui.dashboard import navigation, shell, show
from multirank_ui.dashboard.forms.controls import switch
from multirank_ui.dashboard.views import curves
from multirank_ui.results import Analysis, assumptions, charts
from multirank_ui.results.removal import findings, sweeps, tables, theory
from multirank_ui.text import advice

CHART_HEIGHT = 470
MOST_LAYERS_FOR_QUICK_THEORY = 6
VIEWS = {"curve": "The curve", "nulls": "Why? Null models", "compare": "Compare settings"}
HOW_TO_READ = """
- A score of **1** means that a goal is met as well as if each of its layers were the only one.
  **0** is as bad as pursuing the opposite.
- The nearer a curve comes to the star, the less the goals clash.
- On the dotted line, every gain for one goal is lost by the other.
"""
NULL_MODELS = """
Each null model scrambles a part of the network. If the curve stays put, that part did not matter.

- **Names shuffled** removes the agreement between layers.
- **Degrees kept** removes the structure within layers.
- **Both** keeps only how unevenly the links are spread.
- **Fully random** keeps only the number of links.
"""

page = shell.begin(
    "Trade-off", "What does favouring one goal cost the other?", follows_sliders=True
)
analysis = page.require_results()


def draw_layer_table(analysis: Analysis) -> None:
    """Draw each layer's outcome, between the two ends of its scale."""
    hint = "The last two columns are the ends of a layer's scale. Its score says where After lies."
    with show.panel("layers", assumptions.figures_title(analysis), hint):
        show.table("layer_outcomes", tables.with_verbs(analysis, tables.layer_outcomes(analysis)))
        show.notes([findings.means_note(analysis)])


def draw_single_goal(analysis: Analysis) -> None:
    """Draw what the ranking achieves, where there is nothing to trade off."""
    show.figures(findings.figures(analysis))
    show.sentence(findings.single_goal_line(analysis))
    title = f"As more are {analysis.action.done}"
    with show.panel("removal", title, assumptions.meaning_of_s(analysis)):
        curves.removal(analysis, 1, 340)
    draw_layer_table(analysis)


def chart_and_text() -> tuple[Any, Any]:
    """Return the chart's panel, and the column beside it."""
    left, text = st.columns([3, 2], gap="medium")
    hint = "Each point is one weight w, and bars show one standard error. Click a point to set w."
    with left:
        return show.panel("tradeoff", "The two scores, as w moves", hint), text


def draw_curve(analysis: Analysis) -> None:
    """Draw the trade-off itself, with the scores at the current w."""
    panel, text = chart_and_text()
    with panel:
        curves.tradeoff(analysis, 0.6, CHART_HEIGHT, with_theory=True)
    with text:
        show.figures(findings.scores(analysis))
        show.sentence(findings.tradeoff_line(analysis))
        st.markdown(HOW_TO_READ)
        show.notes(map(advice.for_page, analysis.simulation().scale.notes))
        show.notes([*findings.above_one(analysis.tradeoff()), theory.tradeoff_note(analysis)])
    draw_layer_table(analysis)


def draw_other_curves(analysis: Analysis) -> None:
    """Draw the trade-off beside that of each null model, or of other settings."""
    panel, text = chart_and_text()
    if view == "nulls":
        chart, finding = charts.null_models(analysis)
    else:
        chart, finding = charts.sweep(analysis, varied)
    with panel:
        show.chart(chart, curves.set_weight)
    with text:
        show.sentence(finding)
        st.markdown(NULL_MODELS if view == "nulls" else HOW_TO_READ)


if not analysis.goals.two_sided:
    page.follow_sliders([(st.container(), draw_single_goal)])
    curves.assumed(analysis)
    navigation.link_to(
        "Plan", "Plan finds the best nodes for one goal", icon=":material/arrow_forward:"
    )
    st.stop()

with st.container(horizontal=True, gap="medium"):
    view = switch(
        st.segmented_control,
        "Show",
        "view",
        options=list(VIEWS),
        format_func=VIEWS.get,
        required=True,
        help="The curve itself, what explains it, or how it changes with a setting.",
    )
    offered = sweeps.offered(analysis)
    varied = analysis.workspace.views.vary if analysis.workspace.views.vary in offered else "f"
    if view == "compare" and len(offered) > 1:
        switch(
            st.segmented_control,
            "Vary",
            "vary",
            options=offered,
            format_func=sweeps.SWEEPS.get,
            required=True,
            help="With each number of layers, the first half is destroyed.",
        )

if view == "curve":
    has_many_layers = len(analysis.layer_names) > MOST_LAYERS_FOR_QUICK_THEORY
    has_slow_theory = has_many_layers and not theory.why_not(analysis)
    page.follow_sliders([(st.container(), draw_curve)], is_quick=not has_slow_theory)
    curves.assumed(analysis)
else:
    page.follow_sliders([(st.container(), draw_other_curves)], is_quick=False)
