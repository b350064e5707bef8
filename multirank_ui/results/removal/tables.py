"""Curves and outcomes as tables. Charts are drawn from these, and downloads hold the same rows."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from multirank_core import Multiplex
from multirank_core.removal import Curves
from multirank_core.toolkit import Floats, Ints
from multirank_ui.results.analysis import Analysis
from multirank_ui.results.goals import LayerGroup

_CURVE_POINTS = 120


def degrees(net: Multiplex) -> pd.DataFrame:
    """Return how many nodes have each degree in each layer, and the share with at least that."""
    parts = []
    for layer in net.layers:
        degree, counts = np.unique(layer.degrees(), return_counts=True)
        at_least = np.cumsum(counts[::-1])[::-1] / net.n_nodes
        columns = {"degree": degree, "nodes": counts, "share_at_least": at_least}
        parts.append(pd.DataFrame({"layer": layer.name} | columns))
    return pd.concat(parts, ignore_index=True)


def each_layer(analysis: Analysis) -> list[LayerGroup]:
    """Return an entry for every layer, even where they share a figure, as commands print them."""
    return [
        LayerGroup(name, row, analysis.goal_of(name))
        for row, name in enumerate(analysis.layer_names)
    ]


def thinned(values: Floats, most: int) -> Ints:
    """Return indices at even steps along the drawn curve, so that a steep fall keeps many."""
    if len(values) <= most:
        return np.arange(len(values))
    lengths = np.append(0, np.cumsum(np.hypot(np.diff(values), 1 / len(values))))
    kept = np.searchsorted(lengths, np.linspace(0, lengths[-1], most)).clip(max=len(values) - 1)
    after_jumps = kept[np.abs(values[kept] - values[kept - 1]) > 2 / most]
    return np.union1d(kept, after_jumps[after_jumps > 0] - 1)


def curves(
    groups: list[LayerGroup], by_strategy: Mapping[str, Curves], *, thin: bool = True
) -> pd.DataFrame:
    """Return a row for each point of each group's curve under each strategy."""
    titles = ("layer", "goal", "strategy", "f", "S", "S_sem")
    pieces = []
    for strategy, found in by_strategy.items():
        for group in groups:
            mean, error = found.mean[group.row], found.sem[group.row]
            kept = thinned(mean, _CURVE_POINTS if thin else len(mean))
            words = (group.name, group.goal.side.goal, strategy)
            repeated = [np.full(len(kept), word, object) for word in words]
            pieces.append([*repeated, found.f[kept], mean[kept], error[kept]])
    columns = map(np.concatenate, zip(*pieces, strict=True))
    return pd.DataFrame(dict(zip(titles, columns, strict=True)))


def stacked(by_curve: Mapping[str, pd.DataFrame]) -> pd.DataFrame:
    """Return several trade-off curves in one table."""
    return pd.concat(by_curve, names=["curve", None]).reset_index(level=0).reset_index(drop=True)


def by_group(groups: list[LayerGroup], columns: Mapping[str, Floats]) -> pd.DataFrame:
    """Return a row for each group, from columns that have a value for each layer with a goal."""
    rows = [group.row for group in groups]
    words = {
        "layer": [group.name for group in groups],
        "goal": [group.goal.side.goal for group in groups],
    }
    return pd.DataFrame(words | {title: values[rows] for title, values in columns.items()})


def before_and_after_columns(
    analysis: Analysis, before: Floats, after: Floats
) -> dict[str, Floats]:
    """Return the two columns under their titles, which name the aim's outcome."""
    aim = analysis.workspace.aim
    outcome = aim.outcome_name(analysis.settings, aim.main)
    return {f"{outcome}_before": before, f"{outcome}_after": after}


def before_and_after(analysis: Analysis) -> tuple[Floats, Floats]:
    """Return each layer's outcome in its own unit: intact, and at the current w and f."""
    at_w = analysis.simulation().sizes[:, analysis.w_values.index(analysis.settings.w)]
    wholes = analysis.ensemble(first_network=True).wholes()
    return analysis.curves().mean[:, 0] * wholes, at_w.mean(axis=0)


def layer_outcomes(analysis: Analysis) -> pd.DataFrame:
    """Return each group's outcome before and after, beside the two ends of its scale."""
    scale = analysis.simulation().scale
    # Choosing the hubs gives the least of every outcome but a message's reach.
    is_promoted = np.array([name in analysis.goals.promote for name in analysis.layer_names])
    ends = {
        "without_hubs": np.where(is_promoted, scale.largest, scale.smallest),
        "without_leaves": np.where(is_promoted, scale.smallest, scale.largest),
    }
    columns = before_and_after_columns(analysis, *before_and_after(analysis))
    return by_group(analysis.groups, columns | ends)


def with_verbs(analysis: Analysis, table: pd.DataFrame) -> pd.DataFrame:
    """Return the table with the aim's own word for each goal, such as "reduce"."""
    verbs = {goal.side.goal: goal.side.verb for goal in analysis.each_goal}
    return table.assign(goal=[verbs.get(goal, goal) for goal in table.goal])
