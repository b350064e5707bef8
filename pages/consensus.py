"""Consensus: how far the layers agree, and who is on top."""

from typing import Any

import streamlit as st

from multirank_ui.dashboard import shell, show, visit  # first, for the reason that it gives

# isort: split
import pandas as pd

from multirank_ui.dashboard.forms.controls import switch
from multirank_ui.dashboard.forms.sidebar import Offer
from multirank_ui.dashboard.views import selection
from multirank_ui.results import Analysis, charts
from multirank_ui.results.ranking import agreement, node_tables
from multirank_ui.text import escaping, labels
from multirank_ui.workspace import edits

SHUFFLES = 100
CHART_HEIGHT = 310
HALF_WIDTH_LAYERS = 8  # as many as a heatmap can label in half the page

page = shell.begin(
    "Consensus", "Do the layers agree, and who is on top?", offer=Offer(realizations=False)
)
analysis = page.require_results()
views, method = analysis.workspace.views, analysis.settings.method
has_several_layers = len(analysis.layer_names) > 1


def choose_pair(point: dict[str, Any]) -> None:
    """Take a click on a cell of the heatmap, whose x and y are its layers' positions."""
    layers = tuple(analysis.layer_names[point[axis]] for axis in ("x", "y"))
    if layers[0] != layers[1]:
        visit.current().request("choosing two layers", edits.change_views, pair=layers)


def draw_agreement() -> None:
    """Draw the verdict, the heatmap, and the two layers of one of its cells."""
    verdict, _, figures = agreement.verdict(analysis).partition(". ")
    st.markdown(
        f"**{escaping.markdown(verdict)}.** {figures} {agreement.requested_distance(analysis)}"
    )
    is_wide = len(analysis.layer_names) > HALF_WIDTH_LAYERS
    left, right = (st.container(), st.container()) if is_wide else st.columns(2, gap="medium")
    share = 1 if is_wide else 0.5
    hint = (
        "The share of pairs of nodes that two layers order differently. Tied nodes bring even "
        "unrelated layers closer than 0.5, so the colours compare each pair with chance."
    )
    with left, show.panel("agreement", "Kemeny distance, D: click a cell", hint):
        show.chart(
            charts.distances(analysis, share, None if is_wide else CHART_HEIGHT), choose_pair
        )
    first, second = agreement.chosen_pair(analysis)
    hint = "Each point is a node, or several that are alike. Click one to select it."
    with right, show.panel("pair", f"{first} against {second}", hint):
        selection.chart(charts.pair(analysis, (first, second), share, CHART_HEIGHT))


def ranking_rows(ranked: Analysis, most: int | None = None) -> pd.DataFrame:
    """Return the ranking, with how often each node is chosen if that is asked for."""
    table = node_tables.ranking(ranked, most)
    if views.ties:
        table.insert(4, "target_over_ties", node_tables.chosen_over_ties(ranked)[:most])
    return table


def draw_methods(ranked: Analysis) -> None:
    """Draw how good each method's consensus is, and the same with the names shuffled."""
    left, right = st.columns(2, gap="medium")
    hint = "A consensus that is closer to the layers need not be better for removal."
    with left, show.panel("methods", "How close is each method to the layers?", hint):
        show.table("methods", agreement.methods(ranked))
    hint = f"The names are shuffled in every layer {SHUFFLES} times, and no layer is reversed."
    with right, show.panel("shuffles", "And with the names shuffled?", hint):
        shown = ["borda"] if method == "borda" else ["borda", "insertion"]
        shuffles = agreement.shuffles(analysis.without_goals, shown, SHUFFLES)
        show.chart(charts.shuffles(analysis, shuffles, 0.5))
        show.notes([agreement.shuffles_line(shuffles)])


with show.explained():
    if has_several_layers:
        draw_agreement()
    else:
        show.sentence(
            "With one layer there is nothing to compare: its own ranking is the consensus."
        )

ranked = analysis if views.for_goals else analysis.without_goals
with show.explained():
    left, right = st.columns([2, 1], gap="medium")
    hint = (
        "Each line is one of the top nodes, through its place in every layer. 1st is a layer's "
        "first choice, which in a layer to keep is the least central node."
    )
    with left, show.panel("ranks", f"Who is on top, by {labels.METHODS[method]}?", hint):
        selection.chart(charts.ranks(ranked, 0.66, CHART_HEIGHT + 30, with_goals=views.for_goals))
    with right:
        if analysis.goals.keep:
            switch(
                st.toggle,
                "Rank for my goals",
                "for_goals",
                help="On: the layers to keep are reversed, so the top nodes are the best to "
                "choose. Off: the top nodes are the most central across all layers.",
            )
        selection.search(analysis)
        if not selection.card(ranked):
            show.notes(["Click a line, a point or a row to see why that node ranks where it does."])
        show.notes([node_tables.tie_at_the_cut(ranked)])

    with show.panel("ranking", "The whole ranking", "A model shows its first realisation."):
        hint = "Ties are broken at random. This adds how often each node is then chosen."
        switch(st.toggle, "Show how much is down to ties", "ties", help=hint)
        top = node_tables.readable(ranked, ranking_rows(ranked, show.MOST_ROWS))
        show.table("ranking", top, lambda: ranking_rows(ranked))

    if has_several_layers:
        hint = "This runs every method, so it waits until you ask."
        if switch(st.toggle, "Compare the methods", "methods", help=hint):
            draw_methods(ranked)
