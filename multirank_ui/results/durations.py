"""Rough seconds on one core, good enough to tell an instant job from a coffee break."""

from collections.abc import Sequence

from multirank_core.aggregation.sampling import OPTIMISING
from multirank_core.centrality import centrality_of_layer
from multirank_core.model import Model
from multirank_core.removal import ADAPTIVE_ROUNDS
from multirank_core.removal.ensemble import Ensemble

# Seconds for each node and edge of a layer.
_GENERATE, _CURVE, _TRADEOFF, _REWIRE, _PATH_STEP = 6e-8, 3e-8, 7e-8, 1e-6, 1e-7
_CENTRALITY = {"pagerank": 8e-7, "eigenvector": 1e-6, "k_core": 1e-7, "collective_influence": 2e-7}
_AVERAGE_FACTOR, _JOINED_FACTOR = 8, 30
_DISTINCT_DEGREES = 9


def ranking(ensemble: Ensemble) -> float:
    """To rank every layer once."""
    size = ensemble.work / len(ensemble.source.layer_names)
    total = 0.0
    for name in ensemble.layer_names:
        chosen = centrality_of_layer(ensemble.centrality, name)
        chosen = chosen if isinstance(chosen, str) else "degree"
        if chosen in ("betweenness", "closeness"):
            total += _PATH_STEP * min(ensemble.source.n_nodes * size, max(1.5e8, 64 * size)) + 1e-3
        else:
            total += _CENTRALITY.get(chosen, 1e-8) * size + (
                3e-3 if chosen in _CENTRALITY else 1e-4
            )
    return total


def consensus(ensemble: Ensemble, method: str, *, thorough: bool = True) -> float:
    n, layers = ensemble.source.n_nodes, len(ensemble.layer_names)
    if method == "borda":
        return 1e-4 + 1e-8 * n * (layers + 4)
    profiles = min(n, _DISTINCT_DEGREES**layers) if ensemble.centrality == "degree" else n
    table = min(profiles**2 * layers, 2e10)
    search = 1e-3 + 1e-7 * n * layers + 4e-10 * table
    if method == "exact":  # larger problems are refused at once
        return min(30, 1.5 * (profiles / 60) ** 4) if profiles <= 200 else 0
    if method == "kemeny":
        search += 2e-9 * min(table, 1e9) * (6 if thorough else 1) + thorough * min(
            0.5, profiles / 400
        )
    return search


def network(ensemble: Ensemble) -> float:
    """To make and rank one realisation."""
    making = _GENERATE * isinstance(ensemble.source, Model) + _REWIRE * bool(ensemble.null_model)
    return making * ensemble.work + ranking(ensemble)


def _searches(ensemble: Ensemble, method: str) -> tuple[float, float]:
    """For one w: the search that each network needs, and what each realisation adds."""
    if method == "insertion":
        return 0, consensus(ensemble, method)
    if method in OPTIMISING:
        return consensus(ensemble, method, thorough=ensemble.fixed), consensus(
            ensemble, "insertion"
        )
    return 0, 0


def _repeated(ensemble: Ensemble, count: int, per_network: float, per_trial: float) -> float:
    networks = count
    if ensemble.fixed:
        networks = ensemble.source_samples if ensemble.estimate_notes() else 1
    seconds = networks * (network(ensemble) + per_network) + count * (per_trial + 3e-4)
    return seconds * (1 + min(1, ensemble.source.n_nodes / 1e6))  # as it outgrows the CPU's cache


def outcome_factor(ensemble: Ensemble) -> float:
    """How many times longer a curve takes than for the largest component."""
    return max(
        _AVERAGE_FACTOR if x.outcome.average else _JOINED_FACTOR if len(x.rows) > 1 else 1
        for x in ensemble.measures
    )


def curves(ensemble: Ensemble, strategy: str, count: int) -> float:
    search, each = _searches(ensemble, strategy)
    if strategy == "adaptive":
        each += ADAPTIVE_ROUNDS * 0.6 * (ranking(ensemble) + _CURVE * ensemble.work)
    elif strategy == "borda":
        search = consensus(ensemble, strategy)
    each += _CURVE * ensemble.work * outcome_factor(ensemble)
    return _repeated(ensemble, count, search, each)


def tradeoff(ensemble: Ensemble, method: str, w: Sequence[float], count: int) -> float:
    search, each = _searches(ensemble, method)
    measuring = _TRADEOFF * ensemble.work * outcome_factor(ensemble) ** 0.5
    return _repeated(ensemble, count, len(w) * search, len(w) * each + measuring)
