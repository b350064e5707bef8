"""Plan: which nodes exactly, and how sure that is."""

from typing import Any

import streamlit as st

from multirank_ui.dashboard import shell, show, visit
from multirank_ui.dashboard.forms import aim
from multirank_ui.dashboard.forms import plan as plan_form
from multirank_ui.dashboard.forms.controls import setting, switch
from multirank_ui.dashboard.forms.sidebar import Offer
from multirank_ui.dashboard.views import network, selection
from multirank_ui.dashboard.views.answer import AnswerView
from multirank_ui.results import assumptions, charts, pictures
from multirank_ui.results.plans import groups, holding_up, method, planning, tables
from multirank_ui.results.plans.answer import Answer
from multirank_ui.results.plans.assessment import EXPLAINED, Assessment
from multirank_ui.results.ranking import node_tables
from multirank_ui.results.removal.tables import with_verbs
from multirank_ui.text import escaping
from multirank_ui.workspace import edits

ASK_ABOVE = 90  # seconds. There is a provisional answer to look at meanwhile.
PICTURE_HEIGHT = 560

# The page asks for the aim and the budget itself, and is about one network.
offer = Offer(aim=False, fraction=False, realizations=False)
page = shell.begin("Plan", "Which nodes exactly, and how sure is that?", offer=offer)
workspace = page.analysis.workspace
if workspace.is_question_open:
    aim.invitation(explained=True)
    st.stop()
if not workspace.awaits_file:
    plan_form.question(page.analysis)  # even if the question is refused, since it is mended here
page.require_results()
view = AnswerView()
analysis = page.waiting_in(view.status, ASK_ABOVE)


def draw_effects(answer: Answer) -> None:
    """Draw what each node adds, and who could stand in for it."""
    of_all = workspace.views.explain_all
    effects = tables.effects(answer.assessed, of_all=of_all)
    rows = effects[: show.MOST_ROWS].dropna(subset="effect")
    leading = ["node", "ranking_place"]
    rows = rows[[*leading, *rows.columns.drop(leading)]]
    rows = node_tables.with_groups(analysis, rows, analysis.network.indices_of(rows.node))
    show.table("effects", rows, lambda: effects, rows_in_view=10)
    show.notes([answer.stand_ins])
    if len(answer.names) > EXPLAINED:
        hint = f"Otherwise only the {EXPLAINED} best connected are, which is quicker."
        switch(st.toggle, "Explain them all", "explain_all", help=hint)


def draw_groups(assessed: Assessment) -> None:
    """Draw who is chosen in each group, and what choosing within one group would do."""
    chosen, offered = groups.attribute(analysis), groups.offered(analysis)
    if not (chosen or offered):
        return
    left, right = st.columns(2, gap="medium")
    with left, show.panel("groups", "Who is chosen, by group?"):
        setting(
            st.selectbox,
            "Groups by",
            "group_by",
            chosen,
            options=list(dict.fromkeys([chosen, *offered])),
            help="An attribute of the nodes, such as their role.",
        )
        if not chosen:
            return
        show.table("groups", groups.table(assessed))
    hint = "Such a policy is far easier to carry out than a list of names."
    with right, show.panel("policies", "Would a policy by group do as well?", hint):
        show.chart(charts.policies(assessed))
        show.notes([groups.policies_line(assessed)])


def draw_network(answer: Answer) -> None:
    """Draw each spread that the aim has, to be watched; or else the network before and after."""
    nodes, links = answer.assessed.nodes, pictures.shows_links(analysis)
    spreads = list(
        filter(None, (pictures.watchable(analysis, goal) for goal in analysis.each_goal))
    )
    for watched in spreads:
        name = "message" if watched.is_message else "spread"
        rival = (
            "from random nodes and from these"
            if watched.is_message
            else "without the plan and with it"
        )
        with show.panel(name, f"Watch {watched.thing}, {rival}"):
            network.spread(
                analysis.network, watched, nodes, name, seed=analysis.settings.seed, links=links
            )
    if not spreads:
        with show.panel("network", "The network, before and after"):
            network.before_and_after(analysis, "plan_network", nodes, PICTURE_HEIGHT)


def draw_layers(assessed: Assessment) -> None:
    """Draw each layer's figure, and what the plan does to the layers that have no goal."""
    others = tables.side_effects(assessed)
    left, right = (st.container(), None) if others is None else st.columns([2, 1], gap="medium")
    with left, show.panel("layers", assumptions.figures_title(analysis)):
        show.table("plan_layers", with_verbs(analysis, tables.layers(assessed, analysis.groups)))
    if right and others is not None:
        hint = "The chosen nodes leave these layers too, though the search took no account of them."
        with right, show.panel("side_effects", "The layers with no goal", hint):
            show.table("side_effects", others)


def draw_front(assessed: Assessment) -> None:
    """Draw the plans that no other beats on both goals. A click sets the w that picks one."""
    front = planning.front(analysis)

    def choose(point: dict[str, Any]) -> None:
        if point["trace"] == 0 and point["point"] < len(front.plans):
            w = planning.weight_for(front, front.plans[point["point"]])
            visit.current().request("choosing a plan", edits.change, w=w)

    how = "The sidebar's w chooses among them"
    if chart := charts.front(analysis, assessed.plan):
        show.chart(chart, choose)
        how += ", or click one"
    if len(front.plans) > 1:
        show.notes(
            [f"None of these {len(front.plans):,} plans beats another on both goals. {how}."]
        )
    else:
        show.notes(["The search found one plan that is best for both goals."])


answer = None
with view.below_card, show.explained():
    answer = view.search(analysis)
if answer is None:
    st.stop()
assessed = answer.assessed

with show.explained():
    left, right = st.columns([3, 2], gap="medium")
    hint = f"{tables.effects_unit(analysis)} “In the ranking” is a node's place on the other pages."
    with left, show.panel("effects", "What does each one add?", escaping.markdown(hint)):
        draw_effects(answer)
    view.sureness(answer)
    with right:
        is_in_plan = workspace.views.node in answer.names
        selection.card(analysis, f"It is {'in' if is_in_plan else 'not in'} the plan.")
        with show.panel("budgets", "What would more buy?", method.BUDGETS_METHOD):
            show.chart(charts.budgets(assessed))
            show.notes([method.BUDGETS_NOTE])
    with st.container(), show.explained():
        draw_groups(assessed)
    draw_network(answer)
    draw_layers(assessed)

    settings = analysis.settings
    has_front = settings.question == "budget" and analysis.goals.two_sided and settings.plan is None
    left, right = st.columns(2, gap="medium")
    hint = (
        "At 1, a goal is met as well as by ranking each of its layers alone, by degree. At 0, it "
        "is met as badly as by the reverse of that. Scores can pass either end."
    )
    with left, show.panel("scores", "The paper's scores", hint), show.explained():
        show.sentence(method.scores_line(assessed))
        show.notes(method.scale_notes(assessed))
        if has_front:
            draw_front(assessed)
    with right:
        hint = holding_up.assumption(analysis)
        forecast = show.panel("forecast", "What if links were missed?", hint)
    with right if has_front else left, show.panel("assumptions", "What it assumes"):
        show.bullets(answer.assumptions)
    with forecast, show.explained():  # last, because it takes a forecast for each of its points
        show.sentence(holding_up.forecast_line(assessed))
        show.chart(charts.forecasts(assessed))
