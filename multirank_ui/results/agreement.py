"""How far the layers agree: with each other, with a consensus, and against chance."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

import multirank_core as mr
from multirank_core._support.arrays import Floats
from multirank_core._support.parallel import cores
from multirank_core.aggregation.shuffles import shuffled_distances
from multirank_core.distance import independence_baseline
from multirank_ui.results import durations
from multirank_ui.results.analysis import Analysis


def distance_matrix(analysis: Analysis) -> Floats:
    """Between the layers' own rankings, none of them reversed."""
    ranks = analysis.without_goals().trial.ranks
    seconds = 2e-8 * ranks.size * len(ranks)
    return analysis.rank_result("Comparing layers", seconds, lambda: mr.distance_matrix(ranks))


def lower_bound(analysis: Analysis) -> float:
    """The best that is known: the exact method's, if it is the chosen one."""
    best = analysis.consensus("exact" if analysis.settings.method == "exact" else "borda")
    key = analysis.settings.method == "exact", analysis.settings.w
    return analysis.rank_result("Bounding the optimum", 1, lambda: best.lower_bound, *key)


def _shuffled(analysis: Analysis, method: str, count: int) -> tuple[float, Floats]:
    ranks, settings = analysis.trial.ranks, analysis.settings
    each = durations.consensus(analysis.ensemble(), method, thorough=False) + 6e-8 * ranks.size
    return analysis.rank_result(
        "Shuffling names",
        count * each / cores(),
        lambda: shuffled_distances(
            ranks, analysis.weights, method, count, settings.seed, analysis.executor
        ),
        method,
        settings.w,
        count,
    )


def distances(analysis: Analysis) -> pd.DataFrame:
    """A row for each ordered pair of layers."""
    names = analysis.layer_names
    return pd.DataFrame(
        {
            "layer": np.repeat(names, len(names)),
            "other_layer": np.tile(names, len(names)),
            "distance": distance_matrix(analysis).ravel(),
            "if_independent": independence_baseline(analysis.without_goals().trial.ranks).ravel(),
        }
    )


def shuffles(analysis: Analysis, methods: Iterable[str], count: int) -> pd.DataFrame:
    rows = []
    for method in methods:
        observed, shuffled = _shuffled(analysis, method, count)
        p_value = (1 + (shuffled <= observed + 1e-12).sum()) / (1 + count)
        rows.append((method, observed, shuffled.mean(), shuffled.std(ddof=1), p_value))
    return pd.DataFrame(
        rows, columns=["method", "d_con", "shuffled_mean", "shuffled_sd", "p_value"]
    )


def verdict(analysis: Analysis, pairs: pd.DataFrame) -> str:
    pairs = pairs[pairs.layer != pairs.other_layer]
    if pairs.empty:
        return "With one layer there is nothing to compare."
    mean, chance = pairs.distance.mean(), pairs.if_independent.mean()
    trend = "are close to unrelated"
    if abs(mean - chance) > 0.03:
        trend = "tend to agree" if mean < chance else "tend to disagree"
    gaps = pairs.distance - pairs.if_independent
    if min((gaps > 0.05).mean(), (gaps < -0.05).mean()) > 0.15:
        trend = "are mixed, with some in agreement and some opposed"
    text = f"The layers {trend}: mean D = {mean:.2f}, where unrelated layers have {chance:.2f}."
    if isinstance(analysis.source, mr.Model):
        rows = [analysis.source.layer_names.index(name) for name in analysis.layer_names]
        asked = analysis.source.distances[np.ix_(rows, rows)].sum() / len(pairs)
        text += f" Requested: {asked:.2f}."
    return text


def against_chance(shuffles: pd.DataFrame) -> str:
    row = shuffles.iloc[0]
    return (
        f"The layers agree {'more' if row.p_value < 0.05 else 'no more'} than chance would "
        f"explain: their Borda consensus is {row.d_con:.3f} from them, against "
        f"{row.shuffled_mean:.3f} ± {row.shuffled_sd:.3f} with names shuffled (p = "
        f"{row.p_value:.3f})."
    )


def optimality(distance: float, bound: float) -> str:
    if bound > distance + 1e-9:  # impossible for a true bound, so it proves nothing
        return "not bounded"
    if distance - bound < 1e-12:
        return "proved optimal"
    return (
        f"within {np.ceil(1000 * (distance / bound - 1)) / 10:.1f}% of optimal"
        if bound > 0
        else "not bounded"
    )
