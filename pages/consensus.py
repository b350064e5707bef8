"""Consensus: do the layers agree, and who is on top?"""

from typing import Any

import streamlit as st

from multirank_ui.dashboard import shell, show
from multirank_ui.figures import layers
from multirank_ui.results import agreement, node_tables, tables
from multirank_ui.results.analysis import Analysis
from multirank_ui.text import labels

SHUFFLES = 100


def ranking_table(ranked: Analysis, toggles: Any) -> None:
    with_ties = toggles.toggle(
        "Show how much is down to ties",
        help="Ties are broken at random. This adds how often each node is then a target.",
    )

    def rows(most: int | None = None) -> Any:
        table = tables.ranking(ranked, most)
        if with_ties:
            table.insert(4, "target_over_ties", tables.target_frequency(ranked)[:most])
        return table

    top = node_tables.readable(ranked, rows(show.MOST_ROWS))
    show.table("ranking", top, rows, min(320, 35 * len(top) + 38))


analysis = shell.begin("Consensus", "Do the layers agree, and who is on top?")
method = analysis.settings.method

if len(analysis.layer_names) == 1:
    show.heading("The ranking")
    show.sentence("With one layer there is nothing to compare: its own ranking is the consensus.")
    with show.explained():
        ranking_table(analysis, st.container())
    st.stop()

wide = len(analysis.layer_names) > layers.HALF_WIDTH_LAYERS
heatmap, chance = (st.container(), None) if wide else st.columns(2, gap="medium")

with heatmap, show.explained():
    show.heading(
        "Kemeny distance between layers, D",
        "The share of pairs of nodes that two layers order differently. Ties bring unrelated "
        "layers closer than 0.5, so the colours are centred on each pair's own baseline.",
    )
    pairs = agreement.distances(analysis)
    show.chart(layers.heatmap(pairs, 320, full_width=wide))
    show.sentence(agreement.verdict(analysis, pairs))

show.heading(
    f"The consensus, by {labels.METHODS[method]}",
    "Each layer's column has the node's centrality there, and its rank: 1st is that layer's first "
    "choice, which in a layer to keep is the least central. A model shows its first realisation.",
)
toggles = st.container(horizontal=True, gap="medium")
with_goals = toggles.toggle(
    "Rank for my goals",
    value=True,
    help="On: the layers to keep are reversed, so the top nodes are the best to remove. Off: the "
    "top nodes are the most central across all layers.",
)
ranked = analysis if with_goals else analysis.without_goals()

with show.explained():
    ranking_table(ranked, toggles)
    show.heading(
        "How close is each method to the layers?",
        "Lower is closer, which need not mean better for removal.",
    )
    bound = agreement.lower_bound(ranked)
    rows = tables.methods(ranked)
    rows["quality"] = [agreement.optimality(distance, bound) for distance in rows.d_con]
    verdict = agreement.optimality(ranked.consensus().distance, bound)
    reversed_ = (
        " The layers to keep are reversed here, unlike in the test against chance." * with_goals
    )
    show.sentence(f"The {labels.METHODS[method]} consensus is {verdict}.{reversed_}")
    show.table("methods", rows)

with chance or st.container(), show.explained():
    show.heading(
        "Is the agreement more than chance?",
        f"The names are shuffled in every layer {SHUFFLES} times, and the consensus is found "
        "again, with no layer reversed. Layers that agree have a lower distance than their "
        "shuffles.",
    )
    methods = ["borda"] if method == "borda" else ["borda", "insertion"]
    shuffles = agreement.shuffles(analysis.without_goals(), methods, SHUFFLES)
    show.chart(layers.against_shuffles(shuffles, 320))
    show.sentence(agreement.against_chance(shuffles))
