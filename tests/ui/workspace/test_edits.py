"""An edit keeps the choices that still fit, and announces each one that it resets."""

import math

import pytest

import multirank_core as mr
from multirank_ui.workspace import Settings, Views, Workspace, edits, link, saved
from multirank_ui.workspace.history import History
from tests.ui.workspace import samples
from tests.ui.workspace.samples import changed, contacts, linked, uploaded, with_aim

AARHUS = Workspace(Settings("example", "aarhus"))


def with_layers(workspace, main, other):
    for side, names in zip(workspace.aim.sides, (main, other), strict=True):
        workspace = edits.choose_layers(workspace, side, names).workspace
    return workspace


def test_fewer_layers_keep_their_goals():
    six = edits.set_layer_count(Workspace(), 6).workspace
    edited = edits.set_layer_count(with_layers(six, ["L1", "L2", "L3", "L4"], ["L5", "L6"]), 5)
    assert edited.workspace.goals == mr.Goals(["L1", "L2", "L3", "L4"], ["L5"])
    [notice] = edited.resets
    assert "'L6'" in notice and "the layers to keep" in notice


@pytest.mark.parametrize("count", [3, 5])
def test_one_edited_distance_stays_that_of_its_own_pair(count):
    edited = edits.set_layer_count(changed(Workspace(), distance=(0.1, *[0.3] * 5)), count)
    assert edited.workspace.settings.distance == (0.1, *[0.3] * (math.comb(count, 2) - 1))
    assert edited.resets == ()


def test_a_distance_that_more_layers_cannot_have_is_lowered_with_a_notice():
    edited = edits.set_layer_count(changed(Workspace(), distance=(0.6,)), 8)
    assert edited.workspace.settings.model().sample().n_nodes == 1000
    assert "D = 0.6" in edited.resets[0]


@pytest.mark.parametrize("aim", ["stop", "reduce", "tell"])
def test_trying_another_aim_leaves_the_layers_to_keep(aim):
    assert with_aim(AARHUS, aim, "break").goals == AARHUS.goals
    assert len(AARHUS.goals.keep) == 3
    own = with_layers(AARHUS, ["work"], ["lunch"])
    assert with_aim(own, aim, "break").goals == mr.Goals(["work"], ["lunch"])


def test_reducing_an_activity_spares_the_other_layers():
    troop = uploaded(contacts())
    assert with_aim(troop, "reduce").goals == mr.Goals(["fight"], ["groom", "play"])
    own = with_layers(troop, ["play"], ["groom"])
    assert with_aim(own, "reduce").goals == mr.Goals(["play"], ["groom"])


def test_a_layer_that_another_aim_took_loses_its_floor_with_a_notice():
    kept = changed(with_layers(AARHUS, ["work"], ["lunch"]), keep_at_least=(("lunch", 0.5),))
    edited = edits.choose_aim(with_layers(with_aim(kept, "stop"), ["lunch"], []), "break")
    assert edited.workspace.goals == mr.Goals(["lunch"])
    assert saved.load(saved.dump(edited.workspace)).workspace == edited.workspace


@pytest.mark.parametrize("budget", [{"budget": 9.0}, {"f": 0.3}])
@pytest.mark.parametrize("aim", ["stop", "reduce", "tell"])
def test_a_budget_that_equals_the_default_is_still_a_choice(budget, aim):
    thirty = changed(Workspace(), n_nodes=30)
    assert (thirty.count, with_aim(thirty, aim).count) == (9, 5)
    assert with_aim(changed(thirty, **budget), aim).count == 9


def test_a_message_keeps_its_reach_when_a_disease_is_added():
    message = changed(with_aim(AARHUS, "tell"), message_reach=0.4)
    both = with_layers(message, ["work"], ["lunch"])
    spreads = both.aim.outcome_keywords(both.settings, both.goals, lambda: both.given_network)
    assert spreads["outcome"]["work"].untreated == 0.4
    assert spreads["outcome"]["lunch"].untreated == 0.25


def test_a_layer_that_is_merged_and_restored_has_a_goal():
    troop = with_layers(uploaded(contacts()), ["fight"], ["groom", "play"])
    merged = edits.tidy(troop, rename_layers=(("groom", "friendly"), ("play", "friendly")))
    assert merged.workspace.goals == mr.Goals(["fight"], ["friendly"])
    restored = edits.tidy(merged.workspace, rename_layers=())
    assert (restored.workspace, merged.resets, restored.resets) == (troop, (), ())


def test_merging_layers_with_opposite_goals_says_which_goal_holds():
    troop = with_layers(uploaded(contacts()), ["fight"], ["groom", "play"])
    merged = edits.tidy(troop, rename_layers=(("play", "fight"),))
    assert merged.workspace.goals == mr.Goals(["fight"], ["groom"])
    assert "left “Layers to keep”" in merged.resets[0]


def test_a_lesson_on_the_same_network_keeps_the_position_in_the_sandbox():
    playing = changed(AARHUS, remove=("U4", "U67"))
    edited = edits.open_lesson(playing, AARHUS.with_settings(method="insertion"))
    assert edited == edits.Edited(playing.with_settings(method="insertion"))


def test_a_lesson_on_another_network_says_that_undo_brings_the_sandbox_back():
    history = History(changed(AARHUS, remove=("U4", "U67")))
    edited = edits.open_lesson(history.now, Workspace())
    assert "Sandbox" in edited.resets[0] and "Undo" in edited.resets[0]
    history.record(edited.workspace, "opening a lesson")
    history.undo()
    assert history.now.settings.remove == ("U4", "U67")


@pytest.mark.parametrize("switch", [{"for_goals": False}, {"ties": True}, {"theory": False}])
def test_a_link_holds_each_pages_switches(switch):
    workspace = edits.change_views(AARHUS, **switch).workspace
    assert link.from_link(link.to_link(workspace))[0].views == Views(**switch)


def test_the_aim_of_an_example_comes_and_goes_with_a_notice():
    ward = edits.choose_network(with_aim(AARHUS, "reduce"), "example", "synthetic_ward")
    assert ward.workspace.aim.name == "stop" and "the aim" in ward.resets[0]
    back = edits.choose_network(ward.workspace, "example", "aarhus")
    assert back.workspace == AARHUS and "the aim" in back.resets[0]


def test_an_aim_that_loses_all_its_layers_returns_to_its_usual_ones():
    workspace = linked("aim=tell&promote=L4&destroy=L1")
    assert edits.set_layer_count(workspace, 3).workspace.goals == mr.Goals(promote=["L2", "L3"])


def test_a_broken_or_doubtful_file_replaces_nothing():
    troop = changed(uploaded(contacts()), protect=("ann",))
    for file in (samples.BROKEN, samples.TYPO, samples.DOUBTFUL):
        drafted = edits.take_files(troop, [file]).workspace
        assert drafted.draft and edits.discard_draft(drafted).workspace == troop
    with pytest.raises(mr.MultirankError, match="cannot be used yet"):
        edits.accept_draft(edits.take_files(troop, [samples.BROKEN]).workspace)


def test_an_added_file_joins_the_network_in_use_and_not_a_refused_one():
    troop = changed(uploaded(contacts()), protect=("ann",))
    refused = edits.take_files(troop, [samples.BROKEN]).workspace
    added = edits.add_files(refused, [samples.NODE_LIST]).workspace
    assert added.upload.reading.file_names == ("contacts.csv", "nodes.csv")
    assert (added.settings, added.draft) == (troop.settings, None)


def test_adding_a_file_never_replaces_the_network_of_a_saved_analysis():
    opened = saved.load(saved.dump(uploaded(contacts()))).workspace
    with pytest.raises(mr.MultirankError, match="no files to add to"):
        edits.add_files(opened, [contacts(name="more.csv")])


def test_a_saved_analysis_leaves_the_files_and_tables_that_it_does_not_replace():
    own = edits.give_costs(uploaded(contacts()), samples.COSTS).workspace
    own = edits.give_scores(own, samples.SCORES).workspace
    edited = edits.open_saved(own, saved.dump(samples.EXAMPLE))
    opened = edited.workspace
    assert opened.settings == samples.EXAMPLE.settings and "the costs" in edited.resets[0]
    assert (opened.upload, opened.scores) == (own.upload, own.scores)
    assert opened.cost_table == own.cost_table
