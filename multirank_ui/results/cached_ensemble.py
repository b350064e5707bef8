"""An ensemble whose networks and consensuses outlive one result, ready for the next w or f."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import partial

from multirank_core import Multiplex
from multirank_core.aggregation import Optimum
from multirank_core.removal import Ensemble, Trial
from multirank_core.toolkit import Cache, Ints

_SHARE_OF_THE_CACHE = 1 / 3  # that one ensemble's networks may fill


@dataclass(frozen=True, eq=False, kw_only=True)
class CachedEnsemble(Ensemble):
    """`key` stands for the network, the goals and the centrality. The rest is added here."""

    cache: Cache
    key: Hashable

    def ranked(self, index: int) -> tuple[Multiplex, Ints]:
        rank = partial(super().ranked, index)
        if self.fixed or self._is_kept(index):
            return self.cache.get(self._full_key("ranked", index), rank)
        return rank()

    def optimum(self, trial: Trial, method: str, w: float) -> Optimum:
        ranking = trial.index % (self.batches or 1)
        key = self._full_key("optimum", ranking, method, self.weights(w).tobytes())
        return self.cache.get(key, partial(super().optimum, trial, method, w))

    def consensus(self, trial: Trial, method: str, w: float) -> Ints:
        search = partial(super().consensus, trial, method, w)
        if method == "borda" or not self._is_kept(trial.index):
            return search()
        weights = self.weights(w).tobytes()
        key = self._full_key("consensus", self.source_samples, trial.index, method, weights)
        return self.cache.get(key, search)

    def _full_key(self, *parts: Hashable) -> Hashable:
        is_given = isinstance(self.source, Multiplex)  # a model shares `key` with its first network
        return self.key, is_given, self.seed, self.null_model, *parts

    def _is_kept(self, index: int) -> bool:
        """Only the first realisations are kept, or a long run would evict its own start."""
        bytes_each = 8 * self.work + 4096
        return index < max(1, int(_SHARE_OF_THE_CACHE * self.cache.capacity) // bytes_each)
