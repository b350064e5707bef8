"""Tidying a network: names that look alike, layers' names, and light edges."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from multirank_core._support import checks, phrases
from multirank_core._support.arrays import Ints
from multirank_core.multiplex.layer import Layer
from multirank_core.multiplex.names import clean_name

_STAY_DISTINCT = "differ only in case or spelling, and stay distinct"


def lookalikes(names: Any) -> list[list[int]]:
    """Groups of indices whose names differ only in case, spacing, width or a trailing dot."""
    keys = text = names if isinstance(names, pa.Array) else pa.array(names, pa.string())
    if not pc.all(pc.string_is_ascii(text)).as_py():
        keys = pc.utf8_normalize(text, "NFKC")
    keys = pc.utf8_rtrim(pc.replace_substring(pc.utf8_lower(keys), " ", ""), ".")
    if keys.equals(text):
        return []
    codes = np.asarray(keys.dictionary_encode().indices)
    groups: dict[int, list[int]] = {}
    for index in np.flatnonzero(np.bincount(codes)[codes] > 1).tolist():
        groups.setdefault(codes[index], []).append(index)
    return list(groups.values())


def lookalike_notes(names: Any, what: str) -> list[str]:
    twins = [index for group in lookalikes(names) for index in group]
    if not twins:
        return []
    shown = phrases.listing(names.take(twins).to_pylist(), 4)
    return [f"Some {what} names {_STAY_DISTINCT}: {shown}."]


def notes_after_merging(notes: Sequence[str], merged: Sequence[tuple[str, str]]) -> list[str]:
    pairs = [f"{old} → {new}" for old, new in merged]
    kept = [note for note in notes if _STAY_DISTINCT not in note]
    return kept + [f"Names that look alike were merged: {phrases.listing(pairs)}."] * bool(pairs)


def usual_spellings(names: Sequence[str], n_edges: Sequence[int] | Ints) -> dict[str, str]:
    """From each other spelling to the one with the most edges, or of those the first."""
    found: dict[str, str] = {}
    for group in lookalikes(names):
        usual = min(group, key=lambda index: (-n_edges[index], names[index]))
        found |= {names[index]: names[usual] for index in group if index != usual}
    return found


def node_spellings(nodes: Sequence[str], layers: Sequence[Layer]) -> dict[str, str]:
    return usual_spellings(nodes, np.sum([layer.degrees() for layer in layers], axis=0))


def layer_spellings(layers: Sequence[Layer]) -> dict[str, str]:
    return usual_spellings([x.name for x in layers], [len(x.edges) for x in layers])


def renamed(layers: Sequence[Layer], names: Mapping[str, str]) -> list[Layer]:
    """Layers that get one name are merged."""
    known = [layer.name for layer in layers]
    names = {checks.choice("layer", old, known): clean_name(new) for old, new in names.items()}
    groups: dict[str, list[Layer]] = {}
    for layer in layers:
        groups.setdefault(names.get(layer.name, layer.name), []).append(layer)
    return [Layer.merged(name, group) for name, group in groups.items()]


def merged_nodes(
    nodes: Sequence[str], layers: Sequence[Layer], described: pd.DataFrame, into: Mapping[str, str]
) -> tuple[list[str], list[Layer], pd.DataFrame]:
    """Edges add up, and those between two spellings go. A node's own attributes come first."""
    kept = {name: index for index, name in enumerate(x for x in nodes if x not in into)}
    numbers = np.array([kept[into.get(name, name)] for name in nodes])
    rows = described.loc[[*kept, *into]].set_axis([*kept, *into.values()])
    merged = [_renumbered(layer, numbers, len(kept)) for layer in layers]
    return list(kept), merged, rows.groupby(level=0).first()


def _renumbered(layer: Layer, numbers: Ints, n_nodes: int) -> Layer:
    pairs, weights, times = layer.rows()
    rows = layer.name, n_nodes, numbers[pairs[:, 0]], numbers[pairs[:, 1]], weights
    if layer.log:
        return Layer.from_log(*rows, times, dated=layer.log.dated, directed=layer.directed)
    return Layer.from_pairs(*rows, directed=layer.directed)


def heavier_than(layer: Layer, weight: float) -> Layer:
    weights = np.ones(len(layer.edges)) if layer.weights is None else layer.weights
    kept = layer.with_edges(weights > weight)
    plain = kept.weights is not None and (kept.weights == 1).all()
    return replace(kept, weights=None) if plain else kept
