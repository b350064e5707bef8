import random
from dataclasses import fields, replace
from urllib.parse import urlencode

import pytest

from multirank_ui.workspace import Settings, Views, Workspace, edits, link
from multirank_ui.workspace.released import translate_link
from tests.ui.workspace import samples
from tests.ui.workspace.samples import WORKSPACES, changed, linked, query_of, uploaded

BAD_VALUES = ["nan", "-1", "1e999", "²", "a:b", "9" * 5000, "ER"]


def test_every_setting_and_switch_has_a_parameter_of_its_own():
    assert len(set(link.PARAMETERS)) == len(fields(Settings)) + len(fields(Views)) + 2


def test_a_link_leaves_out_what_nobody_chose():
    assert link.to_link(Workspace()) == {}
    assert link.to_link(changed(Workspace(), f=0.3, centrality="degree")) == {
        "f": ["0.3"],
        "centrality": ["degree"],
    }


@pytest.mark.parametrize("workspace", WORKSPACES.values(), ids=WORKSPACES)
def test_a_link_gives_the_same_workspace_to_someone_with_the_same_files(workspace):
    own_data = Workspace(upload=workspace.upload, scores=workspace.scores)
    assert linked(urlencode(link.to_link(workspace), doseq=True), own_data) == workspace


@pytest.mark.parametrize("lists", [{"destroy": ("L1",)}, {"promote": ("L1",)}])
def test_a_link_with_no_aim_is_not_mistaken_for_a_released_one(lists):
    workspace = changed(Workspace(), **lists)
    assert link.from_link(link.to_link(workspace)) == (workspace, [])


def test_a_number_chooses_its_way_to_set_the_chances_unless_the_link_names_one():
    by_r0 = linked("aim=stop&r0=3")
    assert by_r0.settings.chances == "r0"
    with_idle_r0 = changed(by_r0, chances="untreated")
    assert link.from_link(link.to_link(with_idle_r0)) == (with_idle_r0, [])


@pytest.mark.parametrize("value", ["", *BAD_VALUES])
def test_invalid_values_fall_back_with_a_note(value):
    for name in ("source", "example", "layers", "N", "c", "gamma", "D", "method", "w", "f", "seed"):
        workspace, problems = link.from_link({name: [value], "realizations": ["7"]})
        assert (workspace.settings, len(problems)) == (Settings(realizations=7), 1)


def test_a_budget_counts_nodes_only_without_costs():
    troop = uploaded(samples.contacts(), samples.NODE_LIST)
    assert linked("source=upload&budget=6", troop).f == 0.5
    assert linked("source=upload&budget=70&costs=attribute age", troop).settings.budget == 70
    for unfit in ("budget=13", "budget=6&costs=attribute stage", "budget=6&costs=dear"):
        edited = edits.open_link(troop, query_of(f"source=upload&{unfit}"))
        assert (edited.workspace.f, edited.workspace.settings.budget) == (0.3, None)
        assert len(edited.resets) == 1


def test_a_link_that_is_too_long_loses_only_its_longest_list():
    everyone = tuple(map(str, range(4000)))
    workspace = Workspace(Settings(n_nodes=4000, remove=("1",), plan=everyone))
    assert link.to_link(workspace) == {"N": ["4000"], "remove": ["1"]}


def test_a_link_keeps_its_corrections_and_its_plan_until_the_file_is_given():
    sender = uploaded(samples.DOUBTFUL).with_settings(budget=2.0, plan=("ann", "cy"))
    waiting = edits.open_link(Workspace(), link.to_link(sender)).workspace
    assert waiting.awaits_file and link.to_link(waiting) == link.to_link(sender)

    given = edits.take_files(waiting, [samples.DOUBTFUL])
    assert (given.workspace.settings, given.resets) == (sender.settings, ())
    assert given.workspace.given_network == sender.given_network


def test_the_plan_in_a_link_is_no_answer_for_other_files_or_another_question():
    query = link.to_link(uploaded(samples.contacts()).with_settings(budget=1.0, plan=("ann",)))
    waiting, other = edits.open_link(Workspace(), query).workspace, samples.contacts(name="b.csv")
    for edited in (
        edits.take_files(waiting, [other]),
        edits.open_link(uploaded(other), query),
        edits.change(waiting, outcome="pairs"),
    ):
        assert edited.workspace.settings.plan is None
        assert "The saved plan" in edited.resets[0]


def test_a_tidying_that_does_not_suit_the_files_does_not_keep_them_out():
    waiting = linked("source=upload&weight_above=99&drop_inactive=yes&w=0.7")
    edited = edits.take_files(waiting, [samples.contacts()])
    assert edited.workspace.settings == Settings(source="upload", w=0.7)
    assert "the least weight" in edited.resets[0]


def test_any_damaged_link_opens_and_then_gives_a_link_that_opens_without_a_notice():
    troop = uploaded(samples.contacts(timed=True), samples.NODE_LIST)
    values = [
        *BAD_VALUES,
        *["", "0", "1", "0.5", "12", "yes", "upload", "example", "tell", "stop", "message"],
        *["spread", "weight", "L1", "L1:0.5", "fight", "groom", "groom:2", "ann", "table"],
        *["attribute age", "score x", "age<3", "fewest", "[1]", '{"tables":3}', '{"layer":[[]]}'],
    ]
    rng = random.Random(0)
    for _ in range(1500):
        query = {"source": ["upload"]} if rng.random() < 0.5 else {}
        for name in rng.sample(link.PARAMETERS, 12):
            query[name] = rng.choices(values, k=rng.choice([1, 1, 2]))
        opened = edits.open_link(rng.choice([Workspace(), troop]), query).workspace
        written = link.to_link(opened)
        assert translate_link(written) == (written, []), query
        again = edits.open_link(replace(opened, settings=Settings(), views=Views()), written)
        assert again == edits.Edited(opened), query
