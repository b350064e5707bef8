"""Results as tables. Charts are drawn from these, and downloads hold the same rows."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from multirank_core import Multiplex
from multirank_core._support.arrays import Floats, Ints
from multirank_core.aggregation.borda import borda_scores
from multirank_core.removal import Curves
from multirank_core.trade_off.scale import Scale
from multirank_ui.results.analysis import Analysis
from multirank_ui.text import labels

_CURVE_POINTS = 120


def goal_names(analysis: Analysis) -> list[str]:
    return ["destroy" if destroyed else "keep" for destroyed in analysis.destroyed]


def degrees(net: Multiplex) -> pd.DataFrame:
    parts = []
    for layer in net.layers:
        k, counts = np.unique(layer.degrees(), return_counts=True)
        at_least = np.cumsum(counts[::-1])[::-1] / net.n_nodes
        parts.append(
            pd.DataFrame(
                {"layer": layer.name, "degree": k, "nodes": counts, "share_at_least": at_least}
            )
        )
    return pd.concat(parts, ignore_index=True)


def layer_ranks(analysis: Analysis, nodes: Ints) -> dict[str, Ints]:
    rows = zip(analysis.layer_names, goal_names(analysis), analysis.trial.ranks, strict=True)
    return {f"{name} ({goal})": ranks[nodes] for name, goal, ranks in rows}


def ranking(analysis: Analysis, most: int | None = None) -> pd.DataFrame:
    """Nodes in the order of removal, with each layer's rank."""
    nodes = analysis.order[:most]
    columns = {
        "rank": analysis.consensus().ranks[nodes],
        "node": analysis.network.names_of(nodes),
        "borda_score": borda_scores(
            analysis.trial.ranks[:, nodes], analysis.weights, analysis.source.n_nodes
        ),
        "removed": np.arange(len(nodes)) < analysis.budget,
    }
    return pd.DataFrame(columns | layer_ranks(analysis, nodes))


def methods(analysis: Analysis) -> pd.DataFrame:
    shown = dict.fromkeys(["borda", "insertion", "kemeny", analysis.settings.method])
    rows = [(labels.METHODS[method], analysis.consensus(method).distance) for method in shown]
    return pd.DataFrame(rows, columns=["method", "d_con"])


def thinned(values: Floats, most: int) -> Ints:
    """Indices at even steps along the drawn curve, so that a steep transition keeps many."""
    if len(values) <= most:
        return np.arange(len(values))
    along = np.append(0, np.cumsum(np.hypot(np.diff(values), 1 / len(values))))
    after = np.searchsorted(along, np.linspace(0, along[-1], most)).clip(max=len(values) - 1)
    jumps = after[np.abs(values[after] - values[after - 1]) > 2 / most]
    return np.union1d(after, jumps[jumps > 0] - 1)


def curves(
    analysis: Analysis, by_strategy: Mapping[str, Curves], *, thin: bool = True
) -> pd.DataFrame:
    columns: dict[str, list[np.ndarray]] = {
        x: [] for x in ("layer", "goal", "strategy", "f", "S", "S_sem")
    }
    for strategy, found in by_strategy.items():
        for row, (name, goal) in enumerate(
            zip(found.layer_names, goal_names(analysis), strict=True)
        ):
            kept = thinned(found.mean[row], _CURVE_POINTS if thin else len(found.f))
            labels = [np.full(len(kept), label, object) for label in (name, goal, strategy)]
            values = [found.f[kept], found.mean[row, kept], found.sem[row, kept]]
            for parts, part in zip(columns.values(), labels + values, strict=True):
                parts.append(part)
    return pd.DataFrame({title: np.concatenate(parts) for title, parts in columns.items()})


def stacked(by_curve: Mapping[str, pd.DataFrame]) -> pd.DataFrame:
    """Several trade-off curves in one table."""
    return pd.concat(by_curve, names=["curve", None]).reset_index(level=0).reset_index(drop=True)


def by_layer(
    analysis: Analysis, before: Floats | Ints, after: Floats | Ints, scale: Scale
) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "layer": analysis.layer_names,
            "goal": goal_names(analysis),
            "largest_before": before,
            "largest_after": after,
            "without_hubs": scale.smallest,
            "without_leaves": scale.largest,
        }
    )


def layer_outcomes(analysis: Analysis) -> pd.DataFrame:
    """Each layer's largest component at the current w and f, beside its bounds, in nodes."""
    simulation = analysis.simulation()
    sizes = simulation.sizes[:, analysis.w_values.index(analysis.settings.w)].mean(axis=0)
    before = analysis.curves().mean[:, 0] * analysis.source.n_nodes
    return by_layer(analysis, before, sizes, simulation.scale)
