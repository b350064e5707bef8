"""Numbers that sum up a trade-off curve, or compare two."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

_POINTS_COMPARED = 200


def balance(curve: pd.DataFrame) -> float:
    """Return the most that both goals can score at once."""
    return float(np.minimum(curve.o_destroy, curve.o_keep).max())


def area(curve: pd.DataFrame) -> float:
    """Return the area under the curve of O_D over O_K."""
    order = np.argsort(curve.o_keep.to_numpy())
    keep, destroy = curve.o_keep.to_numpy()[order], curve.o_destroy.to_numpy()[order]
    return float(keep[0] * destroy[0] + np.trapezoid(destroy, keep))


def ease(curve: pd.DataFrame) -> float:
    """Return how far the curve bends towards both goals: 1/2 if straight, 1 at a right angle.

    It is the share of the curve's own bounding box that lies under its non-dominated points. It
    measures shape alone; `balance` says how high the scores are.
    """
    points = curve[["o_keep", "o_destroy"]].to_numpy()
    spans = np.ptp(points, axis=0)
    if not spans.all():  # one point is best for both goals
        return 1.0
    keep, destroy = ((points - points.min(axis=0)) / spans).T
    by_falling_keep = np.lexsort((-destroy, -keep))
    is_unbeaten = destroy[by_falling_keep] >= np.maximum.accumulate(destroy[by_falling_keep])
    front = by_falling_keep[is_unbeaten][::-1]
    return float(keep[front[0]] + np.trapezoid(destroy[front], keep[front]))


def null_gaps(original: pd.DataFrame, nulls: Mapping[str, pd.DataFrame]) -> dict[str, float]:
    """Return each null model's mean distance from the original curve, the closest first.

    Curves are compared as shapes: scrambling moves where each w lands, even on the same curve.
    """
    gaps = {}
    for kind, curve in nulls.items():
        between = np.abs(_evenly(original)[:, None] - _evenly(curve))
        gaps[kind] = float(between.min(axis=0).mean() + between.min(axis=1).mean()) / 2
    return dict(sorted(gaps.items(), key=lambda item: item[1]))


def _evenly(curve: pd.DataFrame) -> np.ndarray:
    """Return points at even steps along a curve, as complex numbers."""
    points = curve.o_keep.to_numpy() + 1j * curve.o_destroy.to_numpy()
    lengths = np.append(0, np.cumsum(np.abs(np.diff(points))))
    return np.asarray(np.interp(np.linspace(0, lengths[-1], _POINTS_COMPARED), lengths, points))
