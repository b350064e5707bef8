"""Lessons on rankings and their consensus: Table 1 and Figures 1 and 2."""

from functools import partial

import numpy as np
import pandas as pd

import multirank_core as mr
from multirank_core.aggregation import consensus_ranks
from multirank_core.distance import mean_distance
from multirank_core.examples import synthetic
from multirank_core.removal.ensemble import Ensemble, Trial, standard_error
from multirank_ui.figures import layers
from multirank_ui.lessons.lesson import (
    LAYER_TYPE,
    NETWORK,
    Lesson,
    Prediction,
    Result,
    on_example,
    on_model,
)
from multirank_ui.results import agreement, tables
from multirank_ui.results.analysis import Analysis

METHODS = ("borda", "insertion")


def _table_1(base: Analysis, full: bool, name: str) -> Result:
    analysis = on_example(base, name)
    table = analysis.network.describe()[["layer", "mean_degree", "kappa", "max_degree"]]
    hubs = table.iloc[table.kappa.argmax()]
    finding = (
        f"The layer with the highest κ is {hubs.layer}: {hubs.kappa:.1f}, where random links would "
        f"give {hubs.mean_degree + 1:.1f}. Its largest hub has {hubs.max_degree} links."
    )
    if name in synthetic.RECIPES:
        recipes = synthetic.RECIPES[name].layers
        table["The paper's"] = [f"{x.mean_degree:.2f}, {x.kappa}, {x.max_degree}" for x in recipes]
        miss = np.abs(table.kappa / [x.kappa for x in recipes] - 1).max()
        finding += (
            f" This network is synthetic; each layer's κ is within {miss:.1%} of the paper's."
        )
    chart = layers.degree_distributions(tables.degrees(analysis.network))
    return Result(finding, [chart], analysis, {"The layers in numbers": table})


def _d_con(ensemble: Ensemble, trial: Trial) -> list[float]:
    weights = np.ones(len(trial.ranks))
    found = (consensus_ranks(trial.ranks, method, weights, ensemble.seed) for method in METHODS)
    return [mean_distance(trial.ranks, weights, ranks) for ranks in found]


def distances_to_consensus(
    base: Analysis, kind: str, n_nodes: int, realizations: int
) -> pd.DataFrame:
    rows = []
    for count in (2, 4, 8, 16):
        for distance in (0, 0.1, 0.2, 0.3, 0.4, 0.5):
            model = mr.Model([kind] * count, n_nodes, distance)
            ensemble = Ensemble(model, mr.Goals(model.layer_names))
            work = partial(ensemble.measure, _d_con, realizations, np.array, base.executor)
            samples = base.runner("Finding the consensus", 0.1, work)
            for method, mean, error in zip(
                METHODS, samples.mean(axis=0), standard_error(samples), strict=True
            ):
                rows.append((count, distance, method, mean, error))
    return pd.DataFrame(rows, columns=["L", "D", "method", "d_con", "d_con_sem"])


def _figure_1(base: Analysis, full: bool, kind: str) -> Result:
    n_nodes, realizations = (1000, 10) if full else (300, 4)
    table = distances_to_consensus(base, kind, n_nodes, realizations)
    gain = table.pivot(index=["L", "D"], columns="method", values="d_con").eval("borda - insertion")
    finding = (
        f"Kemeny's search lowers the distance by at most {gain.max():.3f}. With two layers, the "
        f"methods differ by {gain[2].abs().max():.3f}."
    )
    analysis = on_model(
        base, layers=(kind,) * 4, n_nodes=n_nodes, realizations=realizations, method="insertion"
    )
    return Result(finding, [layers.consensus_by_distance(table)], analysis.without_goals())


def _figure_2(base: Analysis, full: bool, name: str) -> Result:
    analysis = on_example(base, name, method="insertion").without_goals()
    pairs = agreement.distances(analysis)
    chance = agreement.shuffles(analysis, METHODS, 1000 if full else 100)
    finding = f"{agreement.verdict(analysis, pairs)} {agreement.against_chance(chance)}"
    return Result(
        finding, [layers.heatmap(pairs, 280), layers.against_shuffles(chance, 280)], analysis
    )


TABLE_1 = Lesson(
    "Layers",
    "Table 1",
    "Are the layers of one network alike?",
    "The same nodes can be linked sparsely in one layer and densely in another, evenly or around a "
    "few **hubs**. The mean degree ⟨k⟩ measures density. κ measures unevenness: it is about "
    "⟨k⟩ + 1 when links fall at random, and much larger when there are hubs.",
    "- A curve that reaches far to the right means hubs, and a layer with hubs is easy to break.\n"
    "- Compare the airlines with the two social networks.",
    Prediction(
        "The 61 members of a department in Aarhus are linked in five ways. In which layer does "
        "one person have the most links?",
        ("Lunch", "Facebook", "Work"),
        "Work",
        "The largest hub is at work, with 27 links.",
    ),
    (NETWORK,),
    _table_1,
    "Data",
)
FIGURE_1 = Lesson(
    "Consensus",
    "Figure 1",
    "How well can one ranking stand for many?",
    "These model networks have $L$ layers whose rankings are a chosen distance $D$ apart. "
    "$D_{con}$ is the mean distance from the consensus to the layers, so lower is better. "
    "**Borda** averages ranks. **Kemeny** searches for the ranking of lowest $D_{con}$.",
    "- More layers, and layers that differ more, are harder to sum up.\n"
    "- Even unrelated layers ($D = 0.5$) have a consensus nearer than 0.5: by luck, some nodes do "
    "well in most of them.\n"
    "- The dashed lines lie only a little below the solid ones, so the simple method loses little.",
    Prediction(
        "Borda only averages ranks, while Kemeny searches. For four layers at D = 0.3, how much "
        "nearer to them does the search come?",
        ("Not at all", "A little", "Twice as near"),
        "A little",
        "The search comes only a little nearer: about 5%.",
    ),
    (LAYER_TYPE,),
    _figure_1,
    "Consensus",
    "N = 1,000 and 10 realisations",
)
FIGURE_2 = Lesson(
    "Agreement",
    "Figure 2",
    "Do real layers agree on who matters?",
    "Each square is the Kemeny distance between two layers' rankings by degree. To see whether "
    "the agreement is more than luck, we shuffle the names in every layer and find the consensus "
    "again.",
    "- Green means that two layers favour the same nodes.\n"
    "- Among the primates, the two hostile layers agree, and so do the two friendly ones, but one "
    "pair says little about the other.\n"
    "- Where many nodes tie, unrelated layers are less than 0.5 apart. The colours allow for that.",
    Prediction(
        "In the Aarhus department, are the same people central at lunch, at work and on Facebook?",
        ("Always", "More than by chance", "No more than by chance"),
        "More than by chance",
        "The layers are far from identical, but agree more than shuffled ones do.",
    ),
    (NETWORK,),
    _figure_2,
    "Consensus",
    "1,000 shuffles",
)
