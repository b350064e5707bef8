"""Spread a message, by choosing whom to tell first."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from multirank_core import Goals, Multiplex
from multirank_ui.aims import spreading
from multirank_ui.aims.aim import Action, Aim, Names, Outline, Side
from multirank_ui.aims.stop import VACCINATE, Stop

if TYPE_CHECKING:
    from multirank_ui.workspace.settings import Settings

TELL_FIRST = Action("tell {who} first", "told first", "star", leaves_every_layer=False)
VACCINATE_AND_TELL = Action(
    "vaccinate and tell {who}", "vaccinated and told", "star", leaves_every_layer=False
)


class Tell(Aim):
    """Its figure is how many hear of it. The same nodes may also be vaccinated."""

    name = "tell"
    title = "Spread a message"
    motto = "Spread a message"
    fits = "Whom to tell first, so that it reaches the most."
    main = Side(
        setting="promote",
        goal="promote",
        label="It passes through",
        hint="It can pass in any of these layers, and from one to another.",
        verb="promote",
        doing="promoting",
        wish="a message through {layers} reaches the most",
        headline="The message reaches {amount}{counted}",
    )
    other = replace(
        Stop.main,
        setting="block",
        label="Also stop a disease in",
        hint="The same nodes are vaccinated in these layers.",
    )
    overlap = (
        "a layer has only one figure, so it cannot carry both the message and the disease. For "
        "both on the same contacts, add a copy of your file under another name, as a second layer"
    )
    asks = spreading.SETTINGS
    questions = ("budget", "evaluate")

    def action(self, settings: "Settings", layers: Mapping[Side, Names]) -> Action:
        if not layers[self.other]:
            return TELL_FIRST
        return VACCINATE_AND_TELL if layers[self.main] else VACCINATE

    def outcome_name(self, settings: "Settings", side: Side) -> str:
        return "message" if side is self.main else "spread"

    def outcome_keywords(
        self, settings: "Settings", goals: Goals, network: Callable[[], Multiplex]
    ) -> dict[str, Any]:
        return spreading.outcome_keywords(settings, goals, network())

    def usual_layers(self, outline: Outline) -> tuple[Names, Names]:
        return outline.layer_names if outline.is_upload else outline.usual_keep, ()
