"""Random simple graphs with an exact number of edges, and their coupling by degree."""

import math
from typing import NamedTuple

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.kernels import inner, kernel
from multirank_core._support.progress import checkpoint
from multirank_core.multiplex.layer import Layer

_HASH_MULTIPLIER = 0x2545F4914F6CDD1D  # odd, and with well-mixed bits


class NodeOdds(NamedTuple):
    """How likely each node is to be drawn as an end of an edge.

    A guide table (Chen and Asau, AIIE Trans. 6, 163, 1974) finds the node for a uniform draw in
    constant time, on average.
    """

    cumulative: Floats  # which ends at exactly 1
    guide: Ints  # where in `cumulative` to start looking, for each of N equal slices of [0, 1)

    @classmethod
    def of(cls, weights: Floats) -> "NodeOdds":
        """Return odds in proportion to the weights."""
        cumulative = np.cumsum(weights)
        cumulative /= cumulative[-1]
        slice_starts = np.arange(len(weights)) / len(weights)
        return cls(cumulative, np.searchsorted(cumulative, slice_starts, side="right"))


UNIFORM = NodeOdds(np.empty(0), np.empty(0, np.int64))  # Equal odds need no table.


class _EdgeSet(NamedTuple):
    """Edges in the order drawn, and a hash table of them in which 0 marks a free slot."""

    pairs: Ints
    table: Ints
    n_nodes: int
    directed: bool


def random_pairs(
    n_nodes: int, n_edges: int, odds: NodeOdds, rng: np.random.Generator, *, directed: bool = False
) -> Ints:
    """Draw pairs of nodes until `n_edges` different ones are found.

    The nodes with positive odds must have at least that many pairs among them.
    """
    # Fewer collisions pay for a roomier table, but only while it fits in the processor's cache.
    slots_per_edge = 4 if n_edges < 2**15 else 2
    edges = _EdgeSet(
        pairs=np.empty((n_edges, 2), np.int32),
        table=np.zeros(1 << (slots_per_edge * n_edges + 1).bit_length(), np.int64),
        n_nodes=int(n_nodes),
        directed=bool(directed),
    )
    n_found = 0
    while n_found < n_edges:
        draws = rng.random((n_edges + n_edges // 16 + 256, 2))  # with some to spare for repeats
        n_found = _add_pairs(edges, n_found, odds, draws)
        checkpoint()
    return edges.pairs


def coupled_layer(name: str, pairs: Ints, latent: Floats, rng: np.random.Generator) -> Layer:
    """Relabel `pairs`, in place, so that degrees rise with `latent`. Ties break at random."""
    _relabel(pairs.view(np.uint32), latent, rng.random(len(latent)))
    return Layer(name, len(latent), pairs)


@kernel
def _add_pairs(edges: _EdgeSet, n_found: int, odds: NodeOdds, draws: Floats) -> int:
    """Turn rows of uniform draws into edges, and return how many there are now.

    The first `n_found` pairs are always different, free of self-loops, and all in the hash table.
    """
    pairs, table, n_nodes, directed = edges
    cumulative, guide = odds
    mask = len(table) - 1
    for row in range(len(draws)):
        if n_found == len(pairs):
            break
        u, v = int(draws[row, 0] * n_nodes), int(draws[row, 1] * n_nodes)
        if len(guide):
            # Both searches end, because a draw is below 1 and `cumulative` ends at 1.
            u, v = guide[u], guide[v]
            while cumulative[u] <= draws[row, 0]:
                u += 1
            while cumulative[v] <= draws[row, 1]:
                v += 1
        if u == v:
            continue

        # No key is 0, as u and v differ. The probing ends, as the table is at most half full.
        key = u << 32 | v if directed or u < v else v << 32 | u
        slot = (key * _HASH_MULTIPLIER >> 36) & mask
        while table[slot] != 0 and table[slot] != key:
            slot = (slot + 1) & mask
        if table[slot] == 0:
            table[slot] = key
            pairs[n_found, 0], pairs[n_found, 1] = u, v
            n_found += 1
    return n_found


@inner
def _sort_rows(rows: Ints, column: int, next_slot: Ints, into: Ints) -> None:
    """Write pairs into `into` by a stable counting sort on one column, whose values are below N.

    `next_slot` is scratch space for N + 1 numbers.
    """
    for value in range(len(next_slot)):
        next_slot[value] = 0
    for row in range(len(rows)):
        next_slot[rows[row, column] + 1] += 1
    for value in range(len(next_slot) - 1):
        next_slot[value + 1] += next_slot[value]
    for row in range(len(rows)):
        slot = next_slot[rows[row, column]]
        next_slot[rows[row, column]] += 1
        into[slot, 0], into[slot, 1] = rows[row, 0], rows[row, 1]


@kernel
def _relabel(pairs: Ints, latent: Floats, draws: Floats) -> None:
    """Give the node with the k-th lowest degree the name of that with the k-th lowest `latent`.

    The graph keeps its shape, and `pairs` ends sorted, lower end first, as a `Layer` needs. Every
    sort is by counting, so the whole takes linear time.
    """
    n_nodes = len(latent)
    scratch = np.empty(n_nodes + 1, np.uint32)
    keyed = np.empty((n_nodes, 2), np.uint32)  # rows of (sort key, node)
    first_column = keyed.shape[1] - 2  # A literal 0 would make numba compile the sort twice.

    # Sort the nodes by degree. A Fisher-Yates shuffle comes first, which breaks the ties.
    degrees = np.zeros(n_nodes, np.uint32)
    for row in range(len(pairs)):
        degrees[pairs[row, 0]] += 1
        degrees[pairs[row, 1]] += 1
    for node in range(n_nodes):
        other = int(draws[node] * (node + 1))
        keyed[node, 0], keyed[node, 1] = keyed[other, 0], keyed[other, 1]
        keyed[other, 0], keyed[other, 1] = degrees[node], node
    by_degree = np.empty((n_nodes, 2), np.uint32)
    _sort_rows(keyed, first_column, scratch, by_degree)

    # Sort them by `latent`. A sigmoid spreads normal values about evenly over N bins, which leaves
    # an insertion sort little to do. Its inner loop stops at the first place, if not before.
    for node in range(n_nodes):
        value = latent[node]
        keyed[node, 0] = int((n_nodes - 1) * (0.5 + 0.5 * value / math.sqrt(1 + value * value)))
        keyed[node, 1] = node
    by_latent = np.empty((n_nodes, 2), np.uint32)
    _sort_rows(keyed, first_column, scratch, by_latent)
    for start in range(n_nodes):
        node, place = by_latent[start, 1], start
        while place > 0 and latent[by_latent[place - 1, 1]] > latent[node]:
            by_latent[place, 1] = by_latent[place - 1, 1]
            place -= 1
        by_latent[place, 1] = node

    # Match the two orders, rename the ends, and sort the edges by their second end, then the first.
    new_name = np.empty(n_nodes, np.uint32)
    for place in range(n_nodes):
        new_name[by_degree[place, 1]] = by_latent[place, 1]
    for row in range(len(pairs)):
        u, v = new_name[pairs[row, 0]], new_name[pairs[row, 1]]
        pairs[row, 0] = u if u < v else v
        pairs[row, 1] = v if u < v else u
    half_sorted = np.empty_like(pairs)
    _sort_rows(pairs, first_column + 1, scratch, half_sorted)
    _sort_rows(half_sorted, first_column, scratch, pairs)
