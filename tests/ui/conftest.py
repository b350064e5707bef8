import plotly.graph_objects as go
import pytest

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


@pytest.fixture
def few_forecasts(monkeypatch):
    """Each point of the Plan page's chart takes hundreds of networks."""
    monkeypatch.setattr(holding_up, "_SHARES", (0.0,))
