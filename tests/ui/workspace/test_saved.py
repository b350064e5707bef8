import io
import json
import random
from dataclasses import replace

import pytest

import multirank_core as mr
from multirank_ui.results import Analysis
from multirank_ui.results.plans.answer import Answer
from multirank_ui.workspace import Settings, Upload, Views, Workspace, edits, saved
from tests.helpers import ROOT, damaged, timed_networks
from tests.ui.workspace import samples
from tests.ui.workspace.samples import WORKSPACES, changed, contacts, fixture, uploaded

VERSIONS = [f"version_{number}" for number in range(1, saved.VERSION + 1)]


def opened(name):
    found = saved.load(fixture(name).read_bytes())
    assert found.notes == ()
    return found.workspace


def reopened(workspace, plan=None):
    found = saved.load(saved.dump(workspace, plan))
    assert found.notes == ()
    return found.workspace


def edited(workspace, **settings):
    """The workspace's file, with other parameters and the same stored network."""
    content = json.loads(saved.dump(workspace))
    content["settings"] |= settings
    return json.dumps(content).encode()


@pytest.mark.parametrize("workspace", WORKSPACES.values(), ids=WORKSPACES)
def test_a_saved_analysis_opens_whole(workspace):
    answer = Answer.to(Analysis(workspace))
    again = reopened(workspace, answer.names)
    assert again.settings == replace(workspace.settings, plan=tuple(answer.names))
    assert (again.views, again.scores) == (workspace.views, workspace.scores)
    assert Analysis(again).network == answer.analysis.network
    answer_again = Answer.to(Analysis(again))
    assert answer_again.names == answer.names
    assert answer_again.assessed.plan.o_keep == pytest.approx(answer.assessed.plan.o_keep)


def test_the_layers_and_the_rows_that_are_not_in_use_are_saved_too():
    file = contacts([f"layer {number}" for number in range(118)], timed=True)
    workspace = changed(uploaded(file), start="5", stop="10")
    assert len(workspace.outline.layer_names) == 6
    again = reopened(workspace)
    assert again.upload.whole == mr.read_multiplex(io.BytesIO(file.data))
    assert Analysis(again).network == Analysis(workspace).network
    assert Answer.to(Analysis(again).replace(effort=0)).left_out[0].startswith("Only 6 of the 118")


def test_a_guess_that_was_accepted_is_saved():
    workspace = uploaded(samples.DOUBTFUL)
    [doubt] = workspace.upload.accepted_doubts
    assert doubt.endswith("The guess: 'type' as the layer.")
    assert reopened(workspace).upload.accepted_doubts == (doubt,)


def test_times_and_the_version_are_saved():
    ward = Workspace(Settings("example", "synthetic_ward"))
    assert reopened(ward) == ward
    assert json.loads(saved.dump(ward))["multirank"] == mr.__version__
    for net in timed_networks():
        assert reopened(Workspace(Settings("upload"), upload=Upload(net))).upload.whole == net


def test_sightings_are_saved_so_that_a_period_counts_its_own_index():
    rows = "group,individual,time\n1,a,1\n1,b,1\n2,a,2\n3,b,8\n4,a,9\n4,c,9\n5,a,\n"
    net = mr.read_multiplex(io.StringIO(rows), shape="groups", association="simple_ratio")
    again = reopened(Workspace(Settings("upload"), upload=Upload(net))).upload.whole
    assert again == net
    assert again.between(None, 5).layers[0].weights.tolist() == [0.5]


def test_a_saved_model_outlives_a_change_to_the_generator():
    found = saved.load(edited(samples.MODEL, seed=["10"]))
    assert Analysis(found.workspace).network == Analysis(samples.MODEL).network
    assert found.workspace.goals == samples.MODEL.goals
    assert "the saved one is used" in found.notes[0]


def test_a_plan_outlives_a_change_to_its_example():
    lists = {"destroy": ("marriage",), "keep": ()}
    workspace = samples.EXAMPLE.with_settings(budget=1.0, plan=("Medici",), **lists)
    found = saved.load(edited(workspace, example=["aarhus"]))
    assert Answer.to(Analysis(found.workspace)).names == ["Medici"]


def test_a_version_1_file_opens():
    workspace = opened("version_1")
    net = workspace.given_network
    assert workspace.settings == replace(
        samples.AWKWARD_UPLOAD.settings,
        f=0.3,
        use_layers=("a: b", "c,'d"),
        plan=("0", "2", "4", "6", "8", "10"),
    )
    assert (net.n_nodes, net.layer_names, net.is_directed("a: b")) == (20, ("a: b", "c,'d"), True)
    stored = json.loads(fixture("version_1").read_bytes())["network"]["layers"][0]
    assert net.edges("a: b").ravel().tolist() == stored["edges"]
    assert workspace.scores["x:y"]["9"] == 2


def test_a_version_2_file_opens():
    workspace = opened("version_2")
    attributes = workspace.given_network.node_attributes
    assert workspace.settings == Settings(
        source="upload",
        use_layers=("ring",),
        destroy=("ring",),
        keep=(),
        f=0.3,
        effort=0.01,
        remove=("a", "d"),
        outcome="outbreak",
        transmission=0.9,
        question="fewest",
        missing=0.05,
        target=0.25,
        costs="table",
        budget=7.5,
        protect_where=("stage=juvenile",),
        force_where=("age=5",),
        plan=("b", "e"),
    )
    assert workspace.cost_table == {"b": 2.5, "c": 9, "gone": 3}
    assert attributes.age.tolist() == [1, 4, 3, 1.5, 5, 8]
    stages = dict.fromkeys("ad", "juvenile") | dict.fromkeys("bce", "adult")
    assert attributes.stage.dropna().to_dict() == stages

    again = reopened(workspace)
    assert (again.settings, again.cost_table) == (workspace.settings, workspace.cost_table)
    assert again.given_network == workspace.given_network


@pytest.mark.parametrize(("name", "time"), [("version_3", None), ("visits_version_2", False)])
def test_a_log_opens_with_its_times_from_version_3_and_as_its_sum_from_before(name, time):
    workspace = opened(name)
    log = ROOT / "tests/core/readers/fixtures/visits.csv"
    assert workspace.given_network == mr.read_multiplex(log, time=time)
    assert workspace.settings.plan == ("bob",)


def test_a_version_4_file_opens():
    workspace = opened("version_4")
    assert workspace.settings == Settings(
        source="upload",
        use_layers=("fight", "groom"),
        rename_layers=(("fight", "conflict"),),
        weight_above=1.0,
        start="2",
        aim="reduce",
        destroy=("conflict",),
        keep=("groom",),
        promote=("groom",),
        block=(),
        budget=4.0,
        costs="table",
        protect_where=("stage=young",),
        effort=0.01,
        plan=("hal", "kit"),
    )
    assert workspace.views == Views(node="ed", ties=True)
    assert workspace.upload.whole.layer_names == ("fight", "groom", "play")
    assert workspace.upload.whole.time_span == (0, 19)
    assert workspace.upload.whole.node_attributes.age["ed"] == 5
    assert (workspace.cost_table["ed"], workspace.scores["rank"]["ed"]) == (2, 6)

    answer = Answer.to(Analysis(workspace))
    assert answer.assessed.plan.sizes == {"conflict": 39, "groom": 35}
    assert "Only 2 of the 3 layers" in answer.left_out[0]
    assert any("a guess that you accepted" in line for line in answer.left_out)


@pytest.mark.parametrize("name", VERSIONS)
def test_a_newer_file_asks_for_an_update(name):
    content = json.loads(fixture(name).read_bytes()) | {"version": saved.VERSION + 1}
    with pytest.raises(mr.MultirankError, match="newer MultiRank"):
        saved.load(json.dumps(content).encode())


@pytest.mark.parametrize("name", VERSIONS)
def test_a_file_with_damaged_bytes_is_explained(name):
    data, rng, n_refused = fixture(name).read_bytes(), random.Random(0), 0
    for _ in range(500):
        try:
            saved.load(damaged(data, rng))
        except mr.MultirankError as error:
            n_refused += "damaged" in str(error)
    assert n_refused > 400


def places_in(content):
    """Yield each container with a key, but only the first place of a list or a table of nodes."""
    keys = list(content) if isinstance(content, dict) else range(len(content))
    is_uniform = isinstance(content, list) or "ann" in content
    for key in keys[:1] if is_uniform else keys:
        yield content, key
        if isinstance(content[key], dict | list):
            yield from places_in(content[key])


def test_a_file_with_a_wrong_value_anywhere_is_refused_or_can_be_saved_again():
    content, n_refused = json.loads(fixture(VERSIONS[-1]).read_bytes()), 0
    for container, key in places_in(content):
        original = container[key]
        for wrong in (None, -1, 10**30, float("nan"), "", "\ud800", [], [[0]], {"": None}):
            container[key] = wrong
            try:
                workspace = edits.open_saved(Workspace(), json.dumps(content).encode()).workspace
            except mr.MultirankError:
                n_refused += 1
            else:
                assert reopened(workspace).settings == workspace.settings
        container[key] = original
    assert n_refused > 300
