"""How likely a large outbreak is. A mean describes few outbreaks, since many die out at once."""

import math
from dataclasses import dataclass

import pandas as pd

from multirank_core import plans
from multirank_core.removal import SPREAD
from multirank_ui.results.analysis import Analysis
from multirank_ui.results.plans.assessment import Assessment

_USUAL_LARGE = 0.1  # of the nodes
_FEWEST_IN_LARGE = 5  # or in a small network any onward case would count


@dataclass(frozen=True, eq=False)
class Outbreaks:
    """The chance of each number of cases, under "none" and under "plan". Everyone counts."""

    chances: pd.DataFrame
    large: int  # the fewest cases that count as a large outbreak

    def chance_of_large(self, column: str) -> float:
        """Return the chance of a large outbreak, under "none" or under "plan"."""
        return float(self.chances[column][self.chances.index >= self.large].sum())


def are_forecast(analysis: Analysis) -> bool:
    """Return whether the main goal is to stop a spread."""
    return analysis.each_goal[0].outcome.name == SPREAD.name


def large_size(analysis: Analysis) -> int:
    """Return the fewest cases that count as a large outbreak."""
    if analysis.settings.large is not None:
        return analysis.settings.large
    return max(_FEWEST_IN_LARGE, math.ceil(_USUAL_LARGE * analysis.source.n_nodes))


def of(assessed: Assessment) -> Outbreaks:
    """Return the outbreaks without the assessed nodes, and with them."""
    chances = assessed.cached(
        "Simulating outbreaks",
        lambda question, executor: plans.outbreak_sizes(question, assessed.nodes, executor),
        assessed.nodes,
    )
    return Outbreaks(chances, large_size(assessed.analysis))
