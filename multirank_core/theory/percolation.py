"""Degree distributions of the model's layers, and the giant component left by a removal."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import special

from multirank_core._support.arrays import Floats, Ints
from multirank_core.model import Model, static_weights

# Past the first hundred, hubs and high degrees are pooled in classes that are 2% wide.
_SINGLE_UP_TO = 100
_CLASS_WIDTH = 1.02
_MOST_NEWTON_STEPS = 200


@dataclass(frozen=True, eq=False)
class Degrees:
    """A degree distribution: the classes' degrees k, in rising order, and their shares p.

    Each method returns, for each fraction f and each class, the share of the class that is removed.
    """

    k: Floats
    p: Floats

    def removed_at_random(self, f: Floats) -> Floats:
        """Remove nodes whatever their degree."""
        return np.outer(f, np.ones(len(self.k)))

    def removed_from_top(self, f: Floats) -> Floats:
        """Remove the highest degrees first."""
        higher = np.cumsum(self.p[::-1])[::-1] - self.p
        return np.clip((f[:, None] - higher) / self.p, 0, 1)

    def removed_from_bottom(self, f: Floats) -> Floats:
        """Remove the lowest degrees first."""
        lower = np.cumsum(self.p) - self.p
        return np.clip((f[:, None] - lower) / self.p, 0, 1)


def layer_distributions(model: Model) -> list[Degrees]:
    """Return each layer's degree distribution. Layers with one recipe get one cached object."""
    recipes = zip(model.layers, model.mean_degree, model.gamma, strict=True)
    return [degree_distribution(kind, model.n_nodes, mean, gamma) for kind, mean, gamma in recipes]


@lru_cache(maxsize=64)
def degree_distribution(kind: str, n_nodes: int, mean_degree: float, gamma: float) -> Degrees:
    """Return a Poisson distribution for "ER", and for "SF" a mixture of one Poisson per node."""
    if kind == "SF":
        weights = static_weights(n_nodes, gamma)
        node_classes = _pooled_classes(n_nodes)
        sizes = np.bincount(node_classes)
        degree_per_weight = mean_degree * n_nodes / weights.sum()
        means = np.bincount(node_classes, weights) / sizes * degree_per_weight
        p = _poisson_mixture(means, sizes / n_nodes)
        degree_classes = _pooled_classes(len(p))
    else:
        p = _poisson_mixture(np.array([mean_degree]), np.ones(1))
        degree_classes = np.arange(len(p))
    mass = np.bincount(degree_classes, p)
    total_degree = np.bincount(degree_classes, np.arange(len(p)) * p)
    occurs = mass > 1e-16
    return Degrees(k=total_degree[occurs] / mass[occurs], p=mass[occurs] / mass.sum())


def giant_component(degrees: Degrees, removed: Floats) -> Floats:
    """Return S for each row of `removed`, the share of each degree class that is taken out.

    A link leads to the giant component with probability s, the largest root of

        s = sum_k q_k (1 - (1 - s)^(k - 1)),   where q_k = k p_k (1 - removed_k) / <k>.

    Then S = sum_k p_k (1 - removed_k) (1 - (1 - s)^k). Callaway, Newman, Strogatz and Watts,
    Phys. Rev. Lett. 85, 5468 (2000). Powers go through log1p and expm1, which keeps a small s
    accurate close to the threshold.
    """
    k = degrees.k
    mean_degree = k @ degrees.p
    if mean_degree == 0:
        return np.zeros(len(removed))
    remaining = degrees.p * (1 - removed)
    s = _largest_root(remaining * k / mean_degree, excess=np.maximum(k - 1, 0))
    in_giant = -np.expm1(k * np.log1p(-s[:, None]))
    return np.asarray((remaining * in_giant).sum(axis=1))


def _largest_root(q: Floats, excess: Floats) -> Floats:
    """Solve s = sum_k q_k (1 - (1 - s)^excess_k) for each row of q.

    There is a root above 0 only if the right side starts with a slope above 1. That side is
    concave, so Newton's steps from its greatest value fall onto the largest root and never past it.
    """
    percolates = q @ excess > 1 + 1e-13
    s = np.where(percolates, np.minimum(q @ (excess > 0), 1 - 1e-16), 0.0)
    unsettled = np.flatnonzero(s)
    for _ in range(_MOST_NEWTON_STEPS):
        if not len(unsettled):
            break
        guess, weights = s[unsettled], q[unsettled]
        terms = weights * -np.expm1(np.outer(np.log1p(-guess), excess))
        slope = (weights - terms) @ excess / (1 - guess) - 1
        step = np.clip((terms.sum(axis=1) - guess) / np.minimum(slope, -1e-300), 0, guess)
        s[unsettled] -= step
        unsettled = unsettled[step > 1e-8 * guess]  # The next step is about this one's square.
    return s


def _poisson_mixture(means: Floats, shares: Floats) -> Floats:
    """Return the chance of each degree from 0 up. The first of the means must be the largest."""
    k = np.arange(math.ceil(means[0] + _poisson_reach(means[0])))
    log_factorial = special.gammaln(k + 1)
    p = np.zeros(len(k))
    for mean, share in zip(means, shares, strict=True):
        reach = _poisson_reach(mean)
        near = slice(max(0, int(mean - reach)), int(mean + reach))
        p[near] += share * np.exp(special.xlogy(k[near], mean) - mean - log_factorial[near])
    return p


def _poisson_reach(mean: float) -> float:
    """Return the distance from its mean past which a Poisson distribution is negligible."""
    return 10 * math.sqrt(mean) + 20


def _pooled_classes(count: int) -> Ints:
    """Return the class of each whole number below `count`."""
    values = np.arange(count)
    widths_above = np.log(np.maximum(values, 1) / _SINGLE_UP_TO) / math.log(_CLASS_WIDTH)
    return np.where(values < _SINGLE_UP_TO, values, (_SINGLE_UP_TO + widths_above).astype(np.int64))
