"""The network, ranks, consensus and removals that a workspace describes, each cached."""

import dataclasses
import hashlib
import json
from collections.abc import Callable, Hashable, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
import pandas as pd

import multirank_core as mr
from multirank_core.aggregation import Consensus
from multirank_core.centrality import Centrality
from multirank_core.errors import InputError
from multirank_core.removal import (
    SOURCE_SAMPLES,
    Curves,
    Ensemble,
    Trial,
    mean_curves,
    removal_order,
)
from multirank_core.toolkit import SHARED, Floats, Ints, cores, phrases
from multirank_core.trade_off import W_GRID, Simulation, simulate
from multirank_ui.aims import Action, spreading
from multirank_ui.results import durations, periods
from multirank_ui.results.cached_ensemble import CachedEnsemble
from multirank_ui.results.goals import Goal, LayerGroup, with_importance
from multirank_ui.results.screen import Screen
from multirank_ui.text import labels
from multirank_ui.text.amounts import Noun
from multirank_ui.workspace import Settings, Workspace, node_rules
from multirank_ui.workspace.declaring import ATTRIBUTE, OWN_SCORE

Value = TypeVar("Value")

# Given a label, the expected seconds and the work, a runner may ask first or show progress.
Runner = Callable[[str, float, Callable[[], Any]], Any]


def run_quietly(label: str, seconds: float, work: Callable[[], Value]) -> Value:
    """Do the work, and say nothing."""
    return work()


@dataclass(frozen=True, eq=False)
class Analysis:
    """A workspace, with the means to compute what follows from it and to draw that.

    A result's key in the cache holds all that changes it. `rank_result` adds the network, the
    goals and the ranks, and `result` also adds the outcome.
    """

    workspace: Workspace
    runner: Runner = run_quietly
    executor: Executor | None = None
    screen: Screen = dataclasses.field(default_factory=Screen)

    @property
    def settings(self) -> Settings:
        """The settings as the user gave them. The workspace supplies those that are not set."""
        return self.workspace.settings

    def on(self, workspace: Workspace) -> "Analysis":
        """Return the analysis of another workspace, which runs its work in the same way."""
        return dataclasses.replace(self, workspace=workspace)

    def replace(self, **settings: Any) -> "Analysis":
        """Return the analysis with some other settings."""
        return self.on(self.workspace.with_settings(**settings))

    @cached_property
    def without_goals(self) -> "Analysis":
        """The same layers and centralities, with the most central nodes first in every layer."""
        return self.replace(
            aim=None,
            outcome="largest",
            destroy=self.layer_names,
            keep=(),
            w=0.5,
            f=self.workspace.f,
            centrality=self.workspace.centrality,
        )

    # The network.

    @cached_property
    def source(self) -> mr.Model | mr.Multiplex:
        """The model, or the given network in the chosen period."""
        net = self.workspace.outline.net
        if net is None:
            return self.settings.model()
        return periods.in_period(net, self.settings.start, self.settings.stop)

    @cached_property
    def source_key(self) -> Hashable:
        """Stands for `source` in the cache."""
        return self.source if isinstance(self.source, mr.Model) else self.source.digest

    @cached_property
    def network(self) -> mr.Multiplex:
        """The given network, or a model's first."""
        source, seed = self.source, self.settings.seed
        if isinstance(source, mr.Multiplex):
            return source
        seconds = durations.generating(source)
        return self.cached("Generating", seconds, lambda: source.sample(seed), (source, seed))

    @property
    def noun(self) -> Noun:
        """What the nodes are, where that is known."""
        if self.settings.source == "example":
            return labels.NOUNS.get(self.settings.example, Noun())
        return Noun()

    # The goals.

    @cached_property
    def goals(self) -> mr.Goals:
        """The layers' goals, as the library takes them."""
        return self.workspace.goals

    @cached_property
    def layer_names(self) -> tuple[str, ...]:
        """The layers that have a goal, in the network's order. Arrays by layer follow this."""
        return self.goals.layers_with_goal(self.source.layer_names)

    @cached_property
    def each_goal(self) -> list[Goal]:
        """The aim's sides that have layers, the main one first."""
        aim = self.workspace.aim
        found: list[Goal] = []
        for side, chosen in self.workspace.layers.items():
            rows = np.array([name in chosen for name in self.layer_names])
            if rows.any():
                outcome = labels.ALL_OUTCOMES[aim.outcome_name(self.settings, side)]
                if not found and self.has_importance:
                    outcome = with_importance(outcome, self.settings.importance)
                layers = tuple(name for name in self.layer_names if name in chosen)
                found.append(Goal(side, outcome, layers, rows))
        return found

    @property
    def has_importance(self) -> bool:
        """Whether the main goal counts some nodes more than others."""
        aim = self.workspace.aim
        is_asked = "importance" in aim.asks and bool(self.workspace.layers[aim.main])
        return is_asked and bool(self.settings.importance)

    @property
    def explained_goal(self) -> Goal:
        """The goal by which the planner explains a plan: the one to destroy, if there is one."""
        destroyed = [goal for goal in self.each_goal if goal.side.is_destroyed]
        return (destroyed or self.each_goal)[0]

    def goal_of(self, layer: str) -> Goal:
        """Return the goal that a layer belongs to."""
        return next(goal for goal in self.each_goal if layer in goal.layers)

    @property
    def groups(self) -> list[LayerGroup]:
        """One entry for each figure, so that layers which are judged together appear once."""
        groups = [group for goal in self.each_goal for group in goal.groups]
        return sorted(groups, key=lambda group: group.row)

    @property
    def counts_as_the_paper(self) -> bool:
        """Whether every figure is one layer's largest component, which the theory describes."""
        return all(goal.outcome.is_the_papers for goal in self.each_goal)

    @property
    def action(self) -> Action:
        """What is done to the chosen nodes."""
        return self.workspace.action

    @cached_property
    def outcome_keywords(self) -> dict[str, Any]:
        """The outcome, as the library's keywords."""
        aim = self.workspace.aim
        keywords = aim.outcome_keywords(self.settings, self.goals, lambda: self.network)
        if not self.has_importance:
            return keywords
        chosen, layers = self.settings.importance, self.each_goal[0].layers
        importance: str | list[str] = chosen.removeprefix(ATTRIBUTE)
        if not chosen.startswith(ATTRIBUTE):
            importance = node_rules.members(chosen, self.network)
        return {"outcome": spreading.counting_only(keywords["outcome"], layers, importance)}

    # The ranks.

    @cached_property
    def centrality(self) -> Centrality:
        """What the nodes are ranked by, as the library takes it."""
        usual, own = self.workspace.centrality, dict(self.settings.layer_centrality)
        if not own and not usual.startswith((OWN_SCORE, ATTRIBUTE)):
            return usual
        return {name: self._ranked_by(own.get(name, usual)) for name in self.layer_names}

    def _ranked_by(self, choice: str) -> str | Mapping[str, float]:
        if choice.startswith(OWN_SCORE):
            return self.workspace.scores[choice.removeprefix(OWN_SCORE)]
        if not choice.startswith(ATTRIBUTE):
            return choice
        column = self.network.node_attributes[choice.removeprefix(ATTRIBUTE)]
        if len(blank := column.index[column.isna()]):
            raise InputError(
                f"The attribute {phrases.quote(column.name)} has no value for "
                f"{phrases.listing(blank)}. Give every node one, or rank by something else."
            )
        return dict(zip(self.network.nodes, column.tolist(), strict=True))

    def ensemble(self, *, null_model: str | None = None, first_network: bool = False) -> Ensemble:
        """Return the realisations. `first_network` holds a model to the one that plans are for."""
        return CachedEnsemble(
            source=self.network if first_network else self.source,
            goals=self.goals,
            seed=self.settings.seed,
            centrality=self.centrality,
            layer_weights=dict(self.settings.layer_weights),
            null_model=null_model,
            source_samples=1 if first_network else SOURCE_SAMPLES,
            cache=SHARED,
            key=self.key,
            **self.outcome_keywords,
        )

    @cached_property
    def trial(self) -> Trial:
        """The layers of `network` that have a goal, with their ranks and an order for ties."""
        ensemble = self.ensemble(first_network=True)
        return self.rank_result("Ranking", durations.network(ensemble), lambda: ensemble.trial(0))

    @cached_property
    def weights(self) -> Floats:
        """Each layer's say in the consensus."""
        layer_weights = dict(self.settings.layer_weights)
        return self.goals.weights(self.source.layer_names, self.settings.w, layer_weights)

    def consensus(self, method: str | None = None) -> Consensus:
        """Return the consensus by the chosen method, or by another."""
        how, ranks, seed = method or self.settings.method, self.trial.ranks, self.settings.seed
        return self.rank_result(
            "Finding the consensus",
            durations.consensus(self.ensemble(), how),
            lambda: mr.consensus(ranks, how, self.weights, seed),
            how,
            self.settings.w,
        )

    @cached_property
    def order(self) -> Ints:
        """The nodes of `network` from the top of the consensus down; known first cases last."""
        ranks = self.ensemble(first_network=True).sources_last(self.consensus().ranks)
        return removal_order(ranks, self.trial.tie_order)

    @property
    def top(self) -> Ints:
        """The nodes that the ranking chooses at the fraction f."""
        return self.order[: self.workspace.count]

    # The removals.

    def curves(self, strategy: str | None = None) -> Curves:
        """Return S(f) under the chosen method, or under another strategy."""
        ensemble, count = self.ensemble(), self.settings.realizations
        how = strategy or self.settings.method
        w = 0.5 if how in ("random", "alone") else self.settings.w  # these two ignore it
        return self.result(
            "Removing nodes",
            durations.curves(ensemble, how, count) / cores(),
            lambda: mean_curves(ensemble, how, w, count, self.executor),
            how,
            w,
            count,
        )

    @property
    def w_values(self) -> tuple[float, ...]:
        """The weights of the trade-off. Kemeny's moves in jumps and costs more, so it gets half."""
        grid = W_GRID if self.settings.method == "borda" else W_GRID[::2]
        return tuple(sorted({*grid, self.settings.w}))

    def simulation(self, null_model: str | None = None) -> Simulation:
        """Return every realisation's outcomes at the fraction f, for each of `w_values`."""
        ensemble = self.ensemble(null_model=null_model)
        w_values, f = self.w_values, self.workspace.f
        method, count = self.settings.method, self.settings.realizations
        return self.result(
            "Tracing the trade-off",
            durations.tradeoff(ensemble, method, w_values, count) / cores(),
            lambda: simulate(ensemble, f, w_values, count, method, self.executor),
            null_model,
            method,
            w_values,
            self.workspace.count,
            count,
        )

    def tradeoff(self, null_model: str | None = None) -> pd.DataFrame:
        """Return the table that `multirank_core.tradeoff` gives."""
        self.goals.require_both()
        return self.simulation(null_model).table

    # The cache.

    @cached_property
    def key(self) -> Hashable:
        """Stands for the network, the goals and the ranks."""
        ranking = hashlib.sha256(json.dumps(self.centrality).encode()).digest()
        goals = self.layer_names, self.goals.keep, self.goals.promote
        return self.source_key, self.settings.seed, goals, ranking

    def result(
        self, label: str, seconds: float, work: Callable[[], Value], *inputs: Hashable
    ) -> Value:
        """Return cached work that depends on the ranks, the outcome and these inputs."""
        return self.rank_result(label, seconds, work, repr(self.outcome_keywords), *inputs)

    def rank_result(
        self, label: str, seconds: float, work: Callable[[], Value], *inputs: Hashable
    ) -> Value:
        """Return cached work that depends on the ranks and these inputs, whatever the outcome."""
        key = label, self.key, self.settings.layer_weights, *inputs
        return self.cached(label, seconds, work, key)

    def cached(self, label: str, seconds: float, work: Callable[[], Value], key: Hashable) -> Value:
        """Return the value under a key. The runner hears only of work that is still to be done."""
        runner = run_quietly if key in SHARED else self.runner
        value: Value = runner(label, seconds, lambda: SHARED.get(key, work))
        return value
