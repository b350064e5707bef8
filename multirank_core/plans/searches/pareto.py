"""Sets of nodes that no other beats on both scores."""

from collections.abc import Callable

import numpy as np

from multirank_core._support.arrays import Flags, Floats


def distinct(sets: Flags) -> Flags:
    return sets[list({row.tobytes(): index for index, row in enumerate(sets)}.values())]


def non_dominated(scores: Floats) -> list[int]:
    """The columns of the (O_D and O_K, set) `scores` that no other beats, by rising O_D.

    Of equal columns, the first is taken.
    """
    o_destroy, o_keep = scores.round(12)
    order = np.lexsort((-o_keep, -o_destroy))
    best_so_far = np.maximum.accumulate(np.append(-np.inf, o_keep[order]))[:-1]
    return list(order[o_keep[order] > best_so_far][::-1].tolist())


class ParetoSets:
    """The best of all the sets that it is offered, by rising O_D."""

    def __init__(self) -> None:
        self.scores = np.zeros((2, 0))
        self.sets: list[Flags] = []

    def offer(self, scores: Floats, set_for: Callable[[int], Flags]) -> None:
        rival = np.append(self.scores[1], -np.inf)[
            np.searchsorted(self.scores[0], scores[0] - 1e-9)
        ]
        if len(new := np.flatnonzero(scores[1] > rival + 1e-9)):
            old, self.scores = len(self.sets), np.hstack([self.scores, scores[:, new]])
            kept = non_dominated(self.scores)
            self.sets = [self.sets[x] if x < old else set_for(new[x - old]) for x in kept]
            self.scores = self.scores[:, kept]

    def spread_out(self, most: int) -> list[Flags]:
        """Both ends, and others at even steps between them."""
        if len(self.sets) <= most:
            return self.sets
        leads = self.scores[0] - self.scores[1]
        steps = np.searchsorted(leads, np.linspace(leads[0], leads[-1], most) - 1e-12)
        return [self.sets[index] for index in np.unique(steps)]
