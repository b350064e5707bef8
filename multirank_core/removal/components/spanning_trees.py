"""The components of a single graph in a `Forest`, each with a spanning tree.

Only the subtree under a node can fall off when the node leaves, and on average that is as small as
the tree is deep. Every search here queues a node at most once, and so ends.
"""

from multirank_core._support.kernels import inner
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
    new_label,
    new_stamp,
    resize,
    worth_of,
)


@inner
def _absorb(forest: Forest, version: int, start: int, label: int) -> int:
    """Give `label` to all that `start` reaches and that lacks it, and return how many those are."""
    nodes, starts = forest.nodes[version], forest.starts[forest.first_graph[version]]
    queue = forest.scratch
    nodes[start, LABEL] = label
    queue[0] = start
    head, tail, work = 0, 1, 0
    while head < tail:
        node = queue[head]
        head += 1
        work += 4 + starts[node + 1] - starts[node]
        for edge in range(starts[node], starts[node + 1]):
            other = forest.neighbours[edge]
            if nodes[other, PARENT] != GONE and nodes[other, LABEL] != label:
                nodes[other, LABEL], nodes[other, PARENT] = label, node
                queue[tail] = other
                tail += 1
    forest.totals[version, WORK] += work
    return tail


@inner
def label_all(forest: Forest, version: int) -> None:
    """Find every component, in a version that has no labels yet."""
    for node in range(forest.nodes.shape[1]):
        if forest.nodes[version, node, PARENT] != GONE and forest.nodes[version, node, LABEL] < 0:
            label = new_label(forest, version)
            resize(forest, version, label, _absorb(forest, version, node, label))


@inner
def price_return(forest: Forest, version: int, node: int) -> float:
    """Return what the sum would gain if the node came back and merged the components around it."""
    nodes, starts = forest.nodes[version], forest.starts[forest.first_graph[version]]
    seen = new_stamp(forest, version)
    merged_size, worth_apart = 1, 0.0
    for edge in range(starts[node], starts[node + 1]):
        other = forest.neighbours[edge]
        if nodes[other, PARENT] != GONE:
            label = nodes[other, LABEL]
            if nodes[label, STAMP] != seen:  # a label borrows the stamp of the node of its number
                nodes[label, STAMP] = seen
                merged_size += forest.sizes[version, label]
                worth_apart += worth_of(forest, version, forest.sizes[version, label])
    forest.totals[version, WORK] += 10 + starts[node + 1] - starts[node]
    return worth_of(forest, version, merged_size) - worth_apart


@inner
def apply_return(forest: Forest, version: int, node: int) -> None:
    """Bring the node back. The largest component beside it takes in the others."""
    nodes, starts = forest.nodes[version], forest.starts[forest.first_graph[version]]
    sizes = forest.sizes[version]
    parent, label = ROOT, -1
    for edge in range(starts[node], starts[node + 1]):
        other = int(forest.neighbours[edge])
        if nodes[other, PARENT] == GONE:
            continue
        if label < 0 or sizes[nodes[other, LABEL]] > sizes[label]:
            parent, label = other, nodes[other, LABEL]
    if label < 0:
        label = new_label(forest, version)

    for edge in range(starts[node], starts[node + 1]):
        other = int(forest.neighbours[edge])
        joining = nodes[other, LABEL]
        if nodes[other, PARENT] != GONE and joining != label and sizes[joining] > 0:
            resize(forest, version, joining, 0)
    nodes[node, PARENT] = parent
    forest.totals[version, WORK] += 10 + 2 * (starts[node + 1] - starts[node])
    resize(forest, version, label, sizes[label] + _absorb(forest, version, node, label))


@inner
def _list_subtree(forest: Forest, version: int, node: int, stamp: int) -> int:
    """Put the node and all under it in `scratch`, stamp those under it, and return the count."""
    nodes, starts = forest.nodes[version], forest.starts[forest.first_graph[version]]
    neighbours, subtree = forest.neighbours, forest.scratch
    subtree[0] = node
    head, size, work = 0, 1, 0
    while head < size:
        above = subtree[head]
        head += 1
        work += 12 + 2 * (starts[above + 1] - starts[above])
        for edge in range(starts[above], starts[above + 1]):
            if nodes[neighbours[edge], PARENT] == above:
                nodes[neighbours[edge], STAMP] = stamp
                subtree[size] = neighbours[edge]
                size += 1
    forest.totals[version, WORK] += work
    return size


@inner
def price_removal(forest: Forest, version: int, node: int) -> float:
    """Return what the sum would gain if the node left. The trees stay as they are.

    The orphans are the nodes under it in its tree. Each is stamped `lost` until it has a
    NEW_PARENT, and `settled` from then on. They end up in the version's queue, each after its new
    parent: first those that would stay attached to the component, then each piece from its root.
    """
    nodes, starts = forest.nodes[version], forest.starts[forest.first_graph[version]]
    neighbours, subtree, queue = forest.neighbours, forest.scratch, forest.queue[version]
    lost = new_stamp(forest, version)
    settled = lost + 1

    # 1. List the subtree: the node itself, and then its orphans.
    subtree_size = _list_subtree(forest, version, node, lost)
    nodes[node, STAMP] = settled
    n_orphans = subtree_size - 1

    # 2. An orphan with a neighbour outside the subtree takes that as its parent.
    tail = 0
    for index in range(1, subtree_size):
        orphan = subtree[index]
        for edge in range(starts[orphan], starts[orphan + 1]):
            other = neighbours[edge]
            if (nodes[other, STAMP] < lost) & (nodes[other, PARENT] != GONE):
                nodes[orphan, STAMP], nodes[orphan, NEW_PARENT] = settled, other
                queue[tail] = orphan
                tail += 1
                break

    # 3. Flood from those, and then from each orphan that is still lost, which roots a new piece.
    # Every pass but the last settles such an orphan, so the loop ends.
    head, index, n_attached, worth_of_pieces = 0, 1, -1, 0.0
    while True:
        flood_start = head
        while head < tail and tail < n_orphans:
            above = queue[head]
            head += 1
            for edge in range(starts[above], starts[above + 1]):
                other = neighbours[edge]
                if nodes[other, STAMP] == lost:
                    nodes[other, STAMP], nodes[other, NEW_PARENT] = settled, above
                    queue[tail] = other
                    tail += 1
        if n_attached < 0:
            n_attached = tail
        else:
            worth_of_pieces += worth_of(forest, version, tail - flood_start)
        if tail == n_orphans:
            break
        while nodes[subtree[index], STAMP] == settled:  # some orphan is not, as tail is short
            index += 1
        nodes[subtree[index], STAMP], nodes[subtree[index], NEW_PARENT] = settled, ROOT
        queue[tail] = subtree[index]
        tail += 1

    forest.totals[version, N_QUEUED], forest.totals[version, N_ATTACHED] = n_orphans, n_attached
    size = forest.sizes[version, nodes[node, LABEL]]
    worth_of_rest = worth_of(forest, version, size - subtree_size + n_attached)
    return worth_of_pieces + worth_of_rest - worth_of(forest, version, size)
