"""The table of agreement between every two layers."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from multirank_core._support.arrays import Ints
from multirank_core._support.progress import checkpoint
from multirank_core.centrality import Centrality
from multirank_core.distance.kemeny import distance_matrix, independence_baseline
from multirank_core.distance.significance import p_value
from multirank_core.multiplex import Multiplex
from multirank_core.ranks import layer_ranks, tally


def agreement(net: Multiplex, *, centrality: Centrality = "degree", seed: int = 0) -> pd.DataFrame:
    """Say how far every two layers agree on which nodes are central, and whether that is chance.

    Read each distance beside its "chance". Two sparse layers tie most pairs of nodes, so they are
    close even if they are unrelated.

    Args:
        net: The network. Every layer ranks its most central nodes first.
        centrality: As in `layer_ranks`.
        seed: Fixes the shuffles, and any centrality that is estimated.

    Returns:
        A DataFrame with a row for each pair of layers, in the network's order, indexed by "layer"
        and "other_layer". "distance" is the Kemeny distance D. "chance" is the mean D with the
        names shuffled. "p" is the chance that shuffling puts D at least as far from that mean, on
        either side. It comes from 999 shuffles, so it is at least 0.001, unless the layers are
        large and dense enough for a normal approximation. It is not adjusted for testing many
        pairs.

    Raises:
        InputError: `net` is not a `Multiplex`, or the centrality is unknown or does not suit it.
        UndefinedError: A layer has no eigenvector centrality, or it does not converge.

    Warns:
        MultirankWarning: A centrality is estimated.

    Example:
        >>> import multirank_core as mr
        >>> table = agreement(mr.load_example("aarhus"))
        >>> table.loc["lunch", "leisure"][["distance", "chance"]].round(2).tolist()
        [0.37, 0.49]
    """
    ranks = layer_ranks(net, centrality=centrality, seed=seed)
    return agreement_of_ranks(ranks, net.layer_names, seed)


def agreement_of_ranks(ranks: Ints, layer_names: Sequence[str], seed: int = 0) -> pd.DataFrame:
    """Return the table of `agreement` for layers that are already ranked."""
    rows, columns = np.triu_indices(len(ranks), 1)
    distances = distance_matrix(ranks)[rows, columns]
    chances = independence_baseline(ranks)[rows, columns]
    tallies = [tally(layer) for layer in ranks]
    p_values = np.empty(len(rows))
    for pair, gap in enumerate(distances - chances):
        p_values[pair] = p_value(tallies[rows[pair]], tallies[columns[pair]], gap, seed)
        checkpoint(pair, len(rows))
    # With the layers as its levels, the index counts as sorted although they are not alphabetical.
    index = pd.MultiIndex(
        levels=[layer_names, layer_names], codes=[rows, columns], names=["layer", "other_layer"]
    )
    return pd.DataFrame({"distance": distances, "chance": chances, "p": p_values}, index)
