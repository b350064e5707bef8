import io
import json
import random
from dataclasses import asdict, fields, replace
from pathlib import Path
from urllib.parse import parse_qs

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import multirank_core as mr
from multirank_ui.export import report, saved, snippet
from multirank_ui.export.graphml import graphml
from multirank_ui.results import holding_up, orders, planning, tables
from multirank_ui.results.analysis import Analysis
from multirank_ui.settings import Settings
from multirank_ui.settings.query import PARAMETERS, from_query, to_query
from multirank_ui.text import escaping
from tests.helpers import ROOT, damaged, random_network, timed_networks
from tests.ui.driver import herd

VERSION_1 = Path(__file__).with_name("version_1.multirank.json")
VERSION_2 = Path(__file__).with_name("version_2.multirank.json")
VERSION_3 = Path(__file__).with_name("version_3.multirank.json")
MODEL = Settings(
    layers=("ER", "SF", "ER"),
    n_nodes=80,
    mean_degree=(3, 4.5, 3),
    gamma=(2.2,),
    distance=(0.2, 0.3, 0.4),
    destroy=("L2",),
    keep=("L3", "L1"),
    method="kemeny",
    w=0.33,
    f=1 / 3,
    realizations=3,
    seed=9,
    layer_centrality=(("L1", "pagerank"),),
    layer_weights=(("L3", 2.0),),
    protect=("4",),
    force=("5",),
    keep_at_least=(("L1", 0.2),),
    effort=0.02,
)
UPLOAD = Analysis(
    Settings(
        source="upload",
        destroy=("a: b",),
        keep=("c,'d",),
        realizations=4,
        effort=0.02,
        layer_centrality=(("a: b", "score x:y"),),
    ),
    random_network(0, n=20, layers=2, density=0.1, directed=True, weighted=True).select(
        {"a": "a: b", "b": "c,'d"}
    ),
    {"x:y": {str(node): node % 7 for node in range(20)}},
)
ANALYSES = [
    Analysis(MODEL),
    UPLOAD,
    Analysis(replace(Settings().for_network("example"), effort=0.02)),
]


def test_every_setting_has_a_parameter():
    assert {field for field, _ in PARAMETERS.values()} == {field.name for field in fields(Settings)}


@pytest.mark.parametrize("analysis", ANALYSES)
@pytest.mark.parametrize("complete", [False, True])
def test_settings_survive_their_text_form(analysis, complete):
    assert from_query(to_query(analysis.settings, complete=complete)) == (analysis.settings, [])


def test_a_released_link_keeps_its_meaning():
    assert to_query(Settings()) == {}
    spelled_out = "layers=ER,ER,ER,ER&N=1000&c=3&gamma=2.5&D=0.3&method=borda&w=0.5&f=0.3"
    spelled_out += "&realizations=20&seed=0&centrality=degree&effort=1&source=model"
    assert from_query(parse_qs(spelled_out)) == (Settings(), [])
    assert from_query({"example": ["aarhus"]})[0].f == 0.4


@pytest.mark.parametrize("value", ["", "nan", "-1", "1e999", "²", "a:b", "9" * 5000, "ER"])
def test_invalid_values_fall_back_with_a_note(value):
    for name in ("source", "example", "layers", "N", "c", "gamma", "D", "method", "w", "f", "seed"):
        settings, problems = from_query({name: [value], "realizations": ["7"]})
        assert (settings, len(problems)) == (Settings(realizations=7), 1)


@pytest.mark.parametrize("analysis", ANALYSES)
def test_a_saved_analysis_opens_whole(analysis):
    plan = planning.suggested(analysis)
    opened = saved.load(saved.dump(analysis, plan.removed))
    assert opened.analysis.settings == analysis.settings
    assert opened.analysis.network == analysis.network
    assert opened.analysis.scores == analysis.scores
    assert opened.plan.tolist() == plan.removed.tolist()
    assert planning.assess(opened.analysis, opened.plan).plan.o_keep == pytest.approx(plan.o_keep)


def test_a_version_1_file_opens():
    opened = saved.load(VERSION_1.read_bytes())
    net = opened.analysis.network
    assert opened.analysis.settings == UPLOAD.settings
    assert (net.n_nodes, net.layer_names, net.is_directed("a: b")) == (20, ("a: b", "c,'d"), True)
    assert (
        net.edges("a: b").ravel().tolist()
        == json.loads(VERSION_1.read_text())["network"]["layers"][0]["edges"]
    )
    assert net.names_of(opened.plan) == ["0", "2", "4", "6", "8", "10"]
    assert opened.analysis.scores["x:y"]["9"] == 2


def test_a_version_2_file_opens():
    opened = saved.load(VERSION_2.read_bytes())
    analysis, attributes = opened.analysis, opened.analysis.network.node_attributes
    assert analysis.settings == Settings(
        source="upload",
        destroy=("ring",),
        keep=(),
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
    )
    assert analysis.network.names_of(opened.plan) == ["b", "e"]
    assert analysis.cost_table == {"b": 2.5, "c": 9, "gone": 3}
    assert attributes.age.tolist() == [1, 4, 3, 1.5, 5, 8]
    assert attributes.stage.dropna().to_dict() == {
        **dict.fromkeys("ad", "juvenile"),
        **dict.fromkeys("bce", "adult"),
    }
    again = saved.load(saved.dump(analysis, opened.plan)).analysis
    assert (again.settings, again.network) == (analysis.settings, analysis.network)
    assert again.cost_table == analysis.cost_table


def test_a_log_opens_with_its_times_from_version_3_and_as_its_sum_from_before():
    for path, time in (
        (VERSION_3, None),
        (VERSION_3.with_name("visits_version_2.multirank.json"), False),
    ):
        opened = saved.load(path.read_bytes())
        net = opened.analysis.network
        assert net == mr.read_multiplex(ROOT / "tests/core/readers/fixtures/visits.csv", time=time)
        assert (net.names_of(opened.plan), opened.notes) == (["bob"], [])


def test_times_and_the_version_are_saved():
    ward = Analysis(replace(Settings(), example="synthetic_ward").for_network("example"))
    for analysis in (ward, *(Analysis(Settings("upload"), net) for net in timed_networks())):
        data = saved.dump(analysis, None)
        opened = saved.load(data)
        assert (opened.analysis.network, opened.notes) == (analysis.network, [])
        assert json.loads(data)["multirank"] == mr.__version__


def test_a_saved_model_outlives_a_change_to_the_generator():
    analysis = Analysis(replace(MODEL, seed=12345))
    content = json.loads(saved.dump(analysis, None))
    content["settings"]["seed"] = ["12346"]
    opened = saved.load(json.dumps(content).encode())
    assert opened.analysis.network == analysis.network
    assert "the saved one is used" in opened.notes[0]


@pytest.mark.parametrize("fixture", [VERSION_1, VERSION_2, VERSION_3])
def test_newer_and_damaged_files_are_explained(fixture):
    data = fixture.read_bytes()
    with pytest.raises(mr.MultirankError, match="newer MultiRank"):
        saved.load(json.dumps(json.loads(data) | {"version": 4}).encode())
    rng, refused = random.Random(0), 0
    for _ in range(500):
        try:
            saved.load(damaged(data, rng))
        except mr.MultirankError as error:
            refused += "damaged" in str(error)
    assert refused > 400


@pytest.mark.filterwarnings("ignore::multirank_core.MultirankWarning")
@pytest.mark.parametrize("analysis", ANALYSES)
def test_the_python_snippet_gives_the_same_numbers(analysis, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    mr.write_multiplex(analysis.network, snippet.NETWORK_FILE)
    found = {}
    exec(snippet.python_for(analysis, planning.answer(analysis)), found)
    assert (found["best"].ranks == analysis.consensus().ranks).all()
    assert found["curve"].equals(analysis.tradeoff())
    assert [x.removed.tolist() for x in found["plans"]] == [
        x.removed.tolist() for x in planning.front(analysis).plans
    ]


@pytest.mark.filterwarnings("ignore::multirank_core.MultirankWarning")
@pytest.mark.parametrize(
    "changes",
    [
        {"missing": 0.1, "costs": "table", "budget": 4.5, "outcome": "pairs", "effort": 0},
        {"costs": "attribute age", "budget": 20, "centrality": "attribute age"},
        {"keep": (), "protect_where": ("age<3",), "force": ("5",)},
        {"question": "fewest", "target": 0.1, "outcome": "outbreak", "transmission": 1.0},
        {"question": "evaluate", "remove": ("1", "7"), "outcome": "mutual"},
        {"outcome": "weight"},
        {"outcome": "spread", "keep": (), "chances": "transmission", "weights": "ignored"},
    ],
)
def test_the_python_snippet_answers_each_question_as_the_page_does(changes, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    analysis = herd(**changes)
    mr.write_multiplex(analysis.network, snippet.NETWORK_FILE)
    nodes, found = planning.answer(analysis), {}
    exec(snippet.python_for(analysis, nodes, with_order=True), found)
    tested = analysis.replace(missing=holding_up.tested_share(analysis))
    for name, asked in (("plan", analysis), ("forecast", tested)):
        np.testing.assert_equal(asdict(found[name]), asdict(planning.assess(asked, nodes).plan))
    if analysis.settings.question == "budget":
        assert nodes.tolist() in [plan.removed.tolist() for plan in found["plans"]]
    assert found["order"].tolist() == orders.optimized(analysis).tolist()
    if analysis.goals.keep:
        assert found["curve"].equals(analysis.tradeoff())


def test_graphml_has_ranks_and_the_plan_and_reads_back():
    data = graphml(UPLOAD, np.array([3, 4]))
    nodes = nx.read_graphml(io.BytesIO(data)).nodes
    assert [name for name in nodes if nodes[name]["in_plan"]] == ["3", "4"]
    assert [nodes[name]["consensus_rank"] for name in nodes] == UPLOAD.consensus().ranks.tolist()
    assert mr.read_multiplex(io.BytesIO(data)) == UPLOAD.network


def test_the_report_opens_with_the_question_and_the_plan_and_has_no_raw_settings(few_forecasts):
    analysis = herd(f=5 / 14, protect_where=("stage=juvenile",))
    body = report.report(analysis, None).decode().split("</head>")[1]
    names = analysis.network.names_of(planning.by_effect(analysis, planning.answer(analysis)))
    assert body.index("Which 5 of the 14 nodes should we remove") < body.index(", ".join(names))
    assert "simulated annealing" in body and f"MultiRank {mr.__version__}" in body
    assert "budget=5" in body and "f=0.357" not in body and "Pósfai" in body
    assert (
        "argest component"
        not in report.report(herd(outcome="pairs"), None).decode().split("</head>")[1]
    )


def test_the_report_says_how_it_holds_up_and_whether_it_is_provisional(few_forecasts):
    analysis = herd(question="evaluate", remove=("3", "13"), missing=0.1, costs="attribute age")
    body = report.report(analysis, planning.answer(analysis)).decode().split("</head>")[1]
    for part in ("at a cost of 16<", "If 20% of the true edges", "missed at random", "juvenile"):
        assert part in body
    assert "<td>None" not in body and "NA&gt;" not in body and "provisional" not in body
    assert "(provisional)" in report.report(herd(), None, np.arange(4)).decode()


def test_downloads_hold_no_formulas():
    table = pd.DataFrame({"node": ["=1+1", "+x", "plain"], "=layer": [-1, 2, 3]})
    assert escaping.csv(table) == b"node,'=layer\n'=1+1,-1\n'+x,2\nplain,3\n"


def test_thinning_keeps_a_sudden_transition():
    values = np.concatenate([np.linspace(1, 0.6, 1234), np.zeros(767)])
    kept = tables.thinned(values, 100)
    assert len(kept) <= 110
    assert np.interp(np.arange(2001), kept, values[kept]) == pytest.approx(values, abs=1e-9)
