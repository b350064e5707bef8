"""Model networks: ER and scale-free layers, coupled by a Gaussian copula."""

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
        count = len(layers)
        n = checks.whole("The number of nodes", n_nodes, 2)
        limits.check_size(n, count)
        values = {
            "layers": tuple(checks.choice("layer type", kind, LAYER_TYPES) for kind in layers),
            "n_nodes": n,
            "distance": _checked_distance(distance, count),
            "mean_degree": _per_layer(f"With {n:,} nodes, mean degree", mean_degree, count, n - 1),
            "gamma": _per_layer("gamma", gamma, count, math.inf),
        }
        for name, value in values.items():
            object.__setattr__(self, name, value)
        if any(k == "SF" and g <= 2 for k, g in zip(self.layers, self.gamma, strict=True)):
            raise InputError("A scale-free layer needs gamma above 2. Try 2.5.")
        limits.check_size(n, count, self.n_edges)
        _ = self.mixing  # refuses an infeasible D now, not at the first sample

    @property
    def layer_names(self) -> tuple[str, ...]:
        return model_layer_names(len(self.layers))

    @property
    def n_edges(self) -> int:
        return sum(map(self.edge_count, range(len(self.layers))))

    def edge_count(self, layer: int) -> int:
        return math.floor(self.mean_degree[layer] * self.n_nodes / 2 + 0.5)

    @property
    def distances(self) -> Floats:
        """The requested D for every pair of layers."""
        return np.asarray(self.distance * (1 - np.eye(len(self.layers))))

    @cached_property
    def mixing(self) -> Floats:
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
        rng = generator(seed, Stream.MODEL, index)
        n = self.n_nodes
        # einsum, unlike a matrix product, starts no BLAS threads inside the ensemble's own.
        latent = np.einsum("ab,bn->an", self.mixing, rng.standard_normal((len(self.layers), n)))
        layers = []
        for row, name in enumerate(self.layer_names):
            odds = _static_odds(n, self.gamma[row]) if self.layers[row] == "SF" else UNIFORM
            pairs = random_pairs(n, self.edge_count(row), odds, rng)
            layers.append(coupled_layer(name, pairs, latent[row], rng))
        return Multiplex(None, layers)


def model_layer_names(count: int) -> tuple[str, ...]:
    return tuple(f"L{number}" for number in range(1, count + 1))


def static_weights(n_nodes: int, gamma: float) -> Floats:
    """Node i's weight in the static scale-free model: i^(-1 / (gamma - 1))."""
    return np.arange(1, n_nodes + 1, dtype=float) ** (-1 / (gamma - 1))


@lru_cache(maxsize=4)
def _static_odds(n_nodes: int, gamma: float) -> NodeOdds:
    return NodeOdds.of(static_weights(n_nodes, gamma))


def copula_mixing(distances: Floats) -> Floats:
    """The matrix that gives independent normals the correlation cos(pi D).

    It is the symmetric square root, which is unique and, unlike Cholesky's, exists at D = 0.
    """
    values, vectors = np.linalg.eigh(np.cos(np.pi * distances))
    if values[0] < -1e-9:
        count = len(distances)
        most = math.floor(1000 * math.acos(-1 / (count - 1)) / math.pi) / 1000
        raise InputError(
            f"These Kemeny distances are infeasible: {count} rankings cannot all differ in this "
            f"way. With one D for every pair of {count} layers, D can be at most {most}. In a "
            "matrix, two layers that are both close to a third must be close to each other. "
            "Move D towards 0.5."
        )
    roots = np.sqrt(np.where(values > 1e-9, values, 0))
    return np.asarray((vectors * roots) @ vectors.T)


def _per_layer(name: str, given: object, count: int, high: float) -> tuple[float, ...]:
    values = checks.numbers(name, given, 0, high).tolist()
    if len(values) not in (1, count):
        raise InputError(f"{name} needs one value, or one for each of the {count} layers.")
    return tuple(values * (count // len(values)))


def _checked_distance(given: ArrayLike, count: int) -> float | tuple[tuple[float, ...], ...]:
    cells = np.asarray(given, dtype=object)
    if cells.ndim == 0:
        return checks.number("The Kemeny distance D", cells.item())
    if cells.shape != (count, count):
        raise InputError(f"D must be one number or a {count} × {count} matrix.")
    matrix = checks.numbers("The Kemeny distance D", cells.ravel()).reshape(count, count)
    if not np.allclose(matrix, matrix.T, atol=1e-12) or matrix.diagonal().any():
        raise InputError("A matrix of D must be symmetric, with zeros on its diagonal.")
    return tuple(map(tuple, matrix.tolist()))
