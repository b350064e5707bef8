"""Randomised copies of a network, each of which keeps part of its structure."""

import zlib
from typing import NamedTuple

import numpy as np

from multirank_core._support import checks
from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.kernels import inner, kernel
from multirank_core._support.progress import checkpoint
from multirank_core._support.seeds import Stream, generator
from multirank_core.model.random_layers import UNIFORM, random_pairs
from multirank_core.multiplex import Multiplex, require_network
from multirank_core.multiplex.layer import Layer

NULL_MODELS = ("FR", "NLR", "DPR", "NLR+DPR")
_SWAPS_PER_EDGE = 20


def randomize(net: Multiplex, kind: str, seed: int = 0) -> Multiplex:
    """A random network that shares part of the structure of `net`.

    Args:
        net: The network.
        kind: "FR" keeps only each layer's number of edges. "NLR" shuffles the names in each layer:
            structure stays, and correlation between layers goes. "DPR" swaps the ends of edges:
            every node keeps its degree (in and out) in every layer. "NLR+DPR" does both, and
            keeps only each layer's degree distribution.
        seed: Fixes the result.

    Returns:
        A `Multiplex` with the same nodes and layers, and no self-loops or repeated edges. Weights
        travel with their edges; times are left out.

    Raises:
        InputError: `net` is not a `Multiplex`, or the kind is unknown.

    Example:
        >>> import multirank_core as mr
        >>> net = mr.load_example("aarhus")
        >>> swapped = randomize(net, "DPR")
        >>> swapped == net, (mr.layer_ranks(swapped) == mr.layer_ranks(net)).all().item()
        (False, True)
    """
    require_network(net)
    checks.choice("null model", kind, NULL_MODELS)
    return null_realization(net, kind, checks.whole("seed", seed), 0)


def null_realization(net: Multiplex, kind: str, seed: int, index: int) -> Multiplex:
    layers = []
    for layer in net.layers:
        rng = _generator(layer, seed, Stream.NULL_MODEL, index)
        pairs = layer.edges
        if kind == "FR":
            pairs = random_pairs(net.n_nodes, len(pairs), UNIFORM, rng, directed=layer.directed)
        if "DPR" in kind:
            pairs = _swapped(layer, rng)
        if "NLR" in kind:
            pairs = rng.permutation(net.n_nodes)[pairs]
        layers.append(layer.rewired(pairs))
    return net.with_layers(layers)


def _generator(layer: Layer, seed: int, stream: Stream, index: int) -> np.random.Generator:
    """Seeded by name, so that the order of layers changes nothing."""
    return generator(seed, stream, index, zlib.crc32(layer.name.encode()))


class _Wiring(NamedTuple):
    """A layer's edges, and the same again as each node's list of neighbours."""

    pairs: Ints
    slots: Ints  # for each end of each edge, its place in `neighbours`
    starts: Ints  # node i's list runs from starts[i] up to starts[i + 1]
    neighbours: Ints  # ~u marks a directed edge that comes in from u
    directed: bool


def _swapped(layer: Layer, rng: np.random.Generator) -> Ints:
    """Attempts are counted, not successes, so a star or a clique ends too."""
    pairs = layer.edges.copy()
    starts = np.append(0, np.cumsum(layer.degrees()))
    by_node = np.argsort(pairs.ravel(), kind="stable")
    slots = np.empty(len(by_node), np.int64)
    slots[by_node] = np.arange(len(by_node))
    others = np.column_stack([pairs[:, 1], ~pairs[:, 0] if layer.directed else pairs[:, 0]])
    wiring = _Wiring(
        pairs, slots.reshape(-1, 2), starts, others.ravel()[by_node], bool(layer.directed)
    )
    for _ in range(_SWAPS_PER_EDGE):
        _swap(wiring, rng.random((len(pairs), 3)))
        if layer.directed:
            _reverse_triangles(wiring, by_node // 2, rng.random((len(pairs), 2)))
        checkpoint()
    return pairs


@inner
def _linked(starts: Ints, neighbours: Ints, u: int, v: int, directed: bool) -> bool:
    node, wanted = u, v
    if starts[v + 1] - starts[v] < starts[u + 1] - starts[u]:
        node, wanted = v, ~u if directed else u
    matches = 0
    for slot in range(starts[node], starts[node + 1]):
        matches += neighbours[slot] == wanted
    return matches > 0


@kernel
def _swap(wiring: _Wiring, draws: Floats) -> None:
    """Try to turn a-b and c-d into a-d and c-b, once for each row of draws.

    Every node keeps its degree, in and out; the graph stays simple; and the lists of neighbours
    stay in step with the pairs.
    """
    pairs, slots, starts, neighbours, directed = wiring
    for row in range(len(draws)):
        one, two = int(draws[row, 0] * len(pairs)), int(draws[row, 1] * len(pairs))
        end = 1 if directed or draws[row, 2] < 0.5 else 0
        a, b, c, d = pairs[one, 0], pairs[one, 1], pairs[two, 1 - end], pairs[two, end]
        if a == d or c == b or _linked(starts, neighbours, a, d, directed):
            continue
        if _linked(starts, neighbours, c, b, directed):
            continue
        pairs[one, 1], pairs[two, end] = d, b
        slots[one, 1], slots[two, end] = slots[two, end], slots[one, 1]
        neighbours[slots[one, 0]], neighbours[slots[two, 1 - end]] = d, b
        neighbours[slots[one, 1]] = ~a if directed else a
        neighbours[slots[two, end]] = ~c if directed else c


@kernel
def _reverse_triangles(wiring: _Wiring, edge_at: Ints, draws: Floats) -> None:
    """Try to turn a→b→c→a around, once for each row of draws. No series of swaps can do that.

    It keeps true all that `_swap` does, and either direction is proposed as often as the other.
    `edge_at` gives the edge that leaves by each slot, which no move changes.
    """
    pairs, slots, starts, neighbours, _ = wiring
    for row in range(len(draws)):
        ab = int(draws[row, 0] * len(pairs))
        a, b = pairs[ab, 0], pairs[ab, 1]
        onward = starts[b] + int(draws[row, 1] * (starts[b + 1] - starts[b]))
        c = neighbours[onward]
        if c < 0 or c == a or not _linked(starts, neighbours, c, a, True):
            continue
        if (
            _linked(starts, neighbours, b, a, True)
            or _linked(starts, neighbours, c, b, True)
            or _linked(starts, neighbours, a, c, True)
        ):
            continue
        back = starts[c]
        while neighbours[back] != a:
            back += 1
        bc, ca = edge_at[onward], edge_at[back]
        slots[ab, 1], slots[bc, 1], slots[ca, 1] = slots[bc, 1], slots[ca, 1], slots[ab, 1]
        pairs[ab, 1], pairs[bc, 1], pairs[ca, 1] = c, a, b
        for edge in (ab, bc, ca):
            neighbours[slots[edge, 0]] = pairs[edge, 1]
            neighbours[slots[edge, 1]] = ~pairs[edge, 0]
