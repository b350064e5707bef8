"""All of a scene that no choice of nodes changes, in the form that the browser draws."""

import json
from collections import Counter
from typing import Any

import numpy as np

from multirank_core import plot
from multirank_core.multiplex import Layer
from multirank_core.toolkit import SHARED, Flags, Floats
from multirank_ui.picture import colours
from multirank_ui.picture.scene import Gauge, Scene
from multirank_ui.picture.words import node_labels, shortened

LAYERS_AT_ONCE = 6
_LEGIBLE_EDGES_PER_NODE = 1.5
_MOST_NODES_IN_A_PUZZLE = 26  # where a link's weight always shows


def as_json(value: Any) -> str:
    """Return compact JSON. From text, the browser can tell at once whether anything is new."""
    return json.dumps(value, separators=(",", ":"))


def network_json(scene: Scene) -> str:
    """Return the described scene as text, which is made once."""
    return SHARED.get(("picture", scene.key), lambda: as_json(described(scene)))


def described(scene: Scene) -> dict[str, Any]:
    """Return the scene as a `SentNetwork` of browser/types.d.ts."""
    net, positions = scene.net, scene.positions()
    network: dict[str, Any] = {
        "n": net.n_nodes,
        "look": {"mark": scene.look.mark, "word": scene.look.word},
        "layers": [_layer(scene, row, positions is not None) for row in range(len(scene.layers))],
        "gauges": [_gauge(gauge) for gauge in scene.gauges],
        "pages": _pages(scene),
        "attributes": [],
    }
    if scene.fits_in_browser:
        network["names"] = net.nodes
        network["attributes"] = colours.by_attribute(net.node_attributes)
        labels = node_labels(net.nodes)
        if labels != list(net.nodes):
            network["labels"] = labels
    if positions is not None:
        network["x"], network["y"] = _centred(positions.xy).round(4).T.tolist()
    return network | map_facts(positions)


def map_facts(positions: plot.Positions | None) -> dict[str, Any]:
    """Return whether the positions are a map, and how many nodes have no place on it."""
    if positions is None:
        return {"isMap": False, "unplaced": 0}
    return {"isMap": positions.is_map, "unplaced": positions.n_unplaced}


def _centred(xy: Floats) -> Floats:
    """Scale positions to reach from -1 to 1 along their longer side, with y downwards."""
    low, high = xy.min(axis=0), xy.max(axis=0)
    half_length = (high - low).max() / 2 or 1.0
    return np.asarray((xy - (low + high) / 2) * [1, -1] / half_length)


def _gauge(gauge: Gauge) -> dict[str, Any]:
    meter = gauge.meter
    return {
        "layers": gauge.rows,
        "verb": meter.verb,
        "outcome": meter.outcome,
        "title": meter.title,
        "colour": colours.of_goal(meter.goal),
    }


def _layer(scene: Scene, row: int, with_links: bool) -> dict[str, Any]:
    layer, gauge = scene.layers[row], scene.gauge_of(row)
    sent: dict[str, Any] = {
        "name": shortened(layer.name, 40),
        "directed": bool(layer.directed),
        "linkCount": len(layer.edges),
        "losesLinks": scene.loses_links(row),
    }
    if gauge is None:
        sent["colour"] = sent["shade"] = colours.of_category(row)
    else:
        meter = gauge.meter
        place = sum(earlier.name in meter.layers for earlier in scene.layers[:row])
        sent["colour"] = colours.of_goal(meter.goal)
        sent["shade"] = colours.of_goal(meter.goal, place)
    if not scene.fits_in_browser:
        return sent

    sent["edges"] = layer.edges.ravel().tolist()
    if gauge and gauge.meter.outcome == "weight" and layer.weights is not None:
        sent["weights"] = [float(f"{weight:.9g}") for weight in layer.weights]
    if with_links:
        sent["unseen"] = _unseen_rows(scene, layer)
        if (strong := _heaviest_edges(layer)) is not None:
            sent["strong"] = strong.astype(int).tolist()
    return sent


def _heaviest_edges(layer: Layer) -> Flags | None:
    """Flag the edges to draw in full, or return None if there is no need to fade the others."""
    is_sparse = len(layer.edges) <= _LEGIBLE_EDGES_PER_NODE * layer.n_nodes
    if is_sparse and layer.n_nodes > _MOST_NODES_IN_A_PUZZLE:
        return None
    return plot.strong_edges(layer)


def _unseen_rows(scene: Scene, layer: Layer) -> list[int]:
    rows: list[int] = []
    for name, *ends in scene.unseen:
        if name == layer.name:
            joins_them = np.isin(layer.edges, scene.net.indices_of(ends)).all(axis=1)
            rows += np.flatnonzero(joins_them).tolist()
    return rows


def _pages(scene: Scene) -> list[list[int]]:
    """Split the layers into those on show at a time. Every page has both goals, while both last."""
    meter_of = dict.fromkeys(range(len(scene.layers)), 0)
    for gauge in scene.gauges:
        meter_of |= dict.fromkeys(gauge.rows, scene.meters.index(gauge.meter))

    turn_of = {}
    layers_seen: Counter[int] = Counter()
    for row, meter in meter_of.items():
        turn_of[row] = layers_seen[meter] // (LAYERS_AT_ONCE // 2)
        layers_seen[meter] += 1
    in_turn = sorted(meter_of, key=turn_of.__getitem__)
    return [
        sorted(in_turn[first : first + LAYERS_AT_ONCE], key=meter_of.__getitem__)
        for first in range(0, len(in_turn), LAYERS_AT_ONCE)
    ]
