"""Challenges in which a rumour crosses every link, so that largest components give the points."""

from dataclasses import dataclass, replace
from functools import cached_property

import pandas as pd

import multirank_core as mr
from multirank_core.plans import Question, outcome_values
from multirank_core.removal import LARGEST
from multirank_ui import picture
from multirank_ui.lessons.challenges.challenge import Answer, Challenge
from multirank_ui.lessons.challenges.wish_lists import wish_lists_chart
from multirank_ui.results import Analysis
from multirank_ui.results.charts import Chart
from multirank_ui.results.pictures import Watchable

DESTROYED = "rumours"
KEPT = "friendships"


@dataclass(frozen=True, eq=False, kw_only=True)
class Rumour(Challenge):
    """A layer of rumours to break, and perhaps one of friendships to keep."""

    rumours: str
    friendships: str = ""
    unseen: str = ""  # a link for rumours that the player learns of only afterwards
    shows_wish_lists: bool = False
    look: picture.Look = picture.REMOVED
    transmission: float = 1.0

    @property
    def links(self) -> dict[str, str]:
        if self.friendships:
            return {DESTROYED: self.rumours, KEPT: self.friendships}
        return {DESTROYED: self.rumours}

    @property
    def watchable(self) -> Watchable:
        return Watchable((DESTROYED,), mr.Spread(self.transmission), self.look, "a rumour")

    @property
    def goals(self) -> mr.Goals:
        """To destroy the rumours, and to keep any friendships."""
        return mr.Goals(DESTROYED, [KEPT] if self.friendships else [])

    @cached_property
    def revealed(self) -> "Rumour":
        if not self.unseen:
            return self
        return replace(self, rumours=f"{self.rumours} {self.unseen}", unseen="")

    @property
    def twist(self) -> str:
        return f"The missing link was {'–'.join(self.unseen)}." if self.unseen else ""

    @property
    def scoring(self) -> str:
        gain = "Each node that the largest component of rumours loses earns you a point."
        if self.friendships:
            return f"{gain} Each that the largest component of friendships loses costs you one."
        return gain

    def scene(self, *, is_revealed: bool) -> picture.Scene:
        goals = {DESTROYED: "destroy", KEPT: "keep"}
        meters = tuple(
            picture.Meter((layer,), goals[layer], goals[layer], LARGEST.name, LARGEST.title)
            for layer in self.links
        )
        if is_revealed and self.unseen:
            unseen = ((DESTROYED, self.unseen[0], self.unseen[1]),)
            return picture.Scene(self.revealed.network, meters, xy=self.xy, unseen=unseen)
        return picture.Scene(self.network, meters, xy=self.xy)

    def rivals(self) -> dict[str, Answer]:
        hubs = self.ranked(mr.Goals(DESTROYED))
        if not self.friendships:
            return {"Most links": hubs}
        return {
            "Most rumour links": hubs,
            "Fewest friends": self.ranked(mr.Goals(keep=KEPT)),
            "Consensus of both": self.ranked(self.goals),
        }

    def chart(self, base: Analysis, *, is_explained: bool) -> Chart | None:
        if not self.shows_wish_lists:
            return None
        top = self.ranked(self.goals) if is_explained else ()
        return wish_lists_chart(base, self.wish_lists(), top)

    def wish_lists(self) -> pd.DataFrame:
        """Return each node's place in each adviser's ranking, and the average of the two."""
        rumours, friends = mr.layer_ranks(self.network, self.goals)
        places = {
            "Most rumour links": rumours,
            "Average": (rumours + friends) / 2,
            "Fewest friends": friends,
        }
        return pd.DataFrame(places, index=self.network.nodes)

    def _points_of(self, answers: list[Answer]) -> list[float]:
        sizes = outcome_values(Question(self.network, self.goals), answers)
        leads = sizes[:, 1:].sum(axis=1) - sizes[:, 0]  # of the friendships over the rumours
        return [int(lead - leads[0]) for lead in leads]
