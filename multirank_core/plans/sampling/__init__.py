"""How layers become versions of themselves: missing edges are added, then each edge transmits.

The search, the choice and the forecast all draw from a `sampler`, each with its own stream. `sizes`
measures sets of nodes on its versions, `uncertainty` says how sure that is, and `versions` packs
them for annealing. `edge_odds` learns where unrecorded edges are, and `missing_edges` draws them.
"""
