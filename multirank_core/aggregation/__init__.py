"""From one ranking per layer to one consensus.

`methods` is the way in, and `node_table` gives its result by name. `borda` is the quick count. Most
other modules look for the Kemeny consensus: they group nodes into `profiles`, which `search` orders
with the steps in `moves` and `buckets`, and which `exact` orders by integer programming.
"""

from multirank_core.aggregation.borda import borda_ranks, borda_scores, whole_weights
from multirank_core.aggregation.methods import METHODS, Consensus, consensus, consensus_ranks
from multirank_core.aggregation.node_table import ranking, ranking_table
from multirank_core.aggregation.sampling import OPTIMISING, Optimum, sampled_consensus
from multirank_core.aggregation.shuffles import shuffled_distances

__all__ = [
    "METHODS",
    "OPTIMISING",
    "Consensus",
    "Optimum",
    "borda_ranks",
    "borda_scores",
    "consensus",
    "consensus_ranks",
    "ranking",
    "ranking_table",
    "sampled_consensus",
    "shuffled_distances",
    "whole_weights",
]
