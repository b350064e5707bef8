import re

import pytest
from playwright.sync_api import expect

from tests.browser.picture_view import Picture

CHARTS = ("kemeny_distances", "removal_curves", "tradeoff")
MOST_WORDS = 90
_CHARTS_FIT = """[...document.querySelectorAll('[data-testid=stPlotlyChart]')].every(
    box => Math.abs(box.clientWidth - box.querySelector('.main-svg').clientWidth) < 2)"""


def test_the_first_screen_of_a_laptop_shows_it_all_and_offers_three_ways_in(app):
    def expect_a_whole_first_screen():
        figures = app.keyed("figures").get_by_test_id("stMetric").all()
        assert len(figures) == 3
        assert len({figure.bounding_box()["y"] for figure in figures}) == 1  # in one row
        for part in (*figures, *map(app.chart, CHARTS), picture.element):
            expect(part).to_be_in_viewport(ratio=1)
        assert 10 < len(app.prose()) <= MOST_WORDS

    picture = Picture.on(app.resize(1440, 900).open(), "targets")
    expect_a_whole_first_screen()
    plane = app.chart("tradeoff").locator(".nsewdrag").bounding_box()
    assert plane["width"] == pytest.approx(plane["height"], abs=2)

    app.resize(1280, 720).page.wait_for_function(_CHARTS_FIT)
    for name in CHARTS:
        expect(app.chart(name)).to_be_in_viewport(ratio=1)

    for label, path in (("Upload a file", "/data"), ("Play a challenge", "/learn")):
        expect(app.click(label).page).to_have_url(re.compile(path))
        app.settle().go("Overview")
    app.resize(1440, 900).click("Try a real example")
    expect(app.keyed("about")).to_contain_text("Aarhus computer scientists")
    expect_a_whole_first_screen()
    analysis = app.analysis()
    picture.expect_largest_components(analysis.network, analysis.network.names_of(analysis.top))


def test_settings_and_an_upload_redraw_the_charts_and_survive_page_changes(app, colleagues):
    app.open()
    for key, chart in zip(("distance", "w", "f"), CHARTS, strict=True):
        before = app.drawn(chart)
        assert app.slide(key, 2).drawn(chart) != before
    assert app.page.url.endswith("?D=0.32&w=0.6&f=0.32")

    before = app.drawn("tradeoff")
    app.click(app.control("source").get_by_text("Upload")).upload(colleagues, within=app.sidebar)
    assert app.drawn("tradeoff") != before
    expect(app.go("Removal").keyed("about")).to_contain_text("61 nodes, 5 layers, 620 links")
    expect(app.slider("w")).to_have_value("0.6")


def test_a_click_on_the_trade_off_sets_w_and_one_on_a_curve_sets_f(app):
    curve = app.open("?N=200").csv("small_chart_tradeoff").set_index("w")
    for w in (0.6, 0.4):  # the second click is on a chart that was redrawn in place
        app.click_chart("tradeoff", curve.o_keep[w], curve.o_destroy[w])
        assert app.settings.w == w
        expect(app.slider("w")).to_have_value(str(w))
        expect(app.chart("tradeoff")).to_contain_text(f"w = {w}")
    for f, height in ((0.6, 0.9), (0.15, 0.3)):  # anywhere above that f, and not only on a curve
        app.click_chart("removal_curves", f, height)
        assert app.settings.f == pytest.approx(f, abs=0.011)
        expect(app.slider("f")).to_have_value(str(app.settings.f))
        expect(app.keyed("figures")).to_contain_text(f"{round(200 * app.settings.f)} of 200")


def test_a_page_that_followed_quick_moves_of_several_sliders_equals_one_opened_from_its_link(app):
    def shown():
        charts = [app.drawn(name) for name in CHARTS]
        picture = Picture.on(app, "targets").states()
        texts = app.main.locator("p:visible, [data-testid=stMetricValue]").all_inner_texts()
        return charts, picture, texts, app.csv("small_table_ranking").to_dict()

    app.open("?N=200&f=0.01").slide("f", -1)
    expect(app.main).to_contain_text("no value at this f")
    for key in ("distance", "w", "distance", "f", "distance"):
        app.slider(key).focus()
        app.page.keyboard.press("ArrowRight")
        app.page.keyboard.press("ArrowRight")
    expect(app.page).to_have_url(re.compile(r"D=0\.36&w=0\.6&f=0\.02"))

    app.settle().chart("removal_curves").evaluate("chart => chart.original = true")
    app.slide("f", 13).slide("w", 1)
    app.resize(1300, 1200).page.wait_for_function(_CHARTS_FIT)  # Streamlit then draws again
    app.settle()
    followed = shown()
    assert app.chart("removal_curves").evaluate("chart => chart.original")
    assert app.page.url.endswith("?N=200&D=0.36&w=0.65&f=0.15")
    app.reload()
    assert shown() == followed


def test_a_long_job_asks_shows_early_results_and_gives_way(app):
    app.open("tradeoff?N=100000&realizations=1000")
    expect(app.main).to_contain_text("will take roughly")
    app.button("Start").click()
    expect(app.main).to_contain_text("Early result")
    expect(app.page.get_by_role("progressbar")).to_be_visible()
    app.click(app.control("source").get_by_text("Example"))
    expect(app.keyed("about")).to_contain_text("Aarhus")
    expect(app.chart("tradeoff")).to_contain_text("w = 0.5")


def test_a_tap_on_a_chart_sets_w_or_f_and_its_tooltip_goes_at_a_tap_elsewhere(phone):
    chart = phone.open("tradeoff?example=florentine").chart("tradeoff")
    point = phone.csv("small_chart_tradeoff").iloc[0]
    with phone.rerun():
        phone.page.touchscreen.tap(*phone.spot_on(chart, point.o_keep, point.o_destroy))
    assert phone.settings.w < 0.5
    expect(chart.locator(".hovertext")).to_contain_text("w = ")
    phone.keyed("title").tap()
    expect(chart.locator(".hovertext")).to_have_count(0)

    curves = phone.go("Overview").chart("removal_curves")
    with phone.rerun():
        phone.page.touchscreen.tap(*phone.spot_on(curves, 0.8, 0.9))  # far from any curve
    assert phone.settings.f == pytest.approx(0.8, abs=0.011)
