"""Numbers that sum up a trade-off curve, or compare two."""

from collections.abc import Mapping

import numpy as np
import pandas as pd


def balance(curve: pd.DataFrame) -> float:
    """The most that both goals can score at once."""
    return float(np.minimum(curve.o_destroy, curve.o_keep).max())


def area(curve: pd.DataFrame) -> float:
    """Under the curve of O_D over O_K."""
    keep = np.sort(curve.o_keep.to_numpy())
    destroy = curve.o_destroy.to_numpy()[np.argsort(curve.o_keep.to_numpy())]
    return float(keep[0] * destroy[0] + np.trapezoid(destroy, keep))


def ease(curve: pd.DataFrame) -> float:
    """How little the goals cost each other: 1 for not at all, and 1/2 on the diagonal.

    It is the area, as a share of what it would be if both goals reached their best together.
    The area alone would also count what a goal cannot reach even with all the weight.
    """
    corner = curve.o_destroy.max() * curve.o_keep.max()
    return area(curve) / float(corner) if corner > 0 else 0.0


def null_gaps(original: pd.DataFrame, nulls: Mapping[str, pd.DataFrame]) -> dict[str, float]:
    """Each null model's mean distance from the original curve, as drawn; the closest first.

    Curves are compared as shapes: scrambling moves where each w lands, even on the same curve.
    """
    gaps = {}
    for kind, curve in nulls.items():
        between = np.abs(_evenly(original)[:, None] - _evenly(curve))
        gaps[kind] = float(between.min(axis=0).mean() + between.min(axis=1).mean()) / 2
    return dict(sorted(gaps.items(), key=lambda item: item[1]))


def _evenly(curve: pd.DataFrame) -> np.ndarray:
    """Points at even steps along a curve, as complex numbers."""
    points = curve.o_keep.to_numpy() + 1j * curve.o_destroy.to_numpy()
    along = np.append(0, np.cumsum(np.abs(np.diff(points))))
    return np.asarray(np.interp(np.linspace(0, along[-1], 200), along, points))
