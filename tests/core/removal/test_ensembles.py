"""Whatever chance is in a result must be in its error bar."""

from unittest.mock import Mock

import numpy as np
import pytest

import multirank_core as mr
from multirank_core.aggregation import search
from multirank_core.centrality import paths
from multirank_core.removal import SOURCE_SAMPLES, Ensemble, ensemble, mean_curves
from multirank_core.removal.targets import target_frequency
from tests.helpers import AARHUS_GOALS, halves

AARHUS = mr.load_example("aarhus")


def spread_over_stated(means, errors):
    return np.sqrt(np.var(means, axis=0, ddof=1).sum() / np.mean(np.square(errors), axis=0).sum())


@pytest.mark.parametrize(("method", "w"), [("insertion", 0), ("kemeny", 1), ("exact", 1)])
def test_errors_match_the_spread_over_seeds(method, w):
    rows = np.array(
        [
            mr.tradeoff(AARHUS, AARHUS_GOALS, 0.4, w, 12, seed, method=method).iloc[0]
            for seed in range(8)
        ]
    )
    assert 0.5 < spread_over_stated(rows[:, 1:3], rows[:, 3:]) < 1.6


def test_curves_and_targets_sample_the_optima_too():
    ensembles = [Ensemble(AARHUS, AARHUS_GOALS, seed) for seed in range(8)]
    curves = [mean_curves(each, "kemeny", 1, 12) for each in ensembles]
    assert 0.6 < spread_over_stated([x.mean for x in curves], [x.sem for x in curves]) < 1.6
    shares = np.array([target_frequency(each, "kemeny", 1, 24, 12) for each in ensembles])
    assert 0.6 < spread_over_stated(shares, np.sqrt(shares * (1 - shares) / 11)) < 1.6


def test_errors_include_that_of_an_estimated_centrality(monkeypatch):
    monkeypatch.setattr(paths, "_WORK", 0)
    net = mr.Model(["ER"] * 2, 300).sample()
    options = {"centrality": "betweenness", "source_samples": SOURCE_SAMPLES}
    curves = [
        mean_curves(Ensemble(net, halves(net), seed, **options), "borda", 0.5, 40)
        for seed in range(8)
    ]
    assert 0.6 < spread_over_stated([x.mean for x in curves], [x.sem for x in curves]) < 1.6


def test_a_fixed_network_is_ranked_and_searched_once(monkeypatch):
    ranking, annealing = Mock(wraps=ensemble.rank_layers), Mock(wraps=search._anneal)
    monkeypatch.setattr(ensemble, "rank_layers", ranking)
    monkeypatch.setattr(search, "_anneal", annealing)
    mr.tradeoff(AARHUS, AARHUS_GOALS, 0.4, [0.5, 1], 16, method="kemeny")
    assert (ranking.call_count, annealing.call_count) == (1, 2)
