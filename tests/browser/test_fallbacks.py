"""The app stays usable without each undocumented thing that it leans on."""

from playwright.sync_api import expect

SMALL = "?N=50&realizations=2"


def expect_charts_to_follow_f(app):
    expect(app.slide("f", 1).chart("removal_curves")).to_contain_text("f = 0.31")
    expect(app.slide("f", 1).chart("removal_curves")).to_contain_text("f = 0.32")


def test_the_pages_work_without_window_plotly_and_the_style_sheet(app):
    app.open(SMALL).page.evaluate("window.Plotly = undefined")
    disabled = app.page.evaluate("""[...document.querySelectorAll('style')]
        .filter(sheet => sheet.textContent.includes('.st-key-status'))
        .map(sheet => sheet.sheet.disabled = true).length""")
    assert disabled == 1
    expect_charts_to_follow_f(app)
    expect(app.go("Consensus").chart("kemeny_distances")).to_be_visible()


def test_charts_are_redrawn_when_their_elements_cannot_be_found(app):
    app.open(SMALL).page.evaluate("""document.querySelectorAll('.js-plotly-plot').forEach(
        chart => chart.classList.remove('js-plotly-plot'))""")
    expect_charts_to_follow_f(app)
