"""Figures. No other step of the core imports this package, and it is loaded on first use."""

from multirank_core.plot.placement import MOST_NODES as MOST_NODES_IN_LAYOUT
from multirank_core.plot.placement import Positions, has_coordinates, positions, strong_edges
from multirank_core.plot.text import escape, without_shared_prefix
from multirank_core.plot.theme import DARK, LIGHT, Theme

__all__ = [
    "DARK",
    "LIGHT",
    "MOST_NODES_IN_LAYOUT",
    "Positions",
    "Theme",
    "escape",
    "has_coordinates",
    "positions",
    "strong_edges",
    "without_shared_prefix",
]
