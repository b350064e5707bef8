"""The mutual components of several graphs: sets that are connected in each, by themselves.

One node can start a cascade through a whole component, so each change floods what it may affect.
"""

from multirank_core._support.kernels import inner, outlined
from multirank_core.plans.evaluators.forest.state import (
    ATTACHED,
    GONE,
    LABEL,
    NEW_PARENT,
    PARENT,
    QUEUED,
    ROOT,
    STAMP,
    WORK,
    Forest,
    label_pieces,
    new_stamp,
    resize,
    worth_of,
)

_ANY = -1  # in place of a stamp: every node that is present


@outlined
def _flood(forest: Forest, version: int, graph: int, among: int, stamp: int, head: int) -> int:
    """Extend `scratch` from the node at `head`, through the nodes stamped `among`.

    Whatever is reached gets `stamp`. Returns where the extension ends.
    """
    nodes, starts, found = forest.nodes[version], forest.starts[graph], forest.scratch
    nodes[found[head], STAMP] = stamp
    tail, work = head + 1, 0
    while head < tail:
        node = found[head]
        head += 1
        work += 4 + starts[node + 1] - starts[node]
        for edge in range(starts[node], starts[node + 1]):
            other = forest.neighbours[edge]
            mark = nodes[other, STAMP]
            if mark == among or (among == _ANY and mark != stamp and nodes[other, PARENT] != GONE):
                nodes[other, STAMP] = stamp
                found[tail] = other
                tail += 1
    forest.totals[version, WORK] += work
    return tail


@outlined
def _split(forest: Forest, version: int, count: int) -> float:
    """Sort the first `count` of the queue into mutual components, each starting with a ROOT.

    Runs that start with a ROOT are always unions of mutual components. The first unfinished run
    is cut by each graph in turn, until none cuts it. Returns the components' worth.
    """
    nodes, queue, found = forest.nodes[version], forest.queue[version], forest.scratch
    first_graph = forest.first_graph[version]
    n_graphs = forest.first_graph[version + 1] - first_graph
    forest.totals[version, QUEUED], forest.totals[version, ATTACHED] = count, 0
    for index in range(count):
        nodes[queue[index], NEW_PARENT] = ROOT if index == 0 else queue[0]
    first, turn, worth = 0, 0, 0.0
    while first < count:
        end = first + 1
        while end < count and nodes[queue[end], NEW_PARENT] != ROOT:
            end += 1
        whole_in = 0
        while whole_in < n_graphs and end > first + 1:
            waiting = new_stamp(forest, version)
            for index in range(first, end):
                nodes[queue[index], STAMP] = waiting
            tail, graph, first_end = first, first_graph + turn % n_graphs, end
            for index in range(first, end):
                if nodes[queue[index], STAMP] == waiting:
                    found[tail], nodes[queue[index], NEW_PARENT] = queue[index], ROOT
                    tail = _flood(forest, version, graph, waiting, waiting + 1, tail)
                    first_end = min(first_end, tail)
            for index in range(first, end):
                queue[index] = found[index]
            whole_in = whole_in + 1 if first_end == end else 1
            end, turn = first_end, turn + 1
        worth += worth_of(forest, version, end - first)
        first = end
    return worth


@inner
def label_all(forest: Forest, version: int) -> None:
    count = 0
    for node in range(forest.nodes.shape[1]):
        if forest.nodes[version, node, PARENT] != GONE:
            forest.queue[version, count] = node
            count += 1
    _split(forest, version, count)
    label_pieces(forest, version)


@outlined
def price_return(forest: Forest, version: int, node: int) -> float:
    """Queues the component that the node would be in, by flooding each graph in turn."""
    nodes, first_graph = forest.nodes[version], forest.first_graph[version]
    n_graphs = forest.first_graph[version + 1] - first_graph
    among, count, whole_in, turn = _ANY, 0, 0, 0
    forest.scratch[0] = node
    while whole_in < n_graphs and count != 1:
        stamp = new_stamp(forest, version)
        reached = _flood(forest, version, first_graph + turn % n_graphs, among, stamp, 0)
        whole_in = whole_in + 1 if reached == count else 1
        among, count, turn = stamp, reached, turn + 1
    forest.totals[version, QUEUED], forest.totals[version, ATTACHED] = count, 0
    seen, lost = new_stamp(forest, version), 0.0
    for index in range(count):
        member = forest.queue[version, index] = forest.scratch[index]
        nodes[member, NEW_PARENT] = node if index else ROOT
        label = nodes[member, LABEL]
        if index and nodes[label, STAMP] != seen:
            nodes[label, STAMP] = seen
            lost += worth_of(forest, version, forest.sizes[version, label])
    return worth_of(forest, version, count) - lost


@outlined
def apply_return(forest: Forest, version: int) -> None:
    for index in range(1, forest.totals[version, QUEUED]):
        label = forest.nodes[version, forest.queue[version, index], LABEL]
        if forest.sizes[version, label] > 0:
            resize(forest, version, label, 0)
    label_pieces(forest, version)


@outlined
def price_removal(forest: Forest, version: int, node: int) -> float:
    """Queues the rest of the node's component, as the pieces that it would fall into."""
    nodes, label = forest.nodes[version], forest.nodes[version, node, LABEL]
    size, count = forest.sizes[version, label], 0
    for other in range(len(nodes) if size > 1 else 0):
        if nodes[other, LABEL] == label and nodes[other, PARENT] != GONE and other != node:
            forest.queue[version, count] = other
            count += 1
    forest.totals[version, WORK] += 20 + (size > 1) * len(nodes) // 4
    return _split(forest, version, count) - worth_of(forest, version, size)
