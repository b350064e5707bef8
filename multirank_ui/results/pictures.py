"""An analysis as a scene for the network picture: its meters count what the aim counts."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

import multirank_core as mr
from multirank_core import plans
from multirank_core.plans import Question
from multirank_core.removal import reach_from_random_nodes, settled_in
from multirank_core.toolkit import SHARED, Floats, Ints
from multirank_ui import picture
from multirank_ui.aims import spreading
from multirank_ui.results import assumptions
from multirank_ui.results.analysis import Analysis
from multirank_ui.results.goals import Goal

_MOST_LINKED_MODEL_NODES = 300  # beyond, a random model's links are a hairball that says nothing
_SECONDS_PER_EDGE = 1e-6  # to find the components of every frame of a playback

VACCINATED = picture.Look("shield", "vaccinated")
TOLD_FIRST = picture.Look("star", "told first")


def shows_links(analysis: Analysis) -> bool:
    """Return whether the links are worth drawing."""
    is_model = analysis.settings.source == "model"
    return not is_model or analysis.source.n_nodes <= _MOST_LINKED_MODEL_NODES


def scene(analysis: Analysis) -> picture.Scene:
    """Return the layers that have a goal, with the aim's meters and its look for chosen nodes."""
    meters = tuple(
        picture.Meter(
            layers=goal.layers,
            goal=goal.side.goal,
            verb=goal.side.verb,
            outcome=goal.outcome.name,
            title=goal.outcome.title,
            together=goal.is_together,
        )
        for goal in analysis.each_goal
    )
    look = picture.Look(analysis.action.mark, analysis.action.done)
    return picture.Scene(analysis.network, meters, look, links=shows_links(analysis))


def readings(analysis: Analysis, sets: Sequence[Ints]) -> Floats:
    """Return what the meters read for each set of chosen nodes, on the links as recorded."""
    question = Question(
        analysis.network, analysis.goals, seed=analysis.settings.seed, **analysis.outcome_keywords
    )
    key = tuple(np.sort(nodes).astype(np.int64).tobytes() for nodes in sets)
    seconds = plans.rough_seconds(question, "score")
    return analysis.result("Measuring", seconds, lambda: plans.outcome_values(question, sets), key)


def still(analysis: Analysis, chosen: Ints, *, with_before: bool = False) -> dict[str, Any]:
    """Return the picture of the network with these nodes chosen."""
    return picture.still(
        scene(analysis),
        chosen,
        readings=lambda sets: readings(analysis, sets),
        with_before=with_before,
    )


def playback(analysis: Analysis) -> dict[str, Any]:
    """Return the picture that plays the ranking from f = 0 to 1."""
    shown, order = scene(analysis), analysis.order

    def along_the_order(counts: Ints) -> Floats:
        return readings(analysis, [order[:count] for count in counts])

    def make() -> dict[str, Any]:
        return picture.playback(shown, order, analysis.workspace.f, readings=along_the_order)

    if shown.fits_in_browser:
        return make()
    frames: dict[str, Any] = analysis.runner(
        "Finding the components", _SECONDS_PER_EDGE * analysis.network.n_edges, make
    )
    return frames


@dataclass(frozen=True)
class Watchable:
    """Something that spreads through some layers, and what the chosen nodes do to it."""

    layers: tuple[str, ...]
    spread: mr.Spread
    look: picture.Look
    thing: str

    @property
    def is_message(self) -> bool:
        """Whether the chosen nodes start it. Otherwise they block it."""
        return self.look.mark == "star"


def watchable(analysis: Analysis, goal: Goal) -> Watchable | None:
    """Return what spreads through a goal's layers under the aim, if anything does."""
    spread = assumptions.spread_of(analysis, goal)
    if spread is None:
        return None
    spread = replace(spread, importance=None)  # the picture counts everyone
    if not goal.side.is_destroyed:
        return Watchable(goal.layers, spread, TOLD_FIRST, "a message")
    action = analysis.action
    look = VACCINATED if action.mark == "star" else picture.Look(action.mark, action.done)
    return Watchable(goal.layers, spread, look, "an outbreak")


def any_watchable(analysis: Analysis, *, is_message: bool) -> Watchable:
    """Return the aim's outbreak or message. If it has none, make one up in the likeliest layers."""
    matching = [goal for goal in analysis.each_goal if goal.side.is_destroyed != is_message]
    goal = (matching or analysis.each_goal)[0]
    if matching and (own := watchable(analysis, goal)):
        return own
    net = analysis.network
    # Any reach that the user has set was for other layers, and may be impossible in these.
    settings = replace(
        analysis.settings, untreated=None, message_reach=None, chances="untreated", efficacy=1.0
    )
    if any(net.layer(name).edge_weights().min(initial=0) < 0 for name in goal.layers):
        settings = replace(settings, weights="ignored")
    made_up = spreading.spread_in(settings, net, goal.layers, is_message)
    if is_message:
        return Watchable(goal.layers, made_up, TOLD_FIRST, "a message")
    return Watchable(goal.layers, made_up, VACCINATED, "an outbreak")


def expected_sizes(
    net: mr.Multiplex, spread: mr.Spread, sets: Sequence[Ints], *, is_message: bool, seed: int = 0
) -> Floats:
    """Return how far it gets through all layers of `net`, when each set blocks it or starts it."""
    goals = mr.Goals(promote=net.layer_names) if is_message else mr.Goals(net.layer_names)
    question = Question(net, goals, outcome=spread, seed=seed)
    return np.asarray(plans.outcome_values(question, sets)[:, 0])


def spread(
    net: mr.Multiplex, watched: Watchable, chosen: Ints, *, seed: int, **options: Any
) -> tuple[dict[str, Any], mr.Spread]:
    """Return the picture in which it can be watched, and the spread with its chance worked out.

    The browser draws its own runs, from the chances that the library gives each link. The expected
    sizes beside them are the library's.
    """
    crossed = net.select(watched.layers)
    sources = np.unique(net.indices_of(watched.spread.sources))
    nodes = np.setdiff1d(chosen, sources)  # a first case cannot be blocked
    settled = settled_in(watched.spread, crossed, crossed.layer_names, tuple(sources.tolist()))

    def expect() -> list[float]:
        sets = [nodes[:0], nodes]
        without, with_chosen = expected_sizes(
            crossed, watched.spread, sets, is_message=watched.is_message, seed=seed
        )
        if watched.is_message:  # its rival starts from as many nodes at random
            without = reach_from_random_nodes(settled, crossed, max(len(nodes), 1), seed)
        return [float(without), float(with_chosen)]

    key = "watching", crossed.digest, watched.spread, watched.is_message, seed, nodes.tobytes()
    expected = SHARED.get(key, expect)
    data = picture.spread(
        net,
        watched.layers,
        settled,
        nodes,
        watched.look,
        thing=watched.thing,
        expected=expected,
        seed=seed,
        efficacy=settled.efficacy,
        **options,
    )
    return data, settled
