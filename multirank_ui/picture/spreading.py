"""The data for watching something spread. The browser draws its own runs from these chances."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from multirank_core import Multiplex, Spread
from multirank_core.errors import InputError
from multirank_core.multiplex import Layer
from multirank_core.toolkit import SHARED, Floats, checks
from multirank_ui.picture import colours, words
from multirank_ui.picture.counting import Nodes
from multirank_ui.picture.description import as_json, described, map_facts
from multirank_ui.picture.scene import MOST_EDGES, MOST_NODES, Look, Meter, Scene, fits_in_browser


def spread(
    net: Multiplex,
    layers: Sequence[str],
    settled_spread: Spread,
    chosen: Nodes,
    look: Look,
    *,
    thing: str,
    expected: Sequence[float],
    seed: int,
    cue: int,
    xy: Floats | None = None,
    links: bool = True,
    efficacy: float = 1.0,
) -> dict[str, Any]:
    """Return the data for two runs side by side: without the chosen nodes, and with them.

    Args:
        net: The whole network.
        layers: The names of the layers that it crosses.
        settled_spread: How it spreads, with its chances known.
        chosen: The indices of the nodes that block it or, if they are stars, that start it.
        look: How those are drawn.
        thing: What spreads, such as "an outbreak".
        expected: The mean number reached without the chosen nodes, and with them.
        seed: Of the runs.
        cue: When this becomes another number than 0, the player scrolls into sight and starts.
        xy: As for a `Scene`.
        links: As for a `Scene`.
        efficacy: The chance that a chosen node blocks it, drawn anew in each run.

    Raises:
        InputError: The layers are too large for the browser, or the efficacy is not a chance.
    """
    checks.number("The efficacy", efficacy)
    crossed = net.select([name for name in net.layer_names if name in layers])
    if not fits_in_browser(crossed):
        raise InputError(
            f"A spread can be watched on up to {MOST_NODES:,} nodes and {MOST_EDGES:,} edges. "
            "Choose fewer layers, or a smaller network."
        )
    is_message = look.mark == "star"
    goal, outcome = ("promote", "message") if is_message else ("destroy", "spread")
    meter = Meter(crossed.layer_names, goal, "", outcome, "Reached", together=True)
    scene = Scene(net, [meter], look, links, xy)
    network, contacts = SHARED.get(
        ("picture of a spread", scene.key, settled_spread),
        lambda: (_pairs_json(scene, settled_spread), _contacts_json(scene, settled_spread)),
    )
    sources = np.unique(net.indices_of(() if is_message else list(settled_spread.sources)))
    sent = {
        "contacts": contacts,
        "thing": thing,
        "isMessage": is_message,
        "seed": int(seed),
        "sources": sources.tolist(),
        # A known first case cannot be blocked.
        "chosen": np.setdiff1d(np.asarray(chosen, np.int64), sources).tolist(),
        "efficacy": float(efficacy),
        "expected": [float(size) for size in expected],
        "cue": cue,
    }
    return {"network": network, "spread": sent}


def _pairs_json(scene: Scene, settled: Spread) -> str:
    """Describe one layer of all the pairs that may transmit, weighted by their chances."""
    contacts, [meter] = settled.contacts(scene.layers), scene.meters
    chances = np.broadcast_to(contacts.chances, len(contacts.edges)).round(9)
    name = " and ".join(meter.layers)
    merged = Layer(name, scene.net.n_nodes, contacts.edges, chances, contacts.directed)
    own_meter = Meter([name], meter.goal, meter.verb, meter.outcome, meter.title)
    positions = scene.positions()
    xy = None if positions is None else positions.xy
    pairs = Scene(scene.net.with_layers([merged]), [own_meter], scene.look, xy is not None, xy)
    return as_json(described(pairs) | map_facts(positions))


def _contacts_json(scene: Scene, settled: Spread) -> str:
    """Describe each layer's edges and chances. The first layer has the colour of its goal."""
    sent = []
    for row, contacts in enumerate(settled.contacts_by_layer(scene.layers)):
        colour = colours.of_category(row - 1) if row else colours.of_goal(scene.meters[0].goal)
        sent.append(
            {
                "name": words.shortened(scene.layers[row].name, 24),
                "colour": colour,
                "directed": bool(contacts.directed),
                "edges": contacts.edges.ravel().tolist(),
                "chances": np.broadcast_to(contacts.chances, len(contacts.edges)).round(7).tolist(),
            }
        )
    return as_json(sent)
