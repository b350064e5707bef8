"""An aim's goals as they apply to one network: their layers, outcomes and figures."""

from dataclasses import dataclass, replace

from multirank_core.removal import Outcome
from multirank_core.toolkit import Flags
from multirank_ui.aims import Side
from multirank_ui.text import amounts
from multirank_ui.workspace.declaring import ATTRIBUTE


@dataclass(frozen=True, eq=False)
class Goal:
    """One of an aim's sides that has layers."""

    side: Side
    outcome: Outcome
    layers: tuple[str, ...]  # in the network's order
    rows: Flags  # picks them from an array over all the layers that have a goal

    @property
    def is_together(self) -> bool:
        """Whether several layers share one figure, as when a disease crosses between them."""
        return len(self.layers) > 1 and self.outcome.joins_layers

    @property
    def has_several_figures(self) -> bool:
        """Whether it has several layers, each with a figure of its own."""
        return len(self.layers) > 1 and not self.outcome.joins_layers

    @property
    def name(self) -> str:
        """The layers' names as one phrase."""
        return amounts.listed(self.layers, most=3)

    @property
    def groups(self) -> list["LayerGroup"]:
        """One entry for each of its figures."""
        rows = self.rows.nonzero()[0].tolist()
        if self.is_together:
            return [LayerGroup(self.name, rows[0], self)]
        return [LayerGroup(name, row, self) for name, row in zip(self.layers, rows, strict=True)]


@dataclass(frozen=True, eq=False)
class LayerGroup:
    """What one figure is about: a layer, or the layers that are judged together."""

    name: str
    row: int  # of its figure, in an array over the layers that have a goal
    goal: Goal


def with_importance(outcome: Outcome, importance: str) -> Outcome:
    """Return a spread's outcome in words that say that not everyone counts alike."""
    if importance.startswith(ATTRIBUTE):
        return replace(
            outcome,
            title=f"{outcome.title}, weighted",
            share="the share of all importance that it reaches, on average",
            unit="",
        )
    return replace(
        outcome,
        title=f"{outcome.title} in the group",
        share="the share of the group that it reaches, on average",
        clause=f"within the group, {outcome.clause}",
    )
