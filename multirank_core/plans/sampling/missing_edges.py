"""Where a layer's unrecorded edges probably are, learnt from the edges that were recorded.

If each true edge is missed with probability q, then, given all other recorded edges, a pair is a
missed edge q / (1 - q) times as often as it is a recorded one. So a logistic regression of
"recorded" on what the other edges say about a pair also gives the odds of a missed edge.

In the field it is more often the weak edges that are missed. So on a weighted layer, half of the
completions come from a second regression, in which only the weakest edges count as recorded.

Pairs are *near* if a short path or another layer links them; these are listed one by one. The odds
of any other pair are a product of one weight for each of its nodes, so those need no list.
"""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy import sparse, special

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.cache import SHARED
from multirank_core._support.progress import checkpoint
from multirank_core._support.seeds import Stream, layer_generator
from multirank_core.multiplex import Multiplex
from multirank_core.multiplex.layer import Layer, pair_keys, unpack_pairs
from multirank_core.removal.measures.kinds import undirected_edges

_MOST_PATHS = 4_000_000  # of one length; past it, paths through the largest hubs are not counted
_MOST_RELATED = 4  # other layers that are weighed one by one; the rest count together
_FITTED_PAIRS = 20_000  # of the recorded ones, and of the other near ones
_FITTED_FAR_PAIRS = 4_000  # these differ only in their nodes
_KNOTS = np.array([0, 1, 2, 4, 8, 16, 64])  # degrees at which their effect may bend
_RIDGE = 1.0
_WEAK_SHARE = 0.2  # of the recorded edges
_HIGHEST_RATE = 2.5  # so no pair is surer than 92%


@dataclass(frozen=True, eq=False)
class Rates:
    """A pair at rate r is a missed edge with probability 1 - exp(-r)."""

    layer: Layer
    near: Ints  # sorted keys of the near and the recorded pairs
    near_rates: Floats
    node_weights: Floats  # the rate of any other pair is the product of its two
    amounts: Floats | None  # the weights that missed edges are drawn from

    def completions(self, count: int, rng: np.random.Generator) -> list[Layer]:
        """Plausible complete layers. Together they give each node and pair its share of edges."""
        near = self.near[_spread(count * self.near_rates, rng)]
        ends = rng.permutation(_spread(count * self.node_weights * self.node_weights.sum(), rng))
        far = pair_keys(ends[: len(ends) // 2 * 2].reshape(-1, 2))
        pairs = unpack_pairs(np.concatenate([near, far[~_among(far, self.near)]]))
        pairs = np.where(rng.random((len(pairs), 1)) < 0.5, pairs, pairs[:, ::-1])
        shares = rng.multinomial(len(pairs), np.full(count, 1 / count))
        parts = np.split(rng.permutation(pairs), np.cumsum(shares)[:-1])
        return [self._with(added, rng) for added in parts]

    def _with(self, added: Ints, rng: np.random.Generator) -> Layer:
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
    kinds: list[Rates]  # missed at random; and, on a weighted layer, for being weak

    def completions(self, count: int, rng: np.random.Generator) -> list[Layer]:
        """The kinds take turns."""
        each = [kind.completions(-(-count // len(self.kinds)), rng) for kind in self.kinds]
        return [layer for turn in zip(*each, strict=True) for layer in turn][:count]


@dataclass(frozen=True, eq=False)
class EdgeOdds:
    """The regression's result, which is slow to find and serves every share of missing edges."""

    layer: Layer
    near: Ints
    near_odds: Floats
    node_weights: Floats
    far_odds: float  # summed over all other pairs
    amounts: Floats | None = None
    learnt_from: float = 1.0  # the share of the recorded edges

    def when_missing(self, share: float) -> Rates:
        """Scaled so that the expected number of new edges is the one that the share implies."""
        wanted = _missed_pairs(self.layer, len(undirected_edges(self.layer)), share)
        factor = usual = share / (1 - share) / self.learnt_from
        for _ in range(20):
            rates = np.minimum(factor * self.near_odds, _HIGHEST_RATE)
            expected = factor * self.far_odds - np.expm1(-rates).sum()
            factor = min(factor * wanted / max(expected, 1e-9), 10 * usual)
        weights = self.node_weights * np.sqrt(factor * (self.far_odds > 0))
        return Rates(self.layer, self.near, rates, weights, self.amounts)


def missing_edges(net: Multiplex, layer: Layer, share: float, seed: int) -> MissingEdges:
    """`share` of the layer's true edges were missed. All layers of `net` serve as evidence."""
    odds = SHARED.get((net.digest, layer.name, seed), lambda: _odds(net, layer, seed))
    return MissingEdges([kind.when_missing(share) for kind in odds])


def _odds(net: Multiplex, layer: Layer, seed: int) -> list[EdgeOdds]:
    if not len(layer.edges):
        return [EdgeOdds(layer, np.zeros(0, np.int64), np.zeros(0), np.zeros(net.n_nodes), 0)]
    evidence, kinds = _Evidence.of(net, layer), [layer]
    if layer.weights is not None:
        weak = layer.weights <= np.quantile(layer.weights, _WEAK_SHARE, method="lower")
        kinds += [] if weak.all() else [replace(layer, log=None).with_edges(weak)]
    return [_fitted(layer, like, evidence, seed) for like in kinds]


def _fitted(layer: Layer, like: Layer, evidence: "_Evidence", seed: int) -> EdgeOdds:
    """The odds of an edge such as those of `like`."""
    n, recorded = layer.n_nodes, pair_keys(undirected_edges(layer))
    examples = pair_keys(undirected_edges(like))
    near, rng = evidence.near, layer_generator(layer.name, seed, Stream.MISSING_EDGES)
    is_edge = _among(near, recorded)
    far = pair_keys(rng.integers(n, size=(_FITTED_FAR_PAIRS, 2)))
    far = far[(far >> 32 != far & 0xFFFFFFFF) & ~_among(far, near)]
    kinds = [
        (np.sort(rng.permutation(keys)[:_FITTED_PAIRS]), total, label)
        for keys, total, label in (
            (examples, len(examples), 1),
            (near[~is_edge], len(near) - len(recorded), 0),
            (far, n * (n - 1) // 2 - len(near), 0),
        )
        if len(keys)
    ]
    coefficients = _logistic_fit(
        np.vstack([evidence.features(keys, label) for keys, _, label in kinds]),
        np.concatenate([np.full(len(keys), label) for keys, _, label in kinds]),
        np.concatenate([np.full(len(keys), total / len(keys)) for keys, total, _ in kinds]),
    )
    parts = np.array_split(near, 1 + len(near) // 200_000)
    odds = np.exp(np.concatenate([evidence.features(x, 0) @ coefficients for x in parts]))
    odds[is_edge] = 0
    of_nodes = evidence.node_features(np.arange(n), 0)
    weights = np.exp(of_nodes @ coefficients[: of_nodes.shape[1]])
    listed = weights[unpack_pairs(near)].prod(axis=1).sum()
    far_odds = max(0, (weights.sum() ** 2 - weights @ weights) / 2 - listed) * (len(far) > 0)
    return EdgeOdds(
        layer, near, odds, weights, far_odds, like.weights, len(examples) / len(recorded)
    )


def _missed_pairs(layer: Layer, linked_pairs: int, share: float) -> float:
    """A pair with arcs both ways is lost only if both are missed."""
    two_way = (len(layer.edges) - linked_pairs) / (1 - share) ** 2
    one_way = max(0, len(layer.edges) / (1 - share) - 2 * two_way)
    return one_way * share + two_way * share**2


@dataclass(frozen=True, eq=False)
class _Evidence:
    """What the rest of the network says about a pair, with the pair's own edge left out."""

    degrees: Ints
    other_degrees: Floats  # (N, related layer), as logarithms
    links: list[tuple[Ints, Floats]]  # for each kind of link, sorted keys and strengths
    has_long_paths: bool  # whether the last kind counts walks of three steps

    @classmethod
    def of(cls, net: Multiplex, layer: Layer) -> "_Evidence":
        own = _matrix(layer)
        others = [
            _matrix(x) for x in sorted(net.layers, key=lambda x: x.name) if x.name != layer.name
        ]
        others.sort(key=lambda other: -(other * own).nnz / (other.nnz + own.nnz))
        if len(others) > _MOST_RELATED:
            others[_MOST_RELATED:] = [sum(others[_MOST_RELATED:])]
        matrices = [own * 0, *others, *_shared_neighbours(own)]
        if others:
            matrices += _shared_neighbours((sum(others, own) > 0).astype(float))
        degrees = np.diff(own.indptr)
        if has_long_paths := degrees @ (own @ degrees) <= _MOST_PATHS:
            matrices.append(own @ own @ own)
        checkpoint()
        other_degrees = np.array([np.log1p(np.diff(x.indptr)) for x in others]).reshape(
            len(others), net.n_nodes
        )
        return cls(degrees, other_degrees.T, list(map(_upper, matrices)), has_long_paths)

    @property
    def near(self) -> Ints:
        keys = np.sort(np.concatenate([keys for keys, _ in self.links]))  # np.unique is far slower
        return keys[np.diff(keys, prepend=-1) > 0]

    def node_features(self, nodes: Ints, own_edge: int) -> Floats:
        degrees, elsewhere = self.degrees[nodes] - own_edge, self.other_degrees[nodes]
        knots = _KNOTS[max(1, self.degrees.max()) > _KNOTS]
        curve = np.maximum(np.log1p(degrees)[:, None] - np.log1p(knots), 0)
        return np.column_stack([np.ones(len(nodes)), curve, elsewhere])

    def features(self, keys: Ints, own_edge: int) -> Floats:
        ends = unpack_pairs(keys).T
        strengths = np.zeros((len(self.links) - 1, len(keys)))
        for row, (linked, values) in zip(strengths, self.links[1:], strict=True):
            found = _among(keys, linked)
            row[found] = values[np.searchsorted(linked, keys[found])]
        if self.has_long_paths and own_edge:  # the walks that use the edge itself
            strengths[-1] -= self.degrees[ends].sum(axis=0) - 1
        of_nodes = self.node_features(ends[0], own_edge) + self.node_features(ends[1], own_edge)
        return np.column_stack([of_nodes, strengths.T > 0, np.log1p(strengths.T)])


def _matrix(layer: Layer) -> Any:
    starts, neighbours = layer.adjacency()
    return sparse.csr_array((np.ones(len(neighbours)), neighbours, starts), (layer.n_nodes,) * 2)


def _shared_neighbours(matrix: Any) -> list[Any]:
    """Counted plainly, and with each weighed by one over its degree."""
    degrees = np.diff(matrix.indptr).astype(float)
    rising = np.sort(degrees)
    too_large = rising[np.cumsum(rising**2) > _MOST_PATHS].min(initial=np.inf)
    middle = np.flatnonzero((degrees > 1) & (degrees < too_large))
    spokes = matrix[middle]
    return [spokes.T @ spokes, spokes.T @ (spokes * (10 / degrees[middle])[:, None])]


def _upper(matrix: Any) -> tuple[Ints, Floats]:
    cells = sparse.triu(matrix, 1, format="coo")
    keys = pair_keys(np.column_stack([cells.row, cells.col]))
    order = np.argsort(keys)
    return keys[order], cells.data[order]


def _logistic_fit(features: Floats, labels: Ints, weights: Floats) -> Floats:
    """By Newton's method. The first feature is constant, and the others are shrunk towards 0."""
    ridge = np.append(1e-3, np.full(features.shape[1] - 1, _RIDGE))

    def loss(coefficients: Floats) -> float:
        scores = features @ coefficients
        misfit = weights @ (np.logaddexp(0, scores) - labels * scores)
        return float(misfit + ridge @ coefficients**2 / 2)

    best = np.zeros(features.shape[1])
    for _ in range(60):
        chances = special.expit(features @ best)
        slope = features.T @ (weights * (chances - labels)) + ridge * best
        curvature = (features.T * (weights * chances * (1 - chances))) @ features + np.diag(ridge)
        step, now = np.linalg.solve(curvature, slope), loss(best)
        if slope @ step < 1e-6:
            break
        while loss(best - step) > now:
            step /= 2
        best = best - step
        checkpoint()
    return best.round(6)  # so that a library's rounding changes no draw


def _spread(rates: Floats, rng: np.random.Generator) -> Ints:
    """Each index about as often as its rate says, and exactly so on average."""
    return np.repeat(np.arange(len(rates)), (rates + rng.random(len(rates))).astype(np.int64))


def _among(keys: Ints, ordered: Ints) -> Flags:
    return np.searchsorted(ordered, keys, "right") > np.searchsorted(ordered, keys)
