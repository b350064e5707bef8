"""Randomised copies of a network, each of which keeps part of its structure."""

from typing import NamedTuple

import numpy as np

from multirank_core._support import checks
from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.kernels import inner, kernel
from multirank_core._support.progress import checkpoint
from multirank_core._support.seeds import Stream, layer_generator
from multirank_core.model.random_layers import UNIFORM, random_pairs
from multirank_core.multiplex import Multiplex, require_network
from multirank_core.multiplex.layer import Layer

NULL_MODELS = ("FR", "NLR", "DPR", "NLR+DPR")
_SWAPS_PER_EDGE = 20


def randomize(net: Multiplex, kind: str, seed: int = 0) -> Multiplex:
    """Return a random network that shares part of the structure of `net`.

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
    """Return realisation number `index` of a null model, for checked input."""
    layers = []
    for layer in net.layers:
        rng = layer_generator(layer.name, seed, Stream.NULL_MODEL, index)
        pairs = layer.edges
        if kind == "FR":
            pairs = random_pairs(net.n_nodes, len(pairs), UNIFORM, rng, directed=layer.directed)
        if "DPR" in kind:
            pairs = _rewire_keeping_degrees(layer, rng)
        if "NLR" in kind:
            pairs = rng.permutation(net.n_nodes)[pairs]
        layers.append(layer.rewired(pairs))
    return net.with_layers(layers)


class _Wiring(NamedTuple):
    """A layer's edges, and the same again as each node's list of neighbours.

    Every move keeps the two in step, keeps each node's degree, in and out, and leaves the graph
    free of self-loops and repeated edges.
    """

    pairs: Ints
    slots: Ints  # for each end of each edge, its place in `neighbours`
    starts: Ints  # node i's list runs from starts[i] up to starts[i + 1]
    neighbours: Ints  # ~u, which is negative, marks a directed edge that comes in from u
    directed: bool


def _rewire_keeping_degrees(layer: Layer, rng: np.random.Generator) -> Ints:
    """Return the layer's edges after many random moves that keep every degree.

    Attempts are counted, not successes, so this also ends on a star or a clique, which allow none.
    """
    pairs = layer.edges.copy()
    # Number the ends of the edges as in pairs.ravel(), and sort them by node to make the lists.
    end_at_slot = np.argsort(pairs.ravel(), kind="stable")
    slot_of_end = np.empty(len(end_at_slot), np.int64)
    slot_of_end[end_at_slot] = np.arange(len(end_at_slot))
    far_ends = np.column_stack([pairs[:, 1], ~pairs[:, 0] if layer.directed else pairs[:, 0]])
    wiring = _Wiring(
        pairs=pairs,
        slots=slot_of_end.reshape(-1, 2),
        starts=np.append(0, np.cumsum(layer.degrees())),
        neighbours=far_ends.ravel()[end_at_slot],
        directed=bool(layer.directed),
    )
    for _ in range(_SWAPS_PER_EDGE):
        _swap_ends(wiring, rng.random((len(pairs), 3)))
        if layer.directed:
            _reverse_triangles(wiring, end_at_slot // 2, rng.random((len(pairs), 2)))
        checkpoint()
    return pairs


@inner
def _has_edge(starts: Ints, neighbours: Ints, u: int, v: int, directed: bool) -> bool:
    """Say whether there is an edge from u to v, by reading the shorter of their two lists."""
    node, wanted = u, v
    if starts[v + 1] - starts[v] < starts[u + 1] - starts[u]:
        node = v
        wanted = ~u if directed else u
    matches = 0
    for slot in range(starts[node], starts[node + 1]):  # With no early exit, this vectorises.
        matches += neighbours[slot] == wanted
    return matches > 0


@kernel
def _swap_ends(wiring: _Wiring, draws: Floats) -> None:
    """Try to turn the edges a-b and c-d into a-d and c-b, once for each row of uniform draws.

    This is the move of Maslov and Sneppen (Science 296, 910, 2002).
    """
    pairs, slots, starts, neighbours, directed = wiring
    for row in range(len(draws)):
        first = int(draws[row, 0] * len(pairs))
        second = int(draws[row, 1] * len(pairs))
        # An undirected edge may give up either of its ends, but an arc only its head.
        end = 1 if directed or draws[row, 2] < 0.5 else 0
        a, b = pairs[first, 0], pairs[first, 1]
        c, d = pairs[second, 1 - end], pairs[second, end]
        if a == d or c == b or _has_edge(starts, neighbours, a, d, directed):
            continue
        if _has_edge(starts, neighbours, c, b, directed):
            continue

        # b and d trade edges, and each takes its slot along.
        pairs[first, 1], pairs[second, end] = d, b
        slots[first, 1], slots[second, end] = slots[second, end], slots[first, 1]
        neighbours[slots[first, 0]] = d
        neighbours[slots[second, 1 - end]] = b
        neighbours[slots[first, 1]] = ~a if directed else a
        neighbours[slots[second, end]] = ~c if directed else c


@kernel
def _reverse_triangles(wiring: _Wiring, edge_at_slot: Ints, draws: Floats) -> None:
    """Try to turn a triangle a→b→c→a around, once for each row of uniform draws.

    No series of swaps can do that (Rao, Jana and Bandyopadhyay, Sankhyā A 58, 225, 1996). Either
    direction is proposed as often as the other. `edge_at_slot` gives the arc that leaves by each
    slot, which no move changes, since an arc never gives up its tail.
    """
    pairs, slots, starts, neighbours, _ = wiring
    for row in range(len(draws)):
        # Draw an arc a→b and a neighbour c of b, and go on only if they make a one-way triangle.
        ab = int(draws[row, 0] * len(pairs))
        a, b = pairs[ab, 0], pairs[ab, 1]
        slot_bc = starts[b] + int(draws[row, 1] * (starts[b + 1] - starts[b]))
        c = neighbours[slot_bc]
        if c < 0 or c == a or not _has_edge(starts, neighbours, c, a, True):
            continue
        if (
            _has_edge(starts, neighbours, b, a, True)
            or _has_edge(starts, neighbours, c, b, True)
            or _has_edge(starts, neighbours, a, c, True)
        ):
            continue
        slot_ca = starts[c]
        while neighbours[slot_ca] != a:  # This ends, because c→a was just found to exist.
            slot_ca += 1

        # Each arc keeps its tail and takes the next arc's head: a→c, b→a and c→b.
        bc, ca = edge_at_slot[slot_bc], edge_at_slot[slot_ca]
        slots[ab, 1], slots[bc, 1], slots[ca, 1] = slots[bc, 1], slots[ca, 1], slots[ab, 1]
        pairs[ab, 1], pairs[bc, 1], pairs[ca, 1] = c, a, b
        for edge in (ab, bc, ca):
            neighbours[slots[edge, 0]] = pairs[edge, 1]
            neighbours[slots[edge, 1]] = ~pairs[edge, 0]
