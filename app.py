"""Overview: what is the result?"""

import streamlit as st

from multirank_ui.dashboard import ensemble_charts, partial_rerun, shell, show
from multirank_ui.figures import layers
from multirank_ui.results import agreement, findings, tables
from multirank_ui.results.analysis import Analysis
from multirank_ui.text import escaping

HEIGHT = 255

analysis = shell.begin(
    "Overview",
    "MultiRank: break some layers, keep the others",
    lead="Each layer is one kind of link among the same nodes. New? Start at Learn.",
    reruns_partly=True,
)
summary = st.container()
heatmap, removal = st.columns(2, gap="medium")
tradeoff, targets = st.columns(2, gap="medium")

with heatmap, show.explained():
    show.heading(
        "Do the layers agree on who is central?",
        "Each layer ranks the nodes. The Kemeny distance is the share of pairs that two layers "
        "order differently: 0 is the same ranking, and about 0.5 is unrelated.",
    )
    pairs = agreement.distances(analysis)
    show.chart(layers.heatmap(pairs, HEIGHT))
    values = " The Consensus page has the values." * (
        len(analysis.layer_names) > layers.HALF_WIDTH_LAYERS
    )
    show.notes([agreement.verdict(analysis, pairs) + values])


def draw_removal(analysis: Analysis) -> None:
    show.heading(
        "What happens as nodes are removed?",
        "S is the share of all nodes in a layer's largest connected group. There is a line per "
        "layer.",
    )
    ensemble_charts.removal_chart(analysis, [], by_layer=False, height=HEIGHT)
    show.notes(["One line per layer: the lower it falls, the more that layer has broken up."])


def draw_tradeoff(analysis: Analysis) -> None:
    show.heading(
        "What does one goal cost the other?",
        "Each point is one weight w. A score of 1 means that a goal is met as well as if it were "
        "the only one. The nearer the curve comes to the star, the less the goals clash.",
    )
    ensemble_charts.tradeoff_chart(analysis, height=HEIGHT)
    show.notes([findings.tradeoff_line(analysis.tradeoff(), analysis.settings.w)])


def draw_summary(analysis: Analysis) -> None:
    st.markdown(f"**{escaping.markdown(findings.headline(analysis))}**")


def draw_targets(analysis: Analysis) -> None:
    show.heading(
        "Which nodes go first?",
        "The consensus favours nodes that are central in the layers to destroy and marginal in "
        "those to keep. In each layer's column, 1 is that layer's first choice.",
    )
    top = tables.ranking(analysis, 20).drop(columns=["borda_score", "removed"])
    show.table("ranking", top, lambda: tables.ranking(analysis), HEIGHT - 20)
    show.notes(["Each layer's column is the node's rank there. Tied nodes share a rank."])


partial_rerun.draw(
    analysis,
    [
        (removal, draw_removal),
        (tradeoff, draw_tradeoff),
        (summary, draw_summary),
        (targets, draw_targets),
    ],
)
