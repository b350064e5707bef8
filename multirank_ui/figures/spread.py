"""Something that spreads, in the form that the browser runs and draws."""

import json
from dataclasses import dataclass

import numpy as np

from multirank_core import Goals, Multiplex, Spread
from multirank_core._support.arrays import Floats
from multirank_core.multiplex.layer import Layer
from multirank_ui.figures import network, style


@dataclass(frozen=True)
class Role:
    """What the chosen nodes do, and the words for it."""

    is_message: bool  # whether they start it; otherwise they block it
    chosen_as: str
    thing: str

    @property
    def for_browser(self) -> dict[str, object]:
        return {"isMessage": self.is_message, "chosenAs": self.chosen_as}


VACCINATED = Role(False, "vaccinated", "an outbreak")
TOLD_FIRST = Role(True, "told first", "a message")


def pairs_as_json(net: Multiplex, spread: Spread, role: Role, xy: Floats | None) -> str:
    """One drawn layer of all the pairs that may transmit, weighted by their chances."""
    contacts = spread.contacts(net.layers)
    chances = np.broadcast_to(contacts.chances, len(contacts.edges)).round(9)
    name = " and ".join(net.layer_names)
    merged = Layer(name, net.n_nodes, contacts.edges, chances, contacts.directed)
    goals = Goals(keep=[name]) if role.is_message else Goals([name])  # for their colours
    return network.as_json(Multiplex(net.nodes, [merged]), goals, xy)


def contacts_as_json(net: Multiplex, spread: Spread, role: Role) -> str:
    """Each layer's edges and chances. The first layer has the colour of its goal."""
    own = style.COLOURS["keep" if role.is_message else "destroy"]
    colours = own, style.PURPLE, style.GREEN, style.PINK, "#4CC3D9", "#8C5A3C"
    described = [
        {
            "name": style.shortened(name, 24),
            "colour": colours[row % len(colours)],
            "directed": bool(x.directed),
            "edges": x.edges.ravel().tolist(),
            "chances": np.broadcast_to(x.chances, len(x.edges)).round(7).tolist(),
        }
        for row, (name, x) in enumerate(
            zip(net.layer_names, spread.contacts_by_layer(net.layers), strict=True)
        )
    ]
    return json.dumps(described, separators=(",", ":"))
