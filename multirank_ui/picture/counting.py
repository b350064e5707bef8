"""What is left of a scene's layers, for the CSV and for networks that the browser cannot hold.

browser/network/ counts the same things, so that a click needs no answer from the server.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from multirank_core.multiplex import Layer
from multirank_core.removal import component_labels
from multirank_core.toolkit import Flags, Ints, checkpoint
from multirank_ui.picture.scene import COMPONENT_OUTCOMES, Gauge, Scene

Nodes = Ints | Sequence[int]

# The picture of a large network has this many dots. A component that is smaller than one of them
# is not drawn on its own. browser/drawing/arrangements.js has the same number.
_DOTS = 1200


def node_states(scene: Scene, chosen: Nodes = (), suffix: str = "state") -> pd.DataFrame:
    """Return a row for each node, with its position and its state in each layer on show.

    Of equally large components, the one with the first node is the largest. Where a meter does not
    count components, a node that was not chosen is "not chosen".
    """
    is_chosen = _flags(scene, chosen)
    columns: dict[str, Any] = {"node": scene.net.nodes}
    if (positions := scene.positions()) is not None:
        columns["x"], columns["y"] = positions.xy.T
    labels_by_row = _labels_by_row(scene, is_chosen)
    for row, layer in enumerate(scene.layers):
        states = np.full(scene.net.n_nodes, "not chosen")
        if (labels := labels_by_row.get(row)) is not None:
            own_sizes = np.where(_gone(scene, row, is_chosen), 0, np.bincount(labels)[labels])
            states = np.where(labels == labels[own_sizes.argmax()], "largest component", "fragment")
        columns[f"{layer.name} {suffix}"] = np.where(is_chosen, scene.look.word, states)
    return pd.DataFrame(columns)


def summary(scene: Scene, chosen: Nodes) -> tuple[list[list[int]], list[float | None]]:
    """Return the visible components' sizes in each layer, and each gauge's value if it is known."""
    is_chosen = _flags(scene, chosen)
    sizes = [np.zeros(1, np.int64) for _ in scene.layers]
    for row, labels in _labels_by_row(scene, is_chosen).items():
        sizes[row] = np.bincount(labels[~_gone(scene, row, is_chosen)], minlength=1)
    visible = [np.sort(own[own > scene.net.n_nodes / _DOTS])[::-1].tolist() for own in sizes]
    values = [_value(scene, gauge, sizes[gauge.rows[0]], is_chosen) for gauge in scene.gauges]
    return visible, values


def _value(scene: Scene, gauge: Gauge, sizes: Ints, is_chosen: Flags) -> float | None:
    outcome = gauge.meter.outcome
    if outcome == "pairs":
        return float((sizes * (sizes - 1) // 2).sum())
    if outcome in COMPONENT_OUTCOMES:
        return float(sizes.max())
    if outcome == "weight":
        return sum(_weight_left(scene.layers[row], is_chosen) for row in gauge.rows)
    return None


def _weight_left(layer: Layer, gone: Flags) -> float:
    return float(layer.edge_weights()[~gone[layer.edges].any(axis=1)].sum())


def _flags(scene: Scene, nodes: Nodes) -> Flags:
    flags = np.zeros(scene.net.n_nodes, bool)
    flags[np.asarray(nodes, np.int64)] = True
    return flags


def _gone(scene: Scene, row: int, is_chosen: Flags) -> Flags:
    """Flag the nodes that have lost their links in one layer."""
    return is_chosen if scene.loses_links(row) else np.zeros_like(is_chosen)


def _labels_by_row(scene: Scene, is_chosen: Flags) -> dict[int, Ints]:
    """Return labels that nodes share with exactly their component, where components are shown."""
    if not scene.gauges:
        return {
            row: component_labels(layer, _gone(scene, row, is_chosen))
            for row, layer in enumerate(scene.layers)
        }
    labels: dict[int, Ints] = {}
    for gauge in scene.gauges:
        checkpoint()
        group = [scene.layers[row] for row in gauge.rows]
        if gauge.meter.outcome == "mutual":
            labels |= dict.fromkeys(gauge.rows, _mutual_labels(group, is_chosen))
        elif gauge.meter.outcome in COMPONENT_OUTCOMES:
            labels |= dict.fromkeys(gauge.rows, component_labels(_union(group), is_chosen))
    return labels


def _union(layers: Sequence[Layer]) -> Layer:
    if len(layers) == 1:
        return layers[0]
    sources, targets = np.concatenate([layer.edges for layer in layers]).T
    return Layer.from_pairs("", layers[0].n_nodes, sources, targets)


def _mutual_labels(layers: Sequence[Layer], gone: Flags) -> Ints:
    """Split the nodes by each layer in turn, until every group is connected in all of them.

    It ends because groups only ever split, and a round that splits none is the last.
    """
    labels: Ints = np.zeros(len(gone), np.int64)
    group_count = 1
    while True:
        for layer in layers:
            checkpoint()
            within_groups = labels[layer.edges[:, 0]] == labels[layer.edges[:, 1]]
            labels = component_labels(layer.with_edges(within_groups), gone)
        count_before, group_count = group_count, int(np.count_nonzero(np.bincount(labels)))
        if group_count == count_before:
            return labels
