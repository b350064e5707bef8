"""An analysis as GraphML, for Gephi and its like."""

import numpy as np

from multirank_core import writers
from multirank_core.toolkit import Ints
from multirank_ui.results import Analysis


def graphml(analysis: Analysis, plan: Ints | None) -> bytes:
    """Return the network with each node's ranks, and whether the ranking or the plan chooses it."""
    everyone = np.arange(analysis.source.n_nodes)
    columns = {"consensus_rank": analysis.consensus().ranks.tolist()}
    for name, ranks in zip(analysis.layer_names, analysis.trial.ranks, strict=True):
        columns[f"rank in {name} layer"] = ranks.tolist()
    columns["consensus_target"] = np.isin(everyone, analysis.top).tolist()
    if plan is not None:
        columns["in_plan"] = np.isin(everyone, plan).tolist()
    return writers.graphml(analysis.network, columns)
