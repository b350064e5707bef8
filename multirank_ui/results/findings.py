"""Sentences computed from results. They are plain text; whoever shows them escapes them."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from multirank_core._support import phrases
from multirank_core.centrality import estimate_notes
from multirank_core.examples import EXAMPLES
from multirank_core.removal import Outcome
from multirank_core.trade_off.scale import negative_notes
from multirank_ui.results import tables
from multirank_ui.results.analysis import Analysis
from multirank_ui.results.curve_measures import balance, ease, null_gaps
from multirank_ui.text import amounts, labels

_NULL_MEANINGS = {
    "FR": "The number of edges in each layer is enough to explain this trade-off.",
    "NLR": "Structure within the layers, such as communities, shapes this trade-off more than the "
    "correlations between layers do.",
    "DPR": "Who has which degree in which layer, and so the correlations between layers, shapes "
    "this trade-off more than structure within the layers does.",
    "NLR+DPR": "The degree distributions shape this trade-off more than the correlations between "
    "layers or the structure within them do.",
}


def layer_types(types: Sequence[str]) -> str:
    """A model's, in order; or counted, if that would be long."""
    if len(types) <= 6:
        return ", ".join(types)
    return ", ".join(f"{types.count(kind)} {kind}" for kind in dict.fromkeys(types))


def network_line(analysis: Analysis, *, first_only: bool = False) -> str:
    settings, source = analysis.settings, analysis.source
    size = f"{source.n_nodes:,} nodes, {phrases.counted(len(source.layer_names), 'layer')}"
    asides = [layer_types(settings.layers)] * (settings.source == "model")
    if ignored := len(source.layer_names) - sum(map(len, settings.sides(source.layer_names))):
        asides.append(f"{ignored} ignored")
    size += f" ({'; '.join(asides)})" * bool(asides)
    size += f", from {settings.start}" * bool(settings.start) + f", before {settings.stop}" * bool(
        settings.stop
    )
    if settings.source == "model":
        repeats = phrases.counted(settings.realizations, "realisation")
        return f"Synthetic model: {size}, {'first realisation only' if first_only else repeats}."
    if settings.source == "example":
        example = EXAMPLES[settings.example]
        return f"{example.title}: {size}. Data: {example.credit}."
    return f"Your network: {size}, {source.n_edges:,} edges."


def background(analysis: Analysis) -> list[str]:
    about = [EXAMPLES[analysis.settings.example].about] * (analysis.settings.source == "example")
    return [network_line(analysis, first_only=True), *about]


def headline(analysis: Analysis) -> str:
    """What removing the top of the consensus does."""
    s, n = analysis.settings, analysis.source.n_nodes
    before, sizes = tables.before_and_after(analysis)
    if not s.measured.is_the_papers:
        effect = amounts.effect(s, analysis.layer_names, analysis.destroyed, before, sizes)
        top = f"the top {analysis.budget:,} of {amounts.members(s, n)}"
        return f"{'With' if s.promotes else 'Without'} {top}, {effect}."
    before, sizes = before / n, sizes / n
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


def meaning_of_s(analysis: Analysis) -> str:
    first, *other = _outcomes(analysis)
    goal = amounts.goal(analysis.settings, False)
    return f"S is {first.share}{''.join(f'; in a layer to {goal}, {x.share}' for x in other)}."


def _outcomes(analysis: Analysis) -> list[Outcome]:
    sides = sorted(set(analysis.destroyed.tolist()), reverse=True)
    return list(dict.fromkeys(map(analysis.settings.outcome_of, sides)))


def sizes_title(analysis: Analysis) -> str:
    s = analysis.settings
    unit = f", in {amounts.unit(s)}" * (s.measured.unit == "node")
    return f"Each layer's {' or '.join(x.title.lower() for x in _outcomes(analysis))}{unit}"


def outcome_notes(analysis: Analysis) -> list[str]:
    """What the chosen outcome assumes."""
    return list(filter(None, [spread_line(analysis), *(x.assumption for x in _outcomes(analysis))]))


def spread_line(analysis: Analysis) -> str:
    """Where a Spread starts, how far it gets untreated, and the chance that this implies."""
    s, sentences = analysis.settings, []
    for measure in analysis.ensemble(first_network=True).measures:
        if not (spread := measure.spread):
            continue
        given = analysis.spread(as_message=not measure.destroyed)
        start = phrases.listing(s.sources, 4) if measure.sources else "one node at random"
        contact = "for each linked pair" if spread.weights is None else "per contact"
        chance = f"a chance of {100 * spread.chance_in(''):.2g}% {contact}"
        if spread.weights == "chances":
            text = "has each edge's weight as its chance"
        elif given.untreated is None:
            text = f"has {chance}"
        else:
            reach = f"{100 * given.untreated:.3g}%"
            text = f"is taken to reach {reach} if nothing is done, which implies {chance}"
        sentences.append(
            f"{'An outbreak' if measure.destroyed else 'A message'} from {start} {text}."
        )
    return " ".join(sentences)


def single_goal_line(analysis: Analysis) -> str:
    """In place of the trade-off, when all layers have the same goal."""
    goal, other = ("destroy", "kept") if analysis.goals.destroy else ("keep", "destroyed")
    text = f"There is no trade-off, because no layer is {other}."
    scale, after = analysis.simulation().scale, tables.before_and_after(analysis)[1]
    if not scale.scored.any():
        return text
    left = (after - scale.smallest)[scale.scored] / (scale.largest - scale.smallest)[scale.scored]
    score = 1 - left.mean() if goal == "destroy" else left.mean()
    text += f" The ranking scores {score:.2f}, where 1 matches each layer's own degree order."
    return " ".join([text, *negative_notes([score])])


def tradeoff_line(curve: pd.DataFrame, w: float, *, promotes: bool = False) -> str:
    now = curve[curve.w == w].iloc[0]
    best = curve.iloc[np.minimum(curve.o_destroy, curve.o_keep).argmax()]
    other = "promoting" if promotes else "keeping"
    text = f"At w = {w:g}, destroying scores {now.o_destroy:.2f} and {other} {now.o_keep:.2f}."
    if min(now.o_destroy, now.o_keep) >= balance(curve) - 0.005:
        text += " No other w balances them better."
    else:
        scores = f"{best.o_destroy:.2f} and {best.o_keep:.2f}"
        text += f" The best balance is at w = {best.w:g}, with {scores}."
    return _explained(text, curve)


def _explained(text: str, *curves: pd.DataFrame) -> str:
    """The text, and what a negative score means if the curves have one."""
    return " ".join([text, *negative_notes(pd.concat(curves)[["o_destroy", "o_keep"]])])


def closest_null(original: pd.DataFrame, nulls: Mapping[str, pd.DataFrame]) -> str:
    (kind, gap), *others = null_gaps(original, nulls).items()
    text = f"Closest to the original: {labels.NULL_MODELS[kind]}, a mean gap of {gap:.3f}. "
    text += _NULL_MEANINGS[kind]
    if others and others[0][1] - gap < 0.015:
        text += f" {labels.NULL_MODELS[others[0][0]]} is nearly as close, so take that with care."
    if gap > 0.1:
        text += " Even that gap is wide: no single ingredient explains the curve."
    return _explained(text, original, *nulls.values())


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
    return _explained(
        f"The curve bends furthest towards meeting both goals with “{ranked[-1]}”, and "
        f"least with “{ranked[0]}”. The highest score on both at once is "
        f"{balance(curves[best]):.2f}, with “{best}”.",
        *curves.values(),
    )


def caveats(analysis: Analysis) -> list[str]:
    """What a reader of the ranks should know."""
    notes = estimate_notes(analysis.trial.net, analysis.centrality)
    notes += analysis.ensemble(first_network=True).outcome_notes
    if empty := [layer.name for layer in analysis.trial.net.layers if not len(layer.edges)]:
        notes.append(f"Layers with no edges tie every node: {phrases.listing(empty)}.")
    return notes
