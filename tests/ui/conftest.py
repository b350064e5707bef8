import plotly.graph_objects as go
import pytest

from multirank_core.plans import forecast
from multirank_ui.figures import style
from multirank_ui.results import holding_up


@pytest.fixture(autouse=True)
def validated_figures(monkeypatch):
    """The product skips Plotly's validation for speed, so it happens here."""
    draw = style.figure

    def validated(*arguments, **layout):
        go.Figure(figure := draw(*arguments, **layout))
        return figure

    monkeypatch.setattr(style, "figure", validated)


@pytest.fixture(autouse=True)
def few_complete_networks(monkeypatch):
    """How true a forecast is belongs to the core's tests. Here, 40 networks will do."""
    monkeypatch.setattr(forecast, "_MOST_BATCHES", 2)


@pytest.fixture
def few_forecasts(monkeypatch):
    """Each point of the Plan page's chart takes a forecast."""
    monkeypatch.setattr(holding_up, "_SHARES", (0.0,))
