import plotly.graph_objects as go
import pytest

from multirank_core.plans.searches import order
from multirank_core.plot import canvas
from multirank_core.removal import sample_sizes
from multirank_ui.results.plans import holding_up


@pytest.fixture(autouse=True)
def validated_figures(monkeypatch):
    """The product skips Plotly's validation for speed, so it happens here."""
    draw = canvas.figure

    def validated(*arguments, **layout):
        go.Figure(figure := draw(*arguments, **layout))
        return figure

    monkeypatch.setattr(canvas, "figure", validated)


@pytest.fixture(autouse=True)
def few_complete_networks(monkeypatch):
    """How true a forecast is belongs to the core's tests. Here, 40 networks will do."""
    monkeypatch.setattr(sample_sizes, "MOST_NETWORK_BATCHES", 2)


@pytest.fixture(autouse=True)
def short_search_for_an_order(monkeypatch):
    """Likewise how good an order is. Each budget tried has a fixed cost, whatever the effort."""
    monkeypatch.setattr(order, "_BUDGETS_PER_RUN", 1)


@pytest.fixture
def few_forecasts(monkeypatch):
    """Each point of the Plan page's chart takes a forecast."""
    monkeypatch.setattr(holding_up, "CHARTED_SHARES", (0.0,))
