"""A whole analysis as one file of plain JSON. docs/saved.md describes each version."""

import json
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from multirank_core import Multiplex, MultirankError, __version__
from multirank_core._support import checks, limits
from multirank_core._support.arrays import Floats, Ints
from multirank_core.errors import InputError
from multirank_core.multiplex import attributes, dates
from multirank_core.multiplex.layer import Layer
from multirank_core.multiplex.log import Log
from multirank_core.multiplex.names import canonical_order
from multirank_ui.results import plan_inputs
from multirank_ui.results.analysis import Analysis
from multirank_ui.settings.fitting import fitted
from multirank_ui.settings.node_input import checked_costs
from multirank_ui.settings.query import from_query, to_query
from multirank_ui.settings.uploads import Upload

FORMAT, VERSION = "multirank-analysis", 3


@dataclass(frozen=True, eq=False)
class Opened:
    analysis: Analysis
    plan: Ints | None
    notes: list[str]
    upload: Upload  # the stored network, and its tidying


def dump(analysis: Analysis, plan: Ints | None, upload: Upload | None = None) -> bytes:
    """Even a model's network is stored, so that a plan outlives any change to the generator.

    An `upload` is stored as it was before its tidying, which can then still be undone.
    """
    net, tidying = analysis.replace(start="", stop="").network, {}
    if upload and analysis.settings.source == "upload":
        net, tidying = upload.untidied, upload.tidying
    layers = [
        {
            "name": layer.name,
            "directed": layer.directed,
            "edges": layer.edges.ravel().tolist(),
            "weights": None if layer.weights is None else layer.weights.tolist(),
            "log": layer.log and _log_as_json(layer.log),
        }
        for layer in net.layers
    ]
    content = {
        "format": FORMAT,
        "version": VERSION,
        "multirank": __version__,
        "settings": to_query(analysis.settings, complete=True),
        "plan": None if plan is None else analysis.network.names_of(plan),
        "scores": analysis.scores,
        "costs": dict(analysis.cost_table),
        "tidy": tidying,
        "network": {
            "nodes": net.nodes,
            "notes": net.notes,
            "layers": layers,
            "attributes": attributes.as_lists(net.node_attributes),
        },
    }
    return json.dumps(content, separators=(",", ":")).encode()


def _log_as_json(log: Log) -> dict[str, Any]:
    return {
        "dated": log.dated,
        "edge": log.edge.tolist(),
        "times": log.times[: log.n_timed].tolist() + [None] * (len(log.times) - log.n_timed),
        "weights": None if log.weights is None else log.weights.tolist(),
    }


def load(data: bytes) -> Opened:
    limits.check(
        "bytes in the saved analysis", len(data), limits.BYTES, "Load its edge list instead."
    )
    try:
        content = json.loads(data)
        if content["format"] != FORMAT:
            raise ValueError
        version = checks.whole("version", content["version"], 1)
        if version <= VERSION:
            for migrate in (_from_version_1, _from_version_2)[version - 1 :]:
                content = migrate(content)
            return _opened(content)
    except (
        ValueError,
        TypeError,
        LookupError,
        AttributeError,
        OverflowError,
        RecursionError,
    ) as error:
        cause = f" {error}" if isinstance(error, MultirankError) else ""
        raise InputError(
            f"This is not a saved MultiRank analysis, or it is damaged.{cause} Save the analysis "
            "again. A network file goes on the Data page instead."
        ) from None
    raise InputError(
        f"This analysis was saved by a newer MultiRank (format {version}; this one reads up to "
        f"{VERSION}). Update MultiRank to open it."
    )


def _from_version_1(content: Any) -> Any:
    """It had no costs and no attributes. The settings that it lacks default to its behaviour."""
    return content | {"costs": {}, "network": content["network"] | {"attributes": {}}}


def _from_version_2(content: Any) -> Any:
    """It kept no times. Its weights are already the sums over all time."""
    layers = [layer | {"log": None} for layer in content["network"]["layers"]]
    return content | {"network": content["network"] | {"layers": layers}}


def _opened(content: Any) -> Opened:
    upload = Upload.tidied(_network(content["network"]), _tidying(content.get("tidy", {})))
    net = upload.network
    settings, problems = from_query({name: _texts(x) for name, x in content["settings"].items()})
    scores = {
        column: {node: checks.number("A score", x, -1e300, 1e300) for node, x in values.items()}
        for column, values in content["scores"].items()
    }
    settings, unfit = fitted(settings, net.layer_names, net, scores)
    if problems := problems or unfit:
        raise InputError(f"Its settings do not fit: {'; '.join(problems)}.")
    analysis, notes = (
        Analysis(settings, net, scores, cost_table=checked_costs(content["costs"])),
        [],
    )
    made = analysis.replace(start="", stop="").network
    if not net.attribute_names:  # an example may have gained some since
        made = Multiplex(made.nodes, made.layers)
    if made != net:
        destroy, keep = settings.sides(net.layer_names)
        analysis = analysis.replace(source="upload", destroy=destroy, keep=keep)
        notes.append("This version would not generate the saved network, so the saved one is used.")
    elif settings.source != "upload":
        analysis = replace(analysis, upload=None)
    plan = None
    if content["plan"] is not None:
        plan = np.unique(net.indices_of(_texts(content["plan"])))
        _check_plan(analysis, plan)
    return Opened(analysis, plan, notes, upload)


def _tidying(content: Any) -> dict[str, Any]:
    least, names = content.get("weight_above"), content.get("rename_layers", {})
    _texts(list(names.values()))
    return {
        "rename_layers": names,
        "merge_names": content.get("merge_names") is True,
        "weight_above": None if least is None else float(least),
        "drop_inactive": content.get("drop_inactive") is True,
    }


def _check_plan(analysis: Analysis, plan: Ints) -> None:
    s = analysis.settings
    if s.question == "evaluate" and set(analysis.network.names_of(plan)) != set(s.remove):
        raise InputError("Its plan is not its list of nodes.")
    if s.question == "budget" and not s.costs and len(plan) != analysis.budget:
        raise InputError("Its plan does not have the budget's number of nodes.")
    spent = plan_inputs.price_of(analysis, plan)
    if s.question == "budget" and spent > plan_inputs.budget(analysis) * (1 + 1e-9):
        raise InputError("Its plan costs more than its budget.")


def _texts(values: Any) -> list[str]:
    if not isinstance(values, list):
        raise TypeError
    "".join(values).encode()  # refuses anything but whole, valid text
    return values


def _network(content: Any) -> Multiplex:
    nodes = _texts(content["nodes"])
    limits.check_size(len(nodes), len(content["layers"]))
    if len(set(nodes)) < len(nodes) or not all(nodes):
        raise InputError("Its nodes are not all different.")
    order = canonical_order(nodes)
    numbers = np.argsort(order)
    layers = [_layer(layer, numbers) for layer in content["layers"]]
    names, table = [nodes[index] for index in order], _attributes(content["attributes"], nodes)
    return Multiplex(names, layers, _texts(content["notes"]), table)


def _layer(content: Any, numbers: Ints) -> Layer:
    """`numbers` has each stored node's place in the canonical order."""
    (name,), log = _texts([content["name"]]), content["log"]
    ends, directed = numbers[_indices(content["edges"]).reshape(-1, 2)], content["directed"] is True
    if log is None:
        weights = _weights(content["weights"], len(ends))
        return Layer.from_pairs(
            name, len(numbers), ends[:, 0], ends[:, 1], weights, directed=directed
        )
    sources, targets = ends[_indices(log["edge"])].T
    weights, dated = _weights(log["weights"], len(sources)), log["dated"] is True
    times = np.array(log["times"], float).reshape(len(sources))
    if np.isinf(times).any() or (dated and ((times < dates.FIRST) | (times >= dates.END)).any()):
        raise ValueError
    return Layer.from_log(
        name, len(numbers), sources, targets, weights, times, dated=dated, directed=directed
    )


def _indices(values: Any) -> Ints:
    indices = np.array(values or np.empty(0, int)).ravel()
    if indices.dtype.kind != "i" or (indices < 0).any():
        raise ValueError
    return indices


def _weights(values: Any, count: int) -> Floats | None:
    weights = None if values is None else np.array(values, float).reshape(count)
    if weights is not None and not np.isfinite(weights).all():
        raise ValueError
    return weights


def _attributes(content: Any, nodes: list[str]) -> pd.DataFrame:
    _texts(list(content))
    for values in content.values():
        if not isinstance(values, list) or len(values) != len(nodes):
            raise ValueError
        _texts([x for x in values if not isinstance(x, int | float | None)])
    return pd.DataFrame(content, index=nodes, dtype=object)
