import numpy as np
import pandas as pd
import pytest

from multirank_ui.results import agreement, findings
from multirank_ui.results.analysis import Analysis
from multirank_ui.results.curve_measures import ease
from multirank_ui.settings import Settings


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
    analysis = Analysis(Settings(source="example", example="bank_wiring", f=0.1, w=0.65))
    table = analysis.tradeoff()
    assert "-1.17" in findings.tradeoff_line(table, 0.65)
    assert "below 0" in findings.tradeoff_line(table, 0.65)
    assert "below 0" in findings.sweep_line({"f = 0.1": table})
    assert "below 0" in findings.closest_null(table, {"NLR": analysis.tradeoff("NLR")})
    assert "below 0" not in findings.tradeoff_line(analysis.replace(f=0.3).tradeoff(), 0.65)


def test_a_bound_above_the_distance_is_not_called_a_proof():
    assert agreement.optimality(0.2, 0.2) == "proved optimal"
    assert agreement.optimality(0.2, 0.3) == "not bounded"
