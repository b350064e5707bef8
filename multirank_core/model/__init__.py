"""Model networks: Erdős-Rényi and scale-free layers, coupled by a Gaussian copula.

`recipe` holds the `Model`, and `random_layers` draws its graphs.
"""

from multirank_core.model.recipe import (
    LAYER_TYPES,
    Model,
    copula_mixing,
    model_layer_names,
    static_weights,
)

__all__ = ["LAYER_TYPES", "Model", "copula_mixing", "model_layer_names", "static_weights"]
