"""Degree distributions of the model's layers, and the giant component left by a removal."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import special

from multirank_core._support.arrays import Floats
from multirank_core.model import static_weights

_SINGLE_UP_TO = 100  # past this, hubs and high degrees are pooled in classes 2% wide


@dataclass(frozen=True, eq=False)
class Degrees:
    """Degree classes in rising order, with the share of nodes in each."""

    k: Floats
    p: Floats

    @property
    def cumulative(self) -> Floats:
        return np.cumsum(self.p)

    def removed_from_top(self, f: Floats) -> Floats:
        """(f, class): the share of each class that goes when the highest degrees go first."""
        return np.clip((f[:, None] - (np.cumsum(self.p[::-1])[::-1] - self.p)) / self.p, 0, 1)

    def removed_from_bottom(self, f: Floats) -> Floats:
        return np.clip((f[:, None] - (self.cumulative - self.p)) / self.p, 0, 1)


@lru_cache(maxsize=64)
def degree_distribution(kind: str, n_nodes: int, mean_degree: float, gamma: float) -> Degrees:
    """Poisson for ER. For SF, a mixture of one Poisson per node, summed from node 1."""
    means, shares = np.array([mean_degree]), np.ones(1)
    if kind == "SF":
        weights = static_weights(n_nodes, gamma)
        groups = _classes(n_nodes)
        sizes = np.bincount(groups)
        means = np.bincount(groups, weights) / sizes * (mean_degree * n_nodes / weights.sum())
        shares = sizes / n_nodes
    k = np.arange(math.ceil(means[0] + 10 * math.sqrt(means[0]) + 20))
    log_factorial = special.gammaln(k + 1)
    p = np.zeros(len(k))
    for mean, share in zip(means, shares, strict=True):
        spread = 10 * math.sqrt(mean) + 20
        near = slice(max(0, int(mean - spread)), int(mean + spread))
        p[near] += share * np.exp(special.xlogy(k[near], mean) - mean - log_factorial[near])
    groups = _classes(len(k)) if kind == "SF" else k
    mass = np.bincount(groups, p)
    real = mass > 1e-16
    return Degrees(np.bincount(groups, k * p)[real] / mass[real], mass[real] / mass.sum())


def giant_component(degrees: Degrees, removed: Floats) -> Floats:
    """S for each row of `removed`, the share of each degree class that is taken out.

    A link leads to the giant component with probability s, the largest root of
    s = sum_k q_k (1 - (1 - s)^(k - 1)), where q_k = k p_k (1 - removed_k) / <k>.
    """
    k = degrees.k
    if k @ degrees.p == 0:
        return np.zeros(len(removed))
    left = degrees.p * (1 - removed)
    onward = np.maximum(k - 1, 0)
    q = left * k / (k @ degrees.p)
    # The right side is concave, so Newton's steps from above fall onto the largest root.
    s = np.where(q @ onward > 1 + 1e-13, np.minimum(q @ (onward > 0), 1 - 1e-16), 0.0)
    moving = np.flatnonzero(s)
    for _ in range(200):
        if not len(moving):
            break
        now, weights = s[moving], q[moving]
        reached = weights * -np.expm1(np.outer(np.log1p(-now), onward))
        slope = (weights - reached) @ onward / (1 - now) - 1
        step = np.clip((reached.sum(axis=1) - now) / np.minimum(slope, -1e-300), 0, now)
        s[moving] -= step
        moving = moving[step > 1e-8 * now]  # the next step would be about the square of this one
    return np.asarray((left * -np.expm1(k * np.log1p(-s[:, None]))).sum(axis=1))


def _classes(count: int) -> np.ndarray:
    values = np.arange(count)
    pooled = _SINGLE_UP_TO + np.log(np.maximum(values, 1) / _SINGLE_UP_TO) / math.log(1.02)
    return np.where(values < _SINGLE_UP_TO, values, pooled.astype(np.int64))
