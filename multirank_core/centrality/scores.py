"""What makes a node important in one layer. docs/method.md defines each centrality."""

import math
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

CENTRALITIES: dict[str, Callable[[Layer, int], Any]] = {
    "degree": lambda layer, seed: layer.degrees(),
    "in_degree": lambda layer, seed: local.degree_at_end(layer, 1),
    "out_degree": lambda layer, seed: local.degree_at_end(layer, 0),
    "strength": lambda layer, seed: local.strength(layer),
    "pagerank": lambda layer, seed: spectral.pagerank(layer),
    "eigenvector": lambda layer, seed: spectral.eigenvector(layer),
    "betweenness": paths.betweenness,
    "closeness": paths.closeness,
    "k_core": lambda layer, seed: local.core_numbers(layer),
    "collective_influence": lambda layer, seed: local.collective_influence(layer),
}


def centrality_of_layer(centrality: Centrality, layer_name: str) -> Any:
    return centrality.get(layer_name, "degree") if isinstance(centrality, Mapping) else centrality


def check_centrality(centrality: Centrality, layer_names: tuple[str, ...]) -> None:
    if not isinstance(centrality, Mapping):
        checks.choice("centrality", centrality, CENTRALITIES)
        return
    for name in centrality:
        checks.choice("layer", name, layer_names)


def layer_scores(net: Multiplex, layer: Layer, centrality: Centrality, seed: int) -> Any:
    """One score per node; higher is more central."""
    chosen = centrality_of_layer(centrality, layer.name)
    if not isinstance(chosen, str):
        return _own_scores(net, layer.name, chosen)
    scores = CENTRALITIES[checks.choice("centrality", chosen, CENTRALITIES)](layer, seed)
    return _tie_rounding_noise(scores) if scores.dtype.kind == "f" else scores


def uses_paths(centrality: Centrality, layer_name: str) -> bool:
    chosen = centrality_of_layer(centrality, layer_name)
    return isinstance(chosen, str) and chosen in ("betweenness", "closeness")


def estimate_notes(net: Multiplex, centrality: Centrality) -> list[str]:
    """A sentence for each layer whose centrality comes from a sample of paths."""
    return [
        f"{phrases.quote(layer.name)} is large, so its "
        f"{centrality_of_layer(centrality, layer.name)} is estimated from "
        f"{paths.source_budget(layer):,} seeded start nodes."
        for layer in net.layers
        if uses_paths(centrality, layer.name)
        and paths.source_budget(layer) < np.count_nonzero(layer.degrees())
    ]


def _own_scores(net: Multiplex, layer_name: str, given: Any) -> Floats:
    what = f"The scores that rank layer {phrases.quote(layer_name)}"
    if hasattr(given, "keys"):
        by_name = {str(node): score for node, score in given.items()}
        if missing := [node for node in net.nodes if node not in by_name]:
            raise InputError(f"{what} leave out {phrases.listing(missing)}. Score every node.")
        given = [by_name[node] for node in net.nodes]
    try:
        scores = np.asarray(given, dtype=float)
    except (TypeError, ValueError):
        scores = np.array(math.nan)
    if scores.shape != (net.n_nodes,) or not np.isfinite(scores).all():
        raise InputError(f"{what} must be one finite number for each of {net.n_nodes:,} nodes.")
    return scores


def _tie_rounding_noise(scores: Floats) -> Floats:
    """Give one value to scores that differ only by rounding, as those of symmetric nodes do."""
    order = np.argsort(scores)
    rising = scores[order]
    noise = 1e-10 * np.abs(rising[1:]) + 1e-14 * np.abs(rising).max()
    starts = np.append(True, np.diff(rising) > noise)
    tied = np.empty_like(scores)
    tied[order] = rising[starts][np.cumsum(starts) - 1]
    return tied
