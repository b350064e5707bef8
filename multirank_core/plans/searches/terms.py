"""What a search is given, with an entry for each measure: its scoring and its limits."""

from typing import NamedTuple

import numpy as np

from multirank_core._support.arrays import Floats
from multirank_core.plans.question import Question
from multirank_core.trade_off.scoring import Scoring


class Limits(NamedTuple):
    """The least and the most that each measure may be."""

    low: Floats
    high: Floats

    @classmethod
    def none(cls, n_measures: int) -> "Limits":
        """Return limits that every value is within."""
        return cls(np.full(n_measures, -np.inf), np.full(n_measures, np.inf))

    @classmethod
    def of(cls, question: Question, floors: Floats, ceilings: Floats | float = np.inf) -> "Limits":
        """Return the limits by measure, from floors and ceilings by layer."""
        ceilings = np.broadcast_to(ceilings, floors.shape)
        return cls(
            low=np.array([floors[list(measure.rows)].max() for measure in question.measures]),
            high=np.array([ceilings[measure.rows[0]] for measure in question.measures], float),
        )


def scoring_by_measure(question: Question, scoring: Scoring) -> Scoring:
    """Return the same scoring with a factor for each measure, and not for each layer."""
    destroy, keep = scoring
    return Scoring(
        destroy._replace(factors=question.by_measure(destroy.factors)),
        keep._replace(factors=question.by_measure(keep.factors)),
    )
