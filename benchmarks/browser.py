"""Waits as a user sees them, in Chromium, at the default settings."""

import statistics
import time

import numpy as np

from benchmarks.measure import Row, same, seconds
from tests.browser.driver import App, chromium, server
from tests.browser.network_view import View

# Resolves with the milliseconds from the next key press until every named
# chart has been painted with something new.
_WATCH = """names => {
    const state = name => {
        const element = document.querySelector(`.st-key-chart_${name}`);
        const view = [...element.querySelectorAll('div')].find(x => x.shadowRoot);
        if (view) return view.shadowRoot.querySelector('.drawing').innerHTML;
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
# Resolves with the milliseconds from the next click until the meters have changed, and until the
# browser has painted that.
_WATCH_METERS = """view => {
    const read = () => view.querySelector('.used').textContent;
    const before = read();
    window.answered = new Promise(resolve => document.addEventListener('pointerup', event => {
        const changed = performance.now() - event.timeStamp;
        requestAnimationFrame(() => {
            const painted = new MessageChannel();
            painted.port1.onmessage = () =>
                resolve(read() !== before && [changed, performance.now() - event.timeStamp]);
            painted.port2.postMessage(null);
        });
    }, {once: true}));
}"""

# Resolves with the milliseconds between the frames that are painted while the view is busy.
_WATCH_FRAMES = """(view, [label, busy]) => new Promise(resolve => {
    [...view.querySelectorAll('button')].find(x => x.textContent.includes(label)).click();
    const times = [];
    const frame = now => {
        times.push(now);
        if (busy === view.querySelector('.message').textContent.includes('Spreading')
            && now - times[0] < (busy ? Infinity : 3000)) requestAnimationFrame(frame);
        else resolve(times.slice(1).map((time, index) => time - times[index]));
    };
    requestAnimationFrame(frame);
})"""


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
    in_view, below = ["targets", "tradeoff"], ["removal_curves", "kemeny_distances"]
    with server() as (address, _), chromium() as browser:
        app = App(browser.new_page(viewport={"width": 1440, "height": 900}), address)
        for path, what, charts, keys in (
            ("", "Overview's first screen", in_view, ["w", "f"]),
            ("", "Whole Overview", [*in_view, below[0]], ["w", "f"]),
            ("", "Whole Overview", in_view + below, ["distance"]),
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
                name = "D moved, so new networks" if key == "distance" else f"{key} moved"
                yield Row(f"{what} redrawn: {name}", seconds(redraw(app, key, charts)))


def clicks():
    with server() as (address, _), chromium() as browser:
        app = App(browser.new_page(viewport={"width": 1440, "height": 900}), address)
        view = View(app.open("sandbox?effort=0"), "sandbox")
        for what, action in (("none removed", None), ("300 removed", "Start from the consensus")):
            if action:
                with app.rerun():
                    view.button(action).click()
            waits = []
            for _ in range(15):
                app.page.wait_for_timeout(500)  # from a page at rest
                view.element.evaluate(_WATCH_METERS)
                with app.rerun():
                    view.click([0, 0], panel=2)
                    waits.append(app.page.evaluate("window.answered"))
            same(all(waits), "whether a node was removed")
            changed, painted = np.median(waits, axis=0) / 1000
            yield Row(
                f"Sandbox click, 1,000 nodes in 4 layers, {what}",
                f"meters and layers in {seconds(changed)}, painted in {seconds(painted)}",
            )


def spreading():
    with server() as (address, _), chromium() as browser:
        app = App(browser.new_page(viewport={"width": 1440, "height": 900}), address)
        board, view = View(app.open("sandbox?effort=0"), "sandbox"), View(app, "spread")
        with app.rerun():
            board.button("Start from the consensus").click()
        view.element.scroll_into_view_if_needed()
        for what, label, repeats in (("Outbreaks watched", "Start", 6), ("100 runs", "Run", 2)):
            watch = [label, label == "Start"]
            gaps = np.concatenate(
                [view.element.evaluate(_WATCH_FRAMES, watch) for _ in range(repeats)]
            )
            yield Row(
                f"{what}, 1,000 nodes in 2 layers",
                f"{1000 / gaps.mean():.0f} frames a second; 99% within "
                f"{seconds(np.quantile(gaps, 0.99) / 1000)}",
            )


def first_names():
    """From a click on Plan, for a question that is not cached, to the provisional names."""
    with server() as (address, _), chromium() as browser:
        app = App(browser.new_page(viewport={"width": 1440, "height": 1200}), address)
        for aim in ("largest", "spread"):
            app.open(f"plan?N=200&effort=0.01&outcome={aim}")  # loads the kernels
            for n in (1000, 10_000):
                waits = []
                for seed in (1, 2, 3):
                    app.open(f"consensus?N={n}&outcome={aim}&realizations=1&seed={seed}")
                    start = time.perf_counter()
                    app.page.get_by_role("link", name="Plan", exact=True).click()
                    app.page.locator('[class*="st-key-answer"] h3').wait_for()
                    waits.append(time.perf_counter() - start)
                yield Row(
                    f"Plan's first names, {n:,} nodes, `{aim}`", seconds(statistics.median(waits))
                )
