"""One set of positions for all layers, so that a node is at the same spot in every drawing."""

import numpy as np

from multirank_core._support.arrays import Flags, Floats
from multirank_core.multiplex import Multiplex
from multirank_core.multiplex.layer import Layer
from multirank_ui.results.analysis import CACHE

MOST_NODES = 300  # beyond, a drawing of the links is a hairball
_STEPS = 120
_STRONG_PER_NODE = 1.5  # as many edges as stay legible
_WEAK_PULL = 0.05


def strong_edges(layer: Layer) -> Flags | None:
    """The heaviest edges, with equal weights treated alike. None if the weights tell none apart."""
    if layer.weights is None or len(np.unique(layer.weights)) < 2:
        return None
    most = min(int(_STRONG_PER_NODE * layer.n_nodes), len(layer.edges) // 2)
    heaviest_first = np.sort(layer.weights)[::-1]
    return np.asarray((layer.weights > heaviest_first[most]) | (layer.weights == heaviest_first[0]))


def positions(net: Multiplex) -> Floats | None:
    """(N, 2) within the unit circle, or None for a network too large to lay out."""
    if net.n_nodes > MOST_NODES:
        return None
    xy: Floats = CACHE.get(("layout", net.digest), lambda: _shared_layout(net))
    return xy


def _shared_layout(net: Multiplex) -> Floats:
    """By springs on the union of the layers, with points as complex numbers.

    networkx's spring layout has no pull to the middle, so loose nodes would fly off.
    """
    n = net.n_nodes
    linked = np.zeros((n, n), np.float32)
    for layer in net.layers:
        strong = strong_edges(layer)
        pulls = 1 if strong is None else np.where(strong, 1, _WEAK_PULL)
        np.maximum.at(linked, (layer.edges[:, 0], layer.edges[:, 1]), pulls)
    linked = np.maximum(linked, linked.T)
    points = np.random.default_rng(0).uniform(-1, 1, 2 * n).view(complex).astype(np.complex64)
    spacing = (4 / n) ** 0.5
    for step in range(_STEPS):
        gaps = points[:, None] - points
        lengths = np.abs(gaps) + 1e-4
        push = (gaps * ((spacing / lengths) ** 2 - linked * lengths / spacing)).sum(axis=1) - points
        points += push / np.maximum(1, np.abs(push) / (0.2 * (1 - step / _STEPS)))
    points -= np.median(points.real) + 1j * np.median(points.imag)
    # Even out the radii: otherwise a few loose nodes squeeze the rest into a dot.
    radii = np.sqrt((np.argsort(np.argsort(np.abs(points))) + 0.5) / n)
    points = _spread(radii * np.exp(1j * np.angle(points)), 1.3 / n**0.5)
    return np.column_stack([points.real, points.imag]).astype(np.float64) * np.float64(0.93)


def _spread(points: np.ndarray, least: float) -> np.ndarray:
    """Push apart points nearer than `least`, so that each can be seen and clicked."""
    for _ in range(20):
        gaps = points[:, None] - points
        lengths = np.abs(gaps) + 1e-9
        points = points + 0.4 * (gaps * np.maximum(0, least / lengths - 1)).sum(axis=1)
        points /= np.maximum(1, np.abs(points))
    return points
