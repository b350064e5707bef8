"""Components kept up to date as single nodes leave and return, in every version at once.

A change is first priced, which alters no component, and then perhaps applied. Its price is the
change in the version's sum of `worth` over components.
"""

from multirank_core._support.arrays import Flags
from multirank_core._support.kernels import inner, kernel
from multirank_core.plans.evaluators.forest import mutual, trees
from multirank_core.plans.evaluators.forest.state import (
    ATTACHED,
    CLOCK,
    FREE,
    GONE,
    LABEL,
    LARGEST,
    PARENT,
    QUEUED,
    ROOT,
    STAMP,
    WORK,
    Forest,
    label_pieces,
    resize,
    worth_of,
)

__all__ = ["LARGEST", "Forest", "apply_change", "component_worth", "price_change", "rebuild"]


@inner
def _is_mutual(forest: Forest, version: int) -> bool:
    return bool(forest.first_graph[version + 1] - forest.first_graph[version] > 1)


@kernel
def rebuild(forest: Forest, removed: Flags) -> None:
    """Start afresh. Trees deepen as they are patched, so this is repeated now and then."""
    n = len(removed)
    for version in range(len(forest.sums)):
        for node in range(n):
            forest.nodes[version, node, PARENT] = GONE if removed[node] else ROOT
            forest.nodes[version, node, LABEL] = forest.nodes[version, node, STAMP] = -2
            forest.free[version, node] = node
            forest.sizes[version, node] = forest.histogram[version, node + 1] = 0
        forest.totals[version, LARGEST] = forest.totals[version, CLOCK] = 0
        forest.totals[version, FREE] = n
        forest.totals[version, WORK] += 2 * n
        forest.sums[version] = 0
        if _is_mutual(forest, version):
            mutual.label_all(forest, version)
        else:
            trees.label_all(forest, version)


@inner
def component_worth(forest: Forest, version: int, node: int) -> float:
    forest.totals[version, WORK] += 6
    return worth_of(forest, version, forest.sizes[version, forest.nodes[version, node, LABEL]])


@inner
def price_change(forest: Forest, version: int, node: int, leaving: bool) -> float:
    if _is_mutual(forest, version):
        if leaving:
            return mutual.price_removal(forest, version, node)
        return mutual.price_return(forest, version, node)
    if leaving:
        return trees.price_removal(forest, version, node)
    return trees.price_return(forest, version, node)


@inner
def apply_change(forest: Forest, version: int, node: int, leaving: bool) -> None:
    """Carry out the change that was last priced in this version."""
    totals = forest.totals
    if leaving:
        label = forest.nodes[version, node, LABEL]
        lost = 1 + totals[version, QUEUED] - totals[version, ATTACHED]
        forest.nodes[version, node, PARENT] = GONE
        resize(forest, version, label, forest.sizes[version, label] - lost)
        label_pieces(forest, version)
        totals[version, WORK] += 10 + totals[version, QUEUED]
        while totals[version, LARGEST] and not forest.histogram[version, totals[version, LARGEST]]:
            totals[version, LARGEST] -= 1
    elif _is_mutual(forest, version):
        mutual.apply_return(forest, version)
    else:
        trees.apply_return(forest, version, node)
