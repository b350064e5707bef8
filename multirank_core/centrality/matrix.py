"""A layer as a sparse matrix of weights."""

from typing import Any

from scipy import sparse

from multirank_core._support import phrases
from multirank_core.errors import InputError
from multirank_core.multiplex.layer import Layer


def weight_matrix(layer: Layer) -> Any:
    """Return a CSR matrix with the edge from u to v at (u, v). Edges of weight 0 are left out."""
    weights = layer.edge_weights()
    if (weights < 0).any():
        raise InputError(
            f"Layer {phrases.quote(layer.name)} has negative weights, which this centrality cannot "
            "use. Rank it by degree or strength, or load the file without its weights."
        )
    matrix = sparse.csr_array((weights, layer.edges.T), shape=(layer.n_nodes, layer.n_nodes))
    if not layer.directed:
        matrix = (matrix + matrix.T).tocsr()
    matrix.eliminate_zeros()
    return matrix
