"""A synthetic log of contacts in a hospital ward, with dates, counts and roles.

Each pair has a lasting rate, from its roles, its bay and a heavy-tailed liking. Each day has its
own rota and its own luck, so contacts partly recur, as they do in real logs.
"""

import numpy as np
import pandas as pd

from multirank_core._support.arrays import Floats
from multirank_core._support.seeds import Stream, generator
from multirank_core.multiplex import Multiplex
from multirank_core.multiplex.layer import Layer

_ROLES = {"doctor": 10, "nurse": 24, "patient": 30, "porter": 6}  # how many people have each
_ON_THE_WARD = (0.75, 0.7, 0.95, 0.7)  # each role's chance, on any day
_FIRST_DAY = pd.Timestamp("2025-03-03").timestamp()
_SECONDS_PER_DAY = 86_400.0
_DAYS = 10
_BAYS = 4
# Mean contacts of a pair in a day, from the role in the row to the role in the column.
_RATES = {
    "care": [[0.2, 0.3, 0.4, 0], [0.3, 0.8, 1, 0.2], [0.4, 1, 0, 0.5], [0, 0.2, 0.5, 0]],
    "social": [[1, 0.1, 0, 0.1], [0.1, 0.7, 0, 0.5], [0, 0, 0.4, 0.1], [0.1, 0.5, 0.1, 1.5]],
    "advice": [[0.2, 0.1, 0.04, 0.02], [0.01, 0.02, 0.01, 0.02], [0, 0, 0, 0], [0, 0, 0, 0.05]],
}


def generate() -> Multiplex:
    """Return the ward, which is the same every time."""
    rng = generator(0, Stream.MODEL)
    role = np.repeat(np.arange(len(_ROLES)), list(_ROLES.values()))
    bay = rng.integers(_BAYS, size=len(role))
    nearness = np.where(bay[:, None] == bay, 3, 0.15)
    is_present = rng.random((_DAYS, len(role))) < np.array(_ON_THE_WARD)[role]
    both_present = is_present[:, :, None] & is_present[:, None, :]

    layers = []
    for name, rates_by_role in _RATES.items():
        rates = np.array(rates_by_role)[np.ix_(role, role)] * nearness
        layers.append(_draw_layer(name, np.where(both_present, rates, 0), rng))

    names = [
        f"synthetic_{title}_{number:02}"
        for title, count in _ROLES.items()
        for number in range(1, count + 1)
    ]
    attributes = pd.DataFrame({"role": np.array(list(_ROLES))[role], "bay": bay + 1}, names)
    return Multiplex(names, layers, ["This network is synthetic."], attributes)


def _draw_layer(name: str, rates: Floats, rng: np.random.Generator) -> Layer:
    """Draw contacts from rates by day and pair. Each layer has its own busy people as hubs."""
    n_nodes = rates.shape[1]
    directed = name == "advice"
    # Each of these three factors has a mean of about 1.
    busyness = rng.lognormal(-0.4, 0.9, n_nodes)
    liking = rng.gamma(0.3, 1 / 0.3, (n_nodes, n_nodes))
    luck = rng.gamma(0.25, 4, rates.shape)
    counts = rng.poisson(rates * np.outer(busyness, busyness) * liking * luck)
    days, sources, targets = np.nonzero(counts if directed else np.triu(counts))
    return Layer.from_log(
        name,
        n_nodes,
        sources,
        targets,
        weights=counts[days, sources, targets].astype(float),
        times=_FIRST_DAY + _SECONDS_PER_DAY * days,
        dated=True,
        directed=directed,
    )
