import numpy as np
import pytest

import multirank_core as mr
from tests.helpers import AARHUS_GOALS, PUBLIC_DATA, halves, needs_public_data, random_network
from tests.slow_outcomes import simulated_outbreak, slow_outcome

AARHUS = mr.load_example("aarhus")
pytestmark = pytest.mark.filterwarnings("ignore::multirank_core.errors.MultirankWarning")


@pytest.mark.parametrize("outcome", ["largest", "pairs", "mutual", "joined"])
@pytest.mark.parametrize("seed", range(4))
def test_sets_and_curves_equal_the_definition(outcome, seed):
    net = random_network(seed, n=20, layers=4, density=0.2, directed=seed == 3)
    goals, order = halves(net), np.random.default_rng(seed).permutation(20)
    curves = mr.removal_curves(net, order, outcome=outcome, goals=goals)
    for count in (0, 1, 4, 9, 19, 20):
        sizes = mr.evaluate_removal(net, goals, order[:count], outcome=outcome).sizes
        for side in (goals.destroy, goals.keep):
            for layer in side:
                layers = side if outcome in ("mutual", "joined") else [layer]
                expected = slow_outcome(net, layers, order[:count], outcome)
                assert sizes[layer] == expected
                share = curves[net.layer_names.index(layer), count]
                assert share * (190 if outcome == "pairs" else 20) == pytest.approx(expected)


@pytest.mark.parametrize("removed", [[], range(0, 61, 4)])
def test_outbreaks_equal_a_plain_simulation(removed):
    chances = {"lunch": 0.2, "facebook": 0.1}
    goals = mr.Goals(list(chances))
    plan = mr.evaluate_removal(AARHUS, goals, removed, outcome="outbreak", transmission=chances)
    order = [*removed, *np.setdiff1d(range(61), removed)]
    curves = mr.removal_curves(AARHUS, order, outcome="outbreak", transmission=0.2)
    for layer, chance in chances.items():
        expected = simulated_outbreak(AARHUS, layer, removed, chance, 8000)
        assert plan.sizes[layer] == pytest.approx(expected, rel=0.05)
    lunch = curves[AARHUS.layer_names.index("lunch"), len(removed)]
    assert 61 * lunch == pytest.approx(plan.sizes["lunch"], rel=0.04)


def test_a_certain_outbreak_fills_its_component_and_an_impossible_one_stays_put():
    goals = mr.Goals(["coauthor"])
    pairs = mr.evaluate_removal(AARHUS, goals, [1, 2], outcome="pairs").sizes["coauthor"]
    for chance, squares in ((1, 2 * pairs + 59), (0, 59)):
        plan = mr.evaluate_removal(AARHUS, goals, [1, 2], outcome="outbreak", transmission=chance)
        assert plan.sizes["coauthor"] == pytest.approx(squares / 61)


@needs_public_data
def test_closing_ten_london_stations_when_passengers_change_lines():
    london = mr.read_multiplex(PUBLIC_DATA / "pajek_london")
    goals = mr.Goals(london.layer_names)
    [plan] = mr.optimize_removal(london, goals, budget=10, outcome="joined", effort=0.1)
    left = slow_outcome(london, london.layer_names, plan.removed, "joined")
    assert set(plan.sizes.values()) == {left} and left <= 109


def test_each_layer_can_have_its_own_outcome():
    goals = mr.Goals(["lunch"], ["work", "leisure"])
    sizes = mr.evaluate_removal(AARHUS, goals, [3], outcome={"work": "pairs"}).sizes
    assert sizes == {
        layer: slow_outcome(AARHUS, [layer], [3], "pairs" if layer == "work" else "largest")
        for layer in ("lunch", "work", "leisure")
    }


@pytest.mark.parametrize(
    "options", [{"outcome": "pairs"}, {"outcome": "outbreak", "transmission": 0.3}]
)
def test_a_layers_own_hubs_score_one_in_the_trade_off(options):
    table = mr.tradeoff(AARHUS, mr.Goals(["lunch"], ["work"]), 0.3, [0, 1], 20, **options)
    assert table["o_keep"].iloc[0] == pytest.approx(1, abs=0.03)
    assert table["o_destroy"].iloc[1] == pytest.approx(1, abs=0.03)
    by_largest = mr.tradeoff(AARHUS, mr.Goals(["lunch"], ["work"]), 0.3, [0, 1], 20)
    assert abs(table["o_keep"].iloc[1] - by_largest["o_keep"].iloc[1]) > 0.03


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"outcome": "biggest"}, "Unknown outcome"),
        ({"outcome": {"nowhere": "pairs"}}, "Unknown layer"),
        ({"outcome": "outbreak"}, "transmission=0.2"),
        ({"outcome": "outbreak", "transmission": {"work": 0.1}}, "needs the chance"),
        ({"outcome": "outbreak", "transmission": 1.5}, "The transmission"),
        ({"transmission": 0.2}, "only for outbreaks"),
    ],
)
def test_meaningless_outcomes_are_refused(options, message):
    with pytest.raises(mr.MultirankError, match=message):
        mr.tradeoff(AARHUS, AARHUS_GOALS, 0.3, **options)
    with pytest.raises(mr.MultirankError, match=message):
        mr.optimize_order(AARHUS, AARHUS_GOALS, **options)
