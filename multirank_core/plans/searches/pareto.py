"""Sets of nodes that no other beats on both scores. Scores are (O_D and O_K, set) arrays."""

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core.removal.tolerances import FINE_DIGITS, FINE_ROUNDING, ROUNDING


def distinct(sets: Flags) -> Flags:
    """Return the rows without repeats, in the order in which they first appear."""
    row_of = {chosen.tobytes(): row for row, chosen in enumerate(sets)}
    return sets[list(row_of.values())]


def non_dominated(scores: Floats) -> list[int]:
    """Return the columns that no other beats, by rising O_D. Of equal ones, the first is taken."""
    o_destroy, o_keep = scores.round(FINE_DIGITS)
    # Going down O_D, a column is beaten unless its O_K is the best so far.
    order = np.lexsort((-o_keep, -o_destroy))
    best_before = np.maximum.accumulate(np.append(-np.inf, o_keep[order]))[:-1]
    return list(order[o_keep[order] > best_before][::-1].tolist())


class ParetoSets:
    """The best of all the sets that it is offered, by rising O_D."""

    def __init__(self) -> None:
        self.scores = np.zeros((2, 0))
        self.sets: list[Flags] = []

    def offer(self, chosen: Flags, additions: Ints, scores: Floats) -> None:
        """Offer the sets that `chosen` makes with each one of the `additions`."""
        o_destroy, o_keep = scores
        # A set's strongest rival is the first one here whose O_D is as high.
        rivals = np.searchsorted(self.scores[0], o_destroy - ROUNDING)
        unbeaten = o_keep > np.append(self.scores[1], -np.inf)[rivals] + ROUNDING
        if not unbeaten.any():
            return
        old_sets, additions = self.sets, additions[unbeaten]
        all_scores = np.hstack([self.scores, scores[:, unbeaten]])
        kept = non_dominated(all_scores)
        self.scores, self.sets = all_scores[:, kept], []
        for column in kept:
            if column < len(old_sets):
                self.sets.append(old_sets[column])
            else:
                self.sets.append(chosen.copy())
                self.sets[-1][additions[column - len(old_sets)]] = True

    def spread_out(self, most: int) -> list[Flags]:
        """Return at most so many of the sets: both ends, and others at even steps between them."""
        if len(self.sets) <= most:
            return self.sets
        leads = self.scores[0] - self.scores[1]
        steps = np.searchsorted(leads, np.linspace(leads[0], leads[-1], most) - FINE_ROUNDING)
        return [self.sets[index] for index in np.unique(steps)]
