"""What happens to the layers as nodes are removed.

`measures` holds one module for each outcome. They stand on the kernels in `components` and
`spreading`. An `Ensemble` repeats an analysis, and `curves` gives S(f). The interface needs no
name that is not listed here.
"""

from multirank_core.removal.components.snapshots import component_labels
from multirank_core.removal.curves import (
    ADAPTIVE_ROUNDS,
    STRATEGIES,
    Curves,
    mean_curves,
    removal_curves,
)
from multirank_core.removal.ensemble import Ensemble, Trial, standard_error
from multirank_core.removal.measures.choosing import OUTCOMES
from multirank_core.removal.measures.contract import Measure, Outcome
from multirank_core.removal.measures.largest import LARGEST
from multirank_core.removal.measures.message import MESSAGE
from multirank_core.removal.measures.spread import SPREAD
from multirank_core.removal.measures.weight import WEIGHT
from multirank_core.removal.sample_sizes import SOURCE_SAMPLES, TIE_BREAKINGS
from multirank_core.removal.selection import fraction_for, removal_count, removal_order
from multirank_core.removal.spread import (
    Calibration,
    Spread,
    reach_from_random_nodes,
    settled_in,
    untreated_range,
)
from multirank_core.removal.targets import target_frequency

__all__ = [
    "ADAPTIVE_ROUNDS",
    "LARGEST",
    "MESSAGE",
    "OUTCOMES",
    "SOURCE_SAMPLES",
    "SPREAD",
    "STRATEGIES",
    "TIE_BREAKINGS",
    "WEIGHT",
    "Calibration",
    "Curves",
    "Ensemble",
    "Measure",
    "Outcome",
    "Spread",
    "Trial",
    "component_labels",
    "fraction_for",
    "mean_curves",
    "reach_from_random_nodes",
    "removal_count",
    "removal_curves",
    "removal_order",
    "settled_in",
    "standard_error",
    "target_frequency",
    "untreated_range",
]
