"""One of the many consensuses that a method could equally well return."""

from dataclasses import dataclass

from multirank_core._support.arrays import Floats, Ints
from multirank_core.aggregation.exact import exact_places
from multirank_core.aggregation.methods import TIME_LIMIT, consensus_ranks
from multirank_core.aggregation.profiles import Profiles
from multirank_core.aggregation.search import equally_good, kemeny_places

OPTIMISING = ("kemeny", "exact")  # the methods that aim at the lowest D_con


@dataclass(frozen=True, eq=False)
class Optimum:
    """The best ranking that a search found, from which others as good are drawn."""

    profiles: Profiles
    places: Ints

    @classmethod
    def of(
        cls, ranks: Ints, method: str, weights: Floats, seed: int, *, thorough: bool
    ) -> "Optimum":
        """Search by one of the `OPTIMISING` methods."""
        profiles = Profiles.of(ranks, weights)
        if method == "exact":
            places, _ = exact_places(profiles, seed, TIME_LIMIT)
        else:
            places = kemeny_places(profiles, seed, thorough=thorough)
        return cls(profiles, places)

    def sample(self, seed: int) -> Ints:
        """Return the nodes' ranks in a random consensus whose D_con is no higher."""
        return self.profiles.node_ranks(equally_good(self.profiles, self.places, seed))


def sampled_consensus(ranks: Ints, method: str, weights: Floats, seed: int) -> Ints:
    """Return a consensus by a quick search, as suits a random network that is used only once."""
    if method in OPTIMISING:
        return Optimum.of(ranks, method, weights, seed, thorough=False).sample(seed)
    return consensus_ranks(ranks, method, weights, seed)
