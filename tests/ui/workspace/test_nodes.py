"""What a user says about nodes: rules, pasted names and tables of costs."""

import io

import numpy as np
import pandas as pd
import pytest

import multirank_core as mr
from multirank_ui.results.ranking import node_tables
from multirank_ui.workspace import node_input, node_rules
from multirank_ui.workspace.fitting import fitted
from tests.ui.driver import herd

NET = herd().network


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
    _, lacking = fitted(herd(protect_where=(rule,)).workspace)
    assert lacking == ([] if nodes else [f"node with '{rule}'"])


def test_every_offered_group_has_its_members_even_with_signs_in_its_names():
    attributes = NET.node_attributes.assign(age=NET.node_attributes.age / 3, stage=["=x", "<5"] * 7)
    attributes.columns = ["a<b", "c=d"]
    rules = node_rules.groups(attributes)
    counts = [node_rules.matching(rule, attributes).sum() for rule in rules]
    assert counts == [1] * 14 + [7, 7]


def test_a_rule_reads_its_number_to_the_last_digit():
    ages = [7 / 3, *np.random.default_rng(0).lognormal(0, 9, 200).tolist()]
    attributes = pd.DataFrame({"age": ages})
    for node, age in enumerate(ages):
        assert node_rules.matching(f"age={age}", attributes).nonzero()[0].tolist() == [node]
        assert node_rules.matching(f"age<{age}", attributes).sum() == sorted(ages).index(age)


def test_nodes_are_ranked_by_an_attribute():
    analysis = herd(destroy=("a",), keep=(), layer_centrality=(("a", "attribute age"),))
    assert fitted(analysis.workspace) == (analysis.workspace, [])
    assert node_tables.ranking(analysis).age.tolist() == list(range(13, -1, -1))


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
