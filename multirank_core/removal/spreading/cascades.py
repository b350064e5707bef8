"""Independent cascades along arcs (Kempe, Kleinberg and Tardos 2003), drawn only where they go.

A cascade is drawn once, with no node removed. What any removal leaves of it is then found by
walking the arcs that it recorded, so that all removals share their luck.
"""

import heapq
import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.kernels import inner, kernel

# The constants of the random number generator SplitMix64 (Steele, Lea and Flood 2014).
_INCREMENT = np.uint64(0x9E3779B97F4A7C15)
_MULTIPLIERS = np.uint64(0xBF58476D1CE4E5B9), np.uint64(0x94D049BB133111EB)

ALL_SETS = 2**31 - 1  # the bits of a node that no set removes


class Arcs(NamedTuple):
    """Node i's arcs are those from `starts[i]` up to `starts[i + 1]`."""

    starts: Ints
    heads: Ints
    hazards: Floats  # the running sum of -log(1 - chance) over the arcs, from 0


class Cascades(NamedTuple):
    """Cascade c has the nodes from `first[c]` up to `first[c + 1]`, with its first cases in front.

    The arcs that transmit from `nodes[k]` are those from `first_arc[k]` up to `first_arc[k + 1]`,
    and a head is a place within the cascade. Arcs to nodes that were already reached are kept,
    since they matter once other nodes are removed.

    `unprotected[k]` says that a vaccine would fail for `nodes[k]` in this cascade, so that choosing
    the node does nothing. It is empty if no vaccine fails.
    """

    first: Ints
    nodes: Ints
    first_arc: Ints
    heads: Ints
    n_first_cases: int
    unprotected: Flags

    @classmethod
    def concatenate(cls, parts: Sequence["Cascades"]) -> "Cascades":
        return cls(
            first=_chain_offsets([part.first for part in parts]),
            nodes=np.concatenate([part.nodes for part in parts]),
            first_arc=_chain_offsets([part.first_arc for part in parts]),
            heads=np.concatenate([part.heads for part in parts]),
            n_first_cases=parts[0].n_first_cases,
            unprotected=np.concatenate([part.unprotected for part in parts]),
        )

    @property
    def n_cascades(self) -> int:
        return len(self.first) - 1

    @property
    def work(self) -> int:
        """The number of nodes and arcs that they hold."""
        return len(self.nodes) + len(self.heads)


def _chain_offsets(parts: list[Ints]) -> Ints:
    """Join arrays of offsets that each start at 0, so that each goes on where the last ended."""
    chained, shift = [parts[0][:1]], 0
    for offsets in parts:
        chained.append(offsets[1:] + shift)
        shift += int(offsets[-1])
    return np.concatenate(chained)


def draw(arcs: Arcs, first_cases: Ints, keys: Ints, work: int, *, with_arcs: bool) -> Cascades:
    """Draw a cascade for each of the random `keys`, stopping once they hold `work` nodes and arcs.

    Cascade c starts from row c of `first_cases`, or from its only row. Which of a node's arcs
    transmit depends on the key and the node alone, so different first cases can share their luck.
    """
    # The last cascade starts below the limit, and adds each node and arc at most once.
    node_room, arc_room = work + len(arcs.starts), work + len(arcs.heads)
    room = Cascades(
        first=np.zeros(len(keys) + 1, np.int32),
        nodes=np.empty(node_room, np.int32),
        first_arc=np.zeros(node_room if with_arcs else 1, np.int32),
        heads=np.empty(arc_room if with_arcs else 0, np.int32),
        n_first_cases=first_cases.shape[1],
        unprotected=np.zeros(0, bool),
    )
    places = np.full(len(arcs.starts), -1, np.int32)
    count = _draw(arcs, first_cases.astype(np.int32), keys.view(np.uint64), work, places, room)
    n_reached = room.first[count]
    first_arc = room.first_arc[: n_reached + 1].copy()
    return room._replace(
        first=room.first[: count + 1].copy(),
        nodes=room.nodes[:n_reached].copy(),
        first_arc=first_arc,
        heads=room.heads[: first_arc[-1]].copy(),
    )


@inner
def _scramble(state: Any) -> Any:
    """Return SplitMix64's 64 random bits for this state."""
    state = (state ^ (state >> np.uint64(30))) * _MULTIPLIERS[0]
    state = (state ^ (state >> np.uint64(27))) * _MULTIPLIERS[1]
    return state ^ (state >> np.uint64(31))


@inner
def _next_transmitting(hazards: Floats, arc: int, end: int, state: Any) -> int:
    """Return the first arc from `arc` on that transmits, or `end` if none before `end` does.

    An exponential wait along the running hazard skips all arcs that do not transmit.
    """
    uniform = ((_scramble(state) >> np.uint64(11)) + 0.5) / 2.0**53
    due = hazards[arc] - math.log(uniform)
    if due >= hazards[end]:
        return end
    while end - arc > 1:  # bisection
        middle = (arc + end) // 2
        arc, end = (middle, end) if hazards[middle] <= due else (arc, middle)
    return arc


@kernel
def _draw(arcs: Arcs, first_cases: Ints, keys: Any, work: int, places: Ints, out: Cascades) -> int:
    """Grow each cascade breadth first, and return how many were drawn.

    `places[i]` is where node i last stood in `out.nodes`, so it is in the present cascade if that
    is not before the cascade's start. A node thus joins a cascade once, and its arcs only advance,
    which ends both loops.
    """
    with_arcs = len(out.first_arc) > 1
    n_reached = n_arcs = 0
    for cascade in range(len(keys)):
        start = visiting = n_reached
        for node in first_cases[cascade % len(first_cases)]:
            out.nodes[n_reached], places[node] = node, n_reached
            n_reached += 1
        while visiting < n_reached:
            node = out.nodes[visiting]
            state = _scramble(keys[cascade] + np.uint64(node) * _INCREMENT)
            arc, end = arcs.starts[node], arcs.starts[node + 1]
            while arc < end:
                state += _INCREMENT
                arc = _next_transmitting(arcs.hazards, arc, end, state)
                if arc == end:
                    break
                head = arcs.heads[arc]
                if places[head] < start:
                    out.nodes[n_reached], places[head] = head, n_reached
                    n_reached += 1
                if with_arcs:
                    out.heads[n_arcs] = places[head] - start
                    n_arcs += 1
                arc += 1
            visiting += 1
            if with_arcs:
                out.first_arc[visiting] = n_arcs
        out.first[cascade + 1] = n_reached
        if n_reached + n_arcs >= work:
            return cascade + 1
    return len(keys)


@inner
def look_up(cascades: Cascades, cascade: int, by_node: Any, if_unprotected: Any, out: Any) -> None:
    """Put in `out`, by place, the entries of a cascade's nodes, or else that of a failed vaccine.

    This is done once for a cascade, since passing it to a helper at every arc is slow.
    """
    nodes, unprotected, start = cascades.nodes, cascades.unprotected, cascades.first[cascade]
    for place in range(cascades.first[cascade + 1] - start):
        out[place] = by_node[nodes[start + place]]
        if len(unprotected) and unprotected[start + place]:
            out[place] = if_unprotected


@kernel
def add_reach_for_sets(
    cascades: Cascades, starting: Ints, present: Ints, importance: Floats, totals: Floats
) -> None:
    """Add to `totals[s]` the importance of the nodes that the cascades reach under the choice s.

    Bit s of `starting[i]` says whether a first case i would start under that choice, and bit s of
    `present[i]` whether node i is there at all. All choices spread at once, as bits. A node is
    queued again only when it gains a bit, so the loop ends; and it waits in the queue at most
    once at a time, so a ring of N places holds the queue.
    """
    n_nodes = len(present)
    reached, ring = np.zeros(n_nodes, np.int32), np.empty(n_nodes, np.int32)
    waiting, passable = np.zeros(n_nodes, np.bool_), np.empty(n_nodes, np.int32)
    for cascade in range(len(cascades.first) - 1):
        start = cascades.first[cascade]
        size = cascades.first[cascade + 1] - start
        look_up(cascades, cascade, present, ALL_SETS, passable)
        n_taken, n_queued = 0, cascades.n_first_cases
        for place in range(n_queued):
            reached[place] = starting[cascades.nodes[start + place]] & passable[place]
            ring[place], waiting[place] = place, True
        while n_taken < n_queued:
            place = ring[n_taken % n_nodes]
            n_taken += 1
            waiting[place] = False
            tail = start + place
            for arc in range(cascades.first_arc[tail], cascades.first_arc[tail + 1]):
                head = cascades.heads[arc]
                gained = reached[place] & passable[head] & ~reached[head]
                reached[head] |= gained
                if gained and not waiting[head]:
                    ring[n_queued % n_nodes], waiting[head] = head, True
                    n_queued += 1
        for place in range(size):
            sets, amount = reached[place], importance[cascades.nodes[start + place]]
            for bit in range(len(totals)):
                totals[bit] += amount * (sets >> bit & 1)
            reached[place] = 0


@kernel
def add_outbreaks(
    cascades: Cascades, blocked: Flags, size_counts: Floats, times_reached: Floats
) -> None:
    """Count what the blocked nodes leave of each cascade, by its size and for each node in it.

    This is a breadth-first search, which queues a node once and so ends.
    """
    seen_in, queue = np.full(len(blocked), -1, np.int64), np.empty(len(blocked), np.int64)
    immune = np.empty(len(blocked), np.bool_)
    for cascade in range(len(cascades.first) - 1):
        start, head, size = cascades.first[cascade], 0, 0
        look_up(cascades, cascade, blocked, False, immune)
        for place in range(cascades.n_first_cases):
            seen_in[place] = cascade
            if not immune[place]:
                queue[size] = start + place
                size += 1
        while head < size:
            at = queue[head]
            head += 1
            times_reached[cascades.nodes[at]] += 1
            for place in cascades.heads[cascades.first_arc[at] : cascades.first_arc[at + 1]]:
                is_new = seen_in[place] != cascade
                seen_in[place] = cascade
                if is_new and not immune[place]:
                    queue[size] = start + place
                    size += 1
        size_counts[size] += 1


@kernel
def add_losses_along(cascades: Cascades, positions: Ints, importance: Floats, lost: Floats) -> None:
    """Add to `lost[k]` the importance that is no longer reached after the removal at position k.

    A path lasts until its earliest position, and a node is reached as long as its most lasting
    path. Dijkstra's algorithm finds those, as it does widest paths. A node enters the heap once,
    since the first path to come to it is the most lasting, so the loop ends.
    """
    seen_in, lasts = np.full(len(positions), -1, np.int64), np.empty(len(positions), np.int64)
    for cascade in range(len(cascades.first) - 1):
        start = cascades.first[cascade]
        look_up(cascades, cascade, positions, len(positions), lasts)
        # The heap gives its least entry first, so it holds the negative of how long a path lasts.
        heap = [(-lasts[place], np.int64(place)) for place in range(cascades.n_first_cases)]
        heapq.heapify(heap)
        seen_in[: len(heap)] = cascade
        while heap:
            of_path, place = heapq.heappop(heap)
            tail = start + place
            lost[-of_path] += importance[cascades.nodes[tail]]
            for arc in range(cascades.first_arc[tail], cascades.first_arc[tail + 1]):
                head = np.int64(cascades.heads[arc])
                if seen_in[head] != cascade:
                    seen_in[head] = cascade
                    heapq.heappush(heap, (max(of_path, -lasts[head]), head))


class Memberships(NamedTuple):
    """Node i is in the cascades `cascades[starts[i] : starts[i + 1]]`."""

    starts: Ints
    cascades: Ints


@kernel
def memberships_of(cascades: Cascades, n_nodes: int) -> Memberships:
    """List the cascades that each node is in, by a counting sort."""
    # Shifted by one, each node's cursor runs from its own start up to the next node's.
    counts = np.zeros(n_nodes + 2, np.int64)
    for node in cascades.nodes:
        counts[node + 2] += 1
    cursors, found = counts.cumsum(), np.empty(len(cascades.nodes), np.int32)
    for cascade in range(len(cascades.first) - 1):
        for node in cascades.nodes[cascades.first[cascade] : cascades.first[cascade + 1]]:
            found[cursors[node + 1]] = cascade
            cursors[node + 1] += 1
    return Memberships(cursors[:-1], found)
