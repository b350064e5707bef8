"""Plans as tables."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

from multirank_core import Goals, plans
from multirank_core.plans import Plan, Question
from multirank_core.toolkit import Ints
from multirank_ui.results.analysis import Analysis
from multirank_ui.results.goals import LayerGroup
from multirank_ui.results.plans import inputs, planning
from multirank_ui.results.plans.assessment import Assessment
from multirank_ui.results.ranking import node_tables
from multirank_ui.results.removal import tables
from multirank_ui.text import amounts

ESSENTIAL = "essential"
_ESSENTIAL_LOSS = 0.25  # of a node's effect


def scores(found: Iterable[Plan]) -> pd.DataFrame:
    """Return the two scores of each plan."""
    rows = [(number, plan.o_destroy, plan.o_keep) for number, plan in enumerate(found, 1)]
    return pd.DataFrame(rows, columns=["plan", "o_destroy", "o_keep"])


def layers(assessed: Assessment, groups: list[LayerGroup]) -> pd.DataFrame:
    """Return each group's outcome before and after, and what the plan's rivals would leave."""
    analysis, plan, found = assessed.analysis, assessed.plan, assessed.comparison
    rivals = dict(zip(found.rows, found.sizes, strict=True))
    columns = tables.before_and_after_columns(analysis, assessed.forecast.intact, plan.size_array())
    if analysis.workspace.missing:
        columns["after_low"], columns["after_high"] = np.transpose(list(plan.size_ranges.values()))
    columns |= {"by_consensus": rivals["consensus"], "by_rule": rivals[found.rule]}
    if all((values % 1 == 0).all() for values in columns.values()):
        columns = {title: values.astype(int) for title, values in columns.items()}
    return tables.by_group(groups, columns | {"by_chance": rivals["random"]})


def side_effects(assessed: Assessment) -> pd.DataFrame | None:
    """Return what the plan does to the layers that have no goal, if its nodes leave those too."""
    analysis, aim = assessed.analysis, assessed.analysis.workspace.aim
    others = [name for name in analysis.network.layer_names if name not in analysis.layer_names]
    if not others or not analysis.action.leaves_every_layer:
        return None
    question = Question(analysis.network, Goals(others), outcome=aim.side_effect)
    before, after = planning.planned(
        analysis,
        "Measuring the other layers",
        "score",
        lambda asked, executor: plans.outcome_values(asked, [(), assessed.nodes], executor),
        question,
        assessed.nodes.tobytes(),
    )
    columns = {f"{aim.side_effect}_before": before, f"{aim.side_effect}_after": after}
    return pd.DataFrame({"layer": others} | columns)


def standing(effect: float, loss: float) -> str | None:
    """Return how hard a node is to replace, from what it adds and what its stand-in loses."""
    if np.isnan(effect):
        return None
    if effect <= 0:
        return "adds nothing alone"
    if np.isnan(loss):
        return "no stand-in"
    if loss >= _ESSENTIAL_LOSS * effect:
        return ESSENTIAL
    return "one of many"


def effects(assessed: Assessment, *, of_all: bool = False) -> pd.DataFrame:
    """Return what each node adds, its stand-in, and its place in the consensus ranking."""
    analysis = assessed.analysis
    table = assessed.explanation(of_all=of_all).reset_index()
    nodes = analysis.network.indices_of(table.node)
    table.insert(2, "standing", list(map(standing, table.effect, table.loss)))
    if analysis.settings.costs:
        table.insert(1, "cost", inputs.prices(analysis)[nodes])
    return table.assign(ranking_place=node_tables.best_places(analysis.consensus().ranks)[nodes])


def effects_unit(analysis: Analysis) -> str:
    """Return what the figures of `effects` count."""
    goal = analysis.explained_goal
    unit = amounts.unit(goal.outcome, analysis.noun)
    if goal.has_several_figures:
        unit += f", summed over the layers to {goal.side.verb}"
    return f"Gains and losses are in {unit}."


def nodes(assessed: Assessment, *, details: bool = True) -> pd.DataFrame:
    """Return the plan's nodes in the order of their effect, with their ranks and what each adds."""
    analysis, order, own = assessed.analysis, assessed.by_effect, effects(assessed)
    score_changes: dict[str, Any] = {}
    regained: dict[str, Any] = {}
    if analysis.counts_as_the_paper and not analysis.workspace.missing:
        gains = plans.regrowth(analysis.trial.net, assessed.question.flags(assessed.nodes))
        gains = gains[np.searchsorted(assessed.nodes, order)]
        score_changes = _score_changes(assessed, gains)
        by_layer = zip(analysis.layer_names, gains.T, strict=True)
        regained = {f"{layer} regains": column for layer, column in by_layer}
    leading = {title: own[title] for title in ("node", "cost") if title in own}
    ranks = node_tables.layer_ranks(analysis, order)
    table = pd.DataFrame(leading | score_changes | ranks | regained | dict(own.items()))
    return node_tables.with_details(analysis, table, order) if details else table


def _score_changes(assessed: Assessment, gains: Ints) -> dict[str, Any]:
    """Return how each score would change if one node returned, for the goals that have one."""
    scale, sizes = assessed.forecast.scale, assessed.plan.size_array()
    now = scale.scores(sizes, or_nan=True)
    then = scale.scores(sizes + gains, or_nan=True)
    titles = ("o_destroy_change", "o_keep_change")
    return {
        title: after - before
        for title, before, after in zip(titles, now, then, strict=True)
        if np.isfinite(before)
    }
