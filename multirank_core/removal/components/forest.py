"""Components kept up to date as single nodes leave and return, in every version at once.

A change is first priced, which alters no component, and then perhaps applied. Its price is the
change in the version's sum of worths over its components.
"""

from multirank_core._support.arrays import Flags
from multirank_core._support.kernels import inner, kernel
from multirank_core.removal.components import mutual_floods, spanning_trees
from multirank_core.removal.components.forest_state import (
    CLOCK,
    GONE,
    LABEL,
    LARGEST,
    N_ATTACHED,
    N_FREE,
    N_QUEUED,
    PARENT,
    ROOT,
    STAMP,
    WORK,
    Forest,
    label_pieces,
    resize,
    worth_of,
)

_UNSET = -2  # is no label, and is earlier than every stamp


@inner
def _is_mutual(forest: Forest, version: int) -> bool:
    return bool(forest.first_graph[version + 1] - forest.first_graph[version] > 1)


@kernel
def rebuild(forest: Forest, removed: Flags) -> None:
    """Find all components afresh. Trees deepen as they are patched, so this is done repeatedly."""
    n_nodes = len(removed)
    for version in range(len(forest.sums)):
        for node in range(n_nodes):
            forest.nodes[version, node, PARENT] = GONE if removed[node] else ROOT
            forest.nodes[version, node, LABEL] = forest.nodes[version, node, STAMP] = _UNSET
            forest.free_labels[version, node] = node
            forest.sizes[version, node] = forest.histogram[version, node + 1] = 0
        forest.totals[version, LARGEST] = forest.totals[version, CLOCK] = 0
        forest.totals[version, N_FREE] = n_nodes
        forest.totals[version, WORK] += 2 * n_nodes
        forest.sums[version] = 0
        if _is_mutual(forest, version):
            mutual_floods.label_all(forest, version)
        else:
            spanning_trees.label_all(forest, version)


@inner
def component_worth(forest: Forest, version: int, node: int) -> float:
    """Return the worth of the component of a node that is present."""
    forest.totals[version, WORK] += 6
    return worth_of(forest, version, forest.sizes[version, forest.nodes[version, node, LABEL]])


@inner
def price_change(forest: Forest, version: int, node: int, leaving: bool) -> float:
    """Return what the node's leaving or returning would add to the version's sum."""
    if _is_mutual(forest, version):
        if leaving:
            return mutual_floods.price_removal(forest, version, node)
        return mutual_floods.price_return(forest, version, node)
    if leaving:
        return spanning_trees.price_removal(forest, version, node)
    return spanning_trees.price_return(forest, version, node)


@inner
def apply_change(forest: Forest, version: int, node: int, leaving: bool) -> None:
    """Carry out the change that was last priced in this version."""
    totals = forest.totals
    if leaving:
        label = forest.nodes[version, node, LABEL]
        lost = 1 + totals[version, N_QUEUED] - totals[version, N_ATTACHED]
        forest.nodes[version, node, PARENT] = GONE
        resize(forest, version, label, forest.sizes[version, label] - lost)
        label_pieces(forest, version)
        totals[version, WORK] += 10 + totals[version, N_QUEUED]
        # Count down to the next size that some component has, or to 0.
        while totals[version, LARGEST] and not forest.histogram[version, totals[version, LARGEST]]:
            totals[version, LARGEST] -= 1
    elif _is_mutual(forest, version):
        mutual_floods.apply_return(forest, version)
    else:
        spanning_trees.apply_return(forest, version, node)
