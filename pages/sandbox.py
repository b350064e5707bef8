"""Sandbox: the user's own choice of nodes, beside the ranking and the planner."""

from dataclasses import replace
from typing import Any

import streamlit as st

from multirank_ui.dashboard import shell, show, visit  # first, for the reason that it gives

# isort: split
from multirank_ui import picture
from multirank_ui.dashboard.forms.controls import button, switch
from multirank_ui.dashboard.forms.sidebar import Offer
from multirank_ui.dashboard.runtime import background, waiting
from multirank_ui.dashboard.views import network
from multirank_ui.dashboard.visit import SANDBOX
from multirank_ui.results import assumptions, charts, pictures
from multirank_ui.results.analysis import run_quietly
from multirank_ui.results.plans import inputs, planning
from multirank_ui.results.plans.sandbox import Sandbox
from multirank_ui.results.removal.tables import with_verbs
from multirank_ui.text import advice, labels
from multirank_ui.workspace import edits, link

BOARD_HEIGHT = 580  # so that the drawing is whole on a screen 720 pixels high
MOST_NODES_BY_HAND = 300
WHAT_SPREADS = {
    "outbreak": "An outbreak that your nodes block",
    "message": "A message from your nodes",
}

page = shell.begin(
    "Sandbox", "What if I choose these?", offer=Offer(realizations=False), has_board=True
)
state, sandbox = visit.current(), Sandbox(page.require_results())
analysis = sandbox.analysis
asked = state.moves.asked.get(SANDBOX, "")

messages = st.container()
board, beside = st.columns([2, 1], gap="medium")
scores, options = beside.container(), beside.container()
comparison, watching = st.container(), st.container()


def offer_a_small_network() -> None:
    """Offer a smaller network. The offer stays after a move, or the board would jump."""
    with st.container(horizontal=True, vertical_alignment="center"):
        button(
            "Play with 15 Florentine families",
            edits.choose_network,
            "example",
            "florentine",
            type="primary",
        )
        st.markdown(f"{analysis.network.n_nodes:,} nodes are too many to play by hand.")


def draw_board() -> None:
    """Draw the network to click on."""
    net, scene = analysis.network, pictures.scene(analysis)
    actions = ["reset", "hint", "consensus"]
    if sandbox.can_search:
        actions.append("finish")
    if picture.fits_in_browser(net):
        actions.append("watch")
    state.moves.is_open = True
    rules = picture.Rules(
        name=SANDBOX,
        chosen=analysis.settings.remove,
        budget=analysis.workspace.count,
        actions=tuple(actions),
        taken=state.moves.last_taken,
        asked=asked,
        consensus=tuple(net.names_of(analysis.top)),
        hint=sandbox.hint() if asked == "hint" else None,
    )
    data = picture.board(scene, rules, readings=lambda sets: pictures.readings(analysis, sets))
    network.mount(SANDBOX, data, BOARD_HEIGHT)
    network.offer_states(SANDBOX, lambda: picture.node_states(scene, sandbox.own))
    if analysis.settings.remove and "remove" not in link.to_link(state.workspace):
        show.notes([labels.TOO_LONG_FOR_A_LINK])


def let_the_planner_finish() -> None:
    """Spend the rest of the budget, and show the page again with those nodes."""
    if len(sandbox.own) < analysis.workspace.count:
        state.request("letting the planner finish", edits.change, remove=sandbox.finished())
    state.moves.asked[SANDBOX] = ""
    st.rerun()


def wants_plans() -> bool:
    """Return whether to search for the best plans. A long search waits to be asked for."""
    if not sandbox.can_search:
        return False
    if planning.seconds_to_answer(analysis) <= waiting.ASK_ABOVE:
        return True
    return bool(
        switch(options.toggle, "Search for the best plans", "search", help="It takes a while here.")
    )


def plans_are_ready() -> bool:
    """Start the search or keep it going, and return whether it has ended."""
    quiet = replace(analysis, runner=run_quietly)
    question = inputs.question(analysis).key
    state.search = background.job_for(question, lambda: planning.front(quiet), state.search)
    return state.search.has_ended()


def draw_scores(beside: Any, below: Any, *, with_plans: bool, suffix: str = "") -> None:
    """Draw the user's scores beside the board, and each layer's figures below it."""
    hint = (
        "A score of 1 means that a goal is met as well as by each layer's own ranking, with the "
        "whole budget. The sidebar's f sets the budget, and its w weighs the two goals."
    )
    with beside, show.panel(f"scores{suffix}", "How good is that?", hint):
        if chart := charts.own_set(sandbox, with_plans=with_plans):
            show.chart(replace(chart, name=chart.name + suffix))
        show.sentence(sandbox.verdict())
        show.notes(map(advice.for_page, sandbox.scale.notes))
    sizes = with_verbs(analysis, sandbox.comparison(with_plan=with_plans))
    place = below
    if len(sizes) == 1:  # on its side, the table fits where the chart would be
        sizes = sizes.drop(columns=["layer", "goal"]).melt(var_name="Set", value_name="Figure")
        place = beside
    with place, show.panel(f"comparison{suffix}", assumptions.figures_title(analysis)):
        show.table(f"sandbox_comparison{suffix}", sizes)


def draw_spread() -> None:
    """Draw the aim's own spread, or one through its layers if it has none."""
    main = analysis.each_goal[0]
    usual = "outbreak" if main.side.is_destroyed else "message"
    with show.panel("spread", "Watch it spread"):
        what = switch(
            st.segmented_control,
            "What spreads",
            "watch",
            analysis.workspace.views.watch or usual,
            options=list(WHAT_SPREADS),
            format_func=WHAT_SPREADS.get,
            required=True,
            label_visibility="collapsed",
        )
        network.spread(
            analysis.network,
            pictures.any_watchable(analysis, is_message=what == "message"),
            sandbox.own,
            "spread",
            seed=analysis.settings.seed,
            cue=state.moves.cue(SANDBOX),
            links=pictures.shows_links(analysis),
        )


with messages, show.explained():
    if analysis.settings.source == "model" and analysis.network.n_nodes > MOST_NODES_BY_HAND:
        offer_a_small_network()
    show.notes(sandbox.set_aside)
    with board, show.panel("board", "Click the nodes that you would choose"):
        draw_board()
    if asked == "finish":
        let_the_planner_finish()

    with_plans = wants_plans()
    is_searching = with_plans and not plans_are_ready()
    if is_searching:
        # Drawn twice in one run, since another run would close a dialog.
        slots, busy = (scores.empty(), comparison.empty()), options.empty()
        draw_scores(*(slot.container() for slot in slots), with_plans=False, suffix="_early")
        busy.caption("Searching for the best plans…")
    else:
        draw_scores(scores, comparison, with_plans=with_plans)
    with watching, show.explained():
        draw_spread()
    if is_searching:
        while not plans_are_ready():
            waiting.give_way()
        busy.empty()
        draw_scores(*(slot.container() for slot in slots), with_plans=True)
