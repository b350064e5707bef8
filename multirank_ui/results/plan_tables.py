"""Plans as tables."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

from multirank_core._support.arrays import Ints
from multirank_core.plans import Plan, regrowth
from multirank_ui.results import answer, node_tables, plan_inputs, planning, tables
from multirank_ui.results.analysis import Analysis


def plans(found: Iterable[Plan]) -> pd.DataFrame:
    rows = [(number, plan.o_destroy, plan.o_keep) for number, plan in enumerate(found, 1)]
    return pd.DataFrame(rows, columns=["plan", "o_destroy", "o_keep"])


def plan_layers(analysis: Analysis, nodes: Ints) -> pd.DataFrame:
    """Each layer's outcome before and after; with missing edges, the range too."""
    found = planning.assess(analysis, nodes)
    table = tables.by_layer(analysis, found.intact, found.plan.size_array())
    if analysis.settings.missing:
        table[["after_low", "after_high"]] = list(found.plan.size_ranges.values())
    rivals = planning.comparison(analysis, nodes)
    table[["by_consensus", "by_rule"]] = rivals.table().loc[["consensus", rivals.rule]].T.to_numpy()
    if (table[table.columns[2:]] % 1 == 0).all(axis=None):
        table = table.astype(dict.fromkeys(table.columns[2:], int))
    return table.assign(by_chance=rivals.table().loc["random"].to_numpy())


def plan_nodes(
    analysis: Analysis, nodes: Ints, most: int | None = None, *, details: bool = True
) -> pd.DataFrame:
    """The plan's nodes in the order of their effect, with their ranks and what each adds."""
    order = planning.by_effect(analysis, nodes)[:most]
    changes: dict[str, Any] = {}
    regained: dict[str, Any] = {}
    if analysis.settings.measured.is_the_papers and not analysis.settings.missing:
        gains = regrowth(analysis.trial.net, plan_inputs.question(analysis).flags(nodes))
        gains = gains[np.searchsorted(nodes, order)]
        changes = _score_changes(analysis, nodes, gains)
        regained = {f"{x} regains": y for x, y in zip(analysis.layer_names, gains.T, strict=True)}
    own = effects(analysis, nodes, most)
    table = pd.DataFrame(
        dict(own[own.columns.intersection(["node", "cost"])].items())
        | changes
        | node_tables.layer_ranks(analysis, order)
        | regained
        | dict(own.items())
    )
    return node_tables.with_details(analysis, table, order) if details else table


def effects(
    analysis: Analysis, nodes: Ints, most: int | None = None, *, whole: bool = False
) -> pd.DataFrame:
    table = planning.explanation(analysis, nodes, whole=whole)[:most].reset_index()
    table.insert(2, "standing", answer.standings(table))
    if analysis.settings.costs:
        table.insert(
            1, "cost", plan_inputs.prices(analysis)[analysis.network.indices_of(table.node)]
        )
    return table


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
