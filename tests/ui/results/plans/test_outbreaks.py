"""R0, an imperfect vaccine, whose cases count, and answers by outbreak and by group."""

import networkx as nx
import pytest

from multirank_ui.cli import main
from multirank_ui.export import report, snippet
from multirank_ui.results import Analysis, assumptions, charts
from multirank_ui.results.plans import groups, outbreaks
from multirank_ui.results.plans.answer import Answer
from multirank_ui.workspace import edits, link, saved
from tests.ui.driver import checked, example, named, of_graphs, opened_on, text, workspace_of

pytestmark = pytest.mark.usefixtures("few_forecasts")


def ward(**settings):
    """Node 0 cares for four patients, and node 5 heads nine clerks. The two never meet."""
    graph = nx.disjoint_union(nx.star_graph(4), nx.star_graph(9))
    roles = ["carer", *["patient"] * 4, *["clerk"] * 10]
    nx.set_node_attributes(graph, dict(enumerate(roles)), "role")
    nx.set_node_attributes(graph, {node: 10.0 * (node == 1) for node in graph}, "frailty")
    usual = {"aim": "stop", "chances": "transmission", "transmission": 1.0, "budget": 1.0}
    return of_graphs({"contact": graph}, **usual | settings)


def test_choosing_the_aim_guesses_an_efficacy_and_says_so_but_a_released_link_does_not():
    assert "works 80% of the time is a guess" in " ".join(Answer.to(ward()).conditions)
    assert "guess" not in " ".join(Answer.to(ward(efficacy=0.8)).conditions)
    released = Analysis(link.from_link({"example": ["aarhus"], "outcome": ["spread"]})[0])
    assert released.outcome_keywords["outcome"].efficacy == 1


def test_the_answer_leads_with_the_chance_of_a_large_outbreak():
    # It is large if it starts among the ten clerks, and their head is not immune.
    answer = Answer.to(ward(efficacy=0.7, large=6))
    assert answer.names == ["5"]
    assert answer.outbreaks.chance_of_large("none") == pytest.approx(10 / 15, abs=0.01)
    assert answer.outbreaks.chance_of_large("plan") == pytest.approx(0.3 * 10 / 15, abs=0.02)
    assert answer.headline.startswith("Risk of a large outbreak: 67% → ")
    assert answer.details[0] == "Large means 6 or more cases."
    bars = charts.outbreak_sizes(answer.analysis, answer.outbreaks, 1, 200).figure["data"][0]
    large = [chance for size, chance in zip(bars["x"], bars["y"], strict=True) if size >= 6]
    assert sum(large) == pytest.approx(10 / 15, abs=0.01)


def test_large_is_a_tenth_of_the_nodes_and_if_none_can_be_large_the_mean_leads():
    assert outbreaks.large_size(ward()) == 5
    assert outbreaks.large_size(example("aarhus", aim="stop")) == 7
    assert Answer.to(ward(efficacy=1.0, large=11)).headline.startswith("Cases fall by")


@pytest.mark.parametrize(
    ("settings", "chosen"),
    [
        ({}, {"5"}),
        ({"importance": "role=patient"}, {"0"}),
        ({"importance": "attribute frailty"}, {"1"}),
        ({"aim": "tell", "importance": "role=patient"}, set("01234")),
    ],
)
def test_the_plan_serves_those_who_count(settings, chosen):
    [name] = Answer.to(ward(efficacy=1.0, **settings)).names
    assert name in chosen


def test_groups_count_everyone_and_a_policy_that_matches_the_list_is_pointed_out():
    answer = Answer.to(ward(efficacy=1.0, importance="role=patient"))
    table = groups.table(answer.assessed).set_index("group")
    assert table.chosen.to_dict() == {"carer": 1, "clerk": 0, "patient": 0}
    assert table.reached_without.tolist() == pytest.approx([1 / 3, 20 / 3, 4 / 3], rel=0.02)
    assert table.reached_with["patient"] == pytest.approx(4 / 15, rel=0.02)
    assert "among role=carer achieves 100%" in groups.simple_policy(answer.assessed)
    assert groups.simple_policy(Answer.to(ward(efficacy=1.0)).assessed) == ""


def test_r0_and_the_share_follow_each_other_on_the_page():
    app = opened_on(ward(chances="untreated").workspace, "Plan")
    named(app.number_input, "r0").set_value(1.5)
    analysis = Analysis(workspace_of(checked(app)))
    found = assumptions.calibration(analysis, analysis.each_goal[0])
    assert analysis.outcome_keywords["outcome"].r0 == 1.5
    assert named(app.number_input, "untreated").value == pytest.approx(100 * found.untreated, abs=1)
    named(app.number_input, "untreated").set_value(45.0)
    assert named(checked(app).number_input, "r0").value > 1.5
    named(app.number_input, "r0").set_value(30.0)
    assert "R0 cannot be 30" in text(checked(app)) and "nearest value that works" in text(app)


def test_an_own_list_takes_a_rule():
    app = opened_on(ward(question="evaluate").workspace, "Plan")
    app.text_area[0].set_value("role=patient, 5, role=cook")
    assert set(workspace_of(checked(app)).settings.remove) == set("12345")
    assert "No node is called 'role=cook'" in text(app)


@pytest.mark.filterwarnings("ignore::multirank_core.MultirankWarning")
def test_a_saved_file_the_command_the_report_and_the_snippet_give_one_answer(tmp_path, capsys):
    analysis = ward(chances="r0", r0=2.5, efficacy=0.7, importance="role=patient", large=4)
    answer, path = Answer.to(analysis), tmp_path / "ward.json"
    path.write_bytes(saved.dump(ward().workspace))
    flags = "--r0 2.5 --efficacy 0.7 --importance role=patient --large 4 --show groups"
    assert main(["plan", str(path), *flags.split()]) == 0
    printed = capsys.readouterr()
    assert answer.headline in printed.err and "reached_without" in printed.out
    assert answer.headline.encode() in report.report(analysis)

    reopened = edits.open_saved(ward().workspace, saved.dump(analysis.workspace)).workspace
    assert reopened.settings == analysis.settings
    scope = {"net": analysis.network}
    code = snippet.python_for(analysis, answer.assessed.nodes, plan_only=True)
    exec("import multirank_core as mr\ngoals =" + code.partition("goals =")[2], scope)
    assert scope["plan"].outbreaks().equals(answer.outbreaks.chances)

    assert main(["evaluate", str(path), "--remove-where", "role=patient"]) == 0
    assert "your list of 4 nodes" in capsys.readouterr().err
