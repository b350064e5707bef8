"""Centralities that are a leading eigenvector. Importance flows along an edge's direction."""

from typing import Any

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
_DENSE_UP_TO = 200


def pagerank(layer: Layer) -> Floats:
    """With damping 0.85. A walker at a node with no way out jumps to any node."""
    matrix = weight_matrix(layer)
    out = matrix.sum(axis=1)
    share = np.divide(_DAMPING, out, out=np.zeros(layer.n_nodes), where=out > 0)
    incoming = matrix.T.tocsr()
    # Jumps are uniform, so they only scale the solution of x = 1 + 0.85 P'x.
    scores = np.ones(layer.n_nodes)
    for _ in range(230):  # 0.85^230 is below rounding error
        scores = 1 + incoming @ (scores * share)
        checkpoint()
    return np.asarray(scores / scores.sum())


def eigenvector(layer: Layer) -> Floats:
    """The leading eigenvector, with unit length.

    On a disconnected layer it lives on the components with the largest eigenvalue, and on what
    they point to. Every other node scores 0.
    """
    matrix = weight_matrix(layer)
    scores = np.zeros(layer.n_nodes)
    if matrix.nnz == 0:
        return scores
    value, leading = _leading_components(matrix.T.tocsr(), layer)
    fixed = np.zeros(layer.n_nodes, bool)
    for nodes, vector in leading:
        fixed[nodes] = True
        scores[nodes] = vector * vector.sum()  # its share of a uniform start
    if layer.directed:
        for nodes, _ in leading:
            reached = csgraph.breadth_first_order(matrix, nodes[0], return_predecessors=False)
            if fixed[reached].sum() > len(nodes):  # it feeds an equal, which outgrows it
                scores[nodes] = 0
        for _ in range(10_000):
            previous, scores = scores, np.where(fixed, scores, matrix.T @ scores / value)
            if np.allclose(previous, scores, rtol=1e-14, atol=0):
                break
            checkpoint()
    return np.asarray(scores / np.linalg.norm(scores))


def _leading_components(incoming: Any, layer: Layer) -> tuple[float, list[tuple[Ints, Floats]]]:
    count, labels = csgraph.connected_components(incoming, connection="strong")
    sizes = np.bincount(labels)
    if sizes.max() == 1:
        raise UndefinedError(
            f"Layer {phrases.quote(layer.name)} is directed and has no cycle, so it has no "
            "eigenvector centrality. Use PageRank for it."
        )
    ceilings = np.zeros(count)  # no eigenvalue exceeds the largest row sum
    np.maximum.at(ceilings, labels, incoming.sum(axis=1) * (sizes[labels] > 1))
    members = np.argsort(labels, kind="stable")
    ends = np.cumsum(sizes)
    best, found = 0.0, []
    for label in np.argsort(-ceilings, kind="stable"):
        if ceilings[label] < best * (1 - 1e-10):
            break
        nodes = members[ends[label] - sizes[label] : ends[label]]
        value, vector = _perron(incoming[nodes][:, nodes], layer)
        best = max(best, value)
        found.append((value, nodes, vector))
        checkpoint()
    return best, [(nodes, vector) for value, nodes, vector in found if value > best * (1 - 1e-10)]


def _perron(block: Any, layer: Layer) -> tuple[float, Floats]:
    """The leading eigenvalue and unit eigenvector of a strongly connected block.

    Mirror images that are far apart have two eigenvalues that rounding cannot separate, and a
    solver would favour either side. So equivalent nodes are merged first, and share one value.
    """
    classes = equivalent_nodes(block)
    roots = np.sqrt(np.bincount(classes))
    basis = sparse.csr_array((1 / roots[classes], (np.arange(len(classes)), classes)))
    merged = basis.T @ block @ basis
    if len(roots) <= _DENSE_UP_TO:
        values, vectors = (np.linalg.eig if layer.directed else np.linalg.eigh)(merged.toarray())
    else:
        solve, which = (linalg.eigs, "LR") if layer.directed else (linalg.eigsh, "LA")
        try:
            values, vectors = solve(merged, k=1, which=which, v0=roots, ncv=40, maxiter=2000)
        except linalg.ArpackError:
            raise UndefinedError(
                f"The eigenvector of layer {phrases.quote(layer.name)} does not converge, as "
                "happens on long chains. Use PageRank for it."
            ) from None
    value = float(values.real.max())
    # Eigenvalues that are as good as equal share a uniform start, as equal components do.
    leading = vectors[:, values.real > value * (1 - 1e-10)]
    vector = basis @ np.abs(leading @ np.linalg.lstsq(leading, roots, rcond=None)[0])
    return value, vector / np.linalg.norm(vector)
