"""Figures. No other step of the core imports this package, and it is loaded on first use.

The public functions are `distances`, `ranks`, `removal`, `tradeoff`, `plan` and `network`. Each
computes a result and returns a Plotly figure.

The other names serve the dashboard, and may change. They are the builders in `figures`, which draw
results that are already computed, and the positions from `placement`, which all views share.
"""

from multirank_core.plot import canvas
from multirank_core.plot.canvas import Figure, Style
from multirank_core.plot.figures.activity import Activity, activity_bars, count_activity
from multirank_core.plot.figures.centralities import centrality_scatter
from multirank_core.plot.figures.comparison import Bars, comparison_bars
from multirank_core.plot.figures.drawing import network_drawing
from multirank_core.plot.figures.heatmap import distance_heatmap
from multirank_core.plot.figures.lines import line_chart
from multirank_core.plot.figures.outbreak_sizes import outbreak_bars
from multirank_core.plot.figures.rank_lines import rank_lines
from multirank_core.plot.figures.removal_curves import removal_lines, removal_panels
from multirank_core.plot.figures.tradeoff_plane import tradeoff_plane
from multirank_core.plot.notebook import distances, network, plan, ranks, removal, tradeoff
from multirank_core.plot.placement import Positions, has_coordinates, positions, strong_edges
from multirank_core.plot.text import escape, without_shared_prefix
from multirank_core.plot.theme import DARK, LIGHT, Theme, faded

__all__ = [
    "DARK",
    "LIGHT",
    "Activity",
    "Bars",
    "Figure",
    "Positions",
    "Style",
    "Theme",
    "activity_bars",
    "canvas",
    "centrality_scatter",
    "comparison_bars",
    "count_activity",
    "distance_heatmap",
    "distances",
    "escape",
    "faded",
    "has_coordinates",
    "line_chart",
    "network",
    "network_drawing",
    "outbreak_bars",
    "plan",
    "positions",
    "rank_lines",
    "ranks",
    "removal",
    "removal_lines",
    "removal_panels",
    "strong_edges",
    "tradeoff",
    "tradeoff_plane",
    "without_shared_prefix",
]
