"""Sentences computed from results. They are plain text; whoever shows them escapes them."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

import multirank_core as mr
from multirank_core import checks
from multirank_core.centrality import estimate_notes
from multirank_core.examples import EXAMPLES
from multirank_ui import labels, tables
from multirank_ui.analysis import Analysis

_NULL_MEANINGS = {
    "FR": "The number of edges in each layer is enough to explain this trade-off.",
    "NLR": "Structure within the layers, such as communities, shapes this trade-off more than the "
    "correlations between layers do.",
    "DPR": "Who has which degree in which layer, and so the correlations between layers, shapes "
    "this trade-off more than structure within the layers does.",
    "NLR+DPR": "The degree distributions shape this trade-off more than the correlations between "
    "layers or the structure within them do.",
}


def network_line(analysis: Analysis, *, first_only: bool = False) -> str:
    settings, source = analysis.settings, analysis.source
    size = f"{source.n_nodes:,} nodes, {checks.counted(len(source.layer_names), 'layer')}"
    if ignored := len(source.layer_names) - sum(map(len, settings.sides(source.layer_names))):
        size += f" ({ignored} ignored)"
    if settings.source == "model":
        repeats = checks.counted(settings.realizations, "realisation")
        return f"Synthetic model: {size}, {'first realisation only' if first_only else repeats}."
    if settings.source == "example":
        example = EXAMPLES[settings.example]
        return f"{example.title}: {size}. Data: {example.credit}."
    return f"Your network: {size}, {source.n_edges:,} edges."


def background(analysis: Analysis) -> list[str]:
    about = [EXAMPLES[analysis.settings.example].about] * (analysis.settings.source == "example")
    return [network_line(analysis, first_only=True), *about]


def headline(analysis: Analysis) -> str:
    """What the removal does, in nodes that stay connected."""
    n = analysis.source.n_nodes
    layers = tables.layer_outcomes(analysis)
    before, sizes = layers.largest_before / n, layers.largest_after / n
    parts = [
        f"from {before[side].mean():.0%} to {sizes[side].mean():.0%} of the nodes in the "
        f"{'layer' if side.sum() == 1 else 'layers'} to {goal}"
        for side, goal in ((analysis.destroyed, "destroy"), (~analysis.destroyed, "keep"))
        if side.any()
    ]
    return (
        f"Removing the top {analysis.budget:,} of {n:,} nodes takes the largest connected group "
        f"{', and '.join(parts)}."
    )


def balance(curve: pd.DataFrame) -> float:
    """The most that both goals can score at once."""
    return float(np.minimum(curve.o_destroy, curve.o_keep).max())


def area(curve: pd.DataFrame) -> float:
    """Under the curve of O_D over O_K."""
    keep = np.sort(curve.o_keep.to_numpy())
    destroy = curve.o_destroy.to_numpy()[np.argsort(curve.o_keep.to_numpy())]
    return float(keep[0] * destroy[0] + np.trapezoid(destroy, keep))


def ease(curve: pd.DataFrame) -> float:
    """How little the goals cost each other: 1 for not at all, and 1/2 on the diagonal.

    It is the area, as a share of what it would be if both goals reached their best together.
    The area alone would also count what a goal cannot reach even with all the weight.
    """
    corner = curve.o_destroy.max() * curve.o_keep.max()
    return area(curve) / float(corner) if corner > 0 else 0.0


def tradeoff_line(curve: pd.DataFrame, w: float) -> str:
    now = curve[curve.w == w].iloc[0]
    best = curve.iloc[np.minimum(curve.o_destroy, curve.o_keep).argmax()]
    text = f"At w = {w:g}, destroying scores {now.o_destroy:.2f} and keeping {now.o_keep:.2f}."
    if min(now.o_destroy, now.o_keep) >= balance(curve) - 0.005:
        return f"{text} No other w balances them better."
    scores = f"{best.o_destroy:.2f} and {best.o_keep:.2f}"
    return f"{text} The best balance is at w = {best.w:g}, with {scores}."


def agreement(analysis: Analysis, pairs: pd.DataFrame) -> str:
    pairs = pairs[pairs.layer != pairs.other_layer]
    if pairs.empty:
        return "With one layer there is nothing to compare."
    mean, chance = pairs.distance.mean(), pairs.if_independent.mean()
    verdict = "are close to unrelated"
    if abs(mean - chance) > 0.03:
        verdict = "tend to agree" if mean < chance else "tend to disagree"
    gaps = pairs.distance - pairs.if_independent
    if min((gaps > 0.05).mean(), (gaps < -0.05).mean()) > 0.15:
        verdict = "are mixed, with some in agreement and some opposed"
    text = f"The layers {verdict}: mean D = {mean:.2f}, where unrelated layers have {chance:.2f}."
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
    if distance - bound < 1e-12:
        return "proved optimal"
    return (
        f"within {np.ceil(1000 * (distance / bound - 1)) / 10:.1f}% of optimal"
        if bound > 0
        else "not bounded"
    )


def null_gaps(original: pd.DataFrame, nulls: Mapping[str, pd.DataFrame]) -> dict[str, float]:
    """Each null model's mean distance from the original curve, as drawn; the closest first.

    Curves are compared as shapes: scrambling moves where each w lands, even on the same curve.
    """
    gaps = {}
    for kind, curve in nulls.items():
        between = np.abs(_evenly(original)[:, None] - _evenly(curve))
        gaps[kind] = float(between.min(axis=0).mean() + between.min(axis=1).mean()) / 2
    return dict(sorted(gaps.items(), key=lambda item: item[1]))


def _evenly(curve: pd.DataFrame) -> np.ndarray:
    """Points at even steps along a curve, as complex numbers."""
    points = curve.o_keep.to_numpy() + 1j * curve.o_destroy.to_numpy()
    along = np.append(0, np.cumsum(np.abs(np.diff(points))))
    return np.asarray(np.interp(np.linspace(0, along[-1], 200), along, points))


def closest_null(original: pd.DataFrame, nulls: Mapping[str, pd.DataFrame]) -> str:
    (kind, gap), *others = null_gaps(original, nulls).items()
    text = f"Closest to the original: {labels.NULL_MODELS[kind]}, a mean gap of {gap:.3f}. "
    text += _NULL_MEANINGS[kind]
    if others and others[0][1] - gap < 0.015:
        text += f" {labels.NULL_MODELS[others[0][0]]} is nearly as close, so take that with care."
    if gap > 0.1:
        text += " Even that gap is wide: no single ingredient explains the curve."
    return text


def above_one(table: pd.DataFrame) -> list[str]:
    if table[["o_destroy", "o_keep"]].max().max() <= 1.05:
        return []
    return [
        "Some scores pass 1: the consensus beats a layer's own degree order there. In a small or "
        "dense layer, one node can move a score a long way."
    ]


def sweep_line(curves: Mapping[str, pd.DataFrame]) -> str:
    ranked = sorted(curves, key=lambda label: ease(curves[label]))
    best = max(curves, key=lambda label: balance(curves[label]))
    return (
        f"The goals cost each other least with “{ranked[-1]}”, and most with “{ranked[0]}”. "
        f"The highest score on both at once is {balance(curves[best]):.2f}, with “{best}”."
    )


def caveats(analysis: Analysis) -> list[str]:
    """What a reader of the ranks should know."""
    notes = estimate_notes(analysis.trial.net, analysis.centrality)
    if empty := [layer.name for layer in analysis.trial.net.layers if not len(layer.edges)]:
        notes.append(f"Layers with no edges tie every node: {checks.listing(empty)}.")
    return notes
