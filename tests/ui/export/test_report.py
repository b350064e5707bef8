import html

import numpy as np
import pytest

import multirank_core as mr
from multirank_ui.export import report
from multirank_ui.results import Analysis
from multirank_ui.results.plans import planning
from multirank_ui.results.plans.answer import Answer
from multirank_ui.workspace import edits, saved
from tests.ui.driver import herd
from tests.ui.workspace import samples

pytestmark = pytest.mark.usefixtures("few_forecasts")


def body_of(analysis):
    return report.report(analysis).decode().split("</head>")[1]


def test_it_opens_with_the_question_and_the_plan_and_has_no_raw_settings():
    analysis = herd(f=5 / 14, protect_where=("stage=juvenile",))
    body, names = body_of(analysis), ", ".join(Answer.to(analysis).names)
    assert body.index("Which 5 of the 14 nodes should we remove") < body.index(names)
    assert "simulated annealing" in body and f"MultiRank {mr.__version__}" in body
    assert "budget=5" in body and "f=0.357" not in body and "Pósfai" in body


def test_it_speaks_of_the_chosen_outcome_alone():
    assert "argest component" not in body_of(herd(outcome="pairs"))


def test_it_says_how_the_plan_holds_up():
    analysis = herd(question="evaluate", remove=("3", "13"), missing=0.1, costs="attribute age")
    body = body_of(analysis)
    for part in ("at a cost of 16<", "If 20% of the true", "missed at random", "juvenile"):
        assert part in body
    assert "<td>None" not in body and "NA&gt;" not in body and "provisional" not in body


def test_it_says_when_the_search_was_too_long_to_wait_for(monkeypatch):
    monkeypatch.setattr(planning, "seconds_to_answer", lambda _: np.inf)
    assert "(provisional)" in body_of(herd())


@pytest.mark.parametrize("is_reopened", [False, True])
def test_what_was_left_out_or_doubted_stands_beside_the_answer(is_reopened):
    workspace = edits.tidy(samples.uploaded(samples.DOUBTFUL), use_layers=("fight",)).workspace
    workspace = samples.changed(workspace, effort=0.0, realizations=2)
    [doubt] = workspace.upload.accepted_doubts
    if is_reopened:
        workspace = saved.load(saved.dump(workspace)).workspace
    top = html.unescape(body_of(Analysis(workspace))).partition("<h2>What each one adds")[0]
    assert "Part of your network" in top and "Your network" not in top
    assert "Only 1 of the 2 layers" in top and doubt in top


def test_names_stay_text():
    name = "<img src=x>"
    file = samples.csv_file("a.csv", "source,target,layer", *(f"{name},{end},<b>" for end in "abc"))
    workspace = samples.changed(samples.uploaded(file), effort=0.0, realizations=2)
    body = body_of(Analysis(workspace))
    assert html.escape(name) in body and name not in body
