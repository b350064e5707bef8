"""The data for a still picture and for a playback. A frame is one choice of nodes in a scene."""

import hashlib
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from multirank_core.removal import removal_count
from multirank_core.toolkit import SHARED, Floats, Ints, checkpoint
from multirank_ui.picture import counting
from multirank_ui.picture.counting import Nodes
from multirank_ui.picture.description import network_json
from multirank_ui.picture.scene import COUNTED_OUTCOMES, Scene

# From sets of nodes, or from counts of an order's first nodes, to an array of values in the
# outcome's units. It has a row for each of those, and a column for each layer on show.
Readings = Callable[[list[Ints]], Floats]
OrderReadings = Callable[[Ints], Floats]

_PLAYBACK_STEPS = 100
_PLAYBACK_STEPS_IF_LARGE = 20


def still(
    scene: Scene,
    chosen: Nodes = (),
    *,
    readings: Readings | None = None,
    with_before: bool = False,
) -> dict[str, Any]:
    """Return the data that draw a scene with some nodes chosen.

    Args:
        scene: What to draw.
        chosen: The nodes' indices.
        readings: Gives the values that the picture cannot count. Without it, they are left out.
        with_before: Whether to draw the scene with nobody chosen as well.
    """
    nodes = np.unique(np.asarray(chosen, np.int64))
    sets: list[Ints] = [nodes[:0], nodes]
    rows = readings(sets) if readings and scene.needs_readings else [None, None]
    before, after = (_frame(scene, own, row) for own, row in zip(sets, rows, strict=True))
    if scene.fits_in_browser:
        before["chosen"], after["chosen"] = [], nodes.tolist()

    frames = [after]
    if with_before:
        frames = [before | {"title": "Before"}, after | {"title": "After"}]
    return {"network": network_json(scene), "before": before, "frames": frames}


def playback(
    scene: Scene, order: Nodes, f: float, *, readings: OrderReadings | None = None
) -> dict[str, Any]:
    """Return the data for a player that chooses nodes in `order`, and starts at fraction `f`."""
    order = np.asarray(order, np.int64)
    step_count = _PLAYBACK_STEPS if scene.fits_in_browser else _PLAYBACK_STEPS_IF_LARGE
    fractions = sorted({step / step_count for step in range(step_count + 1)} | {f})
    # An order leaves out the nodes that cannot be chosen, so it may end early.
    counts = [min(removal_count(share, scene.net.n_nodes), len(order)) for share in fractions]
    rows: Any = [None for _ in counts]
    if readings and scene.needs_readings:
        rows = readings(np.array(counts))

    steps = []
    for done, (share, count) in enumerate(zip(fractions, counts, strict=True)):
        if not scene.fits_in_browser:
            checkpoint(done, len(counts))
        decimals = 2 if round(share, 2) == share else 3
        steps.append(_frame(scene, order[:count], rows[done]) | {"f": f"{share:.{decimals}f}"})
    player = {"steps": steps, "start": fractions.index(f)}
    before = steps[0]
    if scene.fits_in_browser:
        player["order"] = order.tolist()
        before = before | {"chosen": []}
    return {"network": network_json(scene), "before": before, "playback": player}


def _frame(scene: Scene, nodes: Ints, readings: Sequence[float] | None) -> dict[str, Any]:
    """Return all that the browser cannot work out from the chosen nodes themselves."""
    frame: dict[str, Any] = {"count": len(nodes)}
    values: list[float | None] = [None for _ in scene.gauges]
    if not scene.fits_in_browser:
        key = "picture's summary", scene.key, hashlib.sha256(np.sort(nodes).tobytes()).digest()
        frame["sizes"], counted = SHARED.get(key, lambda: counting.summary(scene, nodes))
        values = list(counted)
    if readings is not None:
        for place, gauge in enumerate(scene.gauges):
            reading = float(readings[gauge.rows[0]])
            if gauge.meter.outcome not in COUNTED_OUTCOMES and np.isfinite(reading):
                values[place] = reading
    if any(value is not None for value in values):
        frame["values"] = values
    return frame
