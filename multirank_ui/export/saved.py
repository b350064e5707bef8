"""A whole analysis as one file of plain JSON. docs/saved.md describes each version."""

import json
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from multirank_core import Multiplex, MultirankError
from multirank_core._support import checks, limits
from multirank_core._support.arrays import Ints
from multirank_core.errors import InputError
from multirank_core.multiplex import attributes
from multirank_core.multiplex.layer import Layer
from multirank_core.multiplex.names import canonical_order
from multirank_ui.results import plan_inputs
from multirank_ui.results.analysis import Analysis
from multirank_ui.settings.fitting import fitted
from multirank_ui.settings.node_input import checked_costs
from multirank_ui.settings.query import from_query, to_query

FORMAT, VERSION = "multirank-analysis", 2


@dataclass(frozen=True, eq=False)
class Opened:
    analysis: Analysis
    plan: Ints | None
    notes: list[str]


def dump(analysis: Analysis, plan: Ints | None) -> bytes:
    """Even a model's network is stored, so that a plan outlives any change to the generator."""
    net = analysis.network
    layers = [
        {
            "name": layer.name,
            "directed": layer.directed,
            "edges": layer.edges.ravel().tolist(),
            "weights": None if layer.weights is None else layer.weights.tolist(),
        }
        for layer in net.layers
    ]
    content = {
        "format": FORMAT,
        "version": VERSION,
        "settings": to_query(analysis.settings, complete=True),
        "plan": None if plan is None else net.names_of(plan),
        "scores": analysis.scores,
        "costs": dict(analysis.cost_table),
        "network": {
            "nodes": net.nodes,
            "notes": net.notes,
            "layers": layers,
            "attributes": attributes.as_lists(net.node_attributes),
        },
    }
    return json.dumps(content, separators=(",", ":")).encode()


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
            return _opened(_from_version_1(content) if version == 1 else content)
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


def _opened(content: Any) -> Opened:
    net = _network(content["network"])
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
    made = analysis.network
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
    return Opened(analysis, plan, notes)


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
    layers = []
    for layer in content["layers"]:
        ends = np.array(layer["edges"] or np.empty(0, int)).reshape(-1, 2)
        weights = (
            None
            if layer["weights"] is None
            else np.array(layer["weights"], float).reshape(len(ends))
        )
        if (
            ends.dtype.kind != "i"
            or (ends < 0).any()
            or not (weights is None or np.isfinite(weights).all())
        ):
            raise ValueError
        (name,) = _texts([layer["name"]])
        sources, targets = numbers[ends].T
        layers.append(
            Layer.from_pairs(
                name, len(nodes), sources, targets, weights, directed=layer["directed"] is True
            )
        )
    names, table = [nodes[index] for index in order], _attributes(content["attributes"], nodes)
    return Multiplex(names, layers, _texts(content["notes"]), table)


def _attributes(content: Any, nodes: list[str]) -> pd.DataFrame:
    _texts(list(content))
    for values in content.values():
        if not isinstance(values, list) or len(values) != len(nodes):
            raise ValueError
        _texts([x for x in values if not isinstance(x, int | float | None)])
    return pd.DataFrame(content, index=nodes, dtype=object)
