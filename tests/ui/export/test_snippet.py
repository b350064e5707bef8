"""The Python that an analysis offers runs, and gives what the pages show."""

from dataclasses import asdict
from pathlib import Path

import numpy as np
import pytest

import multirank_core as mr
from multirank_ui.export import snippet
from multirank_ui.results import Analysis
from multirank_ui.results.plans import holding_up, planning
from multirank_ui.results.plans.answer import Answer
from multirank_ui.results.removal import orders
from multirank_ui.workspace import Settings, Workspace, edits
from tests.ui.driver import herd
from tests.ui.workspace import samples
from tests.ui.workspace.samples import WORKSPACES

pytestmark = pytest.mark.filterwarnings("ignore::multirank_core.MultirankWarning")


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def variables_of(analysis):
    """Run the snippet beside the files that its reader would have."""
    upload = analysis.workspace.upload_in_use
    if upload and upload.reading:
        for file in upload.reading.files:
            Path(file.name).write_bytes(file.data)
    elif upload:
        mr.write_multiplex(upload.whole, snippet.NETWORK_FILE)
    variables = {}
    exec(snippet.python_for(analysis, planning.answer_nodes(analysis)), variables)
    return variables


@pytest.mark.parametrize("workspace", WORKSPACES.values(), ids=WORKSPACES)
def test_it_gives_the_same_consensus_trade_off_and_plans(workspace):
    analysis = Analysis(workspace)
    found = variables_of(analysis)
    assert (found["best"].ranks == analysis.consensus().ranks).all()
    assert found["curve"].equals(analysis.tradeoff())
    front = [plan.names for plan in planning.front(analysis).plans]
    assert [plan.names for plan in found["plans"]] == front


@pytest.mark.parametrize(
    "changes",
    [
        {"missing": 0.1, "costs": "table", "budget": 4.5, "outcome": "pairs", "effort": 0},
        {"costs": "attribute age", "budget": 20, "centrality": "attribute age"},
        {"keep": (), "protect_where": ("age<3",), "force": ("5",)},
        {"question": "fewest", "target": 0.1, "outcome": "outbreak", "transmission": 1.0},
        {"question": "evaluate", "remove": ("1", "7"), "outcome": "mutual"},
        {"question": "fewest", "centrality": "pagerank", "layer_weights": (("a", 2.0),)},
        {"aim": "reduce"},
        {"aim": "stop", "chances": "transmission", "weights": "ignored"},
    ],
)
def test_it_answers_each_question_as_the_page_does(changes):
    workspace = edits.change_views(herd(**changes).workspace, compare=(orders.STRATEGY,)).workspace
    analysis = Analysis(workspace)
    found, assessed = variables_of(analysis), Answer.to(analysis).assessed
    forecast = assessed.with_missing(holding_up.tested_share(analysis))
    np.testing.assert_equal(asdict(found["plan"]), asdict(assessed.plan))
    np.testing.assert_equal(asdict(found["forecast"]), asdict(forecast.plan))
    assert found["order"].tolist() == planning.optimized_order(analysis).tolist()
    if analysis.goals.keep:
        assert found["curve"].equals(analysis.tradeoff())


def test_its_plan_and_the_consensus_beside_it_follow_w():
    by_consensus = set()
    for w in (0.1, 0.5, 0.9):
        analysis = herd(w=w)
        found, answer = variables_of(analysis), Answer.to(analysis)
        table = found["plan"].compare(consensus=found["best"])
        assert sorted(found["plan"].names) == sorted(answer.names)
        assert table.equals(answer.assessed.comparison.table())
        by_consensus.add(tuple(table.loc["consensus"]))
    assert len(by_consensus) > 1


def test_a_budget_with_no_trade_off_still_reaches_its_plan(capsys):
    analysis = Analysis(Workspace(Settings("example", "tailor_shop", budget=1.0, effort=0.01)))
    found = variables_of(analysis)
    assert found["plan"].names == Answer.to(analysis).names
    assert "curve" not in found


def test_it_repeats_the_corrections_the_tidying_and_the_period():
    log = samples.uploaded(samples.contacts(timed=True), samples.NODE_LIST)
    reading = log.upload.reading
    one_way = edits.correct(log, reading, reading.result.with_layer_direction("fight", True))
    tidied = edits.tidy(
        edits.accept_draft(one_way.workspace).workspace,
        use_layers=("fight", "play"),
        rename_layers=(("play", "games"),),
        weight_above=1.0,
    )
    analysis = Analysis(samples.changed(tidied.workspace, start="3", effort=0.0, realizations=2))
    assert analysis.network.is_directed("fight")
    assert variables_of(analysis)["net"] == analysis.network
