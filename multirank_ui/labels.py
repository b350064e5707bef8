"""The plain names by which the core's options appear."""

from multirank_ui.settings import OWN_SCORE

METHODS = {
    "borda": "Borda",
    "kemeny": "Kemeny",
    "insertion": "Kemeny (paper's search)",
    "exact": "Kemeny (exact)",
}
STRATEGIES = METHODS | {"adaptive": "Adaptive Borda", "random": "Random", "alone": "Layer alone"}
NULL_MODELS = {
    "FR": "Fully random (FR)",
    "NLR": "Names shuffled (NLR)",
    "DPR": "Degrees kept (DPR)",
    "NLR+DPR": "Shuffled, degrees kept (NLR+DPR)",
}
CENTRALITIES = {
    "degree": "Degree",
    "in_degree": "In-degree",
    "out_degree": "Out-degree",
    "strength": "Strength",
    "pagerank": "PageRank",
    "eigenvector": "Eigenvector",
    "betweenness": "Betweenness",
    "closeness": "Closeness",
    "k_core": "k-core",
    "collective_influence": "Collective influence",
}
PROXY_CAVEAT = "Connectivity is a structural proxy: it does not predict how anyone will behave."
CITATION = (
    "M. Pósfai, N. Braun, B. A. Beisner, B. McCowan and R. M. D'Souza, Consensus ranking for "
    "multi-objective interventions in multiplex networks"
)


def centrality(name: str) -> str:
    return CENTRALITIES.get(name) or f"My score: {name.removeprefix(OWN_SCORE)}"


def duration(seconds: float) -> str:
    if seconds < 100:
        return f"{max(5, 5 * round(seconds / 5))} seconds"
    return f"{seconds / 60:.0f} minutes" if seconds < 6000 else f"{seconds / 3600:,.0f} hours"
