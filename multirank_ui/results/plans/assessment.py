"""What the planner says about one set of nodes, whatever found them."""

import hashlib
from collections.abc import Callable, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

import numpy as np
import pandas as pd

from multirank_core import plans
from multirank_core.plans import Comparison, Forecast, Plan, Question
from multirank_core.toolkit import Floats, Ints
from multirank_ui.results.analysis import Analysis
from multirank_ui.results.goals import Goal
from multirank_ui.results.plans import inputs, planning
from multirank_ui.text import amounts

Value = TypeVar("Value")

EXPLAINED = 30  # nodes, unless all are asked for
CHOICES = ("Doing nothing", "A random set", "Best simple rule", "The ranking", "This plan")
_TINY = 1e-12


@dataclass(frozen=True, eq=False)
class Contest:
    """One goal's figure under each of CHOICES.

    Where the goal's layers have figures of their own, each choice is judged by its worst layer, as
    a share of what that layer had.
    """

    goal: Goal
    rows: pd.DataFrame  # by choice: layer, size, before, value, low, high and breaks

    @property
    def plan(self) -> pd.Series:
        """The plan's row."""
        return self.rows.loc["This plan"]

    def is_matched_by(self, choice: str) -> bool:
        """Return whether a choice keeps the limits, and serves this goal as well as the plan."""
        row = self.rows.loc[choice]
        lead = row.value - self.plan.value
        if self.goal.side.is_destroyed:
            lead = -lead
        return bool(lead >= -_TINY and not row.breaks)

    def share_left(self, choice: str) -> float:
        """Return what a choice leaves, as a share of what there was."""
        row = self.rows.loc[choice]
        return float(row["size"] / row.before) if row.before else 1.0


@dataclass(frozen=True, eq=False)
class Assessment:
    """A plan is its nodes. Its figures are worked out again, and come out as the search's did."""

    analysis: Analysis
    nodes: Ints  # sorted

    @cached_property
    def cost(self) -> float:
        """What the nodes cost together; without costs, their number."""
        return inputs.price_of(self.analysis, self.nodes)

    @cached_property
    def question(self) -> Question:
        """The question that they are judged under: at the budget, or else at their own cost."""
        has_budget = self.analysis.settings.question == "budget"
        budget = inputs.budget(self.analysis) if has_budget else self.cost
        return inputs.question(self.analysis).replace(budget=budget, effort=Question.effort)

    @cached_property
    def by_ranking(self) -> Ints:
        """The nodes that the same budget buys down the consensus ranking."""
        return plans.within_budget(self.question, self.analysis.order)

    @cached_property
    def forecast(self) -> Forecast:
        """The plan, and then the ranking's nodes, as the library scores them."""
        missing = self.analysis.workspace.missing
        label = f"Forecasting with {amounts.percent(missing)} missing" if missing else "Scoring"
        sets = [self.nodes, self.by_ranking]
        return self.cached(
            label,
            lambda question, executor: plans.score(question, sets, executor),
            *sets,
            question=self.question.for_scoring(),
        )

    @property
    def plan(self) -> Plan:
        """The nodes with their sizes and scores."""
        return self.forecast.plans[0]

    @property
    def ranking_plan(self) -> Plan:
        """The same for the top of the ranking."""
        return self.forecast.plans[1]

    def with_missing(self, share: float) -> "Assessment":
        """Return the assessment of the same nodes, if this share of the edges is missing."""
        return Assessment(self.analysis.replace(missing=share), self.nodes)

    @cached_property
    def comparison(self) -> Comparison:
        """The plan beside doing nothing, chance, the simple rules and the ranking."""
        plan, order = self.plan, self.analysis.order
        return self.cached(
            "Comparing",
            lambda question, executor: plans.compare(question, plan, order, executor),
            self.nodes,
            self.by_ranking,
        )

    @cached_property
    def contests(self) -> list[Contest]:
        """The comparison for each goal, the main one first."""
        found = self.comparison
        names = ("none", "random", found.rule, "consensus", "plan")
        labels = dict(zip(names, CHOICES, strict=True))
        return [
            Contest(goal, self.rows_for(goal, found, labels)) for goal in self.analysis.each_goal
        ]

    def rows_for(self, goal: Goal, found: Comparison, labels: Mapping[str, str]) -> pd.DataFrame:
        """Return one goal's rows of a comparison. They run from doing nothing to the plan."""
        rows = [found.rows.index(name) for name in labels]
        intact = found.sizes[rows[0]]
        layers = worst_layers(goal, found.sizes[rows], intact)
        layers[0] = layers[-1]  # doing nothing has no worst layer, so it shows the plan's
        cells = rows, layers
        unit = np.maximum(intact[layers], _TINY) if goal.has_several_figures else 1
        columns = {
            "layer": np.array(self.analysis.layer_names, object)[layers],
            "size": found.sizes[cells],
            "before": intact[layers],
            "value": found.sizes[cells] / unit,
            "low": found.low[cells] / unit,
            "high": found.high[cells] / unit,
            "breaks": found.below_floor[rows].any(axis=1),
        }
        return pd.DataFrame(columns, index=list(labels.values()))

    def explanation(self, *, of_all: bool = False) -> pd.DataFrame:
        """Return what each node adds and who could stand in for it, by falling effect."""
        first = None if of_all or len(self.nodes) <= EXPLAINED else EXPLAINED
        return self.cached(
            "Explaining the first" if first else "Explaining each",
            lambda question, executor: plans.explain(question, self.nodes, first, executor),
            self.nodes,
        )

    @cached_property
    def by_effect(self) -> Ints:
        """The nodes, with the one that adds most first."""
        return self.analysis.network.indices_of(self.explanation().index)

    @cached_property
    def needed(self) -> Ints:
        """A part of the nodes that does as much as all of them."""
        return self.cached(
            "Looking for spare nodes",
            lambda question, _: plans.needed_nodes(question, self.nodes),
            self.nodes,
        )

    @cached_property
    def budgets(self) -> pd.DataFrame:
        """The main goal's figure for smaller and larger budgets, without a new search."""
        return self.budgets_for(self.analysis.each_goal[0])

    def budgets_for(self, goal: Goal) -> pd.DataFrame:
        """Return one goal's figure for smaller and larger budgets."""
        order = self.by_effect
        spent, sizes = self.cached(
            "Trying other budgets",
            lambda question, executor: plans.budget_curve(question, order, executor),
            order,
        )
        layers = worst_layers(goal, sizes, sizes[0])
        values = sizes[np.arange(len(sizes)), layers]
        if goal.has_several_figures:
            values = values / np.maximum(sizes[0, layers], _TINY)
        is_this_plan = np.isclose(spent, self.cost)
        return pd.DataFrame({"budget": spent, "value": values, "this_plan": is_this_plan})

    def cached(
        self,
        label: str,
        work: Callable[[Question, Executor | None], Value],
        *sets: Ints,
        question: Question | None = None,
    ) -> Value:
        """Return work on the question, cached under its label and the sets of nodes it takes."""
        digests = [hashlib.sha256(np.asarray(nodes, np.int64).tobytes()).digest() for nodes in sets]
        asked = question or self.question
        return planning.planned(self.analysis, label, "score", work, asked, *digests)


def worst_layers(goal: Goal, sizes: Floats, intact: Floats) -> Ints:
    """Return, for each row of sizes, the goal's layer that fares worst. Empty ones do not count."""
    if goal.side.is_destroyed:
        badness = np.where(intact > 0, sizes / np.maximum(intact, _TINY), 0.0)
    else:
        badness = -np.where(intact > 0, sizes / np.maximum(intact, _TINY), 1.0)
    return np.asarray(np.where(goal.rows, badness, -np.inf).argmax(axis=-1))
