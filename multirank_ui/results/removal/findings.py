"""Figures and sentences about what the ranking achieves."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from multirank_core.null_models import NULL_MODELS
from multirank_core.toolkit import phrases
from multirank_core.trade_off import negative_notes
from multirank_ui.results import pictures
from multirank_ui.results.analysis import Analysis
from multirank_ui.results.goals import Goal
from multirank_ui.results.removal import tables
from multirank_ui.results.removal.curve_measures import balance, ease, null_gaps
from multirank_ui.text import amounts, labels

_NULL_MEANINGS = {
    "FR": "The number of links in each layer is enough to explain this trade-off.",
    "NLR": "Structure within the layers, such as communities, shapes this trade-off more than the "
    "agreement between layers does.",
    "DPR": "Who has how many links in which layer shapes this trade-off more than structure "
    "within the layers does.",
    "NLR+DPR": "How unevenly the links are spread shapes this trade-off more than the agreement "
    "between layers or the structure within them does.",
}
_NEARLY_AS_CLOSE = 0.015
_WIDE_GAP = 0.1
_LONGEST_NAME = 24  # characters, in a figure's label
_AS_WELL_BALANCED = 0.005
_CLEARLY_ABOVE_ONE = 1.05


@dataclass(frozen=True)
class Figure:
    """One of the large figures at the top of a page."""

    label: str
    value: str
    hint: str
    goal: str = ""  # whose colour it has


def figures(analysis: Analysis) -> list[Figure]:
    """Return how many nodes the ranking chooses, and each goal's outcome before and after."""
    count, n_nodes = analysis.workspace.count, analysis.source.n_nodes
    chosen = Figure(
        label=amounts.capitalized(f"{analysis.noun.several} {analysis.action.done} by the ranking"),
        value=f"{count:,} of {n_nodes:,}",
        hint="From the top of the consensus ranking. The fraction f sets how many.",
    )
    if analysis.settings.source == "model":  # whose figures are means over its networks
        before, after = tables.before_and_after(analysis)
    else:
        before, after = pictures.readings(analysis, [analysis.top[:0], analysis.top])
    return [
        chosen,
        *(
            _goal_figure(analysis, goal, before[goal.rows].mean(), after[goal.rows].mean())
            for goal in analysis.each_goal
        ),
    ]


def _goal_figure(analysis: Analysis, goal: Goal, before: float, after: float) -> Figure:
    where = goal.name
    if goal.has_several_figures:
        where = f"mean of the layers to {goal.side.verb}"
    elif goal.is_together:
        where = f"layers to {goal.side.verb}"
    elif len(where) > _LONGEST_NAME:
        where = f"layer to {goal.side.verb}"
    value = amounts.number(after)
    if goal.side.goal != "promote":  # a message that nobody starts has no figure before
        value = f"{amounts.number(before)} → {value}"
    hint = (
        f"In {amounts.unit(goal.outcome, analysis.noun)}, without the chosen nodes and with them."
    )
    if goal.has_several_figures:
        hint += f" It is the mean over {goal.name}."
    elif goal.is_together:
        hint += f" It is one figure for {goal.name} together."
    if analysis.settings.source == "model":
        hint += " All the model's networks are averaged, and the picture shows the first."
    return Figure(f"{goal.outcome.title}: {where}", value, hint, goal.side.goal)


def means_note(analysis: Analysis) -> str:
    """Return what the table of layers averages, since its figures can differ from one list's."""
    runs = phrases.counted(analysis.settings.realizations, "realisation")
    if analysis.settings.source == "model":
        return f"These are means over {runs}, each with a new network."
    return (
        f"These are means over {runs}, each with its own tie-breaks and luck. One list of nodes, "
        "as on the Overview, can do better or worse."
    )


def scores(analysis: Analysis) -> list[Figure]:
    """Return each goal's score at the current w."""
    curve = analysis.tradeoff()
    now = curve[curve.w == analysis.settings.w].iloc[0]
    return [
        Figure(
            label=f"{goal.side.doing.capitalize()} score",
            value=f"{now.o_destroy if goal.side.is_destroyed else now.o_keep:.2f}",
            hint="",
            goal=goal.side.goal,
        )
        for goal in analysis.each_goal
    ]


def single_goal_line(analysis: Analysis) -> str:
    """Return what stands in place of the trade-off, when all layers have the same goal."""
    [goal] = analysis.each_goal
    text = "There is no trade-off, because all layers have the same goal."
    scale = analysis.simulation().scale
    if not scale.scored.any():
        return text
    _, after = tables.before_and_after(analysis)
    o_destroy, o_keep = scale.scores(after, or_nan=True)
    score = float(o_destroy if goal.side.is_destroyed else o_keep)
    text += f" The ranking scores {score:.2f}, where 1 matches going by each layer's own degrees."
    return " ".join([text, *negative_notes([score])])


def tradeoff_line(analysis: Analysis) -> str:
    """Return the two scores at the current w, and where their best balance lies."""
    curve, w, aim = analysis.tradeoff(), analysis.settings.w, analysis.workspace.aim
    now = curve[curve.w == w].iloc[0]
    first, second = aim.side(destroyed=True).doing, aim.side(destroyed=False).doing
    text = f"At w = {w:g}, {first} scores {now.o_destroy:.2f} and {second} {now.o_keep:.2f}."
    if min(now.o_destroy, now.o_keep) >= balance(curve) - _AS_WELL_BALANCED:
        text += " No other w balances them better."
    else:
        best = curve.iloc[np.minimum(curve.o_destroy, curve.o_keep).argmax()]
        text += f" They are best balanced at w = {best.w:g}, where both reach {balance(curve):.2f}."
    return _with_negative_note(text, curve)


def null_model_line(curves: Mapping[str | None, pd.DataFrame]) -> str:
    """Return what the null models say, from the curves of `sweeps.null_curves`."""
    nulls = {kind: curve for kind, curve in curves.items() if kind}
    sentences = []
    if None in curves and nulls:
        sentences.append(_closest_null(curves[None], nulls))
    absent = [labels.NULL_MODELS[kind] for kind in NULL_MODELS if kind not in nulls]
    if None not in curves:
        absent.insert(0, "the network itself")
    if absent:
        sentences.append(
            f"There is no curve for {amounts.listed(absent, 5)}, because nothing breaks at this "
            "f. For dense layers, “Reduce an activity” is the aim that fits."
        )
    return _with_negative_note(" ".join(sentences), *curves.values())


def _closest_null(original: pd.DataFrame, nulls: Mapping[str, pd.DataFrame]) -> str:
    (kind, gap), *others = null_gaps(original, nulls).items()
    text = f"Closest to the original: {labels.NULL_MODELS[kind]}, a mean gap of {gap:.3f}. "
    text += _NULL_MEANINGS[kind]
    if others and others[0][1] - gap < _NEARLY_AS_CLOSE:
        text += f" {labels.NULL_MODELS[others[0][0]]} is nearly as close, so take that with care."
    if gap > _WIDE_GAP:
        text += " Even that gap is wide: no single ingredient explains the curve."
    return text


def sweep_line(curves: Mapping[str, pd.DataFrame]) -> str:
    """Return which of several curves makes the goals clash least, and which scores highest."""
    by_ease = sorted(curves, key=lambda label: ease(curves[label]))
    best = max(curves, key=lambda label: balance(curves[label]))
    text = (
        f"The goals clash least with “{by_ease[-1]}”, and most with “{by_ease[0]}”. The highest "
        f"score on both at once is {balance(curves[best]):.2f}, with “{best}”."
    )
    return _with_negative_note(text, *curves.values())


def above_one(table: pd.DataFrame) -> list[str]:
    """Return what a score above 1 means, if the table has one."""
    if table[["o_destroy", "o_keep"]].max(axis=None) <= _CLEARLY_ABOVE_ONE:
        return []
    return [
        "Some scores pass 1: there the consensus beats going by a layer's own degrees. In a small "
        "or dense layer, one node can move a score a long way."
    ]


def _with_negative_note(text: str, *curves: pd.DataFrame) -> str:
    return " ".join([text, *negative_notes(pd.concat(curves)[["o_destroy", "o_keep"]])])
