"""One annealing run: nodes leave and return singly, and every good set of the right size is kept.

The energy is a weighted sum of each layer's component sizes. A price per removed node steers the
count to the budget, and the layers' weights drift until the run sits where it is aimed.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.kernels import kernel
from multirank_core._support.progress import checkpoint
from multirank_core._support.seeds import Stream, generator
from multirank_core.multiplex.layer import Layer
from multirank_core.plans.forest import (
    LARGEST,
    Forest,
    apply_removal,
    apply_return,
    price_removal,
    price_return,
    rebuild,
)
from multirank_core.trade_off.scale import Scale

_HOT, _COLD = 0.7, 0.05  # in nodes of the layer that weighs most
_SWEEPS_PER_COOLING = 1500
_DRIFT, _MOST_DRIFT = 0.1, 5  # of the logarithm of a layer's weight
_SPRING = 0.3  # holds the count near the budget
_PRICE_RATE = 0.002


@dataclass(frozen=True, eq=False)
class Problem:
    layers: tuple[Layer, ...]
    scale: Scale
    budget: int
    movable: Ints  # neither protected nor forced
    floors: Ints  # the least that each layer's largest component may be
    seed: int


@dataclass(frozen=True, eq=False)
class Run:
    start: Flags
    steps: int
    lead: float | None  # the O_D - O_K to aim for; None to destroy all that the floors allow


class Archive(NamedTuple):
    """The best set for each slice of O_D; then that of highest O_D, and of best min(O_D, O_K)."""

    sets: Flags
    scores: Floats
    sizes: Ints


def anneal(job: tuple[Problem, list[Run]], index: int) -> tuple[Flags, Ints]:
    """The sets that run `index` archived, and each one's largest components."""
    problem, run = job[0], job[1][index]
    scale, n = problem.scale, len(run.start)
    rng = generator(problem.seed, Stream.PLAN, index)
    forest = Forest.over(problem.layers)
    slots = min(2048, max(32, 2_000_000 // n))
    archive = Archive(
        np.zeros((slots, n), bool),
        np.full((slots, 2), -np.inf),
        np.zeros((slots, len(problem.layers)), np.int64),
    )
    removed = run.start.copy()
    stride = max(500, 2 * len(problem.movable))
    rounds = max(10, run.steps // stride)
    coolings = max(1, run.steps // (_SWEEPS_PER_COOLING * len(problem.movable)))
    shares = scale.shares
    unit = shares[1].max()
    pulls = np.where(scale.destroyed, shares[0] / shares[0].max() * 0.3, shares[1] / unit)
    if run.lead is None:
        pulls = np.where(scale.destroyed, pulls, np.where(problem.floors > 0, 1.0, 0.05 * pulls))
    tilt = np.zeros(len(pulls))
    price = 0.0
    for turn in range(rounds):
        cooled = turn * coolings / rounds % 1
        heat = _HOT * (_COLD / _HOT) ** cooled
        slopes = pulls * np.exp(tilt)
        slopes *= np.where(scale.destroyed, 1, -1) / slopes.max()
        visits = problem.movable[rng.integers(len(problem.movable), size=stride)]
        thresholds = rng.standard_exponential(stride)
        price = _walk(
            forest, removed, problem.budget, visits, thresholds, heat, price, slopes,
            shares, scale.smallest, scale.largest, problem.floors, archive,
        )  # fmt: skip
        sizes = forest.totals[:, LARGEST]
        if run.lead is None:
            tilt += _DRIFT * np.sign(problem.floors + 0.5 - sizes) * (problem.floors > 0)
        else:
            ahead = shares[0] @ (scale.largest - sizes) - shares[1] @ (sizes - scale.smallest)
            tilt += _DRIFT * np.sign(run.lead - ahead) * scale.destroyed
        tilt = tilt.clip(-_MOST_DRIFT, _MOST_DRIFT)
        checkpoint()
    found = np.isfinite(archive.scores[:, 0])
    return archive.sets[found], archive.sizes[found]


@kernel
def _walk(
    forest: Forest,
    removed: Flags,
    budget: int,
    visits: Ints,
    thresholds: Floats,
    heat: float,
    price: float,
    slopes: Floats,
    shares: Floats,
    smallest: Floats,
    largest: Floats,
    floors: Ints,
    archive: Archive,
) -> float:
    layers = len(slopes)
    for layer in range(layers):
        rebuild(forest, layer, removed)
    anchors = np.sqrt(np.sqrt(forest.powers)) + 1
    excess = removed.sum() - budget
    for step in range(len(visits)):
        node = visits[step]
        way = -1 if removed[node] else 1
        change = way * price + _SPRING * heat * (2 * way * excess + 1) / 2
        for layer in range(layers):
            if way > 0:
                grown = price_removal(forest, layer, node)
            else:
                grown = price_return(forest, layer, node)
            before = math.sqrt(max(forest.powers[layer], 0.0))
            after = math.sqrt(max(forest.powers[layer] + grown, 0.0))
            if slopes[layer] > 0:  # squared, so that a broken layer does not slip back together
                change += slopes[layer] * (after - before) / (2 * anchors[layer])
            else:
                change += slopes[layer] * (math.sqrt(after) - math.sqrt(before))
        price += _PRICE_RATE * heat * excess * min(1.0, 1000 / len(removed))
        if change >= heat * thresholds[step]:
            continue
        for layer in range(layers):
            if way > 0:
                apply_removal(forest, layer, node)
            else:
                apply_return(forest, layer, node)
        removed[node] = way > 0
        excess += way
        if excess == 0:
            _record(archive, removed, forest.totals[:, LARGEST], shares, smallest, largest, floors)
    return price


@kernel
def _record(
    archive: Archive,
    removed: Flags,
    sizes: Ints,
    shares: Floats,
    smallest: Floats,
    largest: Floats,
    floors: Ints,
) -> None:
    o_destroy = o_keep = 0.0
    for layer in range(len(sizes)):
        if sizes[layer] < floors[layer]:
            return
        o_destroy += shares[0, layer] * (largest[layer] - sizes[layer])
        o_keep += shares[1, layer] * (sizes[layer] - smallest[layer])
    scores, last = archive.scores, len(archive.scores) - 1
    # Slices narrow towards O_D = 1, where plans differ most, and reach any value.
    own = int((math.atan(2 * (o_destroy - 0.9)) / math.pi + 0.5) * (last - 1))
    for slot, better in (
        (own, (o_keep, o_destroy) > (scores[own, 1], scores[own, 0])),
        (last, min(o_destroy, o_keep) > min(scores[last, 0], scores[last, 1])),
        (last - 1, (o_destroy, o_keep) > (scores[last - 1, 0], scores[last - 1, 1])),
    ):
        if better:
            scores[slot, 0], scores[slot, 1] = o_destroy, o_keep
            for layer in range(len(sizes)):
                archive.sizes[slot, layer] = sizes[layer]
            for node in range(len(removed)):
                archive.sets[slot, node] = removed[node]
