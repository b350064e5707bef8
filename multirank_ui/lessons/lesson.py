"""What a lesson is made of."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import pandas as pd

from multirank_ui.figures.style import Chart
from multirank_ui.results.analysis import Analysis
from multirank_ui.settings import Settings

NETWORKS = {
    "Aarhus": "aarhus",
    "Synthetic airlines": "synthetic_airlines",
    "Synthetic primates": "synthetic_primates",
}


@dataclass(frozen=True)
class Control:
    label: str
    options: dict[str, Any]  # by the text shown; the first is the default
    hint: str


@dataclass(frozen=True, eq=False)
class Result:
    finding: str  # computed
    charts: list[Chart]
    analysis: Analysis | None  # what the explorer opens
    tables: dict[str, pd.DataFrame] = field(default_factory=dict)  # by heading
    views: dict[str, str] = field(default_factory=dict)  # what the explorer's page shows
    baselines: tuple[str, ...] = ("random", "alone")


@dataclass(frozen=True)
class Prediction:
    """Asked before the result is shown, about the controls' first options."""

    question: str
    choices: tuple[str, ...]
    answer: str
    outcome: str  # the answer as a sentence


@dataclass(frozen=True)
class Lesson:
    topic: str
    title: str  # where it is in the paper
    question: str
    introduction: str  # Markdown, like `notice`
    notice: str
    prediction: Prediction
    controls: tuple[Control, ...]
    # Takes an analysis that lends its runner, whether at full size, and each control's value.
    run: Callable[..., Result]
    page: str = "Overview"
    full_size: str = ""  # the paper's parameters, if they are larger than the lesson's


NETWORK = Control(
    "Network",
    NETWORKS,
    "The paper's airline and primate data are not public, so synthetic networks stand in.",
)
LAYER_TYPE = Control(
    "Layer type", {"Random (ER)": "ER", "With hubs (SF)": "SF"}, "How links fall within each layer."
)


def on_model(base: Analysis, **settings: Any) -> Analysis:
    return replace(base, settings=Settings(**settings))


def on_example(base: Analysis, name: str, **settings: Any) -> Analysis:
    return replace(base, settings=replace(Settings().for_network("example", name), **settings))
