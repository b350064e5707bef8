"""Edits that bring another network: a model, an example, a lesson, a link or a saved analysis."""

from dataclasses import replace
from statistics import mode
from typing import Any

import numpy as np

from multirank_core.model import model_layer_names
from multirank_ui.workspace import link, saved
from multirank_ui.workspace.declaring import condensed
from multirank_ui.workspace.edits.finishing import Edited, cleared, finish, replaced_choices
from multirank_ui.workspace.released import Query
from multirank_ui.workspace.settings import DECLARED, LAYER_LISTS, TIDYING, Settings
from multirank_ui.workspace.uploads import Awaited
from multirank_ui.workspace.value import Workspace

# The examples that were made for another aim than the paper's.
_OWN_AIMS = {"synthetic_ward": "stop"}
_OF_NETWORK = tuple(field for field, declared in DECLARED.items() if declared.of_network)


def choose_network(workspace: Workspace, source: str, example: str | None = None) -> Edited:
    """Analyse a model, an example or the upload. An example opens on its own question."""
    old = workspace.settings
    new = replace(old, source=source, example=example or old.example)
    if _network_of(new) == _network_of(old):
        return Edited(workspace)
    after, resets = for_another_network(replace(workspace, settings=new), old)
    own_aim = _own_aim(new)
    if own_aim and after.settings.aim != own_aim:
        if after.settings.aim:
            resets.append("This example has its own question, so the aim changes.")
        after = after.with_settings(aim=own_aim)
    return finish(workspace, after, resets)


def for_another_network(
    workspace: Workspace, old: Settings, *, also: tuple[str, ...] = ()
) -> tuple[Workspace, list[str]]:
    """Clear what was about the network of the `old` settings, and say so."""
    fields = [*_OF_NETWORK, *also]
    if old.costs:  # the budget is then a total of those costs
        fields.append("budget")
    if old.aim == _own_aim(old):  # it came with the example, and goes with it
        fields.append("aim")
    settings = cleared(workspace.settings, fields)
    why = "Reset, because they were about the previous network"
    resets = replaced_choices(workspace.settings, settings, why)
    views = replace(workspace.views, node="", pair=(), layer="", other_layer="", table="")
    return replace(workspace, settings=settings, views=views, awaited=Awaited()), resets


def set_layer_count(workspace: Workspace, count: int) -> Edited:
    """Give the model this many layers. Those that stay keep their settings and their goals.

    A new layer is like the last one, and has the commonest D to every other.
    """
    old = workspace.settings
    old_names = model_layer_names(len(old.layers))
    new_names = model_layer_names(count)

    def resized(values: tuple[Any, ...]) -> tuple[Any, ...]:
        return (values + values[-1:] * count)[:count]

    shared = min(count, len(old_names))
    distances = np.full((count, count), mode(old.distance))
    distances[:shared, :shared] = old.distance_matrix()[:shared, :shared]
    changes: dict[str, Any] = {
        "layers": resized(old.layers),
        "mean_degree": condensed(resized(old.mean_degree)),
        "gamma": condensed(resized(old.gamma)),
        "distance": condensed(distances[np.triu_indices(count, 1)].tolist()),
    }
    for field in LAYER_LISTS:
        if old_names[-1] in (getattr(old, field) or ()):
            changes[field] = (*getattr(old, field), *new_names[shared:])
    return finish(workspace, workspace.with_settings(**changes))


def open_lesson(workspace: Workspace, lesson: Workspace) -> Edited:
    """Take a lesson's network and settings. On the same network, the Sandbox keeps its position."""
    old = workspace.settings
    settings = replace(lesson.settings, **{field: getattr(old, field) for field in TIDYING})
    if _network_of(settings) == _network_of(old):
        settings = replace(settings, remove=old.remove)
    own = workspace.views
    views = replace(
        lesson.views,
        image_format=own.image_format,
        lesson=own.lesson,
        lesson_options=own.lesson_options,
        full_size=own.full_size,
    )
    resets = replaced_choices(old, settings, "The lesson's settings replace yours")
    after = replace(workspace, settings=settings, views=views, awaited=Awaited())
    return finish(workspace, after, resets)


def open_link(workspace: Workspace, query: Query) -> Edited:
    """Take the settings of an address. The user's files and tables stay."""
    linked, problems = link.from_link(query)
    resets = [f"A value in the link cannot be used. {problem}" for problem in problems]
    after = replace(workspace, settings=linked.settings, views=linked.views, awaited=linked.awaited)
    if after.upload_in_use:
        after, about_files = with_awaited_files(after)
        resets += about_files
    return finish(after, after, resets)


def return_to(workspace: Workspace, known: Workspace | None, query: Query) -> Edited:
    """Go to an earlier address, whose workspace may be `known`, and say which choices that ends."""
    edited = Edited(known) if known else open_link(workspace, query)
    why = "This address was visited with other settings, which replace yours"
    resets = replaced_choices(
        workspace.settings, edited.workspace.settings, why, asked_for=("source", "example")
    )
    return Edited(edited.workspace, (*edited.resets, *resets))


def with_awaited_files(workspace: Workspace) -> tuple[Workspace, list[str]]:
    """Let the upload stand for a link's files. A plan that was made for others is no answer."""
    tag, upload = workspace.awaited.tag, workspace.upload
    workspace = replace(workspace, awaited=Awaited())
    if not tag or upload is None or tag == upload.tag:
        return workspace, []
    note = "This link was made with other files, or read them in another way."
    if workspace.settings.plan is not None:
        note += " The saved plan was for those, so Plan searches anew."
    return workspace.with_settings(plan=None), [note]


def open_saved(workspace: Workspace, data: bytes) -> Edited:
    """Take everything from a saved analysis. Files and tables that it lacks stay at hand."""
    opened = saved.load(data)
    after = replace(
        opened.workspace,
        upload=opened.workspace.upload or workspace.upload,
        scores=opened.workspace.scores or workspace.scores,
        cost_table=opened.workspace.cost_table or workspace.cost_table,
    )
    why = "The saved analysis replaces your settings"
    resets = replaced_choices(workspace.settings, after.settings, why, asked_for=("source",))
    return finish(after, after, [*opened.notes, *resets])


def _network_of(settings: Settings) -> tuple[object, ...]:
    """Return a value that is equal for settings that describe the same nodes and edges."""
    if settings.source == "model":
        fields = [field for field, declared in DECLARED.items() if declared.of_model]
        return settings.seed, *(getattr(settings, field) for field in fields)
    if settings.source == "example":
        return settings.source, settings.example
    return (settings.source,)


def _own_aim(settings: Settings) -> str | None:
    return _OWN_AIMS.get(settings.example) if settings.source == "example" else None
