"""The optimised order of removal, beside the consensus's."""

import hashlib

import numpy as np
import pandas as pd

import multirank_core as mr
from multirank_core.removal import Curves
from multirank_core.toolkit import Floats, Ints
from multirank_ui.results import durations
from multirank_ui.results.analysis import Analysis
from multirank_ui.results.plans import inputs, planning
from multirank_ui.results.ranking import node_tables
from multirank_ui.text import amounts

STRATEGY = "optimized"
_MOST_POINTS = 2001


def is_offered(analysis: Analysis) -> bool:
    """Return whether the planner can search for an order under these goals."""
    return bool(analysis.goals.destroy and not analysis.goals.promote)


def curves(analysis: Analysis) -> Curves:
    """Return S(f) along the optimised order."""
    n_nodes = analysis.source.n_nodes
    counts = np.linspace(0, n_nodes, min(n_nodes + 1, _MOST_POINTS)).round().astype(np.int64)
    sizes = _sizes_along(analysis, planning.optimized_order(analysis))[:, counts]
    return Curves(analysis.layer_names, counts / n_nodes, sizes, sizes * np.nan)


def areas(analysis: Analysis, order: Ints) -> Floats:
    """Return each layer's mean S over the removals. With costs, each is weighed by its cost."""
    prices = inputs.prices(analysis)[order]
    after_each = _sizes_along(analysis, order)[:, 1:]
    return np.asarray(np.average(after_each, axis=1, weights=prices if prices.any() else None))


def areas_line(analysis: Analysis) -> str:
    """Return how the optimised order compares with the ranking, for each goal."""
    ours = areas(analysis, planning.optimized_order(analysis))
    theirs = areas(analysis, analysis.order)
    return " ".join(
        f"For {goal.side.doing}, the area under the curve is {ours[goal.rows].mean():.3g} with the "
        f"optimised order and {theirs[goal.rows].mean():.3g} with the ranking; "
        f"{'less' if goal.side.is_destroyed else 'more'} is better."
        for goal in analysis.each_goal
    )


def notes(analysis: Analysis) -> list[str]:
    """Return what the order takes into account, and what it does not."""
    workspace = analysis.workspace
    texts = ["The order is fitted to the recorded links, and may do far worse if some are missing."]
    if workspace.missing:
        texts = [
            f"The order allows for {amounts.percent(workspace.missing)} of the links missing, but "
            "its curve and its area are for the recorded ones."
        ]
    if workspace.settings.source == "model":
        texts.append("It is for the model's first network, and so are both areas.")
    if workspace.settings.costs:
        texts.append("Areas are over the cost so far, as a share of all costs.")
    if workspace.floors:
        texts.append("How much of a layer must be kept binds a plan, but not an order.")
    return [*texts, *inputs.constraint_lines(analysis), *inputs.cost_notes(analysis)]


def table(analysis: Analysis, *, details: bool = True) -> pd.DataFrame:
    """Return every node in the order of removal, with each layer's S once it is gone."""
    order = planning.optimized_order(analysis)
    columns = {"step": np.arange(1, len(order) + 1), "node": analysis.network.names_of(order)}
    if analysis.settings.costs:
        columns["cost"] = inputs.prices(analysis)[order]
    for name, curve in zip(analysis.layer_names, _sizes_along(analysis, order), strict=True):
        columns[f"S in {name}"] = curve[1:]
    rows = pd.DataFrame(columns)
    return node_tables.with_details(analysis, rows, order) if details else rows


def _sizes_along(analysis: Analysis, order: Ints) -> Floats:
    """Return each layer's S after 0 to N nodes of an order."""
    goals, seed, outcome = analysis.goals, analysis.settings.seed, analysis.outcome_keywords
    return analysis.result(
        "Following the order",
        durations.curves(analysis.ensemble(first_network=True), "random", 20),
        lambda: mr.removal_curves(analysis.network, order, goals=goals, seed=seed, **outcome),
        hashlib.sha256(order.tobytes()).digest(),
    )
