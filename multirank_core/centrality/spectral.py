"""Centralities that are a leading eigenvector. Importance flows along an edge's direction."""

from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph, linalg

from multirank_core._support import phrases
from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.progress import checkpoint
from multirank_core.centrality.matrix import weight_matrix
from multirank_core.centrality.symmetry import equivalent_nodes
from multirank_core.errors import UndefinedError
from multirank_core.multiplex.layer import Layer

_DAMPING = 0.85
_PAGERANK_STEPS = 230  # 0.85^230 is below rounding error.
_MOST_DOWNSTREAM_STEPS = 10_000
_DENSE_UP_TO = 200  # nodes, for which a dense solver is the quicker
_AS_GOOD_AS_EQUAL = 1 - 1e-10  # the ratio of two eigenvalues that only rounding sets apart


class _Component(NamedTuple):
    """A strongly connected component, with its own leading eigenvalue and unit eigenvector."""

    nodes: Ints
    value: float
    vector: Floats


def pagerank(layer: Layer) -> Floats:
    """Return the share of time that a random walker spends at each node.

    The walker follows an edge with chance 0.85. Otherwise, or if no edge leads out, it jumps to any
    node. Brin and Page, Comput. Netw. ISDN Syst. 30, 107 (1998).
    """
    matrix = weight_matrix(layer)
    out_weight = matrix.sum(axis=1)
    flow_per_weight = np.zeros(layer.n_nodes)
    np.divide(_DAMPING, out_weight, out=flow_per_weight, where=out_weight > 0)
    incoming = matrix.T.tocsr()
    # Jumps are uniform, so they only scale the solution of x = 1 + 0.85 P'x.
    scores = np.ones(layer.n_nodes)
    for _ in range(_PAGERANK_STEPS):
        scores = 1 + incoming @ (scores * flow_per_weight)
        checkpoint()
    return np.asarray(scores / scores.sum())


def eigenvector(layer: Layer) -> Floats:
    """Return the leading eigenvector, with unit length (Bonacich, J. Math. Sociol. 2, 113, 1972).

    It is where power iteration from a uniform start would end. On a disconnected layer it lives on
    the components with the largest eigenvalue, and on what they point to. Other nodes score 0.
    """
    matrix = weight_matrix(layer)
    scores = np.zeros(layer.n_nodes)
    if matrix.nnz == 0:
        return scores
    leading = _leading_components(matrix.T.tocsr(), layer)
    for component in leading:  # Each gets its share of the uniform start.
        scores[component.nodes] = component.vector * component.vector.sum()
    if layer.directed:
        scores = _spread_downstream(matrix, leading, scores)
    return np.asarray(scores / np.linalg.norm(scores))


def _spread_downstream(matrix: Any, leading: list[_Component], scores: Floats) -> Floats:
    """Extend the scores of the leading components to the nodes that they point to."""
    is_leading = np.zeros(len(scores), bool)
    for component in leading:
        is_leading[component.nodes] = True
    for component in leading:
        reached = csgraph.breadth_first_order(matrix, component.nodes[0], return_predecessors=False)
        if is_leading[reached].sum() > len(component.nodes):
            scores[component.nodes] = 0  # It feeds an equal, which outgrows it.

    # All that lies downstream has a lower eigenvalue, so this iteration converges.
    value = max(component.value for component in leading)
    for _ in range(_MOST_DOWNSTREAM_STEPS):
        previous = scores
        scores = np.where(is_leading, scores, matrix.T @ scores / value)
        if np.allclose(previous, scores, rtol=1e-14, atol=0):
            break
        checkpoint()
    return scores


def _leading_components(incoming: Any, layer: Layer) -> list[_Component]:
    """Return the strongly connected components that share the largest eigenvalue."""
    n_components, labels = csgraph.connected_components(incoming, connection="strong")
    sizes = np.bincount(labels)
    if sizes.max() == 1:
        raise UndefinedError(
            f"Layer {phrases.quote(layer.name)} is directed and has no cycle, so it has no "
            "eigenvector centrality. Use PageRank for it."
        )
    # No eigenvalue exceeds the largest row sum, so most components need never be solved.
    ceilings = np.zeros(n_components)
    np.maximum.at(ceilings, labels, np.where(sizes[labels] > 1, incoming.sum(axis=1), 0))
    by_component = np.argsort(labels, kind="stable")
    ends = np.cumsum(sizes)
    largest_value = 0.0
    solved = []
    for label in np.argsort(-ceilings, kind="stable"):
        if ceilings[label] < largest_value * _AS_GOOD_AS_EQUAL:
            break
        nodes = by_component[ends[label] - sizes[label] : ends[label]]
        value, vector = _leading_eigenpair(incoming[nodes][:, nodes], layer)
        solved.append(_Component(nodes, value, vector))
        largest_value = max(largest_value, value)
        checkpoint()
    return [found for found in solved if found.value > largest_value * _AS_GOOD_AS_EQUAL]


def _leading_eigenpair(block: Any, layer: Layer) -> tuple[float, Floats]:
    """Return the leading eigenvalue and unit eigenvector of a strongly connected block.

    Mirror images that are far apart have two eigenvalues that rounding cannot separate, and a
    solver would favour either side. So equivalent nodes are merged first, and share one value.
    """
    classes = equivalent_nodes(block)
    # The basis has a unit vector for each class. In it, a vector of ones becomes `uniform`.
    uniform = np.sqrt(np.bincount(classes))
    basis = sparse.csr_array((1 / uniform[classes], (np.arange(len(classes)), classes)))
    values, vectors = _solve(basis.T @ block @ basis, uniform, layer)
    value = float(values.real.max())
    # Eigenvalues that are as good as equal share the uniform start, as equal components do.
    leading = vectors[:, values.real > value * _AS_GOOD_AS_EQUAL]
    shares = np.linalg.lstsq(leading, uniform, rcond=None)[0]
    vector = basis @ np.abs(leading @ shares)
    return value, vector / np.linalg.norm(vector)


def _solve(matrix: Any, start: Floats, layer: Layer) -> Any:
    """Return eigenvalues and eigenvectors of a sparse matrix, the leading ones among them."""
    if len(start) <= _DENSE_UP_TO:
        dense = matrix.toarray()
        return np.linalg.eig(dense) if layer.directed else np.linalg.eigh(dense)
    options = {"k": 1, "v0": start, "ncv": 40, "maxiter": 2000}
    try:
        if layer.directed:
            return linalg.eigs(matrix, which="LR", **options)
        return linalg.eigsh(matrix, which="LA", **options)
    except linalg.ArpackError:
        raise UndefinedError(
            f"The eigenvector of layer {phrases.quote(layer.name)} does not converge, as "
            "happens on long chains. Use PageRank for it."
        ) from None
