"""Stop something spreading, by vaccinating or isolating some nodes."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from multirank_core import Goals, Multiplex
from multirank_ui.aims import spreading
from multirank_ui.aims.aim import Action, Aim, Names, Outline, Side

if TYPE_CHECKING:
    from multirank_ui.workspace.settings import Settings

VACCINATE = Action("vaccinate {who}", "vaccinated", "shield", leaves_every_layer=False)
ISOLATE = Action("isolate {who}", "isolated", "cross")


class Stop(Aim):
    """Its figure is the number of cases, in all its layers together."""

    name = "stop"
    title = "Stop something spreading"
    motto = "Stop something spreading"
    fits = "Whom to vaccinate or isolate, so that a disease reaches the fewest."
    main = Side(
        setting="destroy",
        goal="destroy",
        label="It spreads through",
        hint="It can pass in any of these layers, and from one to another.",
        verb="stop",
        doing="stopping",
        wish="an outbreak through {layers} reaches the fewest",
        headline="Cases{counted} fall by {lost}",
    )
    other = Side(
        setting="spare",
        goal="keep",
        label="If isolated, keep connected",
        hint="Leave this empty to vaccinate: the chosen nodes then stay in all other layers. "
        "Isolated nodes leave every layer, so name those that should stay connected.",
        verb="keep",
        doing="keeping",
        wish="{layers} will stay connected",
        headline="{subject} retains {left} of its {quantity}",
    )
    overlap = "a layer cannot both carry the disease and be kept connected"
    asks = spreading.SETTINGS
    asks_for_other = False

    def action(self, settings: "Settings", layers: Mapping[Side, Names]) -> Action:
        return ISOLATE if layers[self.other] else VACCINATE

    def outcome_name(self, settings: "Settings", side: Side) -> str:
        return "spread" if side is self.main else "largest"

    def outcome_keywords(
        self, settings: "Settings", goals: Goals, network: Callable[[], Multiplex]
    ) -> dict[str, Any]:
        return spreading.outcome_keywords(settings, goals, network())

    def usual_layers(self, outline: Outline) -> tuple[Names, Names]:
        return outline.layer_names if outline.is_upload else outline.usual_destroy, ()

    def usual_centrality(self, settings: "Settings", outline: Outline, layers: Names) -> str:
        counts_weights = settings.weights != "ignored" and outline.has_weights(layers)
        return "strength" if counts_weights else "degree"
