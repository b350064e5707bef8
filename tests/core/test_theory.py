from itertools import product

import numpy as np
import pytest
from scipy import special, stats

import multirank_core as mr
from multirank_core.removal import mean_curves
from multirank_core.removal.ensemble import Ensemble
from multirank_core.theory import theory_references, theory_tradeoff
from tests.helpers import halves

F = np.linspace(0, 1, 51)


def direct_sums(count, distance, w, f):
    """The paper's sums over every combination of degrees; the first layer is destroyed."""
    k = np.arange(16)
    p, at_most = stats.poisson.pmf(k, 3), stats.poisson.cdf(np.arange(-1, 16), 3)
    rho = np.cos(np.pi * distance)
    z, mass = np.polynomial.hermite_e.hermegauss(80)
    given_z = np.diff(
        special.ndtr((special.ndtri(at_most) - rho**0.5 * z[:, None]) / (1 - rho) ** 0.5)
    )
    degrees = np.array(list(product(k, repeat=count)))
    joint = mass @ given_z[:, degrees].prod(axis=2) / mass.sum()
    scores = w * at_most[degrees[:, 0]] + (1 - w) * (1 - at_most[degrees[:, 1:] + 1]).sum(axis=1)
    _, tie = np.unique(-scores.round(12), return_inverse=True)
    shares = np.bincount(tie, joint)
    gone = np.clip((f - (np.cumsum(shares) - shares)) / np.maximum(shares, 1e-200), 0, 1)[tie]
    sizes = []
    for layer in degrees.T:
        left = p * (1 - np.bincount(layer, joint * gone) / np.bincount(layer, joint))
        s = 1.0
        for _ in range(2000):
            s = (k * left / 3) @ (1 - (1 - s) ** np.maximum(k - 1, 0))
        sizes.append(left @ (1 - (1 - s) ** k))
    return sizes


@pytest.mark.parametrize(
    ("count", "distance", "w"), [(2, 0.4, 0.5), (2, 0.2, 0.8), (3, 0.3, 0.5), (3, 0.5, 0.3)]
)
def test_against_the_papers_direct_sums(count, distance, w):
    model = mr.Model(["ER"] * count, distance=distance)
    goals, fractions = mr.Goals(["L1"], model.layer_names[1:]), [0.05, 0.15, 0.3, 0.45, 0.7]
    expected = np.transpose([direct_sums(count, distance, w, f) for f in fractions])
    assert mr.theory_curves(model, goals, w, fractions) == pytest.approx(expected, abs=0.002)


def test_random_removal_in_er_has_its_closed_form_up_to_the_threshold():
    f = np.array([0, 0.3, 0.6, 0.666, 0.6666, 0.667, 1])
    reach = 3 * (1 - f)
    exact = np.where(reach > 1, (reach + special.lambertw(-reach * np.exp(-reach)).real) / 3, 0)
    assert theory_references(mr.Model(["ER"]), f)["random"][0] == pytest.approx(exact, rel=1e-5)


def test_reference_values():
    model = mr.Model(["ER"] * 4, distance=0.4)
    sizes = mr.theory_curves(model, halves(model), 0.5, [0.3])
    assert sizes.ravel() == pytest.approx([0.44, 0.44, 0.64, 0.64], abs=0.01)


@pytest.mark.parametrize(
    ("layers", "distance", "w", "finite_size"),
    [
        (["ER"] * 4, 0.4, 0.5, False),
        (["ER"] * 4, 0.02, 0.5, False),
        (["ER"] * 2, 0.9, 0.3, False),
        (["SF", "ER"] * 2, 0.55, 0.7, False),
        (["ER", "SF", "ER"], [[0, 0.2, 0.5], [0.2, 0, 0.6], [0.5, 0.6, 0]], 0.5, False),
        (["ER", "SF"] * 16, 0.3, 0.6, False),
        (["SF"] * 2, 0.02, 0.5, True),
    ],
)
def test_against_simulation(layers, distance, w, finite_size):
    model = mr.Model(layers, 20_000, distance)
    repeats = 12 if len(layers) > 8 else 60
    simulated = mean_curves(Ensemble(model, halves(model)), "borda", w, repeats).mean[:, ::40]
    errors = np.abs(
        mr.theory_curves(model, halves(model), w, F, finite_size=finite_size) - simulated
    )
    assert errors.mean() < 0.005
    assert errors.max() < 0.04


def test_the_trade_off_matches_the_simulated_reference():
    model = mr.Model(["ER"] * 4, 10_000, 0.3)
    table = theory_tradeoff(model, halves(model), 0.3, [0, 0.25, 0.5, 1])
    assert table.o_destroy.tolist() == pytest.approx([0.04, 0.07, 0.38, 0.98], abs=0.025)
    assert table.o_keep.tolist() == pytest.approx([0.99, 0.99, 0.88, 0.45], abs=0.025)


def test_ignored_and_empty_layers_get_their_curves():
    model = mr.Model(["ER"] * 3, distance=0.5, mean_degree=[3, 3, 0])
    curves = mr.theory_curves(model, mr.Goals(["L1"]), f=F)
    references = theory_references(model, F)
    assert curves[0] == pytest.approx(references["smallest"][0], abs=0.002)
    assert curves[1] == pytest.approx(references["random"][1], abs=0.002)
    assert not curves[2].any()
