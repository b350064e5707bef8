"""The picture of a network: a map, a stack of planes, or its layers side by side.

The browser draws it, with the scripts in browser/. This package offers those as the `HTML`,
`STYLE` and `SCRIPT` of one component, and pure functions that give the component's data:

    scene = Scene(net, [Meter(["work"], "destroy", "break", "largest", "Largest component")])
    data = still(scene, plan.removed) | {"height": 330, "tools": False, ...}

browser/types.d.ts describes the data, with the keys that the page adds.
"""

from multirank_ui.picture.assets import HTML, SCRIPT, STYLE
from multirank_ui.picture.boards import Hint, Rules, Scoring, board
from multirank_ui.picture.counting import node_states
from multirank_ui.picture.frames import playback, still
from multirank_ui.picture.scene import (
    MOST_EDGES,
    MOST_NODES,
    REMOVED,
    VIEWS,
    Look,
    Meter,
    Scene,
    fits_in_browser,
)
from multirank_ui.picture.spreading import spread

__all__ = [
    "HTML",
    "MOST_EDGES",
    "MOST_NODES",
    "REMOVED",
    "SCRIPT",
    "STYLE",
    "VIEWS",
    "Hint",
    "Look",
    "Meter",
    "Rules",
    "Scene",
    "Scoring",
    "board",
    "fits_in_browser",
    "node_states",
    "playback",
    "spread",
    "still",
]
