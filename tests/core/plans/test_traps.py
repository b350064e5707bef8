"""Answers that were once wrong, or silently beside the point."""

import warnings

import networkx as nx
import numpy as np
import pytest

import multirank_core as mr
from multirank_core._support.seeds import Stream
from multirank_core.plans.sampling.sampler import Sampler
from multirank_core.plans.searches import fewest
from tests.helpers import PUBLIC_DATA, needs_public_data, slow_largest

AARHUS = mr.load_example("aarhus")
quiet = pytest.mark.filterwarnings("ignore::multirank_core.MultirankWarning")


@quiet
@pytest.mark.parametrize("seed", range(4))
def test_a_layer_with_no_scale_still_counts(seed):
    cliques = nx.disjoint_union(nx.complete_graph(10), nx.complete_graph(10))
    cliques.add_edges_from([(0, 20), (20, 10), (1, 20), (20, 11), *((20, x) for x in range(2, 9))])
    cliques.add_edge(21, 5)
    cut = nx.path_graph([*range(6, 16), 20, 3, *range(16, 20), 0, 1, 2, 4, 5, 21])
    star = nx.star_graph([19, *range(19), 20, 21])
    net = mr.Multiplex.from_networkx({"cut": cut, "cliques": cliques, "star": star})
    cliques.remove_edges_from((20, x) for x in range(1, 9))
    for graph in (net, mr.Multiplex.from_networkx({"cut": cut, "cliques": cliques, "star": star})):
        plans = mr.optimize_removal(
            graph, mr.Goals("cut", ["cliques", "star"]), None, seed, budget=1, effort=0.05
        )
        assert plans[-1].sizes == {"cut": 11, "cliques": 21, "star": 21}


@quiet
def test_the_fewest_keeps_its_floors_on_fresh_draws():
    goals, floor = mr.Goals(["lunch"], ["work"]), {"work": 0.66}
    intact = mr.evaluate_removal(AARHUS, goals, [], missing=0.1, seed=1).sizes["work"]
    plan = mr.fewest_removals(AARHUS, goals, 0.25, 1, keep_at_least=floor, missing=0.1)
    assert plan.sizes["work"] >= 0.66 * intact and plan.sizes["lunch"] <= 15


@quiet
def test_of_equal_results_the_cheapest_is_returned():
    goals = mr.Goals("coauthor")
    costs = dict(
        zip(AARHUS.nodes, np.random.default_rng(0).integers(1, 5, 61).tolist(), strict=True)
    )
    [plan] = mr.optimize_removal(AARHUS, goals, budget=72, costs=costs, effort=0.3)
    cover = min(
        sum(costs[AARHUS.nodes[x]] for x in part)
        - max(
            sum(costs[AARHUS.nodes[x]] for x in spared)
            for spared in nx.find_cliques(nx.complement(graph.subgraph(part)))
        )
        for graph in [nx.Graph(AARHUS.edges("coauthor").tolist())]
        for part in [set(graph)]
    )
    assert (plan.sizes["coauthor"], plan.cost) == (1, cover)
    for plan in mr.optimize_removal(
        AARHUS, mr.Goals("coauthor", "facebook"), budget=72, costs=costs, effort=0.05
    ):
        assert plan.needed.tolist() == plan.removed.tolist()


@needs_public_data
@quiet
def test_the_known_optimum_of_a_dense_network_is_reached():
    net = mr.read_multiplex(PUBLIC_DATA / "dismantling" / "usair97.csv")
    [plan] = mr.optimize_removal(net, mr.Goals("main"), budget=33, outcome="pairs", effort=0.1)
    assert plan.sizes["main"] == 4336


def test_an_integer_that_is_another_nodes_name_is_a_warning():
    net = mr.Multiplex.from_networkx(
        {"a": nx.relabel_nodes(nx.karate_club_graph(), lambda x: x + 1)}
    )
    goals, options = mr.Goals("a"), {"budget": 5, "effort": 0.01}
    for given in (
        {"protect": [1, 33]},
        {"force": 1},
        {"costs": {1: 2}},
        {"outcome": mr.Spread(0.1, sources=[1])},
    ):
        with pytest.warns(mr.MultirankWarning, match="1 means the node '2'"):
            [plan] = mr.optimize_removal(net, goals, **options, **given)
    with pytest.warns(mr.MultirankWarning, match="1 means the node '2'"):
        mr.evaluate_removal(net, goals, [1, 33])
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        mr.evaluate_removal(net, goals, plan.removed)


def test_a_target_below_one_case_and_a_list_over_budget_are_warnings():
    net, goals = mr.load_example("florentine"), mr.Goals("marriage")
    with pytest.warns(mr.MultirankWarning, match="outbreak of less than one node"):
        mr.fewest_removals(net, goals, outcome="outbreak", transmission=0.2, effort=0.05)
    with pytest.warns(mr.MultirankWarning, match="over the budget of 3"):
        mr.evaluate_removal(net, goals, net.nodes[:10], budget=3)


def test_missed_edges_of_a_weighted_layer_may_be_its_weak_ones():
    """Weak edges reach the leaves, and strong ones join the core."""
    graph = nx.gnp_random_graph(30, 0.5, seed=1)
    nx.set_edge_attributes(graph, 50, "weight")
    graph.add_edges_from(((x, x + step) for x in range(30, 110, 2) for step in (1, 2)), weight=1)
    weighted = mr.Multiplex.from_networkx({"a": graph})
    plain = mr.Multiplex.from_networkx({"a": graph}, weight="none")
    cuts = [str(x) for x in (*range(30), *range(30, 110, 8))]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        highs = [
            mr.evaluate_removal(net, mr.Goals("a"), cuts, missing=0.1).size_ranges["a"][1]
            for net in (plain, weighted)
        ]
    assert highs[1] > 1.3 * highs[0]


@quiet
@pytest.mark.parametrize(
    ("prices", "budget", "force"), [([0, 10, 25, 70], 0, []), ([0, 1, 3, 3, 1e6, 7], 1, [1])]
)
def test_with_nothing_left_to_spend_the_free_nodes_are_still_used(prices, budget, force):
    net, goals = mr.load_example("florentine"), mr.Goals(["marriage"])
    costs = {name: prices[index % len(prices)] for index, name in enumerate(net.nodes)}
    [plan] = mr.optimize_removal(net, goals, budget=budget, costs=costs, force=force, effort=0.1)
    all_affordable = [*force, *range(0, net.n_nodes, len(prices))]
    assert plan.cost == budget
    assert plan.sizes["marriage"] == slow_largest(net, "marriage", all_affordable)


@quiet
@pytest.mark.parametrize("outcome", [mr.Spread(0.2), "weight"])
def test_the_fewest_removals_are_chosen_without_the_forecasts_draws(outcome, monkeypatch):
    events, make_sampler, forecast = [], Sampler.of, fewest.forecast_for

    def noting_sampler(question, stream, **options):
        events.append(stream)
        return make_sampler(question, stream, **options)

    def noting_forecast(*arguments):
        events.append("chosen")
        return forecast(*arguments)

    monkeypatch.setattr(Sampler, "of", noting_sampler)
    monkeypatch.setattr(fewest, "forecast_for", noting_forecast)
    mr.fewest_removals(
        AARHUS, mr.Goals("coauthor"), 0.018, outcome=outcome, missing=0.1, effort=0.01
    )
    assert events.index("chosen") < events.index(Stream.FORECAST)


def test_sources_with_chances_are_a_warning():
    with pytest.warns(mr.MultirankWarning, match="starts at every one of the sources"):
        assert mr.Spread(0.1, sources={"ash": 0.9, "oak": 0.1}).sources == ("ash", "oak")


@pytest.mark.parametrize(
    ("options", "option"),
    [
        ({"outcome": {"leisure": "pairs"}}, "outcome"),
        ({"outcome": {"leisure": mr.Spread(0.1)}}, "outcome"),
        (
            {"outcome": {"lunch": "outbreak"}, "transmission": {"lunch": 0.1, "work": 0.1}},
            "transmission",
        ),
        ({"outcome": mr.Spread({"lunch": 0.1, "work": 0.1})}, "transmission"),
        ({"missing": {"leisure": 0.1}}, "missing"),
        ({"target": {"lunch": 0.2, "work": 0.5}}, "target"),
    ],
)
def test_an_option_for_a_layer_that_cannot_use_it_is_a_warning(options, option):
    with pytest.warns(mr.MultirankWarning) as caught:
        mr.fewest_removals(AARHUS, mr.Goals("lunch", "work"), effort=0, **options)
    [advice] = [each.message.advice for each in caught if "no effect" in str(each.message)]
    assert advice.option == option and advice.layers in (("leisure",), ("work",))


@quiet
@pytest.mark.parametrize("missing", [0.0005, 0.002])
def test_a_forecast_lies_in_its_range_though_a_rare_edge_changes_much(missing):
    net = mr.Multiplex.from_networkx({"a": nx.path_graph(21)})
    plan = mr.evaluate_removal(net, mr.Goals("a"), [10], missing=missing)
    low, high = plan.size_ranges["a"]
    assert low <= plan.sizes["a"] <= high and plan.sizes["a"] > 10
    assert plan.o_destroy_range[0] <= plan.o_destroy <= plan.o_destroy_range[1]
    table = plan.compare()
    for row, size in table.a.items():
        low, high = table.attrs["ranges"][row]["a"]
        assert low <= size <= high
