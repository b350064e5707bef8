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
    "NLR+DPR": "Both (NLR+DPR)",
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
# A column's title and tooltip. Downloads keep the short names.
COLUMNS: dict[str, tuple[str, str | None]] = {
    "rank": ("Rank", "In the consensus. Tied nodes share the worst of their places."),
    "node": ("Node", None),
    "layer": ("Layer", None),
    "goal": ("Goal", None),
    "method": ("Method", None),
    "borda_score": ("Borda score", "The weighted mean number of nodes that this one outranks."),
    "removed": ("Removed", "Whether it is among the top fraction f."),
    "edges": ("Edges", None),
    "active_nodes": ("Nodes with an edge", None),
    "mean_degree": ("Mean degree, ⟨k⟩", "Edges per node. A directed layer counts in plus out."),
    "kappa": (
        "Unevenness, κ",
        "⟨k²⟩/⟨k⟩. It is about ⟨k⟩ + 1 without hubs, and far more with them.",
    ),
    "max_degree": ("Largest degree", None),
    "directed": ("Directed", None),
    "weighted": ("Weighted", None),
    "largest_before": ("Before", "Nodes in the largest component before any removal."),
    "largest_after": ("After", "Nodes in the largest component after the removal."),
    "without_hubs": (
        "If its hubs go first",
        "S min: after removing as many of this layer's own best-connected nodes.",
    ),
    "without_leaves": (
        "If its hubs go last",
        "S max: after removing as many of this layer's own least connected nodes.",
    ),
    "d_con": (
        "Distance to layers",
        "D con: the mean Kemeny distance from the consensus to the layers.",
    ),
    "quality": ("How good", "Against a proved lower bound. The true optimum may be much closer."),
    "o_destroy_change": (
        "Put back: change in destroying",
        "The change in the score if only this node returned.",
    ),
    "o_keep_change": (
        "Put back: change in keeping",
        "The change in the score if only this node returned.",
    ),
    "target_over_ties": (
        "Target, over ties",
        "The share of tie-breakings in which the consensus removes it.",
    ),
    "target_with_missing_edges": (
        "Target, with edges missing",
        "The same, when edges are dropped at random.",
    ),
    "in_plan": ("In the plan", None),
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
