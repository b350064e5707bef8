from dataclasses import replace

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import multirank_core as mr
from multirank_core._support.cache import Cache
from multirank_ui.results import (
    answer,
    holding_up,
    node_tables,
    orders,
    plan_findings,
    plan_tables,
    planning,
    tables,
)
from multirank_ui.results.analysis import Analysis
from multirank_ui.settings import Settings
from multirank_ui.text import escaping
from tests.helpers import slow_largest
from tests.ui.driver import herd

OUTBREAK = {"outcome": "outbreak", "transmission": 1.0}
PRICED = {"costs": "table", "budget": 4}
FEWEST = {"question": "fewest", "target": 0.3}


def shown(analysis):
    nodes = planning.answer(analysis)
    return repr(
        [
            vars(planning.assess(analysis, nodes).plan),
            orders.optimized(analysis),
            orders.curves(analysis).mean,
            tables.before_and_after(analysis),
        ]
    )


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (herd(), herd(outcome="mutual")),
        (herd(**OUTBREAK), herd(**OUTBREAK | {"transmission": 0.0})),
        (herd(outcome="spread", keep=()), herd(outcome="spread", keep=(), untreated=0.5)),
        (herd(outcome="spread", keep=()), herd(outcome="spread", keep=(), sources=("1",))),
        (herd(), herd(missing=0.3)),
        (herd(), herd(protect_where=("age>3",))),
        (herd(), herd(force_where=("stage=juvenile",))),
        (herd(), herd(destroy=("c",), keep=("a", "b"))),
        (herd(**FEWEST), herd(**FEWEST | {"target": 0.6})),
        (herd(**PRICED), herd(**PRICED | {"budget": 6})),
        (herd(**PRICED), herd(**PRICED | {"costs": "attribute age"})),
        (herd(**PRICED), replace(herd(**PRICED), cost_table=dict.fromkeys("012345678", 9))),
    ],
)
def test_no_result_is_taken_for_anothers(first, second, monkeypatch):
    first, second = first.replace(effort=0), second.replace(effort=0)
    before, after = shown(first), shown(second)
    monkeypatch.setattr("multirank_ui.results.analysis.CACHE", Cache(2**26))
    monkeypatch.setattr("multirank_core.plans.sampling.sizes.SHARED", Cache(2**26))
    assert before != after == shown(second)
    assert planning.question_key(first) != planning.question_key(second)


def test_rules_protect_and_force_nodes_and_an_attribute_prices_them():
    analysis = herd(
        protect_where=("stage=juvenile",),
        force_where=("age>=13",),
        costs="attribute age",
        budget=30,
    )
    table = plan_tables.plan_nodes(analysis, planning.answer(analysis))
    assert "13" in set(table.node) and not (table.stage == "juvenile").any()
    assert table.age.sum() <= 30 and table["cost"].tolist() == table.age.tolist()


def test_a_plan_that_one_unseen_edge_undoes_is_called_fragile_and_a_safe_one_is_not():
    def verdict(graph, removed):
        net = mr.Multiplex.from_networkx({"x": graph})
        return holding_up.verdict(Analysis(Settings("upload"), net), np.array(removed))

    fragile = verdict(nx.barbell_graph(8, 1), [8])
    assert fragile.ruined and "relies on complete data" in fragile.text
    assert not verdict(nx.complete_graph(10), [0, 1]).ruined


def test_a_list_whose_score_rises_with_missing_edges_is_not_called_fragile():
    settings = Settings("example", destroy=("work",), outcome="pairs", question="evaluate")
    analysis = Analysis(replace(settings, remove=("U4", "U91")))
    assert not holding_up.verdict(analysis, planning.answer(analysis)).ruined


def test_a_budget_without_a_scale_gives_sizes_and_the_reason():
    analysis = herd(f=0)
    nodes = planning.answer(analysis)
    assert "no score for destroying or keeping" in plan_findings.scores_line(analysis, nodes)
    assert "nan" not in answer.sentence(analysis, nodes) + plan_findings.scores_line(
        analysis, nodes
    )
    sizes = [slow_largest(analysis.network, name, []) for name in "abc"]
    assert plan_tables.plan_layers(analysis, nodes).largest_after.tolist() == sizes


def test_the_headline_counts_in_the_users_units():
    florentine = Settings("example", "florentine", destroy=("marriage",), question="evaluate")
    analysis = Analysis(replace(florentine, remove=("Guadagni", "Medici")))
    nodes = planning.answer(analysis)
    assert answer.title(analysis, nodes) == "Remove your list of 2 families"
    assert answer.sentence(analysis, nodes).startswith(
        "The largest connected group has 7 families instead of 15, against "
    )


def test_areas_are_means_of_the_largest_component_along_each_order():
    analysis = herd(destroy=("a",), keep=())
    areas = [
        np.mean([slow_largest(analysis.network, "a", order[:k]) / 14 for k in range(1, 15)])
        for order in (orders.optimized(analysis), analysis.order)
    ]
    assert "is {:.3g} for the optimised order and {:.3g} for".format(*areas) in orders.areas_line(
        analysis
    )


def test_tables_give_the_centrality_beside_the_rank_and_downloads_keep_numbers():
    graph = nx.star_graph(11)
    nx.set_node_attributes(graph, {node: node / 2 for node in graph}, "rank")
    analysis = Analysis(Settings("upload"), mr.Multiplex.from_networkx({"a": graph, "b": graph}))
    table = tables.ranking(analysis)
    hub = node_tables.readable(analysis, table).set_index("node").loc["0"]
    assert (hub["a (destroy)"], hub["b (keep)"]) == ("11 ties, 1st", "11 ties, 12th")
    assert table.drop(columns="node").map(pd.api.types.is_number).all().all()
    assert b"b (keep),a: degree,b: degree,rank (attribute)\n" in escaping.csv(table)
    assert (table["rank (attribute)"] == table.node.astype(int) / 2).all()
