"""The choice of a consensus method, and what it returns."""

import math
import warnings
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from multirank_core._support import checks, phrases
from multirank_core._support.arrays import Floats, Ints
from multirank_core.aggregation.borda import borda_ranks
from multirank_core.aggregation.bounds import lower_bound
from multirank_core.aggregation.exact import exact_places
from multirank_core.aggregation.profiles import Profiles
from multirank_core.aggregation.search import insertion_places, kemeny_places
from multirank_core.distance import mean_distance
from multirank_core.errors import InputError, MultirankWarning
from multirank_core.ranks import checked_rank_table, rank_rising

METHODS = ("borda", "insertion", "kemeny", "exact")
TIME_LIMIT = 30.0
_WEIGHT_ROUNDING = 1e-9  # The searches round weights to ten digits.
_FLOAT_NOISE = 1e-14


class Consensus:
    """What `consensus` returns.

    Attributes:
        ranks: Each node's rank; 1 is the top, and tied nodes share the worst of their places.
        distance: D_con, the weighted mean Kemeny distance to the layers.
        lower_bound: No ranking has a lower D_con than this. Worked out on first use.
        optimal: Whether this consensus is proved to have the lowest D_con.

    Example:
        >>> best = consensus([[1, 2, 3], [2, 1, 3]])
        >>> best.ranks.tolist(), round(best.distance, 3), best.optimal
        ([2, 2, 3], 0.167, True)
    """

    def __init__(
        self,
        ranks: Ints,
        distance: float,
        bound: float | Callable[[], float],
        node_names: Sequence[str] | None = None,
    ) -> None:
        self.ranks = ranks
        self.distance = distance
        self._bound = bound
        self._node_names = node_names

    @property
    def lower_bound(self) -> float:
        if callable(self._bound):
            self._bound = self._bound()
        if self._bound > self.distance + _WEIGHT_ROUNDING:
            warnings.warn(
                f"The lower bound, {self._bound:.6f}, is above this consensus's distance, so it is "
                "wrong and 0 stands in for it. The consensus is not proved optimal.",
                MultirankWarning,
                stacklevel=2,
            )
            self._bound = 0.0
        return self.distance if self.distance - self._bound < _FLOAT_NOISE else self._bound

    @property
    def optimal(self) -> bool:
        return self.lower_bound == self.distance

    def __repr__(self) -> str:
        if self._node_names is None:
            return f"<{self._summary()}>"
        return f"<{self._summary()}, led by {phrases.listing(self._leaders(3).index)}>"

    def _repr_html_(self) -> str:
        """Show the top of the ranking as a table in a notebook."""
        hint = " For a table by name, use ranking(net)." if self._node_names is None else ""
        return f"<p>{self._summary()}.{hint}</p>{self._leaders(10).to_html()}"

    def _summary(self) -> str:
        return f"Consensus of {len(self.ranks):,} nodes, distance {self.distance:.6f}"

    def _leaders(self, count: int) -> pd.DataFrame:
        top = np.argsort(self.ranks, kind="stable")[:count]
        if self._node_names is None:
            index = pd.Index(top, name="node index")
        else:
            index = pd.Index([self._node_names[node] for node in top], name="node")
        return pd.DataFrame({"rank": self.ranks[top]}, index)


def consensus(
    ranks: ArrayLike,
    method: str = "borda",
    weights: ArrayLike | None = None,
    seed: int = 0,
    *,
    time_limit: float = TIME_LIMIT,
) -> Consensus:
    """Combine one ranking per layer into one ranking.

    Args:
        ranks: An (L, N) array, as from `layer_ranks`. Lower is better; only the order matters.
            A DataFrame has a row for each layer, and its columns name the nodes.
        method: "borda" ranks by the weighted mean number of nodes outranked. "insertion" is the
            paper's search for the Kemeny consensus, the ranking of lowest D_con. "kemeny" is a
            stronger search, never worse than either. "exact" proves the optimum.
        weights: One for each layer, as from `Goals.weights`. Equal by default.
        seed: Fixes the searches' random choices, and so which of several optima is returned.
        time_limit: Seconds after which "exact" returns its best ranking, with `.optimal` false.

    Returns:
        A `Consensus`: the ranks, their distance from the layers, and how near to optimal that is.

    Raises:
        InputError: The rows differ in length, have missing values or rank fewer than two nodes;
            the weights are negative, all 0 or not one for each layer; or the method is unknown.
        LimitError: "exact" is given more than 200 distinct rank profiles.

    Warns:
        MultirankWarning: The table seems to have nodes in its rows.

    Example:
        >>> consensus([[1, 2, 3], [1, 3, 2], [2, 1, 3]], method="exact").ranks.tolist()
        [1, 2, 3]
    """
    given = checked_rank_table(ranks)
    table = np.array([rank_rising(row) for row in given])
    layer_weights = _checked_weights(weights, len(table))
    checks.choice("method", method, METHODS)
    checks.whole("seed", seed)
    names = list(map(str, ranks.columns)) if isinstance(ranks, pd.DataFrame) else None
    if method == "exact":
        seconds = checks.number("time_limit", time_limit, 0, math.inf)
        best, distance, bound = _exact_consensus(table, layer_weights, seed, seconds)
        return Consensus(best, distance, bound, names)
    best = consensus_ranks(table, method, layer_weights, seed)
    distance = mean_distance(table, layer_weights, best)
    return Consensus(best, distance, partial(_lower_bound, table, layer_weights), names)


def consensus_ranks(
    ranks: Ints, method: str, weights: Floats, seed: int, *, thorough: bool = True
) -> Ints:
    """Return only the ranks of `consensus`, for checked input.

    Unless it is `thorough`, "kemeny" stops after its first descent.
    """
    if method == "borda":
        return borda_ranks(ranks, weights)
    profiles = Profiles.of(ranks, weights)
    if method == "insertion":
        places = insertion_places(profiles, seed)
    elif method == "kemeny":
        places = kemeny_places(profiles, seed, thorough=thorough)
    else:
        places, _ = exact_places(profiles, seed, TIME_LIMIT)
    return profiles.node_ranks(places)


def _checked_weights(given: ArrayLike | None, n_layers: int) -> Floats:
    if given is None:
        return np.ones(n_layers)
    weights = checks.numbers("A weight", given, 0, math.inf)
    if len(weights) != n_layers or not weights.any():
        raise InputError(f"Give a weight for each of the {n_layers} layers, not all of them 0.")
    return weights


def _exact_consensus(
    ranks: Ints, weights: Floats, seed: int, time_limit: float
) -> tuple[Ints, float, float]:
    """Return the best ranks found, their D_con, and a lower bound on any ranking's D_con."""
    profiles = Profiles.of(ranks, weights)
    places, bound = exact_places(profiles, seed, time_limit)
    best = profiles.node_ranks(places)
    distance = mean_distance(ranks, weights, best)
    # The solver works with rounded weights, so a bound that it has reached is restated.
    is_proved = bound == profiles.cost(places)
    return best, distance, distance if is_proved else bound


def _lower_bound(ranks: Ints, weights: Floats) -> float:
    return lower_bound(Profiles.of(ranks, weights))
