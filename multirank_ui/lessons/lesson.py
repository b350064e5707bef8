"""What a lesson is made of."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import pandas as pd

from multirank_ui.results import Analysis
from multirank_ui.results.charts import Chart
from multirank_ui.workspace import Settings, Views, Workspace

CHART_SHARE = 0.62  # of the page's width, beside the lesson's text


@dataclass(frozen=True)
class Control:
    """A choice that a lesson offers."""

    label: str
    options: dict[str, Any]  # by the text that is shown
    hint: str

    @property
    def first(self) -> str:
        """The text of the default option."""
        return next(iter(self.options))


@dataclass(frozen=True, eq=False)
class Result:
    """What a lesson shows for one choice of its controls."""

    finding: str
    charts: list[Chart]
    workspace: Workspace | None  # what the explorer opens
    tables: dict[str, pd.DataFrame] = field(default_factory=dict)  # by heading


@dataclass(frozen=True, kw_only=True)
class Prediction:
    """A question that comes before the result, about the controls' first options."""

    question: str
    choices: tuple[str, ...]
    answer: str
    outcome: str  # the answer as a sentence


@dataclass(frozen=True, kw_only=True)
class Lesson:
    """One of the paper's results, worked out live."""

    topic: str
    title: str  # where it is in the paper
    question: str
    introduction: str  # Markdown, like `notice`
    notice: str
    prediction: Prediction
    controls: tuple[Control, ...]
    # Takes an analysis that lends its runner, whether at full size, and each control's value.
    run: Callable[..., Result]
    page: str = "Overview"  # where the explorer opens
    full_size: str = ""  # the paper's parameters, if they are larger than the lesson's
    exercise: Callable[[Analysis], Chart] | None = None  # what the prediction is made from


NETWORK = Control(
    label="Network",
    options={
        "Aarhus": "aarhus",
        "Synthetic airlines": "synthetic_airlines",
        "Synthetic primates": "synthetic_primates",
    },
    hint="The paper's airline and primate data are not public, so synthetic networks stand in.",
)
LAYER_TYPE = Control(
    label="Layer type",
    options={"Random (ER)": "ER", "With hubs (SF)": "SF"},
    hint="How links fall within each layer.",
)


def on_model(base: Analysis, **settings: Any) -> Analysis:
    """Return the analysis of a model, whatever the visitor's own settings are."""
    return base.on(Workspace(Settings(**settings)))


def on_example(base: Analysis, name: str, **settings: Any) -> Analysis:
    """Return the analysis of an example, whatever the visitor's own settings are."""
    return base.on(Workspace(Settings(source="example", example=name, **settings)))


def showing(analysis: Analysis, **views: Any) -> Workspace:
    """Return an analysis's workspace, with the switches that make a page show the lesson."""
    return replace(analysis.workspace, views=Views(**views))
