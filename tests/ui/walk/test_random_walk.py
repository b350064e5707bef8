"""Seeded random walks over edits and pages. MULTIRANK_WALKS=20 takes that many of each kind."""

import os
import random

import pytest

from multirank_ui.dashboard.navigation import PAGES
from multirank_ui.dashboard.visit import Visit
from multirank_ui.workspace import Workspace, link
from multirank_ui.workspace.history import History
from tests.ui import driver
from tests.ui.walk import keeping, moves
from tests.ui.walk.agreeing import check_answers

SEEDS = range(int(os.environ.get("MULTIRANK_WALKS", "1")))


def check_step(visit, before, move):
    after = visit.workspace
    assert not visit.refusal or after is before
    keeping.check_notices(before, after, move.asks, visit.resets)
    keeping.check_undo(visit.history, before)
    keeping.check_link(after)
    keeping.check_saved_file(after)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_long_walk_over_edits_loses_nothing(seed):
    rng, visit = random.Random(seed), Visit(History(Workspace(moves.QUICK)))
    kinds, n_with_notice = moves.ANY_TIME | {moves.example_with_an_aim: 0.2}, 0
    for _ in range(400):
        before, move = visit.workspace, moves.next_move(rng, visit.workspace, kinds)
        print(move.edit)  # shown if the walk fails
        visit.request("a move", move.edit)
        visit.work_off_requests()
        check_step(visit, before, move)
        n_with_notice += bool(visit.resets)
    assert n_with_notice > 20


@pytest.mark.filterwarnings("ignore::multirank_core.MultirankWarning")
@pytest.mark.parametrize("seed", SEEDS)
def test_a_walk_over_pages_gives_one_answer_everywhere(seed, few_forecasts, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rng, app = random.Random(seed), driver.opened("Data", **link.write_settings(moves.QUICK))
    visit, n_answers = app.session_state["visit"], 0
    kinds = moves.ANY_TIME | {moves.mend_button: 4}
    for _ in range(16):
        before, move = visit.workspace, moves.next_move(rng, visit.workspace, kinds)
        page = rng.choice(list(PAGES))
        print(page, move.edit)
        visit.request("a move", move.edit)
        driver.checked(app.switch_page(PAGES[page]))
        assert all(notice in driver.text(app) for notice in visit.resets)
        check_step(visit, before, move)

        after = visit.workspace
        driver.checked(app.switch_page(PAGES["Plan"]))
        assert visit.workspace == after  # which no page changes by itself
        n_answers += check_answers(app, after)
    assert n_answers
