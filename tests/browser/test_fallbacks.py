"""The pages stay usable without each undocumented thing that they lean on."""

import sys

from playwright.sync_api import expect

from tests.browser.driver import STREAMLIT, App, server

SMALL = "?N=50&realizations=2"

# A Streamlit that tells neither that Back was pressed, nor the time zone that shows a real browser.
_RETICENT_STREAMLIT = """
import runpy
from streamlit.runtime.context import ContextProxy
from streamlit.runtime.scriptrunner import ScriptRunContext

ContextProxy.timezone = None
ScriptRunContext.is_history_navigation = property(lambda _: False, lambda *_: None)
runpy.run_module("streamlit", run_name="__main__")
"""


def expect_charts_to_follow_f(app):
    expect(app.slide("f", 1).keyed("chart_removal_curves")).to_contain_text("f = 0.31")
    expect(app.slide("f", 1).keyed("chart_removal_curves")).to_contain_text("f = 0.32")


def test_the_pages_work_without_window_plotly_the_style_sheet_and_storage(app):
    app.open(SMALL).page.evaluate("""() => {
        window.Plotly = undefined;
        const store = Storage.prototype.setItem;
        Storage.prototype.setItem = function (key, value) {
            if (key.startsWith('multirank')) throw new DOMException('Refused', 'SecurityError');
            store.call(this, key, value);
        };
    }""")
    disabled = app.page.evaluate("""[...document.querySelectorAll('style')]
        .filter(sheet => sheet.textContent.includes('.st-key-status'))
        .map(sheet => sheet.sheet.disabled = true).length""")
    assert disabled == 1
    expect_charts_to_follow_f(app)
    assert app.click_chart("removal_curves", 0.9, 0.02).settings.f > 0.8  # on the curves
    expect(app.go("Consensus").chart("kemeny_distances")).to_be_visible()
    expect(app.go("Learn").click("Next: 2").main).to_contain_text("Next: 3")


def test_charts_are_redrawn_when_their_elements_cannot_be_found(app):
    app.open(SMALL).page.evaluate("""document.querySelectorAll('.js-plotly-plot').forEach(
        chart => chart.classList.remove('js-plotly-plot'))""")
    expect_charts_to_follow_f(app)


def test_sliders_undo_and_back_work_when_streamlit_tells_less(tab):
    command = [sys.executable, "-c", _RETICENT_STREAMLIT, *STREAMLIT[STREAMLIT.index("run") :]]
    with server(command) as (address, _):
        app = App(tab, address).open(SMALL)
        expect(app.page.locator('[class*="st-key-script_redraw"]')).to_have_count(0)
        expect_charts_to_follow_f(app)
        expect(app.undo().chart("removal_curves")).to_contain_text("f = 0.31")
        app.go("Removal").slide("f", 1).back()  # to the Overview, but with the latest settings
        expect(app.chart("removal_curves")).to_contain_text("f = 0.32")
        assert app.settings.f == 0.32
        tab.remove_listener("websocket", app.listen)
        tab.goto("about:blank")
