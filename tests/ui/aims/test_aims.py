"""Each aim's defaults, and the promise that a new aim is one module."""

from dataclasses import replace

import networkx as nx
import pytest

import multirank_core as mr
from multirank_ui.aims import AIMS, Action
from multirank_ui.aims.reduce import Reduce
from multirank_ui.dashboard.navigation import PAGES
from multirank_ui.export import report, snippet
from multirank_ui.results import Analysis, pictures
from multirank_ui.results.plans.answer import Answer
from multirank_ui.workspace import edits, link
from tests.ui.driver import example, of_graphs, opened, text, troop, workspace_of

pytestmark = pytest.mark.usefixtures("few_forecasts")


@pytest.mark.parametrize(
    ("aim", "goals"),
    [
        ("stop", mr.Goals(list("abcd"))),
        ("reduce", mr.Goals("a", ["c", "d"])),
        ("break", mr.Goals(["a", "b"], ["c", "d"])),
        ("tell", mr.Goals(promote=list("abcd"))),
    ],
)
def test_an_aim_gives_an_upload_goals_and_a_budget_and_survives_a_link(aim, goals):
    before = of_graphs(dict.fromkeys("abcd", nx.path_graph(755))).workspace
    workspace = edits.choose_aim(before, aim).workspace
    assert (workspace.goals, workspace.count) == (goals, 20)
    linked, problems = link.from_link(link.to_link(workspace))
    assert (linked.settings, problems) == (workspace.settings, [])


def test_an_aim_ranks_by_the_centrality_that_suits_it_unless_one_is_chosen():
    reducing = troop(aim="reduce")
    assert (troop().centrality, reducing.centrality) == ("degree", "strength")
    assert reducing.replace(centrality="degree").centrality == "degree"


@pytest.mark.parametrize(
    ("aim", "outcome", "mark"),
    [
        ("stop", "spread", "shield"),
        ("reduce", "weight", "cross"),
        ("break", "largest", "cross"),
        ("tell", "message", "star"),
    ],
)
def test_a_picture_counts_what_the_aim_counts_and_marks_what_it_does(aim, outcome, mark):
    scene = pictures.scene(example("florentine", aim=aim))
    assert (scene.meters[0].outcome, scene.look.mark) == (outcome, mark)


def test_the_ward_opens_on_whom_to_vaccinate_and_a_released_link_to_it_does_not():
    chosen = edits.choose_network(example("aarhus").workspace, "example", "synthetic_ward")
    assert chosen.workspace.action.verb == "vaccinate"
    assert link.from_link({"example": ["synthetic_ward"]})[0].action.verb == "remove"


def test_the_same_list_can_be_read_as_whom_to_guard():
    removing = example("florentine", destroy=("marriage",), keep=())
    guarding = Answer.to(removing.replace(guard=True))
    assert guarding.title.startswith("Guard these") and guarding.names == Answer.to(removing).names


class Decongest(Reduce):
    name = "decongest"
    title = motto = "Ease the traffic"
    main = replace(Reduce.main, label="Busy routes", headline="Traffic eases by {lost}")

    def action(self, settings, layers):
        return Action("close {who}", "closed", "cross")


@pytest.mark.filterwarnings("ignore::multirank_core.MultirankWarning")
def test_a_fifth_aim_that_shares_an_outcome_works_everywhere(monkeypatch):
    monkeypatch.setitem(AIMS, Decongest.name, Decongest())
    query = {"example": "florentine", "aim": "decongest", "effort": "0", "realizations": "2"}
    apps = {page: opened(page, **query) for page in PAGES}
    assert not [error.value for app in apps.values() for error in (*app.error, *app.exception)]
    assert "Close these 5 families" in text(apps["Plan"])
    assert "Traffic eases by" in text(apps["Plan"])

    analysis, scope = Analysis(workspace_of(apps["Plan"])), {}
    answer = Answer.to(analysis)
    assert answer.headline.encode() in report.report(analysis)
    exec(snippet.python_for(analysis, answer.assessed.nodes, plan_only=True), scope)
    assert set(scope["plan"].names) == set(answer.names)
