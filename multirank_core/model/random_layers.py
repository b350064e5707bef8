"""Random simple graphs with an exact number of edges, and their coupling by degree."""

import math
from typing import NamedTuple

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.kernels import inner, kernel
from multirank_core._support.progress import checkpoint
from multirank_core.multiplex.layer import Layer


class NodeOdds(NamedTuple):
    """How likely each node is to be drawn as an end of an edge."""

    cumulative: Floats
    guide: Ints  # where in `cumulative` to start looking, for each of N equal slices of [0, 1)

    @classmethod
    def of(cls, weights: Floats) -> "NodeOdds":
        cumulative = np.cumsum(weights)
        cumulative /= cumulative[-1]
        slices = np.arange(len(weights)) / len(weights)
        return cls(cumulative, np.searchsorted(cumulative, slices, side="right"))


UNIFORM = NodeOdds(np.empty(0), np.empty(0, np.int64))


class _EdgeSet(NamedTuple):
    """Edges in the order drawn, and a hash table of them in which 0 marks a free slot."""

    pairs: Ints
    seen: Ints
    n_nodes: int
    directed: bool


def random_pairs(
    n_nodes: int, n_edges: int, odds: NodeOdds, rng: np.random.Generator, *, directed: bool = False
) -> Ints:
    """Draw pairs of nodes until `n_edges` different ones are found."""
    pairs = np.empty((n_edges, 2), np.int32)
    room = 4 if n_edges < 2**15 else 2  # fewer collisions pay while the table fits the CPU's cache
    seen = np.zeros(1 << (room * n_edges + 1).bit_length(), np.int64)
    edges, found = _EdgeSet(pairs, seen, int(n_nodes), bool(directed)), 0
    while found < n_edges:
        draws = rng.random((n_edges + n_edges // 16 + 256, 2))
        found = _add_pairs(edges, found, odds, draws)
        checkpoint()
    return pairs


def coupled_layer(name: str, pairs: Ints, latent: Floats, rng: np.random.Generator) -> Layer:
    """Relabel `pairs`, in place, so that degrees rise with `latent`. Ties break at random."""
    _relabel(pairs.view(np.uint32), latent, rng.random(len(latent)))
    return Layer(name, len(latent), pairs)


@kernel
def _add_pairs(edges: _EdgeSet, found: int, odds: NodeOdds, draws: Floats) -> int:
    """Turn rows of uniform draws into edges, and return how many there are now.

    The first `found` pairs are always different, free of self-loops, and all in the hash table.
    """
    pairs, seen, n, directed = edges
    cumulative, guide = odds
    mask = len(seen) - 1
    for row in range(len(draws)):
        if found == len(pairs):
            break
        u, v = int(draws[row, 0] * n), int(draws[row, 1] * n)
        if len(guide):
            u, v = guide[u], guide[v]
            while cumulative[u] <= draws[row, 0]:
                u += 1
            while cumulative[v] <= draws[row, 1]:
                v += 1
        if u == v:
            continue
        key = u << 32 | v if directed or u < v else v << 32 | u
        slot = (key * 0x2545F4914F6CDD1D >> 36) & mask
        while seen[slot] != 0 and seen[slot] != key:
            slot = (slot + 1) & mask
        if seen[slot] == 0:
            seen[slot] = key
            pairs[found, 0], pairs[found, 1] = u, v
            found += 1
    return found


@inner
def _sort_rows(rows: Ints, column: int, slots: Ints, into: Ints) -> None:
    """A stable counting sort of pairs, by a column whose values are below N."""
    for value in range(len(slots)):
        slots[value] = 0
    for row in range(len(rows)):
        slots[rows[row, column] + 1] += 1
    for value in range(len(slots) - 1):
        slots[value + 1] += slots[value]
    for row in range(len(rows)):
        slot = slots[rows[row, column]]
        slots[rows[row, column]] += 1
        into[slot, 0], into[slot, 1] = rows[row, 0], rows[row, 1]


@kernel
def _relabel(pairs: Ints, latent: Floats, draws: Floats) -> None:
    """Give the node with the k-th lowest degree the name of that with the k-th lowest `latent`.

    The graph keeps its shape, and `pairs` ends sorted, lower end first, as a `Layer` needs.
    """
    n = len(latent)
    keyed, by_degree, by_latent = (
        np.empty((n, 2), np.uint32),
        np.empty((n, 2), np.uint32),
        np.empty((n, 2), np.uint32),
    )
    degrees, slots = np.zeros(n, np.uint32), np.empty(n + 1, np.uint32)
    first = keyed.shape[1] - 2  # 0, but not as a literal, which would compile the sort twice
    for row in range(len(pairs)):
        degrees[pairs[row, 0]] += 1
        degrees[pairs[row, 1]] += 1
    for node in range(n):  # (degree, node), shuffled
        other = int(draws[node] * (node + 1))
        keyed[node, 0], keyed[node, 1] = keyed[other, 0], keyed[other, 1]
        keyed[other, 0], keyed[other, 1] = degrees[node], node
    _sort_rows(keyed, first, slots, by_degree)

    for node in range(n):  # a sigmoid spreads normals evenly, and insertion finishes the sort
        value = latent[node]
        keyed[node, 0] = int((n - 1) * (0.5 + 0.5 * value / math.sqrt(1 + value * value)))
        keyed[node, 1] = node
    _sort_rows(keyed, first, slots, by_latent)
    for place in range(n):
        node = by_latent[place, 1]
        while place > 0 and latent[by_latent[place - 1, 1]] > latent[node]:
            by_latent[place, 1] = by_latent[place - 1, 1]
            place -= 1
        by_latent[place, 1] = node

    new_name, spare = np.empty(n, np.uint32), np.empty_like(pairs)
    for place in range(n):
        new_name[by_degree[place, 1]] = by_latent[place, 1]
    for row in range(len(pairs)):
        u, v = new_name[pairs[row, 0]], new_name[pairs[row, 1]]
        pairs[row, 0], pairs[row, 1] = u if u < v else v, v if u < v else u
    _sort_rows(pairs, first + 1, slots, spare)
    _sort_rows(spare, first, slots, pairs)
