"""An analysis as GraphML, for Gephi and its like."""

from multirank_core import writers
from multirank_core._support.arrays import Ints
from multirank_ui.results.analysis import Analysis
from multirank_ui.results.planning import removal_mask


def graphml(analysis: Analysis, plan: Ints | None) -> bytes:
    """With each node's ranks, and whether it is in the chosen plan or among the top targets."""
    columns = {"consensus_rank": analysis.consensus().ranks.tolist()}
    for name, ranks in zip(analysis.layer_names, analysis.trial.ranks, strict=True):
        columns[f"rank in {name} layer"] = ranks.tolist()
    columns["consensus_target"] = removal_mask(analysis, analysis.order[: analysis.budget]).tolist()
    if plan is not None:
        columns["in_plan"] = removal_mask(analysis, plan).tolist()
    return writers.graphml(analysis.network, columns)
