"""An outbreak or a message to watch, without the chosen nodes and with them.

    spread_view.draw(net, ["lunch", "work"], mr.Spread(untreated=0.25), plan.removed)
    spread_view.draw(net, ["advice"], spread, plan.seeds, spread_view.TOLD_FIRST)

The browser draws its own runs, from the chances that the library gives each edge. The expected
sizes are the library's.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from multirank_core import Multiplex, Spread
from multirank_core._support import phrases
from multirank_core._support.arrays import Floats, Ints
from multirank_ui.dashboard import network_view, show, visit
from multirank_ui.figures import network
from multirank_ui.figures import spread as figures
from multirank_ui.figures.spread import TOLD_FIRST, VACCINATED, Role
from multirank_ui.results import expected_reach, layout
from multirank_ui.results.analysis import CACHE

__all__ = ["TOLD_FIRST", "VACCINATED", "Role", "draw"]

TOO_LARGE = (
    f"A spread can be watched on up to {network.MOST_NODES:,} nodes and {network.MOST_EDGES:,} "
    "edges. This network is larger."
)


def draw(
    net: Multiplex,
    layers: Sequence[str],
    spread: Spread,
    chosen: Ints | Sequence[int],
    role: Role = VACCINATED,
    *,
    name: str = "spread",
    seed: int | None = None,
    xy: Floats | None = None,
    cue: int = 0,
) -> None:
    """Draw the two pictures, their histograms and the buttons that run them.

    Args:
        net: the network.
        layers: the names of those that it crosses.
        spread: how it spreads.
        chosen: indices of the nodes that block it or start it.
        role: which of those they do, and the words for it.
        name: unique on the page. The element is `chart_NAME`.
        seed: of the runs; by default, the visitor's.
        xy: positions, in place of the computed ones.
        cue: when this becomes another number than 0, the view scrolls into sight and starts a run.
    """
    crossed = net.select([x for x in net.layer_names if x in layers])
    if not network.fits_in_browser(crossed):
        show.notes([TOO_LARGE])
        return
    seed = visit.current().settings.seed if seed is None else seed
    sources = net.indices_of(() if role.is_message else list(spread.sources))
    nodes = np.setdiff1d(np.asarray(chosen, np.int64), sources)  # a first case cannot be blocked
    key = "spread view", net.digest, crossed.layer_names, spread, role

    def described() -> tuple[Spread, str, str]:
        settled = replace(
            spread.settled(crossed.layers, sources.tolist()), sources=sources.tolist()
        )
        positions = layout.positions(net) if xy is None else xy
        pairs = figures.pairs_as_json(crossed, settled, role, positions)
        return settled, pairs, figures.contacts_as_json(crossed, settled, role)

    settled, pairs, contacts = CACHE.get((*key, xy is None or xy.tobytes()), described)

    def expected() -> list[float]:
        sizes: list[float] = expected_reach.with_each(
            crossed, settled, [nodes[:0], nodes], as_message=role.is_message, seed=seed
        ).tolist()
        if role.is_message:
            sizes[0] = expected_reach.from_random_nodes(crossed, settled, max(len(nodes), 1), seed)
        return sizes

    spreading: dict[str, Any] = {
        "contacts": contacts,
        "thing": role.thing,
        "seed": seed,
        "sources": sources.tolist(),
        "chosen": nodes.tolist(),
        "expected": CACHE.get((*key, seed, nodes.tobytes()), expected),
        "cue": cue,
    }
    network_view.mount(name, pairs, 480, False, spread=spreading, role=role.for_browser)
    show.notes([_assumption(settled, crossed.layer_names)])


def _assumption(settled: Spread, layers: Sequence[str]) -> str:
    text = f"It passes through {phrases.listing(layers)}"
    if settled.weights == "chances":
        return f"{text}, where each weight is the chance that it passes."
    chances = dict.fromkeys(f"{100 * settled.chance_in(name):.3g}%" for name in layers)
    return f"{text}, with a chance of {' or '.join(chances)} at each contact."
