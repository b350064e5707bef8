"""How far the layers agree: with each other, with a consensus, and against chance."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

import multirank_core as mr
from multirank_core.aggregation import shuffled_distances
from multirank_core.distance import agreement_of_ranks, independence_baseline
from multirank_core.toolkit import Floats, cores
from multirank_ui.results import durations
from multirank_ui.results.analysis import Analysis
from multirank_ui.text import labels

_SIGNIFICANT = 0.05
# Of the distance that unrelated layers have: how much nearer or further counts as weak, or strong.
_WEAK = 0.1
_STRONG = 0.5
_SOME = 0.15  # of the pairs; fewer may stand out by luck
_LOOSE_BOUND = 0.25  # a gap beyond this says more about the bound than about the consensus
_ROUNDING = 1e-9


def pairs(analysis: Analysis) -> pd.DataFrame:
    """Return what `multirank_core.agreement` gives for the layers that have a goal."""
    plain = analysis.without_goals
    ranks, seed = plain.trial.ranks, analysis.settings.seed
    seconds = 2e-8 * ranks.size * len(ranks) + 2e-4 * len(ranks) ** 2
    return plain.rank_result(
        "Comparing layers", seconds, lambda: agreement_of_ranks(ranks, plain.layer_names, seed)
    )


def cells(analysis: Analysis) -> pd.DataFrame:
    """Return a row for each cell of the heatmap, with its diagonal, as a spreadsheet wants them."""
    names, table, plain = analysis.layer_names, pairs(analysis), analysis.without_goals
    upper = np.triu_indices(len(names), 1)

    def square(column: str, diagonal: float) -> Floats:
        values = np.full((len(names), len(names)), diagonal)
        values[upper] = values.T[upper] = table[column]
        return values.ravel()

    chance = plain.rank_result("Counting ties", 0, lambda: independence_baseline(plain.trial.ranks))
    columns = {
        "layer": np.repeat(names, len(names)),
        "other_layer": np.tile(names, len(names)),
        "distance": square("distance", 0.0),
        "if_independent": chance.ravel(),
        "p": square("p", np.nan),
    }
    return pd.DataFrame(columns)


def verdict(analysis: Analysis) -> str:
    """Return one judgement of the layers' agreement, and the two figures behind it."""
    table = pairs(analysis)
    if table.empty:
        return "With one layer there is nothing to compare."
    mean, chance = table.distance.mean(), table.chance.mean()
    digits = 2 if chance >= 0.1 else 3
    return (
        f"The layers {_trend(table)}. On average D is {mean:.{digits}f}, where unrelated layers "
        f"would have {chance:.{digits}f}."
    )


def _trend(table: pd.DataFrame) -> str:
    closeness = 1 - table.distance / table.chance.where(table.chance > 0)
    stands_out = table.p < _SIGNIFICANT
    agreeing = (stands_out & (closeness > 0)).mean()
    opposed = (stands_out & (closeness < 0)).mean()
    if agreeing > _SOME and opposed > _SOME:
        return "are mixed: some agree, and some are opposed"
    if max(agreeing, opposed) <= _SOME:
        return "agree no more than chance would explain"
    verb, strength = ("agree" if agreeing > opposed else "disagree"), abs(closeness.mean())
    if strength < _WEAK:
        return f"{verb} more than by chance, but only a little"
    if strength > _STRONG:
        return f"{verb} strongly"
    return f"{verb} more than by chance"


def requested_distance(analysis: Analysis) -> str:
    """Return the D that a model was asked for, to set beside the one that it has."""
    model = analysis.source
    if not isinstance(model, mr.Model) or len(analysis.layer_names) < 2:
        return ""
    rows = [model.layer_names.index(name) for name in analysis.layer_names]
    asked = model.distances[np.ix_(rows, rows)][np.triu_indices(len(rows), 1)].mean()
    return f"The model was asked for D = {asked:.2f}."


def chosen_pair(analysis: Analysis) -> tuple[str, str]:
    """Return the two layers that the user picked, or else the two that agree most."""
    picked = analysis.workspace.views.pair
    if len(picked) == 2 and set(picked) <= set(analysis.layer_names):
        return picked[0], picked[1]
    table = pairs(analysis)
    first, second = (table.distance - table.chance).idxmin()
    return first, second


def methods(analysis: Analysis) -> pd.DataFrame:
    """Return how close each method's consensus is to the layers, and how near the best possible."""
    bound, rows = _lower_bound(analysis), []
    for method in dict.fromkeys(["borda", "insertion", "kemeny", analysis.settings.method]):
        distance = analysis.consensus(method).distance
        rows.append((labels.METHODS[method], distance, optimality(distance, bound)))
    return pd.DataFrame(rows, columns=["method", "d_con", "quality"])


def optimality(distance: float, bound: float) -> str:
    """Return how near to the best possible a consensus is proved to be."""
    if abs(distance - bound) < _ROUNDING:
        return "proved optimal"
    # A bound above the distance is no true bound, and so proves nothing.
    if not 0 < bound < distance or distance / bound - 1 > _LOOSE_BOUND:
        return "not known"
    return f"within {np.ceil(1000 * (distance / bound - 1)) / 10:.1f}% of optimal"


def _lower_bound(analysis: Analysis) -> float:
    """Return the best bound that is known: the exact method's, if that is the chosen one."""
    method = "exact" if analysis.settings.method == "exact" else "borda"
    best = analysis.consensus(method)
    return analysis.rank_result(
        "Bounding the optimum", 1, lambda: best.lower_bound, method, analysis.settings.w
    )


def shuffles(analysis: Analysis, shown: Iterable[str], count: int) -> pd.DataFrame:
    """Return each method's distance to the layers, beside that with the names shuffled."""
    rows = []
    for method in shown:
        observed, shuffled = _shuffled(analysis, method, count)
        p_value = (1 + (shuffled <= observed + 1e-12).sum()) / (1 + count)
        rows.append((method, observed, shuffled.mean(), shuffled.std(ddof=1), p_value))
    titles = ["method", "d_con", "shuffled_mean", "shuffled_sd", "p_value"]
    return pd.DataFrame(rows, columns=titles)


def _shuffled(analysis: Analysis, method: str, count: int) -> tuple[float, Floats]:
    ranks, weights, seed = analysis.trial.ranks, analysis.weights, analysis.settings.seed
    each = durations.consensus(analysis.ensemble(), method, thorough=False) + 6e-8 * ranks.size
    return analysis.rank_result(
        "Shuffling names",
        count * each / cores(),
        lambda: shuffled_distances(ranks, weights, method, count, seed, analysis.executor),
        method,
        analysis.settings.w,
        count,
    )


def shuffles_line(table: pd.DataFrame) -> str:
    """Return the figures of the first row of `shuffles`."""
    row = table.iloc[0]
    return (
        f"The Borda consensus is {row.d_con:.3f} from the layers. With the names shuffled, it is "
        f"{row.shuffled_mean:.3f} on average (p = {row.p_value:.3f})."
    )
