"""Sandbox: what if I remove these?"""

from dataclasses import replace
from typing import Any

import streamlit as st

from multirank_ui.dashboard import (
    background,
    controls,
    moves,
    network_view,
    shell,
    show,
    spread_view,
    visit,
    waiting,
)
from multirank_ui.figures import network, tradeoff
from multirank_ui.results import layout, sandbox
from multirank_ui.results.analysis import run_quietly
from multirank_ui.settings import Settings
from multirank_ui.text import labels

ROLES = {
    "An outbreak, with your nodes vaccinated": spread_view.VACCINATED,
    "A message from your nodes": spread_view.TOLD_FIRST,
}

analysis, state = shell.begin("Sandbox", "What if I remove these?"), visit.current()
# The scores count components, but in the layers that the aim has chosen.
destroy, keep = analysis.settings.sides(analysis.source.layer_names)
analysis = analysis.replace(outcome=Settings.outcome, destroy=destroy, keep=keep)
messages = st.container()
board, beside = st.columns([2, 1], gap="medium")
scores, options = beside.container(), beside.container()
comparison, spreading = st.container(), st.container()


def offer_a_small_network() -> None:
    """It stays after a move, or the board would jump under the pointer."""
    with st.container(horizontal=True, vertical_alignment="center"):
        if st.button("Play with 15 Florentine families", icon=":material/groups:", type="primary"):
            state.settings = state.settings.for_network("example", "florentine")
            st.rerun()
        st.markdown(f"{analysis.network.n_nodes:,} nodes are too many to play by hand.")


def draw_board() -> None:
    net, asked = analysis.network, state.asked.get(moves.SANDBOX)
    network_view.board(
        net,
        moves.SANDBOX,
        goals=analysis.goals,
        budget=analysis.budget,
        actions=[
            "hint",
            "consensus",
            *["finish"] * bool(analysis.goals.destroy),
            *["watch"] * network.fits_in_browser(net),
        ],
        consensus=net.names_of(sandbox.consensus_nodes(analysis)),
        hint=sandbox.hint(analysis) if asked == "hint" else None,
        height=480,
    )
    if state.settings.remove and "remove" not in state.link():
        show.notes([labels.TOO_LONG_FOR_A_LINK])


def draw_spread() -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        show.heading("Watch it spread")
        choice = controls.view(
            st.segmented_control,
            "What spreads",
            f"watched_{state.settings.promotes}",  # so that each aim opens on its own
            options=list(ROLES)[:: -1 if state.settings.promotes else 1],
            label_visibility="collapsed",
        )
    if not network.fits_in_browser(analysis.network):
        show.notes([spread_view.TOO_LARGE])
        return
    role = ROLES[choice]
    layers = (keep or destroy) if role.is_message else (destroy or keep)
    spread = sandbox.spread_through(analysis, layers, as_message=role.is_message)
    cue = moves.cue(state, moves.SANDBOX)
    spread_view.draw(analysis.network, layers, spread, sandbox.own_nodes(analysis), role, cue=cue)


def finish() -> None:
    if len(state.settings.remove) < analysis.budget and analysis.goals.destroy:
        state.change(remove=sandbox.finished(analysis))
    state.asked[moves.SANDBOX] = ""
    st.rerun()


def wants_plans() -> bool:
    if not analysis.goals.destroy:
        return False
    quick = sandbox.search_seconds(analysis) <= waiting.ASK_ABOVE
    return quick or options.toggle("Search for the best plans", help="It takes a while here.")


def plans_are_ready() -> bool:
    """Starts the search, or keeps it going."""
    settings, quiet = analysis.settings, replace(analysis, runner=run_quietly)
    question = analysis.key, settings.layer_weights, settings.effort, analysis.budget
    state.search = background.job_for(question, lambda: sandbox.best_sets(quiet), state.search)
    return state.search.has_ended()


def draw_scores(beside: Any, below: Any, *, with_plans: bool, suffix: str = "") -> None:
    own = sandbox.own_scores(analysis)
    with_chart = own.notna().all(axis=None)
    with beside:
        show.heading(
            "How good is that?",
            "A score of 1 means that a goal is met as well as by each layer's own ranking, with "
            "the whole budget. The sidebar's f sets the budget, and its w weighs the two goals.",
        )
        if with_chart:
            plans = sandbox.best_scores(analysis) if with_plans else own[:0]
            curve, start = sandbox.consensus_curve(analysis), sandbox.start_scores(analysis)
            chart = tradeoff.own_set(own[: len(analysis.settings.remove)], start, curve, plans)
            show.chart(replace(chart, name=chart.name + suffix))
        show.sentence(sandbox.verdict(analysis))
        show.notes(sandbox.scale(analysis).notes)
    sizes = sandbox.comparison(analysis, with_plan=with_plans)
    if one_layer := len(sizes) == 1:  # on its side, the table fits where the chart would be
        sizes = sizes.drop(columns=["layer", "goal"]).melt(var_name="Set", value_name="Nodes")
    with beside if one_layer else below:
        show.heading("Largest component" if one_layer else "Largest components, in nodes")
        show.table(f"sandbox_comparison{suffix}", sizes)


with messages, show.explained():
    if analysis.network.n_nodes > layout.MOST_NODES:
        offer_a_small_network()
    for note in sandbox.set_aside(state.settings):
        st.info(note)
    with board:
        draw_board()
    if state.asked.get(moves.SANDBOX) == "finish":
        finish()
    with_plans = wants_plans()
    searching = with_plans and not plans_are_ready()
    if searching:
        # Drawn twice in one run, since another run would close a dialog and clear the notices.
        slots, busy = (scores.empty(), comparison.empty()), options.empty()
        draw_scores(*(slot.container() for slot in slots), with_plans=False, suffix="_early")
        busy.caption("Searching for the best plans…")
    else:
        draw_scores(scores, comparison, with_plans=with_plans)
    with spreading, show.explained():
        draw_spread()
    if searching:
        while not plans_are_ready():
            visit.current()  # where Streamlit gives way to a click
        busy.empty()
        draw_scores(*(slot.container() for slot in slots), with_plans=True)
