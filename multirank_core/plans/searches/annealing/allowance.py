"""How much annealing a question gets at an effort of 1."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Allowance:
    """A search ends after this many steps or this much of `Forest.work`, whichever comes first.

    Neither is a time, so the result is the same on every machine.
    """

    steps: float
    work: float

    def __mul__(self, share: float) -> "Allowance":
        return Allowance(self.steps * share, self.work * share)


def front_allowance(n_nodes: int, *, sampled: bool) -> Allowance:
    """Return the allowance for all runs of a trade-off, which people wait for while they explore.

    Sampled versions use up any work long before the steps. A network that is searched as it is
    gets enough work to take all of its steps, unless it is dense.
    """
    steps = min(max(1_800_000, 4_500 * n_nodes), 6_000_000 + 700 * n_nodes, 10**8)
    return Allowance(steps, _most_work(n_nodes) * (1 if sampled else 2))


def thorough_allowance(n_nodes: int) -> Allowance:
    """Return the allowance for all runs of a question that has a single answer."""
    steps = max(400_000, 60_000 * n_nodes * min(1, n_nodes / 250))
    return Allowance(steps, _most_work(n_nodes))


def _most_work(n_nodes: int) -> float:
    """Return ten to twenty seconds on two cores: less for a small network, more for a large one."""
    return 6e9 * min(1, 0.1 + n_nodes / 500) + 5e4 * min(n_nodes, 10**6)
