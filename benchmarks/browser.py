"""Waits as a user sees them, in Chromium, at the default settings."""

import statistics
import sys
import tempfile
import time

from benchmarks.measure import Row, seconds
from tests.browser.driver import PATIENCE, STREAMLIT, App, chromium, server

LAUNCHER = [sys.executable, "-m", "multirank_ui.cli", "--no-browser", "--port"]

# Resolves with the milliseconds from the next key press until every named
# chart has been painted with something new.
_WATCH = """names => {
    const state = name => {
        const element = document.querySelector(`.st-key-chart_${name}`);
        if (name === 'layers_drawn') {
            const player = [...element.querySelectorAll('div')].find(x => x.shadowRoot);
            return player.shadowRoot.querySelector('.panels .removed').innerHTML;
        }
        const chart = element?.querySelector('.js-plotly-plot');
        return chart?._fullLayout && chart.querySelector('.main-svg .trace, .main-svg image')
            ? chart.layout.stamp.revision ?? null
            : null;
    };
    const before = names.map(state);
    window.redrawn = new Promise(resolve => document.addEventListener('keydown', event => {
        const look = () => names.every((name, i) => ![null, before[i]].includes(state(name)))
            ? requestAnimationFrame(() => resolve(performance.now() - event.timeStamp))
            : setTimeout(look, 10);
        look();
    }, {once: true, capture: true}));
}"""
_HAS_ERROR_BARS = (
    "document.querySelector('.st-key-chart_tradeoff .js-plotly-plot')"
    "?.data?.[0].error_x.array.some(error => error > 0)"
)


def redraw(app, key, charts):
    waits = []
    for _ in range(9):
        app.page.wait_for_timeout(1000)  # from a page at rest
        app.slider(key).focus()
        app.page.evaluate(_WATCH, charts)
        app.page.keyboard.press("ArrowRight")
        waits.append(app.page.evaluate("window.redrawn") / 1000)
        app.settle()
    return statistics.median(waits)


def redraws():
    both = ["removal_curves", "tradeoff"]
    with server() as (address, _), chromium() as browser:
        app = App(browser.new_page(viewport={"width": 1440, "height": 900}), address)
        for path, what, charts, keys in (
            ("", "Overview", both, ["w", "f"]),
            ("", "Overview", [*both, "kemeny_distances"], ["distance"]),
            ("tradeoff", "Trade-off page", ["tradeoff"], ["w", "f", "distance"]),
            (
                "removal",
                "Removal page",
                ["removal_by_layer", "layers_drawn"],
                ["w", "f", "distance"],
            ),
        ):
            app.open(path)
            for key in keys:
                name, limit = (
                    ("D moved, so new networks", 1) if key == "distance" else (f"{key} moved", 0.3)
                )
                wait = redraw(app, key, charts)
                yield Row(f"{what} redrawn: {name}", seconds(wait), f"{limit} s", wait <= limit)


def start(command):
    """The seconds to the Overview's first two charts, to all three, and to their full results."""
    with tempfile.TemporaryDirectory() as empty, chromium() as browser:
        page = browser.new_page(viewport={"width": 1440, "height": 900})
        page.wait_for_timeout(1000)  # the browser's own start is not the product's
        began, waits = time.perf_counter(), []
        with server(command, NUMBA_CACHE_DIR=empty) as (address, _):
            page.goto(address)
            for chart in ("kemeny_distances", "removal_curves", "tradeoff"):
                drawn = f"document.querySelector('.st-key-chart_{chart} .main-svg .subplot')"
                page.wait_for_function(f"!!{drawn}", polling=50, timeout=PATIENCE)
                waits.append(time.perf_counter() - began)
            page.wait_for_function(_HAS_ERROR_BARS, polling=50, timeout=PATIENCE)
            return [*waits[1:], time.perf_counter() - began]


def first_start():
    for name, command in (("multirank", LAUNCHER), ("streamlit run app.py", STREAMLIT)):
        waits = list(map(statistics.median, zip(*(start(command) for _ in range(3)), strict=True)))
        yield Row(
            f"First-ever start of `{name}`, nothing compiled",
            f"two charts in {seconds(waits[0])}, all three in {seconds(waits[1])}; "
            f"with all 20 realisations, {seconds(waits[2])}",
            "first charts in 5 s",
            waits[0] <= 5,
        )
