"""Results as tables. Charts are drawn from these, and downloads hold the same rows."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from multirank_core import Multiplex
from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.parallel import cores
from multirank_core.aggregation.borda import borda_scores
from multirank_core.removal import TIE_BREAKINGS, Curves, targets
from multirank_core.removal.layer_values import by_layer as of_layers
from multirank_ui.results import durations, node_tables
from multirank_ui.results.analysis import Analysis
from multirank_ui.text import amounts, labels

_CURVE_POINTS = 120


def goal_names(analysis: Analysis) -> list[str]:
    return [amounts.goal(analysis.settings, destroyed) for destroyed in analysis.destroyed]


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


def ranking(analysis: Analysis, most: int | None = None, *, details: bool = True) -> pd.DataFrame:
    """Nodes in the order of removal, with each layer's rank. `details` as in `node_tables`."""
    nodes = analysis.order[:most]
    columns = {
        "rank": analysis.consensus().ranks[nodes],
        "node": analysis.network.names_of(nodes),
        "borda_score": borda_scores(
            analysis.trial.ranks[:, nodes], analysis.weights, analysis.source.n_nodes
        ),
        "removed": np.arange(len(nodes)) < analysis.budget,
    }
    table = pd.DataFrame(columns | node_tables.layer_ranks(analysis, nodes))
    return node_tables.with_details(analysis, table, nodes) if details else table


def target_frequency(analysis: Analysis) -> Floats:
    """In the order of `ranking`, the share of tie-breakings in which each node is removed."""
    ensemble, s = analysis.ensemble(first_network=True), analysis.settings
    shares = analysis.rank_result(
        "Breaking ties",
        durations.curves(ensemble, s.method, TIE_BREAKINGS) / cores(),
        lambda: targets.target_frequency(
            ensemble, s.method, s.w, analysis.budget, TIE_BREAKINGS, analysis.executor
        ),
        s.method,
        s.w,
        analysis.budget,
    )
    return shares[analysis.order]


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


def by_layer(analysis: Analysis, before: Floats, after: Floats) -> pd.DataFrame:
    outcome = analysis.settings.outcome
    return pd.DataFrame(
        {
            "layer": analysis.layer_names,
            "goal": goal_names(analysis),
            f"{outcome}_before": before,
            f"{outcome}_after": after,
        }
    )


def before_and_after(analysis: Analysis) -> tuple[Floats, Floats]:
    """Each layer's outcome, in nodes or pairs: intact, and at the current w and f."""
    sizes = analysis.simulation().sizes[:, analysis.w_values.index(analysis.settings.w)]
    measures, layers = analysis.ensemble().measures, analysis.trial.net.layers
    whole = of_layers(measures, [measure.whole(layers) for measure in measures])
    return analysis.curves().mean[:, 0] * whole, sizes.mean(axis=0)


def layer_outcomes(analysis: Analysis) -> pd.DataFrame:
    """Those, beside the ends of each layer's scale."""
    scale, table = analysis.simulation().scale, by_layer(analysis, *before_and_after(analysis))
    return table.assign(without_hubs=scale.smallest, without_leaves=scale.largest)
