"""Consensus: do the layers agree, and who is on top?"""

import streamlit as st

from multirank_ui.dashboard import shell, show
from multirank_ui.figures import layers
from multirank_ui.results import agreement, tables
from multirank_ui.text import labels

SHUFFLES = 100

analysis = shell.begin("Consensus", "Do the layers agree, and who is on top?")
method = analysis.settings.method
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
    "In each layer's column, 1 is that layer's first choice. A model shows its first realisation.",
)
with_goals = st.toggle(
    "Rank for my goals",
    value=True,
    help="On: the layers to keep are reversed, so the top nodes are the best to remove. Off: the "
    "top nodes are the most central across all layers.",
)
ranked = analysis if with_goals else analysis.without_goals()

with show.explained():
    top = tables.ranking(ranked, show.MOST_ROWS)
    show.table("ranking", top, lambda: tables.ranking(ranked), min(320, 35 * len(top) + 38))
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
