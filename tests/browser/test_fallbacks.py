"""The app stays usable without each undocumented thing that it leans on."""

import pytest
from playwright.sync_api import expect

# Each runs in the page, and takes something away as a later Streamlit might.
LOSSES = {
    "window.Plotly": "window.Plotly = undefined",
    "the chart's element": """document.querySelectorAll('.js-plotly-plot').forEach(
        chart => chart.classList.remove('js-plotly-plot'))""",
}


@pytest.mark.parametrize("loss", LOSSES)
def test_charts_follow_a_slider_without(app, loss):
    app.open("?N=50&realizations=2").page.evaluate(LOSSES[loss])
    app.slide("f", 1)
    expect(app.chart("removal_curves")).to_contain_text("f = 0.31")
    expect(app.slide("f", 1).chart("removal_curves")).to_contain_text("f = 0.32")


def test_the_page_works_without_its_style_sheet(app):
    app.open("?N=50&realizations=2")
    removed = app.page.evaluate("""[...document.querySelectorAll('style')]
        .filter(sheet => sheet.textContent.includes('.st-key-status'))
        .map(sheet => sheet.sheet.disabled = true).length""")
    assert removed == 1
    expect(app.slide("f", 1).chart("removal_curves")).to_contain_text("f = 0.31")
    expect(app.go("Consensus").chart("kemeny_distances")).to_be_visible()
