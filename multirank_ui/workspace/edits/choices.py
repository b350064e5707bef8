"""Edits that leave the network as it is: settings, switches, the aim, its layers and own tables."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from multirank_core.readers import File, read_scores
from multirank_core.toolkit import phrases
from multirank_ui.aims import Side
from multirank_ui.workspace import node_input
from multirank_ui.workspace.edits.finishing import Edited, finish
from multirank_ui.workspace.settings import COST_TABLE
from multirank_ui.workspace.value import Workspace


def change(workspace: Workspace, **changes: Any) -> Edited:
    """Change some settings. A count and a fraction are one choice, so each replaces the other."""
    old, resets = workspace.settings, []
    costs = changes.get("costs", old.costs)
    if costs != old.costs and old.budget is not None and "budget" not in changes:
        changes["budget"] = None
        if old.costs:
            resets.append(f"The budget of {old.budget:g} was in other costs, so it is reset.")
        else:  # the same share of the nodes becomes that share of their cost
            changes["f"] = workspace.f
    elif not costs and "f" in changes:
        changes["budget"] = None
    elif not costs and "budget" in changes:
        changes["f"] = None
    return finish(workspace, workspace.with_settings(**changes), resets)


def change_views(workspace: Workspace, **changes: Any) -> Edited:
    """Change some of the pages' switches."""
    return finish(workspace, replace(workspace, views=replace(workspace.views, **changes)))


def choose_aim(workspace: Workspace, name: str) -> Edited:
    """Take another aim. Whatever it does not use waits for the aims that do."""
    return finish(workspace, workspace.with_settings(aim=name))


def choose_layers(workspace: Workspace, side: Side, names: Iterable[str]) -> Edited:
    """Set one of the aim's lists. A layer that joins it leaves the other list."""
    chosen, aim = tuple(names), workspace.aim
    opposite = aim.other if side == aim.main else aim.main
    in_opposite = workspace.layers[opposite]
    lists = {
        side.setting: chosen,
        opposite.setting: tuple(name for name in in_opposite if name not in chosen),
    }
    resets = []
    if moved := [name for name in in_opposite if name in chosen]:
        resets.append(f"{phrases.listing(moved)} left “{opposite.label}”, because {aim.overlap}.")
    return finish(workspace, workspace.with_settings(**lists), resets)


def give_scores(workspace: Workspace, file: File) -> Edited:
    """Take a table of the user's own scores, by which nodes can then be ranked."""
    scores, skipped = read_scores(file)
    notes = []
    if skipped:
        notes.append(
            f"These columns are not numbers, and are left out: {phrases.listing(skipped)}."
        )
    return finish(workspace, replace(workspace, scores=scores), notes)


def give_costs(workspace: Workspace, file: File) -> Edited:
    """Take a table of what each node costs, and use it."""
    table = node_input.read_costs(file)
    edited = change(workspace, costs=COST_TABLE)
    return finish(edited.workspace, replace(edited.workspace, cost_table=table), edited.resets)
