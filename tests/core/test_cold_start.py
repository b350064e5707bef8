import numpy as np
import pytest

import multirank_core as mr
from multirank_core import cold_start


@pytest.mark.parametrize("seed", range(5))
def test_plain_python_gives_what_the_compiled_kernels_do(seed, monkeypatch):
    rng = np.random.default_rng(seed)
    model = mr.Model(["ER", "SF", "SF"], 30 * 2**seed, distance=0.2)
    goals, order = mr.Goals(["L1", "L3"], ["L2"]), rng.permutation(model.n_nodes)
    w, weights = rng.random(31), {"L1": 1000 * rng.random()}

    def results(plain_work):
        monkeypatch.setattr(cold_start, "_plain_work_left", plain_work)
        net = model.sample(seed)
        return (
            net,
            mr.distance_matrix(mr.layer_ranks(net)).tolist(),
            mr.kemeny_distance(order, np.arange(net.n_nodes)),
            mr.removal_curves(net, order).tolist(),
            mr.tradeoff(model, goals, w=w, realizations=2, layer_weights=weights).to_dict(),
        )

    plain = results(10**9)
    assert 0 < cold_start._plain_work_left < 10**9
    assert plain == results(0)
