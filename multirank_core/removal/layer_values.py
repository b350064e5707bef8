"""From the measures of a question to values by layer, in which a shared figure is repeated."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from multirank_core._support.arrays import Flags, Floats
from multirank_core.multiplex.layer import Layer
from multirank_core.removal.components.snapshots import SETS_AT_ONCE
from multirank_core.removal.measures.contract import Measure
from multirank_core.removal.spreading.transmission import Draws


def by_layer(measures: Sequence[Measure], values: Sequence[Any], axis: int = -1) -> Floats:
    """Turn a value for each measure into one for each layer, along a new axis."""
    by_row = {}
    for measure, value in zip(measures, values, strict=True):
        by_row.update(dict.fromkeys(measure.rows, value))
    return np.stack([by_row[row] for row in range(len(by_row))], axis=axis)


def values_for_sets(
    measures: Sequence[Measure], layers: Sequence[Layer], sets: Flags, draws: Draws
) -> Floats:
    """Return a (set, layer) array of outcomes, where each row of `sets` flags the chosen nodes."""
    parts = []
    for first in range(0, len(sets), SETS_AT_ONCE):
        spared = ~sets[first : first + SETS_AT_ONCE]
        bits = np.arange(len(spared), dtype=np.int32)[:, None]
        present = (spared << bits).sum(axis=0, dtype=np.int32)
        values = [
            measure.value_for_sets(layers, present, len(spared), draws) for measure in measures
        ]
        parts.append(by_layer(measures, values))
    return np.concatenate(parts)


def sources_of(measures: Sequence[Measure]) -> list[int]:
    """Return the known first cases of all the measures."""
    return sorted({node for measure in measures for node in measure.sources})
