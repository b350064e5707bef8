import numpy as np
import pytest

import multirank_core as mr
from multirank_core.aggregation.shuffles import shuffled_distances
from multirank_core.plans import regrowth
from multirank_core.removal.ensemble import Ensemble
from multirank_core.removal.targets import target_frequency
from tests.helpers import random_network, slow_largest

AARHUS = mr.load_example("aarhus")


@pytest.mark.parametrize("seed", range(5))
def test_regrowth_equals_putting_each_node_back(seed):
    net = random_network(seed, n=25, density=0.1)
    removed = np.random.default_rng(seed).random(25) < 0.4
    gone = np.flatnonzero(removed)
    expected = [
        [
            slow_largest(net, x, gone[gone != node]) - slow_largest(net, x, gone)
            for x in net.layer_names
        ]
        for node in gone
    ]
    assert regrowth(net, removed).tolist() == expected


def test_aarhus_agrees_more_than_chance():
    observed, shuffled = shuffled_distances(mr.layer_ranks(AARHUS), np.ones(5), "borda", 300, 0)
    assert observed == pytest.approx(0.298852, abs=1e-6)
    assert (shuffled.mean(), shuffled.std()) == pytest.approx((0.356, 0.013), abs=0.003)


def test_tied_nodes_share_the_last_places():
    goals = mr.Goals(["coauthor"])
    degrees = AARHUS.layer("coauthor").degrees()
    frequency = target_frequency(Ensemble(AARHUS, goals), "borda", 0.5, 34, 600)
    assert (frequency[degrees > 0] == 1).all()
    assert frequency[degrees == 0] == pytest.approx(9 / 36, abs=0.07)
