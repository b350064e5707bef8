"""Plans, fronts and backtests print briefly and by name."""

import copy
import pickle

import networkx as nx
import numpy as np
import pytest

import multirank_core as mr
from multirank_core.plans import Plan
from tests.helpers import AARHUS_GOALS

pytestmark = pytest.mark.filterwarnings("ignore::multirank_core.MultirankWarning")


def test_a_plan_prints_its_names_and_only_the_scores_that_it_has():
    net = mr.load_example("florentine")
    plan = mr.evaluate_removal(net, mr.Goals("marriage"), ["Medici", "Guadagni"])
    assert plan.names == ["Guadagni", "Medici"]
    title, scores, _, row = repr(plan).splitlines()
    assert title == "Plan of 2 nodes: Guadagni, Medici"
    assert scores.startswith("O_D = ") and "O_K" not in scores
    assert row.split() == ["marriage", "largest", "component", "7"]
    assert repr(Plan(np.array([3]), 0.5, np.nan)) == "Plan of 1 node: 3\nO_D = 0.5"


def test_a_front_is_a_list_that_prints_as_one_short_table():
    front = mr.optimize_removal(mr.load_example("aarhus"), AARHUS_GOALS, 0.4, effort=0.05)
    assert isinstance(front, list) and front == list(front)
    assert len(repr(front)) < 1500 and front[0].names[0] in repr(front)
    assert repr(pickle.loads(pickle.dumps(front))) == repr(copy.copy(front)) == repr(front)


def test_a_backtest_prints_its_forecast_and_layers_that_share_a_figure_have_one_row():
    ward, goals = mr.load_example("synthetic_ward"), mr.Goals(["care", "social"])
    check = mr.backtest(ward, goals, budget=3, outcome=mr.Spread(0.01), effort=0)
    assert check.verdict in repr(check) and check.plan.names[0] in repr(check)
    assert "<table" in check._repr_html_()
    assert "care + social" in repr(check.plan) and "high" in repr(check.plan)


def test_names_stay_text_in_a_notebook():
    graph = nx.relabel_nodes(nx.path_graph(6), lambda node: f"<script>{node}")
    net = mr.Multiplex.from_networkx({"<i>a": graph, "<i>b": nx.star_graph(list(graph)[2:])})
    front = mr.optimize_removal(net, mr.Goals("<i>a", "<i>b"), budget=2, effort=0.01)
    for shown in (front._repr_html_(), front[0]._repr_html_()):
        assert "&lt;script&gt;" in shown and "<script>" not in shown and "<i>" not in shown
