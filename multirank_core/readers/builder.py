"""Every reader feeds this builder, which does the cleaning and reports what it set aside."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from multirank_core import checks, limits
from multirank_core.arrays import Floats, Ints
from multirank_core.errors import InputError
from multirank_core.layer import Layer
from multirank_core.multiplex import Multiplex
from multirank_core.names import canonical_order, in_canonical_order
from multirank_core.readers.options import Doubt, Options, Report
from multirank_core.readers.table import Coded


@dataclass(frozen=True, eq=False)
class Edges:
    ends: Coded  # every row's source, then every row's target
    layers: Coded
    weights: Floats | None  # NaN where a row has none


class Builder:
    def __init__(self, options: Options, report: Report) -> None:
        self.options = options
        self.report = report
        self.parts: list[Edges] = []
        self.nodes: list[str] = []
        self.layers: dict[str, bool] = {}  # declared, in order, with whether they are directed
        self.directed: set[str] = set()
        self.node_labels: dict[str, str] = {}
        self.layer_labels: dict[str, str] = {}

    def declare_layer(self, name: str, *, directed: bool = False) -> None:
        self.layers[name] = self.layers.get(name, False) or directed
        limits.check_size(0, len(self.layers))

    def add(self, edges: Edges) -> None:
        self.parts.append(edges)
        limits.check_size(0, 0, sum(len(part.layers.codes) for part in self.parts))

    def add_rows(self, rows: list[tuple[str, str, str, float]]) -> None:
        """Rows of source, target, layer and weight."""
        if rows:
            sources, targets, layers, weights = zip(*rows, strict=True)
            given = None if np.isnan(weights).all() else np.array(weights)
            self.add(Edges(Coded.of(sources + targets), Coded.of(layers), given))

    def set_aside(self, count: int, what: str) -> None:
        if count:
            self.report.notes.append(f"Set aside {what}: {count:,}.")

    def set_aside_interlayer(self, name: str, couplings: int, crossing: int, total: int) -> None:
        """`couplings` join a node to itself in another layer; `crossing` rows join two nodes."""
        self.set_aside(couplings + crossing, "inter-layer rows, which join different layers")
        if 2 * crossing > total - couplings and not self.options.drop_interlayer:
            guess = (
                f"{checks.quote(name)} is not a multiplex: {couplings + crossing:,} of its "
                f"{total:,} rows join different layers, and only edges within a layer can be used."
            )
            self.report.doubts.append(Doubt(guess, "drop_interlayer=True"))

    def build(self) -> Multiplex:
        if not any(len(part.layers.codes) for part in self.parts) and not (
            self.nodes and self.layers
        ):
            raise InputError(
                "No edges were found. Give a table with a row for each edge, under the header "
                "source,target,layer."
            )
        declared = Coded.of([*self.nodes, *self.node_labels])
        codes, names = _unify([*(part.ends for part in self.parts), declared], self.node_labels)
        declared_layers = Coded.of([*self.layers, *self.layer_labels])
        layer_codes, layer_names = _unify(
            [*(part.layers for part in self.parts), declared_layers], self.layer_labels
        )
        none = [np.empty((2, 0), np.int32)]
        sources, targets = np.hstack([ends.reshape(2, -1) for ends in codes[:-1]] or none)
        layers = np.concatenate([*layer_codes[:-1], np.empty(0, np.int32)])
        weights = self._weights()

        blank, blank_layer = pc.index(names, "").as_py(), pc.index(layer_names, "").as_py()
        if blank >= 0 or blank_layer >= 0:
            no_end = (sources == blank) | (targets == blank)
            no_layer = (layers == blank_layer) & ~no_end
            empty = (sources == blank) & (targets == blank) & (layers == blank_layer)
            self.set_aside(int((no_end & ~empty).sum()), "rows with an empty source or target")
            self.set_aside(int(no_layer.sum()), "rows with an empty layer")
            whole = ~(no_end | no_layer)
            sources, targets, layers = sources[whole], targets[whole], layers[whole]
            weights = None if weights is None else weights[whole]
        if weights is not None and (missing := np.isnan(weights)).any():
            self.report.note(f"Rows with no weight, which count 1 each: {missing.sum():,}.")
            weights[missing] = 1

        used = np.zeros(len(names), bool)
        used[sources] = used[targets] = used[codes[-1][codes[-1] != blank]] = True
        sizes = np.bincount(layers, minlength=len(layer_names))
        limits.check_size(int(used.sum()), int(np.count_nonzero(sizes)))
        order = np.flatnonzero(used)[canonical_order(names.filter(used))]
        numbers = np.empty(len(names), np.int32)
        numbers[order] = np.arange(len(order))
        nodes = names.take(order)
        self._note_case(nodes, "node")

        code_of = {name: code for code, name in enumerate(layer_names.to_pylist())}
        first = [self._label(name) for name in [*self.layers, *self.layer_labels] if name]
        rest = in_canonical_order([name for name, code in code_of.items() if sizes[code]])
        ordered = list(dict.fromkeys(first + rest))
        if not ordered or len(nodes) < 2:
            raise InputError(
                "No row has two different nodes and a layer. Check which columns hold the source, "
                "the target and the layer."
            )
        limits.check_size(len(nodes), len(ordered))
        self._note_case(pa.array(ordered, pa.string()), "layer")
        directed = self._directed(ordered)
        by_layer = np.argsort(
            layers.astype(np.uint16) if len(sizes) < 2**16 else layers, kind="stable"
        )
        ends = np.cumsum(sizes)
        built = []
        for name in ordered:
            rows = by_layer[ends[code_of[name]] - sizes[code_of[name]] : ends[code_of[name]]]
            pair = numbers[sources[rows]], numbers[targets[rows]]
            given = None if weights is None else weights[rows]
            built.append(
                Layer.from_pairs(name, len(nodes), *pair, given, directed=name in directed)
            )
        loops = int((sources == targets).sum())
        self.set_aside(loops, "self-loops")
        repeats = len(layers) - loops - sum(len(layer.edges) for layer in built)
        self.set_aside(repeats, "repeated rows, which add to the weight of their edge")
        if not self.nodes and not any(len(layer.edges) for layer in built):
            raise InputError(
                "Every row joins a node to itself. Check the source and target columns."
            )
        return Multiplex(nodes.to_numpy(zero_copy_only=False).tolist(), built, self.report.notes)

    def _label(self, layer: str) -> str:
        return self.layer_labels.get(layer, layer)

    def _weights(self) -> Floats | None:
        if all(part.weights is None for part in self.parts):
            return None
        return np.concatenate(
            [np.ones(len(p.layers.codes)) if p.weights is None else p.weights for p in self.parts]
        )

    def _directed(self, names: list[str]) -> set[str]:
        chosen = self.options.directed
        if chosen is None:
            declared = {name for name, directed in self.layers.items() if directed}
            return set(map(self._label, declared | self.directed))
        if isinstance(chosen, bool):
            return set(names if chosen else ())
        return {checks.choice("layer", name, names) for name in chosen}

    def _note_case(self, names: Any, what: str) -> None:
        lower = pc.utf8_lower(names)
        if lower.equals(names):
            return
        codes = lower.dictionary_encode().indices.to_numpy()
        shared = np.flatnonzero(np.bincount(codes)[codes] > 1)
        if len(shared):
            twins = names.take(shared[np.argsort(codes[shared], kind="stable")]).to_pylist()
            self.report.note(
                f"Some {what} names differ only in case, and stay distinct: {checks.listing(twins, 4)}."
            )


def distinct_labels(pairs: Iterable[tuple[str, str]], report: Report) -> dict[str, str]:
    """Labels by id. An id with no label is its own, and a shared label gets the id added."""
    labels = {key: label or key for key, label in pairs if key}
    seen: dict[str, int] = {}
    for label in labels.values():
        seen[label] = seen.get(label, 0) + 1
    if shared := sorted(label for label, count in seen.items() if count > 1):
        report.note(
            f"Different ids share a label, so the id was added: {checks.listing(shared, 4)}."
        )
    return {key: f"{label} ({key})" if seen[label] > 1 else label for key, label in labels.items()}


def _unify(columns: list[Coded], labels: dict[str, str]) -> tuple[list[Ints], Any]:
    """Recode columns against one list of distinct names, after turning ids into labels."""
    values = pa.concat_arrays([column.values for column in columns])
    if labels:
        found = pc.index_in(values, pa.array(list(labels), pa.string()))
        values = pc.coalesce(pa.array(list(labels.values()), pa.string()).take(found), values)
    encoded = values.dictionary_encode()
    codes = encoded.indices.to_numpy()
    starts = np.cumsum([0, *(len(column.values) for column in columns)])
    return [
        codes[start:][x.codes] for start, x in zip(starts, columns, strict=False)
    ], encoded.dictionary
