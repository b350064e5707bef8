"""How something spreads by chance, as an independent cascade (Kempe, Kleinberg and Tardos 2003).

`transmission` draws which contacts transmit. `cascades` follows them along arcs from given first
cases, `any_first_case` from all nodes at once, and `percolation` through undirected components.
`importance` says whose cases count. `calibration` and `reproduction` find the chance that gives a
wanted size or R0. Two evaluators work on a sample of cascades: `dominators` for nodes that block a
spread, and `coverage` for nodes that start one.
"""
