"""Lessons on rankings and their consensus: Table 1 and Figures 1 and 2."""

from functools import partial
from itertools import product

import numpy as np
import pandas as pd

import multirank_core as mr
from multirank_core.aggregation import consensus_ranks
from multirank_core.distance import mean_distance
from multirank_core.examples import SYNTHETIC_RECIPES
from multirank_core.removal import Ensemble, Trial, standard_error
from multirank_ui.lessons.lesson import (
    CHART_SHARE,
    LAYER_TYPE,
    NETWORK,
    Lesson,
    Prediction,
    Result,
    on_example,
    on_model,
    showing,
)
from multirank_ui.results import Analysis, charts
from multirank_ui.results.ranking import agreement

METHODS = ("borda", "insertion")


def _table_1(base: Analysis, _full_size: bool, name: str) -> Result:
    analysis = on_example(base, name)
    table = analysis.network.describe()[["layer", "mean_degree", "kappa", "max_degree"]]
    most_uneven = table.iloc[table.kappa.argmax()]
    finding = (
        f"The layer with the highest κ is {most_uneven.layer}: {most_uneven.kappa:.1f}, where "
        f"random links would give {most_uneven.mean_degree + 1:.1f}. Its largest hub has "
        f"{most_uneven.max_degree} links."
    )
    if name in SYNTHETIC_RECIPES:
        recipes = SYNTHETIC_RECIPES[name].layers
        table["The paper's"] = [
            f"{recipe.mean_degree:.2f}, {recipe.kappa}, {recipe.max_degree}" for recipe in recipes
        ]
        miss = np.abs(table.kappa / [recipe.kappa for recipe in recipes] - 1).max()
        finding += (
            f" This network is synthetic; each layer's κ is within {miss:.1%} of the paper's."
        )
    chart = charts.degrees(analysis, CHART_SHARE)
    return Result(finding, [chart], analysis.workspace, {"The layers in numbers": table})


def _d_con_by_method(ensemble: Ensemble, trial: Trial) -> list[float]:
    weights = np.ones(len(trial.ranks))
    found = (consensus_ranks(trial.ranks, method, weights, ensemble.seed) for method in METHODS)
    return [mean_distance(trial.ranks, weights, ranks) for ranks in found]


def distances_to_consensus(
    base: Analysis, kind: str, n_nodes: int, realizations: int
) -> pd.DataFrame:
    """Return each method's distance to the layers, for several L and D."""
    rows = []
    for count, distance in product((2, 4, 8, 16), (0, 0.1, 0.2, 0.3, 0.4, 0.5)):
        model = mr.Model([kind] * count, n_nodes, distance)
        ensemble = Ensemble(model, mr.Goals(model.layer_names))
        work = partial(ensemble.measure, _d_con_by_method, realizations, np.array, base.executor)
        samples = base.runner("Finding the consensus", 0.1, work)
        for method, mean, error in zip(
            METHODS, samples.mean(axis=0), standard_error(samples), strict=True
        ):
            rows.append((count, distance, method, mean, error))
    return pd.DataFrame(rows, columns=["L", "D", "method", "d_con", "d_con_sem"])


def _figure_1(base: Analysis, full_size: bool, kind: str) -> Result:
    n_nodes, realizations = (1000, 10) if full_size else (300, 4)
    table = distances_to_consensus(base, kind, n_nodes, realizations)
    by_method = table.pivot(index=["L", "D"], columns="method", values="d_con")
    gain = by_method.borda - by_method.insertion
    finding = (
        f"Kemeny's search lowers the distance by at most {gain.max():.3f}. With two layers, the "
        f"methods differ by {gain[2].abs().max():.3f}."
    )
    analysis = on_model(
        base, layers=(kind,) * 4, n_nodes=n_nodes, realizations=realizations, method="insertion"
    )
    chart = charts.consensus_by_distance(analysis, table, CHART_SHARE)
    return Result(finding, [chart], showing(analysis, for_goals=False, methods=True))


def _figure_2(base: Analysis, full_size: bool, name: str) -> Result:
    analysis = on_example(base, name, method="insertion")
    shuffles = agreement.shuffles(analysis.without_goals, METHODS, 1000 if full_size else 100)
    finding = f"{agreement.verdict(analysis)} {agreement.shuffles_line(shuffles)}"
    drawn = [
        charts.distances(analysis, CHART_SHARE, 300),
        charts.shuffles(analysis, shuffles, CHART_SHARE),
    ]
    return Result(finding, drawn, showing(analysis, for_goals=False, methods=True))


TABLE_1 = Lesson(
    topic="Layers",
    title="Table 1",
    question="Are the layers of one network alike?",
    introduction="The same nodes can be linked sparsely in one layer and densely in another, "
    "evenly or around a few **hubs**. The mean degree ⟨k⟩ measures density. κ measures unevenness: "
    "it is about ⟨k⟩ + 1 when links fall at random, and much larger when there are hubs.",
    notice="- A curve that reaches far to the right means hubs, and a layer with hubs is easy to "
    "break.\n"
    "- Compare the airlines with the two social networks.",
    prediction=Prediction(
        question="The 61 members of a department in Aarhus are linked in five ways. In which layer "
        "does one person have the most links?",
        choices=("Lunch", "Facebook", "Work"),
        answer="Work",
        outcome="The largest hub is at work, with 27 links.",
    ),
    controls=(NETWORK,),
    run=_table_1,
    page="Data",
)
FIGURE_1 = Lesson(
    topic="Consensus",
    title="Figure 1",
    question="How well can one ranking stand for many?",
    introduction="These model networks have $L$ layers whose rankings are a chosen distance $D$ "
    "apart. $D_{con}$ is the mean distance from the consensus to the layers, so lower is better. "
    "**Borda** averages ranks. **Kemeny** searches for the ranking of lowest $D_{con}$.",
    notice="- More layers, and layers that differ more, are harder to sum up.\n"
    "- Even unrelated layers ($D = 0.5$) have a consensus nearer than 0.5: by luck, some nodes do "
    "well in most of them.\n"
    "- The dashed lines lie only a little below the solid ones, so the simple method loses little.",
    prediction=Prediction(
        question="Borda only averages ranks, while Kemeny searches. For four layers at D = 0.3, "
        "how much nearer to them does the search come?",
        choices=("Not at all", "A little", "Twice as near"),
        answer="A little",
        outcome="The search comes only a little nearer: about 5%.",
    ),
    controls=(LAYER_TYPE,),
    run=_figure_1,
    page="Consensus",
    full_size="N = 1,000 and 10 realisations",
)
FIGURE_2 = Lesson(
    topic="Agreement",
    title="Figure 2",
    question="Do real layers agree on who matters?",
    introduction="Each square is the Kemeny distance between two layers' rankings by degree. To "
    "see whether the agreement is more than luck, we shuffle the names in every layer and find the "
    "consensus again.",
    notice="- Green means that two layers favour the same nodes.\n"
    "- Among the primates, the two hostile layers agree, and so do the two friendly ones, but one "
    "pair says little about the other.\n"
    "- Where many nodes tie, unrelated layers are less than 0.5 apart. The colours allow for that.",
    prediction=Prediction(
        question="In the Aarhus department, are the same people central at lunch, at work and on "
        "Facebook?",
        choices=("Always", "More than by chance", "No more than by chance"),
        answer="More than by chance",
        outcome="The layers are far from identical, but agree more than shuffled ones do.",
    ),
    controls=(NETWORK,),
    run=_figure_2,
    page="Consensus",
    full_size="1,000 shuffles",
)
