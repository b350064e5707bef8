"""An analysis as GraphML, for Gephi and its like."""

import numpy as np

from multirank_core import writers
from multirank_core._support.arrays import Ints
from multirank_ui.results.analysis import Analysis


def graphml(analysis: Analysis, plan: Ints | None) -> bytes:
    """With each node's ranks, and whether it is in the chosen plan or among the top targets."""
    columns = {"consensus_rank": analysis.consensus().ranks.tolist()}
    for name, ranks in zip(analysis.layer_names, analysis.trial.ranks, strict=True):
        columns[f"rank in {name} layer"] = ranks.tolist()
    columns["consensus_target"] = (np.argsort(analysis.order) < analysis.budget).tolist()
    if plan is not None:
        columns["in_plan"] = np.isin(range(analysis.source.n_nodes), plan).tolist()
    return writers.graphml(analysis.network, columns)
