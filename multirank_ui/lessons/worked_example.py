"""Six nodes and two layers: small enough to check every number by hand."""

from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd

import multirank_core as mr
from multirank_core.aggregation.borda import borda_scores
from multirank_ui.figures import drawing
from multirank_ui.lessons.challenge import lettered_network
from multirank_ui.lessons.lesson import Control, Lesson, Prediction, Result
from multirank_ui.results.analysis import Analysis

NODES = "ABCDEF"
EDGES = {"quarrels": "AB AC AD AE BC EF", "friendship": "AB BC BD BF CD DE"}


def _run(base: Analysis, full: bool, friendship: str) -> Result:
    net = lettered_network(NODES, EDGES)
    goals = {"quarrels": "destroy", "friendship": friendship}
    ranks = mr.layer_ranks(
        net, mr.Goals(*([x for x in goals if goals[x] == goal] for goal in ("destroy", "keep")))
    )
    best = mr.consensus(ranks)
    lines: dict[str, Any] = {}
    for layer, row in zip(net.layers, ranks, strict=True):
        lines[f"Degree in {layer.name}"] = layer.degrees()
        lines[f"Beats in {layer.name}"], lines[f"Rank in {layer.name}"] = len(NODES) - row, row
    lines["Borda score"] = scores = borda_scores(ranks, np.ones(2), len(NODES))
    lines["Consensus rank"] = best.ranks
    steps = pd.DataFrame(
        [[step, *(f"{x:g}" for x in row)] for step, row in lines.items()], columns=["Step", *NODES]
    )

    rows = []
    for i, j in combinations(range(len(NODES)), 2):
        signs = np.sign(ranks[:, j] - ranks[:, i])
        orders = [("tied", f"{NODES[i]} first", f"{NODES[j]} first")[sign] for sign in signs]
        rows.append((f"{NODES[i]}, {NODES[j]}", *orders, abs(signs[0] - signs[1])))
    pairs = pd.DataFrame(rows, columns=["Pair", "In quarrels", "In friendship", "Points"])
    points, most = pairs.Points.sum(), 2 * len(pairs)
    top = " and ".join(net.names_of(np.flatnonzero(best.ranks == best.ranks.min())))
    finding = (
        f"The highest Borda score is {scores.max():g}, so the first target is {top}. "
        f"The 15 pairs earn {points} of {most} possible points, so the Kemeny distance between "
        f"the two rankings is {points}/{most} = {mr.kemeny_distance(*ranks):.2f}."
    )
    angles = np.pi / 2 - np.arange(len(NODES)) * np.pi / 3
    picture = drawing.labelled(net, goals, 0.9 * np.column_stack([np.cos(angles), np.sin(angles)]))
    return Result(
        finding,
        [picture],
        None,
        {"From degrees to one ranking": steps, "Each pair's share of the distance": pairs},
    )


LESSON = Lesson(
    "Six nodes",
    "Worked example",
    "Whom would you remove to end the quarrels but spare the friendships?",
    "Six made-up people are linked in two ways. Each kind of link is a **layer**, and together "
    "they are a **multiplex network**. A node's **degree** is its number of links. In a layer to "
    "destroy, a node *beats* those of lower degree; in a layer to keep, those of higher degree. "
    "Its **rank** is 6 minus the number it beats, and its **Borda score** is the mean number it "
    "beats over the layers.",
    "- B, C and E have two quarrels each. They tie, and share the worst of their places: rank 4.\n"
    "- For the **Kemeny distance**, take each pair of nodes. Opposite orders earn 2 points, a tie "
    "in just one layer earns 1, and agreement earns 0.\n"
    "- Switch the goal. B has the most friends, and goes from a poor target to a prime one.",
    Prediction(
        "A has four quarrels and one friend, B has two quarrels and four friends, and F has one "
        "of each. Who is the first target?",
        ("A", "B", "F"),
        "A",
        "A comes first: central in the layer to destroy, and marginal in the one to keep.",
    ),
    (
        Control(
            "Goal for friendship",
            {"Keep": "keep", "Destroy": "destroy"},
            "Keeping a layer reverses its ranking.",
        ),
    ),
    _run,
)
