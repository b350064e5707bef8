"""From what the builder collected to a `Multiplex`, with an account of the rows that fall away."""

from dataclasses import replace
from typing import Any, NamedTuple
from unicodedata import normalize

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from multirank_core._support import checks, limits, phrases
from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.parallel import gather
from multirank_core.errors import InputError
from multirank_core.multiplex import Multiplex
from multirank_core.multiplex.layer import Layer
from multirank_core.multiplex.names import canonical_order, in_canonical_order
from multirank_core.multiplex.tidy import lookalike_notes
from multirank_core.readers.builder import Builder, Edges
from multirank_core.readers.cells import Coded, encode
from multirank_core.readers.report import Report

# What a row says about its direction.
_UNSAID, _ARC, _BOTH_WAYS, _MATRIX_CELL = range(4)
_NO_BREAK = str.maketrans("\xa0\u2007\u202f", "   ")


class _Rows(NamedTuple):
    sources: Ints
    targets: Ints
    layers: Ints
    kinds: Ints
    weights: Floats | None
    times: Floats | None

    def chosen(self, rows: Any) -> "_Rows":
        weights, times = (None if column is None else column[rows] for column in self[4:])
        sources, targets, layers, kinds = (column[rows] for column in self[:4])
        return _Rows(sources, targets, layers, kinds, weights, times)

    def layer(self, name: str, n_nodes: int, *, dated: bool | None, directed: bool) -> Layer:
        """`dated` is None for a layer with no times."""
        rows = name, n_nodes, self.sources, self.targets, self.weights
        if dated is None:
            return Layer.from_pairs(*rows, directed=directed)
        times = np.full(len(self.kinds), np.nan) if self.times is None else self.times
        return Layer.from_log(*rows, times, dated=dated, directed=directed)


class _Built(NamedTuple):
    layer: Layer
    loops: int
    mirrored: int
    repeats: int


def build(builder: Builder) -> Multiplex:
    parts, report = builder.parts, builder.report
    pa.default_memory_pool().release_unused()  # the tables' memory, for numpy to use
    if not any(map(len, parts)) and not (builder.nodes and builder.layers):
        raise InputError(
            "No edges were found. Give a table with a row for each edge, under the header "
            "source,target,layer."
        )
    for part in filter(len, parts):
        head = replace(part, layers=part.layers.renamed(builder.layer_labels))
        report.first_rows.append(head.rows(np.arange(len(part)) < 5))
    named = [part.ends for part in parts] + [nodes.names for nodes in builder.nodes]
    codes, names = _unify(named, exact=builder.exact_names)
    ends, declared = codes[: len(parts)], codes[len(parts) :]
    listed = Coded.of([*builder.layers, *builder.layer_labels])
    labelled = [x.renamed(builder.layer_labels) for x in (*(part.layers for part in parts), listed)]
    (*layers, first), layer_names = _unify(labelled, exact=builder.exact_names)
    blank = pc.index(names, "").as_py()
    sources, targets = (_joined([part.reshape(2, -1)[end] for part in ends]) for end in (0, 1))
    kinds, (times, dated) = _joined([*map(_kinds, parts)]), _times(builder)
    rows = _Rows(sources, targets, _joined(layers), kinds, _weights(parts), times)
    rows = _complete(rows, blank, pc.index(layer_names, "").as_py(), report)

    used = np.zeros(len(names), bool)
    for present in (rows.sources, rows.targets, *(x[x != blank] for x in declared)):
        used[present] = True
    order = np.flatnonzero(used)[canonical_order(names.filter(used))]
    numbers = np.full(len(names), -1, np.int32)
    numbers[order] = np.arange(len(order))
    nodes = names.take(order)
    report.notes += lookalike_notes(nodes, "node")
    rows = rows._replace(sources=numbers.take(rows.sources), targets=numbers.take(rows.targets))
    built = _layers(builder, rows, layer_names.to_pylist(), first.tolist(), len(nodes), dated)
    _note_untimed([x.layer for x in built], report)

    pairs = len(nodes) * (len(nodes) - 1) // 2
    if full := [x.name for x, *_ in built if len(x.edges) == pairs * (1 + x.directed) > 20]:
        report.note(
            f"Every pair of nodes is joined in {phrases.listing(full, 4)}, so no removal breaks it "
            "up. If the weights are similarities, keep only the strong ones."
        )
    report.count_aside(sum(x.loops for x in built), "self-loops")
    report.count_aside(sum(x.mirrored for x in built), "rows that give an edge again, backwards")
    repeats = 0 if all(x.derived for x in parts) else sum(x.repeats for x in built)
    report.count_aside(repeats, "repeated rows, which add to the weight of their edge")
    builder.lost_rows = len(kinds) - len(rows.kinds) + sum(x.loops for x in built)
    if not any(len(x.layer.edges) for x in built) and not builder.nodes:
        raise InputError("Every row joins a node to itself. Check the source and target columns.")
    described = [
        part.attributes.set_axis(numbers[own]).drop(index=-1, errors="ignore")
        for part, own in zip(builder.nodes, declared, strict=True)
        if part.attributes is not None
    ]
    attributes = _attributes(described, nodes, report) if described else None
    return Multiplex(nodes, [x.layer for x in built], report.notes, attributes)


def _complete(rows: _Rows, blank: int, blank_layer: int, report: Report) -> _Rows:
    """The rows with both ends and a layer. A blank code is -1 if no cell is empty."""
    if blank >= 0 or blank_layer >= 0:
        no_source, no_target = rows.sources == blank, rows.targets == blank
        no_end, no_layer = no_source | no_target, rows.layers == blank_layer
        empty = no_source & no_target & no_layer
        report.count_aside(int((no_end & ~empty).sum()), "rows with an empty source or target")
        report.count_aside(int((no_layer & ~no_end).sum()), "rows with an empty layer")
        rows = rows.chosen(~(no_end | no_layer))
    if rows.weights is not None and (missing := np.isnan(rows.weights)).any():
        report.note(f"Rows with no weight, which count 1 each: {missing.sum():,}.")
        rows.weights[missing] = 1
    return rows


def _layers(
    builder: Builder,
    rows: _Rows,
    names: list[str],
    declared: list[int],
    n_nodes: int,
    dated: bool | None,
) -> list[_Built]:
    """Declared layers in their order, then the others in canonical order."""
    sizes = np.bincount(rows.layers, minlength=len(names))
    limits.check_size(n_nodes, int(np.count_nonzero(sizes)))
    code_of = {name: code for code, name in enumerate(names)}
    rest = in_canonical_order([name for name, code in code_of.items() if sizes[code]])
    ordered = list(dict.fromkeys([names[code] for code in declared if names[code]] + rest))
    if not ordered or n_nodes < 2:
        raise InputError(
            "No row has two different nodes and a layer. Check which columns hold the source, "
            "the target and the layer."
        )
    limits.check_size(n_nodes, len(ordered))
    builder.report.notes += lookalike_notes(pa.array(ordered, pa.string()), "layer")
    chosen = builder.options.directed
    if chosen is None:
        said = [code for code, arcs in zip(declared, builder.layers.values(), strict=False) if arcs]
        directed = {names[code] for code in (*said, *np.unique(rows.layers[rows.kinds == _ARC]))}
    elif isinstance(chosen, bool):
        directed = set(ordered if chosen else ())
    else:
        directed = {checks.choice("layer", name, ordered) for name in chosen}
    by_layer = np.argsort(rows.layers.astype(np.min_scalar_type(len(names))), kind="stable")
    groups = np.split(by_layer, np.cumsum(sizes))

    def layer(_: None, index: int) -> _Built:
        name = ordered[index]
        own = rows.chosen(groups[code_of[name]])
        timed = name in builder.timed_layers or not (own.times is None or np.isnan(own.times).all())
        return _layer(name, own, n_nodes, name in directed, dated if timed else None)

    return gather(layer, None, len(ordered), list, work=len(by_layer) // len(ordered))


def _layer(name: str, rows: _Rows, n_nodes: int, directed: bool, dated: bool | None) -> _Built:
    loops, mirrored = rows.sources == rows.targets, 0
    if loops.any():
        rows = rows.chosen(~loops)
    if directed and (rows.kinds == _ARC).any():  # among arcs, an edge stands for both directions
        edges = np.flatnonzero(rows.kinds == _BOTH_WAYS)
        count = len(rows.kinds)
        rows = rows.chosen(np.concatenate([np.arange(count), edges]))
        rows.sources[count:], rows.targets[count:] = rows.targets[edges], rows.sources[edges]
    elif not directed and (rows.kinds >= _BOTH_WAYS).all():
        forwards: Flags = rows.sources < rows.targets
        if 2 * forwards.sum() == len(forwards) and _is_mirrored(rows, forwards, n_nodes, dated):
            rows, mirrored = rows.chosen(forwards), len(forwards) // 2
    layer = rows.layer(name, n_nodes, dated=dated, directed=directed)
    return _Built(layer, int(loops.sum()), mirrored, len(rows.kinds) - len(layer.edges))


def _is_mirrored(rows: _Rows, forwards: Flags, n_nodes: int, dated: bool | None) -> bool:
    """Whether every edge is given in both directions, with one weight and at the same times."""
    halves = [rows.chosen(half) for half in (forwards, ~forwards)]
    one, two = (half.layer("", n_nodes, dated=dated, directed=False).rows() for half in halves)
    return all(np.array_equal(a, b, equal_nan=True) for a, b in zip(one, two, strict=True))


def _kinds(part: Edges) -> Ints:
    if part.arcs is None:
        return np.full(len(part), _MATRIX_CELL if part.matrix_like else _UNSAID, np.int8)
    return np.where(part.arcs, np.int8(_ARC), np.int8(_BOTH_WAYS))


def _weights(parts: list[Edges]) -> Floats | None:
    if all(part.weights is None for part in parts):
        return None
    return np.concatenate([np.ones(len(x)) if x.weights is None else x.weights for x in parts])


def _times(builder: Builder) -> tuple[Floats | None, bool | None]:
    """Every row's time, and whether those are dates. Both are None if there are no times."""
    parts, options = builder.parts, builder.options
    kinds = {x.times.dated: x.origin for x in parts if x.times}
    kinds = {dated: name for name, dated in builder.timed_layers.items()} | kinds
    if len(kinds) > 1:
        clash = (
            f"{phrases.quote(kinds[True])} has dates, but {phrases.quote(kinds[False])} has "
            "numbers. Write both in one way"
        )
        if options.names_time:
            raise InputError(f"The times cannot be compared: {clash}.")
        builder.report.set_aside(f"the times: {clash}")
    if len(kinds) != 1 or not parts:
        return None, None
    times = [x.times.values if x.times else np.full(len(x), np.nan) for x in parts]
    return times[0] if len(times) == 1 else np.concatenate(times), True in kinds


def _note_untimed(layers: list[Layer], report: Report) -> None:
    logs = [layer.log for layer in layers if layer.log]
    if blank := sum(len(log.times) - log.n_timed for log in logs):
        report.note(f"Rows with no time, which count in the whole but in no period: {blank:,}.")
    if logs and (whole := [x.name for x in layers if x.log is None and len(x.edges)]):
        report.note(f"Layers with no times stay whole in every period: {phrases.listing(whole)}.")


def _attributes(frames: list[pd.DataFrame], nodes: Any, report: Report) -> pd.DataFrame:
    """The frames are indexed by node number. Of several values for a node, the first stands."""
    columns, disputed = {}, []
    for title in dict.fromkeys(title for frame in frames for title in frame):
        values = pd.concat([x[title].dropna().astype(object) for x in frames if title in x])
        columns[title] = first = values[~values.index.duplicated()]
        if len(first) < len(values) and (first[values.index].to_numpy() != values.to_numpy()).any():
            disputed.append(title)
    if disputed:
        report.set_aside(f"all but a node's first value of {phrases.listing(disputed)}")
    frame = pd.DataFrame(columns)
    return frame.set_axis(nodes.take(frame.index.to_numpy(np.int64)).to_pylist())


def _unify(columns: list[Coded], *, exact: bool) -> tuple[list[Ints], Any]:
    """Recode columns against one list of distinct names.

    The longest list without repeats starts it, so that only the others have to be hashed.
    """
    lists = {id(x.values): x.values if exact else _tidy(x.values) for x in columns}  # often shared
    distinct = [x.values for x in columns if x.distinct and lists[id(x.values)] is x.values]
    first = max(distinct, key=len, default=pa.array([], pa.string()))
    lists.pop(id(first), None)
    codes, others = encode(list(lists.values()))
    matches = np.asarray(pc.index_in(first, others).fill_null(-1))
    places = np.full(len(others), -1, np.int32)
    places[matches[matches >= 0]] = np.flatnonzero(matches >= 0)
    new = places < 0
    places[new] = len(first) + np.arange(new.sum())
    pieces = np.split(places[codes], np.cumsum([len(x) for x in lists.values()], dtype=int))
    recoded = dict(zip(lists, pieces, strict=False))
    numbers = [x.codes if x.values is first else recoded[id(x.values)][x.codes] for x in columns]
    return numbers, pa.concat_arrays([first, others.filter(new)]) if new.any() else first


def _tidy(names: Any) -> Any:
    """With plain spaces, and accents stored one way."""
    unusual = pc.invert(pc.string_is_ascii(names))
    given = names.filter(unusual).to_pylist()
    tidy = [normalize("NFC", name).translate(_NO_BREAK) for name in given]
    return names if tidy == given else pc.replace_with_mask(names, unusual, pa.array(tidy))


def _joined(parts: list[Ints]) -> Ints:
    return parts[0] if len(parts) == 1 else np.concatenate([np.empty(0, np.int8), *parts])
