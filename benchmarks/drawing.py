"""The network's picture on its own, in Chromium with no graphics card."""

import statistics

import networkx as nx
import numpy as np

import multirank_core as mr
from benchmarks.measure import Row, same, seconds, timed
from multirank_ui import picture
from tests.browser.driver import chromium
from tests.browser.picture_view import Easel

METERS = [
    picture.Meter(["L1", "L2"], "destroy", "destroy", "largest", "Largest component"),
    picture.Meter(["L3", "L4"], "keep", "keep", "largest", "Largest component"),
]

# Resolves with the milliseconds until new data have been painted.
_SHOW = """async data => {
    const began = performance.now();
    show(data);
    await new Promise(painted => requestAnimationFrame(() => setTimeout(painted)));
    return performance.now() - began;
}"""
# Resolves with the milliseconds between frames, while the camera moves at each.
_MOVE = """async ({ player: { view } }, gesture) => {
    const moves = {
        turning: camera => camera.turnBy(4, 0),
        zooming: camera => camera.zoomBy(1.03, view.layout),
        panning: camera => camera.panBy(3, 1, view.layout),
    };
    const times = [];
    while (times.length < 40) {
        view.move(moves[gesture]);
        times.push(await new Promise(requestAnimationFrame));
    }
    return times.slice(1).map((time, index) => time - times[index]);
}"""


def drawing():
    """Random links are the slowest to draw, since they are the longest."""
    picture.still(picture.Scene(mr.load_example("aarhus")))  # compiles the layout
    with chromium() as browser:
        for n in (500, 5000):
            graphs = {f"L{seed}": nx.gnm_random_graph(n, 5 * n // 2, seed) for seed in range(1, 5)}
            scene = picture.Scene(mr.Multiplex.from_networkx(graphs), METERS)
            page = browser.new_page(viewport={"width": 900, "height": 600}, device_scale_factor=2)
            yield from _rows(Easel(page), scene)
            page.close()


def _rows(easel, scene):
    n = scene.net.n_nodes
    size = f"{n:,} nodes and {scene.net.n_edges:,} links"
    laying_out, _ = timed(lambda: picture.still(scene))
    same(scene.positions() is not None, "whether links are drawn")

    choices = [picture.still(scene, range(step * n // 50)) for step in range(8)]
    first, *later = [
        easel.page.evaluate(_SHOW, easel.as_sent(data, view="stack")) / 1000 for data in choices
    ]
    yield Row(
        f"Picture of {size}",
        f"laid out in {seconds(laying_out)}, drawn in {seconds(first)}, "
        f"and again for other nodes in {seconds(statistics.median(later))}",
    )
    rates = [
        f"{1000 / np.mean(easel.element.evaluate(_MOVE, gesture)):.0f} {gesture}"
        for gesture in ("turning", "zooming", "panning")
    ]
    yield Row(f"Stack of {size}", f"frames a second: {', '.join(rates)}")
