"""The plain names by which the core's options appear."""

from multirank_core.removal import OUTCOMES
from multirank_ui.settings import ATTRIBUTE, OWN_SCORE, SPREADS, Settings, aims

QUESTIONS = {
    "budget": "The best use of a budget",
    "fewest": "The fewest nodes that reach a target",
    "evaluate": "What my own list does",
}
# What the nodes are, one and several, in the examples where that is known.
MEMBERS = dict.fromkeys(("aarhus", "monastery", "bank_wiring", "tailor_shop"), ("person", "people"))
MEMBERS["synthetic_ward"] = "person", "people"
MEMBERS["florentine"] = "family", "families"

METHODS = {
    "borda": "Borda",
    "kemeny": "Kemeny",
    "insertion": "Kemeny (paper's search)",
    "exact": "Kemeny (exact)",
}
STRATEGIES = METHODS | {
    "adaptive": "Adaptive Borda",
    "random": "Random",
    "alone": "Layer alone",
    "optimized": "Optimised order",
}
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
    **{
        f"{outcome}_{when}": (when.capitalize(), f"{words.title} {when} the removal.")
        for outcome, words in (OUTCOMES | SPREADS).items()
        for when in ("before", "after")
    },
    "after_low": ("90% range: low", "The low end, over plausible complete networks."),
    "after_high": ("90% range: high", "The high end, over plausible complete networks."),
    "by_consensus": ("By the consensus", "After removing the top of the ranking instead."),
    "by_chance": ("By a random set", "The mean of random sets within the same constraints."),
    "by_rule": ("By the best simple rule", "The better of the most edges and the strongest edges."),
    "cost": ("Cost", None),
    "effect": ("Adds", "How much worse the result would be without this one alone."),
    "standing": (
        "Is it essential?",
        "Essential, if the best stand-in would lose a quarter of that.",
    ),
    "substitute": ("Best stand-in", "The best node to take instead, within your constraints."),
    "loss": ("At a loss of", "How much worse that swap would be. Within noise, it is given as 0."),
    "other_loss": ("And to the other goal", "What that swap would take from the other layers."),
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
        "Put back: destroying",
        "The change in the score if only this node returned.",
    ),
    "o_keep_change": (
        "Put back: keeping",
        "The change in the score if only this node returned.",
    ),
    "target_over_ties": (
        "Target, over ties",
        "The share of tie-breakings in which the consensus removes it.",
    ),
}
SIZE_COLUMNS = (
    *(f"{outcome}_{when}" for outcome in OUTCOMES | SPREADS for when in ("before", "after")),
    *(
        "after_low",
        "after_high",
        "by_consensus",
        "by_chance",
        "by_rule",
        "without_hubs",
        "without_leaves",
    ),
)
MISSING_ASSUMPTION = (
    "Forecasts assume that edges are missed at random or, on a weighted layer, for being weak, and "
    "that no node is missed. A range should hold the truth nine times in ten."
)
PROXY_CAVEAT = "The network is taken to stay as it is: nobody changes whom they meet in response."
TOO_LONG_FOR_A_LINK = (
    "Your removed nodes are too many for a link, which leaves them out. A saved analysis has them."
)
CITATION = (
    "M. Pósfai, N. Braun, B. A. Beisner, B. McCowan and R. M. D'Souza, Consensus ranking for "
    "multi-objective interventions in multiplex networks"
)


def centrality(name: str) -> str:
    if name.startswith(ATTRIBUTE):
        return f"Attribute: {name.removeprefix(ATTRIBUTE)}"
    return CENTRALITIES.get(name) or f"My score: {name.removeprefix(OWN_SCORE)}"


def aim(settings: Settings) -> str:
    return settings.measured.choice if settings.aim is aims.BREAK else settings.aim.title


def percent(share: float) -> str:
    return f"{100 * share:g}%"


def ordinal(rank: int) -> str:
    ending = "th" if 11 <= rank % 100 <= 13 else {1: "st", 2: "nd", 3: "rd"}.get(rank % 10, "th")
    return f"{rank:,}{ending}"


def duration(seconds: float) -> str:
    if seconds < 100:
        return f"{max(5, 5 * round(seconds / 5))} seconds"
    return f"{seconds / 60:.0f} minutes" if seconds < 6000 else f"{seconds / 3600:,.0f} hours"
