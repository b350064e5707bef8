"""An error says which option to change, and the value that it offers does work."""

import pickle

import networkx as nx
import pytest

import multirank_core as mr
from tests.helpers import AARHUS_GOALS, PUBLIC_DATA, needs_public_data

AARHUS = mr.load_example("aarhus")
pytestmark = pytest.mark.filterwarnings("ignore::multirank_core.MultirankWarning")


def advice_of(call):
    with pytest.raises(mr.MultirankError) as refusal:
        call()
    advice = pickle.loads(pickle.dumps(refusal.value)).advice
    assert str(refusal.value).startswith(advice.cause) and "='" not in advice.cause
    return advice


@pytest.mark.parametrize(
    ("function", "options", "option"),
    [
        (mr.optimize_removal, {"budget": 3, "force": range(5)}, "budget"),
        (mr.optimize_removal, {"budget": 3, "force": [0], "costs": {0: 4.5}}, "budget"),
        (mr.optimize_removal, {"budget": 30, "protect": range(40)}, "budget"),
        (mr.optimize_removal, {"force": [1, 2], "protect": [2]}, "force"),
        (mr.optimize_removal, {"budget": 24, "keep_at_least": {"work": 0.9}}, "keep_at_least"),
        (
            mr.optimize_removal,
            {"budget": 24, "keep_at_least": {"work": 0.6, "lunch": 0.61}, "protect": range(24, 61)},
            "keep_at_least",
        ),
        (mr.fewest_removals, {"keep_at_least": {"work": 1}}, "keep_at_least"),
        (mr.fewest_removals, {"target": 0.05, "protect": range(50)}, "target"),
    ],
)
def test_the_nearest_value_works(function, options, option):
    advice = advice_of(lambda: function(AARHUS, AARHUS_GOALS, effort=0.01, **options))
    assert advice.option == option
    assert function(AARHUS, AARHUS_GOALS, effort=0.01, **options | {option: advice.nearest})


@pytest.mark.parametrize("share", [0.001, 1])
def test_the_nearest_untreated_share_works(share):
    def reach(untreated):
        spread = mr.Spread(untreated=untreated)
        return mr.evaluate_removal(AARHUS, mr.Goals("facebook"), [], outcome=spread).sizes

    advice = advice_of(lambda: reach(share))
    assert (advice.option, advice.layers) == ("untreated", ("facebook",))
    assert reach(advice.nearest)["facebook"] == pytest.approx(61 * advice.nearest, rel=0.02)


def test_a_warning_carries_its_facts_too():
    net, goals = mr.load_example("florentine"), mr.Goals("marriage")
    with pytest.warns(mr.MultirankWarning) as caught:
        mr.fewest_removals(net, goals, outcome=mr.Spread(0.2), effort=0.01)
    advice = caught[0].message.advice
    assert (advice.option, advice.nearest) == ("target", pytest.approx(1 / net.n_nodes, rel=0.01))


def test_where_nothing_breaks_the_error_names_an_outcome_that_suits():
    graphs = {name: nx.gnp_random_graph(30, 0.7, seed) for seed, name in enumerate("ab")}
    net, goals = mr.Multiplex.from_networkx(graphs), mr.Goals("a", "b")
    advice = advice_of(lambda: mr.tradeoff(net, goals, realizations=2))
    assert "outcome='weight'" in advice and advice.option == "outcome"
    assert len(mr.tradeoff(net, goals, realizations=2, outcome=advice.nearest)) == 21
    for f in (0, 1):
        assert advice_of(lambda f=f: mr.tradeoff(net, goals, f, realizations=2)).option == "f"


@needs_public_data
@pytest.mark.parametrize("null_model", ["FR", "DPR", "NLR+DPR"])
def test_the_macaques_null_models_have_a_value_by_weight(null_model):
    net = mr.read_multiplex(PUBLIC_DATA / "macaque_cnprc_group1")
    goals = mr.Goals(net.layer_names[0], net.layer_names[1:])
    options = {"realizations": 5, "null_model": null_model}
    advice = advice_of(lambda: mr.tradeoff(net, goals, **options))
    assert mr.tradeoff(net, goals, outcome=advice.nearest, **options).notna().all(axis=None)
