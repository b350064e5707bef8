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
from multirank_core.plans.question import FORCED, FREE
from multirank_core.plans.searches.pareto import ParetoSets
from multirank_core.plans.searches.terms import Limits
from multirank_core.removal.evaluator import Evaluator
from multirank_core.removal.selection import affordable
from multirank_core.removal.tolerances import FINE_ROUNDING, NEVER_ZERO, ROUNDING
from multirank_core.trade_off.scoring import Scoring

_PENALTY = 30  # in units of score, for missing a limit by the whole of it
_MOST_KICKED = 3  # nodes that a kick sends away, unless it needs their money
_ENTRANTS = 30  # the most promising nodes, of which a kick brings in one
_LEAST_GREEDY_STEPS = 20  # that the remaining choices are spread over, however short the work is
_WORK_PER_LOOK = 8000  # what Python itself adds to a look at all candidates
_NOBODY = np.zeros(0, np.int64)


@dataclass(frozen=True, eq=False)
class Problem:
    """A question as swaps see it. Evaluators, scoring and limits have an entry for each measure."""

    evaluators: Sequence[Evaluator]
    scoring: Scoring
    limits: Limits
    constraint: Ints
    costs: Floats
    budget: float
    spend_all: bool  # or else a node is taken only if it helps
    # Greedy steps normally grow smaller, since they grow cheaper as the layers fall apart. An
    # outbreak that gets past a failing vaccine stays large, so there the steps are kept even.
    even_steps: bool = False


class Climber:
    """Raises the merit: w times one score plus 1 - w times the other, less any limit's penalty.

    Values are (measure, set) arrays throughout.

    Args:
        problem: What to solve. The climber forks its evaluators, and starts at its forced nodes.
        rng: Orders the swaps and picks the kicks.
        lowers_budget: Whether to lower the budget whenever a cheaper set meets the limits. Those
            sets are then listed in `sufficient`.
        front: Is offered every set that the climber looks at.
    """

    def __init__(
        self,
        problem: Problem,
        rng: np.random.Generator,
        *,
        lowers_budget: bool = False,
        front: ParetoSets | None = None,
    ) -> None:
        self.rng = rng
        self.w = 0.5
        self.sufficient: list[Flags] = []
        self._problem = problem
        self._lowers_budget = lowers_budget
        self._front = front
        self._budget = problem.budget
        self._evaluators = [evaluator.fork() for evaluator in problem.evaluators]
        self._other_work = 0.0  # all but that of the present evaluators
        self.move_to(problem.constraint == FORCED)

    @property
    def chosen(self) -> Flags:
        return self._evaluators[0].chosen

    @property
    def work(self) -> float:
        return self._other_work + sum(evaluator.work for evaluator in self._evaluators)

    @property
    def merit(self) -> float:
        return float(self._merits(self._values)[0])

    @property
    def _spent(self) -> float:
        return float(self._problem.costs[self.chosen].sum())

    @property
    def _values(self) -> Floats:
        return np.array([[evaluator.value] for evaluator in self._evaluators])

    def _merits(self, values: Floats) -> Floats:
        destroy, keep = self._problem.scoring
        factors = self.w * destroy.factors + (1 - self.w) * keep.factors
        scores = (factors[:, None] * values).sum(axis=0)
        return np.asarray(scores - _PENALTY * self._violations(values))

    def _violations(self, values: Floats) -> Floats:
        """Return by how much each set misses the limits, as a sum of shares of them."""
        missed = np.zeros(values.shape[1])
        for own, low, high in zip(values, *self._problem.limits, strict=True):
            if low > 0:
                missed += np.maximum(1 - own / low, 0)
            if high < math.inf:
                missed += np.maximum(own - high - ROUNDING, 0) / (high if high > ROUNDING else 1)
        return missed

    def _values_with_each(self, candidates: Ints) -> Floats:
        self._other_work += _WORK_PER_LOOK + len(self.chosen) * (1 + len(self._evaluators))
        changes = [evaluator.changes()[candidates] for evaluator in self._evaluators]
        return np.asarray(self._values + changes)

    def move_to(self, chosen: Flags) -> None:
        """Make exactly the flagged nodes the chosen ones."""
        self._flip(np.flatnonzero(chosen != self.chosen))

    def _flip(self, nodes: Ints) -> None:
        if len(nodes):
            for evaluator in self._evaluators:
                evaluator.flip(nodes)
        checkpoint()

    def _return_to(self, forks: list[Evaluator]) -> None:
        """Go on from evaluators that were forked earlier, which is quicker than flipping back."""
        self._other_work = self.work
        self._evaluators = forks

    def _note_if_sufficient(self) -> bool:
        """Return whether the set meets the limits, and if so make its cost the budget."""
        if not self._lowers_budget or self._violations(self._values)[0]:
            return False
        if not self.sufficient or self._spent < self._budget:
            self._budget = self._spent
            self.sufficient.append(self.chosen)
        return True

    def fill(
        self, work: float = math.inf, barred: Ints = _NOBODY, unless_first: int | None = None
    ) -> list[Ints]:
        """Spend the budget on the best gain for the cost, and return the nodes of each step.

        A step takes several nodes if `work` is short. No `barred` node is taken, and none at all
        if the best is the node `unless_first`. Each step takes a node, so the loop ends.
        """
        problem, end, step_size = self._problem, self.work + work, 1
        steps: list[Ints] = []
        while not self._note_if_sufficient():
            left, work_before = self._budget * (1 + FINE_ROUNDING) - self._spent, self.work
            allowed = (problem.constraint == FREE) & ~self.chosen & (problem.costs <= left)
            allowed[barred] = False
            candidates = np.flatnonzero(allowed)
            if not len(candidates):
                break
            best = self._best_buys(candidates, step_size, left)
            if not len(best) or (not steps and best[0] == unless_first):
                break
            steps.append(affordable(best, problem.costs, left))
            self._flip(steps[-1])

            # Spread the nodes that are still to be taken over the steps that the work allows.
            typical_cost = float(problem.costs[best].mean() + NEVER_ZERO)
            to_take = min(len(candidates), float(left) / typical_cost)
            least = _LEAST_GREEDY_STEPS
            if problem.even_steps:
                least = max(1, least - len(steps))
            steps_left = max(least, (end - self.work) / (self.work - work_before))
            step_size = max(1, math.ceil(to_take / steps_left))
        return steps

    def _best_buys(self, candidates: Ints, count: int, left: float) -> Ints:
        """Return up to `count` candidates, by falling gain in merit for their cost."""
        problem, values = self._problem, self._values_with_each(candidates)
        # Where the whole budget must be spent, only the last node makes a plan.
        if self._front and (left < 2 or not problem.spend_all):
            within = self._violations(values) == 0
            factors = np.array([score.factors for score in problem.scoring])
            scores = (factors[..., None] * values[:, within]).sum(axis=1)
            self._front.offer(self.chosen, candidates[within], scores)
        gains = self._merits(values) - self.merit
        rates = gains / (problem.costs[candidates] + NEVER_ZERO)
        if not problem.spend_all:
            rates[gains <= ROUNDING] = -np.inf
        if count == 1:  # which saves a sort
            best = np.array([rates.argmax()])
        else:
            best = np.argsort(-rates, kind="stable")[:count]
        return np.asarray(candidates[best[np.isfinite(rates[best])]])

    def _shuffled_movable(self) -> Ints:
        movable = self.chosen & (self._problem.constraint == FREE)
        return self.rng.permutation(np.flatnonzero(movable))

    def swap_each(self, end: float, *, only_look: bool = False) -> bool:
        """Try to spend each node's cost better, until the work reaches `end`.

        Returns whether any swap helped. With `only_look` none is kept, but the front sees them.
        """
        improved = False
        for node in self._shuffled_movable():
            if self.work >= end:
                break
            if not self.chosen[node]:
                continue
            before = [evaluator.fork() for evaluator in self._evaluators]
            merit, budget = self.merit, self._budget
            self._flip(node[None])
            better = bool(self.fill(unless_first=node)) and self.merit > merit + ROUNDING
            if not only_look and (better or self._budget < budget):
                improved = True
            else:
                self._return_to(before)
        return improved

    def improve(self, end: float, patience: int) -> None:
        """Swap and kick until the work reaches `end`, or `patience` kicks in a row have failed."""
        best, best_merit, best_budget = self._evaluators, -math.inf, self._budget
        failures = 0
        while True:
            while self.swap_each(end):
                pass
            if self.merit > best_merit + ROUNDING or self._budget < best_budget:
                best, best_merit, best_budget = self._evaluators, self.merit, self._budget
                failures = 0
            else:
                failures += 1
            self._return_to([evaluator.fork() for evaluator in best])
            if failures >= patience or self.work >= end:
                return
            self._kick()

    def _kick(self) -> None:
        """Bring in a promising node whatever it costs, and send a few of the present ones away."""
        constraint, costs = self._problem.constraint, self._problem.costs
        movable = self._shuffled_movable()
        room = self._budget - costs[constraint == FORCED].sum()
        outside = np.flatnonzero((constraint == FREE) & ~self.chosen & (costs <= room))
        ranked = outside[np.argsort(-self._merits(self._values_with_each(outside)), kind="stable")]
        entering = self.rng.permutation(ranked[:_ENTRANTS])[:1]

        excess = self._spent + costs[entering].sum() - self._budget * (1 + FINE_ROUNDING)
        to_pay_for_it = int(np.searchsorted(costs[movable].cumsum(), excess)) + 1
        leaving = movable[: max(to_pay_for_it, int(self.rng.integers(_MOST_KICKED)) + 1)]
        self._flip(np.append(leaving, entering))
        self.fill(barred=leaving)
        self.fill()
