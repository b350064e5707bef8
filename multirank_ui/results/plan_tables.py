"""Plans as tables."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

from multirank_core._support.arrays import Ints
from multirank_core.plans import Plan
from multirank_core.plans.evaluators.regrowth import regrowth
from multirank_ui.results import node_tables, plan_inputs, planning, tables
from multirank_ui.results.analysis import Analysis


def plans(found: Iterable[Plan]) -> pd.DataFrame:
    rows = [(number, plan.o_destroy, plan.o_keep) for number, plan in enumerate(found, 1)]
    return pd.DataFrame(rows, columns=["plan", "o_destroy", "o_keep"])


def plan_layers(analysis: Analysis, nodes: Ints) -> pd.DataFrame:
    """Each layer's outcome before and after; with missing edges, the range too."""
    found = planning.assess(analysis, nodes)
    table = tables.by_layer(analysis, found.intact, planning.sizes(found.plan))
    if analysis.settings.missing:
        table[["after_low", "after_high"]] = list(found.plan.size_ranges.values())
    table["by_consensus"] = planning.sizes(found.consensus)
    counted = not analysis.settings.measured.average and not analysis.settings.missing
    return table.astype(dict.fromkeys(table.columns[2:], int)) if counted else table


def has_regrowth(analysis: Analysis) -> bool:
    """Putting one node back is worked out for the recorded edges' largest components only."""
    return analysis.settings.measured.is_the_papers and not analysis.settings.missing


def regrowth_titles(analysis: Analysis) -> list[str]:
    return [f"{name} regains" for name in analysis.layer_names]


def plan_nodes(
    analysis: Analysis, nodes: Ints, most: int | None = None, *, details: bool = True
) -> pd.DataFrame:
    """The plan's nodes and why each is there. Those that matter most come first."""
    changes: dict[str, Any] = {}
    regained: dict[str, Any] = {}
    if has_regrowth(analysis):
        gains = regrowth(analysis.trial.net, plan_inputs.question(analysis).flags(nodes))
        changes = _score_changes(analysis, nodes, gains)
        regained = dict(zip(regrowth_titles(analysis), gains.T, strict=True))
        signed_gains = gains @ np.where(analysis.destroyed, -1, 1)
        priority = sum(changes.values()) if changes else signed_gains
    else:
        priority = np.argsort(analysis.order)[nodes]
    if analysis.settings.costs:
        changes = {"cost": plan_inputs.prices(analysis)[nodes]} | changes
    rows = np.argsort(priority, kind="stable")[:most]
    shown = nodes[rows]
    table = pd.DataFrame(
        {"node": analysis.network.names_of(shown)}
        | {title: values[rows] for title, values in changes.items()}
        | node_tables.layer_ranks(analysis, shown)
        | {title: values[rows] for title, values in regained.items()}
    )
    return node_tables.with_details(analysis, table, shown) if details else table


def _score_changes(analysis: Analysis, nodes: Ints, gains: Ints) -> dict[str, Any]:
    """For each goal that has a score."""
    scale, changes = planning.assess(analysis, nodes).scale, {}
    for title, side, sign in (
        ("o_destroy_change", scale.destroyed & scale.scored, -1),
        ("o_keep_change", ~scale.destroyed & scale.scored, 1),
    ):
        if side.any():
            spans = (scale.largest - scale.smallest)[side]
            changes[title] = sign * gains[:, side] @ (1 / spans / side.sum()) + 0.0
    return changes
