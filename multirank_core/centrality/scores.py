"""The centralities by name, and the scores that one of them gives the nodes of a layer."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from multirank_core._support import checks, phrases
from multirank_core._support.arrays import Floats
from multirank_core.centrality import local, paths, spectral
from multirank_core.errors import InputError
from multirank_core.multiplex import Multiplex
from multirank_core.multiplex.layer import Layer

# A name for every layer, or for each layer a name or its own scores: by node name, or N in a row.
Centrality = str | Mapping[str, Any]

# Each takes a layer and a seed, and returns one score per node.
CENTRALITIES: dict[str, Callable[[Layer, int], Any]] = {
    "degree": lambda layer, seed: layer.degrees(),
    "in_degree": lambda layer, seed: local.in_degree(layer),
    "out_degree": lambda layer, seed: local.out_degree(layer),
    "strength": lambda layer, seed: local.strength(layer),
    "pagerank": lambda layer, seed: spectral.pagerank(layer),
    "eigenvector": lambda layer, seed: spectral.eigenvector(layer),
    "betweenness": paths.betweenness,
    "closeness": paths.closeness,
    "k_core": lambda layer, seed: local.core_numbers(layer),
    "collective_influence": lambda layer, seed: local.collective_influence(layer),
}


def centrality_of_layer(centrality: Centrality, layer_name: str) -> Any:
    """Return what ranks one layer: the name of a centrality, or the user's own scores."""
    if isinstance(centrality, Mapping):
        return centrality.get(layer_name, "degree")
    return centrality


def check_centrality(centrality: Centrality, layer_names: tuple[str, ...]) -> None:
    """Refuse an unknown centrality, or a choice for an unknown layer."""
    if isinstance(centrality, Mapping):
        for name in centrality:
            checks.choice("layer", name, layer_names)
    else:
        checks.choice("centrality", centrality, CENTRALITIES)


def layer_scores(net: Multiplex, layer: Layer, centrality: Centrality, seed: int) -> Any:
    """Return one score per node. A higher score is more central."""
    chosen = centrality_of_layer(centrality, layer.name)
    if not isinstance(chosen, str):
        return _own_scores(net, layer.name, chosen)
    scores = CENTRALITIES[checks.choice("centrality", chosen, CENTRALITIES)](layer, seed)
    return _tie_rounding_noise(scores) if scores.dtype.kind == "f" else scores


def uses_paths(centrality: Centrality, layer_name: str) -> bool:
    """Say whether a layer is ranked by shortest paths, which on a large layer are sampled."""
    chosen = centrality_of_layer(centrality, layer_name)
    return isinstance(chosen, str) and chosen in ("betweenness", "closeness")


def estimate_notes(net: Multiplex, centrality: Centrality) -> list[str]:
    """Return a sentence for each layer whose centrality comes from a sample of paths."""
    notes = []
    for layer in net.layers:
        if not uses_paths(centrality, layer.name):
            continue
        n_sources = paths.source_budget(layer)
        if n_sources < np.count_nonzero(layer.degrees()):
            chosen = centrality_of_layer(centrality, layer.name)
            notes.append(
                f"{phrases.quote(layer.name)} is large, so its {chosen} is estimated from "
                f"{n_sources:,} seeded start nodes."
            )
    return notes


def _own_scores(net: Multiplex, layer_name: str, given: Any) -> Floats:
    """Return the user's scores, given by node name or in the order of the nodes, as an array."""
    what = f"The scores that rank layer {phrases.quote(layer_name)}"
    if hasattr(given, "keys"):  # a mapping or a pandas Series
        by_name = {str(node): score for node, score in given.items()}
        if missing := [node for node in net.nodes if node not in by_name]:
            raise InputError(f"{what} leave out {phrases.listing(missing)}. Score every node.")
        given = [by_name[node] for node in net.nodes]
    refusal = InputError(f"{what} must be one finite number for each of {net.n_nodes:,} nodes.")
    try:
        scores = np.asarray(given, dtype=float)
    except (TypeError, ValueError):
        raise refusal from None
    if scores.shape != (net.n_nodes,) or not np.isfinite(scores).all():
        raise refusal
    return scores


def _tie_rounding_noise(scores: Floats) -> Floats:
    """Give one value to scores that differ only by rounding, as those of symmetric nodes do."""
    order = np.argsort(scores)
    rising = scores[order]
    noise = 1e-10 * np.abs(rising[1:]) + 1e-14 * np.abs(rising).max()
    starts_group = np.append(True, np.diff(rising) > noise)
    lowest_of_group = rising[starts_group]
    tied = np.empty_like(scores)
    tied[order] = lowest_of_group[np.cumsum(starts_group) - 1]
    return tied
