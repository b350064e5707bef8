"""The mutual components in a `Forest`: sets that are connected in each graph, by themselves.

One node can start a cascade of failures through a whole component (Buldyrev et al. 2010), so each
change floods all that it may affect. No trees are kept: a parent only says whether a node is GONE,
or is the ROOT that starts a piece in the queue.
"""

from multirank_core._support.kernels import inner, outlined
from multirank_core.removal.components.forest_state import (
    GONE,
    LABEL,
    N_ATTACHED,
    N_QUEUED,
    NEW_PARENT,
    PARENT,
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
def _flood(forest: Forest, version: int, graph: int, within: int, stamp: int, head: int) -> int:
    """Extend `scratch` from the node at `head`, through the nodes stamped `within`.

    Whatever is reached gets `stamp`, and so is added only once. Returns where the extension ends.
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
            if mark == within or (
                within == _ANY and mark != stamp and nodes[other, PARENT] != GONE
            ):
                nodes[other, STAMP] = stamp
                found[tail] = other
                tail += 1
    forest.totals[version, WORK] += work
    return tail


@inner
def _cut(forest: Forest, version: int, graph: int, first: int, end: int) -> int:
    """Sort a run of the queue into its components in one graph, and return where the first ends."""
    nodes, queue, found = forest.nodes[version], forest.queue[version], forest.scratch
    waiting = new_stamp(forest, version)
    for index in range(first, end):
        nodes[queue[index], STAMP] = waiting
    tail, first_end = first, end
    for index in range(first, end):
        if nodes[queue[index], STAMP] == waiting:
            found[tail] = queue[index]
            nodes[queue[index], NEW_PARENT] = ROOT
            tail = _flood(forest, version, graph, waiting, waiting + 1, tail)
            first_end = min(first_end, tail)
    for index in range(first, end):
        queue[index] = found[index]
    return first_end


@outlined
def _split(forest: Forest, version: int, count: int) -> float:
    """Sort the first `count` nodes of the queue into mutual components, and return their worth.

    A run of the queue that starts with a ROOT is always a union of mutual components. The first
    unfinished run is cut by each graph in turn, until none cuts it. That ends, because every turn
    either shortens the run or adds to the graphs in which it is whole.
    """
    nodes, queue = forest.nodes[version], forest.queue[version]
    first_graph = forest.first_graph[version]
    n_graphs = forest.first_graph[version + 1] - first_graph
    forest.totals[version, N_QUEUED], forest.totals[version, N_ATTACHED] = count, 0
    for index in range(count):
        nodes[queue[index], NEW_PARENT] = ROOT if index == 0 else queue[0]

    first, turn, worth = 0, 0, 0.0
    while first < count:
        end = first + 1
        while end < count and nodes[queue[end], NEW_PARENT] != ROOT:
            end += 1
        whole_in = 0
        while whole_in < n_graphs and end > first + 1:
            cut_end = _cut(forest, version, first_graph + turn % n_graphs, first, end)
            whole_in = whole_in + 1 if cut_end == end else 1
            end = cut_end
            turn += 1
        worth += worth_of(forest, version, end - first)
        first = end
    return worth


@inner
def label_all(forest: Forest, version: int) -> None:
    """Find every mutual component, in a version that has no labels yet."""
    count = 0
    for node in range(forest.nodes.shape[1]):
        if forest.nodes[version, node, PARENT] != GONE:
            forest.queue[version, count] = node
            count += 1
    _split(forest, version, count)
    label_pieces(forest, version)


@outlined
def price_return(forest: Forest, version: int, node: int) -> float:
    """Return what the sum would gain if the node came back, and queue its new component.

    Each graph in turn is flooded from the node, within what the previous flood reached. That ends,
    because every flood either reaches fewer nodes or adds to the graphs that agree.
    """
    nodes, first_graph = forest.nodes[version], forest.first_graph[version]
    n_graphs = forest.first_graph[version + 1] - first_graph
    within, size, whole_in, turn = _ANY, 0, 0, 0
    forest.scratch[0] = node
    while whole_in < n_graphs and size != 1:
        stamp = new_stamp(forest, version)
        reached = _flood(forest, version, first_graph + turn % n_graphs, within, stamp, 0)
        whole_in = whole_in + 1 if reached == size else 1
        within, size = stamp, reached
        turn += 1

    forest.totals[version, N_QUEUED], forest.totals[version, N_ATTACHED] = size, 0
    forest.queue[version, 0] = node
    nodes[node, NEW_PARENT] = ROOT
    seen, worth_apart = new_stamp(forest, version), 0.0
    for index in range(1, size):
        member = forest.queue[version, index] = forest.scratch[index]
        nodes[member, NEW_PARENT] = node
        label = nodes[member, LABEL]
        if nodes[label, STAMP] != seen:  # a label borrows the stamp of the node of its number
            nodes[label, STAMP] = seen
            worth_apart += worth_of(forest, version, forest.sizes[version, label])
    return worth_of(forest, version, size) - worth_apart


@outlined
def apply_return(forest: Forest, version: int) -> None:
    """Dissolve the components of the queued nodes, and make one component of them all."""
    for index in range(1, forest.totals[version, N_QUEUED]):
        label = forest.nodes[version, forest.queue[version, index], LABEL]
        if forest.sizes[version, label] > 0:
            resize(forest, version, label, 0)
    label_pieces(forest, version)


@outlined
def price_removal(forest: Forest, version: int, node: int) -> float:
    """Return what the sum would gain if the node left, and queue the pieces of its component."""
    nodes, label = forest.nodes[version], forest.nodes[version, node, LABEL]
    size, count = forest.sizes[version, label], 0
    forest.totals[version, WORK] += 20
    if size > 1:
        forest.totals[version, WORK] += len(nodes) // 4
        for other in range(len(nodes)):
            if nodes[other, LABEL] == label and nodes[other, PARENT] != GONE and other != node:
                forest.queue[version, count] = other
                count += 1
    return _split(forest, version, count) - worth_of(forest, version, size)
