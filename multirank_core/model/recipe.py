"""The recipe for a model network, and how a network is drawn from it.

Each layer is drawn by itself. Then every node gets one normal value for each layer, correlated
between layers, and each layer's nodes are renamed so that their degrees rise with those values.
That is a Gaussian copula: it sets how far the layers agree, and changes no layer's shape.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import ArrayLike

from multirank_core._support import checks, limits
from multirank_core._support.arrays import Floats
from multirank_core._support.seeds import Stream, generator
from multirank_core.errors import InputError
from multirank_core.model.random_layers import UNIFORM, NodeOdds, coupled_layer, random_pairs
from multirank_core.multiplex import Multiplex

LAYER_TYPES = ("ER", "SF")
_ZERO_EIGENVALUE = 1e-9  # Any that is nearer to 0 is rounding error.


@dataclass(frozen=True, init=False)
class Model:
    """A recipe for random multiplex networks, with layers named L1, L2 and so on.

    Args:
        layers: "ER" (Erdős-Rényi) or "SF" (static scale-free) for each layer.
        n_nodes: N.
        distance: The Kemeny distance D between the layers' degree rankings: one value, or a
            symmetric matrix. The copula's correlation is cos(pi D); the paper misprints this.
        mean_degree: c, as one value or one per layer. A layer has round(cN / 2) edges.
        gamma: The exponent of SF layers, above 2, as one value or one per layer.

    Attributes:
        layer_names: "L1", "L2" and so on.
        n_edges: The number of edges in all layers together.
        distances: The requested D for every pair of layers, as an (L, L) array.

    Raises:
        InputError: A value is out of range, or no rankings can have these distances.
        LimitError: There are too many nodes, layers or edges.

    Example:
        >>> model = Model(["ER", "SF"], n_nodes=100)
        >>> model.layer_names, model.n_edges
        (('L1', 'L2'), 300)
    """

    layers: tuple[str, ...]
    n_nodes: int
    distance: float | tuple[tuple[float, ...], ...]
    mean_degree: tuple[float, ...]
    gamma: tuple[float, ...]

    def __init__(
        self,
        layers: Sequence[str],
        n_nodes: int = 1000,
        distance: ArrayLike = 0.3,
        mean_degree: float | Sequence[float] = 3,
        gamma: float | Sequence[float] = 2.5,
    ) -> None:
        if isinstance(layers, str) or not hasattr(layers, "__len__") or not len(layers):
            raise InputError("Give a type for each layer, such as ['ER', 'SF'].")
        n_layers = len(layers)
        n_nodes = checks.whole("The number of nodes", n_nodes, 2)
        limits.check_size(n_nodes, n_layers)
        degree_title = f"With {n_nodes:,} nodes, mean degree"
        fields = {
            "layers": tuple(checks.choice("layer type", kind, LAYER_TYPES) for kind in layers),
            "n_nodes": n_nodes,
            "distance": _checked_distance(distance, n_layers),
            "mean_degree": _per_layer(degree_title, mean_degree, n_layers, n_nodes - 1),
            "gamma": _per_layer("gamma", gamma, n_layers, math.inf),
        }
        for name, value in fields.items():
            object.__setattr__(self, name, value)  # the way to set a frozen dataclass's fields
        for kind, exponent in zip(self.layers, self.gamma, strict=True):
            if kind == "SF" and exponent <= 2:
                raise InputError("A scale-free layer needs gamma above 2. Try 2.5.")
        limits.check_size(n_nodes, n_layers, self.n_edges)
        _ = self.mixing  # This refuses an infeasible D now, and not at the first sample.

    @property
    def layer_names(self) -> tuple[str, ...]:
        return model_layer_names(len(self.layers))

    @property
    def n_edges(self) -> int:
        return sum(map(self.edge_count, range(len(self.layers))))

    def edge_count(self, layer: int) -> int:
        """Return the number of edges in the layer with this index."""
        return math.floor(self.mean_degree[layer] * self.n_nodes / 2 + 0.5)

    @property
    def distances(self) -> Floats:
        return np.asarray(self.distance * (1 - np.eye(len(self.layers))))

    @cached_property
    def mixing(self) -> Floats:
        """The matrix that turns independent normal values into this model's correlated ones."""
        return copula_mixing(self.distances)

    def sample(self, seed: int = 0) -> Multiplex:
        """Draw one network.

        Args:
            seed: Fixes the network. It is also the first realisation of `tradeoff` with this seed.

        Returns:
            A `Multiplex` whose nodes are named by number.

        Raises:
            InputError: The seed is not a whole number of at least 0.

        Example:
            >>> Model(["ER", "SF"], n_nodes=100).sample(seed=0).edges("L2").shape
            (150, 2)
        """
        return self.realization(checks.whole("seed", seed), 0)

    def realization(self, seed: int, index: int) -> Multiplex:
        """Draw network number `index` of the ensemble that has this seed."""
        rng = generator(seed, Stream.MODEL, index)
        independent = rng.standard_normal((len(self.layers), self.n_nodes))
        # einsum, unlike a matrix product, starts no BLAS threads inside the ensemble's own.
        latent = np.einsum("ab,bn->an", self.mixing, independent)
        layers = []
        for row, name in enumerate(self.layer_names):
            odds = UNIFORM
            if self.layers[row] == "SF":
                odds = _static_odds(self.n_nodes, self.gamma[row])
            pairs = random_pairs(self.n_nodes, self.edge_count(row), odds, rng)
            layers.append(coupled_layer(name, pairs, latent[row], rng))
        return Multiplex(None, layers)


def model_layer_names(count: int) -> tuple[str, ...]:
    """Return the names of a model's layers: "L1", "L2" and so on."""
    return tuple(f"L{number}" for number in range(1, count + 1))


def static_weights(n_nodes: int, gamma: float) -> Floats:
    """Return the weight i^(-1 / (gamma - 1)) of each node i in the static scale-free model.

    Goh, Kahng and Kim, Phys. Rev. Lett. 87, 278701 (2001).
    """
    return np.arange(1, n_nodes + 1, dtype=float) ** (-1 / (gamma - 1))


@lru_cache(maxsize=4)
def _static_odds(n_nodes: int, gamma: float) -> NodeOdds:
    return NodeOdds.of(static_weights(n_nodes, gamma))


def copula_mixing(distances: Floats) -> Floats:
    """Return the matrix that gives independent normal values the correlation cos(pi D).

    It is the symmetric square root, which is unique and, unlike Cholesky's, exists at D = 0.
    """
    values, vectors = np.linalg.eigh(np.cos(np.pi * distances))
    if values[0] < -_ZERO_EIGENVALUE:
        n_layers = len(distances)
        largest_distance = math.floor(1000 * math.acos(-1 / (n_layers - 1)) / math.pi) / 1000
        raise InputError(
            f"These Kemeny distances are infeasible: {n_layers} rankings cannot all differ in this "
            f"way. With one D for every pair of {n_layers} layers, D can be at most "
            f"{largest_distance}. In a matrix, two layers that are both close to a third must be "
            "close to each other. Move D towards 0.5."
        )
    roots = np.sqrt(np.where(values > _ZERO_EIGENVALUE, values, 0))
    return np.asarray((vectors * roots) @ vectors.T)


def _per_layer(name: str, given: object, n_layers: int, high: float) -> tuple[float, ...]:
    """Return a checked number for each layer, from one for all or one for each."""
    values = tuple(checks.numbers(name, given, 0, high).tolist())
    if len(values) == 1:
        return values * n_layers
    if len(values) != n_layers:
        raise InputError(f"{name} needs one value, or one for each of the {n_layers} layers.")
    return values


def _checked_distance(given: ArrayLike, n_layers: int) -> float | tuple[tuple[float, ...], ...]:
    """Return one D, or a matrix of D as tuples, so that the model can be hashed."""
    cells = np.asarray(given, dtype=object)
    if cells.ndim == 0:
        return checks.number("The Kemeny distance D", cells.item())
    if cells.shape != (n_layers, n_layers):
        raise InputError(f"D must be one number or a {n_layers} × {n_layers} matrix.")
    matrix = checks.numbers("The Kemeny distance D", cells.ravel()).reshape(cells.shape)
    if not np.allclose(matrix, matrix.T, atol=1e-12) or matrix.diagonal().any():
        raise InputError("A matrix of D must be symmetric, with zeros on its diagonal.")
    return tuple(map(tuple, matrix.tolist()))
