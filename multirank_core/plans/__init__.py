"""Plans: sets of nodes that a search has judged whole, by the outcome itself and not by ranks.

Users call the functions in `library`. A program that asks many things about one question, as the
dashboard does, makes a `Question` and hands it to the functions in `interface`. Nothing outside
this package needs a name that is not listed here.

The `searches` work on versions of the layers that `sampling` draws, and `forecast` scores their
answer on fresh versions.
"""

from multirank_core.plans.backtesting import (
    Backtest,
    LaterPeriod,
    check_later_period,
    later_period,
)
from multirank_core.plans.durations import Task, rough_seconds
from multirank_core.plans.explaining.comparison import Comparison
from multirank_core.plans.forecast import THESE_CONTACTS, Forecast, floor_notes
from multirank_core.plans.interface import (
    by_group,
    compare,
    explain,
    needed_nodes,
    outbreak_sizes,
    outcome_values,
    question_of,
    rule_order,
    score,
    within_budget,
)
from multirank_core.plans.library import (
    backtest,
    evaluate_removal,
    fewest_removals,
    optimize_order,
    optimize_removal,
    optimize_seeds,
)
from multirank_core.plans.plan import Plan
from multirank_core.plans.question import (
    MOST_MISSING,
    USUAL_FRACTION,
    USUAL_TARGET,
    Costs,
    Question,
    is_default,
)
from multirank_core.plans.searches.efforts import search_methods
from multirank_core.plans.searches.fewest import solve_fewest, target_sizes
from multirank_core.plans.searches.front import Front, solve
from multirank_core.plans.searches.order import solve_order
from multirank_core.plans.searches.other_budgets import budget_curve
from multirank_core.removal.components.regrowth import regrowth

__all__ = [
    "MOST_MISSING",
    "THESE_CONTACTS",
    "USUAL_FRACTION",
    "USUAL_TARGET",
    "Backtest",
    "Comparison",
    "Costs",
    "Forecast",
    "Front",
    "LaterPeriod",
    "Plan",
    "Question",
    "Task",
    "backtest",
    "budget_curve",
    "by_group",
    "check_later_period",
    "compare",
    "evaluate_removal",
    "explain",
    "fewest_removals",
    "floor_notes",
    "is_default",
    "later_period",
    "needed_nodes",
    "optimize_order",
    "optimize_removal",
    "optimize_seeds",
    "outbreak_sizes",
    "outcome_values",
    "question_of",
    "regrowth",
    "rough_seconds",
    "rule_order",
    "score",
    "search_methods",
    "solve",
    "solve_fewest",
    "solve_order",
    "target_sizes",
    "within_budget",
]
