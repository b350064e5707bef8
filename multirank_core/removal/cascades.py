"""Independent cascades along arcs (Kempe, Kleinberg and Tardos 2003), drawn only where they go."""

import heapq
import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.kernels import inner, kernel

_GOLDEN = np.uint64(0x9E3779B97F4A7C15)
_MIXERS = np.uint64(0xBF58476D1CE4E5B9), np.uint64(0x94D049BB133111EB)


class Arcs(NamedTuple):
    """Node i's arcs are those from `starts[i]` up to `starts[i + 1]`."""

    starts: Ints
    heads: Ints
    hazards: Floats  # the running sum of -log(1 - chance), from 0


class Cascades(NamedTuple):
    """Cascade c has the nodes from `first[c]` up to `first[c + 1]`, with its first cases in front.

    The arcs that transmit from `nodes[k]` are those from `first_arc[k]` up to `first_arc[k + 1]`,
    and a head is a place within the cascade. Arcs to nodes that were already reached are kept,
    since they matter once other nodes are removed.
    """

    first: Ints
    nodes: Ints
    first_arc: Ints
    heads: Ints
    n_first_cases: int

    @classmethod
    def joined(cls, parts: Sequence["Cascades"]) -> "Cascades":
        def chained(offsets: list[Ints]) -> Ints:
            shifts = np.cumsum([0, *(x[-1] for x in offsets)]).tolist()
            shifted = (x[1:] + shift for x, shift in zip(offsets, shifts, strict=False))
            return np.concatenate([offsets[0][:1], *shifted])

        return cls(
            chained([x.first for x in parts]),
            np.concatenate([x.nodes for x in parts]),
            chained([x.first_arc for x in parts]),
            np.concatenate([x.heads for x in parts]),
            parts[0].n_first_cases,
        )

    @property
    def n_cascades(self) -> int:
        return len(self.first) - 1

    @property
    def size(self) -> int:
        return len(self.nodes) + len(self.heads)


def draw(arcs: Arcs, first_cases: Ints, keys: Ints, size: int, *, with_arcs: bool) -> Cascades:
    """A cascade for each of the random `keys`, until they hold `size` nodes and arcs.

    Cascade c starts from row c of `first_cases`, or from its only row. Which of a node's arcs
    transmit depends on the key and the node alone, so different first cases can share their luck.
    """
    room = size + len(arcs.starts)
    out = Cascades(
        np.zeros(len(keys) + 1, np.int32),
        np.empty(room, np.int32),
        np.zeros(room if with_arcs else 1, np.int32),
        np.empty((size + len(arcs.heads)) * with_arcs, np.int32),
        first_cases.shape[1],
    )
    places = np.full(len(arcs.starts), -1, np.int32)
    count = _draw(arcs, first_cases.astype(np.int32), keys.view(np.uint64), size, places, out)
    first_arc = out.first_arc[: out.first[count] + 1].copy()
    nodes, heads = out.nodes[: out.first[count]].copy(), out.heads[: first_arc[-1]].copy()
    return Cascades(out.first[: count + 1].copy(), nodes, first_arc, heads, out.n_first_cases)


@inner
def _mixed(state: Any) -> Any:
    """SplitMix64's finaliser (Steele, Lea and Flood 2014)."""
    state = (state ^ (state >> np.uint64(30))) * _MIXERS[0]
    state = (state ^ (state >> np.uint64(27))) * _MIXERS[1]
    return state ^ (state >> np.uint64(31))


@kernel
def _draw(arcs: Arcs, first_cases: Ints, keys: Any, size: int, places: Ints, out: Cascades) -> int:
    """An exponential wait along the running hazard skips all arcs that do not transmit."""
    with_arcs, end, n_arcs = len(out.first_arc) > 1, 0, 0
    for cascade in range(len(keys)):
        start = at = end
        for node in first_cases[cascade % len(first_cases)]:
            out.nodes[end], places[node] = node, end
            end += 1
        while at < end:
            node = out.nodes[at]
            state = _mixed(keys[cascade] + np.uint64(node) * _GOLDEN)
            arc, last = arcs.starts[node], arcs.starts[node + 1]
            while arc < last:
                state += _GOLDEN
                wait = -math.log(((_mixed(state) >> np.uint64(11)) + 0.5) / 2.0**53)
                due, high = arcs.hazards[arc] + wait, last
                if due >= arcs.hazards[last]:
                    break
                while high - arc > 1:
                    middle = (arc + high) // 2
                    arc, high = (middle, high) if arcs.hazards[middle] <= due else (arc, middle)
                head = arcs.heads[arc]
                if places[head] < start:
                    out.nodes[end], places[head] = head, end
                    end += 1
                if with_arcs:
                    out.heads[n_arcs] = places[head] - start
                    n_arcs += 1
                arc += 1
            at += 1
            if with_arcs:
                out.first_arc[at] = n_arcs
        out.first[cascade + 1] = end
        if end + n_arcs >= size:
            return cascade + 1
    return len(keys)


@kernel
def reached_among(cascades: Cascades, starting: Ints, present: Ints, totals: Floats) -> None:
    """Add up the nodes reached in each of several cases.

    Bit s of `starting[i]` says whether a first case i does start in case s, and bit s of
    `present[i]` whether i can be reached.
    """
    n = len(present)
    reached, queue, waiting = np.zeros(n, np.int32), np.empty(n, np.int32), np.zeros(n, np.bool_)
    for cascade in range(len(cascades.first) - 1):
        start, size = cascades.first[cascade], cascades.first[cascade + 1] - cascades.first[cascade]
        taken, queued = 0, cascades.n_first_cases
        for place in range(queued):
            reached[place] = starting[cascades.nodes[start + place]]
            queue[place], waiting[place] = place, True
        while taken < queued:
            place = queue[taken % n]
            taken, waiting[place] = taken + 1, False
            for arc in range(
                cascades.first_arc[start + place], cascades.first_arc[start + place + 1]
            ):
                head = cascades.heads[arc]
                new = reached[place] & present[cascades.nodes[start + head]] & ~reached[head]
                reached[head] |= new
                if new and not waiting[head]:
                    queue[queued % n], waiting[head] = head, True
                    queued += 1
        for bit in range(len(totals)):
            count = 0
            for place in range(size):
                count += reached[place] >> bit & 1
            totals[bit] += count
        reached[:size] = 0


@kernel
def lost_along(cascades: Cascades, positions: Ints, lost: Floats) -> None:
    """Add to `lost[k]` the nodes that are last reached before the removal at position k.

    Each cascade is grown widest path first, where a path is as wide as its earliest position.
    """
    seen = np.full(len(positions), -1, np.int64)
    for cascade in range(len(cascades.first) - 1):
        start = cascades.first[cascade]
        heap = [
            (0 - positions[cascades.nodes[start + k]], k) for k in range(cascades.n_first_cases)
        ]
        heapq.heapify(heap)
        seen[: len(heap)] = cascade
        while heap:
            width, place = heapq.heappop(heap)
            lost[-width] += 1
            for arc in range(
                cascades.first_arc[start + place], cascades.first_arc[start + place + 1]
            ):
                head = cascades.heads[arc] + 0  # as wide as a Python integer
                if seen[head] != cascade:
                    seen[head] = cascade
                    own = 0 - positions[cascades.nodes[start + head]]
                    heapq.heappush(heap, (max(width, own), head))
