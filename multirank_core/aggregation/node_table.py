"""The consensus as a table of named nodes."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from multirank_core._support import checks
from multirank_core._support.arrays import Ints
from multirank_core._support.seeds import Stream, generator
from multirank_core.aggregation.methods import METHODS, consensus_ranks
from multirank_core.centrality import Centrality
from multirank_core.goals import Goals
from multirank_core.multiplex import Multiplex
from multirank_core.ranks import layer_ranks


def ranking(
    net: Multiplex,
    goals: Goals | None = None,
    w: float = 0.5,
    *,
    method: str = "borda",
    centrality: Centrality = "degree",
    layer_weights: Mapping[str, float] | None = None,
    seed: int = 0,
) -> pd.DataFrame:
    """Rank the nodes by the consensus of the layers, and give each layer's own rank beside it.

    Args:
        net: The network.
        goals: With these, the top nodes are the best to remove: kept layers rank their least
            central nodes first, and layers with no goal are left out. Without, the top nodes are
            the most central across all layers.
        w: The weight of destroying, from 0 to 1; keeping has 1 - w. It matters only with both.
        method: As in `consensus`.
        centrality: As in `layer_ranks`.
        layer_weights: A further factor on each layer's weight, by name.
        seed: Fixes the order of tied nodes, and the searches' random choices.

    Returns:
        A DataFrame indexed by node name, best first. "rank" is the consensus, and each layer's rank
        stands under its name; a layer that is itself called "rank" becomes "rank (layer)". 1 is
        the top. Tied nodes share the worst of their places, and are listed in random order.

    Raises:
        InputError: `net` is not a `Multiplex`, a layer, method or centrality is unknown, or a
            weight is out of range.
        UndefinedError: A layer has no eigenvector centrality, or it does not converge.
        LimitError: "exact" is given more than 200 distinct rank profiles.

    Warns:
        MultirankWarning: A centrality is estimated.

    Example:
        >>> import multirank_core as mr
        >>> ranking(mr.load_example("aarhus"))["rank"].head(3).to_dict()
        {'U91': 1, 'U110': 2, 'U76': 3}
    """
    checks.choice("method", method, METHODS)
    ranks = layer_ranks(net, goals, centrality=centrality, seed=seed)
    if goals is None:
        goals = Goals(destroy=net.layer_names)  # which reverses no layer
    weights = goals.weights(net.layer_names, w, layer_weights)
    combined = consensus_ranks(ranks, method, weights, seed)
    # Ties go in the order of an ensemble's first realisation, so this is its order of removal.
    tie_order = generator(seed, Stream.TIES, 0).permutation(net.n_nodes)
    order = tie_order[np.argsort(combined[tie_order], kind="stable")]
    layer_names = goals.layers_with_goal(net.layer_names)
    return ranking_table(net.names_of(order), combined[order], layer_names, ranks[:, order])


def ranking_table(
    node_names: Sequence[str], combined: Ints, layer_names: Sequence[str], ranks: Ints
) -> pd.DataFrame:
    """Return the table of `ranking` for nodes that are already ranked and in order."""
    columns = {"rank": combined}
    for name, row in zip(layer_names, ranks, strict=True):
        title = name
        while title in columns:
            title += " (layer)"
        columns[title] = row
    return pd.DataFrame(columns, pd.Index(node_names, name="node"))
