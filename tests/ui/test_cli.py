import io
import json
from pathlib import Path

import pandas as pd
import pytest

import multirank_core as mr
from multirank_ui.cli import main
from tests.helpers import AARHUS_GOALS

VERSION_1 = str(Path(__file__).with_name("version_1.multirank.json"))
VERSION_2 = str(Path(__file__).with_name("version_2.multirank.json"))


@pytest.fixture
def run(capsysbinary):
    def call(line, *more):
        try:
            status = main([*line.split(), *more])
        except SystemExit as stop:
            status = stop.code
        out, err = capsysbinary.readouterr()
        return status, out.decode(), err.decode()

    return call


def test_rank_prints_the_papers_top_three(run):
    status, out, err = run("rank --example aarhus --no-goals --top 3")
    assert status == 0
    assert [line.split()[1] for line in out.splitlines()[1:]] == ["U91", "U110", "U76"]
    assert "D_con = 0.298852" in err


def test_a_file_is_read_back_doubted_and_tidied(run, tmp_path):
    (path := tmp_path / "e.txt").write_text("a|b|x|2\nA|b|x|3\na|c|x|1\nb|c|y|4\nc|a|y|2\n")
    flags = "--separator bar --merge-names --weight-above 2 --rename-layer y z --format csv"
    _, out, err = run(f"describe {flags}", str(path))
    how, starts, warning, *_ = err.splitlines()
    assert "source 'column 1', target 'column 2', layer 'column 3', weight 'column 4'" in how
    assert starts.startswith("It starts: a – b, in x, weight 2; A – b, in x, weight 3;")
    assert pd.read_csv(io.StringIO(out)).set_index("layer")["edges"].to_dict() == {"x": 1, "z": 1}
    confirming = warning.partition(" pass ")[2].partition(" (")[0]
    assert (
        "--source 0" in confirming and "Warning" not in run(f"describe {confirming}", str(path))[2]
    )
    assert "from files" in run("describe --example aarhus --merge-names")[2]


def test_tradeoff_gives_the_librarys_numbers(run, tmp_path):
    mr.write_multiplex(mr.load_example("aarhus"), tmp_path / "n.csv")
    flags = "--destroy facebook,leisure --keep work --keep coauthor,lunch -f 0.4 --format csv"
    table = pd.read_csv(io.StringIO(run(f"tradeoff {flags}", str(tmp_path / "n.csv"))[1]))
    expected = mr.tradeoff(mr.load_example("aarhus"), AARHUS_GOALS, 0.4, realizations=20)
    pd.testing.assert_frame_equal(table, expected)


def test_flags_settle_the_time_and_the_order_of_dates(run, tmp_path):
    path = tmp_path / "log.csv"
    path.write_text("source,target,seen\na,b,03/04/2021\nb,c,05/04/2021\n")
    status, _, err = run("describe --time seen", str(path))
    assert status and "--day-first (day first); or --no-day-first (month first)" in err
    for flags in ("--time 2 --day-first", "--table log.csv day_first=yes"):
        status, _, err = run(f"describe {flags}", str(path))
        assert status == 0 and "2021-04-03" in err


def test_describe_and_removal_take_model_options(run):
    rows = json.loads(run("describe --layers ER,SF -N 200 --mean-degree 2,4 --format json")[1])
    assert [row["edges"] for row in rows] == [200, 400]
    lines = run("removal --layers ER,SF -N 200")[1].splitlines()
    assert lines[0].split() == ["f", "L1", "L2"] and lines[-1].split() == [
        "1.0000",
        "0.0000",
        "0.0000",
    ]


def test_plan_honours_constraints_and_a_saved_choice(run):
    line = "plan --example florentine --budget 4 --protect Medici --force Pazzi --front"
    line += " --effort 0.05 --format json"
    plans = json.loads(run(line)[1])
    assert plans
    for plan in plans:
        assert (
            len(plan["removed"]) == 4
            and "Pazzi" in plan["removed"]
            and "Medici" not in plan["removed"]
        )
    saved = json.loads(run("plan --format json", VERSION_1)[1])
    assert {row["node"] for row in saved} == {"0", "2", "4", "6", "8", "10"}
    assert len(json.loads(run("plan --budget 3 --format json --analysis", VERSION_1)[1])) == 3


@pytest.mark.filterwarnings("ignore::multirank_core.MultirankWarning")
def test_fewest_order_and_evaluate_give_the_librarys_answers(run, tmp_path):
    net, goals = mr.load_example("florentine"), mr.Goals(["marriage"])
    (tmp_path / "costs.csv").write_text("family,age,Cost\nMedici,3,50\nNobody,4,2\n")
    line = "--example florentine --destroy marriage --format json --outcome pairs --costs"
    options = {"outcome": "pairs", "costs": {"Medici": 50}}

    def rows(command):
        status, out, err = run(f"{command} {line}", str(tmp_path / "costs.csv"))
        assert status == 0 and "not in the network: 'Nobody'" in err
        return pd.DataFrame(json.loads(out))

    fewest = mr.fewest_removals(net, goals, 0.1, effort=0.01, **options)
    assert sorted(rows("fewest --down-to 0.1 --effort 0.01").node) == net.names_of(fewest.removed)
    order = mr.optimize_order(net, goals, effort=0.01, **options)
    assert rows("order --effort 0.01").node.tolist() == net.names_of(order)
    plan = mr.evaluate_removal(net, goals, ["Medici", "Pazzi"], missing=0.1, **options)
    [row] = rows("evaluate --remove Medici,Pazzi --missing 0.1").itertuples()
    assert [row.pairs_after, row.after_low, row.after_high] == pytest.approx(
        [plan.sizes["marriage"], *plan.size_ranges["marriage"]]
    )


def test_a_saved_analysis_answers_its_own_question_with_its_attributes(run):
    rows = json.loads(run("plan --details --format json", VERSION_2)[1])
    assert {row["node"]: (row["cost"], row["stage"]) for row in rows} == {
        "b": (2.5, "adult"),
        "e": (1, "adult"),
    }
    top = json.loads(run("rank --top 1 --format json", VERSION_2, "--centrality=attribute age")[1])
    assert list(top[0]) == ["rank", "node", "borda_score", "removed", "ring (destroy)"]
    assert top[0]["node"] == "f"


def test_reproduce_writes_figures_and_their_data(run, tmp_path):
    assert run("reproduce --quick --only figure-3 --only table-1 --out", str(tmp_path))[0] == 0
    assert "Plotly.newPlot" in (tmp_path / "figure-3.html").read_text(encoding="utf-8")
    assert set(pd.read_csv(tmp_path / "figure-3_SF_removal_by_layer.csv").goal) == {
        "destroy",
        "keep",
    }


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("rank", "Give one network"),
        ("rank missing.csv", "Cannot open 'missing.csv'"),
        ("rank --example nope", "Unknown example"),
        ("rank --example aarhus -w 2", "w must be a number"),
        ("rank --example aarhus --destroy nope", "There is no layer 'nope'"),
        ("rank --example aarhus --colour", "unrecognized arguments"),
        ("tradeoff --example aarhus --destroy work", "both --destroy and --keep"),
        ("tradeoff -D 0.9", "infeasible"),
        ("plan --example aarhus --budget 99", "from 0 to 61"),
        ("plan --example aarhus --budget 2.5", "must be a whole number"),
        ("plan --example aarhus --missing 10", "missing must be a number from 0 to 0.9"),
        ("plan --example aarhus --transmission 0.3", "only with --outcome spread or outbreak"),
        ("plan --example aarhus --cost-attribute pay --budget 3", "no numeric attribute 'pay'"),
        ("plan --example aarhus --protect-where x=1", "no node with 'x=1'"),
        ("plan --example aarhus --costs costs.csv", "give the budget as a total"),
        ("fewest --example florentine --costs costs.csv", "no node of this network"),
        ("fewest --example aarhus --target 0.1", "Use --down-to 0.1"),
        ("fewest --example aarhus -f 0.1", "takes no budget"),
        ("order --example aarhus --keep work", "This needs --destroy"),
        ("evaluate --example aarhus", "with --remove or --remove-file"),
        ("evaluate --example aarhus --remove U4,Bob", "no node 'Bob'"),
        ("evaluate --example aarhus --remove-file costs.csv", "no node 'node'"),
        ("describe two.csv", "pass --layer 2"),
        ("describe --example aarhus --scheduler nonsense://x", "No Dask scheduler"),
    ],
)
def test_bad_input_exits_with_one_message(run, line, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("two.csv").write_text("from,to,type,relation\na,b,x,p\n")
    Path("costs.csv").write_text("node,cost\nU4,3\n")
    status, out, err = run(line)
    assert status and not out
    assert message in err and err.count("\n") == 1
