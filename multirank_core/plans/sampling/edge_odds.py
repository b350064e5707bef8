"""Where a layer's unrecorded edges probably are, learnt from the edges that were recorded.

If each true edge is missed with probability q, then, given all other recorded edges, a pair is a
missed edge q / (1 - q) times as often as it is a recorded one. So a logistic regression of
"recorded" on what the other edges say about a pair also gives the odds of a missed edge.

In the field it is more often the weak edges that are missed. So a weighted layer gets a second
regression, in which only the weakest edges count as recorded.

Pairs are *near* if a short path or another layer links them; these are listed one by one. The odds
of any other pair, a *far* one, are a product of one weight for each of its nodes, so those need no
list.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.progress import checkpoint
from multirank_core._support.seeds import Stream, layer_generator
from multirank_core.multiplex import Multiplex
from multirank_core.multiplex.layer import Layer, pair_keys, unpack_pairs
from multirank_core.plans.sampling.pair_evidence import PairEvidence, is_among
from multirank_core.removal import sample_sizes
from multirank_core.removal.components.graphs import undirected_edges

_WEAK_SHARE = 0.2  # of the recorded edges
_RIDGE, _RIDGE_OF_CONSTANT = 1.0, 1e-3
_NEWTON_STEPS, _CONVERGED = 60, 1e-6
_PAIRS_IN_MEMORY = 200_000


@dataclass(frozen=True, eq=False)
class EdgeOdds:
    """A regression's result, which is slow to find and serves every share of missing edges."""

    layer: Layer
    near: Ints  # the sorted keys of the near and the recorded pairs
    near_odds: Floats
    node_weights: Floats
    far_odds: float  # summed over all far pairs
    amounts: Floats | None = None  # the weights of the edges that it was learnt from
    learnt_from: float = 1.0  # their share of the recorded edges


def fit_odds(net: Multiplex, layer: Layer, seed: int) -> list[EdgeOdds]:
    """Return the odds of any edge; and, if some edges are weaker than others, of a weak one."""
    if not len(layer.edges):
        return [EdgeOdds(layer, np.zeros(0, np.int64), np.zeros(0), np.zeros(net.n_nodes), 0)]
    evidence, examples = PairEvidence.of(net, layer), [layer]
    if layer.weights is not None:
        weak = layer.weights <= np.quantile(layer.weights, _WEAK_SHARE, method="lower")
        if not weak.all():
            examples.append(replace(layer, log=None).with_edges(weak))
    return [_odds_of_edges_like(own, layer, evidence, seed) for own in examples]


def _odds_of_edges_like(
    examples: Layer, layer: Layer, evidence: PairEvidence, seed: int
) -> EdgeOdds:
    n_nodes, rng = layer.n_nodes, layer_generator(layer.name, seed, Stream.MISSING_EDGES)
    recorded, positives = pair_keys(undirected_edges(layer)), pair_keys(undirected_edges(examples))
    near = evidence.near_pairs()
    is_recorded = is_among(near, recorded)
    drawn = rng.integers(n_nodes, size=(sample_sizes.FITTED_FAR_PAIRS, 2))
    far = pair_keys(drawn[drawn[:, 0] != drawn[:, 1]])
    far = far[~is_among(far, near)]

    # Fit to a sample from each kind of pair, weighted by how many pairs it stands for.
    features, labels, weights = [], [], []
    for keys, n_pairs, is_edge in (
        (positives, len(positives), True),
        (near[~is_recorded], len(near) - len(recorded), False),
        (far, n_nodes * (n_nodes - 1) // 2 - len(near), False),
    ):
        if len(keys):
            sample = np.sort(rng.permutation(keys)[: sample_sizes.FITTED_PAIRS])
            features.append(evidence.pair_features(sample, are_edges=is_edge))
            labels.append(np.full(len(sample), int(is_edge)))
            weights.append(np.full(len(sample), n_pairs / len(sample)))
    fitted = _logistic_fit(np.vstack(features), np.concatenate(labels), np.concatenate(weights))

    parts = np.array_split(near, 1 + len(near) // _PAIRS_IN_MEMORY)
    log_odds = [evidence.pair_features(part, are_edges=False) @ fitted for part in parts]
    near_odds = np.where(is_recorded, 0.0, np.exp(np.concatenate(log_odds)))

    # A far pair has no features but those of its nodes, which come first.
    of_nodes = evidence.node_features(np.arange(n_nodes), are_edges=False)
    node_weights = np.exp(of_nodes @ fitted[: of_nodes.shape[1]])
    far_odds = 0.0
    if len(far):
        of_all_pairs = (node_weights.sum() ** 2 - node_weights @ node_weights) / 2
        far_odds = max(0.0, of_all_pairs - node_weights[unpack_pairs(near)].prod(axis=1).sum())
    return EdgeOdds(
        layer=layer,
        near=near,
        near_odds=near_odds,
        node_weights=node_weights,
        far_odds=far_odds,
        amounts=examples.weights,
        learnt_from=len(positives) / len(recorded),
    )


def _logistic_fit(features: Floats, labels: Ints, weights: Floats) -> Floats:
    """Fit by Newton's method. The first feature is constant; the others are shrunk towards 0."""
    ridge = np.append(_RIDGE_OF_CONSTANT, np.full(features.shape[1] - 1, _RIDGE))

    def loss(coefficients: Floats) -> float:
        scores = features @ coefficients
        misfit = weights @ (np.logaddexp(0, scores) - labels * scores)
        return float(misfit + ridge @ coefficients**2 / 2)

    best = np.zeros(features.shape[1])
    for _ in range(_NEWTON_STEPS):
        chances = special.expit(features @ best)
        slope = features.T @ (weights * (chances - labels)) + ridge * best
        curvature = (features.T * (weights * chances * (1 - chances))) @ features + np.diag(ridge)
        step, present_loss = np.linalg.solve(curvature, slope), loss(best)
        if slope @ step < _CONVERGED:
            break
        while loss(best - step) > present_loss:  # this ends at the latest when the step is 0
            step /= 2
        best = best - step
        checkpoint()
    return best.round(6)  # so that a library's rounding changes no draw
