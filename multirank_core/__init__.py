"""Find the nodes to target when some layers of a multiplex network should break and others hold.

The names listed here are the public interface, with the six figures in `plot`. The kinds of refusal
are in `errors`. All else in submodules may change.
"""

import importlib
from typing import TYPE_CHECKING, Any

from multirank_core.aggregation import consensus, ranking
from multirank_core.distance import agreement, distance_matrix, kemeny_distance
from multirank_core.errors import MultirankError, MultirankWarning
from multirank_core.examples import load_example
from multirank_core.goals import Goals
from multirank_core.model import Model
from multirank_core.multiplex import Multiplex
from multirank_core.null_models import randomize
from multirank_core.plans import (
    backtest,
    evaluate_removal,
    fewest_removals,
    optimize_order,
    optimize_removal,
    optimize_seeds,
)
from multirank_core.ranks import layer_ranks
from multirank_core.readers import read_multiplex
from multirank_core.removal import removal_curves
from multirank_core.removal.spread import Spread
from multirank_core.theory import theory_curves
from multirank_core.trade_off import tradeoff
from multirank_core.writers import write_multiplex

__version__ = "1.2.0"

__all__ = [
    "Goals",
    "Model",
    "Multiplex",
    "MultirankError",
    "MultirankWarning",
    "Spread",
    "agreement",
    "backtest",
    "consensus",
    "distance_matrix",
    "evaluate_removal",
    "fewest_removals",
    "kemeny_distance",
    "layer_ranks",
    "load_example",
    "optimize_order",
    "optimize_removal",
    "optimize_seeds",
    "randomize",
    "ranking",
    "read_multiplex",
    "removal_curves",
    "theory_curves",
    "tradeoff",
    "write_multiplex",
]

if TYPE_CHECKING:
    from multirank_core import plot as plot
else:  # A type checker that saw this function would accept any misspelt name.

    def __getattr__(name: str) -> Any:
        """Load `plot` on first use, so that a program that draws nothing does not wait for it."""
        if name == "plot":
            return importlib.import_module("multirank_core.plot")
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
