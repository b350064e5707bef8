"""The same analysis with one setting varied, or with the network scrambled."""

import pandas as pd

from multirank_core import MultirankError
from multirank_core.errors import UndefinedError
from multirank_core.null_models import NULL_MODELS
from multirank_ui.results.analysis import Analysis
from multirank_ui.text import advice
from multirank_ui.workspace import edits
from multirank_ui.workspace.settings import LAYER_LISTS

SWEEPS = {
    "f": "Fraction removed, f",
    "L": "Number of layers, L",
    "D": "Kemeny distance, D",
    "types": "Layer types",
}
_SHARES = (0.1, 0.2, 0.3, 0.4, 0.5)


def offered(analysis: Analysis) -> list[str]:
    """Return the settings that can be varied. A given network has only its fraction."""
    return list(SWEEPS) if analysis.settings.source == "model" else ["f"]


def variants(analysis: Analysis, sweep: str) -> dict[str, Analysis]:
    """Return the analysis at each value of one setting, by the label of its curve."""
    if sweep == "f":
        return {f"f = {f}": analysis.replace(f=f, budget=None) for f in _SHARES}
    if sweep == "D":
        return {f"D = {distance}": analysis.replace(distance=(distance,)) for distance in _SHARES}
    if sweep == "L":
        return {f"L = {count}": _with_layer_count(analysis, count) for count in (2, 4, 8, 16)}
    is_destroyed = [name in analysis.goals.destroy for name in analysis.source.layer_names]
    return {
        f"destroy {broken}, keep {kept}": analysis.replace(
            layers=tuple(broken if destroyed else kept for destroyed in is_destroyed)
        )
        for broken, kept in (("SF", "ER"), ("SF", "SF"), ("ER", "ER"), ("ER", "SF"))
    }


def _with_layer_count(analysis: Analysis, count: int) -> Analysis:
    """Return the model with this many layers, half of them for each goal, and one D for all."""
    workspace = analysis.workspace.with_settings(
        **dict.fromkeys(LAYER_LISTS), distance=analysis.settings.distance[:1]
    )
    resized = edits.set_layer_count(workspace, count).workspace
    names, aim = resized.outline.layer_names, resized.aim
    halves = {
        aim.side(destroyed=True).setting: names[: count // 2],
        aim.side(destroyed=False).setting: names[count // 2 :],
    }
    # With the D that was asked for, so that an impossible one is refused and not lowered.
    return analysis.on(resized.with_settings(**halves, distance=workspace.settings.distance))


def swept_curves(analysis: Analysis, sweep: str) -> tuple[dict[str, pd.DataFrame], list[str]]:
    """Return the trade-off of each variant, and why any has none."""
    analysis.goals.require_both()
    curves, notes = {}, []
    for label, variant in variants(analysis, sweep).items():
        try:
            curves[label] = variant.tradeoff()
        except MultirankError as error:
            notes.append(f"{label} is not drawn. {advice.for_page(error)}")
    return curves, notes


def null_curves(analysis: Analysis) -> dict[str | None, pd.DataFrame]:
    """Return the trade-offs that exist: the original's under None, and each null model's."""
    analysis.goals.require_both()
    curves, refusals = {}, []
    for kind in (None, *NULL_MODELS):
        try:
            curves[kind] = analysis.tradeoff(kind)
        except UndefinedError as refusal:
            refusals.append(refusal)
    if not curves:
        raise refusals[0]
    return curves
