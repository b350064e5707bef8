"""What every aim states: its two lists of layers, its outcome, its defaults and its words."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from multirank_core import Goals, Multiplex
from multirank_core.removal import fraction_for
from multirank_ui.aims import spreading

if TYPE_CHECKING:
    from multirank_ui.workspace.settings import Settings

Names = tuple[str, ...]


@dataclass(frozen=True)
class Outline:
    """What is known about a network without generating it. Defaults are chosen from this."""

    layer_names: Names
    n_nodes: int
    net: Multiplex | None  # None for a model
    is_upload: bool
    # The paper's question for this network: an example's own, or else half of the layers each.
    usual_destroy: Names
    usual_keep: Names
    usual_f: float

    def has_weights(self, layers: Names) -> bool:
        """Return whether any of these layers has weights."""
        if self.net is None:
            return False
        return any(self.net.layer(name).weights is not None for name in layers)


@dataclass(frozen=True)
class Side:
    """One of an aim's two lists of layers, and the words for what should happen in them."""

    setting: str  # the field of `Settings` that holds the list
    goal: str  # what the library calls it: "destroy", "keep" or "promote"
    label: str
    hint: str
    verb: str  # as in "the layers to destroy"
    doing: str  # as in "the destroying score"
    wish: str  # completes "so that ...", and names the {layers}
    # The effect in a few words. It may use {subject}, {quantity}, {lost}, {left} and {amount}, and
    # {counted}, such as " with role=patient" if not all nodes count alike.
    headline: str

    @property
    def is_destroyed(self) -> bool:
        """Whether less is better in these layers."""
        return self.goal == "destroy"


@dataclass(frozen=True)
class Action:
    """What is done to the chosen nodes."""

    instruction: str  # with a place for {who}, as in "tell {who} first"
    done: str  # as in "5 vaccinated"
    mark: str  # how a picture draws them: "cross", "shield" or "star"
    leaves_every_layer: bool = True  # or else the layers with no goal are untouched

    @property
    def verb(self) -> str:
        """The words that complete "Whom should we ...?"."""
        return self.instruction.replace(" {who}", "")


class Aim(ABC):
    """Something that people come to do. A subclass listed in `catalogue.py` works on every page."""

    name: str  # in links and flags
    title: str
    motto: str  # the Overview's heading
    fits: str  # when to choose it
    main: Side
    other: Side
    overlap: str  # why a layer cannot be in both lists
    asks: Names = ()  # the settings that shape its outcome, in the order of the form
    asks_for_other = True  # whether the second list is part of the question, or a further option
    questions: Names = ("budget", "fewest", "evaluate")
    ignores_amounts = False  # whether weights and directions make no difference to its outcome
    is_judged_by_scores = False  # whether the paper's scores say more of a plan than its sizes do
    side_effect = "largest"  # the outcome by which the layers with no goal are reported
    alternatives: Names = ()  # aims to suggest where this one achieves nothing

    @abstractmethod
    def action(self, settings: "Settings", layers: Mapping[Side, Names]) -> Action:
        """Return what is done to the chosen nodes, given each side's layers."""

    @abstractmethod
    def outcome_name(self, settings: "Settings", side: Side) -> str:
        """Return the library's name for what is counted in one side's layers."""

    @abstractmethod
    def usual_layers(self, outline: Outline) -> tuple[Names, Names]:
        """Return the main list and the other, for someone who has not chosen any layers."""

    def outcome_keywords(
        self, settings: "Settings", goals: Goals, network: Callable[[], Multiplex]
    ) -> dict[str, Any]:
        """Return the keywords that give the library this outcome. A model's `network` is slow."""
        return {"outcome": self.outcome_name(settings, self.main)}

    def idle_settings(self, settings: "Settings") -> Names:
        """Return the settings of other outcomes, which wait while this aim is pursued."""
        idle = {"outcome", *spreading.SETTINGS, *spreading.NUMBERS} - set(self.asks)
        if "chances" in self.asks:
            idle -= {settings.chances, "message_reach", "efficacy"}
        if self.outcome_name(settings, self.main) == "outbreak":
            idle.remove("transmission")
        return tuple(idle)

    def usual_fraction(self, outline: Outline) -> float:
        """Return about a tenth of the nodes, within what people can act on one by one."""
        at_least = min(5, outline.n_nodes // 3)
        count = max(1, at_least, min(20, round(outline.n_nodes / 10)))
        return fraction_for(count, outline.n_nodes)

    def usual_centrality(self, settings: "Settings", outline: Outline, layers: Names) -> str:
        """Return the centrality that suits this aim in the layers that have a goal."""
        return "degree"

    @property
    def sides(self) -> tuple[Side, Side]:
        """The main list and the other."""
        return self.main, self.other

    def side(self, *, destroyed: bool) -> Side:
        """Return the side in which less is better, or the one in which more is."""
        return self.main if self.main.is_destroyed == destroyed else self.other

    def layers(self, settings: "Settings", outline: Outline) -> dict[Side, Names]:
        """Return each side's layers. A list that is not set is the usual one, less the other."""
        chosen = [getattr(settings, side.setting) for side in self.sides]
        taken = {name for names in chosen for name in names or ()}
        lists = {}
        for side, own, usual in zip(self.sides, chosen, self.usual_layers(outline), strict=True):
            lists[side] = tuple(name for name in usual if name not in taken) if own is None else own
        return lists
