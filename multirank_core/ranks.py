"""From scores to ranks. Rank 1 is the top, and tied nodes share the worst of their places."""

import warnings
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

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
from multirank_core.goals import Goals, require_goals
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
        require_goals(goals)
        net = net.select(goals.layers_with_goal(net.layer_names))
        centrality = centrality_for_goals(centrality, net, goals)
    for note in estimate_notes(net, centrality):
        warnings.warn(note, MultirankWarning, stacklevel=2)
    kept = goals.keep if goals else ()
    return rank_layers(net, kept, centrality, checks.whole("seed", seed))


def centrality_for_goals(centrality: Centrality, net: Multiplex, goals: Goals) -> Centrality:
    """Return the centrality with out-degree in place of degree in directed layers to promote.

    An arc that comes in is of no use to a node that starts a message.
    """
    by_layer = {
        name: centrality_of_layer(centrality, name)
        for name in goals.layers_with_goal(net.layer_names)
    }
    by_degree = [name for name, how in by_layer.items() if isinstance(how, str) and how == "degree"]
    outgoing = [name for name in by_degree if name in goals.promote and net.is_directed(name)]
    if not outgoing:
        return centrality
    return by_layer | dict.fromkeys(outgoing, "out_degree")


def rank_layers(net: Multiplex, kept: tuple[str, ...], centrality: Centrality, seed: int) -> Ints:
    """Return the ranks of `layer_ranks` for checked input. The layers in `kept` are reversed."""
    ranks = np.empty((len(net.layers), net.n_nodes), np.int64)
    scratch = np.empty(net.n_nodes, np.int64)
    for row, layer in enumerate(net.layers):
        scores = layer_scores(net, layer, centrality, seed)
        sign = 1 if layer.name in kept else -1
        # Degrees are ranked in one kernel, because each numpy call would hand over the GIL.
        is_ranked = scores.dtype == np.int64 and _rank_by_counting(
            scores, sign, scratch, ranks[row]
        )
        if not is_ranked:
            ranks[row] = rank_rising(sign * scores)
    return ranks


@kernel
def _rank_by_counting(scores: Ints, sign: int, counts: Ints, ranks: Ints) -> bool:
    """Write `rank_rising(sign * scores)` into `ranks`, in linear time, and return True.

    `counts` is scratch space. If some score is no index into it, return False and write nothing.
    """
    lowest = highest = 0
    for node in range(len(scores)):
        lowest = scores[node] if scores[node] < lowest else lowest
        highest = scores[node] if scores[node] > highest else highest
    if lowest < 0 or highest >= len(counts):
        return False

    for score in range(highest + 1):
        counts[score] = 0
    for node in range(len(scores)):
        counts[scores[node]] += 1

    # Sum the counts from the top of the ranking down. Each becomes the number of nodes that do at
    # least as well as that score, which is its rank.
    for step in range(1, highest + 1):
        score = step if sign > 0 else highest - step
        counts[score] += counts[score - sign]
    for node in range(len(scores)):
        ranks[node] = counts[scores[node]]
    return True


def rank_rising(values: Any) -> Ints:
    """Rank with the lowest value on top: for each value, count those that are at most as large."""
    codes, counts = tally(values)
    return np.cumsum(counts)[codes]


class Tally(NamedTuple):
    """Some values, described by their distinct values in rising order."""

    codes: Ints  # each value's position among the distinct values
    sizes: Ints  # how often each distinct value occurs


def tally(values: Any) -> Tally:
    """Sort out the distinct values, from the lowest up, and count each."""
    if values.dtype.kind == "i":
        lowest, highest = int(values.min()), int(values.max())
        if highest - lowest <= 4 * len(values):  # In so narrow a range, counting beats sorting.
            offsets = np.subtract(values, lowest, dtype=np.int64)
            counts = np.zeros(highest - lowest + 1, np.int64)
            count_into(offsets, counts)
            if counts.all():
                return Tally(offsets, counts)
            occurs = counts > 0
            return Tally((np.cumsum(occurs) - 1)[offsets], counts[occurs])
    _, codes, counts = np.unique(values, return_inverse=True, return_counts=True)
    return Tally(codes, counts)


def checked_rankings(name: str, given: Any, dimensions: int) -> Any:
    """Return one ranking, or a row of ranks for each layer, as a numeric array."""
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


def checked_rank_table(given: Any) -> Any:
    """Return a row of ranks for each layer as an array, and warn if it looks turned on its side."""
    table = checked_rankings("ranks", given, 2)
    n_rows, n_columns = table.shape
    is_by_node = isinstance(given, pd.DataFrame) and given.index.name == "node"
    # Layers may outnumber nodes, but then no rank is above the number of columns.
    if is_by_node or (n_rows > n_columns and not _could_be_ranks(table)):
        warnings.warn(
            f"This table was read as {n_rows:,} layers that rank {n_columns:,} nodes. If its rows "
            "are the nodes, pass its transpose, table.T, with only the layers' columns.",
            MultirankWarning,
            stacklevel=3,
        )
    return table


def _could_be_ranks(table: Any) -> bool:
    """Say whether every value is a whole number from 0 to the number of columns."""
    return bool(((table >= 0) & (table <= table.shape[1]) & (table % 1 == 0)).all())
