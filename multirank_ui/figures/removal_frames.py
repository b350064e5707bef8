"""The layers side by side on one layout, as data for a removal that plays in the browser."""

import functools
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from multirank_core import Multiplex
from multirank_core._support.arrays import Floats, Ints
from multirank_core.removal.components import component_labels
from multirank_core.removal.selection import removal_count
from multirank_ui.figures import style

Film = dict[str, Any]  # in the form that dashboard/player takes

MOST_NODES, MOST_EDGES, MOST_LAYERS = 1000, 15_000, 6
_STATES = ("removed", "fragment", "largest component")


def removal_film(
    net: Multiplex, goals: Mapping[str, str], xy: Floats, order: Ints, f: float
) -> Film:
    """A frame for every hundredth of the nodes, and one for `f`, at which it starts."""
    counts = _hundredths(net.n_nodes) | {f: removal_count(f, net.n_nodes)}
    steps, crowded = sorted(counts), net.n_nodes >= 300
    legend = [("Removed", 0, style.GREY), ("Fragment", 1, style.PURPLE)]
    legend += [
        (f"Largest component ({goal})", 2, colour)
        for goal, colour in style.COLOURS.items()
        if goal in map(goals.get, net.layer_names)
    ]
    x, y = xy.round(3).T.tolist()
    return {
        "names": list(net.nodes),
        "x": x,
        "y": y,
        "position": np.argsort(order).tolist(),
        "layers": [
            {
                "title": style.shortened(f"{layer.name}: {goals[layer.name]}", 40),
                "colour": style.COLOURS[goals[layer.name]],
                "sources": layer.edges[:, 0].tolist(),
                "targets": layer.edges[:, 1].tolist(),
            }
            for layer in net.layers
        ],
        "frames": [{"f": _label(step), "count": counts[step]} for step in steps],
        "start": steps.index(f),
        "states": _STATES,
        "legend": [{"text": x, "state": state, "colour": colour} for x, state, colour in legend],
        "colours": {
            "edge": style.faded(style.GREY, 0.18 if crowded else 0.7),
            "removed": style.faded(style.GREY, 0.35 if crowded else 0.6),
            "fragment": style.PURPLE,
        },
        "size": round(float(np.clip(110 / net.n_nodes**0.5, 3.6, 12)), 1),
        "columns": len(net.layers) if len(net.layers) <= 4 else 3,
    }


def node_states(net: Multiplex, xy: Floats, order: Ints, f: float) -> pd.DataFrame:
    """The frame at `f`. Of equally large components, the one with the first node is the largest."""
    removed = np.argsort(order) < removal_count(f, net.n_nodes)
    columns: dict[str, Any] = {"node": net.nodes, "x": xy[:, 0], "y": xy[:, 1]}
    for layer in net.layers:
        labels = component_labels(layer, removed)
        largest = labels[(np.bincount(labels)[labels] * ~removed).argmax()]
        states = np.where(removed, 0, 1 + (labels == largest))
        columns[f"{layer.name} at f = {f:g}"] = np.array(_STATES)[states]
    return pd.DataFrame(columns)


@functools.lru_cache(16)
def _hundredths(n_nodes: int) -> dict[float, int]:
    return {step / 100: removal_count(step / 100, n_nodes) for step in range(101)}


def _label(f: float) -> str:
    return f"{f:.2f}" if round(f, 2) == f else f"{f:.3f}"
