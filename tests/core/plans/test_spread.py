"""Spreads, weight left and seeds, against their definitions."""

import functools
import io
import itertools
import math
import pickle
import warnings
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

import multirank_core as mr
from multirank_core._support.seeds import Stream
from multirank_core.plans.question import Question
from multirank_core.plans.sampling.sampler import Sampler
from tests.helpers import random_network
from tests.slow_outcomes import exact_reach, slow_outcome

pytestmark = pytest.mark.filterwarnings("ignore::multirank_core.MultirankWarning")
N = 7


@functools.cache
def small(seed):
    """Few enough edges to go through every way in which they can transmit."""
    rng = np.random.default_rng(seed)
    graphs = {
        "touch": nx.gnm_random_graph(N, 6, seed),
        "tell": nx.gnm_random_graph(N, 6, seed + 9, True),
    }
    for graph in graphs.values():
        nx.set_edge_attributes(graph, {x: int(rng.integers(1, 5)) for x in graph.edges}, "weight")
    return mr.Multiplex.from_networkx(graphs)


def weight_left(net, layer, removed):
    return sum(
        w
        for pair, w in zip(net.edges(layer), net.weights(layer), strict=True)
        if not set(pair) & set(removed)
    )


@pytest.mark.parametrize("layers", [("touch",), ("tell",), ("touch", "tell")])
@pytest.mark.parametrize(
    "options", [{}, {"sources": ["0", "3"]}, {"directed": False}, {"weights": None}]
)
def test_sizes_and_curves_follow_the_definition(layers, options):
    net, spread, order = small(1), mr.Spread(0.25, **options), [2, 5, 1, 4, 6, 0, 3]
    curve = mr.removal_curves(net, order, outcome=spread, goals=mr.Goals(layers))[0] * N
    for count in (0, 2):
        exact = exact_reach(net, layers, spread, removed=order[:count])
        plan = mr.evaluate_removal(net, mr.Goals(layers), order[:count], outcome=spread)
        assert list(plan.sizes.values()) == pytest.approx([exact] * len(layers), rel=0.02)
        assert curve[count] == pytest.approx(exact, rel=0.02)
    assert curve[-1] == pytest.approx(len(spread.sources))


def test_seeds_follow_the_definition():
    net, spread, layers = small(2), mr.Spread({"touch": 0.1, "tell": 0.4}), ("touch", "tell")
    goals, order = mr.Goals(promote=layers), [4, 1, 0, 2, 3, 5, 6]
    curve = mr.removal_curves(net, order, outcome=spread, goals=goals)[0] * N
    exact = exact_reach(net, layers, spread, seeds=order[:2])
    plan = mr.evaluate_removal(net, goals, order[:2], outcome=spread)
    assert [plan.sizes["tell"], curve[2]] == pytest.approx([exact] * 2, rel=0.01)
    assert (curve[0], curve[-1]) == (0, pytest.approx(N))
    assert plan.size_ranges["tell"][0] < plan.sizes["tell"] < plan.size_ranges["tell"][1]


def test_an_arc_transmits_one_way_and_the_old_outbreak_says_that_it_does_not():
    star = mr.Multiplex.from_networkx({"in": nx.DiGraph((x, 0) for x in range(1, 50))})
    assert mr.evaluate_removal(star, mr.Goals("in"), [], outcome=mr.Spread(0.5)).sizes[
        "in"
    ] == pytest.approx(1.49, abs=0.02)
    old = {"outcome": "outbreak", "transmission": 0.5}
    for call in (
        lambda: mr.evaluate_removal(star, mr.Goals("in"), [], **old),
        lambda: mr.removal_curves(star, range(50), **old),
    ):
        with pytest.warns(mr.MultirankWarning, match="transmit both ways"):
            call()


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("goals", "outcome"),
    [
        (mr.Goals("a"), "largest"),
        (mr.Goals(["a", "b"]), "mutual"),
        (mr.Goals("a"), "pairs"),
        (mr.Goals("a"), "weight"),
        (mr.Goals("a"), mr.Spread(0.3, directed=False)),
        (mr.Goals(["a", "b"]), mr.Spread(0.3)),
        (mr.Goals("a"), mr.Spread(0.4, sources=["0", "1"])),
        (mr.Goals(promote="a"), mr.Spread(0.3)),
    ],
)
def test_an_evaluator_foretells_every_flip(goals, outcome, seed):
    net, rng = (
        random_network(seed, 14, density=0.2, directed=True, weighted=True),
        np.random.default_rng(seed),
    )
    question = Question(net, goals, outcome=outcome)
    start = question.measures[0].evaluator(Sampler.of(question, Stream.VERSIONS), 0.005)
    evaluator, intact = start.fork(), start.value
    for _ in range(4):
        evaluator.flip(rng.choice(np.arange(2, 14), 2, replace=False))
        value, changes = evaluator.value, evaluator.changes().copy()
        if isinstance(outcome, str):
            removed = np.flatnonzero(evaluator.chosen)
            slow = (
                weight_left(net, "a", removed)
                if outcome == "weight"
                else slow_outcome(net, goals.destroy, removed, outcome)
            )
            assert value == pytest.approx(slow)
        for node in np.flatnonzero(~evaluator.chosen):
            other = start.fork()
            other.flip(np.append(np.flatnonzero(evaluator.chosen), node))
            assert other.value == pytest.approx(value + changes[node], abs=1e-9)
    assert start.value == intact


@pytest.mark.parametrize("options", [{}, {"sources": ["0"]}, {"directed": False}])
def test_blocking_matches_exhaustive_search(options):
    net, layers, spread = small(3), ("touch", "tell"), mr.Spread(0.3, **options)
    free = range(len(spread.sources), N)
    sizes = {
        x: exact_reach(net, layers, spread, removed=x) for x in itertools.combinations(free, 2)
    }
    [plan] = mr.optimize_removal(net, mr.Goals(layers), budget=2, outcome=spread, effort=0.1)
    assert sizes[tuple(plan.removed)] <= 1.01 * min(sizes.values())
    target = 1.05 * min(sizes.values()) / N
    assert (
        len(mr.fewest_removals(net, mr.Goals(layers), target, outcome=spread, effort=0.1).removed)
        == 2
    )
    order = mr.optimize_order(net, mr.Goals(layers), outcome=spread, effort=0.1)
    assert sorted(order) == list(range(N)) and not set(order[:2]) - set(free)


@pytest.mark.parametrize("seed", range(3))
def test_weight_matches_exhaustive_search_with_costs_and_floors(seed):
    net, goals = random_network(seed, 10, 2, 0.5, weighted=True), mr.Goals("a", "b")
    costs = np.random.default_rng(seed).integers(1, 4, 10)
    options = {
        "outcome": "weight",
        "costs": dict(zip(net.nodes, costs.tolist(), strict=True)),
        "protect": ["0"],
    }
    sets = [x for k in range(10) for x in itertools.combinations(range(1, 10), k)]
    left = {
        x: (weight_left(net, "a", x), weight_left(net, "b", x), costs[list(x)].sum()) for x in sets
    }
    whole, floor = left[()][0], 0.5 * left[()][1]
    plans = mr.optimize_removal(net, goals, budget=5, keep_at_least={"b": 0.5}, **options)
    allowed = {(a, b) for a, b, cost in left.values() if cost <= 5 and b >= floor}
    front = {
        x for x in allowed if not any(y != x and y[0] <= x[0] and y[1] >= x[1] for y in allowed)
    }
    assert {tuple(plan.sizes.values()) for plan in plans} == front
    cheapest = min(cost for a, _, cost in left.values() if a <= 0.3 * whole)
    assert mr.fewest_removals(net, goals, 0.3, **options).cost == cheapest


def test_seeds_match_exhaustive_search_and_stay_under_their_bound():
    net, spread, layers = small(4), mr.Spread(0.2), ("touch", "tell")
    costs = {"0": 3, "1": 2, "2": 0.5}
    sets = [x for k in (1, 2, 3, 4) for x in itertools.combinations(range(N), k)]
    sets = [
        x for x in sets if 6 in x and 5 not in x and sum(costs.get(str(y), 1) for y in x) <= 3.5
    ]
    reach = {x: exact_reach(net, layers, spread, seeds=x) for x in sets}
    [plan] = mr.optimize_seeds(
        net,
        mr.Goals(promote=layers),
        budget=3.5,
        outcome=spread,
        costs=costs,
        force="6",
        protect="5",
    )
    best = max(reach.values())
    assert reach[tuple(plan.seeds)] >= 0.99 * best
    assert best <= plan.bound <= 1.15 * best


def test_the_front_of_blocking_and_promoting_matches_exhaustive_search():
    net, spread = small(5), mr.Spread(0.3)
    goals, pairs = mr.Goals("touch", promote="tell"), list(itertools.combinations(range(N), 2))
    left = {x: exact_reach(net, ("touch",), spread, removed=x) for x in pairs}
    reach = {x: exact_reach(net, ("tell",), spread, seeds=x) for x in pairs}
    plans = mr.optimize_seeds(net, goals, budget=2, outcome=spread, effort=0.3)
    ours = [tuple(plan.seeds) for plan in plans]
    assert all(
        any(left[x] < 1.02 * left[y] and reach[x] > 0.98 * reach[y] for x in ours) for y in pairs
    )
    assert math.isnan(plans[0].bound)
    assert (
        mr.layer_ranks(net, goals) == mr.layer_ranks(net, centrality={"tell": "out_degree"})
    ).all()
    curve = mr.tradeoff(net, goals, 2 / N, [0, 1], 100, outcome=spread)
    assert [curve.o_keep[0], curve.o_destroy[1]] == pytest.approx([1, 1], abs=0.15)


def test_untreated_sets_the_size_and_kept_layers_count_their_largest_component():
    ward, goals = mr.load_example("synthetic_ward"), mr.Goals(["care", "social"], ["advice"])
    sizes = mr.evaluate_removal(ward, goals, [], outcome=mr.Spread(untreated=0.3)).sizes
    assert sizes["care"] == sizes["social"] == pytest.approx(21, rel=0.05)
    assert sizes["advice"] == slow_outcome(ward, ["advice"], [], "largest")


def test_known_sources_stay_in_the_trade_off():
    hub = nx.star_graph(9)
    net = mr.Multiplex.from_networkx({"a": hub, "b": nx.path_graph(10)})
    spread = mr.Spread(1.0, sources=["0"])
    with pytest.raises(mr.errors.UndefinedError):  # any one leaf saves just itself
        mr.tradeoff(net, mr.Goals("a", "b"), 0.1, outcome=spread, realizations=2)
    assert mr.removal_curves(net, range(10), outcome=spread, goals=mr.Goals("a"))[0, 1] == 1


@pytest.mark.parametrize("outcome", ["weight", mr.Spread(0.02), mr.Spread(0.02, directed=False)])
def test_missing_edges_add_to_it(outcome):
    ward, goals = mr.load_example("synthetic_ward"), mr.Goals(["advice"])
    [plan] = mr.optimize_removal(ward, goals, budget=3, outcome=outcome, missing=0.3, effort=0.03)
    recorded = mr.evaluate_removal(ward, goals, plan.removed, outcome=outcome)
    assert plan.sizes["advice"] > recorded.sizes["advice"]


def test_workers_change_nothing():
    net, goals = small(1), mr.Goals("touch", promote="tell")
    options = {"budget": 2, "outcome": mr.Spread(0.3), "effort": 0.05}
    with ThreadPoolExecutor(1) as one:
        alone = mr.optimize_seeds(net, goals, executor=one, **options)
    plans = pickle.loads(pickle.dumps(mr.optimize_seeds(net, goals, **options)))
    assert [x.sizes for x in plans] == [x.sizes for x in alone]
    assert plans[0].compare().equals(alone[0].compare())


def signed():
    return mr.read_multiplex(io.StringIO("source,target,weight\na,b,-1\nb,c,2\n"))


TOUCH, TELL, SPREAD = mr.Goals("touch"), mr.Goals(promote="tell"), mr.Spread(0.1)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda _: mr.Spread(), "exactly one way"),
        (lambda _: mr.Spread(0.1, untreated=0.2), "exactly one way"),
        (lambda _: mr.Spread(0.1, weights="chances"), "exactly one way"),
        (lambda _: mr.Spread(1.2), "from 0 to 1"),
        (lambda _: mr.Spread(0.1, weights="minutes"), "meaning of weights"),
        (lambda _: mr.Goals("a", "b", "c"), "kept and promoted"),
        (lambda _: mr.Goals("a", promote="a"), "destroyed and promoted"),
        (lambda _: mr.optimize_removal(signed(), mr.Goals("edges"), outcome=SPREAD), "negative"),
        (lambda _: mr.optimize_removal(signed(), mr.Goals("edges"), outcome="weight"), "negative"),
        (lambda x: mr.optimize_removal(x, TOUCH, outcome=mr.Spread(weights="chances")), "pass 1"),
        (
            lambda x: mr.optimize_removal(x, mr.Goals("tell"), outcome=mr.Spread(untreated=1)),
            "cannot reach",
        ),
        (
            lambda x: mr.optimize_removal(x, TOUCH, outcome=mr.Spread(untreated=0.01)),
            "cannot reach",
        ),
        (
            lambda x: mr.optimize_removal(x, TOUCH, outcome=mr.Spread({"tell": 0.1})),
            "no transmission for",
        ),
        (
            lambda x: mr.optimize_removal(x, TOUCH, outcome=SPREAD, transmission=0.1),
            "takes its own",
        ),
        (
            lambda x: mr.optimize_removal(x, TOUCH, outcome=mr.Spread(0.1, sources="1"), force="1"),
            "first case",
        ),
        (
            lambda x: mr.evaluate_removal(x, TOUCH, ["1"], outcome=mr.Spread(0.1, sources="1")),
            "first case",
        ),
        (
            lambda x: mr.optimize_seeds(x, TELL, outcome=mr.Spread(0.1, sources="1")),
            "no meaning here",
        ),
        (lambda x: mr.optimize_seeds(x, TELL), "how the message spreads"),
        (lambda x: mr.optimize_seeds(x, TOUCH, outcome=SPREAD), "nothing to seed"),
        (lambda x: mr.fewest_removals(x, TELL, outcome=SPREAD), "optimize_seeds"),
        (
            lambda _: mr.theory_curves(mr.Model(["ER"] * 2), mr.Goals("L1", promote="L2")),
            "components only",
        ),
        (lambda x: mr.backtest(x, TOUCH, outcome=SPREAD), "no times"),
    ],
)
def test_what_has_no_meaning_is_refused(call, message):
    with pytest.raises(mr.MultirankError, match=message):
        call(small(1))


def log(first_hub, later_hub):
    """Ten days of a star each, which changes its centre on the fifth."""
    rows = [
        f"{day},{hub},{leaf}"
        for day in range(10)
        for hub in [first_hub if day < 4 else later_hub]
        for leaf in range(20)
    ]
    return mr.read_multiplex(io.StringIO("\n".join(["time,source,target", *rows])))


def test_a_backtest_sees_whether_the_contacts_last():
    options = {"budget": 1, "outcome": "weight", "effort": 0.1}
    lasting = mr.backtest(log("a", "a"), mr.Goals("edges"), **options)
    assert (lasting.left, lasting.beat_rules) == (0, False)
    assert "no better than a simple rule" in lasting.verdict
    changing = mr.backtest(log("a", "b"), mr.Goals("edges"), **options)
    assert changing.splits.plan.tolist() == [1, 1, 1] and changing.left == 1
    assert changing.plan.sizes == {"edges": 80}
    with pytest.raises(mr.MultirankError, match="too short"):
        mr.backtest(log("a", "a").between(0, 2), mr.Goals("edges"), **options)


def test_a_later_period_is_forecast_as_worse_than_the_log_itself():
    ward, goals = mr.load_example("synthetic_ward"), mr.Goals(["care", "social"])
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        check = mr.backtest(ward, goals, budget=7, outcome=mr.Spread(untreated=0.25), effort=0.1)
    assert check.plan.sizes["care"] / 17.5 < check.left < check.splits.random.min()
    assert check.left_range[0] < check.left < check.left_range[1]
    assert "these very contacts" in check.plan.notes[0]


def test_each_timed_row_has_its_own_chance():
    net = mr.read_multiplex(io.StringIO("time,source,target,weight\n1,x,y,0.6\n2,x,y,0.6\n"))
    spread = mr.Spread(weights="chances", sources="x")
    assert mr.evaluate_removal(net, mr.Goals("edges"), [], outcome=spread).sizes[
        "edges"
    ] == pytest.approx(1.84, abs=0.01)


def test_what_may_not_be_meant_is_a_warning():
    aarhus, goals = mr.load_example("aarhus"), mr.Goals(["lunch", "work"])
    with pytest.warns(mr.MultirankWarning, match="nothing crosses"):
        mr.evaluate_removal(
            aarhus, goals, ["U4"], outcome={"lunch": SPREAD, "work": mr.Spread(0.2)}
        )
    with pytest.warns(mr.MultirankWarning, match="sure to transmit"):
        mr.evaluate_removal(aarhus, goals, ["U4"], outcome=mr.Spread(weights="chances"))
    timed = log("a", "a")
    mixed = timed.with_layers([*timed.layers, replace(timed.layers[0], name="kin", log=None)])
    with pytest.warns(mr.MultirankWarning, match="'kin' has no times"):
        mr.backtest(mixed, mr.Goals(["edges", "kin"]), budget=1, outcome="weight", effort=0)


def test_no_node_is_taken_for_nothing():
    aarhus, free = mr.load_example("aarhus"), {"costs": {}, "budget": 0, "outcome": "weight"}
    free["costs"] = dict.fromkeys(aarhus.nodes, 0)
    assert (
        len(mr.optimize_removal(aarhus, mr.Goals("coauthor"), **free, effort=0.05)[0].removed) < 15
    )
    plan = mr.fewest_removals(
        aarhus, mr.Goals("lunch"), 0.02, outcome=mr.Spread(0.3, sources="U4"), effort=0.05
    )
    assert len(plan.removed) == aarhus.to_networkx()["lunch"].degree("U4")
