"""The optimised order of removal, beside the consensus's."""

import hashlib

import numpy as np
import pandas as pd

import multirank_core as mr
from multirank_core._support.arrays import Floats, Ints
from multirank_core.plans.searches.order import solve_order
from multirank_core.removal import Curves
from multirank_ui.results import durations, node_tables, plan_findings, plan_inputs, planning
from multirank_ui.results.analysis import Analysis
from multirank_ui.text import labels

STRATEGY = "optimized"
_MOST_POINTS = 2001


def optimized(analysis: Analysis) -> Ints:
    question = plan_inputs.question(analysis, "order")
    seconds = planning.search_seconds(analysis, thorough=True)
    return analysis.planned("Optimising the order", seconds, solve_order, question)


def _along(analysis: Analysis, order: Ints) -> Floats:
    s = analysis.settings
    return analysis.result(
        "Following the order",
        durations.curves(analysis.ensemble(first_network=True), "random", 20),
        lambda: mr.removal_curves(
            analysis.network, order, goals=analysis.goals, seed=s.seed, **analysis.damage
        ),
        hashlib.sha256(order.tobytes()).digest(),
    )


def curves(analysis: Analysis) -> Curves:
    n = analysis.source.n_nodes
    counts = np.linspace(0, n, min(n + 1, _MOST_POINTS)).round().astype(np.int64)
    sizes = _along(analysis, optimized(analysis))[:, counts]
    return Curves(analysis.layer_names, counts / n, sizes, sizes * np.nan)


def areas(analysis: Analysis, order: Ints) -> Floats:
    """By layer, the mean of S after each removal; with costs, weighed by what each one costs."""
    prices = plan_inputs.prices(analysis)[order]
    widths = prices if prices.any() else None
    return np.asarray(np.average(_along(analysis, order)[:, 1:], axis=1, weights=widths))


def areas_line(analysis: Analysis) -> str:
    ours, theirs = (areas(analysis, x) for x in (optimized(analysis), analysis.order))
    broken = analysis.destroyed
    text = (
        f"The area under the {'curve' if broken.sum() == 1 else 'curves'} to destroy is "
        f"{ours[broken].mean():.3g} for the optimised order and {theirs[broken].mean():.3g} for "
        "the consensus ranking; less is better."
    )
    if not broken.all():
        text += (
            f" For keeping, where more is better, it is {ours[~broken].mean():.3g} and "
            f"{theirs[~broken].mean():.3g}."
        )
    return text


def notes(analysis: Analysis) -> list[str]:
    s = analysis.settings
    texts = [
        f"The order allows for {labels.percent(s.missing)} of the edges missing, but its curve "
        "and area are for the recorded ones."
        if s.missing
        else "The order is fitted to the recorded edges, and may do far less well if some "
        "are missing.",
        "It is for the model's first network, and so are both areas." * (s.source == "model"),
        "Areas are over the cost so far, as a share of all costs." * bool(s.costs),
        "How connected the kept layers must stay binds plans, not an order."
        * bool(s.keep_at_least),
        *plan_findings.conditions(analysis.replace(keep_at_least=(), missing=0, question="budget")),
    ]
    return [" ".join(filter(None, texts))]


def table(analysis: Analysis, *, details: bool = True) -> pd.DataFrame:
    """Every node in the order of removal, with each layer's S once it is gone."""
    order = optimized(analysis)
    columns = {"step": np.arange(1, len(order) + 1), "node": analysis.network.names_of(order)}
    if analysis.settings.costs:
        columns["cost"] = plan_inputs.prices(analysis)[order]
    for name, curve in zip(analysis.layer_names, _along(analysis, order), strict=True):
        columns[f"S in {name}"] = curve[1:]
    rows = pd.DataFrame(columns)
    return node_tables.with_details(analysis, rows, order) if details else rows
