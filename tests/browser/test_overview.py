import re

import pytest
from playwright.sync_api import expect

import multirank_core as mr
from multirank_ui.results.analysis import Analysis
from tests.browser.driver import edge_file
from tests.browser.network_view import View

_CHARTS_FIT = """[...document.querySelectorAll('[data-testid=stPlotlyChart]')].every(
    box => Math.abs(box.clientWidth - box.querySelector('.main-svg').clientWidth) < 2)"""


def test_settings_and_an_upload_redraw_the_charts_and_survive_page_changes(app, tmp_path):
    app.open()
    for key, chart in (
        ("distance", "kemeny_distances"),
        ("w", "removal_curves"),
        ("f", "tradeoff"),
    ):
        before = app.drawn(chart)
        assert app.slide(key, 2).drawn(chart) != before
    assert re.search(r"D=0\.32&w=0\.6&f=0\.32", app.page.url)

    before = app.drawn("tradeoff")
    app.press("Upload").upload(
        edge_file(tmp_path / "mine.csv", mr.load_example("aarhus")), within=app.sidebar
    )
    assert app.drawn("tradeoff") != before
    app.go("Removal")
    expect(app.main).to_contain_text("Your network: 61 nodes, 5 layers, 620 edges")
    expect(app.sidebar).to_contain_text("0.60")

    (tmp_path / "bad.csv").write_text("just\nwords\n")
    app.go("Data").upload(tmp_path / "bad.csv")
    expect(app.main).to_contain_text("has only one column")
    expect(app.main).to_contain_text("Your network: 61 nodes")


def test_a_page_that_followed_quick_moves_of_several_sliders_equals_one_opened_from_its_link(app):
    def shown():
        ranking = app.page.locator(".st-key-download_small_table_ranking button:visible")
        charts = [app.drawn(name) for name in ("kemeny_distances", "removal_curves", "tradeoff")]
        charts.append(View(app, "targets").element.locator(".panels").inner_html())
        return charts, app.main.locator("p").all_inner_texts(), app.download(ranking)

    app.open("?N=200&f=0.01").slide("f", -1)
    expect(app.main).to_contain_text("no value at this f")
    for key in ("distance", "w", "distance", "f", "distance"):
        app.slider(key).focus()
        app.page.keyboard.press("ArrowRight")
        app.page.keyboard.press("ArrowRight")
    expect(app.page).to_have_url(re.compile(r"D=0\.36&w=0\.6&f=0\.02"))

    app.settle().chart("removal_curves").evaluate("chart => chart.original = true")
    app.slide("f", 13).slide("w", 1)
    app.page.set_viewport_size({"width": 1300, "height": 1200})  # Streamlit then draws again
    app.page.wait_for_function(_CHARTS_FIT)
    followed = app.settle() and shown()
    assert app.chart("removal_curves").evaluate("chart => chart.original")
    assert app.page.url.endswith("?N=200&D=0.36&w=0.65&f=0.15")
    assert app.open("?N=200&D=0.36&w=0.65&f=0.15") and shown() == followed


def test_the_first_screen_of_a_laptop_holds_the_answer_and_three_ways_in(app):
    app.page.set_viewport_size({"width": 1440, "height": 900})
    view = View(app.open(), "targets")
    for part in (view.element, app.chart("tradeoff"), app.main.get_by_text("Search for a plan")):
        expect(part).to_be_in_viewport(ratio=1)
    plane = app.chart("tradeoff").locator(".nsewdrag").bounding_box()
    assert plane["width"] == pytest.approx(plane["height"], abs=2) and plane["width"] > 280

    for label, path in (("Upload a file", "/data"), ("Play a challenge", "/learn")):
        app.press(label)
        expect(app.page).to_have_url(re.compile(path))
        app.settle().go("Overview")
    app.press("Try a real example")
    expect(app.main).to_contain_text("Aarhus computer scientists")
    analysis = Analysis(app.settle().linked())
    view.expect_meters(analysis.network, analysis.network.names_of(analysis.order[:24]))


def test_a_long_job_asks_shows_early_results_and_gives_way(app):
    app.open("tradeoff?N=100000&realizations=1000")
    expect(app.main).to_contain_text("will take roughly")
    app.page.get_by_role("button", name="Start").click()
    expect(app.main).to_contain_text("Early result")
    expect(app.page.get_by_role("progressbar")).to_be_visible()
    app.press("Example")
    expect(app.main).to_contain_text("At w = 0.5")
