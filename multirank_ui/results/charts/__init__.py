"""Results as charts. The figures themselves are built by `multirank_core.plot`."""

from multirank_ui.results.charts.chart import Chart, style_for
from multirank_ui.results.charts.layers import (
    activity,
    consensus_by_distance,
    degrees,
    distances,
    pair,
    ranks,
    shuffles,
)
from multirank_ui.results.charts.plans import (
    budgets,
    comparison,
    forecasts,
    front,
    outbreak_sizes,
    own_set,
    policies,
)
from multirank_ui.results.charts.removals import (
    null_models,
    removal,
    removal_by_layer,
    removal_panels,
    strategy_curves,
    sweep,
    tradeoff,
    tradeoff_curves,
)

__all__ = [
    "Chart",
    "activity",
    "budgets",
    "comparison",
    "consensus_by_distance",
    "degrees",
    "distances",
    "forecasts",
    "front",
    "null_models",
    "outbreak_sizes",
    "own_set",
    "pair",
    "policies",
    "ranks",
    "removal",
    "removal_by_layer",
    "removal_panels",
    "shuffles",
    "strategy_curves",
    "style_for",
    "sweep",
    "tradeoff",
    "tradeoff_curves",
]
