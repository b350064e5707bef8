"""One of the many consensuses that a method could equally well return."""

from dataclasses import dataclass

from multirank_core._support.arrays import Floats, Ints
from multirank_core.aggregation.exact import exact_places
from multirank_core.aggregation.methods import TIME_LIMIT, consensus_ranks
from multirank_core.aggregation.profiles import Profiles
from multirank_core.aggregation.search import equally_good, kemeny_places

OPTIMISING = ("kemeny", "exact")


@dataclass(frozen=True, eq=False)
class Optimum:
    """The best ranking that a search found, from which others as good are drawn."""

    profiles: Profiles
    places: Ints

    @classmethod
    def of(
        cls, ranks: Ints, method: str, weights: Floats, seed: int, *, thorough: bool
    ) -> "Optimum":
        profiles = Profiles.of(ranks, weights)
        if method == "exact":
            return cls(profiles, exact_places(profiles, seed, TIME_LIMIT)[0])
        return cls(profiles, kemeny_places(profiles, seed, thorough=thorough))

    def sample(self, seed: int) -> Ints:
        """Ranks with a D_con that is no higher."""
        return self.profiles.node_ranks(equally_good(self.profiles, self.places, seed))


def sampled_consensus(ranks: Ints, method: str, weights: Floats, seed: int) -> Ints:
    """For a network that is used once: a quick search, with all of its randomness from `seed`."""
    if method in OPTIMISING:
        return Optimum.of(ranks, method, weights, seed, thorough=False).sample(seed)
    return consensus_ranks(ranks, method, weights, seed)
