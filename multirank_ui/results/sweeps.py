"""The same analysis with one setting varied."""

from dataclasses import replace

import pandas as pd

from multirank_core import MultirankError
from multirank_ui.results.analysis import Analysis

SWEEPS = {
    "f": "Fraction removed, f",
    "L": "Number of layers, L",
    "D": "Kemeny distance, D",
    "types": "Layer types",
}


def variants(analysis: Analysis, sweep: str) -> dict[str, Analysis]:
    settings = analysis.settings
    if sweep == "f":
        return {f"f = {f}": analysis.replace(f=f) for f in (0.1, 0.2, 0.3, 0.4, 0.5)}
    if sweep == "D":
        return {f"D = {d}": analysis.replace(distance=(d,)) for d in (0.1, 0.2, 0.3, 0.4, 0.5)}
    if sweep == "L":
        return {
            f"L = {count}": replace(analysis, settings=settings.with_layer_count(count))
            for count in (2, 4, 8, 16)
        }
    destroyed = [name in analysis.goals.destroy for name in analysis.source.layer_names]
    return {
        f"destroy {broken}, keep {kept}": analysis.replace(
            layers=tuple(broken if x else kept for x in destroyed)
        )
        for broken, kept in (("SF", "ER"), ("SF", "SF"), ("ER", "ER"), ("ER", "SF"))
    }


def swept_curves(analysis: Analysis, sweep: str) -> tuple[dict[str, pd.DataFrame], list[str]]:
    """The trade-off of each variant, and why any has none."""
    analysis.goals.require_both()
    curves, notes = {}, []
    for label, variant in variants(analysis, sweep).items():
        try:
            curves[label] = variant.tradeoff()
        except MultirankError as error:
            notes.append(f"{label} is not drawn. {error}")
    return curves, notes
