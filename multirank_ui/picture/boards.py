"""The data for a board: a picture on which a click chooses a node, or takes it back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from multirank_core.toolkit import checks
from multirank_ui.picture.frames import Readings, still
from multirank_ui.picture.scene import Scene

_ACTIONS = ("check", "undo", "reset", "hint", "consensus", "finish", "watch")


@dataclass(frozen=True)
class Hint:
    """The name of a node to point at, and the reason."""

    node: str
    text: str


@dataclass(frozen=True)
class Scoring:
    """A challenge's points for every set of names within its budget, and the score to beat.

    The points are `on_paper` while they rest on a network that will turn out to be wrong.
    """

    points: Mapping[tuple[str, ...], float]
    to_beat: float
    on_paper: bool = False


@dataclass(frozen=True)
class Rules:
    """What the server knows of a board.

    The browser numbers its moves, and keeps them in `window.multirankMoves` until they are taken.

    Attributes:
        name: Tells this board's moves from another's.
        chosen: The names of the chosen nodes, after the moves that were taken.
        budget: How many may be chosen. Only a challenge refuses more.
        actions: The buttons, out of "check", "undo", "reset", "hint", "consensus", "finish" and
            "watch".
        taken: The number of the last move that was taken.
        asked: What that move asked for: "hint", "finish", "check", "watch" or nothing.
        consensus: The names that the button "consensus" chooses.
        hint: The answer, if a hint was asked for.
        challenge: The scoring, if this is a challenge.
    """

    name: str
    chosen: Sequence[str]
    budget: int
    actions: Sequence[str]
    taken: int = 0
    asked: str = ""
    consensus: Sequence[str] = ()
    hint: Hint | None = None
    challenge: Scoring | None = None

    def __post_init__(self) -> None:
        for action in self.actions:
            checks.choice("action", action, _ACTIONS)


def board(scene: Scene, rules: Rules, *, readings: Readings | None = None) -> dict[str, Any]:
    """Return the data for a board. `readings` is as for `still`."""
    sent: dict[str, Any] = {
        "name": rules.name,
        "chosen": list(rules.chosen),
        "budget": int(rules.budget),
        "actions": list(rules.actions),
        "taken": rules.taken,
        "asked": rules.asked,
        "consensus": list(rules.consensus),
    }
    if rules.hint:
        sent["hint"] = {"node": rules.hint.node, "text": rules.hint.text}
    if rules.challenge:
        sent["challenge"] = _scoring(scene, rules.challenge)
    return still(scene, scene.net.indices_of(rules.chosen), readings=readings) | {"board": sent}


def _scoring(scene: Scene, scoring: Scoring) -> dict[str, Any]:
    """Key the points by the nodes' indices, in rising order and joined by commas."""
    index_of = {name: index for index, name in enumerate(scene.net.nodes)}
    points = {
        ",".join(map(str, sorted(index_of[name] for name in names))): float(score)
        for names, score in scoring.points.items()
    }
    return {"points": points, "toBeat": float(scoring.to_beat), "onPaper": scoring.on_paper}
