"""What is wrong with an answer, each with the settings that would mend it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from multirank_core._support import phrases
from multirank_core._support.arrays import Ints
from multirank_core.errors import InputError
from multirank_core.plans import rules
from multirank_core.plans.forecast import floor_notes
from multirank_ui.results import answer, holding_up, plan_inputs, planning
from multirank_ui.results.analysis import Analysis
from multirank_ui.settings import Settings, aims
from multirank_ui.text import amounts, labels

_BADLY_HURT = 0.5  # of a kept layer


@dataclass(frozen=True)
class Problem:
    text: str
    remedies: dict[str, Settings]  # by what the button says


def problems(analysis: Analysis, nodes: Ints, *, with_missing: bool = True) -> Iterator[Problem]:
    """The quickest to find come first."""
    s, found = analysis.settings, planning.comparison(analysis, nodes)
    question = planning.asked(analysis, nodes)
    by_chance = found.no_better_than_chance
    if by_chance:
        yield _chance(analysis, nodes, found.random_as_good)
    else:
        yield from _ignored(analysis)
    if s.source != "model":  # where nobody was misspelt or missed
        yield from _without_edges(analysis, nodes)
    notes = floor_notes(question, planning.assess(analysis, nodes).plan, found.sizes[0])
    yield from (Problem(note, {}) for note in notes + plan_inputs.rule_notes(analysis))
    yield from _hurt(analysis, nodes)
    if not by_chance:
        yield from _spare(analysis, nodes)
    if s.question == "budget" and planning.is_timed(analysis):
        yield from _later(analysis, nodes)
    if with_missing and analysis.goals.destroy and not by_chance:
        yield from _fragile(analysis, nodes)


def _other_aims(analysis: Analysis) -> dict[str, Settings]:
    """With the same layers and budget."""
    s, goals = analysis.settings, analysis.goals
    same = replace(s, destroy=goals.destroy, keep=goals.keep)
    return {
        aims.REDUCE.title: replace(same, outcome=aims.REDUCE.outcome),
        aims.STOP.title: replace(same, outcome=aims.STOP.outcome, keep=(), keep_at_least=()),
    }


def _as_budget(analysis: Analysis, nodes: Ints) -> Settings:
    """The best use of what these nodes cost."""
    s = replace(analysis.settings, question="budget")
    if s.costs:
        return replace(s, budget=plan_inputs.price_of(analysis, nodes))
    return s.with_count(len(nodes), analysis.source.n_nodes)


def _chance(analysis: Analysis, nodes: Ints, as_good: float) -> Problem:
    s, text = analysis.settings, f"A random set does as well: {as_good:.0%} of those tried."
    if s.question == "evaluate":
        can_search = analysis.goals.destroy or analysis.goals.promote
        return Problem(
            text, {"Search for a better list": _as_budget(analysis, nodes)} if can_search else {}
        )
    if analysis.goals.two_sided and s.w < 0.5:
        return Problem(
            f"{text} This w puts the other goal first.", {"Set w to 0.5": replace(s, w=0.5)}
        )
    if s.aim is not aims.BREAK:
        return Problem(f"{text} At this budget, it hardly matters who is chosen.", {})
    return Problem(
        f"{text} So few removals break nothing here, and another aim may suit these data.",
        _other_aims(analysis),
    )


def _ignored(analysis: Analysis) -> Iterator[Problem]:
    s = analysis.settings
    layers = list(map(analysis.network.layer, analysis.goals.destroy + analysis.goals.promote))
    amounts_vary = (
        x.weights is not None and 0 <= x.weights.min() < x.weights.max()
        for x in layers
        if len(x.edges)
    )
    unused = {
        "weights": any(amounts_vary)
        and (
            s.aim is aims.BREAK or (s.spreads and s.weights == "ignored" and s.chances != "weights")
        ),
        "directions": any(x.directed for x in layers)
        and (s.aim is aims.BREAK or (s.spreads and s.arcs == "both_ways")),
    }
    if what := " and ".join(name for name, ignored in unused.items() if ignored):
        use = {f"Use the {what}": replace(s, weights=Settings.weights, arcs=Settings.arcs)}
        text = f"Your data have {what}, which this answer ignores."
        yield Problem(text, use if s.spreads else _other_aims(analysis))


def _without_edges(analysis: Analysis, nodes: Ints) -> Iterator[Problem]:
    s, net = analysis.settings, analysis.network
    names = analysis.goals.destroy + analysis.goals.promote
    idle = np.sum([np.zeros(net.n_nodes), *(net.layer(x).degrees() for x in names)], axis=0) == 0
    if names and (listed := [x for x in net.names_of(nodes[idle[nodes]]) if x not in s.force]):
        text = f"{phrases.listing(listed, 4)} {'has' if len(listed) == 1 else 'have'} no edges in "
        text += f"{phrases.listing(names, 4)}."
        text += " If that is a misspelt name, the Data page can merge it." * (s.source == "upload")
        never = tuple(dict.fromkeys([*s.protect, *net.names_of(np.flatnonzero(idle))]))
        enough = s.costs or net.n_nodes - len(never) >= len(nodes)
        remedy = {"Never choose such nodes": replace(s, protect=never)}
        yield Problem(text, remedy if enough and s.question != "evaluate" else {})


def _hurt(analysis: Analysis, nodes: Ints) -> Iterator[Problem]:
    s = analysis.settings
    if not (analysis.goals.keep and analysis.goals.destroy) or s.keep_at_least:
        return
    plan = answer.sides(analysis, nodes)[-1].rows.iloc[-1]
    staying = 1 - len(nodes) / analysis.source.n_nodes  # some loss comes with any such removal
    if plan["size"] < _BADLY_HURT * staying * plan.before:
        left = amounts.share(plan["size"] / plan.before)
        text = f"Only {left} of {phrases.quote(plan.layer)} is kept."
        share = max(0.05, int(20 * _BADLY_HURT * staying) / 20)
        remedy = {
            f"Keep at least {labels.percent(share)}": replace(
                s, keep_at_least=((plan.layer, share),)
            )
        }
        yield Problem(text, remedy if s.question != "evaluate" else {})


def _spare(analysis: Analysis, nodes: Ints) -> Iterator[Problem]:
    s = analysis.settings
    if not analysis.goals.destroy or analysis.goals.promote or s.question == "fewest":
        return
    if 0 < len(part := planning.needed(analysis, nodes)) < len(nodes):
        fewer = _as_budget(analysis, part)
        if s.question == "evaluate":
            fewer = replace(s, remove=tuple(analysis.network.names_of(part)))
        text = f"Fewer would do: {len(part):,} of these {len(nodes):,} achieve as much."
        yield Problem(text, {f"Use {len(part):,}": fewer})


def _later(analysis: Analysis, nodes: Ints) -> Iterator[Problem]:
    try:
        later = planning.later(analysis)
    except InputError:  # the line about a later period says why
        return
    yield from (Problem(note, {}) for note in later.notes)
    if not later.beat_rules:
        chosen = rules.simple_rules(planning.asked(analysis, nodes))[later.best_rule]
        listed = tuple(analysis.network.names_of(np.flatnonzero(chosen)))
        own = replace(analysis.settings, question="evaluate", remove=listed)
        yield Problem(
            later.verdict + " The rule ignores your other goal." * analysis.goals.two_sided,
            {"See the rule's list": own},
        )


def _fragile(analysis: Analysis, nodes: Ints) -> Iterator[Problem]:
    if (verdict := holding_up.verdict(analysis, nodes)).ruined:
        s, share = analysis.settings, holding_up.USUAL_SHARE
        planned = _as_budget(analysis, nodes) if s.question == "evaluate" else s
        remedy = {
            f"Plan for {labels.percent(share)} of edges missing": replace(planned, missing=share)
        }
        yield Problem(verdict.text, remedy)
