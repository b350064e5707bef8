import networkx as nx
import numpy as np
import pytest

import multirank_core as mr
from multirank_core._support.kernels import kernel
from multirank_core._support.seeds import Stream
from multirank_core.plans.question import Question
from multirank_core.plans.sampling.sampler import Sampler
from multirank_core.plans.sampling.versions import Versions
from multirank_core.removal.components.forest import apply_change, price_change, rebuild
from multirank_core.removal.components.forest_state import LARGEST
from tests.helpers import random_network
from tests.slow_outcomes import mutual_sets, remaining


@kernel
def change(forest, version, node, leaving, applied):
    price = price_change(forest, version, node, leaving)
    if applied:
        apply_change(forest, version, node, leaving)
    return price


@pytest.mark.parametrize("seed", range(4))
def test_prices_and_components_equal_networkx_after_any_changes(seed):
    n, rng = 24, np.random.default_rng(seed)
    net = random_network(seed, n, layers=4, density=0.1 + 0.05 * seed)
    question = Question(net, mr.Goals(["a"], ["b", "c", "d"]), outcome="mutual")
    versions = Versions.of(Sampler.of(question, Stream.VERSIONS), question.measures)
    forest = versions.forest(np.tile(np.arange(n + 1.0) ** 3, (2, 1)))

    def sizes(removed):
        graphs = [remaining(net, x, np.flatnonzero(removed)) for x in "abcd"]
        parts = nx.connected_components(graphs[0]), mutual_sets(graphs[1:], set(graphs[0]))
        return [np.array([len(x) for x in version]) for version in parts]

    removed = rng.random(n) < 0.2
    rebuild(forest, removed)
    for node in rng.integers(n, size=150).tolist():
        after, applied = (
            removed ^ (np.arange(n) == node),
            rng.random() < 0.9 - removed.mean() * (not removed[node]) * 2,
        )
        for version, expected in enumerate(sizes(after)):
            before = forest.sums[version]
            price = change(forest, version, node, bool(after[node]), bool(applied))
            assert before + price == (expected**3).sum()
            if applied:
                assert forest.totals[version, LARGEST] == expected.max()
        removed = after if applied else removed
