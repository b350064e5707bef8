"""From a workspace's question to its answer."""

from dataclasses import replace

import numpy as np
import pytest

from multirank_core import MultirankError
from multirank_core.toolkit import SHARED
from multirank_ui.results import Analysis
from multirank_ui.results.plans import inputs, method, planning, tables
from multirank_ui.results.plans.answer import Answer
from multirank_ui.results.removal import orders
from multirank_ui.results.removal.tables import before_and_after
from multirank_ui.text import advice, amounts
from tests.helpers import slow_largest
from tests.ui.driver import example, herd

OUTBREAK = {"outcome": "outbreak", "transmission": 1.0}
PRICED = {"costs": "table", "budget": 4}
FEWEST = {"question": "fewest", "target": 0.3}
DEAR = Analysis(replace(herd(**PRICED).workspace, cost_table=dict.fromkeys("012345678", 9)))


def shown(analysis):
    plan = Answer.to(analysis).assessed.plan
    curves = orders.curves(analysis).mean
    return repr(
        [vars(plan), planning.optimized_order(analysis), curves, before_and_after(analysis)]
    )


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (herd(), herd(outcome="mutual")),
        (herd(), herd(outcome="joined")),
        (herd(**OUTBREAK), herd(**OUTBREAK | {"transmission": 0.0})),
        (herd(aim="stop"), herd(aim="stop", untreated=0.5)),
        (herd(aim="stop"), herd(aim="stop", sources=("1",))),
        (herd(), herd(missing=0.3)),
        (herd(), herd(protect_where=("age>3",))),
        (herd(), herd(force_where=("stage=juvenile",))),
        (herd(), herd(destroy=("c",), keep=("a", "b"))),
        (herd(**FEWEST), herd(**FEWEST | {"target": 0.6})),
        (herd(**PRICED), herd(**PRICED | {"budget": 6})),
        (herd(**PRICED), herd(**PRICED | {"costs": "attribute age"})),
        (herd(**PRICED), DEAR),
    ],
)
def test_no_result_is_taken_for_anothers(first, second):
    first, second = first.replace(effort=0), second.replace(effort=0)
    before, after = shown(first), shown(second)
    SHARED.clear()
    assert before != after == shown(second.replace())
    assert inputs.question(first).key != inputs.question(second).key


def test_w_moves_along_the_front_and_a_half_is_the_best_balance():
    analysis = example("aarhus")
    front = planning.front(analysis)
    chosen = [planning.suggested(analysis.replace(w=w)) for w in np.linspace(0, 1, 5)]
    assert (chosen[0], chosen[-1]) == (front.plans[0], front.plans[-1])
    assert chosen[2] is max(front.plans, key=lambda plan: min(plan.o_destroy, plan.o_keep))
    assert (np.diff([plan.o_destroy for plan in chosen]) >= 0).all()
    assert all(front.at(planning.weight_for(front, plan)) is plan for plan in front.plans)


def test_the_worst_layer_is_shown_and_rivals_that_break_a_floor_are_marked():
    assessed = Answer.to(example("aarhus", keep_at_least=(("coauthor", 0.9),))).assessed
    sizes, kept = assessed.comparison.table(), assessed.contests[1].rows
    shares = sizes.loc["plan"] / sizes.loc["none"]
    assert kept.value["This plan"] == shares[["lunch", "coauthor", "work"]].min()
    assert kept.breaks[["Doing nothing", "A random set", "This plan"]].tolist() == [0, 1, 0]


def test_rules_protect_and_force_nodes_and_an_attribute_prices_them():
    analysis = herd(
        protect_where=("stage=juvenile",),
        force_where=("age>=13",),
        costs="attribute age",
        budget=30,
    )
    table = tables.nodes(Answer.to(analysis).assessed)
    assert "13" in set(table.node) and not (table.stage == "juvenile").any()
    assert table.age.sum() <= 30 and table["cost"].tolist() == table.age.tolist()


def test_a_budget_without_a_scale_gives_sizes_and_the_reason():
    analysis = herd(f=0.0)
    answer = Answer.to(analysis)
    scores = method.scores_line(answer.assessed)
    assert "no score for destroying or keeping" in scores
    assert "nan" not in " ".join([answer.headline, *answer.details, scores])
    sizes = [slow_largest(analysis.network, name, []) for name in "abc"]
    assert tables.layers(answer.assessed, analysis.groups).largest_after.tolist() == sizes


def test_the_answer_counts_in_the_users_units_and_shows_the_layers_with_no_goal():
    own_list = {"question": "evaluate", "remove": ("Guadagni", "Medici")}
    analysis = example("florentine", destroy=("marriage",), keep=(), **own_list)
    answer = Answer.to(analysis)
    assert answer.title == "Remove your list of 2 families"
    assert answer.headline == "Largest component down by 53%"
    assert answer.details[0] == "The largest connected group has 7 families instead of 15."
    assert answer.details[-1].startswith("This list follows a simple rule, which is to take")
    sizes = [
        slow_largest(analysis.network, "business", nodes) for nodes in ([], answer.assessed.nodes)
    ]
    assert tables.side_effects(answer.assessed).to_numpy().tolist() == [["business", *sizes]]


def test_a_searched_plan_says_when_a_simple_rule_does_as_well():
    answer = Answer.to(example("florentine", destroy=("marriage",), keep=(), budget=2))
    assert answer.details[-1] == "A simple rule does as well."


def test_a_share_that_holds_at_least_is_rounded_down():
    shown = [amounts.share_at_least(share) for share in (29 / 32, 0.29, 0.999)]
    assert shown == ["at least 90%", "at least 29%", "at least 99%"]


def test_each_name_in_a_plan_has_its_place_in_the_ranking():
    analysis = example("aarhus", f=0.1)
    effects, ranks = tables.effects(Answer.to(analysis).assessed), analysis.consensus().ranks
    places = [1 + (ranks < ranks[node]).sum() for node in analysis.network.indices_of(effects.node)]
    assert effects.ranking_place.tolist() == places


def test_areas_are_means_of_the_largest_component_along_each_order():
    analysis = herd(destroy=("a",), keep=())
    ours, theirs = (
        np.mean([slow_largest(analysis.network, "a", order[:count]) / 14 for count in range(1, 15)])
        for order in (planning.optimized_order(analysis), analysis.order)
    )
    assert f"is {ours:.3g} with the optimised order and {theirs:.3g}" in orders.areas_line(analysis)


@pytest.mark.parametrize(
    ("settings", "field", "control"),
    [
        ({"aim": "stop", "untreated": 0.001}, "untreated", "how far it would get"),
        ({"question": "fewest", "target": 0.01, "protect_where": ("age>3",)}, "target", "Target"),
    ],
)
def test_a_refusal_names_a_control_and_a_percentage_that_works(settings, field, control):
    with pytest.raises(MultirankError) as refusal:
        Answer.to(herd(**settings))
    said = advice.for_page(refusal.value)
    assert control in said and "=" not in said
    percent = float(said.rpartition(" to ")[2].partition("%")[0])
    Answer.to(herd(**settings | {field: percent / 100}))
