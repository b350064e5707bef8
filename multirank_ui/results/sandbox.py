"""A user's own set of nodes, beside the consensus and the planner.

Here damage is always the largest component and the budget a count, as the browser's meters have it.
"""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from multirank_core import Spread
from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.progress import checkpoint
from multirank_core._support.seeds import Stream
from multirank_core.plans.question import Question
from multirank_core.plans.sampling.sampler import Sampler
from multirank_core.plans.sampling.sizes import drawn_sizes
from multirank_core.trade_off.scale import Scale, negative_notes
from multirank_ui.results import durations, planning, spreading
from multirank_ui.results.analysis import Analysis
from multirank_ui.settings import Settings
from multirank_ui.text import labels

_HINT_WORK = 30_000_000  # nodes tried × (nodes + edges)


@dataclass(frozen=True)
class Hint:
    node: str
    text: str


def set_aside(settings: Settings) -> list[str]:
    """What the user chose elsewhere, and has no effect here."""
    aim = f"“{labels.aim(settings)}”" + " (except to watch it spread)" * settings.spreads
    chosen = {
        aim: not settings.measured.is_the_papers,
        "missing edges": settings.missing,
        "costs": settings.costs,
        "protected nodes": settings.protect or settings.protect_where,
        "forced nodes": settings.force or settings.force_where,
        "floors for kept layers": settings.keep_at_least,
    }
    if not (unused := [what for what, value in chosen.items() if value]):
        return []
    return [
        "The scores count the largest component of the network as recorded, and the budget is a "
        "number of nodes. "
        f"Not used here, but kept for other pages: {', '.join(unused)}."
    ]


def _plain(analysis: Analysis, force: tuple[str, ...] = ()) -> Analysis:
    unused = "costs", "missing", "protect", "protect_where", "force_where", "keep_at_least"
    return analysis.replace(
        question="budget", force=force, **{x: vars(Settings)[x] for x in unused}
    )


def _sizes(analysis: Analysis, sets: list[Ints]) -> Floats:
    """(set, layer): the largest components."""
    question = Question(analysis.network, analysis.goals)
    flags = np.array([question.flags(nodes) for nodes in sets])
    return np.asarray(drawn_sizes(Sampler.of(question, Stream.FORECAST), flags).mean(axis=0))


def spread_through(analysis: Analysis, layers: tuple[str, ...], *, as_message: bool) -> Spread:
    """As the settings have it, but whatever the aim."""
    s, net = analysis.settings, analysis.network
    signed = any(net.layer(name).edge_weights().min(initial=0) < 0 for name in layers)
    s = replace(s, weights="ignored" if signed else s.weights)
    if layers != (s.keep if as_message else s.destroy):  # its reach was set for other layers
        s = replace(s, untreated=None, message_reach=None)
    return spreading.spread_for(s, net, layers, as_message=as_message)


def own_nodes(analysis: Analysis) -> Ints:
    return analysis.network.indices_of(analysis.settings.remove)


def consensus_nodes(analysis: Analysis) -> Ints:
    return analysis.order[: analysis.budget]


def scale(analysis: Analysis) -> Scale:
    return planning.assess(_plain(analysis), np.array([], int)).scale


def _scores(analysis: Analysis, sizes: Floats) -> pd.DataFrame:
    destroy, keep = scale(analysis).scores(sizes, or_nan=True)
    return pd.DataFrame({"o_destroy": destroy, "o_keep": keep})


def _worth(analysis: Analysis, sizes: Floats) -> Floats:
    """w O_D + (1 - w) O_K, up to a constant. A layer with no scale is measured against N."""
    ends, destroyed = scale(analysis), analysis.destroyed
    spans = np.where(ends.scored, ends.largest - ends.smallest, analysis.source.n_nodes)
    w = float(np.clip(analysis.settings.w, 1e-6, 1 - 1e-6))  # the other goal still breaks ties
    counts = np.where(destroyed, destroyed.sum(), (~destroyed).sum())
    return np.asarray(sizes @ (np.where(destroyed, -w, 1 - w) / counts / spans))


def own_scores(analysis: Analysis) -> pd.DataFrame:
    return _scores(analysis, _sizes(analysis, [own_nodes(analysis)]))


def start_scores(analysis: Analysis) -> pd.DataFrame:
    return _scores(analysis, _sizes(analysis, [np.array([], int)]))


def consensus_curve(analysis: Analysis) -> pd.DataFrame:
    """On the very network that is drawn, so that "start from the consensus" lands on it."""
    w_values, method = analysis.w_values, analysis.settings.method

    def work() -> pd.DataFrame:
        sets = [consensus_nodes(analysis.replace(w=w)) for w in w_values]
        return _scores(analysis, _sizes(analysis, sets)).assign(w=w_values)

    seconds = len(w_values) * durations.consensus(analysis.ensemble(first_network=True), method)
    return analysis.result(
        "Tracing the consensus", seconds, work, method, w_values, analysis.budget
    )


def search_seconds(analysis: Analysis) -> float:
    return planning.search_seconds(_plain(analysis), thorough=not analysis.goals.keep)


def best_sets(analysis: Analysis, force: tuple[str, ...] = ()) -> list[Ints]:
    """The planner's answers, among those that remove `force`."""
    return [plan.removed for plan in planning.front(_plain(analysis, tuple(sorted(force)))).plans]


def best_scores(analysis: Analysis) -> pd.DataFrame:
    return _scores(analysis, _sizes(analysis, best_sets(analysis)))


def best_at_w(analysis: Analysis, force: tuple[str, ...] = ()) -> Ints:
    sets = best_sets(analysis, force)
    return sets[_worth(analysis, _sizes(analysis, sets)).argmax()]


def finished(analysis: Analysis) -> tuple[str, ...]:
    """The user's nodes, followed by those on which the planner spends the rest of the budget."""
    own = analysis.settings.remove
    return tuple(dict.fromkeys([*own, *analysis.network.names_of(best_at_w(analysis, own))]))


def hint(analysis: Analysis) -> Hint | None:
    """The best next node, among as many from the top of the consensus as are quick to try."""
    own = own_nodes(analysis)
    left = analysis.order[~np.isin(analysis.order, own)]
    tried = left[: max(4, _HINT_WORK // analysis.ensemble(first_network=True).work)]
    if len(own) >= analysis.budget:
        return None

    def work() -> Floats:
        parts = []
        for first in range(0, len(tried), 120):
            checkpoint(first, len(tried))
            parts.append(_sizes(analysis, [np.append(own, x) for x in tried[first : first + 120]]))
        return np.concatenate(parts) - _sizes(analysis, [own])

    changes = analysis.result("Looking for a hint", 0.5, work, own.tobytes(), tried.tobytes())
    best = _worth(analysis, changes).round(12).argmax()
    [name] = analysis.network.names_of(tried[best : best + 1])
    rows = [row for row in np.argsort(changes[best], kind="stable") if changes[best, row]]
    effects = [f"{analysis.layer_names[row]} by {-changes[best, row]:,.0f}" for row in rows]
    effect = ", ".join(effects[:4]) + ", and more" * (len(effects) > 4)
    among = "" if len(tried) == len(left) else f" of the consensus's next {len(tried):,}"
    return Hint(
        name,
        f"Try {name}, the best single step{among}. "
        + (f"It shrinks {effect}." if effects else "It changes no largest component yet."),
    )


def comparison(analysis: Analysis, *, with_plan: bool) -> pd.DataFrame:
    """Each layer's largest component under the user's set, the consensus and the best plan."""
    sets = {"Nobody removed": np.array([], int), "Yours": own_nodes(analysis)}
    sets[labels.METHODS[analysis.settings.method]] = consensus_nodes(analysis)
    if with_plan:
        sets["Best plan found"] = best_at_w(analysis)
    sizes = _sizes(analysis, list(sets.values())).astype(int)
    goals = np.where(analysis.destroyed, "destroy", "keep")
    rows = {"layer": analysis.layer_names, "goal": goals}
    return pd.DataFrame(rows | dict(zip(sets, sizes, strict=True)))


def verdict(analysis: Analysis) -> str:
    count, budget = len(analysis.settings.remove), analysis.budget
    if not count:
        return "Remove a node, and your score appears here."
    sets = [own_nodes(analysis), consensus_nodes(analysis)]
    sizes = _sizes(analysis, sets)
    own = _scores(analysis, sizes).iloc[0]
    parts = [
        f"{score:.2f} for {goal}"
        for score, goal in ((own.o_destroy, "destroying"), (own.o_keep, "keeping"))
        if not np.isnan(score)
    ]
    text = f"You score {' and '.join(parts)}. " if parts else ""
    if count != budget:
        step = (
            f"Remove {budget - count:,} more" if count < budget else f"Put back {count - budget:,}"
        )
        return " ".join([f"{text}{step} for a fair comparison.", *negative_notes(own)])
    lead = np.sign(np.diff(_worth(analysis, sizes[::-1])).round(12).item())
    standing = {1: "ahead of", 0: "level with", -1: "behind"}[int(lead)]
    at_w = f" at w = {analysis.settings.w:g}" * bool(analysis.goals.keep and analysis.goals.destroy)
    return " ".join([f"{text}You are {standing} the consensus{at_w}.", *negative_notes(own)])
