"""An ensemble whose networks and consensuses outlive one result, ready for the next w or f."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import partial

from multirank_core._support.arrays import Ints
from multirank_core._support.cache import Cache
from multirank_core.aggregation.sampling import Optimum
from multirank_core.multiplex import Multiplex
from multirank_core.removal.ensemble import Ensemble, Trial


@dataclass(frozen=True, eq=False, kw_only=True)
class CachedEnsemble(Ensemble):
    """`key` stands for the network, the goals and the centrality; the rest is added here."""

    cache: Cache
    key: Hashable

    def _full_key(self, *parts: Hashable) -> Hashable:
        given = isinstance(self.source, Multiplex)  # a model shares `key` with its first network
        return self.key, given, self.seed, self.null_model, *parts

    def _fits(self, index: int) -> bool:
        """Only the first realisations are kept: a longer run would evict its own start."""
        return index < max(1, self.cache.capacity // 3 // (8 * self.work + 4096))

    def ranked(self, index: int) -> tuple[Multiplex, Ints]:
        rank = partial(super().ranked, index)
        if not (self.fixed or self._fits(index)):
            return rank()
        return self.cache.get(self._full_key("ranked", index), rank)

    def optimum(self, trial: Trial, method: str, w: float) -> Optimum:
        ranking = trial.index % (self.batches or 1)
        key = self._full_key("optimum", ranking, method, self.weights(w).tobytes())
        return self.cache.get(key, partial(super().optimum, trial, method, w))

    def consensus(self, trial: Trial, method: str, w: float) -> Ints:
        search = partial(super().consensus, trial, method, w)
        if method == "borda" or not self._fits(trial.index):
            return search()
        key = self._full_key(
            "consensus", self.source_samples, trial.index, method, self.weights(w).tobytes()
        )
        return self.cache.get(key, search)
