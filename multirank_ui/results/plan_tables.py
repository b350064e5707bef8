"""Plans as tables."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from multirank_core._support.arrays import Flags
from multirank_core.plans import (
    Plan,
)
from multirank_core.plans.regrowth import regrowth
from multirank_core.removal.components import largest_without
from multirank_ui.results import planning, tables
from multirank_ui.results.analysis import Analysis


def plans(found: Iterable[Plan]) -> pd.DataFrame:
    rows = [(number, plan.o_destroy, plan.o_keep) for number, plan in enumerate(found, 1)]
    return pd.DataFrame(rows, columns=["plan", "o_destroy", "o_keep"])


def plan_layers(analysis: Analysis, removed: Flags) -> pd.DataFrame:
    layers = analysis.trial.net.layers
    before, after = (largest_without(layers, gone) for gone in (np.zeros_like(removed), removed))
    return tables.by_layer(analysis, before, after, planning.scale(analysis))


def plan_nodes(analysis: Analysis, removed: Flags, most: int | None = None) -> pd.DataFrame:
    """The plan's nodes and why each is there; those that matter most come first."""
    gains = regrowth(analysis.trial.net, removed)
    destroy, keep = planning.scale(analysis).shares @ gains.T
    rows = np.argsort(keep - destroy, kind="stable")[:most]
    nodes = np.flatnonzero(removed)[rows]
    columns = {
        "node": analysis.network.names_of(nodes),
        "o_destroy_change": 0 - destroy[rows],
        "o_keep_change": keep[rows],
    }
    regrown = {f"{name} regains": gains[rows, j] for j, name in enumerate(analysis.layer_names)}
    return pd.DataFrame(columns | tables.layer_ranks(analysis, nodes) | regrown)


def stability(
    analysis: Analysis, removed: Flags, dropout: float, most: int | None = None
) -> pd.DataFrame:
    """Every node that is ever a consensus target or is in the plan, the surest first."""
    ties, noisy = (
        planning.target_frequency(analysis, 0),
        planning.target_frequency(analysis, dropout),
    )
    nodes = np.flatnonzero((ties + noisy > 0) | removed)
    nodes = nodes[np.lexsort((-ties[nodes], -noisy[nodes]))][:most]
    return pd.DataFrame(
        {
            "node": analysis.network.names_of(nodes),
            "target_over_ties": ties[nodes],
            "target_with_missing_edges": noisy[nodes],
            "in_plan": removed[nodes],
        }
    )
