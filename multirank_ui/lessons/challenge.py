"""What every challenge is made of, and how an answer to it is judged."""

from abc import ABC, abstractmethod
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np
import pandas as pd

import multirank_core as mr
from multirank_core._support.arrays import Floats
from multirank_core.multiplex.layer import Layer
from multirank_ui.figures.spread import Role

Answer = tuple[str, ...]  # letters, in alphabetical order


def lettered_network(nodes: str, links: dict[str, str]) -> mr.Multiplex:
    """A node is a letter, and each layer's links are pairs of letters, as in "AB BC".

    A link that is listed several times has that weight.
    """
    layers = []
    for name, pairs in links.items():
        sources, targets = np.array([[nodes.index(x) for x in pair] for pair in pairs.split()]).T
        layers.append(Layer.from_pairs(name, len(nodes), sources, targets))
    return mr.Multiplex(nodes, layers)


@dataclass(frozen=True, eq=False, kw_only=True)
class Challenge(ABC):
    topic: str
    task: str
    hint: str  # after a wrong answer
    why: str  # two sentences, for afterwards
    budget: int
    grid: str  # the nodes' letters where they are drawn, among dots
    role: Role
    transmission: float  # per contact

    @property
    @abstractmethod
    def links(self) -> dict[str, str]:
        """By layer, as `lettered_network` takes them."""

    @property
    @abstractmethod
    def crossed(self) -> str:
        """The layer in which it spreads."""

    @property
    @abstractmethod
    def scoring(self) -> str:
        """The rule for points, in words."""

    @property
    @abstractmethod
    def revealed(self) -> "Challenge":
        """The same, with what the player learns only at a check. It is scored on this."""

    @property
    @abstractmethod
    def twist(self) -> str:
        """What a check reveals, in words, if anything."""

    @abstractmethod
    def _points_of(self, answers: list[Answer]) -> list[float]:
        """The first of `answers` is empty."""

    @abstractmethod
    def rivals(self) -> dict[str, Answer]:
        """The answers of some simple rules, by name."""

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
        return np.asarray(1.72 * (places - places.min(axis=0)) / np.ptp(places, axis=0) - 0.86)

    @cached_property
    def network(self) -> mr.Multiplex:
        return lettered_network("".join(self._places), self.links)

    @property
    def spread(self) -> mr.Spread:
        return mr.Spread(transmission=self.transmission)

    @cached_property
    def points_so_far(self) -> dict[Answer, float]:
        """For every choice within the budget."""
        sizes = range(self.budget + 1)
        answers = [x for size in sizes for x in combinations(self.network.nodes, size)]
        return dict(zip(answers, self._points_of(answers), strict=True))

    @cached_property
    def points(self) -> dict[Answer, float]:
        """For every way to spend the budget."""
        return {x: score for x, score in self.points_so_far.items() if len(x) == self.budget}

    @property
    def best(self) -> Answer:
        return max(self.points, key=self.points.__getitem__)

    @property
    def to_beat(self) -> float:
        """The second-best score, so that only a best answer beats it."""
        return sorted(set(self.revealed.points.values()))[-2]

    def is_solved_by(self, answer: Collection[str]) -> bool:
        return self.revealed.points.get(tuple(sorted(answer)), self.to_beat) > self.to_beat

    def ranked(self, goals: mr.Goals, centrality: str = "degree") -> Answer:
        """The top of the Borda consensus for `goals`. Ties go in alphabetical order."""
        ranks = mr.consensus(mr.layer_ranks(self.network, goals, centrality=centrality)).ranks
        return tuple(sorted(self.network.names_of(np.argsort(ranks, kind="stable")[: self.budget])))

    def standings(self, answer: Collection[str]) -> pd.DataFrame:
        """The player beside the simple rules, chance and the optimum."""
        answers = {"You": tuple(sorted(answer))} | self.rivals()
        if self.twist:
            answers["Best on paper"] = self.best
        answers["Best possible"] = self.revealed.best
        table = {
            "Who": [*answers, "Chance, on average"],
            "Picks": [*map(", ".join, answers.values()), "any"],
        }
        if self.twist:
            table["On paper"] = self._column(list(answers.values()))
        return pd.DataFrame(table | {"Points": self.revealed._column(list(answers.values()))})

    def _column(self, answers: list[Answer]) -> list[str]:
        chance = np.mean(list(self.points.values()))
        return [*(f"{self.points[x]:g}" for x in answers), f"{round(chance, 1) + 0:.1f}"]

    def verdict(self, answer: Collection[str]) -> str:
        """It gives nothing away."""
        points = self.revealed.points
        text = f"{self.twist} You score {points[tuple(sorted(answer))]:g}".lstrip()
        if self.is_solved_by(answer):
            return f"{text}. None of the {len(points)} possible answers does better."
        return f"{text}, which does not beat {self.to_beat:g}. Try again."
