"""Settings in, results out. Pages, lessons, reports and commands all ask here."""

import hashlib
import json
import os
from collections.abc import Callable, Hashable
from concurrent.futures import Executor
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
import pandas as pd

import multirank_core as mr
from multirank_core import confidence, theory
from multirank_core.aggregation import Consensus
from multirank_core.arrays import Flags, Floats, Ints
from multirank_core.cache import Cache
from multirank_core.centrality import Centrality
from multirank_core.ensemble import Ensemble, Trial
from multirank_core.errors import InputError
from multirank_core.layout import shared_layout
from multirank_core.objectives import Scale
from multirank_core.parallel import cores
from multirank_core.plans import SCALE_REALIZATIONS, Front, plan_scale, search_front
from multirank_core.readers.scores import Scores
from multirank_core.removal import Curves, mean_curves
from multirank_core.selection import removal_count, removal_order
from multirank_core.trade_off import W_GRID, Outcome, simulate
from multirank_ui import costs
from multirank_ui.settings import OWN_SCORE, Settings

Value = TypeVar("Value")
THEORY_F = np.array(theory.F_GRID)
STABILITY_REALIZATIONS = 100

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

    def but(self, **changes: Any) -> "Analysis":
        return replace(self, settings=replace(self.settings, **changes))

    def without_goals(self) -> "Analysis":
        """The same layers, each with its most central nodes first."""
        return self.but(destroy=self.layer_names, keep=(), w=0.5)

    @cached_property
    def source(self) -> mr.Model | mr.Multiplex:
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
        return self.goals.among(self.source.layer_names)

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
        if not own and not settings.centrality.startswith(OWN_SCORE):
            return settings.centrality
        chosen = {name: own.get(name, settings.centrality) for name in self.layer_names}
        return {
            name: self.scores[how.removeprefix(OWN_SCORE)] if how.startswith(OWN_SCORE) else how
            for name, how in chosen.items()
        }

    @cached_property
    def source_key(self) -> Hashable:
        return self.source if isinstance(self.source, mr.Model) else self.source.digest

    @cached_property
    def _key(self) -> Hashable:
        """Stands for the network, the goals and the ranks."""
        ranking = hashlib.sha256(json.dumps(self.centrality).encode()).digest()
        return self.source_key, self.settings.seed, self.layer_names, self.goals.keep, ranking

    def ensemble(
        self, *, null_model: str | None = None, sampled: bool = False, dropout: float = 0
    ) -> Ensemble:
        """`sampled` holds a model to its first network, which is the one that plans are for."""
        source = self.network if sampled else self.source
        size = 8 * (source.n_nodes * len(source.layer_names) + source.n_edges) + 4096
        return Ensemble(
            source,
            self.goals,
            self.settings.seed,
            self.centrality,
            dict(self.settings.layer_weights),
            null_model,
            dropout,
            cache=CACHE,
            key=(self._key, null_model, isinstance(source, mr.Model), dropout),
            remembered=max(1, CACHE.capacity // 3 // size),
        )

    def _get(self, label: str, seconds: float, work: Callable[[], Value], *key: Hashable) -> Value:
        """`key` is whatever the work depends on besides `_key` and the layer weights."""
        full = (label, self._key, self.settings.layer_weights, *key)
        return self._cached(label, seconds, work, full)

    def _cached(
        self, label: str, seconds: float, work: Callable[[], Value], key: Hashable
    ) -> Value:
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
        return self._cached("Generating", seconds, lambda: source.sample(seed), (source, seed))

    @cached_property
    def trial(self) -> Trial:
        ensemble = self.ensemble(sampled=True)
        return self._get("Ranking", costs.network(ensemble), lambda: ensemble.trial(0))

    @cached_property
    def weights(self) -> Floats:
        return self.ensemble().weights(self.settings.w)

    def distances(self) -> Floats:
        """Between the layers' own rankings, none of them reversed."""
        ranks = self.without_goals().trial.ranks
        seconds = 2e-8 * ranks.size * len(ranks)
        return self._get("Comparing layers", seconds, lambda: mr.distance_matrix(ranks))

    def consensus(self, method: str | None = None) -> Consensus:
        how, ranks, seed = method or self.settings.method, self.trial.ranks, self.settings.seed
        return self._get(
            "Finding the consensus",
            costs.consensus(self.ensemble(), how),
            lambda: mr.consensus(ranks, how, self.weights, seed),
            how,
            self.settings.w,
        )

    def lower_bound(self) -> float:
        """The best that is known: the exact method's, if it is the chosen one."""
        best = self.consensus("exact" if self.settings.method == "exact" else "borda")
        key = self.settings.method == "exact", self.settings.w
        return self._get("Bounding the optimum", 1, lambda: best.lower_bound, *key)

    @cached_property
    def order(self) -> Ints:
        """The removal order in `network`."""
        return removal_order(self.consensus().ranks, self.trial.tie_order)

    def shuffled(self, method: str, count: int) -> tuple[float, Floats]:
        ranks, settings = self.trial.ranks, self.settings
        each = costs.consensus(self.ensemble(), method, thorough=False) + 6e-8 * ranks.size
        return self._get(
            "Shuffling names",
            count * each / cores(),
            lambda: confidence.shuffled_distances(
                ranks, self.weights, method, count, settings.seed, self.executor
            ),
            method,
            settings.w,
            count,
        )

    def curves(self, strategy: str | None = None) -> Curves:
        ensemble, count = self.ensemble(), self.settings.realizations
        how = strategy or self.settings.method
        w = 0.5 if how in ("random", "alone") else self.settings.w
        return self._get(
            "Removing nodes",
            costs.curves(ensemble, how, count) / cores(),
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

    def outcome(self, null_model: str | None = None) -> Outcome:
        ensemble, w, s = self.ensemble(null_model=null_model), self.w_values, self.settings
        return self._get(
            "Tracing the trade-off",
            costs.tradeoff(ensemble, s.method, w, s.realizations) / cores(),
            lambda: simulate(ensemble, s.f, w, s.realizations, s.method, self.executor),
            null_model,
            s.method,
            w,
            self.budget,
            s.realizations,
        )

    def tradeoff(self, null_model: str | None = None) -> pd.DataFrame:
        self.goals.require_both()
        return self.outcome(null_model).table

    @property
    def why_no_theory(self) -> str | None:
        if not isinstance(self.source, mr.Model):
            return "No theory is drawn: it describes model networks, not a given one."
        chosen = self.centrality
        if any(x != "degree" for x in ([chosen] if isinstance(chosen, str) else chosen.values())):
            return "No theory is drawn: it covers ranking by degree only."
        if self.settings.method != "borda":
            return "No theory is drawn: it covers the Borda count only, not Kemeny."
        return None

    def theory_curves(self) -> dict[str, Floats]:
        """By strategy, S at THEORY_F for each layer that has a goal."""
        model, settings = self.settings.model(), self.settings

        rows = [model.layer_names.index(name) for name in self.layer_names]

        def borda() -> Floats:
            weights = dict(settings.layer_weights)
            return mr.theory_curves(
                model, self.goals, settings.w, THEORY_F, layer_weights=weights, finite_size=True
            )[rows]

        def rivals() -> dict[str, Floats]:
            known = {k: v[rows] for k, v in theory.theory_references(model, THEORY_F).items()}
            alone = np.where(self.destroyed[:, None], known["smallest"], known["largest"])
            return {"random": known["random"], "alone": alone}

        label, seconds = "Solving the theory", 0.05 * len(model.layers)
        return {"borda": self._get(label, seconds, borda, settings.w)} | self._get(label, 0, rivals)

    def theory_tradeoff(self) -> pd.DataFrame:
        model, settings = self.settings.model(), self.settings
        weights = dict(settings.layer_weights)
        return self._get(
            "Solving the trade-off",
            0.1 * len(model.layers),
            lambda: theory.theory_tradeoff(model, self.goals, settings.f, W_GRID, weights),
            settings.f,
        )

    def layout(self) -> Floats:
        return self._get("Laying out", 0.2, lambda: shared_layout(self.trial.net))

    @property
    def plan_key(self) -> Hashable:
        """Changes whenever a chosen plan no longer answers the question."""
        s = self.settings
        return (
            self._key,
            s.layer_weights,
            self.budget,
            s.protect,
            s.force,
            s.keep_at_least,
            s.effort,
        )

    def front(self) -> Front:
        ensemble, s = self.ensemble(sampled=True), self.settings
        floors = dict(s.keep_at_least)
        return self._cached(
            "Searching for plans",
            costs.plans(ensemble, s.effort) / cores(),
            lambda: search_front(
                ensemble, s.f, s.protect, s.force, floors, s.effort, self.executor
            ),
            ("plans", self.plan_key),
        )

    def scale(self) -> Scale:
        """What plans are scored on."""
        ensemble = self.ensemble(sampled=True)
        return self._get(
            "Scoring",
            costs.tradeoff(ensemble, "borda", [0.5], SCALE_REALIZATIONS) / cores(),
            lambda: plan_scale(ensemble, self.settings.f, self.executor),
            self.budget,
        )

    def target_frequency(self, dropout: float) -> Floats:
        ensemble, s = self.ensemble(sampled=True, dropout=dropout), self.settings
        count = STABILITY_REALIZATIONS
        return self._get(
            "Testing the targets",
            costs.curves(ensemble, s.method, count) / cores(),
            lambda: confidence.target_frequency(
                ensemble, s.method, s.w, self.budget, count, self.executor
            ),
            s.method,
            s.w,
            self.budget,
            dropout,
        )

    def plan_scores(self, removed: Flags, dropout: float) -> tuple[Floats, Floats]:
        ensemble, count = self.ensemble(sampled=True, dropout=dropout), STABILITY_REALIZATIONS
        return self._get(
            "Testing the plan",
            costs.tradeoff(ensemble, "borda", [0.5], count) / cores(),
            lambda: confidence.plan_scores(ensemble, removed, count, self.executor),
            hashlib.sha256(removed.tobytes()).digest(),
            dropout,
        )
