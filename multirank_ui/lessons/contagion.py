"""Challenges in which something spreads by chance, so that its expected size gives the points."""

from dataclasses import dataclass, replace
from functools import cached_property

import multirank_core as mr
from multirank_ui.figures.spread import VACCINATED, Role
from multirank_ui.lessons.challenge import Answer, Challenge
from multirank_ui.results import expected_reach


@dataclass(frozen=True, eq=False, kw_only=True)
class Contagion(Challenge):
    contacts: dict[str, str]  # by layer; it spreads in the last
    next_week: str = ""  # the contacts that it will really spread in
    role: Role = VACCINATED

    @property
    def links(self) -> dict[str, str]:
        return self.contacts

    @property
    def crossed(self) -> str:
        return list(self.contacts)[-1]

    @cached_property
    def revealed(self) -> "Contagion":
        if not self.next_week:
            return self
        return replace(self, contacts=self.contacts | {"next week": self.next_week}, next_week="")

    @property
    def twist(self) -> str:
        return "Next week has come." * bool(self.next_week)

    @property
    def scoring(self) -> str:
        chance = f"Each contact passes it on with a chance of {self.transmission:.0%}."
        if self.role.is_message:
            return f"{chance} Each person that it reaches, on average, earns you a point."
        return f"{chance} It starts anywhere. Each case prevented, on average, earns you a point."

    def _points_of(self, answers: list[Answer]) -> list[float]:
        net, as_message = self.network.select([self.crossed]), self.role.is_message
        sets = [net.indices_of(answer) for answer in answers]
        sizes = expected_reach.with_each(net, self.spread, sets, as_message=as_message)
        return [round(x, 1) for x in (sizes if as_message else sizes[0] - sizes).tolist()]

    def rivals(self) -> dict[str, Answer]:
        if self.role.is_message:
            return {"Best to vaccinate": replace(self, role=VACCINATED).best}
        goals = mr.Goals(self.crossed)
        rivals = {"Most links": self.ranked(goals)}
        if self.network.layers[-1].weights is not None:
            rivals["Most time together"] = self.ranked(goals, "strength")
        return rivals
