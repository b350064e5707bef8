"""The network picture on a page: still, playing, as a board to click on, or with a spread."""

from collections.abc import Callable
from typing import Any

import pandas as pd
import streamlit as st

from multirank_core import Multiplex, Spread, plot
from multirank_core.toolkit import Ints, phrases
from multirank_ui import picture
from multirank_ui.dashboard import show, visit
from multirank_ui.results import Analysis, pictures
from multirank_ui.results.pictures import Watchable
from multirank_ui.workspace import edits

_component = st.components.v2.component(
    "multirank_picture", html=picture.HTML, css=picture.STYLE, js=picture.SCRIPT
)
_SPREAD_HEIGHT = 560
_MOST_SIDE_BY_SIDE = 3  # layers, in a small picture


def mount(
    name: str,
    data: dict[str, Any],
    height: int,
    *,
    tools: bool = True,
    selects: bool = True,
    usual_view: str | None = None,
) -> None:
    """Draw a picture. Unless it `selects`, it is of other nodes than the workspace's."""
    state, key = visit.current(), f"chart_{name}"
    views = state.workspace.views

    def selected() -> None:
        node = st.session_state[key].get("select")
        if selects and node is not None:
            state.request("selecting a node", edits.change_views, node=node)

    def turned() -> None:
        view = st.session_state[key].get("view")
        if selects and view in picture.VIEWS:
            state.request("the picture's view", edits.change_views, picture=view)

    around = {
        "height": height,
        "tools": tools,
        "image": {"name": name, "format": views.image_format},
        "view": (views.picture or usual_view) if selects else None,
        "selected": (views.node or None) if selects else None,
    }
    _component(key=key, data=data | around, on_select_change=selected, on_view_change=turned)


def offer_states(name: str, rows: Callable[[], pd.DataFrame]) -> None:
    """Offer each node's position and state as a download."""
    show.download("CSV", name, rows, "small_chart")


def glance(analysis: Analysis, name: str, chosen: Ints, height: int) -> None:
    """Draw the layers small and without tools. Discs, or a few layers, do best side by side."""
    is_crowded = len(analysis.layer_names) > _MOST_SIDE_BY_SIDE and pictures.shows_links(analysis)
    usual_view = None if is_crowded or plot.has_coordinates(analysis.network) else "side"
    mount(name, pictures.still(analysis, chosen), height, tools=False, usual_view=usual_view)


def before_and_after(analysis: Analysis, name: str, chosen: Ints, height: int) -> None:
    """Draw the layers that have a goal, as they are and with these nodes chosen."""
    mount(name, pictures.still(analysis, chosen, with_before=True), height)
    offer_states(name, lambda: picture.node_states(pictures.scene(analysis), chosen))


def playback(analysis: Analysis, name: str, height: int) -> None:
    """Draw the layers with a player that takes the nodes in the order of the ranking."""
    mount(name, pictures.playback(analysis), height)
    suffix = f"at f = {analysis.workspace.f:g}"
    offer_states(name, lambda: picture.node_states(pictures.scene(analysis), analysis.top, suffix))


def spread(
    net: Multiplex,
    watched: Watchable,
    chosen: Ints,
    name: str,
    *,
    seed: int,
    cue: int = 0,
    **options: Any,
) -> None:
    """Draw something spreading, without the chosen nodes and with them.

    When `cue` becomes another number than 0, the picture scrolls into sight and starts a run.
    """
    if not picture.fits_in_browser(net.select(watched.layers)):
        st.caption(
            f"A spread can be watched on up to {picture.MOST_NODES:,} nodes and "
            f"{picture.MOST_EDGES:,} links. This network is larger."
        )
        return
    data, settled = pictures.spread(net, watched, chosen, seed=seed, cue=cue, **options)
    mount(name, data, _SPREAD_HEIGHT, tools=False, selects=False)
    text = _chances(settled, watched.layers)
    if settled.efficacy < 1:
        text += f" In each run, a chosen node is immune with a chance of {settled.efficacy:.0%}."
    show.notes([text])


def _chances(settled: Spread, layers: tuple[str, ...]) -> str:
    text = f"It passes through {phrases.listing(layers)}"
    if settled.weights == "chances":
        return f"{text}, where each weight is the chance that it passes."
    chances = dict.fromkeys(f"{100 * settled.chance_in(name):.3g}%" for name in layers)
    return f"{text}, with a chance of {' or '.join(chances)} at each contact."
