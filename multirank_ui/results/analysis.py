"""The network, ranks, consensus and removals that some settings describe, each cached."""

import dataclasses
import hashlib
import json
import os
from collections.abc import Callable, Hashable, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar

import pandas as pd

import multirank_core as mr
from multirank_core._support import phrases
from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.cache import Cache
from multirank_core._support.parallel import cores
from multirank_core.aggregation import Consensus
from multirank_core.centrality import Centrality
from multirank_core.errors import InputError, UndefinedError
from multirank_core.plans.question import Question
from multirank_core.readers.scores import Scores
from multirank_core.removal import SOURCE_SAMPLES, Curves, Ensemble, Trial, mean_curves
from multirank_core.removal.selection import removal_count, removal_order
from multirank_core.trade_off import W_GRID, Simulation, simulate
from multirank_ui.results import durations, spreading
from multirank_ui.results.cached_ensemble import CachedEnsemble
from multirank_ui.settings import ATTRIBUTE, OWN_SCORE, Settings

Value = TypeVar("Value")

# Shared by all visitors. A key holds a digest of all the content behind its value, so reaching
# a result takes having its data.
CACHE = Cache(int(os.environ.get("MULTIRANK_CACHE_MB", "1024")) * 2**20)

# Given a label, the expected seconds and the work, a runner may ask first or show progress.
Runner = Callable[[str, float, Callable[[], Any]], Any]


def run_quietly(label: str, seconds: float, work: Callable[[], Value]) -> Value:
    return work()


@dataclass(frozen=True, eq=False)
class Analysis:
    settings: Settings
    upload: mr.Multiplex | None = None
    scores: Scores = field(default_factory=dict)
    runner: Runner = run_quietly
    executor: Executor | None = None
    cost_table: Mapping[str, float] = field(default_factory=dict)

    def replace(self, **changes: Any) -> "Analysis":
        settings = dataclasses.replace(self.settings, **changes)
        return dataclasses.replace(self, settings=settings)

    def without_goals(self) -> "Analysis":
        """The same layers, each with its most central nodes first."""
        outcome = Settings.outcome if self.settings.spreads else self.settings.outcome
        return self.replace(destroy=self.layer_names, keep=(), w=0.5, outcome=outcome)

    @cached_property
    def source(self) -> mr.Model | mr.Multiplex:
        """In the chosen period."""
        whole, period = self.whole, (self.settings.start or None, self.settings.stop or None)
        if isinstance(whole, mr.Model) or not any(period):
            return whole
        net = CACHE.get(("period", whole.digest, period), lambda: whole.between(*period))
        if not any(layer.log and layer.log.n_timed for layer in net.layers):
            times = [
                time
                for x in whole.layers
                if x.times is not None
                for time in (*x.times[:1], *x.times[-1:])
            ]
            span = " to ".join(whole.time_label(end(times, default=0)) for end in (min, max))
            raise InputError(f"Nothing was recorded in that period. The log runs from {span}.")
        return net

    @cached_property
    def whole(self) -> mr.Model | mr.Multiplex:
        if self.settings.source == "model":
            return self.settings.model()
        if self.settings.source == "example":
            return mr.load_example(self.settings.example)
        if self.upload is None:
            raise InputError("This analysis needs a file. Upload it to continue.")
        return self.upload

    @cached_property
    def goals(self) -> mr.Goals:
        return self.settings.goals(self.source.layer_names)

    @property
    def layer_names(self) -> tuple[str, ...]:
        """The layers that have a goal."""
        return self.goals.layers_with_goal(self.source.layer_names)

    @property
    def destroyed(self) -> Flags:
        return self.goals.destroyed(self.source.layer_names)

    @property
    def budget(self) -> int:
        return removal_count(self.settings.f, self.source.n_nodes)

    @cached_property
    def centrality(self) -> Centrality:
        settings = self.settings
        own = dict(settings.layer_centrality)
        if not own and not settings.centrality.startswith((OWN_SCORE, ATTRIBUTE)):
            return settings.centrality
        chosen = {name: own.get(name, settings.centrality) for name in self.layer_names}
        return {name: self._ranked_by(how) for name, how in chosen.items()}

    def _ranked_by(self, how: str) -> str | Mapping[str, float]:
        if how.startswith(OWN_SCORE):
            return self.scores[how.removeprefix(OWN_SCORE)]
        if not how.startswith(ATTRIBUTE):
            return how
        column = self.network.node_attributes[how.removeprefix(ATTRIBUTE)]
        if len(blank := column.index[column.isna()]):
            raise InputError(
                f"The attribute {phrases.quote(column.name)} has no value for "
                f"{phrases.listing(blank)}. Give every node one, or rank by something else."
            )
        return dict(zip(self.network.nodes, column.tolist(), strict=True))

    @cached_property
    def source_key(self) -> Hashable:
        return self.source if isinstance(self.source, mr.Model) else self.source.digest

    @cached_property
    def key(self) -> Hashable:
        """Stands for the network, the goals and the ranks."""
        ranking = hashlib.sha256(json.dumps(self.centrality).encode()).digest()
        return (
            self.source_key,
            self.settings.seed,
            self.layer_names,
            self.goals.keep,
            self.goals.promote,
            ranking,
        )

    @cached_property
    def damage(self) -> dict[str, Any]:
        """The outcome, as the core's keywords."""
        s, goals = self.settings, self.goals
        if not s.spreads:
            return {"outcome": s.outcome} | (
                {"transmission": s.transmission} if s.measured.average else {}
            )
        if not (goals.destroy or goals.promote):
            raise UndefinedError("Choose at least one layer for it to spread through.")
        each = {
            x: self.spread(as_message=x in goals.promote) for x in goals.destroy + goals.promote
        }
        return {"outcome": each if len(set(each.values())) > 1 else next(iter(each.values()))}

    def spread(self, *, as_message: bool) -> mr.Spread:
        layers = self.goals.promote if as_message else self.goals.destroy
        return spreading.spread_for(self.settings, self.network, layers, as_message=as_message)

    @property
    def damage_key(self) -> Hashable:
        return self.goals.promote, repr(self.damage)

    def ensemble(self, *, null_model: str | None = None, first_network: bool = False) -> Ensemble:
        """`first_network` holds a model to the one network that plans are for."""
        return CachedEnsemble(
            self.network if first_network else self.source,
            self.goals,
            self.settings.seed,
            self.centrality,
            dict(self.settings.layer_weights),
            null_model,
            source_samples=1 if first_network else SOURCE_SAMPLES,
            cache=CACHE,
            key=self.key,
            **self.damage,
        )

    def result(
        self, label: str, seconds: float, work: Callable[[], Value], *inputs: Hashable
    ) -> Value:
        """`work`, cached. It depends on `key`, the layer weights, the outcome and `inputs`."""
        return self.rank_result(label, seconds, work, self.damage_key, *inputs)

    def rank_result(
        self, label: str, seconds: float, work: Callable[[], Value], *inputs: Hashable
    ) -> Value:
        """Like `result`, for work that is the same whatever counts as damage."""
        full = (label, self.key, self.settings.layer_weights, *inputs)
        return self.cached(label, seconds, work, full)

    def planned(
        self,
        label: str,
        seconds: float,
        work: Callable[[Question, Executor | None], Value],
        question: Question,
        *inputs: Hashable,
    ) -> Value:
        """The planner's `work` on a question, cached."""
        key = label, question.key, *inputs
        return self.cached(label, seconds, lambda: work(question, self.executor), key)

    def has_planned(self, label: str, question: Question) -> bool:
        return (label, question.key) in CACHE

    def cached(self, label: str, seconds: float, work: Callable[[], Value], key: Hashable) -> Value:
        runner = run_quietly if key in CACHE else self.runner
        value: Value = runner(label, seconds, lambda: CACHE.get(key, work))
        return value

    @cached_property
    def network(self) -> mr.Multiplex:
        """The network itself, or a model's first."""
        source, seed = self.source, self.settings.seed
        if isinstance(source, mr.Multiplex):
            return source
        seconds = 2e-7 * source.n_edges
        return self.cached("Generating", seconds, lambda: source.sample(seed), (source, seed))

    @cached_property
    def trial(self) -> Trial:
        ensemble = self.ensemble(first_network=True)
        return self.rank_result("Ranking", durations.network(ensemble), lambda: ensemble.trial(0))

    @cached_property
    def weights(self) -> Floats:
        return self.ensemble().weights(self.settings.w)

    def consensus(self, method: str | None = None) -> Consensus:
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
        """The removal order in `network`."""
        return removal_order(self.consensus().ranks, self.trial.tie_order)

    def curves(self, strategy: str | None = None) -> Curves:
        ensemble, count = self.ensemble(), self.settings.realizations
        how = strategy or self.settings.method
        w = 0.5 if how in ("random", "alone") else self.settings.w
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
        """Kemeny's curve moves in a few jumps and costs more, so it gets every other value."""
        grid = W_GRID if self.settings.method == "borda" else W_GRID[::2]
        return tuple(sorted({*grid, self.settings.w}))

    def simulation(self, null_model: str | None = None) -> Simulation:
        ensemble, w, s = self.ensemble(null_model=null_model), self.w_values, self.settings
        return self.result(
            "Tracing the trade-off",
            durations.tradeoff(ensemble, s.method, w, s.realizations) / cores(),
            lambda: simulate(ensemble, s.f, w, s.realizations, s.method, self.executor),
            null_model,
            s.method,
            w,
            self.budget,
            s.realizations,
        )

    def tradeoff(self, null_model: str | None = None) -> pd.DataFrame:
        self.goals.require_both()
        return self.simulation(null_model).table
