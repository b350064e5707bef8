"""Overview: the three charts and the network, which follow the settings."""

import streamlit as st

from multirank_ui.dashboard import navigation, shell, show, visit
from multirank_ui.dashboard.forms.controls import button
from multirank_ui.dashboard.views import curves, network, selection
from multirank_ui.results import Analysis, assumptions, charts
from multirank_ui.results.ranking import node_tables
from multirank_ui.results.removal import findings
from multirank_ui.text import escaping
from multirank_ui.workspace import edits

CHART_HEIGHT = 285
PICTURE_HEIGHT = 325
TOP_NODES = 6

page = shell.begin(
    "Overview",
    question=None,
    lead="Find which nodes to target in a network with several kinds of link.",
    follows_sliders=True,
)
analysis = page.require_results()


def draw_ways_on() -> None:
    """Offer a newcomer, who starts on the model, three ways in; and anyone else the next step."""
    if analysis.settings.source != "model":
        if st.button("Search for the best plan", type="primary", icon=":material/arrow_forward:"):
            navigation.go_to("Plan")
        return
    button("Try a real example", edits.choose_network, "example", type="primary")
    if st.button("Upload a file"):
        navigation.go_to("Data")
    if st.button("Play a challenge"):
        visit.current().apply("opening a challenge", lambda now: edits.change_views(now, lesson=""))
        navigation.go_to("Learn")


def draw_figures(analysis: Analysis) -> None:
    """Draw how many nodes are chosen, and what that does to each goal."""
    show.figures(findings.figures(analysis))


def draw_picture(analysis: Analysis) -> None:
    """Draw the network with the top of the ranking marked."""
    network.glance(analysis, "targets", analysis.top, PICTURE_HEIGHT)


def draw_top(analysis: Analysis) -> None:
    """Draw the selected node's card, or else the top of the ranking."""
    if not selection.card(analysis):
        top = node_tables.summary(analysis, TOP_NODES)
        show.table("ranking", top, lambda: node_tables.ranking(analysis))


with page.beside_title:
    draw_ways_on()
figures = st.container()

has_heatmap, has_tradeoff = len(analysis.layer_names) > 1, analysis.goals.two_sided
n_charts = 1 + has_heatmap + has_tradeoff
columns, share = iter(st.columns(n_charts, gap="medium")), 1 / n_charts
sections: list[shell.Section] = []
if has_heatmap:
    hint = (
        "Each layer ranks the nodes. The Kemeny distance D is the share of pairs of nodes that two "
        "layers put in opposite order: 0 is the same ranking, and about 0.5 is unrelated."
    )
    with next(columns):
        heatmap = show.panel("agreement", "Do the layers agree?", hint)
with next(columns):
    hint = f"{assumptions.meaning_of_s(analysis)} Click the chart to set f."
    panel = show.panel("removal", f"As more are {analysis.action.done}", escaping.markdown(hint))
    sections.append((panel, lambda analysis: curves.removal(analysis, share, CHART_HEIGHT)))
if has_tradeoff:
    hint = (
        "Each point is one weight w, and a click sets it. A score of 1 means that a goal is met as "
        "well as if each of its layers were the only one. The nearer the curve comes to the star, "
        "the less the goals clash."
    )
    with next(columns):
        panel = show.panel("tradeoff", "Do the goals clash?", hint)
    sections.append((panel, lambda analysis: curves.tradeoff(analysis, share, CHART_HEIGHT)))

left, right = st.columns([2.08, 1], gap="medium")
with left:
    hint = "The top of the ranking is marked. Click a node to find it everywhere."
    # The large figures of a model are means, and so differ from those in its picture.
    is_model = analysis.settings.source == "model"
    picture = show.panel(
        "network", "The model's first network" if is_model else "The network", hint
    )
with right:
    hint = (
        "The ranking combines what each layer says, and needs no search. The Plan page searches "
        "for a set of nodes that does better, so its names may differ."
    )
    top = show.panel("ranking", "Top of the ranking", hint)
    with top:
        selection.search(analysis)

page.follow_sliders(
    [
        *sections,
        (picture, draw_picture),
        (figures, draw_figures),
        (top, draw_top),
    ]
)
if has_heatmap:
    with heatmap, show.explained():
        show.chart(charts.distances(analysis, share, CHART_HEIGHT))

curves.assumed(analysis)
