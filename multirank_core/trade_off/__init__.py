"""The trade-off between destroying and keeping, as the weight w moves.

`bounds` finds the two ends of each layer's scale, `scale` turns outcomes into the scores O_D and
O_K, and `simulation` traces them over w.
"""

from multirank_core.trade_off.scale import Scale, negative_notes
from multirank_core.trade_off.simulation import W_GRID, Simulation, simulate, tradeoff

__all__ = ["W_GRID", "Scale", "Simulation", "negative_notes", "simulate", "tradeoff"]
