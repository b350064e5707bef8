"""One run of local search: greedy choices, then swaps, then kicks out of each local optimum.

This is iterated local search (Lourenço, Martin and Stützle 2003). Every step sees all candidates
at once, through the evaluators' `changes`.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.progress import checkpoint
from multirank_core.plans.evaluators import Evaluator
from multirank_core.plans.question import FORCED, FREE
from multirank_core.plans.searches.pareto import ParetoSets
from multirank_core.trade_off.bounds import affordable

_PENALTY = 30  # in units of score, for missing a limit by the whole of it
_TIE = 1e-9
_MOST_KICKED, _ENTRANTS = 3, 30
_WORK_PER_LOOK = 8000  # Python's part
_NOBODY = np.zeros(0, np.int64)


@dataclass(frozen=True, eq=False)
class Terms:
    """A question, with an entry for each measure."""

    evaluators: Sequence[Evaluator]
    scoring: Floats  # (both sides, measure): what a unit of each adds to the two scores
    limits: Floats  # (measure, low and high)
    constraint: Ints
    costs: Floats
    budget: float
    spend_all: bool


class Climber:
    """Raises the merit: w times one score plus 1 - w times the other, less any limit's penalty."""

    def __init__(self, terms: Terms, rng: np.random.Generator, *, thrifty: bool = False) -> None:
        """A `thrifty` one lowers its budget whenever less will meet the limits."""
        self.terms, self.rng, self.thrifty, self.budget = terms, rng, thrifty, terms.budget
        self.evaluators = [evaluator.fork() for evaluator in terms.evaluators]
        self.w, self.own_work = 0.5, 0.0
        self.front = ParetoSets() if terms.scoring.any(axis=1).all() else None
        self.sufficient: list[Flags] = []  # each cheaper than the last
        self.move_to(terms.constraint == FORCED)

    @property
    def chosen(self) -> Flags:
        return self.evaluators[0].chosen

    @property
    def work(self) -> float:
        return self.own_work + sum(evaluator.work for evaluator in self.evaluators)

    @property
    def spent(self) -> float:
        return float(self.terms.costs[self.chosen].sum())

    @property
    def values(self) -> Floats:
        return np.array([[evaluator.value] for evaluator in self.evaluators])

    @property
    def merit(self) -> float:
        return float(self._merits(self.values)[0])

    def _merits(self, values: Floats) -> Floats:
        factors = self.w * self.terms.scoring[0] + (1 - self.w) * self.terms.scoring[1]
        return np.asarray((factors[:, None] * values).sum(axis=0) - _PENALTY * self._missed(values))

    def _missed(self, values: Floats) -> Floats:
        missed = np.zeros(values.shape[1])
        for own, (low, high) in zip(values, self.terms.limits, strict=True):
            missed += np.maximum(1 - own / low, 0) if low > 0 else 0
            if high < math.inf:
                missed += np.maximum(own - high - _TIE, 0) / (high if high > _TIE else 1)
        return missed

    def flip(self, nodes: Ints) -> None:
        for evaluator in self.evaluators if len(nodes) else ():
            evaluator.flip(nodes)
        checkpoint()

    def move_to(self, chosen: Flags) -> None:
        self.flip(np.flatnonzero(chosen != self.chosen))

    def _forks(self) -> list[Evaluator]:
        """To return to, which is quicker than flipping back."""
        return [evaluator.fork() for evaluator in self.evaluators]

    def _return_to(self, forks: list[Evaluator]) -> None:
        self.own_work, self.evaluators = self.work, forks

    def _with_each(self, candidates: Ints) -> Floats:
        self.own_work += _WORK_PER_LOOK + len(self.chosen) * (1 + len(self.evaluators))
        return np.asarray(self.values + [x.changes()[candidates] for x in self.evaluators])

    def _suffices(self) -> bool:
        if not self.thrifty or self._missed(self.values)[0]:
            return False
        if not self.sufficient or self.spent < self.budget:
            self.budget = self.spent
            self.sufficient.append(self.chosen)
        return True

    def fill(self, work: float = math.inf, barred: Ints = _NOBODY, futile: int = -1) -> list[Ints]:
        """Spend the budget on the best gain for the cost; several at a time, if `work` is short.

        If the first choice would be the `futile` node, nothing is chosen.
        """
        terms, end, count = self.terms, self.work + work, 1
        taken: list[Ints] = []
        while not self._suffices():
            left, before = self.budget * (1 + 1e-12) - self.spent, self.work
            allowed = (terms.constraint == FREE) & ~self.chosen & (terms.costs <= left)
            allowed[barred] = False
            if not len(candidates := np.flatnonzero(allowed)):
                break
            after, costs = self._with_each(candidates), terms.costs[candidates]
            if self.front and (left < 2 or not terms.spend_all):
                self._offer(self.front, candidates, after)
            gains = self._merits(after) - self.merit
            rates = np.where(terms.spend_all | (gains > _TIE), gains / (costs + 1e-9), -np.inf)
            best = (
                np.argsort(-rates, kind="stable")[:count]
                if count > 1
                else np.array([rates.argmax()])
            )
            if not len(best := best[np.isfinite(rates[best])]):
                break
            if not taken and candidates[best[0]] == futile:
                break
            taken.append(affordable(candidates[best], terms.costs, left))
            self.flip(taken[-1])
            to_take = min(len(candidates), float(left) / float(costs[best].mean() + 1e-9))
            count = math.ceil(to_take / max(20, (end - self.work) / (self.work - before))) or 1
        return taken

    def _offer(self, front: ParetoSets, candidates: Ints, after: Floats) -> None:
        within, chosen = self._missed(after) == 0, self.chosen
        nodes, scores = (
            candidates[within],
            (self.terms.scoring[..., None] * after[:, within]).sum(1),
        )
        front.offer(scores, lambda index: chosen | (np.arange(len(chosen)) == nodes[index]))

    def _movable(self) -> Ints:
        return self.rng.permutation(np.flatnonzero(self.chosen & (self.terms.constraint == FREE)))

    def swap_each(self, end: float, *, stay: bool = False) -> bool:
        """Try each node's place for the best others. With `stay`, only the front takes note."""
        improved = False
        for node in self._movable():
            if self.work >= end:
                break
            if self.chosen[node]:
                before, merit, budget = self._forks(), self.merit, self.budget
                self.flip(node[None])
                better = self.fill(futile=node) and self.merit > merit + _TIE
                if not stay and (better or self.budget < budget):
                    improved = True
                else:
                    self._return_to(before)
        return improved

    def improve(self, end: float, patience: int) -> None:
        """Until the work reaches `end`, or that many kicks in a row have failed."""
        best, merit, budget, failures = self.evaluators, -math.inf, self.budget, 0
        while True:
            while self.swap_each(end):
                pass
            failures += 1
            if self.merit > merit + _TIE or self.budget < budget:
                best, merit, budget, failures = self.evaluators, self.merit, self.budget, 0
            self._return_to([evaluator.fork() for evaluator in best])
            if failures >= patience or self.work >= end:
                return
            self._kick()

    def _kick(self) -> None:
        """Bring in a promising node whatever it costs, and bar a few of the present ones."""
        terms, leaving = self.terms, self._movable()
        room = self.budget - terms.costs[terms.constraint == FORCED].sum()
        outside = np.flatnonzero((terms.constraint == FREE) & ~self.chosen & (terms.costs <= room))
        ranked = outside[np.argsort(-self._merits(self._with_each(outside)), kind="stable")]
        entering = self.rng.permutation(ranked[:_ENTRANTS])[:1]
        excess = self.spent + terms.costs[entering].sum() - self.budget * (1 + 1e-12)
        enough = np.searchsorted(terms.costs[leaving].cumsum(), excess) + 1
        leaving = leaving[: max(int(enough), int(self.rng.integers(_MOST_KICKED)) + 1)]
        self.flip(np.append(leaving, entering))
        self.fill(barred=leaving)
        self.fill()
