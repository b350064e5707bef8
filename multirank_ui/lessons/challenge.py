"""What a challenge is made of, and how an answer to it is scored."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations

import numpy as np
import pandas as pd

import multirank_core as mr
from multirank_core._support.arrays import Floats
from multirank_core.multiplex.layer import Layer
from multirank_core.removal.components import component_labels

DESTROYED, KEPT = "rumours", "friendships"
Answer = tuple[str, ...]


def lettered_network(nodes: str, links: dict[str, str]) -> mr.Multiplex:
    """A node is a letter, and each layer's links are pairs of letters, as in "AB BC"."""
    layers = []
    for name, pairs in links.items():
        sources, targets = np.array([[nodes.index(x) for x in pair] for pair in pairs.split()]).T
        layers.append(Layer.from_pairs(name, len(nodes), sources, targets))
    return mr.Multiplex(nodes, layers)


@dataclass(frozen=True, eq=False)
class Challenge:
    topic: str
    task: str
    why: str  # two sentences, for afterwards
    budget: int
    grid: str  # the nodes' letters where they are drawn, among dots
    rumours: str
    friendships: str = ""
    unseen: str = ""  # a link for rumours that the player learns of only afterwards

    @cached_property
    def _places(self) -> dict[str, tuple[int, int]]:
        rows = [row.split() for row in self.grid.strip().splitlines()]
        cells = {
            x: (across, -down) for down, row in enumerate(rows) for across, x in enumerate(row)
        }
        return {name: cells[name] for name in sorted(cells) if name != "."}

    @property
    def xy(self) -> Floats:
        places = np.array(list(self._places.values()), float)
        return np.asarray(1.76 * (places - places.min(axis=0)) / np.ptp(places, axis=0) - 0.88)

    @cached_property
    def network(self) -> mr.Multiplex:
        links = {DESTROYED: self.rumours} | ({KEPT: self.friendships} if self.friendships else {})
        return lettered_network("".join(self._places), links)

    @property
    def goals(self) -> mr.Goals:
        return mr.Goals(DESTROYED, [KEPT] if self.friendships else [])

    @cached_property
    def revealed(self) -> "Challenge":
        """The same, on the complete network."""
        if not self.unseen:
            return self
        return replace(self, rumours=f"{self.rumours} {self.unseen}", unseen="")

    @property
    def scoring(self) -> str:
        gain = "Each node that the largest component of rumours loses earns you a point."
        loss = " Each that the largest component of friendships loses costs you one."
        return gain + loss * bool(self.friendships)

    def _lead(self, answer: Collection[str]) -> int:
        """The kept layer's largest component, less the destroyed layer's."""
        removed = np.isin(self.network.nodes, list(answer))
        destroyed, *kept = (
            np.bincount(component_labels(layer, removed)[~removed]).max()
            for layer in self.network.layers
        )
        return int(sum(kept) - destroyed)

    @cached_property
    def points(self) -> dict[Answer, int]:
        """For every way to spend the budget, with its nodes in alphabetical order."""
        start = self._lead(())
        return {x: self._lead(x) - start for x in combinations(self.network.nodes, self.budget)}

    @property
    def best(self) -> Answer:
        return max(self.points, key=self.points.__getitem__)

    def ranked(self, goals: mr.Goals) -> Answer:
        """The top of the Borda consensus for `goals`. Ties go in alphabetical order."""
        ranks = mr.consensus(mr.layer_ranks(self.network, goals)).ranks
        return tuple(sorted(self.network.names_of(np.argsort(ranks, kind="stable")[: self.budget])))

    def standings(self, answer: Collection[str]) -> pd.DataFrame:
        """The player beside the rankings, chance and the optimum."""
        answers = {"You": tuple(sorted(answer)), "Most links": self.ranked(mr.Goals(DESTROYED))}
        if self.friendships:
            answers["Most rumour links"] = answers.pop("Most links")
            answers["Fewest friends"] = self.ranked(mr.Goals(keep=KEPT))
            answers["Consensus of both"] = self.ranked(self.goals)
        if self.unseen:
            answers["Best on paper"] = self.best
        answers["Best possible"] = self.revealed.best
        table = {
            "Who": [*answers, "Chance, on average"],
            "Removes": [*map(", ".join, answers.values()), "any"],
        }
        if self.unseen:
            table["On paper"] = self._column(list(answers.values()))
        return pd.DataFrame(table | {"Points": self.revealed._column(list(answers.values()))})

    def _column(self, answers: list[Answer]) -> list[str]:
        chance = np.mean(list(self.points.values()))
        return [*(str(self.points[x]) for x in answers), f"{round(chance, 1) + 0:.1f}"]

    def verdict(self, answer: Collection[str]) -> tuple[bool, str]:
        """Whether the answer is as good as any, and that in words."""
        points, answer = self.revealed.points, tuple(sorted(answer))
        own, most = points[answer], max(points.values())
        text = f"You score {own}"
        if self.unseen:
            text = f"The missing link was {'–'.join(self.unseen)}. With it, you score {own}"
        if own == most:
            return True, f"{text}. None of the {len(points)} possible answers does better."
        return False, f"{text}, and the best of the {len(points)} possible answers scores {most}."
