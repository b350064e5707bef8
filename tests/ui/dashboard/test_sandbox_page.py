"""The Sandbox page, its moves and its search in the background."""

import threading

import pytest

from multirank_core.toolkit import checkpoint, phrases
from multirank_ui.dashboard.runtime import background
from multirank_ui.dashboard.visit import Visit
from multirank_ui.results import Analysis, assumptions
from multirank_ui.workspace.history import History
from tests.ui.driver import charts, example, opened, press, text, workspace_of


def test_a_large_model_offers_a_small_network_and_no_score_comes_before_a_move():
    app = opened("Sandbox", N="301", effort="0")
    assert "You score" not in text(app) and '"You' not in charts(app)[0].proto.spec
    assert "Florentine families: 15 nodes" in text(press(app, "Florentine"))
    assert "too many to play" not in text(app)


@pytest.mark.parametrize(("outcome", "reach"), [("spread", 0.2), ("message", 0.1)])
def test_the_sandbox_spreads_as_the_aim_does(outcome, reach):
    app = opened("Sandbox", example="aarhus", outcome=outcome, untreated=str(reach), effort="0")
    analysis = Analysis(workspace_of(app))
    goal = analysis.each_goal[0]
    spread = assumptions.spread_of(analysis, goal)
    chance = spread.settled(analysis.network.select(goal.layers).layers).transmission
    assert spread.untreated == reach
    assert f"{phrases.listing(goal.layers)}, with a chance of {100 * chance:.3g}%" in text(app)


def test_moves_that_arrive_twice_count_once():
    visit = Visit(History(example("florentine").workspace))
    made = [(["Medici", "Pazzi"], []), ([], ["Medici"]), (["Strozzi"], [])]
    for number in (0, 1, 0, 1, 2, 0):
        add, drop = made[number]
        sent = {"id": number + 1, "board": "sandbox", "add": add, "drop": drop, "ask": ""}
        for move in visit.moves.take([sent]):
            visit.take_move(move)
        visit.work_off_requests()
    assert visit.workspace.settings.remove == ("Pazzi", "Strozzi")


def test_a_background_job_outlives_reruns_and_ends_when_its_question_changes():
    stopped = threading.Event()

    def endless():
        try:
            while not stopped.wait(0.01):
                checkpoint()
        finally:
            stopped.set()

    first = background.job_for("one", endless, None)
    assert background.job_for("one", endless, first) is first and not first.has_ended()
    assert background.job_for("two", lambda: None, first) is not first
    assert stopped.wait(60)
