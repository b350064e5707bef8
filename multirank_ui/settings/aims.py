"""What people come to do. An aim chooses the outcome, the goals' defaults and the words."""

from dataclasses import dataclass

from multirank_core.removal import LARGEST, MESSAGE, SPREAD, WEIGHT


@dataclass(frozen=True)
class Aim:
    title: str
    fits: str
    outcome: str
    verb: str  # what is done to the chosen nodes
    # A label and a tooltip for each list of layers.
    destroy: tuple[str, str]
    keep: tuple[str, str]
    goal_words: tuple[str, str] = ("destroy", "keep")  # as in "the worst layer to ..."


STOP = Aim(
    "Stop something spreading",
    "Whom to vaccinate or isolate, so that a disease reaches the fewest.",
    SPREAD.name,
    "vaccinate",
    ("It spreads through", "It can pass in any of these layers, and from one to another."),
    (
        "If isolated, spare",
        "Leave this empty to vaccinate: the chosen nodes then stay in all other layers. Isolated "
        "nodes leave them, so name those that should stay connected.",
    ),
)
REDUCE = Aim(
    "Reduce an activity",
    "Whom to take out, so that the least conflict or traffic remains.",
    WEIGHT.name,
    "take out",
    ("Layers to reduce", "As little of these layers' total weight as possible should remain."),
    ("Layers to spare", "As much of these layers' total weight as possible should remain."),
    ("reduce", "spare"),
)
BREAK = Aim(
    "Break a network apart",
    "Whom to remove, so that some layers fall into small pieces while others hold, as in the "
    "paper.",
    LARGEST.name,
    "remove",
    ("Layers to destroy", "These should fall apart as nodes are removed."),
    ("Layers to keep", "These should stay connected as nodes are removed."),
)
TELL = Aim(
    "Spread a message",
    "Whom to tell first, so that it reaches the most.",
    MESSAGE.name,
    "tell first",
    ("Also stop a disease in", "The same nodes are vaccinated in these layers."),
    ("It passes through", "It can pass in any of these layers, and from one to another."),
)
AIMS = {aim.outcome: aim for aim in (STOP, REDUCE, BREAK, TELL)}


def usual_budget(n_nodes: int) -> int:
    """About a tenth of the nodes, within what people can act on one by one."""
    return max(1, min(5, n_nodes // 3), min(20, round(n_nodes / 10)))
