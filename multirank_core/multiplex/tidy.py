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
from multirank_core.errors import InputError
from multirank_core.multiplex import association
from multirank_core.multiplex.layer import Layer
from multirank_core.multiplex.names import clean_name

_STAY_DISTINCT = "differ only in case or spelling, and stay distinct"


def lookalikes(names: Any) -> list[list[int]]:
    """Return groups of indices whose names differ only in case, spacing, width or a last dot."""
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
    """Return a note if some names look alike. `what` says whose, such as "node"."""
    twins = [index for group in lookalikes(names) for index in group]
    if not twins:
        return []
    shown = phrases.listing(names.take(twins).to_pylist(), 4)
    return [f"Some {what} names {_STAY_DISTINCT}: {shown}."]


def notes_after_merging(notes: Sequence[str], merged: Sequence[tuple[str, str]]) -> list[str]:
    """Return the notes with an account of these merges in place of those on lookalikes."""
    kept = [note for note in notes if _STAY_DISTINCT not in note]
    if merged:
        pairs = phrases.listing(f"{old} → {new}" for old, new in merged)
        kept.append(f"Names that look alike were merged: {pairs}.")
    return kept


def node_spellings(nodes: Sequence[str], layers: Sequence[Layer]) -> dict[str, str]:
    """Return the usual spelling of each node that is spelled in another way."""
    return _usual_spellings(nodes, np.sum([layer.degrees() for layer in layers], axis=0))


def layer_spellings(layers: Sequence[Layer]) -> dict[str, str]:
    """Return the usual spelling of each layer that is spelled in another way."""
    names = [layer.name for layer in layers]
    return _usual_spellings(names, [len(layer.edges) for layer in layers])


def _usual_spellings(names: Sequence[str], n_edges: Sequence[int] | Ints) -> dict[str, str]:
    """Map each other spelling to the one with the most edges, or to the first of those."""
    found: dict[str, str] = {}
    for group in lookalikes(names):
        usual = min(group, key=lambda index: (-n_edges[index], names[index]))
        found |= {names[index]: names[usual] for index in group if index != usual}
    return found


def new_layer_name(old: str, new: object) -> str:
    """Return the name that a layer is given, and refuse one that is no name."""
    is_missing = pd.api.types.is_scalar(new) and pd.isna(new)
    if is_missing or new is False or not clean_name(new):
        raise InputError(
            f"The layer {phrases.quote(old)} needs a name of its own, not {new!r}. To leave it "
            "out, select the other layers."
        )
    return clean_name(new)


def renamed(layers: Sequence[Layer], names: Mapping[str, str]) -> list[Layer]:
    """Return the layers under their new names. Those that get one name are merged."""
    known = [layer.name for layer in layers]
    new_names = {
        checks.choice("layer", old, known): new_layer_name(old, new) for old, new in names.items()
    }
    groups: dict[str, list[Layer]] = {}
    for layer in layers:
        groups.setdefault(new_names.get(layer.name, layer.name), []).append(layer)
    return [Layer.merged(name, group) for name, group in groups.items()]


def merged_nodes(
    nodes: Sequence[str], layers: Sequence[Layer], described: pd.DataFrame, into: Mapping[str, str]
) -> tuple[list[str], list[Layer], pd.DataFrame]:
    """Return the names, layers and attributes after each key of `into` has joined its value.

    Edges add up, and those between two spellings go. A node's own attributes come first.
    """
    kept = [name for name in nodes if name not in into]
    number_of = {name: number for number, name in enumerate(kept)}
    numbers = np.array([number_of[into.get(name, name)] for name in nodes])
    rows = described.loc[[*kept, *into]].set_axis([*kept, *into.values()])
    merged = [_renumbered(layer, numbers, len(kept)) for layer in layers]
    return kept, merged, rows.groupby(level=0).first()


def _renumbered(layer: Layer, numbers: Ints, n_nodes: int) -> Layer:
    pairs, weights, times = layer.rows()
    sources, targets = numbers[pairs].T
    name, directed, log = layer.name, layer.directed, layer.log
    if log is None:
        return Layer.from_pairs(name, n_nodes, sources, targets, weights, directed=directed)
    if log.sightings is not None and n_nodes < layer.n_nodes:  # indices do not add up
        n_seen = np.bincount(numbers[log.sightings.nodes], minlength=n_nodes)
        weights = association.simple_ratio_shares(np.sort(numbers[pairs], axis=1), n_seen)
    merged = Layer.from_log(
        name, n_nodes, sources, targets, weights, times, dated=log.dated, directed=directed
    )
    if log.sightings is None:
        return merged
    return association.with_sightings(merged, numbers[log.sightings.nodes], log.sightings.times)


def heavier_than(layer: Layer, weight: float) -> Layer:
    """Return the layer with only the edges that weigh more."""
    kept = layer.with_edges(layer.edge_weights() > weight)
    if kept.weights is not None and (kept.weights == 1).all():
        return replace(kept, weights=None)
    return kept
