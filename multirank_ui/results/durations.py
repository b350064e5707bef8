"""Rough seconds on one core, good enough to tell an instant job from a coffee break.

These are for rankings and curves. The planner states its own, as `rough_seconds`.
"""

from collections.abc import Sequence

from multirank_core import Model
from multirank_core.aggregation import OPTIMISING
from multirank_core.centrality import centrality_of_layer
from multirank_core.removal import ADAPTIVE_ROUNDS, Ensemble

# Seconds for each node and edge of a layer.
_GENERATING = 6e-8
_CURVE = 3e-8
_TRADEOFF = 7e-8
_REWIRING = 1e-6
_PATH_STEP = 1e-7
_COUNTING = 1e-8
_SLOW_CENTRALITIES = {
    "pagerank": 8e-7,
    "eigenvector": 1e-6,
    "k_core": 1e-7,
    "collective_influence": 2e-7,
}

_HANDING_OVER = 3e-4  # seconds to give a realisation to a thread
_DISTINCT_DEGREES = 9  # in a typical sparse layer
_MOST_EXACT_PROFILES = 200  # the exact method refuses more at once


def generating(model: Model) -> float:
    """Return the seconds to make a model's first network, with its names."""
    return 2e-7 * model.n_edges


def ranking(ensemble: Ensemble) -> float:
    """Return the seconds to rank every layer once."""
    size = ensemble.work / len(ensemble.source.layer_names)
    seconds = 0.0
    for name in ensemble.layer_names:
        centrality = centrality_of_layer(ensemble.centrality, name)
        if centrality in ("betweenness", "closeness"):
            exact_steps = ensemble.source.n_nodes * size
            sampled_steps = max(1.5e8, 64 * size)
            seconds += _PATH_STEP * min(exact_steps, sampled_steps) + 1e-3
        elif isinstance(centrality, str) and centrality in _SLOW_CENTRALITIES:
            seconds += _SLOW_CENTRALITIES[centrality] * size + 3e-3
        else:
            seconds += _COUNTING * size + 1e-4
    return seconds


def consensus(ensemble: Ensemble, method: str, *, thorough: bool = True) -> float:
    """Return the seconds to find one consensus."""
    n_nodes, n_layers = ensemble.source.n_nodes, len(ensemble.layer_names)
    if method == "borda":
        return 1e-4 + 1e-8 * n_nodes * (n_layers + 4)

    # The searches work on distinct profiles of ranks, of which degrees allow only a few.
    profiles = n_nodes
    if ensemble.centrality == "degree":
        profiles = min(n_nodes, _DISTINCT_DEGREES**n_layers)
    if method == "exact":
        return min(30, 1.5 * (profiles / 60) ** 4) if profiles <= _MOST_EXACT_PROFILES else 0

    comparisons = min(profiles**2 * n_layers, 2e10)
    seconds = 1e-3 + 1e-7 * n_nodes * n_layers + 4e-10 * comparisons
    if method == "kemeny":
        one_start = 2e-9 * min(comparisons, 1e9)
        seconds += 6 * one_start + min(0.5, profiles / 400) if thorough else one_start
    return seconds


def network(ensemble: Ensemble) -> float:
    """Return the seconds to make and rank one realisation."""
    seconds = ranking(ensemble)
    if isinstance(ensemble.source, Model):
        seconds += _GENERATING * ensemble.work
    if ensemble.null_model:
        seconds += _REWIRING * ensemble.work
    return seconds


def curves(ensemble: Ensemble, strategy: str, count: int) -> float:
    """Return the seconds for S(f) over this many realisations."""
    per_network, per_trial = _searches(ensemble, strategy)
    if strategy == "adaptive":
        per_trial += ADAPTIVE_ROUNDS * 0.6 * (ranking(ensemble) + _CURVE * ensemble.work)
    elif strategy == "borda":
        per_network = consensus(ensemble, strategy)
    per_trial += _CURVE * ensemble.work * ensemble.curve_cost
    return _repeated(ensemble, count, per_network, per_trial)


def tradeoff(ensemble: Ensemble, method: str, w_values: Sequence[float], count: int) -> float:
    """Return the seconds for a trade-off over this many realisations."""
    per_network, per_trial = _searches(ensemble, method)
    measuring = _TRADEOFF * ensemble.work * ensemble.curve_cost**0.5
    points = len(w_values)
    return _repeated(ensemble, count, points * per_network, points * per_trial + measuring)


def _searches(ensemble: Ensemble, method: str) -> tuple[float, float]:
    """Return, for one w, the search that each network needs and what each realisation adds."""
    if method == "insertion":
        return 0, consensus(ensemble, method)
    if method in OPTIMISING:
        search = consensus(ensemble, method, thorough=ensemble.fixed)
        return search, consensus(ensemble, "insertion")
    return 0, 0


def _repeated(ensemble: Ensemble, count: int, per_network: float, per_trial: float) -> float:
    networks = count
    if ensemble.fixed:
        networks = ensemble.source_samples if ensemble.estimate_notes() else 1
    seconds = networks * (network(ensemble) + per_network) + count * (per_trial + _HANDING_OVER)
    beyond_cpu_cache = 1 + min(1, ensemble.source.n_nodes / 1e6)
    return seconds * beyond_cpu_cache
