"""One set of positions for all layers, so that a node is at the same spot in every drawing."""

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.kernels import kernel
from multirank_core.multiplex import Multiplex
from multirank_ui.results.analysis import Analysis

_STEPS = 120


def positions(analysis: Analysis) -> Floats:
    return analysis.result("Laying out", 0.2, lambda: shared_layout(analysis.trial.net))


def shared_layout(net: Multiplex) -> Floats:
    """(N, 2) within the unit circle, by springs on the union of the layers. O(N²) per step.

    networkx's spring layout would take seconds at a thousand nodes.
    """
    x, y = np.random.default_rng(0).uniform(-1, 1, (2, net.n_nodes))
    edges = np.unique(np.sort(np.vstack([layer.edges for layer in net.layers]), axis=1), axis=0)
    _relax(edges, x, y, np.empty_like(x), np.empty_like(x))
    x, y = x - np.median(x), y - np.median(y)
    # Even out the radii: otherwise a few loose nodes squeeze the rest into a dot.
    radii = np.hypot(x, y) + 1e-12
    even = np.sqrt((np.argsort(np.argsort(radii)) + 0.5) / len(radii))
    return np.column_stack([x * even / radii, y * even / radii])


@kernel
def _relax(edges: Ints, x: Floats, y: Floats, push_x: Floats, push_y: Floats) -> None:
    n = len(x)
    spacing = (4 / n) ** 0.5
    for step in range(_STEPS):
        for i in range(n):
            push_x[i], push_y[i] = -x[i], -y[i]
        for j in range(n):
            xj, yj = x[j], y[j]
            for i in range(n):
                dx, dy = x[i] - xj, y[i] - yj
                force = spacing * spacing / (dx * dx + dy * dy + 1e-6)
                push_x[i] += dx * force
                push_y[i] += dy * force
        for edge in range(len(edges)):
            u, v = edges[edge, 0], edges[edge, 1]
            dx, dy = x[u] - x[v], y[u] - y[v]
            force = (dx * dx + dy * dy) ** 0.5 / spacing
            push_x[u], push_y[u] = push_x[u] - dx * force, push_y[u] - dy * force
            push_x[v], push_y[v] = push_x[v] + dx * force, push_y[v] + dy * force
        for i in range(n):
            length = (push_x[i] ** 2 + push_y[i] ** 2) ** 0.5 + 1e-12
            stride = 0.2 * (1 - step / _STEPS)
            scale = stride / length if length > stride else 1.0
            x[i] += push_x[i] * scale
            y[i] += push_y[i] * scale
