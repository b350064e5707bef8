import numpy as np
import pytest

import multirank_core as mr
from multirank_core.centrality import CENTRALITIES
from multirank_core.distance import independence_baseline
from tests.helpers import random_network, slow_distance, slow_ranks


def test_kept_layers_are_reversed_and_unnamed_ones_left_out():
    net = random_network(0)
    degrees = [[d for _, d in graph.degree] for graph in net.to_networkx().values()]
    ranks = mr.layer_ranks(net, mr.Goals(destroy=["c"], keep=["a"]))
    assert ranks.tolist() == [slow_ranks([-d for d in degrees[0]]), slow_ranks(degrees[2])]


@pytest.mark.parametrize(("low", "high"), [(0, 0), (0, 5), (3, 19), (3, 20), (-1, 5), (0, 10**9)])
def test_whole_scores_rank_alike_inside_and_outside_the_counting_range(low, high, monkeypatch):
    scores = np.append(np.random.default_rng(0).integers(low, high + 1, 18), [low, high])
    monkeypatch.setitem(CENTRALITIES, "degree", lambda *_: scores)
    ranks = mr.layer_ranks(random_network(0, n=20), mr.Goals(destroy=["a"], keep=["b"]))
    assert ranks.tolist() == [slow_ranks(scores), slow_ranks(-scores)]


@pytest.mark.parametrize("seed", range(30))
def test_distance_equals_the_sum_over_pairs(seed):
    rng = np.random.default_rng(seed)
    one, two, three = rng.integers(0, rng.integers(1, 60), (3, rng.integers(2, 40)))
    assert mr.kemeny_distance(one, two) == pytest.approx(slow_distance(one, two))
    assert mr.kemeny_distance(one / 7, two * 10**12) == mr.kemeny_distance(two, one)
    detour = mr.kemeny_distance(one, three) + mr.kemeny_distance(three, two)
    assert mr.kemeny_distance(one, two) <= detour + 1e-12  # contrary to the paper's footnote


def test_aarhus_distances():
    matrix = mr.distance_matrix(mr.layer_ranks(mr.load_example("aarhus")))
    expected = [0.3910, 0.4541, 0.3708, 0.3877, 0.4205, 0.4049, 0.4071, 0.4522, 0.4314, 0.4257]
    assert matrix[np.triu_indices(5, 1)] == pytest.approx(expected, abs=5e-5)


def test_the_baseline_is_the_mean_over_shuffles():
    ranks = mr.layer_ranks(mr.load_example("aarhus"))
    rng = np.random.default_rng(0)
    shuffled = [mr.kemeny_distance(ranks[1], rng.permutation(ranks[2])) for _ in range(2000)]
    assert independence_baseline(ranks)[1, 2] == pytest.approx(np.mean(shuffled), abs=0.003)
