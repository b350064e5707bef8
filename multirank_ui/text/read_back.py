"""How a file was understood, in words."""

import numpy as np

from multirank_core import Multiplex
from multirank_core.readers import SampleEdge
from multirank_core.toolkit import phrases

_NAMES_SHOWN = 5


def edge_line(edge: SampleEdge) -> str:
    """Return a row as it was read, such as "ash – birch, in groom, weight 12"."""
    ends = f"{edge.source or '?'} {'→' if edge.directed else '–'} {edge.target or '?'}"
    if not edge.used:
        return f"{ends}: set aside"
    words = [ends, f"in {edge.layer}"]
    if edge.weight is not None:
        words.append(f"weight {edge.weight:g}")
    if edge.time:
        words.append(f"at {edge.time}")
    return ", ".join(words)


def some_names(net: Multiplex) -> str:
    """Return a few nodes and layers. Stray numbers and words sort to the ends, which show."""
    spread_out = np.unique(np.linspace(0, net.n_nodes - 1, _NAMES_SHOWN).astype(int))
    nodes = phrases.listing(net.names_of(spread_out))
    if net.n_nodes > len(spread_out):
        nodes += " and others"
    return f"Nodes: {nodes}. Layers: {phrases.listing(net.layer_names, _NAMES_SHOWN)}."
