"""Challenges in which a rumour crosses every link, so that largest components give the points."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

import multirank_core as mr
from multirank_core.removal import component_labels
from multirank_ui.figures.spread import Role
from multirank_ui.lessons.challenge import Answer, Challenge

DESTROYED, KEPT = "rumours", "friendships"
REMOVED = Role(False, "removed", "a rumour")


@dataclass(frozen=True, eq=False, kw_only=True)
class Rumour(Challenge):
    rumours: str
    friendships: str = ""
    unseen: str = ""  # a link for rumours that the player learns of only afterwards
    shows_wish_lists: bool = False
    role: Role = REMOVED
    transmission: float = 1.0

    @property
    def links(self) -> dict[str, str]:
        return {DESTROYED: self.rumours} | ({KEPT: self.friendships} if self.friendships else {})

    @property
    def crossed(self) -> str:
        return DESTROYED

    @property
    def goals(self) -> mr.Goals:
        return mr.Goals(DESTROYED, [KEPT] if self.friendships else [])

    @cached_property
    def revealed(self) -> "Rumour":
        if not self.unseen:
            return self
        return replace(self, rumours=f"{self.rumours} {self.unseen}", unseen="")

    @property
    def twist(self) -> str:
        return f"The missing link was {'–'.join(self.unseen)}." * bool(self.unseen)

    @property
    def scoring(self) -> str:
        gain = "Each node that the largest component of rumours loses earns you a point."
        loss = " Each that the largest component of friendships loses costs you one."
        return gain + loss * bool(self.friendships)

    def _lead(self, answer: Answer) -> int:
        """The kept layer's largest component, less the destroyed layer's."""
        removed = np.isin(self.network.nodes, list(answer))
        destroyed, *kept = (
            np.bincount(component_labels(layer, removed)[~removed]).max()
            for layer in self.network.layers
        )
        return int(sum(kept) - destroyed)

    def _points_of(self, answers: list[Answer]) -> list[float]:
        leads = list(map(self._lead, answers))
        return [lead - leads[0] for lead in leads]

    def rivals(self) -> dict[str, Answer]:
        hubs = self.ranked(mr.Goals(DESTROYED))
        if not self.friendships:
            return {"Most links": hubs}
        return {
            "Most rumour links": hubs,
            "Fewest friends": self.ranked(mr.Goals(keep=KEPT)),
            "Consensus of both": self.ranked(self.goals),
        }

    def wish_lists(self) -> pd.DataFrame:
        """By node, its place in each adviser's ranking, and the average of the two."""
        rumours, friends = mr.layer_ranks(self.network, self.goals)
        places = {"Most rumour links": rumours, "Average": (rumours + friends) / 2}
        return pd.DataFrame(places | {"Fewest friends": friends}, self.network.nodes)
