import gc
import weakref

from multirank_ui.workspace import Settings, Workspace, history
from multirank_ui.workspace.history import History
from tests.ui.workspace.samples import contacts, uploaded


def seeded(seed):
    return Workspace(Settings(seed=seed))


def test_undo_and_redo_retrace_the_steps_until_a_new_one_is_taken():
    steps = History(seeded(0))
    for seed in (1, 1, 2):
        steps.record(seeded(seed), "the seed")
    visited = []
    for move in (steps.undo, steps.undo, steps.undo, steps.redo):
        move()
        visited.append(steps.now.settings.seed)
    assert visited == [1, 0, 0, 1]
    steps.record(seeded(3), "the seed")
    steps.redo()
    assert steps.workspaces == [seeded(3), seeded(1), seeded(0)]


def test_only_the_latest_steps_are_kept():
    steps = History(seeded(0))
    for seed in range(1, history.MOST_STEPS + 11):
        steps.record(seeded(seed), "the seed")
    assert (len(steps.past), steps.past[0].workspace) == (history.MOST_STEPS, seeded(10))


def test_old_uploads_are_freed_once_they_pass_the_limit(monkeypatch):
    steps, networks = History(Workspace()), []
    monkeypatch.setattr(history, "MOST_BYTES", 3.5 * uploaded(contacts()).upload.size)
    for number in range(10):
        steps.record(uploaded(contacts(name=f"{number}.csv")), "a file")
        networks.append(weakref.ref(steps.now.upload.whole))
        assert steps.bytes_held <= history.MOST_BYTES
    gc.collect()
    assert [network() is not None for network in networks] == [False] * 6 + [True] * 4


def test_steps_that_share_the_upload_in_use_cost_nothing():
    steps = History(uploaded(contacts()))
    for seed in range(1, 20):
        steps.record(steps.now.with_settings(seed=seed), "the seed")
    assert (len(steps.past), steps.bytes_held) == (19, 0)


def test_the_last_step_can_be_undone_however_large_it_is(monkeypatch):
    monkeypatch.setattr(history, "MOST_BYTES", 0)
    steps = History(first := uploaded(contacts()))
    steps.record(uploaded(contacts(name="other.csv")), "a file")
    steps.undo()
    assert steps.now is first
