"""The mean reach along arcs from a first case that is any node at random.

Such a cascade either dies out or takes off, so a few hundred of them leave an error of several
percent, and more are slow. But in one version of the arcs that transmit, all the cascades that take
off are nearly the same: they pass through one strongly connected core (the bow tie of Broder et al.
2000). So a well-linked node is taken as a pivot. All nodes upstream of it reach all nodes
downstream of it, and those pairs are counted exactly. What a first case reaches besides is small,
and is sampled. The estimate is unbiased whichever node is the pivot.

Several sets of removed nodes are handled at once, as bits.
"""

import math
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.kernels import inner, kernel, outlined
from multirank_core.removal import sample_sizes
from multirank_core.removal.spreading.cascades import Cascades, look_up
from multirank_core.removal.spreading.transmission import Contacts, Draws

_WORK_PER_FIRST_CASE: "WeakKeyDictionary[Contacts, float]" = WeakKeyDictionary()


def mean_reach(
    contacts: Contacts, present: Ints, n_sets: int, importance: Floats, draws: Draws
) -> Floats:
    """Return the expected importance reached under each set. Bit s of `present[i]` spares i."""
    n_nodes = contacts.n_nodes
    n_versions = 1 if contacts.certain else draws.share_of(_usual_versions(contacts))
    affordable = sample_sizes.CASCADE_WORK / _work_per_first_case(contacts)
    usual = np.clip(affordable, sample_sizes.LEAST_CASCADES, sample_sizes.MOST_CASCADES)
    per_version = min(n_nodes, math.ceil(draws.share_of(usual) / n_versions))

    totals = np.zeros(n_sets)
    for versions, first_cases in draws.versions(contacts, n_versions, per_version):
        _add_reach(versions, first_cases, present, importance, totals)
    return totals / n_versions


def _usual_versions(contacts: Contacts) -> float:
    work = contacts.n_nodes + contacts.expected_edges
    # One version errs less as networks grow, but a large network still needs some hundreds.
    least = min(sample_sizes.WANTED_ARC_VERSIONS, sample_sizes.MOST_ARC_VERSIONS_WORK / work)
    most = max(sample_sizes.MOST_OUTBREAKS, sample_sizes.MOST_CASCADES / contacts.n_nodes)
    usual = min(most, sample_sizes.ARC_VERSIONS_WORK / work)
    return max(usual, least, sample_sizes.LEAST_ARC_VERSIONS)


def _work_per_first_case(contacts: Contacts) -> float:
    """Return what a sampled first case costs, by a trial. It is much if there is no core."""
    if contacts not in _WORK_PER_FIRST_CASE:
        count = min(contacts.n_nodes, sample_sizes.TRIAL_FIRST_CASES)
        [(version, first_cases)] = Draws(0).versions(contacts, 1, count)
        everyone = np.ones(contacts.n_nodes, np.int32)
        work = _add_reach(version, first_cases, everyone, np.ones(contacts.n_nodes), np.zeros(1))
        _WORK_PER_FIRST_CASE[contacts] = max(1.0, work / count)
    return _WORK_PER_FIRST_CASE[contacts]


class _Graph(NamedTuple):
    """Node i's arcs lead to `heads[starts[i] : starts[i + 1]]`."""

    starts: Ints
    heads: Ints


class _Flood(NamedTuple):
    """The working arrays of a search. Between searches, `reached` is all 0."""

    reached: Ints  # by node, the sets under which it is reached, as bits
    touched: Ints  # the nodes that are reached under any set
    ring: Ints  # a queue that wraps around
    waiting: Flags  # whether a node is in that queue


@outlined
def _spread(graph: _Graph, passable: Ints, flood: _Flood, n_touched: int) -> int:
    """Spread the bits of the touched nodes through `passable`, and return how many are touched.

    A node is queued again only when it gains a bit, so the loop ends; and it waits at most once at
    a time, so the ring holds the queue.
    """
    reached, touched, ring, waiting = flood
    for index in range(n_touched):
        ring[index], waiting[touched[index]] = touched[index], True
    front, n_waiting = 0, n_touched
    while n_waiting:
        node = ring[front]
        front = front + 1 if front + 1 < len(ring) else 0
        n_waiting -= 1
        waiting[node] = False
        for arc in range(graph.starts[node], graph.starts[node + 1]):
            head = graph.heads[arc]
            gained = reached[node] & passable[head] & ~reached[head]
            if not gained:
                continue
            if not reached[head]:
                touched[n_touched] = head
                n_touched += 1
            reached[head] |= gained
            if not waiting[head]:
                back = front + n_waiting
                ring[back if back < len(ring) else back - len(ring)], waiting[head] = head, True
                n_waiting += 1
    return n_touched


@outlined
def _count_and_clear(flood: _Flood, n_touched: int, weights: Floats, counts: Floats) -> None:
    """Add to `counts[s]` the weights of the nodes reached under set s, and forget the search."""
    for node in flood.touched[:n_touched]:
        sets, weight = flood.reached[node], weights[node]
        for bit in range(len(counts)):
            counts[bit] += weight * (sets >> bit & 1)
        flood.reached[node] = 0


@inner
def _reversed(graph: _Graph) -> _Graph:
    """Return the graph with every arc turned around, by a counting sort."""
    n_nodes, first, end = len(graph.starts) - 1, graph.starts[0], graph.starts[-1]
    cursors, tails = np.zeros(n_nodes + 2, np.int32), np.empty(end - first, np.int32)
    for head in graph.heads[first:end]:
        cursors[head + 2] += 1
    for node in range(n_nodes):
        cursors[node + 2] += cursors[node + 1]
    for node in range(n_nodes):
        for head in graph.heads[graph.starts[node] : graph.starts[node + 1]]:
            tails[cursors[head + 1]] = node
            cursors[head + 1] += 1
    return _Graph(cursors[:-1], tails)


@inner
def _pivots(forward: _Graph, backward: _Graph, here: Ints, n_sets: int) -> Ints:
    """Return, as bits by node, each set's pivot: its node with the most paths of two arcs."""
    pivots, lacking = np.zeros(len(here), np.int32), (1 << n_sets) - 1
    while lacking:  # each pass finds a pivot for at least one more set, or that none is left
        best, most_paths = -1, -1
        for node in range(len(here)):
            n_out = forward.starts[node + 1] - forward.starts[node]
            n_paths = n_out * (backward.starts[node + 1] - backward.starts[node])
            if n_paths > most_paths and here[node] & lacking:
                best, most_paths = node, n_paths
        if best < 0:
            break
        pivots[best] = here[best] & lacking
        lacking &= ~here[best]
    return pivots


@outlined
def _from_pivots(
    graph: _Graph, here: Ints, pivots: Ints, flood: _Flood, weights: Floats, counts: Floats
) -> Ints:
    """Return, as bits by node, what each set's pivot reaches, and add its weight to `counts`."""
    n_touched = 0
    for node in range(len(pivots)):
        if pivots[node]:
            flood.reached[node], flood.touched[n_touched] = pivots[node], node
            n_touched += 1
    n_touched = _spread(graph, here, flood, n_touched)
    reached = flood.reached.copy()
    _count_and_clear(flood, n_touched, weights, counts)
    return reached


@inner
def _from_first_case(
    graph: _Graph,
    passable: Ints,
    node: int,
    sets: int,
    flood: _Flood,
    weights: Floats,
    counts: Floats,
) -> int:
    """Add to `counts` what the node reaches under each of these sets, and return the work."""
    if not passable[node] & sets:
        return 0
    flood.reached[node], flood.touched[0] = passable[node] & sets, node
    n_touched = _spread(graph, passable, flood, 1)
    _count_and_clear(flood, n_touched, weights, counts)
    return n_touched


@kernel
def _add_reach(
    versions: Cascades, first_cases: Ints, present: Ints, importance: Floats, totals: Floats
) -> int:
    """Add each version's mean reach under each set to `totals`, and return the sampling's work.

    A version is a cascade whose first cases are all N nodes, so a node's place in it is its index.
    `first_cases` has a row for each version.
    """
    n_nodes, n_sets, work = versions.n_first_cases, len(totals), 0
    flood = _Flood(
        np.zeros(n_nodes, np.int32),
        np.empty(n_nodes, np.int32),
        np.empty(n_nodes, np.int32),
        np.zeros(n_nodes, np.bool_),
    )
    here, ones = np.empty(n_nodes, np.int32), np.ones(n_nodes)
    all_sets = (1 << n_sets) - 1
    for version in range(len(first_cases)):
        start = version * n_nodes
        look_up(versions, version, present, all_sets, here)
        forward = _Graph(versions.first_arc[start : start + n_nodes + 1], versions.heads)
        backward = _reversed(forward)

        # Count the pairs that are joined through the pivot.
        pivots = _pivots(forward, backward, here, n_sets)
        n_upstream, of_downstream, besides = np.zeros(n_sets), np.zeros(n_sets), np.zeros(n_sets)
        upstream = _from_pivots(backward, here, pivots, flood, ones, n_upstream)
        downstream = _from_pivots(forward, here, pivots, flood, importance, of_downstream)

        # Sample the other pairs. A first case that is upstream has had the downstream nodes
        # counted, and those lead nowhere else, so it keeps out of them.
        elsewhere = here & ~downstream
        for node in first_cases[version]:
            work += _from_first_case(
                forward, elsewhere, node, upstream[node], flood, importance, besides
            )
            work += _from_first_case(
                forward, here, node, ~upstream[node], flood, importance, besides
            )
        for bit in range(n_sets):
            through_pivot = n_upstream[bit] * of_downstream[bit] / n_nodes
            totals[bit] += through_pivot + besides[bit] / first_cases.shape[1]
    return work
