"""The analytical solution for an analysis, where one applies."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

import multirank_core as mr
from multirank_core._support.arrays import Floats
from multirank_core.removal import Curves
from multirank_core.theory import F_GRID, theory_references, theory_tradeoff
from multirank_core.trade_off import W_GRID
from multirank_ui.results import tables
from multirank_ui.results.analysis import Analysis

THEORY_F = np.array(F_GRID)


def why_not(analysis: Analysis) -> str | None:
    if not isinstance(analysis.source, mr.Model):
        return "No theory is drawn: it describes model networks, not a given one."
    if not analysis.settings.measured.is_the_papers:
        return "No theory is drawn: it covers the largest component only."
    chosen = analysis.centrality
    if any(x != "degree" for x in ([chosen] if isinstance(chosen, str) else chosen.values())):
        return "No theory is drawn: it covers ranking by degree only."
    if analysis.settings.method != "borda":
        return "No theory is drawn: it covers the Borda count only, not Kemeny."
    return None


def curves(analysis: Analysis) -> dict[str, Floats]:
    """By strategy, S at THEORY_F for each layer that has a goal."""
    model, settings = analysis.settings.model(), analysis.settings

    rows = [model.layer_names.index(name) for name in analysis.layer_names]

    def borda() -> Floats:
        weights = dict(settings.layer_weights)
        return mr.theory_curves(
            model, analysis.goals, settings.w, THEORY_F, layer_weights=weights, finite_size=True
        )[rows]

    def rivals() -> dict[str, Floats]:
        known = {k: v[rows] for k, v in theory_references(model, THEORY_F).items()}
        alone = np.where(analysis.destroyed[:, None], known["smallest"], known["largest"])
        return {"random": known["random"], "alone": alone}

    label, seconds = "Solving the theory", 0.05 * len(model.layers)
    return {"borda": analysis.result(label, seconds, borda, settings.w)} | analysis.result(
        label, 0, rivals
    )


def tradeoff(analysis: Analysis) -> pd.DataFrame:
    model, settings = analysis.settings.model(), analysis.settings
    weights = dict(settings.layer_weights)
    return analysis.result(
        "Solving the trade-off",
        0.1 * len(model.layers),
        lambda: theory_tradeoff(model, analysis.goals, settings.f, W_GRID, weights),
        settings.f,
    )


def curve_table(analysis: Analysis, strategies: Iterable[str]) -> pd.DataFrame:
    """Like `tables.curves`, with "theory " before each strategy."""
    solved = curves(analysis)
    found = {
        f"theory {strategy}": Curves(
            analysis.layer_names, THEORY_F, solved[strategy], solved[strategy] * np.nan
        )
        for strategy in strategies
        if strategy in solved
    }
    return tables.curves(analysis, found)
