"""Drawing plausible complete layers, from the odds that each pair is an unrecorded edge."""

import math
from dataclasses import dataclass

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.cache import SHARED
from multirank_core.multiplex import Multiplex
from multirank_core.multiplex.layer import Layer, pair_keys, unpack_pairs
from multirank_core.plans.sampling.edge_odds import EdgeOdds, fit_odds
from multirank_core.plans.sampling.pair_evidence import is_among
from multirank_core.removal.components.graphs import undirected_edges
from multirank_core.removal.tolerances import NEVER_ZERO

_HIGHEST_RATE = 2.5  # so that no pair is surer than 92%
_RESCALINGS, _MOST_RESCALED = 20, 10


@dataclass(frozen=True, eq=False)
class Rates:
    """A rate r for each pair, which is then a missed edge with the chance 1 - exp(-r)."""

    layer: Layer
    near: Ints  # the sorted keys of the near and the recorded pairs
    near_rates: Floats
    node_weights: Floats  # the rate of any other pair is the product of its two
    amounts: Floats | None  # the weights that missed edges draw theirs from

    @classmethod
    def of(cls, odds: EdgeOdds, share: float) -> "Rates":
        """Scale the odds, so that the expected number of new edges is what the share implies."""
        wanted = _missed_pairs(odds.layer, share)
        factor = usual = share / (1 - share) / odds.learnt_from
        for _ in range(_RESCALINGS):  # the cap on rates makes this an equation to iterate
            rates = np.minimum(factor * odds.near_odds, _HIGHEST_RATE)
            expected = factor * odds.far_odds - np.expm1(-rates).sum()
            factor = min(factor * wanted / max(expected, NEVER_ZERO), _MOST_RESCALED * usual)
        per_node = math.sqrt(factor) if odds.far_odds > 0 else 0.0
        return cls(odds.layer, odds.near, rates, odds.node_weights * per_node, odds.amounts)

    def completions(self, count: int, rng: np.random.Generator) -> list[Layer]:
        """Draw plausible complete layers, which together give each node and pair its share.

        The new edges of all of them are drawn at once, and then dealt out.
        """
        near = self.near[_repeat_at_rates(count * self.near_rates, rng)]
        # Far pairs are made by matching ends at random, as in the configuration model.
        end_rates = count * self.node_weights * self.node_weights.sum()
        ends = rng.permutation(_repeat_at_rates(end_rates, rng))
        far = pair_keys(ends[: len(ends) // 2 * 2].reshape(-1, 2))
        pairs = unpack_pairs(np.concatenate([near, far[~is_among(far, self.near)]]))
        pairs = np.where(rng.random((len(pairs), 1)) < 0.5, pairs, pairs[:, ::-1])  # either way
        sizes = rng.multinomial(len(pairs), np.full(count, 1 / count))
        dealt = np.split(rng.permutation(pairs), np.cumsum(sizes)[:-1])
        return [self._layer_with(added, rng) for added in dealt]

    def _layer_with(self, added: Ints, rng: np.random.Generator) -> Layer:
        layer, weights = self.layer, None
        added = added[np.unique(pair_keys(added), return_index=True)[1]]
        if self.amounts is not None:
            weights = np.append(layer.edge_weights(), rng.choice(self.amounts, len(added)))
        sources, targets = np.vstack([layer.edges, added]).T
        return Layer.from_pairs(
            layer.name, layer.n_nodes, sources, targets, weights, directed=layer.directed
        )


@dataclass(frozen=True, eq=False)
class MissingEdges:
    """The ways in which one layer's edges may have been missed."""

    kinds: list[Rates]  # at random; and, on a weighted layer, for being weak

    def completions(self, count: int, rng: np.random.Generator) -> list[Layer]:
        """Draw so many plausible complete layers, with the kinds taking turns."""
        by_kind = [kind.completions(math.ceil(count / len(self.kinds)), rng) for kind in self.kinds]
        return [layer for turn in zip(*by_kind, strict=True) for layer in turn][:count]


def missing_edges(net: Multiplex, layer: Layer, share: float, seed: int) -> MissingEdges:
    """Return where this share of the layer's true edges may be. All layers serve as evidence."""
    fitted = SHARED.get((net.digest, layer.name, seed), lambda: fit_odds(net, layer, seed))
    return MissingEdges([Rates.of(odds, share) for odds in fitted])


def _missed_pairs(layer: Layer, share: float) -> float:
    """Return how many linked pairs went unrecorded. One with arcs both ways must lose both."""
    two_way = (len(layer.edges) - len(undirected_edges(layer))) / (1 - share) ** 2
    one_way = max(0, len(layer.edges) / (1 - share) - 2 * two_way)
    return one_way * share + two_way * share**2


def _repeat_at_rates(rates: Floats, rng: np.random.Generator) -> Ints:
    """Return each index about as often as its rate says, and exactly so on average."""
    return np.repeat(np.arange(len(rates)), (rates + rng.random(len(rates))).astype(np.int64))
