import io
import re
from pathlib import Path

import pandas as pd
import pytest

import multirank_core as mr
from multirank_ui.workspace import Settings, Workspace, saved
from tests.helpers import AARHUS_GOALS
from tests.ui.cli.terminal import rows, run
from tests.ui.workspace import samples
from tests.ui.workspace.samples import fixture


def test_rank_prints_the_papers_top_three():
    done = run("rank --example aarhus --no-goals --top 3")
    assert done.status == 0
    assert [line.split()[1] for line in done.out.splitlines()[1:]] == ["U91", "U110", "U76"]
    assert "D_con = 0.298852" in done.err


def test_tradeoff_gives_the_librarys_numbers():
    net = mr.load_example("aarhus")
    mr.write_multiplex(net, "aarhus.csv")
    goals = "--destroy facebook,leisure --keep work --keep coauthor,lunch"
    table = pd.read_csv(io.StringIO(run(f"tradeoff aarhus.csv {goals} -f 0.4 --format csv").out))
    pd.testing.assert_frame_equal(table, mr.tradeoff(net, AARHUS_GOALS, 0.4, realizations=20))


def test_describe_and_removal_take_model_options():
    assert rows("describe --layers ER,SF -N 200 --mean-degree 2,4").edges.tolist() == [200, 400]
    header, *_, last = run("removal --layers ER,SF -N 200").out.splitlines()
    assert header.split() == ["f", "L1", "L2"]
    assert last.split() == ["1.0000", "0.0000", "0.0000"]


def test_every_plan_of_the_front_honours_the_constraints():
    constraints = "--budget 4 --protect Medici --force Pazzi"
    front = rows(f"plan --example florentine {constraints} --front --effort 0.05")
    assert len(front)
    for names in front.removed:
        assert len(names) == 4 and "Pazzi" in names and "Medici" not in names


@pytest.mark.filterwarnings("ignore::multirank_core.MultirankWarning")
def test_fewest_order_and_evaluate_give_the_librarys_answers():
    net, goals = mr.load_example("florentine"), mr.Goals(["marriage"])
    Path("prices.csv").write_text("family,age,Cost\nMedici,3,50\nNobody,4,2\n")
    flags = "--example florentine --destroy marriage --outcome pairs --costs prices.csv"
    options = {"outcome": "pairs", "costs": {"Medici": 50}}

    fewest = mr.fewest_removals(net, goals, 0.1, effort=0.01, **options)
    assert sorted(rows(f"fewest --down-to 0.1 --effort 0.01 {flags}").node) == fewest.names
    order = mr.optimize_order(net, goals, effort=0.01, **options)
    assert rows(f"order --effort 0.01 {flags}").node.tolist() == net.names_of(order)
    plan = mr.evaluate_removal(net, goals, ["Medici", "Pazzi"], missing=0.1, **options)
    [row] = rows(f"evaluate --remove Medici,Pazzi --missing 0.1 {flags}").itertuples()
    assert [row.pairs_after, row.after_low, row.after_high] == pytest.approx(
        [plan.sizes["marriage"], *plan.size_ranges["marriage"]]
    )
    for command in ("fewest --effort 0", "order --effort 0", "evaluate --remove Pazzi"):
        assert "not in the network: 'Nobody'" in run(f"{command} {flags}").err


def test_a_saved_plan_is_the_answer_until_a_flag_changes_the_question():
    assert set(rows("plan", fixture("version_1")).node) == {"0", "2", "4", "6", "8", "10"}
    assert len(rows("plan --budget 3 --analysis", fixture("version_1"))) == 3


def test_a_saved_plan_of_30_percent_keeps_its_size_under_any_aim():
    names = [str(node) for node in range(9)]
    workspace = Workspace(Settings(n_nodes=30, aim="reduce", f=0.3))
    Path("nine.json").write_bytes(saved.dump(workspace, names))
    assert sorted(rows("plan nine.json").node) == names


def test_a_saved_analysis_answers_its_own_question_with_its_attributes():
    plan = rows("plan --details", fixture("version_2")).set_index("node")
    assert plan.cost.to_dict() == {"b": 2.5, "e": 1} and set(plan.stage) == {"adult"}
    top = rows("rank --top 1 --centrality 'attribute age'", fixture("version_2"))
    assert list(top) == ["rank", "node", "borda_score", "removed", "ring (destroy)"]
    assert top.node.tolist() == ["f"]


def test_each_aim_finds_its_own_layers_in_a_saved_analysis():
    settings = Settings(n_nodes=30, aim="reduce", destroy=("L1",), promote=("L2",))
    Path("lists.json").write_bytes(saved.dump(Workspace(settings)))
    assert "Reducing 'L1'; sparing 'L3', 'L4'." in run("rank lists.json").err
    assert "Promoting 'L2'." in run("rank lists.json --aim tell").err
    assert "Stopping 'L1'." in run("rank lists.json --aim stop").err


def test_a_saved_analysis_says_what_was_left_out_and_doubted():
    remarks = run("plan", fixture("version_4")).err
    assert "Only 2 of the 3 layers" in remarks and "a guess that you accepted" in remarks


@pytest.mark.parametrize(
    "question", ["plan --effort 0", "fewest --effort 0 --down-to 0.3", "evaluate --remove ann"]
)
def test_the_flags_of_a_remedy_work_when_they_are_typed(question):
    star = "".join(f"ann,{name},{weight}\n" for weight, name in enumerate(samples.NAMES[1:], 1))
    Path("star.csv").write_text(f"source,target,weight\n{star}")
    line = f"{question} star.csv"
    remedies = re.findall(
        r"(?:Reduce an activity|spreading): (--aim .*?)\.(?: |$)", run(line).err, re.M
    )
    assert len(remedies) == 2
    for flags in remedies:
        done = run(f"{line} {flags}")
        assert done.status == 0, done.err


def test_reproduce_writes_figures_and_their_data():
    assert run("reproduce --quick --only figure-3 --only table-1 --out paper").status == 0
    assert "Plotly.newPlot" in Path("paper/figure-3.html").read_text(encoding="utf-8")
    assert set(pd.read_csv("paper/figure-3_SF_removal_by_layer.csv").goal) == {"destroy", "keep"}
