"""The components of a single graph, each with a spanning tree.

Only the subtree under a node can fall off when the node leaves, and on average that is as small
as the tree is deep.
"""

from multirank_core._support.kernels import inner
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
    new_label,
    new_stamp,
    resize,
    worth_of,
)


@inner
def _absorb(forest: Forest, version: int, start: int, label: int) -> int:
    """Give `label` to everything reachable from `start` that lacks it. Returns how many nodes."""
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
    for node in range(forest.nodes.shape[1]):
        if forest.nodes[version, node, PARENT] != GONE and forest.nodes[version, node, LABEL] < 0:
            label = new_label(forest, version)
            resize(forest, version, label, _absorb(forest, version, node, label))


@inner
def price_return(forest: Forest, version: int, node: int) -> float:
    nodes, starts = forest.nodes[version], forest.starts[forest.first_graph[version]]
    seen = new_stamp(forest, version)
    merged, lost = 1, 0.0
    for edge in range(starts[node], starts[node + 1]):
        other = forest.neighbours[edge]
        if nodes[other, PARENT] != GONE:
            label = nodes[other, LABEL]
            if nodes[label, STAMP] != seen:  # a label borrows the stamp of the node of its number
                nodes[label, STAMP] = seen
                merged += forest.sizes[version, label]
                lost += worth_of(forest, version, forest.sizes[version, label])
    forest.totals[version, WORK] += 10 + starts[node + 1] - starts[node]
    return worth_of(forest, version, merged) - lost


@inner
def apply_return(forest: Forest, version: int, node: int) -> None:
    """The largest neighbouring component takes in the others."""
    nodes, starts = forest.nodes[version], forest.starts[forest.first_graph[version]]
    sizes = forest.sizes[version]
    host, label = ROOT, -1
    for edge in range(starts[node], starts[node + 1]):
        other = int(forest.neighbours[edge])
        if nodes[other, PARENT] != GONE and (
            label < 0 or sizes[nodes[other, LABEL]] > sizes[label]
        ):
            host, label = other, nodes[other, LABEL]
    if label < 0:
        label = new_label(forest, version)
    for edge in range(starts[node], starts[node + 1]):
        other = int(forest.neighbours[edge])
        joining = nodes[other, LABEL]
        if nodes[other, PARENT] != GONE and joining != label and sizes[joining] > 0:
            resize(forest, version, joining, 0)
    nodes[node, PARENT] = host
    forest.totals[version, WORK] += 10 + 2 * (starts[node + 1] - starts[node])
    resize(forest, version, label, sizes[label] + _absorb(forest, version, node, label))


@inner
def price_removal(forest: Forest, version: int, node: int) -> float:
    """By how much the version's worth would change if the node left. The trees stay as they are.

    The orphans are the nodes under it. Each is stamped `lost` until it has a `NEW_PARENT`, and
    `settled` from then on. They end up in the version's queue, each after its new parent: first
    the `ATTACHED` ones that would stay in the component, then each fragment from its new root.
    """
    nodes, starts = forest.nodes[version], forest.starts[forest.first_graph[version]]
    neighbours, orphans, queue = forest.neighbours, forest.scratch, forest.queue[version]
    lost = new_stamp(forest, version)
    settled = lost + 1

    orphans[0] = node
    nodes[node, STAMP] = settled
    head, count, work = 0, 1, 0
    while head < count:
        above = orphans[head]
        head += 1
        work += 12 + 2 * (starts[above + 1] - starts[above])
        for edge in range(starts[above], starts[above + 1]):
            if nodes[neighbours[edge], PARENT] == above:
                nodes[neighbours[edge], STAMP] = lost
                orphans[count] = neighbours[edge]
                count += 1

    tail = 0
    for index in range(1, count):
        orphan = orphans[index]
        for edge in range(starts[orphan], starts[orphan + 1]):
            other = neighbours[edge]
            if (nodes[other, STAMP] < lost) & (nodes[other, PARENT] != GONE):
                nodes[orphan, STAMP], nodes[orphan, NEW_PARENT] = settled, other
                queue[tail] = orphan
                tail += 1
                break

    # The first flood rejoins the component; each later one is a fragment with a new root.
    head, index, attached, change = 0, 1, -1, 0.0
    while True:
        first = head
        while head < tail and tail < count - 1:
            above = queue[head]
            head += 1
            for edge in range(starts[above], starts[above + 1]):
                other = neighbours[edge]
                if nodes[other, STAMP] == lost:
                    nodes[other, STAMP], nodes[other, NEW_PARENT] = settled, above
                    queue[tail] = other
                    tail += 1
        if attached < 0:
            attached = tail
        else:
            change += worth_of(forest, version, tail - first)
        if tail == count - 1:
            break
        while nodes[orphans[index], STAMP] == settled:
            index += 1
        nodes[orphans[index], STAMP], nodes[orphans[index], NEW_PARENT] = settled, ROOT
        queue[tail] = orphans[index]
        tail += 1

    forest.totals[version, QUEUED], forest.totals[version, ATTACHED] = count - 1, attached
    forest.totals[version, WORK] += work
    size = forest.sizes[version, nodes[node, LABEL]]
    left = worth_of(forest, version, size - count + attached)
    return change + left - worth_of(forest, version, size)
