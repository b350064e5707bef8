"""The two scores as linear functions of the outcomes, which is the form that a search needs."""

from typing import NamedTuple

import numpy as np

from multirank_core._support.arrays import Floats


class LinearScore(NamedTuple):
    """The score `offset + per_cost * cost + factors @ outcomes`, of which more is better."""

    factors: Floats  # by layer; or by measure, once `Question.by_measure` has summed them
    offset: float = 0.0
    per_cost: float = 0.0


class Scoring(NamedTuple):
    """O_D and O_K, or whatever a search raises in their place."""

    destroy: LinearScore
    keep: LinearScore

    @classmethod
    def single(cls, factors: Floats, per_cost: float = 0.0) -> "Scoring":
        """Return the scoring of a search that has only one score to raise."""
        return cls(LinearScore(factors, per_cost=per_cost), LinearScore(np.zeros(len(factors))))

    def apply(self, outcomes: Floats) -> Floats:
        """Return the (2, set) scores of a (set, layer) array of outcomes, leaving costs aside."""
        factors = np.array([self.destroy.factors, self.keep.factors])
        offsets = np.array([[self.destroy.offset], [self.keep.offset]])
        return np.asarray(factors @ outcomes.T + offsets)
