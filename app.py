"""Overview: what is the result?"""

import streamlit as st

from multirank_ui.dashboard import ensemble_charts, network_view, partial_rerun, shell, show, visit
from multirank_ui.figures import layers
from multirank_ui.results import agreement, findings, node_tables, tables
from multirank_ui.results.analysis import Analysis
from multirank_ui.text import escaping

HEIGHT = 420
WHY = "Use it to ask: which few staff should stay home, so that flu stops but the work goes on?"
MODEL = "The model's first network: ER layers have random links, and SF layers have hubs. "
BORDA = "The method, Borda, picks nodes by their average rank in the layers."
KEMENY = "The method, Kemeny, picks nodes in the order that disagrees least with the layers."

analysis = shell.begin(
    "Overview",
    "MultiRank: break some layers, keep the others",
    lead="Each layer is one kind of link among the same nodes.",
    reruns_partly=True,
)
state = visit.current()
if analysis.settings.source != "upload":
    st.markdown(WHY)
with st.container(horizontal=True, vertical_alignment="center"):
    if analysis.settings.source == "model":  # where every first visit starts
        if st.button("Try a real example", icon=":material/groups:", type="primary"):
            state.settings = state.settings.for_network("example")
            st.rerun()
        if st.button("Upload a file", icon=":material/upload_file:"):
            st.switch_page(shell.PAGES["Data"])
        if st.button("Play a challenge", icon=":material/extension:"):
            state.views.pop("lesson", None)
            st.switch_page(shell.PAGES["Learn"])
    st.caption(BORDA if analysis.settings.method == "borda" else KEMENY)
both_goals = all(analysis.settings.sides(analysis.source.layer_names))
summary = st.container()
network, beside = st.columns([3, 2], gap="medium")
with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
    st.markdown("A ranking is quick, but a searched plan may do better.", width="content")
    st.page_link(shell.PAGES["Plan"], label="Search for a plan", icon=":material/arrow_forward:")
heatmap, removal = st.columns(2, gap="medium")
targets = st.container()


def draw_summary(analysis: Analysis) -> None:
    st.markdown(f"**{escaping.markdown(findings.headline(analysis))}**")
    show.notes(findings.outcome_notes(analysis))
    if not both_goals:
        show.notes([findings.single_goal_line(analysis)])


def draw_network(analysis: Analysis) -> None:
    show.heading(
        "What is left of each layer?",
        "Crosses are the targets. Filled dots are a layer's largest component: the biggest group "
        "that is still connected. Point at a node to find it in every layer.",
    )
    net, removed = analysis.network, analysis.order[: analysis.budget]
    network_view.draw(
        net, "targets", goals=analysis.goals, removed=removed, height=HEIGHT, tools=False
    )
    first = f"First to go: {', '.join(net.names_of(removed[:3]))}. " * (len(removed) > 0)
    drawn = MODEL * (analysis.settings.source == "model")
    if not analysis.settings.measured.is_the_papers:
        drawn += "The picture shows components, not the damage that the sentence and charts count."
    show.notes([first + drawn])


def draw_tradeoff(analysis: Analysis) -> None:
    show.heading(
        "What does one goal cost the other?",
        "Each point is one weight w. A score of 1 means that a goal is met as well as if it were "
        "the only one. The nearer the curve comes to the star, the less the goals clash.",
    )
    ensemble_charts.tradeoff_chart(analysis, height=HEIGHT)
    s = analysis.settings
    show.notes([findings.tradeoff_line(analysis.tradeoff(), s.w, promotes=s.promotes)])


def draw_removal(analysis: Analysis) -> None:
    show.heading(
        "What happens as nodes are removed?",
        "Nodes go in the order of the consensus. There is a line for each layer.",
    )
    ensemble_charts.removal_chart(analysis, [], by_layer=False, height=HEIGHT)
    show.notes([f"{findings.meaning_of_s(analysis)} The lower a line, the greater the damage."])


def draw_targets(analysis: Analysis) -> None:
    show.heading(
        "Which nodes go first?",
        "The consensus favours nodes that are central in the layers to destroy and marginal in "
        "those to keep.",
    )
    top = tables.ranking(analysis, 10).drop(columns=["borda_score", "removed"])
    show.table("ranking", node_tables.readable(analysis, top), lambda: tables.ranking(analysis))


partial_rerun.draw(
    analysis,
    [
        (network, draw_network),
        (beside, draw_tradeoff if both_goals else draw_removal),
        (summary, draw_summary),
        *[(removal, draw_removal)] * both_goals,
        (targets, draw_targets),
    ],
)

with heatmap, show.explained():
    if len(analysis.layer_names) == 1:
        st.stop()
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
    meaning = "D is the share of pairs of nodes that two layers rank in opposite order. "
    show.notes([meaning + agreement.verdict(analysis, pairs) + values])
