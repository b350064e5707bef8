"""What may be wrong with an answer, each with the changes of settings that would mend it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from multirank_core import MultirankError, plans
from multirank_core.errors import InputError
from multirank_core.toolkit import Ints, phrases
from multirank_ui.aims import AIMS
from multirank_ui.results import assumptions
from multirank_ui.results.analysis import Analysis
from multirank_ui.results.plans import groups, holding_up, inputs, planning
from multirank_ui.results.plans.assessment import Assessment, Contest
from multirank_ui.text import advice, amounts
from multirank_ui.workspace import edits
from multirank_ui.workspace.settings import UNSET

Remedies = Mapping[str, Mapping[str, Any]]  # the settings to change, by what the button says

_BADLY_HURT = 0.5  # of what a kept layer would have, if it lost only the chosen nodes


@dataclass(frozen=True)
class Caution:
    """Something to know before acting on an answer. Every remedy leads to another answer."""

    text: str
    remedies: Remedies = field(default_factory=dict)
    is_question: bool = False  # whether it asks what only the user knows, and warns of nothing


def cautions(assessed: Assessment, *, with_missing: bool = True) -> Iterator[Caution]:
    """Yield the cautions, the gravest and the quickest to find first."""
    analysis = assessed.analysis
    is_like_chance = assessed.comparison.no_better_than_chance
    if is_like_chance:
        yield _like_chance(assessed)
    else:
        yield from _ignored_amounts(analysis)
    if analysis.settings.source != "model":  # where nobody was misspelt or missed
        yield from _without_links(assessed)
    for note in plans.floor_notes(assessed.question, assessed.plan, assessed.forecast.intact):
        yield Caution(advice.for_page(note))
    yield from map(Caution, inputs.rule_notes(analysis))
    yield from _badly_hurt(assessed)
    if not is_like_chance:
        yield from _fewer_would_do(assessed)
        yield from _simple_policy(assessed)
    yield from _on_later_data(assessed)
    if with_missing and not is_like_chance:
        yield from _fragile(assessed)


def _working(analysis: Analysis, remedies: Remedies) -> Remedies:
    """Return the remedies under which the planner answers even with no search at all."""
    working = {}
    for label, changes in remedies.items():
        try:
            mended = edits.change(analysis.workspace, **changes).workspace
            planning.answer_nodes(analysis.on(mended).replace(effort=0))
        except MultirankError:
            continue
        working[label] = changes
    return working


def _as_budget(analysis: Analysis, nodes: Ints) -> dict[str, Any]:
    """Return the changes that ask for the best use of what these nodes cost."""
    return {"question": "budget", "budget": inputs.price_of(analysis, nodes)}


def _other_aims(analysis: Analysis) -> Remedies:
    """Return the aim's alternatives, with the same layers to destroy and the same budget."""
    workspace = analysis.workspace
    same: dict[str, Any] = {side.setting: names for side, names in workspace.layers.items()}
    same["budget"] = inputs.budget(analysis)
    remedies = {AIMS[name].title: {"aim": name} | same for name in workspace.aim.alternatives}
    return _working(analysis, remedies)


def _like_chance(assessed: Assessment) -> Caution:
    analysis, settings = assessed.analysis, assessed.analysis.settings
    text = f"A random set does as well: {assessed.comparison.random_as_good:.0%} of those tried."
    if settings.question == "evaluate":
        search = {"Search for a better list": _as_budget(analysis, assessed.nodes)}
        return Caution(text, _working(analysis, search))
    if analysis.goals.two_sided and settings.question == "budget" and settings.w < 0.5:
        other = analysis.workspace.aim.side(destroyed=False)
        return Caution(
            f"This plan puts {other.doing} first. For the other goal, a random set does as well.",
            {"Weigh both goals equally": {"w": 0.5}},
        )
    if analysis.workspace.aim.alternatives:
        return Caution(
            f"{text} Try another budget, or an aim that counts something else.",
            _other_aims(analysis),
        )
    return Caution(f"{text} At this budget, it hardly matters who is chosen.")


def _ignored_amounts(analysis: Analysis) -> Iterator[Caution]:
    """Yield a caution if the layers have weights or directions that make no difference."""
    ignores_all, unused = analysis.workspace.aim.ignores_amounts, {}
    for goal in analysis.each_goal:
        if goal.side.goal == "keep":
            continue
        spread = assumptions.spread_of(analysis, goal)
        for layer in map(analysis.network.layer, goal.layers):
            weights = layer.edge_weights()
            weights_vary = len(weights) > 0 and 0 <= weights.min() < weights.max()
            if weights_vary and (ignores_all or (spread and spread.weights is None)):
                unused["weights"] = {"weights": UNSET.weights}
            if layer.directed and (ignores_all or (spread and not spread.directed)):
                unused["directions"] = {"arcs": UNSET.arcs}
    if not unused:
        return
    what = " and ".join(sorted(unused, reverse=True))
    text = f"Your data have {what}, which this answer ignores."
    if ignores_all:
        yield Caution(text, _other_aims(analysis))
    else:
        changes = unused.get("weights", {}) | unused.get("directions", {})
        yield Caution(text, _working(analysis, {f"Use the {what}": changes}))


def _without_links(assessed: Assessment) -> Iterator[Caution]:
    analysis, net = assessed.analysis, assessed.analysis.network
    layers = analysis.goals.destroy + analysis.goals.promote
    if not layers:
        return
    degrees = np.sum([net.layer(name).degrees() for name in layers], axis=0)
    forced = set(inputs.constraints(analysis)["force"])
    idle = [name for name in net.names_of(np.flatnonzero(degrees == 0)) if name not in forced]
    chosen = set(net.names_of(assessed.nodes))
    if not (idle_chosen := [name for name in idle if name in chosen]):
        return
    has = "has" if len(idle_chosen) == 1 else "have"
    who, where = phrases.listing(idle_chosen, 4), phrases.listing(layers, 4)
    text = f"Among the chosen, {who} {has} no links in {where}."
    if analysis.settings.question == "budget":
        text += " Such nodes only fill the budget."
    if analysis.settings.source == "upload":
        text += " If that is a misspelt name, the Data page can merge it."
    remedies: Remedies = {}
    if analysis.settings.question != "evaluate":
        never = tuple(dict.fromkeys([*analysis.settings.protect, *idle]))
        remedies = _working(analysis, {"Never choose such nodes": {"protect": never}})
    yield Caution(text, remedies)


def _badly_hurt(assessed: Assessment) -> Iterator[Caution]:
    analysis = assessed.analysis
    if not (analysis.goals.keep and analysis.goals.destroy) or analysis.workspace.floors:
        return
    contest = assessed.contests[-1]
    staying = 1 - len(assessed.nodes) / analysis.source.n_nodes  # any choice loses that much
    fair_share, left = _BADLY_HURT * staying, contest.share_left("This plan")
    if left < fair_share:
        yield Caution(
            f"Only {amounts.share(left)} of {phrases.quote(contest.plan.layer)} is kept.",
            _keeping_more(assessed, contest, fair_share),
        )


def _keeping_more(assessed: Assessment, contest: Contest, share: float) -> Remedies:
    analysis = assessed.analysis
    if analysis.settings.question == "evaluate":
        return {}
    if analysis.settings.question == "fewest":
        floor = max(0.05, int(20 * share) / 20)
        changes = {"keep_at_least": ((contest.plan.layer, floor),)}
        return _working(analysis, {f"Keep at least {amounts.percent(floor)}": changes})
    if analysis.settings.plan is not None:  # no search has been made, so there is no front
        return {}
    # A plan that the search has already found cannot fail, as a new search with a floor could.
    front, rows = planning.front(analysis), contest.goal.rows
    for plan in reversed(front.plans):  # from the most destructive
        kept = (plan.size_array()[rows] + 1e-12) / (front.intact[rows] + 1e-12)
        if kept.min() >= share:
            label = f"Take a plan that keeps {amounts.share(kept.min())}"
            return {label: {"w": planning.weight_for(front, plan)}}
    return {}


def _fewer_would_do(assessed: Assessment) -> Iterator[Caution]:
    analysis, question = assessed.analysis, assessed.analysis.settings.question
    if not analysis.goals.destroy or analysis.goals.promote or question == "fewest":
        return
    needed = assessed.needed
    if not 0 < len(needed) < len(assessed.nodes):
        return
    changes = _as_budget(analysis, needed)
    if question == "evaluate":
        changes = {"remove": tuple(analysis.network.names_of(needed))}
    yield Caution(
        f"Fewer would do: {len(needed):,} of these {len(assessed.nodes):,} achieve as much.",
        _working(analysis, {f"Use {len(needed):,}": changes}),
    )


def _simple_policy(assessed: Assessment) -> Iterator[Caution]:
    was_searched = assessed.analysis.settings.question != "evaluate"
    if was_searched and (text := groups.simple_policy(assessed)):
        yield Caution(text)


def _on_later_data(assessed: Assessment) -> Iterator[Caution]:
    analysis = assessed.analysis
    if analysis.settings.question != "budget" or not planning.is_timed(analysis):
        return
    try:
        later = planning.later(analysis)
    except InputError:  # the line on how sure it is says why
        return
    if not later.beat_rules:
        # The rule that the comparison shows, so that the list matches its bar.
        by_rule = assessed.comparison.nodes[assessed.comparison.rule]
        changes = {"question": "evaluate", "remove": tuple(analysis.network.names_of(by_rule))}
        text = "On later data, the search did not clearly beat a simple rule."
        yield Caution(text, {"See the rule's list": changes} if len(by_rule) else {})
    yield from (Caution(advice.for_page(note)) for note in later.notes)


def _fragile(assessed: Assessment) -> Iterator[Caution]:
    """Ask once whether the data may be incomplete. Warn only someone who has said that they are."""
    analysis, missing = assessed.analysis, assessed.analysis.settings.missing
    if missing == 0 or not holding_up.is_fragile(assessed):
        return
    changes: dict[str, Any] = {"missing": holding_up.USUAL_SHARE}
    if analysis.settings.question == "evaluate":
        changes |= _as_budget(analysis, assessed.nodes)
    remedies: Remedies = {f"Plan for {amounts.percent(holding_up.USUAL_SHARE)} missing": changes}
    if analysis.settings.question == "fewest" or analysis.workspace.floors:  # else it cannot fail
        remedies = _working(analysis, remedies)
    if missing is None:
        complete = {"No, they are complete": {"missing": 0.0}}
        text = "Could links be missing from the data? This plan relies on their being complete."
        yield Caution(text, complete | dict(remedies), is_question=True)
    else:
        yield Caution(f"This plan is easily undone. {holding_up.forecast_line(assessed)}", remedies)
