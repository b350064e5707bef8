from contextvars import copy_context

import numpy as np

from multirank_core._support.cache import CURRENT_OWNER, Cache, Owner
from multirank_core._support.parallel import gather


def on_behalf_of(owner, work):
    context = copy_context()
    context.run(CURRENT_OWNER.set, owner)
    return context.run(work)


def test_an_owners_results_leave_with_them_and_others_stay():
    cache, leaving, staying = Cache(2**20), Owner(), Owner()
    cache.get("public", lambda: 1)
    on_behalf_of(staying, lambda: cache.get("theirs", lambda: 2))
    used = cache.used
    on_behalf_of(leaving, lambda: cache.get("mine", lambda: np.zeros(100)))
    cache.forget(leaving)
    assert on_behalf_of(leaving, lambda: cache.get("late", lambda: 3)) == 3
    assert [key for key in ("public", "theirs", "mine", "late") if key in cache] == [
        "public",
        "theirs",
    ]
    assert cache.used == used


def test_what_worker_threads_store_belongs_to_whoever_started_them():
    cache, owner = Cache(2**20), Owner()

    def store(_, index):
        return cache.get(index, lambda: index)

    assert on_behalf_of(owner, lambda: gather(store, None, 8, sum, work=10**6)) == 28
    cache.forget(owner)
    assert cache.used == 0
