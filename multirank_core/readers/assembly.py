"""From what the builder collected to a `Multiplex`, with an account of the rows that fall away."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple
from unicodedata import normalize

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from multirank_core._support import limits, phrases
from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.parallel import gather
from multirank_core.errors import ReadingError
from multirank_core.multiplex import Multiplex, association
from multirank_core.multiplex.layer import Layer
from multirank_core.multiplex.names import canonical_order, in_canonical_order
from multirank_core.multiplex.tidy import lookalike_notes
from multirank_core.readers.builder import Builder, Edges
from multirank_core.readers.cells import Coded, encode
from multirank_core.readers.report import Report

# The kinds of row. The first four differ in what they say about their direction.
_UNSAID, _ARC, _BOTH_WAYS, _MATRIX_CELL, _SIGHTING = range(5)
_NO_BREAK_SPACES = str.maketrans("\xa0\u2007\u202f", "   ")
_SAMPLE_ROWS = 5


@dataclass(frozen=True)
class _Rows:
    """The rows of all files, with nodes and layers as numbers."""

    sources: Ints
    targets: Ints
    layers: Ints
    kinds: Ints
    weights: Floats | None
    times: Floats | None

    def __len__(self) -> int:
        return len(self.kinds)

    def chosen(self, rows: Flags | Ints) -> "_Rows":
        return _Rows(
            sources=self.sources[rows],
            targets=self.targets[rows],
            layers=self.layers[rows],
            kinds=self.kinds[rows],
            weights=None if self.weights is None else self.weights[rows],
            times=None if self.times is None else self.times[rows],
        )


@dataclass(frozen=True)
class _Blueprint:
    """All about a layer but its rows."""

    name: str
    n_nodes: int
    directed: bool
    dated: bool | None  # None if the layer has no times

    def layer(self, rows: _Rows) -> Layer:
        pairs = self.name, self.n_nodes, rows.sources, rows.targets, rows.weights
        if self.dated is None:
            return Layer.from_pairs(*pairs, directed=self.directed)
        times = np.full(len(rows), np.nan) if rows.times is None else rows.times
        return Layer.from_log(*pairs, times, dated=self.dated, directed=self.directed)


class _Built(NamedTuple):
    """A layer, and how many of its rows did not become an edge of their own."""

    layer: Layer
    loops: int
    mirrored: int
    repeats: int


def build(builder: Builder) -> Multiplex:
    """Return the network, with its nodes and its undeclared layers in canonical order."""
    parts, report = builder.parts, builder.report
    pa.default_memory_pool().release_unused()  # the tables' memory, for numpy to use
    if not any(map(len, parts)) and not (builder.nodes and builder.layers):
        raise ReadingError(
            "No edges were found.",
            "Give a table with a row for each edge, under the header source,target,layer.",
        )
    _keep_first_rows(builder)

    # Give each distinct name of a node or a layer one code.
    named = [part.ends for part in parts] + [nodes.names for nodes in builder.nodes]
    codes, names = _unify(named, exact=builder.exact_names)
    end_codes, listed_codes = codes[: len(parts)], codes[len(parts) :]
    layer_codes, declared_codes, layer_names = _coded_layers(builder)
    times, dated = _times(builder)
    given = _Rows(
        sources=_joined([ends.reshape(2, -1)[0] for ends in end_codes]),
        targets=_joined([ends.reshape(2, -1)[1] for ends in end_codes]),
        layers=_joined(layer_codes),
        kinds=_joined([_kinds(part) for part in parts]),
        weights=_weights(parts),
        times=times,
    )
    blank = pc.index(names, "").as_py()
    blank_layer = layer_names.index("") if "" in layer_names else -1
    rows = _complete_rows(given, blank, blank_layer, report)

    # Number the nodes that remain, in canonical order.
    is_node = np.zeros(len(names), bool)
    for present in (rows.sources, rows.targets, *(own[own != blank] for own in listed_codes)):
        is_node[present] = True
    order = np.flatnonzero(is_node)[canonical_order(names.filter(is_node))]
    numbers = np.full(len(names), -1, np.int32)
    numbers[order] = np.arange(len(order))
    nodes = names.take(order)
    report.notes += lookalike_notes(nodes, "node")
    rows = replace(rows, sources=numbers.take(rows.sources), targets=numbers.take(rows.targets))

    directed = _directed_layers(builder, rows, layer_names, declared_codes)
    declared = [layer_names[code] for code in declared_codes]
    built = _layers(builder, rows, layer_names, declared, directed, len(nodes), dated)
    layers = [each.layer for each in built]
    _account_for_rows(built, builder)
    builder.lost_rows = len(given) - len(rows) + sum(each.loops for each in built)
    if not any(len(layer.edges) for layer in layers) and not builder.nodes:
        raise ReadingError(
            "Every row joins a node to itself.", "Check the source and target columns."
        )

    described = [
        listed.attributes.set_axis(numbers[own]).drop(index=-1, errors="ignore")
        for listed, own in zip(builder.nodes, listed_codes, strict=True)
        if listed.attributes is not None
    ]
    attributes = _attributes(described, nodes, report) if described else None
    return Multiplex(nodes, layers, report.notes, attributes)


def _keep_first_rows(builder: Builder) -> None:
    for part in builder.parts:
        if len(part) and not part.sightings:
            head = part.rows(np.arange(min(len(part), _SAMPLE_ROWS)))
            labelled = head.layers.renamed(builder.layer_labels)
            builder.report.first_rows.append(replace(head, layers=labelled))


def _coded_layers(builder: Builder) -> tuple[list[Ints], list[int], list[str]]:
    """Return each part's layers as codes, the declared layers' codes, and each code's name."""
    declared = Coded.of([*builder.layers, *builder.layer_labels])
    columns = [*(part.layers for part in builder.parts), declared]
    labelled = [column.renamed(builder.layer_labels) for column in columns]
    (*codes, declared_codes), unified = _unify(labelled, exact=builder.exact_names)
    names = unified.to_pylist()
    for part, own in zip(builder.parts, codes, strict=True):
        if source := builder.report.sources.get(part.table):
            source.layers |= {names[code] for code in np.flatnonzero(np.bincount(own))} - {""}
    return codes, declared_codes.tolist(), names


def _complete_rows(rows: _Rows, blank: int, blank_layer: int, report: Report) -> _Rows:
    """Return the rows with both ends and a layer. A blank's code is -1 if no cell is empty."""
    if blank >= 0 or blank_layer >= 0:
        no_source, no_target = rows.sources == blank, rows.targets == blank
        no_end, no_layer = no_source | no_target, rows.layers == blank_layer
        is_empty = no_source & no_target & no_layer
        report.count_aside(int((no_end & ~is_empty).sum()), "rows with an empty source or target")
        report.count_aside(int((no_layer & ~no_end).sum()), "rows with an empty layer")
        rows = rows.chosen(~(no_end | no_layer))
    if rows.weights is not None and (missing := np.isnan(rows.weights)).any():
        report.note(f"Rows with no weight, which count 1 each: {missing.sum():,}.")
        rows.weights[missing] = 1
    return rows


def _directed_layers(
    builder: Builder, rows: _Rows, names: list[str], declared_codes: list[int]
) -> set[str]:
    """Return the names of the layers that are directed. The user's word goes before a file's."""
    declared = zip(declared_codes, builder.layers.values(), strict=False)
    by_files = {names[code] for code, is_directed in declared if is_directed}
    by_files |= {names[code] for code in np.unique(rows.layers[rows.kinds == _ARC])}
    stated = {name: builder.options.stated_direction("", name) for name in names}
    for table in sorted(builder.options.tables):
        source = builder.report.sources.get(table)
        for name in source.layers if source else ():
            if (direction := builder.options.stated_direction(table, name)) is not None:
                stated[name] = direction
    return {name for name in names if stated[name] or (stated[name] is None and name in by_files)}


def _layers(
    builder: Builder,
    rows: _Rows,
    names: list[str],
    declared: list[str],
    directed: set[str],
    n_nodes: int,
    dated: bool | None,
) -> list[_Built]:
    """Build the declared layers in their order, and then the others in canonical order."""
    sizes = np.bincount(rows.layers, minlength=len(names))
    limits.check_size(n_nodes, int(np.count_nonzero(sizes)))
    code_of = {name: code for code, name in enumerate(names)}
    with_rows = in_canonical_order([name for name, code in code_of.items() if sizes[code]])
    ordered = list(dict.fromkeys([*filter(None, declared), *with_rows]))
    if not ordered or n_nodes < 2:
        raise ReadingError(
            "No row has two different nodes and a layer.",
            "Check which columns hold the source, the target and the layer.",
        )
    limits.check_size(n_nodes, len(ordered))
    builder.report.notes += lookalike_notes(pa.array(ordered, pa.string()), "layer")
    by_layer = np.argsort(rows.layers.astype(np.min_scalar_type(len(names))), kind="stable")
    rows_of = np.split(by_layer, np.cumsum(sizes))

    def build_layer(_: None, index: int) -> _Built:
        name = ordered[index]
        own = rows.chosen(rows_of[code_of[name]])
        has_times = own.times is not None and not np.isnan(own.times).all()
        is_timed = has_times or name in builder.timed_layers
        return _layer(_Blueprint(name, n_nodes, name in directed, dated if is_timed else None), own)

    return gather(build_layer, None, len(ordered), list, work=len(by_layer) // len(ordered))


def _layer(blueprint: _Blueprint, rows: _Rows) -> _Built:
    is_loop, is_sighting = rows.sources == rows.targets, rows.kinds == _SIGHTING
    sightings = rows.chosen(is_sighting)
    if is_loop.any():  # a sighting has its node at both ends
        rows = rows.chosen(~is_loop)
    mirrored = 0
    if blueprint.directed and (rows.kinds == _ARC).any():
        rows = _with_reverse_of_undirected(rows)
    elif not blueprint.directed and np.isin(rows.kinds, (_BOTH_WAYS, _MATRIX_CELL)).all():
        forwards: Flags = rows.sources < rows.targets
        if 2 * forwards.sum() == len(rows) and _is_mirrored(blueprint, rows, forwards):
            rows, mirrored = rows.chosen(forwards), len(rows) // 2
    layer = blueprint.layer(rows)
    if len(sightings) and sightings.times is not None:
        layer = association.with_sightings(layer, sightings.sources, sightings.times)
    loops = int(is_loop.sum()) - len(sightings)
    return _Built(layer, loops, mirrored, repeats=len(rows) - len(layer.edges))


def _with_reverse_of_undirected(rows: _Rows) -> _Rows:
    """Return the rows with each undirected one also backwards, as it counts among arcs."""
    undirected, count = np.flatnonzero(rows.kinds == _BOTH_WAYS), len(rows)
    more = rows.chosen(np.concatenate([np.arange(count), undirected]))
    more.sources[count:] = rows.targets[undirected]
    more.targets[count:] = rows.sources[undirected]
    return more


def _is_mirrored(blueprint: _Blueprint, rows: _Rows, forwards: Flags) -> bool:
    """Return whether every edge is given in both directions, with one weight and the same times."""
    there = blueprint.layer(rows.chosen(forwards)).rows()
    back = blueprint.layer(rows.chosen(~forwards)).rows()
    return all(np.array_equal(*both, equal_nan=True) for both in zip(there, back, strict=True))


def _kinds(part: Edges) -> Ints:
    if part.sightings:
        return np.full(len(part), _SIGHTING, np.int8)
    if part.arcs is None:
        return np.full(len(part), _MATRIX_CELL if part.matrix_like else _UNSAID, np.int8)
    return np.where(part.arcs, np.int8(_ARC), np.int8(_BOTH_WAYS))


def _weights(parts: list[Edges]) -> Floats | None:
    if all(part.weights is None for part in parts):
        return None
    return np.concatenate(
        [np.ones(len(part)) if part.weights is None else part.weights for part in parts]
    )


def _times(builder: Builder) -> tuple[Floats | None, bool | None]:
    """Return every row's time, and whether those are dates. Both are None if there are no times."""
    parts = builder.parts
    # For dates (True) and for numbers (False), the name of something that has them.
    example = {dated: name for name, dated in builder.timed_layers.items()}
    example |= {part.times.dated: part.origin for part in parts if part.times}
    if len(example) > 1:
        dates, numbers = phrases.quote(example[True]), phrases.quote(example[False])
        clash, remedy = f"{dates} has dates, but {numbers} has numbers", "Write both in one way"
        if builder.options.columns("time"):
            raise ReadingError(f"The times cannot be compared: {clash}.", f"{remedy}.")
        builder.report.set_aside(f"the times: {clash}. {remedy}")
    if len(example) != 1 or not parts:
        return None, None
    times = [part.times.values if part.times else np.full(len(part), np.nan) for part in parts]
    return times[0] if len(times) == 1 else np.concatenate(times), True in example


def _account_for_rows(built: list[_Built], builder: Builder) -> None:
    report, layers = builder.report, [each.layer for each in built]
    logs = [layer.log for layer in layers if layer.log]
    if untimed := sum(len(log.times) - log.n_timed for log in logs):
        report.note(f"Rows with no time, which count in the whole but in no period: {untimed:,}.")
    timeless = [layer.name for layer in layers if layer.log is None and len(layer.edges)]
    if logs and timeless:
        report.note(
            f"Layers with no times stay whole in every period: {phrases.listing(timeless)}."
        )
    if complete := [layer.name for layer in layers if _joins_every_pair(layer)]:
        report.note(
            f"Every pair of nodes is joined in {phrases.listing(complete, 4)}, so no removal "
            "breaks it up. If the weights are similarities, keep only the strong ones."
        )
    report.count_aside(sum(each.loops for each in built), "self-loops")
    mirrored = sum(each.mirrored for each in built)
    report.count_aside(mirrored, "rows that give an edge again, backwards")
    repeats = sum(each.repeats for each in built)
    if repeats and not all(part.derived for part in builder.parts):
        report.note(f"There are repeated rows, which add to the weight of their edge: {repeats:,}.")


def _joins_every_pair(layer: Layer) -> bool:
    """Return whether a layer is complete, and large enough for that to be remarkable."""
    ordered_pairs = layer.n_nodes * (layer.n_nodes - 1)
    possible = ordered_pairs if layer.directed else ordered_pairs // 2
    return len(layer.edges) == possible > 20


def _attributes(frames: list[pd.DataFrame], nodes: Any, report: Report) -> pd.DataFrame:
    """Join frames that are indexed by node number. Of a node's several values, the first stands."""
    columns, disputed = {}, []
    for title in dict.fromkeys(title for frame in frames for title in frame):
        given = [frame[title].dropna().astype(object) for frame in frames if title in frame]
        values = pd.concat(given)
        columns[title] = first = values[~values.index.duplicated()]
        if len(first) < len(values) and (first[values.index].to_numpy() != values.to_numpy()).any():
            disputed.append(title)
    if disputed:
        report.set_aside(f"all but a node's first value of {phrases.listing(disputed)}")
    joined = pd.DataFrame(columns)
    return joined.set_axis(nodes.take(joined.index.to_numpy(np.int64)).to_pylist())


def _unify(columns: list[Coded], *, exact: bool) -> tuple[list[Ints], Any]:
    """Return the columns' codes into one list of distinct names, and that list.

    The longest list without repeats starts it, so that only the others have to be hashed.
    """
    # Columns often share one list of values, which is then cleaned and coded once.
    cleaned = {id(own.values): own.values if exact else _cleaned(own.values) for own in columns}
    ready = [
        own.values for own in columns if own.distinct and cleaned[id(own.values)] is own.values
    ]
    longest = max(ready, key=len, default=pa.array([], pa.string()))
    cleaned.pop(id(longest), None)

    # Place each other value in the longest list, or else after it.
    codes, others = encode(list(cleaned.values()))
    matches = np.asarray(pc.index_in(longest, others).fill_null(-1))
    places = np.full(len(others), -1, np.int32)
    places[matches[matches >= 0]] = np.flatnonzero(matches >= 0)
    is_new = places < 0
    places[is_new] = len(longest) + np.arange(is_new.sum())

    ends = np.cumsum([len(values) for values in cleaned.values()], dtype=int)
    recoding = dict(zip(cleaned, np.split(places[codes], ends), strict=False))
    recoded = [
        own.codes if own.values is longest else recoding[id(own.values)][own.codes]
        for own in columns
    ]
    names = pa.concat_arrays([longest, others.filter(is_new)]) if is_new.any() else longest
    return recoded, names


def _cleaned(names: Any) -> Any:
    """Return the names with plain spaces, and with accents stored one way."""
    is_unusual = pc.invert(pc.string_is_ascii(names))
    given = names.filter(is_unusual).to_pylist()
    clean = [normalize("NFC", name).translate(_NO_BREAK_SPACES) for name in given]
    return names if clean == given else pc.replace_with_mask(names, is_unusual, pa.array(clean))


def _joined(parts: list[Ints]) -> Ints:
    return parts[0] if len(parts) == 1 else np.concatenate([np.empty(0, np.int8), *parts])
