"""Synthetic stand-ins for the paper's two networks that are not public.

Each layer has Table 1's mean degree by construction. Its nodes' weights, (i + offset)^-exponent
for the first `active` of them, were fitted so that kappa and the largest degree come near too.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from multirank_core._support.seeds import Stream, generator
from multirank_core.model import copula_mixing
from multirank_core.model.random_layers import NodeOdds, coupled_layer, random_pairs
from multirank_core.multiplex import Layer, Multiplex

# On the map, a point is a complex number: longitude + latitude × i, in degrees.
_OVAL_CENTRE = -97 + 38j
_OVAL_RADII = 26, 11
_HUBS = 12
_SITES, _NEAR_SITES = 12, 2  # that are drawn for each airport, and that count as near its partner


class LayerRecipe(NamedTuple):
    """Three figures from the paper's Table 1, and the node weights that were fitted to them."""

    name: str
    mean_degree: float
    kappa: float
    max_degree: int
    active: int
    offset: float
    exponent: float


@dataclass(frozen=True)
class Recipe:
    """A synthetic network's nodes, its layers, and the Kemeny distances between those."""

    prefix: str
    n_nodes: int
    layers: tuple[LayerRecipe, ...]
    distances: list[list[float]]
    on_a_map: bool = False


RECIPES = {
    # The rankings of all carriers agree strongly.
    "synthetic_airlines": Recipe(
        prefix="synthetic_airport",
        n_nodes=575,
        layers=(
            LayerRecipe("carrier_a", 4.63, 28.7, 109, active=300, offset=2, exponent=1.0),
            LayerRecipe("carrier_b", 2.95, 39.1, 126, active=120, offset=0, exponent=1.55),
            LayerRecipe("carrier_c", 9.02, 37.2, 125, active=400, offset=8, exponent=1.15),
            LayerRecipe("carrier_d", 5.99, 31.9, 95, active=300, offset=12, exponent=1.35),
            LayerRecipe("carrier_e", 4.11, 28.3, 66, active=150, offset=12, exponent=1.3),
        ),
        distances=(0.15 * (1 - np.eye(5))).tolist(),
        on_a_map=True,
    ),
    # The two hostile layers agree, as do the two friendly ones; the pairs are independent.
    "synthetic_primates": Recipe(
        prefix="synthetic_monkey",
        n_nodes=100,
        layers=(
            LayerRecipe("conflict", 8.62, 12.1, 35, active=100, offset=1, exponent=0.55),
            LayerRecipe("signal", 4.9, 8.9, 29, active=90, offset=1, exponent=0.65),
            LayerRecipe("groom", 4.32, 5.8, 13, active=100, offset=12, exponent=0.75),
            LayerRecipe("huddle", 4.98, 6.3, 12, active=90, offset=0, exponent=0.1),
        ),
        distances=[
            [0, 0.25, 0.5, 0.5],
            [0.25, 0, 0.5, 0.5],
            [0.5, 0.5, 0, 0.25],
            [0.5, 0.5, 0.25, 0],
        ],
    ),
}


def generate(recipe: Recipe) -> Multiplex:
    """Return the recipe's network, which is the same every time."""
    n_nodes = recipe.n_nodes
    independent = generator(0, Stream.MODEL).standard_normal((len(recipe.layers), n_nodes))
    latent = copula_mixing(np.array(recipe.distances)) @ independent
    layers = []
    for row, layer in enumerate(recipe.layers):
        rng = generator(0, Stream.MODEL, row)
        weights = (np.arange(1, n_nodes + 1) + layer.offset) ** -layer.exponent
        weights[layer.active :] = 0
        n_edges = round(layer.mean_degree * n_nodes / 2)
        pairs = random_pairs(n_nodes, n_edges, NodeOdds.of(weights), rng)
        layers.append(coupled_layer(layer.name, pairs, latent[row], rng))
    names = [f"{recipe.prefix}_{number:03}" for number in range(1, n_nodes + 1)]
    places = _made_up_places(Layer.merged("all", layers), names) if recipe.on_a_map else None
    return Multiplex(names, layers, ["This network is synthetic."], places)


def _made_up_places(routes: Layer, names: list[str]) -> pd.DataFrame:
    """Return a latitude and a longitude for each airport, in an oval as large as the United States.

    The places are chosen to suit the routes. Hubs stand well apart, and each smaller airport tends
    to lie near one of the busier airports that it has flights to.
    """
    rng = generator(0, Stream.LAYOUT)
    starts, neighbours = routes.adjacency()
    busiest_first = np.argsort(-np.diff(starts), kind="stable")
    points = np.zeros(len(names), complex)
    for turn, airport in enumerate(busiest_first):
        # Draw some sites, evenly over the oval.
        in_circle = np.sqrt(rng.random(_SITES)) * np.exp(2j * np.pi * rng.random(_SITES))
        sites = _OVAL_RADII[0] * in_circle.real + 1j * _OVAL_RADII[1] * in_circle.imag
        placed = busiest_first[:turn]
        partners = np.intersect1d(neighbours[starts[airport] : starts[airport + 1]], placed)
        if turn >= _HUBS and len(partners):
            distances = np.abs(sites - points[rng.choice(partners)])
            sites = sites[np.argsort(distances)[:_NEAR_SITES]]
        # Of those that are left, take the one with the most room.
        room = np.abs(sites[:, None] - points[placed]).min(axis=1, initial=np.inf)
        points[airport] = sites[room.argmax()]
    points += _OVAL_CENTRE
    return pd.DataFrame({"lat": points.imag.round(2), "lon": points.real.round(2)}, names)
