"""Waits as a user sees them, in Chromium, at the default settings.

If MULTIRANK_BASELINE names another checkout, such as the last release's, then it takes turns with
this one, and each redraw is also given as a multiple of the baseline's.
"""

import os
import statistics
import time
from contextlib import ExitStack, suppress
from pathlib import Path

import numpy as np
import psutil

from benchmarks.measure import Row, same, seconds
from tests.browser.driver import ROOT, App, chromium, server
from tests.browser.picture_view import Picture

CHECKOUTS = [ROOT]
if baseline := os.environ.get("MULTIRANK_BASELINE"):
    CHECKOUTS.append(Path(baseline))

_LAPTOP = {"width": 1440, "height": 900}
_ROUNDS, _PRESSES = 4, 9  # w has room for nine steps, and each round has a new seed
# By title: a page's path, and its charts and pictures that follow w and f.
_PAGES = {
    "Overview": ("", ["targets", "tradeoff", "removal_curves"]),
    "Trade-off page": ("tradeoff", ["tradeoff"]),
    "Removal page": ("removal", ["removal_by_layer", "layers_drawn"]),
}

# Resolves with the milliseconds from the next key press until every named chart or picture has
# been painted with something new. A step that leaves one of them as it was gives NaN.
_WATCH = """names => {
    const state = name => {
        const element = document.querySelector(`.st-key-chart_${name}`);
        const host = [...element.querySelectorAll('div')].find(part => part.shadowRoot);
        const shadow = host?.shadowRoot;
        const view = shadow?.querySelector('.picture')?.player.view;
        if (view) return JSON.stringify(view.tallies[0].frame);
        if (shadow) return shadow.querySelector('.drawing').innerHTML;  // a baseline may draw SVG
        const chart = element.querySelector('.js-plotly-plot');
        const isDrawn = chart?._fullLayout && chart.querySelector('.main-svg :is(.trace, image)');
        return isDrawn ? chart.layout.stamp.revision : undefined;
    };
    const before = names.map(state);
    const isNew = (name, index) => ![undefined, before[index]].includes(state(name));
    window.redrawn = new Promise(resolve => document.addEventListener('keydown', event => {
        const waited = () => performance.now() - event.timeStamp;
        const look = () => {
            if (names.every(isNew)) requestAnimationFrame(() => resolve(waited()));
            else if (waited() > 5000) resolve(NaN);
            else setTimeout(look, 10);
        };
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
    [...view.querySelectorAll('button')].find(one => one.textContent.includes(label)).click();
    const times = [];
    const frame = now => {
        times.push(now);
        if (busy === view.querySelector('.message').textContent.includes('Spreading')
            && now - times[0] < (busy ? Infinity : 3000)) requestAnimationFrame(frame);
        else resolve(times.slice(1).map((time, index) => time - times[index]));
    };
    requestAnimationFrame(frame);
})"""


def cpu_seconds():
    """Return the processor time that the servers and the browser have used so far."""
    total = 0.0
    for process in psutil.Process().children(recursive=True):
        with suppress(psutil.NoSuchProcess):
            total += sum(process.cpu_times()[:2])
    return total


def beside_baseline(values):
    """Return this checkout's seconds in words, with their ratio to any baseline's."""
    ours, *others = values
    if not others:
        return seconds(ours)
    return f"{seconds(ours)} ({ours / others[0]:.2f}× the baseline's {seconds(others[0])})"


def redraw(app, key, charts):
    """Move a slider one step. Return the wait, and the processor time until the page is at rest."""
    app.slider(key).focus()
    app.page.wait_for_timeout(400)
    app.page.evaluate(_WATCH, charts)
    used_before = cpu_seconds()
    app.page.keyboard.press("ArrowRight")
    wait = app.page.evaluate("window.redrawn") / 1000
    app.settle()
    return wait, cpu_seconds() - used_before


def redraws(pages=_PAGES, keys=("w", "f", "distance")):
    with ExitStack() as stack:
        browser, apps = stack.enter_context(chromium()), []
        for checkout in CHECKOUTS:
            address, _ = stack.enter_context(server(cwd=checkout, PYTHONPATH=str(checkout)))
            apps.append(App(browser.new_page(viewport=_LAPTOP), address))
        for title, (path, charts) in pages.items():
            turns = {key: [] for key in keys}
            for seed in range(_ROUNDS):
                for app in apps:
                    app.open(f"{path}?seed={seed}")
                for key in keys:
                    for _ in range(_PRESSES):
                        turns[key].append([redraw(app, key, charts) for app in apps])
            for key, measured in turns.items():
                waits, used = np.nanmedian(measured, axis=0).T
                what = "D moved, so new networks" if key == "distance" else f"{key} moved"
                yield Row(
                    f"{title} redrawn: {what}",
                    f"{beside_baseline(waits)}; processor time {beside_baseline(used)}",
                )


def clicks():
    with server() as (address, _), chromium() as browser:
        app = App(browser.new_page(viewport=_LAPTOP), address)
        board = Picture.on(app.open("sandbox?effort=0&picture=side"), "sandbox")
        node = app.analysis().network.nodes[0]
        for what, action in (("none removed", None), ("300 removed", "Start from the ranking")):
            if action:
                app.click(board.button(action))
            waits = []
            for _ in range(15):
                app.page.wait_for_timeout(500)  # from a page at rest
                board.element.evaluate(_WATCH_METERS)
                with app.rerun():
                    board.click(node, panel=2)
                    waits.append(app.page.evaluate("window.answered"))
            same(all(waits), "whether a node was removed")
            changed, painted = np.median(waits, axis=0) / 1000
            yield Row(
                f"Sandbox click, 1,000 nodes in 4 layers, {what}",
                f"meters and layers in {seconds(changed)}, painted in {seconds(painted)}",
            )


def spreading():
    with server() as (address, _), chromium() as browser:
        app = App(browser.new_page(viewport=_LAPTOP), address).open("sandbox?effort=0")
        app.click(Picture.on(app, "sandbox").button("Start from the ranking"))
        player = Picture.on(app, "spread").element
        player.scroll_into_view_if_needed()
        for what, label, repeats in (("Outbreaks watched", "Start", 6), ("100 runs", "Run", 2)):
            watch = [label, label == "Start"]
            gaps = np.concatenate([player.evaluate(_WATCH_FRAMES, watch) for _ in range(repeats)])
            yield Row(
                f"{what}, 1,000 nodes in 2 layers",
                f"{1000 / gaps.mean():.0f} frames a second; 99% within "
                f"{seconds(np.quantile(gaps, 0.99) / 1000)}",
            )


def first_names():
    """Time a click on Plan, for a question that is not cached, until it shows some names."""
    with server() as (address, _), chromium() as browser:
        app = App(browser.new_page(viewport={"width": 1440, "height": 1200}), address)
        for aim in ("break", "stop"):
            app.open(f"plan?N=200&effort=0.01&aim={aim}")  # loads the kernels
            for n in (1000, 10_000):
                waits = []
                for seed in (1, 2, 3):
                    app.open(f"consensus?N={n}&aim={aim}&realizations=1&seed={seed}")
                    start = time.perf_counter()
                    app.page.get_by_role("link", name="Plan", exact=True).click()
                    app.page.locator('[class*="st-key-answer"] h3').first.wait_for()
                    waits.append(time.perf_counter() - start)
                yield Row(
                    f"Plan's first names, {n:,} nodes, `{aim}`", seconds(statistics.median(waits))
                )
