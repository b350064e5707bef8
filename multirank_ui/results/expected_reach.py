"""How far a `Spread` gets on average, by the library's own measure of it."""

from collections.abc import Sequence

import numpy as np

from multirank_core import Goals, Multiplex, Spread
from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.seeds import Stream
from multirank_core.plans.question import Question
from multirank_core.plans.sampling.sampler import Sampler
from multirank_core.plans.sampling.sizes import drawn_sizes
from multirank_core.removal.spreading.transmission import Draws
from multirank_ui.results.analysis import CACHE


def with_each(
    net: Multiplex, spread: Spread, sets: Sequence[Ints], *, as_message: bool, seed: int = 0
) -> Floats:
    """Through all layers of `net`, when each set blocks it or starts it. They share their draws."""
    goals = Goals(promote=net.layer_names) if as_message else Goals(net.layer_names)
    question = Question(net, goals, outcome=spread, seed=seed)
    flags = np.array([question.flags(nodes) for nodes in sets])
    return np.asarray(drawn_sizes(Sampler.of(question, Stream.FORECAST), flags).mean(axis=0)[:, 0])


def from_random_nodes(net: Multiplex, settled: Spread, count: int, seed: int = 0) -> float:
    """A node is reached if a cascade backwards from it meets any of the `count` first cases."""

    def backward_sizes() -> Ints:
        backwards = settled.contacts(net.layers).backwards
        parts = Draws(seed).cascades(backwards, np.zeros(0, np.int64), with_arcs=False)
        return np.concatenate([np.diff(x.first) for x in parts])

    sizes = CACHE.get(("backward cascades", net.digest, settled, seed), backward_sizes)
    meets_none = np.cumprod(np.maximum(0, 1 - count / np.arange(net.n_nodes, 0, -1)))
    return net.n_nodes * float(1 - meets_none[sizes - 1].mean())
