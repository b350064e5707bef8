"""Plan: which nodes exactly, and how sure is that?"""

from dataclasses import replace
from typing import TYPE_CHECKING

import streamlit as st

from multirank_ui.dashboard import (
    network_view,
    plan_choice,
    plan_forms,
    shell,
    show,
    spread_view,
    visit,
    waiting,
)
from multirank_ui.dashboard.answer_view import AnswerView
from multirank_ui.figures import charts, network
from multirank_ui.results import (
    answer,
    findings,
    holding_up,
    node_tables,
    plan_findings,
    plan_tables,
    planning,
)

if TYPE_CHECKING:
    from multirank_core._support.arrays import Ints

WHOLE_TABLE = 12  # rows; a longer one scrolls
ASK_ABOVE = 90  # seconds. There is a provisional answer to look at meanwhile.

analysis = shell.begin(
    "Plan", "Which nodes exactly, and how sure is that?", form=plan_forms.question
)
state, settings, view = visit.current(), analysis.settings, AnswerView()
analysis = replace(analysis, runner=waiting.runner(view.status, ASK_ABOVE))


def draw_effects(nodes: "Ints") -> None:
    show.heading("What does each one add?", "In the units of the answer, summed over the layers.")
    key = planning.question_key(analysis)
    whole = state.explains_all == key
    rows = plan_tables.effects(analysis, nodes, show.MOST_ROWS, whole=whole).dropna(subset="effect")
    rows = node_tables.with_attributes(analysis, rows, analysis.network.indices_of(rows.node))
    height = 35 * min(len(rows), WHOLE_TABLE) + 38
    show.table("effects", rows, lambda: plan_tables.effects(analysis, nodes, whole=whole), height)
    if not whole and len(nodes) > planning.EXPLAINED:
        show.notes([f"These are the {planning.EXPLAINED} best connected of the {len(nodes):,}."])
        st.button("Explain them all", on_click=setattr, args=(state, "explains_all", key))


def draw_network(nodes: "Ints") -> None:
    net, goals = analysis.network, analysis.goals
    if not settings.spreads or not network.fits_in_browser(net):
        if not goals.promote:
            show.heading("The network, before and after")
            network_view.draw(net, "plan_network", goals=goals, removed=nodes, with_before=True)
        if not goals.promote and (settings.missing or not settings.measured.is_the_papers):
            show.notes(
                ["The picture shows the recorded edges, and each layer's largest component."]
            )
        return
    if goals.destroy:
        show.heading("Watch an outbreak, without the plan and with it")
        role = (
            replace(spread_view.VACCINATED, chosen_as="isolated")
            if goals.keep
            else spread_view.VACCINATED
        )
        spread_view.draw(net, goals.destroy, analysis.spread(as_message=False), nodes, role)
    if goals.promote:
        show.heading("Watch the message, from random nodes and from these")
        spread_view.draw(
            net,
            goals.promote,
            analysis.spread(as_message=True),
            nodes,
            spread_view.TOLD_FIRST,
            name="message",
        )


chosen = None
with view.below_names, show.explained():
    found = plan_choice.chosen_plan(analysis, lambda order: view.provisional(analysis, order))
    view.final(analysis, found)
    chosen = found
if chosen is None:
    st.stop()

with show.explained():
    show.notes([findings.network_line(analysis, first_only=True)])
    effects, budgets = st.columns([3, 2], gap="medium")
    with effects:
        draw_effects(chosen)
    view.sureness(analysis, chosen)
    with budgets:
        show.heading(
            "What would more buy?",
            "This plan's nodes in turn, and then the next best. A new search at that budget may do "
            "better.",
        )
        show.chart(charts.budgets(analysis, chosen))
    draw_network(chosen)

    if any(answer.has_several_figures(analysis, destroyed) for destroyed in (True, False)):
        show.heading(findings.sizes_title(analysis))
        layers = plan_tables.plan_layers(analysis, chosen)
        show.table("plan_layers", layers, height=35 * len(layers) + 38)
    show.notes(plan_findings.assumptions(analysis))

    has_front = settings.question == "budget" and analysis.goals.two_sided
    scores, forecast = (
        st.columns(2, gap="medium") if has_front else (st.container(), st.container())
    )
    with scores, show.explained():
        show.heading(
            "The paper's scores",
            "At 1, a goal is met as well as by ranking each of its layers alone, by degree. At 0, "
            "it "
            "is met as badly as by the reverse of that. Scores can pass either end.",
        )
        show.sentence(plan_findings.scores_line(analysis, chosen))
        show.notes(plan_findings.scale_notes(analysis, chosen))
        if has_front:
            plan_choice.from_front(analysis, chosen)
    with forecast, show.explained():  # last, because it takes a forecast for each of its points
        show.heading("What if edges were missed?")
        show.sentence(holding_up.verdict(analysis, chosen).text)
        show.chart(charts.forecasts(analysis, chosen))
        show.notes([holding_up.assumption(analysis)])
