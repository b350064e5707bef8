"""Which degrees the Borda count removes from a model.

The paper sums over every combination of degrees, which grows exponentially with the number of
layers. Here the same sum is an integral over the copula, taken at a fixed set of Sobol points, each
of which stands for a node. Its cost is linear in L, and one route serves D = 0, D > 0.5 and full
matrices alike.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy import special

from multirank_core._support.arrays import Floats, Ints
from multirank_core.model import Model
from multirank_core.theory.percolation import layer_distributions

_POINTS = 2**18
_FINITE_POPULATIONS = 32


class Population(NamedTuple):
    """The combinations of degree classes that a model's nodes have, and how common each is."""

    cumulatives: list[Floats]  # for each layer, the share of nodes in each class or a lower one
    classes: Ints  # (L, combinations)
    counts: Floats  # the points with each combination

    def borda_scores(self, signed_weights: list[int]) -> Ints:
        """Return each combination's Borda score. A layer with a negative weight is reversed.

        Shares of nodes are scaled to whole numbers, which keeps ties exact.
        """
        everyone = min(2**40, 2**62 // sum(map(abs, signed_weights)))
        scores = np.zeros(len(self.counts), np.int64)
        for row, weight in enumerate(signed_weights):
            at_most = np.round(self.cumulatives[row] * everyone).astype(np.int64)
            # A node outranks those of lower degree, or in a reversed layer those of higher degree.
            outranked = np.append(0, at_most[:-1]) if weight > 0 else everyone - at_most
            scores += (abs(weight) * outranked).take(self.classes[row])
        return scores


@lru_cache(maxsize=4)
def populations(model: Model, finite_size: bool) -> list[Population]:
    """Return the populations to average over.

    An infinite network has one. With `finite_size` there are several, each with the degree shares
    that chance might give a network of the model's N.
    """
    from scipy.stats import qmc  # It is slow to import, and nothing else needs it.

    distributions = layer_distributions(model)
    # The shift keeps the points off the faces of the cube, where a normal value is infinite.
    points = qmc.Sobol(len(distributions), rng=0).random(_POINTS) + 2.0**-31
    rng = np.random.default_rng(0)
    found = []
    for block in np.split(points, _FINITE_POPULATIONS if finite_size else 1):
        latent = model.mixing @ special.ndtri(block).T
        cumulatives, classes = [], []
        for degrees, values in zip(distributions, latent, strict=True):
            shares = degrees.p
            if finite_size:
                shares = rng.multinomial(model.n_nodes, shares / shares.sum()) / model.n_nodes
            cumulative = np.cumsum(shares)
            class_borders = special.ndtri(cumulative[:-1].clip(max=1))
            cumulatives.append(cumulative)
            classes.append(np.searchsorted(class_borders, values))
        distinct, counts = _distinct_columns(np.array(classes, np.int16))
        found.append(Population(cumulatives, distinct, counts))
    return found


def _distinct_columns(classes: Ints) -> tuple[Ints, Floats]:
    """Merge equal columns, and count each. With few layers, most points have the same as others."""
    shape = (classes.max(axis=1) + 1).tolist()
    if math.prod(shape) > 2**62:  # A column does not fit in one number, and would seldom recur.
        return classes, np.ones(classes.shape[1])
    keys, counts = np.unique(np.ravel_multi_index(tuple(classes), shape), return_counts=True)
    return np.array(np.unravel_index(keys, shape), np.int16), counts.astype(float)


class Cut(NamedTuple):
    """Where each fraction f cuts a population that is lined up from the top score down.

    A cut falls inside a group of tied combinations, which all lose the same share. The line is
    split into segments at both ends of each such tie.
    """

    counts: Floats  # the points with each combination
    segments: Ints  # each combination's segment
    last_whole: Ints  # for each f, the last segment that is wholly removed
    tied: Ints  # for each f, the segment that holds its tie
    tied_share: Floats  # for each f, the share of that segment that is removed

    @classmethod
    def at(cls, fractions: Floats, scores: Ints, counts: Floats) -> "Cut":
        """Cut combinations with these scores and counts at each of the fractions."""
        order = np.argsort(-scores, kind="stable")
        costs = -scores[order]  # rising, as searchsorted needs
        points_before = np.append(0, np.cumsum(counts[order]))
        points_removed = fractions * points_before[-1]

        # Find the combination on which each cut falls, and the whole tie around it.
        cut_at = np.searchsorted(points_before, points_removed, side="right") - 1
        tie_costs = costs[cut_at.clip(max=len(costs) - 1)]
        tie_starts = points_before[np.searchsorted(costs, tie_costs, side="left")]
        tie_ends = points_before[np.searchsorted(costs, tie_costs, side="right")]

        # Costs are whole numbers, so one segment ends just before each tie, and one ends with it.
        segment_ends = np.unique(np.concatenate([tie_costs - 1, tie_costs]))
        segments = np.empty(len(costs), np.int64)
        segments[order] = np.searchsorted(segment_ends, costs)
        return cls(
            counts=counts,
            segments=segments,
            last_whole=np.searchsorted(segment_ends, tie_costs - 1),
            tied=np.searchsorted(segment_ends, tie_costs),
            tied_share=(points_removed - tie_starts) / (tie_ends - tie_starts),
        )

    def removed_shares(self, classes: Ints, n_classes: int) -> Floats:
        """Return, by f and degree class, the share removed. The rows of `classes` are pooled."""
        n_segments = int(self.tied.max()) + 2
        cells = (self.segments * n_classes + classes).ravel()
        points = np.bincount(cells, np.tile(self.counts, len(classes)), n_segments * n_classes)
        up_to_segment = points.reshape(n_segments, n_classes).cumsum(axis=0)
        before_tie, with_tie = up_to_segment[self.last_whole], up_to_segment[self.tied]
        removed = before_tie + self.tied_share[:, None] * (with_tie - before_tie)

        # A degree too rare to have a point shares the fate of the nearest that has one.
        totals = up_to_segment[-1]
        present = np.flatnonzero(totals)
        nearest = present[np.searchsorted(present, np.arange(n_classes)).clip(max=len(present) - 1)]
        return np.asarray(removed[:, nearest] / totals[nearest])
