"""What makes a node important in one layer. docs/method.md defines each centrality.

`scores` lists the centralities and applies them. They are computed in `local`, `paths` and
`spectral`.
"""

from multirank_core.centrality.scores import (
    CENTRALITIES,
    Centrality,
    centrality_of_layer,
    check_centrality,
    estimate_notes,
    layer_scores,
    uses_paths,
)

__all__ = [
    "CENTRALITIES",
    "Centrality",
    "centrality_of_layer",
    "check_centrality",
    "estimate_notes",
    "layer_scores",
    "uses_paths",
]
