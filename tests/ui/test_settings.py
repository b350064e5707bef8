import io

import numpy as np
import pandas as pd
import pytest

import multirank_core as mr
from multirank_ui.results import tables
from multirank_ui.settings import node_input, node_rules
from multirank_ui.settings.fitting import fitted
from multirank_ui.settings.query import from_query, to_query
from tests.ui.driver import herd

NET = herd().network


def fit(**query):
    settings, problems = from_query({"source": ["upload"]} | {x: [y] for x, y in query.items()})
    settings, dropped = fitted(settings, NET.layer_names, NET, ())
    return settings, problems + dropped


@pytest.mark.parametrize(
    ("rule", "nodes"),
    [
        ("stage=juvenile", [0, 1, 2, 3]),
        ("age < 2", [0, 1]),
        ("age>=12", [12, 13]),
        ("age=5.0", [5]),
        *((rule, []) for rule in ("stage<b", "age=old", "colour=red", "age", "=", "stage=")),
        *((rule, []) for rule in ("age=1_2", "age<", "age>nan")),
    ],
)
def test_rules_choose_nodes(rule, nodes):
    assert node_rules.matching(rule, NET.node_attributes).nonzero()[0].tolist() == nodes
    assert fit(protect_where=rule)[1] == ([] if nodes else [f"node with '{rule}'"])


def test_every_offered_group_has_its_members_even_with_signs_in_its_names():
    attributes = NET.node_attributes.assign(age=lambda x: x.age / 3, stage=["=x", "<5"] * 7)
    attributes.columns = ["a<b", "c=d"]
    counts = [node_rules.matching(x, attributes).sum() for x in node_rules.groups(attributes)]
    assert counts == [1] * 14 + [7, 7]


def test_a_rule_reads_its_number_to_the_last_digit():
    ages = [7 / 3, *np.random.default_rng(0).lognormal(0, 9, 200).tolist()]
    attributes = pd.DataFrame({"age": ages})
    for node, age in enumerate(ages):
        assert node_rules.matching(f"age={age}", attributes).nonzero()[0].tolist() == [node]
        assert node_rules.matching(f"age<{age}", attributes).sum() == sorted(ages).index(age)


def test_a_budget_counts_nodes_only_without_costs():
    assert to_query(fit(budget="7")[0]) == {"source": ["upload"], "f": ["0.5"]}
    assert fit(budget="7", costs="attribute age")[0].budget == 7
    for query in ({"budget": "15"}, {"costs": "attribute stage"}, {"costs": "dear"}):
        settings, complaints = fit(**{"budget": "7"} | query)
        assert (settings.f, settings.budget, len(complaints)) == (0.3, None, 1)


def test_nodes_are_ranked_by_an_attribute():
    settings, complaints = fit(destroy="a", layer_centrality="a:attribute age")
    assert not complaints
    assert tables.ranking(herd(**vars(settings))).age.tolist() == list(range(13, -1, -1))


def test_pasted_names_are_found_however_they_are_separated():
    nodes = ["Ann", "Bo", "Cy Young", "Smith, Jo", "7", "=1"]
    text = 'Ann; "Cy Young"\tAnn\r\nSmith, Jo\n\nBo 7\n\'=1\nDee Dee, ann'
    known, unknown = node_input.names_in(text, nodes)
    assert (sorted(known), unknown) == (sorted(nodes), ["Dee Dee", "ann"])
    for some in (nodes, nodes[:3]):
        assert node_input.names_in(node_input.as_text(some), nodes) == (some, [])


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("node,cost\na,-1\n", "cost of 'a' must be a number of at least 0"),
        ("a,2\nb,3\n", "no header"),
        ("node,kind\na,old\n", "no column of numbers.*'old'"),
        ("node,x,y\na,1,2\n", "Call the right one 'cost'"),
        ("node,age,cost\na,1,dear\n", "must hold only numbers"),
        ("node,cost\na,1\na,2\n", "repeats a node"),
    ],
)
def test_a_doubtful_cost_table_is_refused(table, message):
    with pytest.raises(mr.MultirankError, match=message):
        node_input.read_costs(io.BytesIO(table.encode()))
