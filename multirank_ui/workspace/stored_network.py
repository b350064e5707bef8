"""A network as plain JSON, as a saved analysis holds it. docs/saved.md describes the form.

Reading trusts nothing. Damage raises ValueError, TypeError or LookupError, which `saved` explains.
"""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from multirank_core import Multiplex
from multirank_core.errors import InputError
from multirank_core.multiplex import (
    END_OF_DATES,
    FIRST_DATE,
    Layer,
    Log,
    Sightings,
    attributes_as_lists,
    canonical_order,
)
from multirank_core.toolkit import Floats, Ints, limits


def write(net: Multiplex) -> dict[str, Any]:
    """Return the network with its attributes, times and notes."""
    layers = [
        {
            "name": layer.name,
            "directed": layer.directed,
            "edges": layer.edges.ravel().tolist(),
            "weights": None if layer.weights is None else layer.weights.tolist(),
            "log": _write_log(layer.log) if layer.log else None,
        }
        for layer in net.layers
    ]
    return {
        "nodes": net.nodes,
        "notes": net.notes,
        "layers": layers,
        "attributes": attributes_as_lists(net.node_attributes),
    }


def _write_log(log: Log) -> dict[str, Any]:
    sightings = None
    if log.sightings is not None:
        nodes, times = log.sightings
        sightings = {"nodes": nodes.tolist(), "times": _write_times(times)}
    return {
        "dated": log.dated,
        "edge": log.edge.tolist(),
        "times": _write_times(log.times),
        "weights": None if log.weights is None else log.weights.tolist(),
        "sightings": sightings,
    }


def _write_times(times: Floats) -> list[float | None]:
    """Return sorted times, with None for the unknown ones, which come last."""
    n_known = int(np.searchsorted(times, np.nan))
    return [*times[:n_known].tolist(), *[None] * (len(times) - n_known)]


def read(content: Any) -> Multiplex:
    """Return the network that `write` described."""
    nodes = texts(content["nodes"])
    limits.check_size(len(nodes), len(content["layers"]))
    if len(set(nodes)) < len(nodes) or not all(nodes):
        raise InputError("Its nodes are not all different.")
    order = canonical_order(nodes)
    places = np.argsort(order)
    return Multiplex(
        [nodes[index] for index in order],
        [_read_layer(layer, places) for layer in content["layers"]],
        texts(content["notes"]),
        _read_attributes(content["attributes"], nodes),
    )


def texts(values: Any) -> list[str]:
    """Return the values, if they are a list of whole, valid texts."""
    if not isinstance(values, list):
        raise TypeError
    "".join(values).encode()
    return values


def _read_layer(content: Any, places: Ints) -> Layer:
    """Return one layer. `places` has each stored node's place in the canonical order."""
    [name] = texts([content["name"]])
    directed, log = content["directed"] is True, content["log"]
    pairs = places[_indices(content["edges"]).reshape(-1, 2)]
    if log is None:
        sources, targets = pairs.T
        weights = _weights(content["weights"], len(pairs))
        return Layer.from_pairs(name, len(places), sources, targets, weights, directed=directed)

    sources, targets = pairs[_indices(log["edge"])].T
    weights = _weights(log["weights"], len(sources))
    dated = log["dated"] is True
    times = _times(log["times"], len(sources), dated=dated)
    layer = Layer.from_log(
        name, len(places), sources, targets, weights, times, dated=dated, directed=directed
    )
    seen = log.get("sightings")
    if seen is None or layer.log is None:
        return layer
    nodes = places[_indices(seen["nodes"])]
    sightings = Sightings.of(nodes, _times(seen["times"], len(nodes), dated=dated))
    return replace(layer, log=replace(layer.log, sightings=sightings))


def _times(values: Any, count: int, *, dated: bool) -> Floats:
    times = np.array(values, float).reshape(count)
    is_no_date = (times < FIRST_DATE) | (times >= END_OF_DATES)
    if np.isinf(times).any() or (dated and is_no_date.any()):
        raise ValueError
    return times


def _indices(values: Any) -> Ints:
    indices = np.array(values or np.empty(0, int)).ravel()
    if indices.dtype.kind != "i" or (indices < 0).any():
        raise ValueError
    return indices


def _weights(values: Any, count: int) -> Floats | None:
    if values is None:
        return None
    weights = np.array(values, float).reshape(count)
    if not np.isfinite(weights).all():
        raise ValueError
    return weights


def _read_attributes(content: Any, nodes: list[str]) -> pd.DataFrame:
    texts(list(content))
    for values in content.values():
        if not isinstance(values, list) or len(values) != len(nodes):
            raise ValueError
        texts([value for value in values if not isinstance(value, int | float | None)])
    return pd.DataFrame(content, index=nodes, dtype=object)
