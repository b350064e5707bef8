"""Links and saved settings of release 1.1 keep their meaning. The expected values are its own."""

import json

import pytest

from multirank_ui.results import Analysis
from multirank_ui.workspace import Settings, Workspace, saved
from tests.ui.workspace import samples
from tests.ui.workspace.samples import linked

TROOP = samples.uploaded(samples.contacts())
ALL = ("fight", "groom", "play")


def test_a_link_that_spells_out_the_defaults_is_the_default_question():
    spelled_out = "layers=ER,ER,ER,ER&N=1000&c=3&gamma=2.5&D=0.3&method=borda&w=0.5&f=0.3"
    spelled_out += "&realizations=20&seed=0&centrality=degree&effort=1&source=model"
    assert linked(spelled_out) == Workspace(Settings(f=0.3, centrality="degree"))
    assert (Workspace().f, Workspace().centrality, linked("example=aarhus").f) == (
        0.3,
        "degree",
        0.4,
    )


@pytest.mark.parametrize(
    ("link", "aim", "destroy", "keep", "promote", "count"),
    [
        ("source=upload", "break", ("fight",), ("groom", "play"), (), 4),
        ("source=upload&destroy=play", "break", ("play",), (), (), 4),
        ("source=upload&keep=play&budget=2", "break", (), ("play",), (), 2),
        ("source=upload&outcome=weight", "reduce", ("fight",), (), (), 4),
        ("source=upload&outcome=spread&f=0.5", "stop", ALL, (), (), 6),
        (
            "source=upload&outcome=spread&destroy=fight&keep=play",
            "stop",
            ("fight",),
            ("play",),
            (),
            4,
        ),
        ("source=upload&outcome=message", "tell", (), (), ALL, 4),
        ("source=upload&outcome=message&keep=play", "tell", (), (), ("play",), 4),
        ("source=upload&promote=play&destroy=fight", "tell", ("fight",), (), ("play",), 4),
        ("N=100&outcome=weight", "reduce", ("L1", "L2"), ("L3", "L4"), (), 30),
        ("N=100&outcome=spread", "stop", ("L1", "L2"), (), (), 30),
        ("N=100&outcome=message", "tell", (), (), ("L3", "L4"), 30),
    ],
)
def test_a_link_has_the_same_goals_budget_and_centrality(link, aim, destroy, keep, promote, count):
    workspace = linked(link, TROOP)
    goals = workspace.goals
    assert (goals.destroy, goals.keep, goals.promote) == (destroy, keep, promote)
    assert (workspace.aim.name, workspace.count, workspace.centrality) == (aim, count, "degree")


def test_a_link_to_the_ward_asks_the_papers_question():
    ward = linked("example=synthetic_ward")
    assert (ward.aim.name, ward.count) == ("break", 35)


def spreads_of(link):
    outcome = Analysis(linked(f"source=upload&{link}", TROOP)).outcome_keywords["outcome"]
    return outcome if isinstance(outcome, dict) else {"every": outcome}


def test_the_numbers_of_a_spread_keep_their_meaning():
    assert spreads_of("outcome=spread&transmission=0.1")["every"].transmission == 0.1
    assert spreads_of("outcome=spread&transmission=0.1&untreated=0.4")["every"].transmission == 0.1
    assert spreads_of("promote=play&untreated=0.4&message_reach=0.7")["every"].untreated == 0.4
    assert spreads_of("promote=play&message_reach=0.7") == spreads_of("promote=play")
    both = spreads_of("promote=play&destroy=fight&untreated=0.4&message_reach=0.7")
    assert (both["fight"].untreated, both["play"].untreated) == (0.4, 0.7)


@pytest.mark.parametrize(
    ("settings", "aim", "lists"),
    [
        ({"outcome": ["weight"]}, "reduce", [("care",), ("lunch",)]),
        ({"outcome": ["spread"], "chances": ["untreated"]}, "stop", [("care",), ("lunch",)]),
        ({"outcome": ["message"], "keep": [], "promote": ["kin"]}, "tell", [("kin",), ("care",)]),
    ],
)
def test_a_version_3_file_opens_under_its_aim_with_its_plan(settings, aim, lists):
    content = json.loads(samples.fixture("version_3").read_bytes())
    content["settings"] |= settings
    workspace = saved.load(json.dumps(content).encode()).workspace
    assert (workspace.aim.name, list(workspace.layers.values())) == (aim, lists)
    assert (workspace.settings.plan, workspace.count, workspace.centrality) == (
        ("bob",),
        1,
        "degree",
    )


def test_the_tidying_of_a_version_3_file_still_applies_and_can_be_undone():
    content = json.loads(samples.fixture("version_3").read_bytes())
    content["tidy"] = {"rename_layers": {"kin": "lunch"}, "drop_inactive": True}
    workspace = saved.load(json.dumps(content).encode()).workspace
    assert workspace.outline.layer_names == ("care", "lunch")
    assert workspace.upload.whole.layer_names == ("care", "kin", "lunch")
