"""From scores to ranks. Rank 1 is the top, and tied nodes share the worst of their places."""

import warnings
from typing import Any

import numpy as np

from multirank_core._support import checks
from multirank_core._support.arrays import Ints
from multirank_core._support.counting import count_into
from multirank_core._support.kernels import kernel
from multirank_core.centrality import (
    Centrality,
    centrality_of_layer,
    check_centrality,
    estimate_notes,
    layer_scores,
)
from multirank_core.errors import InputError, MultirankWarning
from multirank_core.goals import Goals
from multirank_core.multiplex import Multiplex, require_network


def layer_ranks(
    net: Multiplex, goals: Goals | None = None, *, centrality: Centrality = "degree", seed: int = 0
) -> Ints:
    """Rank the nodes in each layer: N minus the number of nodes that each strictly outranks.

    Args:
        net: The network.
        goals: With these, kept layers rank their least central nodes first, and layers with no
            goal are left out. In a promoted layer, a degree counts only arcs that go out.
            Without, every layer ranks its most central first.
        centrality: One name for all layers, or a dictionary by layer (degree where it is silent)
            of names or of your own scores, by node name or N in a row. The names are "degree",
            "in_degree", "out_degree", "strength", "pagerank", "eigenvector", "betweenness",
            "closeness", "k_core" and "collective_influence".
        seed: Picks the start nodes where betweenness or closeness is estimated on a large layer.

    Returns:
        An (L, N) array of whole numbers, with rows in the order of `net.layer_names`. 1 is the
        top, and tied nodes share the worst of their places.

    Raises:
        InputError: A layer or centrality is unknown, your own scores leave out a node, or a
            layer has negative weights that its centrality cannot use.
        UndefinedError: A layer has no eigenvector centrality, or it does not converge.

    Warns:
        MultirankWarning: A centrality is estimated.

    Example:
        >>> import networkx as nx
        >>> layer_ranks(Multiplex.from_networkx({"path": nx.path_graph(4)})).tolist()
        [[4, 2, 2, 4]]
    """
    require_network(net)
    check_centrality(centrality, net.layer_names)
    if goals is not None:
        net = net.select(goals.layers_with_goal(net.layer_names))
        centrality = centrality_for_goals(centrality, net, goals)
    for note in estimate_notes(net, centrality):
        warnings.warn(note, MultirankWarning, stacklevel=2)
    return rank_layers(net, goals.keep if goals else (), centrality, checks.whole("seed", seed))


def centrality_for_goals(centrality: Centrality, net: Multiplex, goals: Goals) -> Centrality:
    """An arc that comes in is of no use to a seed, so there a degree is the out-degree."""
    own = [
        x
        for x in goals.promote
        if net.is_directed(x)
        and isinstance(centrality_of_layer(centrality, x), str)
        and centrality_of_layer(centrality, x) == "degree"
    ]
    if not own:
        return centrality
    return {
        x: "out_degree" if x in own else centrality_of_layer(centrality, x)
        for x in goals.layers_with_goal(net.layer_names)
    }


def rank_layers(net: Multiplex, kept: tuple[str, ...], centrality: Centrality, seed: int) -> Ints:
    ranks = np.empty((len(net.layers), net.n_nodes), np.int64)
    counts = np.empty(net.n_nodes, np.int64)
    for row, layer in enumerate(net.layers):
        scores = layer_scores(net, layer, centrality, seed)
        sign = 1 if layer.name in kept else -1
        if scores.dtype != np.int64 or not _rank_counts(scores, sign, counts, ranks[row]):
            ranks[row] = rank_rising(sign * scores)
    return ranks


@kernel
def _rank_counts(scores: Ints, sign: int, counts: Ints, ranks: Ints) -> bool:
    """Write `rank_rising(sign * scores)`. Returns False unless every score indexes `counts`."""
    low = high = 0
    for node in range(len(scores)):
        low = scores[node] if scores[node] < low else low
        high = scores[node] if scores[node] > high else high
    if low < 0 or high >= len(counts):
        return False
    for score in range(high + 1):
        counts[score] = 0
    for node in range(len(scores)):
        counts[scores[node]] += 1
    for score in range(1, high + 1):
        here = score if sign > 0 else high - score
        counts[here] += counts[here - sign]
    for node in range(len(scores)):
        ranks[node] = counts[scores[node]]
    return True


def rank_rising(values: Any) -> Ints:
    """Rank with the lowest value on top: for each value, how many are at most as large."""
    codes, counts = tally(values)
    return np.cumsum(counts)[codes]


def tally(values: Any) -> tuple[Ints, Ints]:
    """Each value's position among the distinct values, and how often each of those occurs."""
    if values.dtype.kind == "i":
        low, high = int(values.min()), int(values.max())
        if high - low <= 4 * len(values):  # counting beats sorting
            codes = np.subtract(values, low, dtype=np.int64)
            counts = np.zeros(high - low + 1, np.int64)
            count_into(codes, counts)
            if counts.all():
                return codes, counts
            return (np.cumsum(counts > 0) - 1)[codes], counts[counts > 0]
    _, codes, counts = np.unique(values, return_inverse=True, return_counts=True)
    return codes, counts


def checked_rankings(name: str, given: Any, dimensions: int) -> Any:
    """Rankings as a numeric array. Only the order of the values matters."""
    shape = "a list of numbers" if dimensions == 1 else "rows of equal length, one for each layer"
    try:
        array = np.asarray(given)
    except ValueError:
        raise InputError(f"{name} must be {shape}.") from None
    if array.ndim != dimensions or array.dtype.kind not in "iuf" or array.size == 0:
        raise InputError(f"{name} must be {shape}.")
    if array.shape[-1] < 2 or (array.dtype.kind == "f" and not np.isfinite(array).all()):
        raise InputError(f"{name} must rank at least two nodes, with no missing values.")
    return array
