"""One position for each node, which every view of a network shares.

`shared` chooses between the nodes' own `coordinates` and a layout. In a layout, `forces` arranges
each component, and `packing` sets the components side by side. A point is a complex number until
the last step.
"""

from multirank_core.plot.placement.coordinates import has_coordinates
from multirank_core.plot.placement.shared import Positions, positions, strong_edges

__all__ = ["Positions", "has_coordinates", "positions", "strong_edges"]
