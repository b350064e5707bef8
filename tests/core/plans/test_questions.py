"""Each question, with each outcome and with costs, against exhaustive search."""

import functools
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import multirank_core as mr
from tests.helpers import AARHUS_GOALS, random_network
from tests.slow_outcomes import slow_outcome

AARHUS = mr.load_example("aarhus")
N = 9
SETS = [nodes for count in range(N + 1) for nodes in combinations(range(N), count)]
COSTS = dict(enumerate([1, 2.5, 0.5, 4, 1, 3, 2, 0, 1.5]))
OUTCOMES = [
    {"outcome": "largest"},
    {"outcome": "pairs"},
    {"outcome": "mutual"},
    {"outcome": "joined"},
    {"outcome": "outbreak", "transmission": 0.5},
]
each_outcome = pytest.mark.parametrize("options", OUTCOMES, ids=lambda x: x["outcome"])
each_cost = pytest.mark.parametrize("costs", [None, COSTS], ids=["count", "costs"])
pytestmark = pytest.mark.filterwarnings("ignore::multirank_core.errors.MultirankWarning")


@functools.cache
def solved(outcome, transmission=None, layers=None):
    """A small network, the layers to destroy, and their outcome without each set of nodes."""
    graphs = {
        name: nx.gnm_random_graph(N, 11 if transmission else 15, seed)
        for seed, name in enumerate("abc")
    }
    net = mr.Multiplex.from_networkx(graphs)
    layers = layers or ("ab" if outcome in ("mutual", "joined") else "a")
    values = {x: slow_outcome(net, layers, x, outcome, transmission) for x in SETS}
    return net, mr.Goals(list(layers)), values


def price(nodes, costs):
    return sum(costs[node] for node in nodes) if costs else len(nodes)


@each_outcome
@each_cost
def test_the_best_use_of_a_budget(options, costs):
    net, goals, values = solved(**options)
    [plan] = mr.optimize_removal(net, goals, budget=3, costs=costs, effort=0.03, **options)
    best = min(value for nodes, value in values.items() if price(nodes, costs) <= 3)
    assert values[tuple(plan.removed)] == pytest.approx(best, rel=0.01)
    assert plan.sizes["a"] == pytest.approx(best, rel=0.03)
    assert plan.cost == price(plan.removed, costs) <= 3
    assert np.isnan(plan.o_keep)


@each_outcome
@each_cost
def test_the_fewest_removals(options, costs):
    net, goals, values = solved(**options)
    most = {"largest": 3, "pairs": 4, "mutual": 2, "joined": 3, "outbreak": 1.05}[
        options["outcome"]
    ]
    target = most / (36 if options["outcome"] == "pairs" else N)
    plan = mr.fewest_removals(net, goals, target, costs=costs, effort=0.03, **options)
    assert values[tuple(plan.removed)] <= most
    assert plan.cost == min(price(x, costs) for x, value in values.items() if value <= most)


def test_the_fewest_removals_under_constraints():
    (net, _, broken), kept = solved("largest"), solved("largest", layers="c")[2]
    goals = mr.Goals(["a"], ["c"])
    for protect, force, share in (([], [], 0.55), ([0, 1], [], 0), ([], [8], 0.4), ([4], [2], 0.4)):
        allowed = [
            nodes
            for nodes in SETS
            if broken[nodes] <= 3
            and kept[nodes] >= share * kept[()]
            and set(force) <= set(nodes) - set(protect) == set(nodes)
        ]
        plan = mr.fewest_removals(
            net, goals, 3 / N, protect=protect, force=force, keep_at_least={"c": share}, effort=0.03
        )
        assert tuple(plan.removed) in allowed
        assert len(plan.removed) == len(allowed[0])


def least_area(values, costs):
    """By dynamic programming over the sets that an order can pass through."""
    least = {(): 0}
    for nodes in SETS[1:]:
        least[nodes] = min(
            least[tuple(x for x in nodes if x != last)] + values[nodes] * price([last], costs)
            for last in nodes
        )
    return least[SETS[-1]]


def area(order, values, costs):
    assert sorted(order) == list(range(N))
    return sum(values[tuple(sorted(order[: i + 1]))] * price([order[i]], costs) for i in range(N))


@each_outcome
@each_cost
def test_the_best_order(options, costs):
    net, goals, values = solved(**options)
    order = mr.optimize_order(net, goals, costs=costs, effort=0.2, **options)
    assert area(order, values, costs) == pytest.approx(least_area(values, costs), rel=0.01)


@pytest.mark.parametrize("w", [0.3, 0.7])
def test_an_order_weighs_kept_layers_by_w(w):
    (net, _, broken), kept = solved("largest"), solved("largest", layers="c")[2]
    values = {nodes: w * broken[nodes] - (1 - w) * kept[nodes] for nodes in SETS}
    order = mr.optimize_order(net, mr.Goals(["a"], ["c"]), w, effort=0.2)
    assert area(order, values, None) == pytest.approx(least_area(values, None))


def test_an_order_starts_with_the_forced_and_ends_with_the_protected():
    order = mr.optimize_order(AARHUS, AARHUS_GOALS, force=[5, 7], protect=["U4"], effort=0.02)
    assert set(order[:2]) == {5, 7}
    assert AARHUS.nodes[order[-1]] == "U4"


@pytest.mark.parametrize("budget", [0, 1, 12])
def test_there_are_plans_where_the_scale_has_no_length(budget):
    ring = mr.Multiplex.from_networkx({"a": nx.cycle_graph(12), "b": nx.complete_graph(12)})
    [plan] = mr.optimize_removal(ring, mr.Goals(["a"], ["b"]), budget=budget, effort=0.01)
    assert plan.sizes == {"a": 12 - budget, "b": 12 - budget}
    assert np.isnan([plan.o_destroy, plan.o_keep]).all()


def test_costs_come_from_an_attribute_and_blanks_are_reported():
    graph = nx.path_graph(5)
    nx.set_node_attributes(graph, {0: 1.0, 1: 1.0, 2: 9.0, 3: 1.0}, "price")
    net = mr.Multiplex.from_networkx({"a": graph})
    with pytest.warns(mr.MultirankWarning, match="Nodes with no 'price' cost 1 each: '4'"):
        plan = mr.fewest_removals(net, mr.Goals(["a"]), 0.4, costs="price", effort=0.01)
    assert plan.cost == 2
    assert 2 not in plan.removed


def answers(executor):
    net = random_network(2, n=30, density=0.12)
    goals, options = mr.Goals(["a"], ["c"]), {"seed": 4, "effort": 0.005, "executor": executor}
    outbreak = {"outcome": {"a": "outbreak"}, "transmission": {"a": 0.4}}
    plans = mr.optimize_removal(net, goals, budget=8, costs={0: 2.5}, missing=0.1, **options)
    plans.append(mr.fewest_removals(net, goals, 0.1, outcome="pairs", **options))
    order = mr.optimize_order(net, goals, **outbreak, **options)
    return [(x.removed.tolist(), x.sizes, x.size_ranges) for x in plans], order.tolist()


def test_a_seed_and_an_effort_fix_every_answer_on_threads_and_on_dask():
    distributed = pytest.importorskip("distributed")
    with ThreadPoolExecutor(1) as one:
        expected = answers(one)
    with distributed.Client(
        processes=False, threads_per_worker=3, dashboard_address=None
    ) as client:
        assert answers(client) == expected


@pytest.mark.parametrize(
    ("function", "options", "message"),
    [
        (mr.optimize_removal, {"f": 0.2, "budget": 3}, "only one of them"),
        (mr.optimize_removal, {"budget": 2.5}, "Without costs"),
        (mr.optimize_removal, {"budget": 62}, "Without costs"),
        (mr.optimize_removal, {"costs": {"U4": 2}}, "budget as a total"),
        (mr.optimize_removal, {"budget": 3, "costs": {"U4": -1}}, "The cost of 'U4'"),
        (mr.optimize_removal, {"budget": 3, "costs": {"U4": np.nan}}, "The cost of 'U4'"),
        (mr.optimize_removal, {"budget": 3, "costs": {"nobody": 1}}, "No node is called"),
        (mr.optimize_removal, {"budget": 3, "costs": [1, 2]}, "must be a dictionary"),
        (mr.optimize_removal, {"budget": 3, "costs": "height"}, "attribute"),
        (mr.optimize_removal, {"budget": 3, "costs": {0: 4}, "force": [0]}, "at a cost of 4"),
        (mr.optimize_removal, {"missing": 1}, "share of edges missing"),
        (mr.optimize_removal, {"missing": {"nowhere": 0.1}}, "Unknown layer"),
        (mr.fewest_removals, {"target": 2}, "The target"),
        (mr.fewest_removals, {"target": 0.05, "protect": range(50)}, "protected nodes alone"),
        (mr.fewest_removals, {"keep_at_least": {"work": 1}, "effort": 0.01}, "No set was found"),
        (mr.optimize_order, {"w": 2}, "w"),
    ],
)
def test_meaningless_questions_are_refused(function, options, message):
    with pytest.raises(mr.MultirankError, match=message):
        function(AARHUS, AARHUS_GOALS, **options)


@pytest.mark.parametrize("function", [mr.optimize_removal, mr.fewest_removals, mr.optimize_order])
def test_goals_that_only_keep_are_refused(function):
    with pytest.raises(mr.MultirankError, match="no layer is destroyed"):
        function(AARHUS, mr.Goals([], ["work"]))
