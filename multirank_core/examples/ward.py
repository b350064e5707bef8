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

_ROLES = {"doctor": 10, "nurse": 24, "patient": 30, "porter": 6}
_ON_THE_WARD = (0.75, 0.7, 0.95, 0.7)  # each role's chance, on any day
_FIRST_DAY, _DAYS, _BAYS = pd.Timestamp("2025-03-03").timestamp(), 10, 4
# Mean contacts of a pair in a day, from the role in the row to the role in the column.
_RATES = {
    "care": [[0.2, 0.3, 0.4, 0], [0.3, 0.8, 1, 0.2], [0.4, 1, 0, 0.5], [0, 0.2, 0.5, 0]],
    "social": [[1, 0.1, 0, 0.1], [0.1, 0.7, 0, 0.5], [0, 0, 0.4, 0.1], [0.1, 0.5, 0.1, 1.5]],
    "advice": [[0.2, 0.1, 0.04, 0.02], [0.01, 0.02, 0.01, 0.02], [0, 0, 0, 0], [0, 0, 0, 0.05]],
}


def generate() -> Multiplex:
    rng = generator(0, Stream.MODEL)
    role = np.repeat(np.arange(len(_ROLES)), list(_ROLES.values()))
    bay = rng.integers(_BAYS, size=len(role))
    near = np.where(bay[:, None] == bay, 3, 0.15)
    present = rng.random((_DAYS, len(role))) < np.array(_ON_THE_WARD)[role]
    together = present[:, :, None] & present[:, None, :]
    layers = [
        _layer(name, np.array(rates)[np.ix_(role, role)] * near * together, rng)
        for name, rates in _RATES.items()
    ]
    names = [f"synthetic_{x}_{k:02}" for x, count in _ROLES.items() for k in range(1, count + 1)]
    described = pd.DataFrame({"role": np.array(list(_ROLES))[role], "bay": bay + 1}, names)
    return Multiplex(names, layers, ["This network is synthetic."], described)


def _layer(name: str, rates: Floats, rng: np.random.Generator) -> Layer:
    """`rates` are by day and pair. Each layer draws who is busy, and so has its own hubs."""
    n, directed = rates.shape[1], name == "advice"
    busy = rng.lognormal(-0.4, 0.9, n)
    liking, luck = rng.gamma(0.3, 1 / 0.3, (n, n)), rng.gamma(0.25, 4, rates.shape)
    counts = rng.poisson(rates * np.outer(busy, busy) * liking * luck)
    day, sources, targets = np.nonzero(counts if directed else np.triu(counts))
    weights, times = counts[day, sources, targets].astype(float), _FIRST_DAY + 86_400.0 * day
    return Layer.from_log(name, n, sources, targets, weights, times, dated=True, directed=directed)
