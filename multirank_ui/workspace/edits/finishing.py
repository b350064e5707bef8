"""How every edit ends: the workspace is made consistent, and each reset is put into words."""

import math
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, replace
from typing import Any

from multirank_core.errors import InputError
from multirank_core.toolkit import phrases
from multirank_ui.workspace.fitting import fitted
from multirank_ui.workspace.settings import DECLARED, LAYER_LISTS, TIDYING, UNSET, Settings
from multirank_ui.workspace.value import Workspace

_MOST_LISTED = 8
_WITHOUT_EFFECT_ON_A_PLAN = ("method", "realizations", "guard", "large", "group_by", "plan")
_OF_ONE_QUESTION = {"budget": ["f", "budget", "w"], "fewest": ["target"], "evaluate": ["remove"]}


@dataclass(frozen=True)
class Edited:
    """The workspace after an edit, and a sentence for each thing that the edit had to reset."""

    workspace: Workspace
    resets: tuple[str, ...] = ()


Edit = Callable[[Workspace], Edited]


def finish(before: Workspace, after: Workspace, resets: Iterable[str] = ()) -> Edited:
    """Return the edit from one workspace to another, once the second is consistent."""
    notes = list(resets)
    # The lists are separated first, since a layer that is no longer kept can have no floor.
    for step in (_with_separate_lists, _fitting, _with_possible_distance, _with_offered_question):
        after, note = step(after)
        notes.append(note)
    if has_outdated_plan(before, after):
        after = after.with_settings(plan=None)
        notes.append("The saved plan answered another question, so Plan searches anew.")
    return Edited(after, tuple(filter(None, notes)))


def cleared(settings: Settings, fields: Iterable[str]) -> Settings:
    """Return the settings with these fields as if nobody had chosen them."""
    return replace(settings, **{field: getattr(UNSET, field) for field in fields})


def replaced_choices(
    before: Settings, after: Settings, why: str, *, asked_for: Collection[str] = ()
) -> list[str]:
    """Return a sentence on the choices that are gone, apart from those that were to change."""
    titles = _lost_titles(before, after, asked_for)
    return [f"{why}: {titles}. Undo brings them back."] if titles else []


def _lost_titles(before: Settings, after: Settings, asked_for: Collection[str] = ()) -> str:
    return "; ".join(
        declaration.title
        for field, declaration in DECLARED.items()
        if field not in asked_for
        and getattr(before, field) not in (getattr(UNSET, field), getattr(after, field), ())
    )


def largest_distance(layer_count: int) -> float:
    """Return the largest D that all pairs can have: cos(pi D) >= -1 / (L - 1), rounded down."""
    exact = math.acos(-1 / (layer_count - 1)) / math.pi
    return math.floor(1000 * exact) / 1000


def _fitting(workspace: Workspace) -> tuple[Workspace, str]:
    """Leave out what the network lacks, and a tidying that was meant for other files."""
    settings, notes = workspace.settings, []
    try:
        fit, lacking = fitted(workspace)
    except InputError as error:
        fit, lacking = fitted(replace(workspace, settings=cleared(settings, TIDYING)))
        notes.append(f"These files cannot be tidied as before. {error}")
    if lacking:
        notes.append(f"Left out, because this network has no such thing: {_listed(lacking)}.")
    if titles := _lost_titles(settings, fit.settings):
        notes.append(f"That changes {titles}.")
    return fit, " ".join(notes)


def _with_possible_distance(workspace: Workspace) -> tuple[Workspace, str]:
    """Lower one D for all pairs as far as needed. A matrix has no one nearest value."""
    asked, count = workspace.settings.distance, len(workspace.settings.layers)
    is_possible = math.cos(math.pi * asked[0]) * (count - 1) >= -1 - 1e-9
    if len(asked) > 1 or is_possible:
        return workspace, ""
    most = largest_distance(count)
    return workspace.with_settings(distance=(most,)), (
        f"{count} layers cannot all have the distance D = {asked[0]:g}, so the nearest possible "
        f"value is used: D = {most:g}."
    )


def _with_separate_lists(workspace: Workspace) -> tuple[Workspace, str]:
    """Let the aim's main list win a layer that another aim put in both."""
    aim, settings = workspace.aim, workspace.settings
    main, other = (getattr(settings, side.setting) or () for side in aim.sides)
    both = [name for name in other if name in main]
    if not both:
        return workspace, ""
    rest = tuple(name for name in other if name not in main)
    note = f"{phrases.listing(both)} left “{aim.other.label}”, because {aim.overlap}."
    return workspace.with_settings(**{aim.other.setting: rest}), note


def _with_offered_question(workspace: Workspace) -> tuple[Workspace, str]:
    if workspace.settings.question in workspace.aim.questions:
        return workspace, ""
    return workspace.with_settings(question=UNSET.question), (
        f"“{workspace.aim.title}” cannot find the fewest nodes, so the question is now the best "
        "use of a budget."
    )


def has_outdated_plan(before: Workspace, after: Workspace) -> bool:
    """Return whether the plan from a saved file is left over from another question."""
    if after.settings.plan is None or after.settings.plan != before.settings.plan:
        return False
    if before.awaits_file or after.awaits_file:  # a link's plan waits for its file
        ignored = _WITHOUT_EFFECT_ON_A_PLAN
        return cleared(before.settings, ignored) != cleared(after.settings, ignored)
    _, misfit = _fitting(before)
    if misfit:  # a link asked about something that this network does not have
        return True
    return (
        _as_asked(before) != _as_asked(after)
        or before.given_network != after.given_network
        or (before.scores, before.cost_table) != (after.scores, after.cost_table)
    )


def _as_asked(workspace: Workspace) -> Settings:
    """Return the settings that bear on a plan, with the defaults filled in."""
    settings, aim = workspace.settings, workspace.aim
    idle = [*_WITHOUT_EFFECT_ON_A_PLAN, *LAYER_LISTS, *aim.idle_settings(settings)]
    for question, fields in _OF_ONE_QUESTION.items():
        if settings.question != question:
            idle += fields
    if not workspace.has_two_goals:
        idle.append("w")
    filled: dict[str, Any] = {side.setting: names for side, names in workspace.layers.items()}
    filled |= {"aim": aim.name, "centrality": workspace.centrality, "missing": workspace.missing}
    if settings.question == "budget" and not settings.costs:  # a fraction may say the same count
        filled |= {"budget": workspace.count, "f": None}
    return replace(cleared(settings, idle), **filled)


def _listed(items: list[str]) -> str:
    shown = "; ".join(items[:_MOST_LISTED])
    if len(items) > _MOST_LISTED:
        return f"{shown}; and {len(items) - _MOST_LISTED:,} more"
    return shown
