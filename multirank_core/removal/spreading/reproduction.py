"""R0: the mean number that a second case infects, while nobody else is immune.

With p(u, v) the chance that u infects v, it is the sum of p(u, v) p(v, w) over all u, v and w ≠ u,
divided by the sum of p(u, v). With one chance T on a plain graph, that is T(⟨k²⟩ − ⟨k⟩)/⟨k⟩
(Newman, Phys. Rev. E 66, 016128, 2002).
"""

import math

import numpy as np
from scipy import optimize

from multirank_core._support.arrays import Floats, Ints
from multirank_core.multiplex.layer import pair_keys
from multirank_core.removal.spreading.transmission import Contacts

_LOG_HAZARDS = (-700.0, 700.0)  # as far as floating numbers go


class Reproduction:
    """Works out R0 on the edges of some contacts, for any chances on them."""

    def __init__(self, contacts: Contacts) -> None:
        self._contacts = contacts
        self._two_way: Ints | None = None  # pairs of rows whose arcs are each other's reverse
        if contacts.directed:
            keys = pair_keys(contacts.edges)
            order = np.argsort(keys)
            repeats = np.flatnonzero(np.diff(keys[order]) == 0)
            self._two_way = np.array([order[repeats], order[repeats + 1]])

    def r0(self, chances: Floats | float) -> float:
        """Return R0 with these chances by edge. It is 0 if nothing can be transmitted."""
        n_nodes, (tails, heads) = self._contacts.n_nodes, self._contacts.edges.T
        chances = np.broadcast_to(chances, len(tails))
        sent, received = np.bincount(tails, chances, n_nodes), np.bincount(heads, chances, n_nodes)
        if self._two_way is None:
            sent = received = sent + received
            back_again = 2 * (chances * chances).sum()
        else:
            back_again = 2 * chances[self._two_way].prod(axis=0).sum()
        if not sent.any():
            return 0.0
        return max(0.0, float(((received * sent).sum() - back_again) / sent.sum()))

    def chance_for(self, r0: float, counts: Floats) -> float:
        """Return the chance per contact that gives this R0, with so many contacts on each edge.

        That is 1 if no lower chance gives it.
        """

        def excess(log_hazard: float) -> float:
            with np.errstate(over="ignore"):
                return self.r0(-np.expm1(-math.exp(log_hazard) * counts)) - r0

        if r0 == 0:
            return 0.0
        if excess(_LOG_HAZARDS[1]) <= 0:
            return 1.0
        # A usual chance is far from those extremes, so the bracket is widened only as needed.
        low, high = -8.0, 0.0
        while excess(high) < 0:
            low, high = high, min(2 * high + 2, _LOG_HAZARDS[1])
        while excess(low) > 0 and low > _LOG_HAZARDS[0]:
            low, high = max(2 * low, _LOG_HAZARDS[0]), low
        return -math.expm1(-math.exp(optimize.brentq(excess, low, high, xtol=1e-10)))
