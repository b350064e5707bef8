import numpy as np
import pandas as pd
import pytest

from multirank_ui.results import charts
from multirank_ui.results.removal import findings, tables
from multirank_ui.results.removal.curve_measures import ease
from tests.helpers import slow_largest
from tests.ui.driver import example, troop


def curve(keep, destroy):
    return pd.DataFrame({"o_keep": keep, "o_destroy": destroy})


@pytest.mark.parametrize(("low", "high"), [(0, 1), (0.65, 1), (-1, 0.2)])
def test_ease_depends_on_shape_alone(low, high):
    steps = np.linspace(0, 1, 201)

    def ease_of(keep, destroy):
        return ease(curve(*low + (high - low) * np.array([keep, destroy])))

    assert ease_of(1 - steps, steps) == pytest.approx(0.5)
    assert ease_of([1, 1, 0], [0, 1, 1]) == pytest.approx(1)
    assert ease_of(np.sqrt(1 - steps**2), steps) == pytest.approx(np.pi / 4, abs=1e-3)
    assert ease_of([1, 0.2, 0], [0, 0.2, 1]) == pytest.approx(0.2)
    assert ease_of([1, 1], [1, 1]) == 1


def test_every_sentence_about_a_negative_score_explains_it():
    analysis = example("bank_wiring", f=0.1, w=0.65, realizations=20)
    table = analysis.tradeoff()
    assert "-1.17" in findings.tradeoff_line(analysis)
    assert "below 0" in findings.tradeoff_line(analysis)
    assert "below 0" in findings.sweep_line({"f = 0.1": table})
    assert "below 0" in findings.null_model_line({None: table, "NLR": analysis.tradeoff("NLR")})
    assert "below 0" not in findings.tradeoff_line(analysis.replace(f=0.3))


def test_the_large_figures_of_a_given_network_are_those_of_the_listed_nodes():
    analysis = example("florentine", destroy=("marriage",), keep=("business",), f=0.2)
    net = analysis.network
    expected = [
        f"{slow_largest(net, layer, [])} → {slow_largest(net, layer, analysis.top)}"
        for layer in ("marriage", "business")
    ]
    assert [figure.value for figure in findings.figures(analysis)] == ["3 of 15", *expected]


def test_under_a_message_the_hubs_reach_more_than_the_fringe():
    row = tables.layer_outcomes(example("florentine", aim="tell", promote=("marriage",))).iloc[0]
    assert row.without_hubs > row.without_leaves


@pytest.mark.parametrize("choice", [{"aim": "stop"}, {"outcome": "joined"}])
def test_layers_that_share_a_figure_have_one_row_and_one_curve(choice):
    analysis = example("aarhus", destroy=("work", "lunch"), keep=(), **choice)
    assert tables.layer_outcomes(analysis).layer.tolist() == ["lunch and work"]
    assert set(charts.removal_by_layer(analysis, ["random"]).table.layer) == {"lunch and work"}


def test_null_models_show_the_curves_that_exist_and_name_the_others():
    curves = {None: curve([1, 0], [0, 1]), "DPR": curve([1, 0], [0, 0.9])}
    line = findings.null_model_line(curves)
    assert "Closest to the original: Degrees kept" in line
    assert "no curve for Fully random (FR), Names shuffled (NLR) and Both" in line


def test_reducing_an_activity_counts_weights_in_the_figures():
    analysis = troop(aim="reduce")
    layer = analysis.network.layer("fight")
    left = layer.weights[~np.isin(layer.edges, analysis.top).any(axis=1)].sum()
    assert findings.figures(analysis)[1].value == f"{layer.weights.sum():,.0f} → {left:,.0f}"
