"""How a plan holds up if the true network has edges that the data miss."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from multirank_core._support import phrases
from multirank_core._support.arrays import Ints
from multirank_core.plans import Plan
from multirank_ui.results import answer, planning
from multirank_ui.results.analysis import Analysis
from multirank_ui.settings import aims
from multirank_ui.text import amounts, labels

USUAL_SHARE = 0.1  # what a warning is about, and what its remedy plans for
_SHARES = (0.0, 0.02, 0.05, USUAL_SHARE, 0.2)
_RUINOUS_LOSS = 0.1  # of a score, or of the damage done
_RUINOUS_EXCESS = 1.1  # times the target
SCORES = {"destroy": "o_destroy", "keep": "o_keep"}


@dataclass(frozen=True)
class Verdict:
    text: str
    ruined: bool


def forecasts(analysis: Analysis, nodes: Ints) -> pd.DataFrame:
    """Each score and each layer's outcome, by the share missing, for the plan and the consensus."""
    rows = []
    for share in sorted({*_SHARES, analysis.settings.missing, tested_share(analysis)}):
        found = planning.assess(analysis.replace(missing=share), nodes)
        for removal, plan in (("plan", found.plan), ("consensus", found.consensus)):
            for score in SCORES.values():
                value, ends = _score(plan, score)
                rows += [(share, removal, score, "", value, *ends)] * bool(np.isfinite(value))
            rows += [
                (share, removal, analysis.settings.outcome, name, size, *plan.size_ranges[name])
                for name, size in plan.sizes.items()
            ]
    return pd.DataFrame(
        rows, columns=["missing", "removal", "measure", "layer", "forecast", "low", "high"]
    )


def tested_share(analysis: Analysis) -> float:
    """The usual share; or, for a plan that allows for that many, ten points more."""
    missing = analysis.settings.missing
    return USUAL_SHARE if missing < USUAL_SHARE else min(0.9, round(missing + 0.1, 9))


def _score(plan: Plan, name: str) -> tuple[float, tuple[float, float]]:
    return getattr(plan, name), getattr(plan, f"{name}_range")


def worst_layer(analysis: Analysis, nodes: Ints, destroyed: bool) -> str:
    """Of a goal's layers, the one where the plan does least well once edges are missing."""
    found = planning.assess(analysis.replace(missing=tested_share(analysis)), nodes)
    return analysis.layer_names[
        int(answer.worst(analysis, found.plan.size_array(), found.intact, destroyed))
    ]


def verdict(analysis: Analysis, nodes: Ints) -> Verdict:
    """What to expect if more edges are missing than the settings say."""
    s, share, destroyed = analysis.settings, tested_share(analysis), bool(analysis.goals.destroy)
    now = planning.assess(analysis, nodes)
    then = planning.assess(analysis.replace(missing=share), nodes)
    layer = worst_layer(analysis, nodes, destroyed)
    amount = amounts.size(s, then.plan.sizes[layer], destroyed) + amounts.ends(
        *then.plan.size_ranges[layer]
    )
    where = f" in the worst layer, {phrases.quote(layer)}" * answer.has_several_figures(
        analysis, destroyed
    )
    text = (
        f"If {labels.percent(share)} of the true edges were never recorded, "
        f"{s.outcome_of(destroyed).clause.format(amount=amount)}{where}."
    )
    ruined = s.missing < USUAL_SHARE and _is_ruined(analysis, now, then)
    return Verdict("This plan relies on complete data. " * ruined + text, ruined)


def assumption(analysis: Analysis) -> str:
    noise = " For outbreaks it also holds the simulation's own chance, and so is on the wide side."
    return labels.MISSING_ASSUMPTION + noise * (analysis.settings.measured.average)


def scores_phrase(analysis: Analysis, plan: Plan) -> str:
    """Such as "0.84 (0.72 to 0.91) for destroying". Empty if the plan has no score."""
    parts = []
    for goal, name in SCORES.items():
        value, ends = _score(plan, name)
        if np.isfinite(value):
            low, high = (f"{end:.2f}" for end in ends)
            doing = "promoting" if goal == "keep" and analysis.goals.promote else f"{goal}ing"
            parts.append(f"{value:.2f}{f' ({low} to {high})' * (low != high)} for {doing}")
    return " and ".join(parts)


def _is_ruined(analysis: Analysis, now: planning.Assessment, then: planning.Assessment) -> bool:
    """More edges only help a layer to keep, so it is destroying that is judged."""
    broken = analysis.destroyed
    planned, likely = (x.plan.size_array()[broken] for x in (now, then))
    if analysis.settings.question == "fewest":
        return bool((likely > _RUINOUS_EXCESS * planning.target_sizes(analysis)[0][broken]).any())
    if analysis.settings.aim is aims.BREAK and np.isfinite(
        loss := now.plan.o_destroy - then.plan.o_destroy
    ):
        # A smaller loss counts if bad luck makes it large. An outbreak's range is too noisy.
        unlucky = now.plan.o_destroy - then.plan.o_destroy_range[0] >= 2 * _RUINOUS_LOSS
        risky = unlucky and not analysis.settings.measured.average
        return bool(loss >= _RUINOUS_LOSS / (2 if risky else 1))
    done, still_done = (now.intact[broken] - planned).sum(), (then.intact[broken] - likely).sum()
    growth = then.intact[broken].sum() / max(now.intact[broken].sum(), 1e-12)
    return bool(done > 0 and still_done < (1 - _RUINOUS_LOSS) * done * growth)
