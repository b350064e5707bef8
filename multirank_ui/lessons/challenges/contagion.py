"""Challenges in which something spreads by chance, so that its expected size gives the points."""

from dataclasses import dataclass, replace
from functools import cached_property

import multirank_core as mr
from multirank_ui import picture
from multirank_ui.lessons.challenges.challenge import Answer, Challenge
from multirank_ui.results import pictures
from multirank_ui.results.pictures import TOLD_FIRST, VACCINATED, Watchable


@dataclass(frozen=True, eq=False, kw_only=True)
class Contagion(Challenge):
    """A disease to block, or with the look `TOLD_FIRST` a message to start."""

    contacts: dict[str, str]  # by layer; it spreads in the last
    next_week: str = ""  # the contacts that it will really spread in
    frail: str = ""  # the letters whose cases count, if not all do
    look: picture.Look = VACCINATED

    @property
    def links(self) -> dict[str, str]:
        return self.contacts

    @property
    def watchable(self) -> Watchable:
        thing = "a message" if self.look == TOLD_FIRST else "an outbreak"
        last_layer = list(self.contacts)[-1]
        return Watchable((last_layer,), mr.Spread(self.transmission), self.look, thing)

    @cached_property
    def revealed(self) -> "Contagion":
        if not self.next_week:
            return self
        return replace(self, contacts=self.contacts | {"next week": self.next_week}, next_week="")

    @property
    def twist(self) -> str:
        return "Next week has come." if self.next_week else ""

    @property
    def scoring(self) -> str:
        chance = f"Each contact passes it on with a chance of {self.transmission:.0%}."
        if self.watchable.is_message:
            return f"{chance} Each person that it reaches, on average, earns you a point."
        case = "case among the frail that is" if self.frail else "case"
        return f"{chance} It starts anywhere. Each {case} prevented, on average, earns you a point."

    def scene(self, *, is_revealed: bool) -> picture.Scene:
        shown = self.revealed if is_revealed else self
        return picture.Scene(shown.network, look=self.look, xy=self.xy)

    def rivals(self) -> dict[str, Answer]:
        if self.watchable.is_message:
            return {"Best to vaccinate": replace(self, look=VACCINATED).best}
        if self.frail:
            best_of_them = max(self.frail, key=lambda letter: self.points[letter,])
            return {
                "One of the frail": (best_of_them,),
                "Best for all": replace(self, frail="").best,
            }
        goals = mr.Goals(self.watchable.layers)
        rivals = {"Most links": self.ranked(goals)}
        if self.network.layers[-1].weights is not None:
            rivals["Most time together"] = self.ranked(goals, "strength")
        return rivals

    def _points_of(self, answers: list[Answer]) -> list[float]:
        watched = self.watchable
        net = self.network.select(watched.layers)
        sets = [net.indices_of(answer) for answer in answers]
        spread = replace(watched.spread, importance=list(self.frail) or None)
        sizes = pictures.expected_sizes(net, spread, sets, is_message=watched.is_message)
        points = sizes if watched.is_message else sizes[0] - sizes
        return [round(value, 1) for value in points.tolist()]
