"""The plain names by which the core's options and the tables' columns appear."""

from multirank_core.removal import MESSAGE, OUTCOMES, SPREAD
from multirank_ui.text.amounts import Noun
from multirank_ui.workspace.declaring import ATTRIBUTE, OWN_SCORE

ALL_OUTCOMES = {outcome.name: outcome for outcome in (*OUTCOMES.values(), SPREAD, MESSAGE)}

QUESTIONS = {
    "budget": "The best use of a budget",
    "fewest": "The fewest nodes that reach a target",
    "evaluate": "What my own list does",
}

_PEOPLE = Noun("person", "people")
# What the nodes are, in the examples where that is known.
NOUNS = {
    "aarhus": _PEOPLE,
    "monastery": _PEOPLE,
    "bank_wiring": _PEOPLE,
    "tailor_shop": _PEOPLE,
    "synthetic_ward": _PEOPLE,
    "florentine": Noun("family", "families"),
}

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

_OUTCOME_COLUMNS: dict[str, tuple[str, str | None]] = {
    f"{name}_{when}": (when.capitalize(), f"{outcome.title} {when} the nodes are chosen.")
    for name, outcome in ALL_OUTCOMES.items()
    for when in ("before", "after")
}
_SIZE_COLUMNS: dict[str, tuple[str, str | None]] = _OUTCOME_COLUMNS | {
    "reached_without": ("Reached without the plan", "On average. Everyone counts here."),
    "reached_with": ("Reached with it", "On average. Everyone counts here."),
    "after_low": ("90% range: low", "The low end, over plausible complete networks."),
    "after_high": ("90% range: high", "The high end, over plausible complete networks."),
    "by_consensus": ("By the ranking", "If the top of the consensus ranking is chosen instead."),
    "by_chance": ("By a random set", "The mean of random sets within the same limits."),
    "by_rule": ("By the best simple rule", "The best of a few rules that need no search."),
    "without_hubs": (
        "If its hubs are chosen",
        "After choosing as many of this layer's own best-connected nodes.",
    ),
    "without_leaves": (
        "If its fringe is chosen",
        "After choosing as many of this layer's own least connected nodes.",
    ),
}
SIZE_COLUMNS = tuple(_SIZE_COLUMNS)

# A column's title and tooltip. Downloads keep the short names.
COLUMNS: dict[str, tuple[str, str | None]] = _SIZE_COLUMNS | {
    "rank": ("Rank", "In the consensus. Downloads give tied nodes the worst of their places."),
    "ranking_place": (
        "In the ranking",
        "Its place in the consensus ranking, which needs no search.",
    ),
    "node": ("Node", None),
    "layer": ("Layer", None),
    "goal": ("Goal", None),
    "group": ("Group", None),
    "members": ("Members", None),
    "chosen": ("Chosen", None),
    "method": ("Method", None),
    "borda_score": ("Borda score", "How many nodes this one outranks, averaged over the layers."),
    "removed": ("Chosen", "Whether it is among the top fraction f."),
    "edges": ("Links", None),
    "active_nodes": ("Nodes with a link", None),
    "mean_degree": ("Mean degree, ⟨k⟩", "Links per node. A directed layer counts in plus out."),
    "kappa": (
        "Unevenness, κ",
        "⟨k²⟩/⟨k⟩. It is about ⟨k⟩ + 1 without hubs, and far more with them.",
    ),
    "max_degree": ("Largest degree", None),
    "directed": ("One way", None),
    "weighted": ("Weighted", None),
    "cost": ("Cost", None),
    "effect": ("Adds", "How much worse the result would be without this one alone."),
    "standing": (
        "Essential?",
        "It is essential if its best stand-in would lose a quarter of what it adds.",
    ),
    "substitute": ("Best stand-in", "The best node to take instead, within your limits."),
    "loss": ("Swap loses", "How much worse that swap would be. Within noise, it is given as 0."),
    "other_loss": (
        "Other goal loses",
        "What that swap would take from the other layers. Below 0, they gain.",
    ),
    "d_con": (
        "Distance to the layers",
        "The mean Kemeny distance from the consensus to the layers. Lower is closer.",
    ),
    "quality": ("Is it the best?", "Against a proved bound. The true optimum may be much closer."),
    "o_destroy_change": (
        "Put back: destroying",
        "The change in the score if only this node returned.",
    ),
    "o_keep_change": ("Put back: keeping", "The change in the score if only this node returned."),
    "target_over_ties": (
        "Chosen, over ties",
        "How often it is chosen, when ties are broken at random many times.",
    ),
}

TOO_LONG_FOR_A_LINK = (
    "Your list of nodes is too long for a link, which leaves it out. A saved analysis has it."
)
CITATION = (
    "M. Pósfai, N. Braun, B. A. Beisner, B. McCowan and R. M. D'Souza, “Consensus ranking for "
    "multi-objective interventions in multiplex networks”, New Journal of Physics (2019), "
    "doi:10.1088/1367-2630/ab14b3, arXiv:1903.02059"
)
BIBTEX = """@article{posfai2019consensus,
  author  = {P{\\'o}sfai, M. and Braun, N. and Beisner, B. A. and McCowan, B. and D'Souza, R. M.},
  title   = {Consensus ranking for multi-objective interventions in multiplex networks},
  journal = {New Journal of Physics},
  year    = {2019},
  doi     = {10.1088/1367-2630/ab14b3},
  eprint  = {1903.02059},
  archivePrefix = {arXiv}
}"""


def centrality(name: str) -> str:
    """Return the name of a centrality, an attribute or one of the user's scores in a menu."""
    if name.startswith(ATTRIBUTE):
        return f"Attribute: {name.removeprefix(ATTRIBUTE)}"
    return CENTRALITIES.get(name) or f"My score: {name.removeprefix(OWN_SCORE)}"
