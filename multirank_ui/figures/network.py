"""A network and its removals, in the form that dashboard/network_view draws."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from multirank_core import Goals, Multiplex
from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.progress import checkpoint
from multirank_core.multiplex.layer import Layer
from multirank_core.removal import component_labels
from multirank_core.removal.selection import removal_count
from multirank_ui.figures import node_colours, style
from multirank_ui.results import layout
from multirank_ui.results.analysis import CACHE, Runner

NamedEdges = Sequence[tuple[str, str, str]]  # a layer and two nodes

MOST_NODES, MOST_EDGES = 5000, 100_000  # that the browser holds
_MOST_LINKS_DRAWN = 2500  # in a layer, beyond which the picture opens on components
_MOST_SIZES = 1200  # as many components as can be larger than one of the picture's dots
_STATES = ("removed", "fragment", "largest component")


def fits_in_browser(net: Multiplex) -> bool:
    return net.n_nodes <= MOST_NODES and (net.n_edges <= MOST_EDGES or net.n_nodes <= 300)


def with_goals(net: Multiplex, goals: Goals | None) -> Multiplex:
    names = net.layer_names if goals is None else goals.layers_with_goal(net.layer_names)
    return net if names == net.layer_names else net.select(names)


def as_json(
    net: Multiplex, goals: Goals | None, xy: Floats | None = None, unseen: NamedEdges = ()
) -> str:
    """All that no removal changes. As text, so that the browser can tell at once if it is new."""
    sides = [
        ""
        if goals is None
        else "destroy"
        if name in goals.destroy
        else "keep"
        if goals.keep
        else "promote"
        for name in net.layer_names
    ]

    def text() -> str:
        return json.dumps(_described(net, sides, xy, unseen), separators=(",", ":"))

    if xy is not None or unseen:
        return text()
    cached: str = CACHE.get(("picture", net.digest, tuple(sides)), text)
    return cached


def _described(
    net: Multiplex, sides: list[str], xy: Floats | None, unseen: NamedEdges
) -> dict[str, Any]:
    whole = fits_in_browser(net)
    xy = layout.positions(net) if xy is None else xy
    nobody = np.zeros(net.n_nodes, bool)
    layers: list[dict[str, Any]] = [
        {
            "name": style.shortened(layer.name, 40),
            "goal": goal,
            "colour": style.COLOURS.get(goal, style.PURPLE),
            "largest": int(_component_sizes(layer, nobody).max()),
            "edges": layer.edges.ravel().tolist() if whole else None,
            "strong": None if xy is None else _strong_flags(layer),
            "unseen": [_row_of(net, layer, ends) for name, *ends in unseen if name == layer.name],
        }
        for layer, goal in zip(
            map(_undirected, net.layers) if whole else net.layers, sides, strict=True
        )
    ]
    # Six layers are on show at a time: three of each goal, while both last.
    turn = [sides[:row].count(goal) // 3 for row, goal in enumerate(sides)]
    by_turn = sorted(range(len(sides)), key=turn.__getitem__)
    pages = [by_turn[first : first + 6] for first in range(0, len(sides), 6)]
    return {
        "n": net.n_nodes,
        "names": list(net.nodes) if whole else None,
        "xy": None if xy is None else (xy * [1, -1]).round(3).tolist(),
        "dense": any(_links_in_full(layer) > _MOST_LINKS_DRAWN for layer in layers),
        "layers": layers,
        "order": [row for page in pages for row in sorted(page, key=sides.__getitem__)],
        "attributes": node_colours.by_attribute(net.node_attributes) if whole else [],
    }


def _undirected(layer: Layer) -> Layer:
    """The two arcs of a pair add their weights, if they have any."""
    if not layer.directed:
        return layer
    sources, targets = layer.edges.T
    both_ways = Layer.from_pairs(layer.name, layer.n_nodes, sources, targets, layer.weights)
    return replace(both_ways, weights=None) if layer.weights is None else both_ways


def _strong_flags(layer: Layer) -> list[int] | None:
    strong = layout.strong_edges(layer)
    return None if strong is None else strong.astype(int).tolist()


def _links_in_full(described: dict[str, Any]) -> int:
    """How many of a layer's links are not faded."""
    return sum(described["strong"]) if described["strong"] else len(described["edges"] or ()) // 2


def _row_of(net: Multiplex, layer: Layer, ends: list[str]) -> int:
    wanted = np.sort(net.indices_of(ends))
    return int(np.flatnonzero((layer.edges == wanted).all(axis=1))[0])


def frame(net: Multiplex, removed: Ints) -> dict[str, Any]:
    """One state of the network: the nodes that are gone or, if it is large, what that leaves."""
    if fits_in_browser(net):
        return {"removed": removed.tolist()}

    def sizes() -> dict[str, Any]:
        flags, layers = _flags(net, removed), []
        for layer in net.layers:
            checkpoint()
            sizes = _component_sizes(layer, flags)
            visible = sizes[sizes > net.n_nodes / _MOST_SIZES]
            layers.append({"sizes": sorted(visible.tolist(), reverse=True) or [int(sizes.max())]})
        return {"gone": len(removed), "layers": layers}

    cached: dict[str, Any] = CACHE.get(("component sizes", net.digest, _digest(removed)), sizes)
    return cached


def playback(net: Multiplex, order: Ints, f: float, runner: Runner) -> dict[str, Any]:
    """Even steps from 0 to 1, and one for `f`, at which it starts."""
    whole = fits_in_browser(net)
    count = 100 if whole else 20
    fractions = sorted({step / count for step in range(count + 1)} | {f})
    steps: list[dict[str, Any]] = [
        {"f": f"{x:.{2 if round(x, 2) == x else 3}f}", "count": removal_count(x, net.n_nodes)}
        for x in fractions
    ]

    def add_frames() -> None:
        for done, step in enumerate(steps):
            checkpoint(done, len(steps))
            step["frame"] = frame(net, order[: step["count"]])

    if not whole:
        runner("Finding the components", 4e-8 * net.n_edges * len(steps), add_frames)
    return {"steps": steps, "start": fractions.index(f), "order": order.tolist() if whole else None}


def node_states(net: Multiplex, xy: Floats | None, removed: Ints, suffix: str) -> pd.DataFrame:
    """Of equally large components, the one with the first node is the largest."""
    flags = _flags(net, removed)
    columns: dict[str, Any] = {"node": net.nodes}
    if xy is not None:
        columns |= {"x": xy[:, 0], "y": xy[:, 1]}
    for layer in net.layers:
        labels = component_labels(layer, flags)
        largest = labels[(np.bincount(labels)[labels] * ~flags).argmax()]
        states = np.where(flags, 0, 1 + (labels == largest))
        columns[f"{layer.name} {suffix}"] = np.array(_STATES)[states]
    return pd.DataFrame(columns)


def _component_sizes(layer: Layer, removed: Flags) -> Ints:
    """In no order, and among zeros."""
    return np.bincount(component_labels(layer, removed)[~removed], minlength=1)


def _flags(net: Multiplex, nodes: Ints) -> Flags:
    flags = np.zeros(net.n_nodes, bool)
    flags[nodes] = True
    return flags


def _digest(nodes: Ints) -> bytes:
    return hashlib.sha256(nodes.astype(np.int64).tobytes()).digest()
