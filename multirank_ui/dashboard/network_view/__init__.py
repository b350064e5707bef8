"""The one picture of a network: its layers side by side, at any size.

    network_view.draw(net, "loaded", height=260, tools=False)
    network_view.draw(net, "plan", goals=goals, removed=plan.removed, with_before=True)

Up to 300 nodes, links are drawn on a layout that all layers share. Beyond, each component is a
disc of its nodes. Past 5,000 nodes the browser gets only the sizes of the components.

Plotly would make an element of every node and edge, which takes seconds at a thousand nodes.
"""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import streamlit as st

from multirank_core import Goals, Multiplex
from multirank_core._support.arrays import Floats, Ints
from multirank_ui.dashboard import moves, show, visit
from multirank_ui.figures import network
from multirank_ui.results import layout
from multirank_ui.results.analysis import Runner, run_quietly
from multirank_ui.results.sandbox import Hint

# Joined into one module, since inline ones cannot import.
_SCRIPTS = (
    "elements components packing picture names image gestures columns tip view contact_view "
    "playback board cascade histogram spread_view spread_player mount"
)


def _text(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")


_component = st.components.v2.component(
    "multirank_network",
    html='<div class="network"></div>',
    css=_text("view.css"),
    js="\n".join(_text(f"{name}.js") for name in _SCRIPTS.split()),
)


def draw(
    net: Multiplex,
    name: str,
    *,
    goals: Goals | None = None,
    removed: Ints | Sequence[int] = (),
    with_before: bool = False,
    height: int = 480,
    tools: bool = True,
    xy: Floats | None = None,
    unseen: network.NamedEdges = (),
) -> None:
    """Draw the layers of `net`, each with the size of its largest component.

    Args:
        net: the network.
        name: unique on the page. It names the downloads, and the element `chart_NAME`.
        goals: colours the layers, and leaves out those without a goal.
        removed: indices of the nodes that are gone.
        with_before: puts a row of the whole network above.
        height: the pixels that the panels may take. A narrow screen takes more.
        tools: whether to offer search, zoom, colours and downloads. Pointing always works.
        xy: (N, 2) positions within -1 and 1, in place of the computed ones.
        unseen: edges to draw dashed, as (layer, node, node).
    """
    net, nodes = network.with_goals(net, goals), np.asarray(removed, np.int64)
    frames = [network.frame(net, nodes)]
    if with_before:
        frames = [
            network.frame(net, nodes[:0]) | {"title": "Before"},
            frames[0] | {"title": "After"},
        ]
    mount(name, network.as_json(net, goals, xy, unseen), height, tools, frames=frames)
    if tools:
        _offer_table(net, name, nodes, "state", xy)


def playback(
    net: Multiplex,
    name: str,
    *,
    goals: Goals,
    order: Ints,
    f: float,
    height: int = 560,
    runner: Runner = run_quietly,
) -> None:
    """Like `draw`, with a player that removes the nodes in `order`. It starts at fraction `f`."""
    net = network.with_goals(net, goals)
    steps = network.playback(net, order, f, runner)
    mount(name, network.as_json(net, goals), height, True, playback=steps)
    _offer_table(net, name, order[: steps["steps"][steps["start"]]["count"]], f"at f = {f:g}")


def board(
    net: Multiplex,
    name: str,
    *,
    goals: Goals | None,
    budget: int,
    actions: Sequence[str],
    height: int,
    consensus: Sequence[str] = (),
    hint: Hint | None = None,
    challenge: dict[str, Any] | None = None,
    role: dict[str, Any] | None = None,
    xy: Floats | None = None,
    unseen: network.NamedEdges = (),
) -> None:
    """Like `draw`, but a click removes a node or puts it back. `moves` has what the visitor did.

    `actions` are the buttons beside Undo and Reset: "hint", "consensus", "finish", "check" and
    "watch". A `challenge` counts points, allows no more than the budget, and has no tools. With a
    `role`, the nodes are chosen to block or start a spread. types.d.ts describes those two.
    """
    state, net, in_sandbox = visit.current(), network.with_goals(net, goals), name == moves.SANDBOX
    state.has_played = True
    removed = moves.removed_on(state, name)
    rules = {
        "name": name,
        "removed": removed,
        "taken": state.last_move,
        "asked": state.asked.get(name, ""),
        "budget": budget,
        "challenge": challenge,
        "actions": ["undo", "reset", *actions],
        "consensus": consensus,
        "hint": hint and vars(hint),
    }
    nodes = net.indices_of(removed)
    frames = [network.frame(net, nodes)]
    described = network.as_json(net, goals, xy, unseen)
    mount(name, described, height, in_sandbox, frames=frames, board=rules, role=role)
    if in_sandbox:
        _offer_table(net, name, nodes, "state")


def mount(name: str, network_json: str, height: int, tools: bool, **data: Any) -> None:
    """`data` are the rest of ViewData, in types.d.ts."""
    image = {"name": name, "format": visit.current().image_format}
    common = {"network": network_json, "image": image, "height": height, "tools": tools}
    _component(key=f"chart_{name}", data=common | data)


def _offer_table(
    net: Multiplex, name: str, removed: Ints, suffix: str, xy: Floats | None = None
) -> None:
    def rows() -> Any:
        positions = layout.positions(net) if xy is None else xy
        return network.node_states(net, positions, removed, suffix)

    show.download("CSV", name, rows, "small_chart")
