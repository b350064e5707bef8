"""Six nodes and two layers: small enough to check every number by hand."""

from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd

import multirank_core as mr
from multirank_core import plot
from multirank_core.aggregation import borda_scores
from multirank_core.toolkit import Ints
from multirank_ui.lessons.challenges import lettered_network
from multirank_ui.lessons.lesson import CHART_SHARE, Control, Lesson, Prediction, Result
from multirank_ui.results import Analysis
from multirank_ui.results.charts import Chart, style_for

NODES = "ABCDEF"
EDGES = {"quarrels": "AB AC AD AE BC EF", "friendship": "AB BC BD BF CD DE"}


def _picture(base: Analysis, friendship: str = "keep") -> Chart:
    """Return the two layers side by side, with the nodes on a circle."""
    net = lettered_network(NODES, EDGES)
    angles = np.pi / 2 - np.arange(len(NODES)) * np.pi / 3
    circle = plot.Positions(np.column_stack([np.cos(angles), np.sin(angles)]), is_map=False)
    style = plot.Style(style_for(base, CHART_SHARE).theme, base.screen.pixels(CHART_SHARE))
    goals = {"quarrels": "destroy", "friendship": friendship}
    figure = plot.network_drawing(net, circle, "side", style, goals=goals)
    return Chart("six_nodes", figure, net.to_pandas()[["layer", "source", "target"]])


def _steps(net: mr.Multiplex, ranks: Ints) -> pd.DataFrame:
    """Return the way from each node's degrees to its rank in the consensus."""
    steps: dict[str, Any] = {}
    for layer, own in zip(net.layers, ranks, strict=True):
        steps[f"Degree in {layer.name}"] = layer.degrees()
        steps[f"Beats in {layer.name}"] = len(NODES) - own
        steps[f"Rank in {layer.name}"] = own
    steps["Borda score"] = borda_scores(ranks, np.ones(2), len(NODES))
    steps["Consensus rank"] = mr.consensus(ranks).ranks
    rows = [[step, *(f"{value:g}" for value in values)] for step, values in steps.items()]
    return pd.DataFrame(rows, columns=["Step", *NODES])


def _pairs(ranks: Ints) -> pd.DataFrame:
    """Return how the two layers order each pair, and the points that their difference earns."""
    rows = []
    for one, other in combinations(range(len(NODES)), 2):
        signs = np.sign(ranks[:, other] - ranks[:, one]).tolist()
        words = {0: "tied", 1: f"{NODES[one]} first", -1: f"{NODES[other]} first"}
        orders = [words[sign] for sign in signs]
        rows.append((f"{NODES[one]}, {NODES[other]}", *orders, abs(signs[0] - signs[1])))
    return pd.DataFrame(rows, columns=["Pair", "In quarrels", "In friendship", "Points"])


def _run(base: Analysis, _full_size: bool, friendship: str) -> Result:
    net = lettered_network(NODES, EDGES)
    goals = mr.Goals("quarrels", "friendship") if friendship == "keep" else mr.Goals(list(EDGES))
    ranks = mr.layer_ranks(net, goals)
    scores, pairs = borda_scores(ranks, np.ones(2), len(NODES)), _pairs(ranks)
    top = " and ".join(net.names_of(np.flatnonzero(scores == scores.max())))
    points, most = pairs.Points.sum(), 2 * len(pairs)
    finding = (
        f"The highest Borda score is {scores.max():g}, so the first target is {top}. The pairs "
        f"earn {points} of {most} possible points. So the Kemeny distance between the two rankings "
        f"is {points}/{most} = {mr.kemeny_distance(*ranks):.2f}."
    )
    tables = {
        "From degrees to one ranking": _steps(net, ranks),
        "Each pair's share of the distance": pairs,
    }
    return Result(finding, [_picture(base, friendship)], None, tables)


LESSON = Lesson(
    topic="Six nodes",
    title="Worked example",
    question="Whom would you remove to end the quarrels but spare the friendships?",
    introduction="Six made-up people are linked in two ways. Each kind of link is a **layer**, and "
    "together they are a **multiplex network**. A node's **degree** is its number of links. In a "
    "layer to destroy, a node *beats* those of lower degree; in a layer to keep, those of higher "
    "degree. Its **rank** is 6 minus the number it beats, and its **Borda score** is the mean "
    "number it beats over the layers.",
    notice="- B, C and E have two quarrels each. They tie, and share the worst of their places: "
    "rank 4.\n"
    "- For the **Kemeny distance**, take each pair of nodes. Opposite orders earn 2 points, a tie "
    "in just one layer earns 1, and agreement earns 0.\n"
    "- Switch the goal. B has the most friends, and goes from a poor target to a prime one.",
    prediction=Prediction(
        question="Count each person's quarrels and friends in the picture. Who is the first "
        "target?",
        choices=("A", "B", "F"),
        answer="A",
        outcome="A comes first: central in the layer to destroy, and marginal in the one to keep.",
    ),
    controls=(
        Control(
            label="Goal for friendship",
            options={"Keep": "keep", "Destroy": "destroy"},
            hint="Keeping a layer reverses its ranking.",
        ),
    ),
    run=_run,
    exercise=_picture,
)
