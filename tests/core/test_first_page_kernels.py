import numpy as np
import pytest

import multirank_core as mr
from multirank_core import arrays


@pytest.mark.parametrize("seed", range(5))
def test_plain_python_gives_what_the_compiled_kernels_do(seed, monkeypatch):
    def results(plain_work):
        monkeypatch.setattr(arrays, "_plain_work_left", plain_work)
        net = mr.Model(["ER", "SF", "SF"], 30 * 3**seed, distance=0.2).sample(seed)
        ranks = mr.layer_ranks(net)
        shuffled = np.random.default_rng(seed).permutation(net.n_nodes)
        distance = mr.kemeny_distance(shuffled, np.arange(net.n_nodes))
        return net, mr.randomize(net, "FR"), mr.distance_matrix(ranks).tolist(), repr(distance)

    plain = results(10**9)
    assert 0 < arrays._plain_work_left < 10**9
    assert plain == results(-1)
