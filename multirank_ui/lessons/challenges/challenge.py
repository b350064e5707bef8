"""What every challenge is made of, and how an answer to it is judged."""

from abc import ABC, abstractmethod
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np
import pandas as pd

import multirank_core as mr
from multirank_core.multiplex import Layer
from multirank_core.toolkit import Floats
from multirank_ui import picture
from multirank_ui.results import Analysis
from multirank_ui.results.charts import Chart
from multirank_ui.results.pictures import Watchable

Answer = tuple[str, ...]  # letters, in alphabetical order

_REACH = 0.86  # of the grid's outermost nodes, in a picture that runs from -1 to 1


def lettered_network(nodes: str, links: dict[str, str]) -> mr.Multiplex:
    """Return a network whose nodes are letters, from each layer's links, as in "AB BC".

    A link that is listed several times has that weight.
    """
    layers = []
    for name, pairs in links.items():
        ends = np.array([[nodes.index(letter) for letter in pair] for pair in pairs.split()])
        layers.append(Layer.from_pairs(name, len(nodes), ends[:, 0], ends[:, 1]))
    return mr.Multiplex(nodes, layers)


@dataclass(frozen=True, eq=False, kw_only=True)
class Challenge(ABC):
    """A small network, a budget, and points for every way to spend it."""

    topic: str
    task: str
    hint: str  # after a wrong answer
    why: str  # two sentences, for afterwards
    budget: int
    grid: str  # the nodes' letters where they are drawn, among dots
    look: picture.Look
    transmission: float  # per contact

    @property
    @abstractmethod
    def links(self) -> dict[str, str]:
        """Each layer's links, as `lettered_network` takes them."""

    @property
    @abstractmethod
    def watchable(self) -> Watchable:
        """What spreads, and where."""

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
    def scene(self, *, is_revealed: bool) -> picture.Scene:
        """Return the board, as it is before a check or after one."""

    @abstractmethod
    def rivals(self) -> dict[str, Answer]:
        """Return the answers of some simple rules, by name."""

    @abstractmethod
    def _points_of(self, answers: list[Answer]) -> list[float]:
        """Return the points of each answer. The first is the empty one."""

    def chart(self, base: Analysis, *, is_explained: bool) -> Chart | None:
        """Return a chart to stand beside the board, if the challenge has one."""
        return None

    @cached_property
    def _places(self) -> dict[str, tuple[int, int]]:
        places = {}
        for down, row in enumerate(self.grid.strip().splitlines()):
            for across, letter in enumerate(row.split()):
                if letter != ".":
                    places[letter] = across, -down
        return dict(sorted(places.items()))

    @property
    def xy(self) -> Floats:
        """Where each node is drawn."""
        places = np.array(list(self._places.values()), float)
        shares = (places - places.min(axis=0)) / np.ptp(places, axis=0)
        return np.asarray(_REACH * (2 * shares - 1))

    @cached_property
    def network(self) -> mr.Multiplex:
        """The network that the player sees."""
        return lettered_network("".join(self._places), self.links)

    @cached_property
    def points_so_far(self) -> dict[Answer, float]:
        """The points for every choice within the budget."""
        sizes = range(self.budget + 1)
        answers = [answer for size in sizes for answer in combinations(self.network.nodes, size)]
        return dict(zip(answers, self._points_of(answers), strict=True))

    @cached_property
    def points(self) -> dict[Answer, float]:
        """The points for every way to spend the whole budget."""
        every = self.points_so_far
        return {answer: every[answer] for answer in every if len(answer) == self.budget}

    @property
    def best(self) -> Answer:
        """The first of the answers with the most points."""
        return max(self.points, key=self.points.__getitem__)

    @property
    def to_beat(self) -> float:
        """The second-best score, so that only a best answer beats it."""
        return sorted(set(self.revealed.points.values()))[-2]

    def is_solved_by(self, answer: Collection[str]) -> bool:
        """Return whether no other answer does better on the true network."""
        return self.revealed.points.get(tuple(sorted(answer)), self.to_beat) > self.to_beat

    def ranked(self, goals: mr.Goals, centrality: str = "degree") -> Answer:
        """Return the top of the Borda consensus for some goals. Ties go in alphabetical order."""
        ranks = mr.consensus(mr.layer_ranks(self.network, goals, centrality=centrality)).ranks
        top = np.argsort(ranks, kind="stable")[: self.budget]
        return tuple(sorted(self.network.names_of(top)))

    def standings(self, answer: Collection[str]) -> pd.DataFrame:
        """Return the player beside the simple rules, the optimum and chance."""
        answers = {"You": tuple(sorted(answer))} | self.rivals()
        if self.twist:
            answers["Best on paper"] = self.best
        answers["Best possible"] = self.revealed.best
        table = {
            "Who": [*answers, "Chance, on average"],
            "Picks": [*map(", ".join, answers.values()), "any"],
        }
        if self.twist:
            table["On paper"] = _points_column(self, answers.values())
        return pd.DataFrame(table | {"Points": _points_column(self.revealed, answers.values())})

    def verdict(self, answer: Collection[str]) -> str:
        """Return what a check says. It gives nothing away."""
        points = self.revealed.points
        text = f"{self.twist} You score {points[tuple(sorted(answer))]:g}".lstrip()
        if self.is_solved_by(answer):
            return f"{text}. None of the {len(points)} possible answers does better."
        return f"{text}, which does not beat {self.to_beat:g}. Try again."


def _points_column(puzzle: Challenge, answers: Collection[Answer]) -> list[str]:
    chance = round(float(np.mean(list(puzzle.points.values()))), 1) + 0.0  # never "-0.0"
    return [*(f"{puzzle.points[answer]:g}" for answer in answers), f"{chance:.1f}"]
