"""The paper's aim: break some layers into small pieces while the others hold."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from multirank_core import Goals, Multiplex
from multirank_ui.aims.aim import Action, Aim, Names, Outline, Side

if TYPE_CHECKING:
    from multirank_ui.workspace.settings import Settings

REMOVE = Action("remove {who}", "removed", "cross")
# The nodes whose loss would do the most harm are also those most worth guarding.
GUARD = Action("guard {who}", "at stake", "cross")


class BreakApart(Aim):
    """Its figure is how much of each layer still hangs together."""

    name = "break"
    title = "Break a network apart"
    motto = "Break some layers, keep the others"
    fits = "Whom to remove, so that some layers fall into small pieces while the others hold."
    main = Side(
        setting="destroy",
        goal="destroy",
        label="Layers to destroy",
        hint="These should fall apart as nodes are removed.",
        verb="destroy",
        doing="destroying",
        wish="{layers} will break apart",
        headline="{quantity} down by {lost}",
    )
    other = Side(
        setting="keep",
        goal="keep",
        label="Layers to keep",
        hint="These should stay connected as nodes are removed.",
        verb="keep",
        doing="keeping",
        wish="{layers} will stay connected",
        headline="{subject} retains {left} of its {quantity}",
    )
    overlap = "a layer cannot be both destroyed and kept"
    asks = ("outcome", "guard")
    ignores_amounts = True
    is_judged_by_scores = True
    alternatives = ("reduce", "stop")

    def action(self, settings: "Settings", layers: Mapping[Side, Names]) -> Action:
        return GUARD if settings.guard else REMOVE

    def outcome_name(self, settings: "Settings", side: Side) -> str:
        return settings.outcome

    def outcome_keywords(
        self, settings: "Settings", goals: Goals, network: Callable[[], Multiplex]
    ) -> dict[str, Any]:
        if settings.outcome == "outbreak":
            return {"outcome": settings.outcome, "transmission": settings.transmission}
        return {"outcome": settings.outcome}

    def usual_layers(self, outline: Outline) -> tuple[Names, Names]:
        return outline.usual_destroy, outline.usual_keep

    def usual_fraction(self, outline: Outline) -> float:
        if outline.is_upload:
            return super().usual_fraction(outline)
        return outline.usual_f
