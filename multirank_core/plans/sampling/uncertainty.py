"""How sure a mean is. Values have a first axis of complete networks, or of a simulation's parts."""

import numpy as np

from multirank_core._support.arrays import Flags, Floats
from multirank_core.plans.sampling.sampler import Sampler
from multirank_core.removal import tolerances
from multirank_core.removal.ensemble import standard_error


def error_of(values: Floats) -> Floats:
    """Return how far their mean may be from the truth by chance alone; 0 for a single value."""
    return np.asarray(tolerances.STANDARD_ERRORS * np.nan_to_num(standard_error(values)))


def exceeds_error(differences: Floats) -> Flags:
    """Return where a mean difference is more than chance or rounding could explain."""
    explained = tolerances.MANY_COMPARISONS * error_of(differences) + tolerances.ROUNDING
    return np.asarray(np.abs(differences.mean(axis=0)) > explained)


def mean_or_zero(differences: Floats) -> Floats:
    """Return the mean difference, or 0 where chance or rounding could explain it."""
    return np.where(exceeds_error(differences), differences.mean(axis=0), 0.0)


def range_of(sampler: Sampler, values: Floats) -> Floats:
    """Return the low and the high end: over the complete networks, or else of the mean's error."""
    if any(sampler.missing):
        return range_between(values, tolerances.MISSING_EDGES_PERCENTILES)
    mean, error = values.mean(axis=0), error_of(values)
    return np.array([mean - error, mean + error])


def range_between(values: Floats, percentiles: tuple[float, float]) -> Floats:
    """Return two percentiles, widened to hold the mean, which a few extreme values can pull out."""
    low, high = np.percentile(values, percentiles, axis=0)
    mean = values.mean(axis=0)
    return np.array([np.minimum(low, mean), np.maximum(high, mean)])
