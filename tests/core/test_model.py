import numpy as np
import pytest
from scipy import stats

import multirank_core as mr
from multirank_core.theory.percolation import degree_distribution


def realised(model):
    return mr.distance_matrix(mr.layer_ranks(model.sample(1)))


@pytest.mark.parametrize("distance", [0, 0.1, 0.3, 0.5, 0.8])
def test_the_realised_distance_is_the_requested_one(distance):
    """The paper's printed formula for the correlation would give 0.24 for 0, and 0.37 for 0.5."""
    model = mr.Model(["ER", "ER"], 4000, distance, mean_degree=100)
    assert realised(model)[0, 1] == pytest.approx(distance, abs=0.02)


def test_a_full_matrix_of_distances():
    wanted = [[0, 0.2, 0.5], [0.2, 0, 0.6], [0.5, 0.6, 0]]
    model = mr.Model(["ER", "SF", "ER"], 5000, wanted, mean_degree=20)
    assert realised(model) == pytest.approx(np.array(wanted), abs=0.03)


@pytest.mark.parametrize(("n", "mean_degree"), [(2, 1), (11, 10), (101, 3), (500, 0), (500, 2.5)])
def test_layers_are_simple_sorted_and_have_the_asked_size(n, mean_degree):
    net = mr.Model(["ER", "SF"], n, mean_degree=mean_degree).sample()
    for name in net.layer_names:
        pairs = [tuple(pair) for pair in net.edges(name).tolist()]
        assert len(pairs) == int(n * mean_degree / 2 + 0.5)
        assert pairs == sorted(set(pairs))
        assert all(0 <= u < v < n for u, v in pairs)


def test_degrees_follow_their_distributions():
    net = mr.Model(["ER", "SF"], 50_000, gamma=3).sample()
    er, sf = (np.bincount(layer.degrees())[:10] / 50_000 for layer in net.layers)
    assert er == pytest.approx(stats.poisson.pmf(range(10), 3), abs=0.005)
    assert sf == pytest.approx(degree_distribution("SF", 50_000, 3, 3).p[:10], abs=0.005)


def test_a_seed_fixes_the_network():
    model = mr.Model(["ER", "SF"], 200)
    assert model.sample(5) == model.sample(5) != model.sample(6)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"distance": 0.7}, "at most 0.666"),
        ({"distance": [[0, 0.1, 0.1], [0.1, 0, 0.9], [0.1, 0.9, 0]]}, "infeasible"),
        ({"distance": [[0, 0.1, 0.1], [0.2, 0, 0.1], [0.1, 0.1, 0]]}, "symmetric"),
        ({"distance": [0.1, 0.2]}, "3 × 3"),
        ({"distance": float("nan")}, "from 0 to 1"),
        ({"gamma": 2}, "above 2"),
        ({"n_nodes": 3}, "mean degree must be"),
        ({"n_nodes": 10**9}, "Too many nodes"),
        ({"mean_degree": [1, 2]}, "one for each"),
    ],
)
def test_impossible_models_are_refused(arguments, message):
    with pytest.raises(mr.MultirankError, match=message):
        mr.Model(["ER", "SF", "ER"], **arguments)
