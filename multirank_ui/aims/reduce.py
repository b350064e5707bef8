"""Reduce an activity, such as conflict or traffic, by taking out some of those who take part."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from multirank_ui.aims.aim import Action, Aim, Names, Outline, Side

if TYPE_CHECKING:
    from multirank_ui.workspace.settings import Settings

TAKE_OUT = Action("take out {who}", "taken out", "cross")


class Reduce(Aim):
    """Its figure is the weight of the links that remain."""

    name = "reduce"
    title = "Reduce an activity"
    motto = "Reduce one activity, spare the others"
    fits = "Whom to take out, so that the least conflict or traffic remains."
    main = Side(
        setting="destroy",
        goal="destroy",
        label="Layers to reduce",
        hint="As little of these layers' total weight as possible should remain.",
        verb="reduce",
        doing="reducing",
        wish="the least of {layers} remains",
        headline="{subject} falls by {lost}",
    )
    other = Side(
        setting="keep",
        goal="keep",
        label="Layers to spare",
        hint="As much of these layers' total weight as possible should remain.",
        verb="spare",
        doing="sparing",
        wish="the most of {layers} remains",
        headline="{subject} retains {left} of its weight",
    )
    overlap = "a layer cannot be both reduced and spared"
    side_effect = "weight"

    def action(self, settings: "Settings", layers: Mapping[Side, Names]) -> Action:
        return TAKE_OUT

    def outcome_name(self, settings: "Settings", side: Side) -> str:
        return "weight"

    def usual_layers(self, outline: Outline) -> tuple[Names, Names]:
        if outline.is_upload:  # whose layers seldom hold more than one activity to reduce
            return outline.usual_destroy[:1], outline.usual_keep
        return outline.usual_destroy, outline.usual_keep

    def usual_centrality(self, settings: "Settings", outline: Outline, layers: Names) -> str:
        return "strength" if outline.has_weights(layers) else "degree"
