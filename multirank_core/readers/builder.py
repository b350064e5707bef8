"""Every reader feeds this builder, which does the cleaning and reports what it set aside."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple
from unicodedata import normalize

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from multirank_core._support import checks, limits, phrases
from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.parallel import gather
from multirank_core.errors import InputError
from multirank_core.multiplex import Multiplex
from multirank_core.multiplex.layer import Layer
from multirank_core.multiplex.names import canonical_order, in_canonical_order
from multirank_core.readers.options import Options, Report
from multirank_core.readers.table import Coded, encode


@dataclass(frozen=True, eq=False)
class Edges:
    ends: Coded  # every row's source, then every row's target
    layers: Coded
    weights: Floats | None  # NaN where a row has none


class _Rows(NamedTuple):
    sources: Ints
    targets: Ints
    layers: Ints
    weights: Floats | None

    def chosen(self, rows: Any) -> "_Rows":
        weights = None if self.weights is None else self.weights[rows]
        return _Rows(self.sources[rows], self.targets[rows], self.layers[rows], weights)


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
        name = name.strip()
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
                f"{phrases.quote(name)} is not a multiplex: {couplings + crossing:,} of its "
                f"{total:,} rows join different layers, and only edges within a layer can be used."
            )
            self.report.doubt(guess, "drop_interlayer=True")

    def build(self) -> Multiplex:
        if not any(len(part.layers.codes) for part in self.parts) and not (
            self.nodes and self.layers
        ):
            raise InputError(
                "No edges were found. Give a table with a row for each edge, under the header "
                "source,target,layer."
            )
        (*ends, declared), names = _unify(
            [*(part.ends for part in self.parts), Coded.of([*self.nodes, *self.node_labels])],
            self.node_labels,
        )
        (*layers, _), layer_names = _unify(
            [*(part.layers for part in self.parts), Coded.of([*self.layers, *self.layer_labels])],
            self.layer_labels,
        )
        blank = pc.index(names, "").as_py()
        sources, targets = (_joined([part.reshape(2, -1)[end] for part in ends]) for end in (0, 1))
        rows = _Rows(sources, targets, _joined(layers), self._weights())
        rows = self._complete(rows, blank, pc.index(layer_names, "").as_py())

        used = np.zeros(len(names), bool)
        for codes in (rows.sources, rows.targets, declared[declared != blank]):
            used[codes] = True
        order = np.flatnonzero(used)[canonical_order(names.filter(used))]
        numbers = np.empty(len(names), np.int32)
        numbers[order] = np.arange(len(order))
        nodes = names.take(order)
        self._note_case(nodes, "node")
        built = self._layers(rows, layer_names, numbers, len(nodes))

        loops = int((rows.sources == rows.targets).sum())
        self.set_aside(loops, "self-loops")
        edges = sum(len(layer.edges) for layer in built)
        self.set_aside(
            len(rows.layers) - loops - edges, "repeated rows, which add to the weight of their edge"
        )
        if not edges and not self.nodes:
            raise InputError(
                "Every row joins a node to itself. Check the source and target columns."
            )
        return Multiplex(nodes, built, self.report.notes)

    def _complete(self, rows: _Rows, blank: int, blank_layer: int) -> _Rows:
        """The rows with both ends and a layer. A blank code is -1 if no cell is empty."""
        if blank >= 0 or blank_layer >= 0:
            no_source, no_target = rows.sources == blank, rows.targets == blank
            no_end, no_layer = no_source | no_target, rows.layers == blank_layer
            empty = no_source & no_target & no_layer
            self.set_aside(int((no_end & ~empty).sum()), "rows with an empty source or target")
            self.set_aside(int((no_layer & ~no_end).sum()), "rows with an empty layer")
            rows = rows.chosen(~(no_end | no_layer))
        if rows.weights is not None and (missing := np.isnan(rows.weights)).any():
            self.report.note(f"Rows with no weight, which count 1 each: {missing.sum():,}.")
            rows.weights[missing] = 1
        return rows

    def _layers(self, rows: _Rows, names: Any, numbers: Ints, n_nodes: int) -> list[Layer]:
        """Declared layers in their order, then the others in canonical order."""
        sizes = np.bincount(rows.layers, minlength=len(names))
        limits.check_size(n_nodes, int(np.count_nonzero(sizes)))
        code_of = {name: code for code, name in enumerate(names.to_pylist())}
        first = [self._label(name) for name in [*self.layers, *self.layer_labels] if name]
        rest = in_canonical_order([name for name, code in code_of.items() if sizes[code]])
        ordered = list(dict.fromkeys(first + rest))
        if not ordered or n_nodes < 2:
            raise InputError(
                "No row has two different nodes and a layer. Check which columns hold the source, "
                "the target and the layer."
            )
        limits.check_size(n_nodes, len(ordered))
        self._note_case(pa.array(ordered, pa.string()), "layer")
        directed = self._directed(ordered)
        by_layer = np.argsort(rows.layers.astype(np.min_scalar_type(len(names))), kind="stable")
        groups = np.split(by_layer, np.cumsum(sizes))

        def layer(_: None, index: int) -> Layer:
            name = ordered[index]
            own = rows.chosen(groups[code_of[name]])
            ends = numbers.take(own.sources), numbers.take(own.targets)
            return Layer.from_pairs(name, n_nodes, *ends, own.weights, directed=name in directed)

        return gather(layer, None, len(ordered), list, work=len(by_layer) // len(ordered))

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
        folded = pc.utf8_lower(names)
        if what == "layer":  # few enough to look closer, and a stray dot makes a whole layer
            folded = pa.array([normalize("NFKC", x).rstrip(".") for x in folded.to_pylist()])
        if folded.equals(names):
            return
        codes = encode([folded])[0]
        shared = np.flatnonzero(np.bincount(codes)[codes] > 1)
        if len(shared):
            twins = names.take(shared[np.argsort(codes[shared], kind="stable")]).to_pylist()
            self.report.note(
                f"Some {what} names differ only in case or spelling, and stay distinct: "
                f"{phrases.listing(twins, 4)}."
            )


def distinct_labels(pairs: Iterable[tuple[str, str]], report: Report) -> dict[str, str]:
    """Labels by id. An id with no label is its own, and a shared label gets the id added."""
    labels = {key: label or key for key, label in pairs if key}
    seen: dict[str, int] = {}
    for label in labels.values():
        seen[label] = seen.get(label, 0) + 1
    if shared := sorted(label for label, count in seen.items() if count > 1):
        report.note(
            f"Different ids share a label, so the id was added: {phrases.listing(shared, 4)}."
        )
    return {key: f"{label} ({key})" if seen[label] > 1 else label for key, label in labels.items()}


def _unify(columns: list[Coded], labels: dict[str, str]) -> tuple[list[Ints], Any]:
    """Recode columns against one list of distinct names, after turning ids into labels."""
    values = pa.concat_arrays([column.values for column in columns])
    if not labels and columns[0].distinct and len(values) == len(columns[0].values):
        return [column.codes for column in columns], values
    if labels:
        found = pc.index_in(values, pa.array(list(labels), pa.string()))
        values = pc.coalesce(pa.array(list(labels.values()), pa.string()).take(found), values)
    codes, names = encode([values])
    starts = np.cumsum([0, *(len(column.values) for column in columns)])
    return [
        _recoded(x.codes, codes[start : start + len(x.values)])
        for start, x in zip(starts, columns, strict=False)
    ], names


def _joined(parts: list[Ints]) -> Ints:
    return parts[0] if len(parts) == 1 else np.concatenate([np.empty(0, np.int32), *parts])


def _recoded(codes: Ints, new: Ints) -> Ints:
    return codes if (new == np.arange(len(new))).all() else new[codes]
