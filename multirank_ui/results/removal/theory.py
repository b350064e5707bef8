"""The analytical solution for an analysis, where one applies."""

import numpy as np
import pandas as pd

import multirank_core as mr
from multirank_core.errors import UndefinedError
from multirank_core.removal import Curves
from multirank_core.theory import F_GRID, theory_references, theory_tradeoff
from multirank_core.toolkit import Floats
from multirank_core.trade_off import W_GRID
from multirank_ui.results.analysis import Analysis

THEORY_F = np.array(F_GRID)


def why_not(analysis: Analysis) -> str | None:
    """Return why there is no theory for this analysis, or None if there is one."""
    chosen = analysis.centrality
    centralities = [chosen] if isinstance(chosen, str) else chosen.values()
    if not isinstance(analysis.source, mr.Model):
        return "No theory is drawn: it describes model networks, not a given one."
    if not analysis.counts_as_the_paper:
        return "No theory is drawn: it covers the largest component only."
    if any(centrality != "degree" for centrality in centralities):
        return "No theory is drawn: it covers ranking by degree only."
    if analysis.settings.method != "borda":
        return "No theory is drawn: it covers the Borda count only, not Kemeny."
    return None


def curves(analysis: Analysis) -> dict[str, Curves]:
    """Return S(f) in theory, for each strategy that has a theory."""
    model, settings = analysis.settings.model(), analysis.settings
    rows = [model.layer_names.index(name) for name in analysis.layer_names]

    def solve_borda() -> Floats:
        weights = dict(settings.layer_weights)
        return mr.theory_curves(
            model, analysis.goals, settings.w, THEORY_F, layer_weights=weights, finite_size=True
        )[rows]

    def solve_rivals() -> dict[str, Floats]:
        known = {name: sizes[rows] for name, sizes in theory_references(model, THEORY_F).items()}
        destroyed = analysis.goals.destroyed(model.layer_names)[:, None]
        alone = np.where(destroyed, known["smallest"], known["largest"])
        return {"random": known["random"], "alone": alone}

    label = "Solving the theory"
    borda = analysis.result(label, 0.05 * len(model.layers), solve_borda, settings.w)
    solved = {"borda": borda} | analysis.result(label, 0, solve_rivals)
    return {
        strategy: Curves(analysis.layer_names, THEORY_F, sizes, sizes * np.nan)
        for strategy, sizes in solved.items()
    }


def tradeoff(analysis: Analysis) -> pd.DataFrame | None:
    """Return the trade-off in theory, or None if there is none."""
    if why_not(analysis):
        return None
    model, f = analysis.settings.model(), analysis.workspace.f
    weights = dict(analysis.settings.layer_weights)
    try:
        return analysis.result(
            "Solving the trade-off",
            0.1 * len(model.layers),
            lambda: theory_tradeoff(model, analysis.goals, f, W_GRID, weights),
            f,
        )
    except UndefinedError:  # no giant component, although a finite network has a largest
        return None


def tradeoff_note(analysis: Analysis) -> str:
    """Return what the theory's line is, or why none is drawn."""
    if reason := why_not(analysis):
        return reason
    if tradeoff(analysis) is None:
        return "No theory is drawn: in a very large network, these layers would not hold together."
    return "Lines are the theory. A small network departs from it where a layer collapses."
