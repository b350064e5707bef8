"""R0, vaccines that can fail and cases that count differently, against their definitions."""

import functools
import itertools

import networkx as nx
import numpy as np
import pytest

import multirank_core as mr

pytestmark = pytest.mark.filterwarnings("ignore::multirank_core.MultirankWarning")
N, CHANCE, GOALS = 7, 0.3, mr.Goals("a")
IMPORTANCE = {"1": 3.0, "2": 0.5, "5": 1.0, "6": 2.0}
WEIGHTS = np.array([IMPORTANCE.get(str(node), 0) for node in range(N)])
ROLES = np.array(["nurse"] * 3 + ["patient"] * 4)
each_kind = pytest.mark.parametrize(
    ("directed", "sources"), [(False, ()), (True, ()), (False, ("0",)), (True, ("0", "3"))]
)


@functools.cache
def small(directed):
    graph = nx.gnm_random_graph(N, 10 if directed else 8, 5, directed)
    counts = np.random.default_rng(0).integers(1, 4, 10).tolist()
    nx.set_edge_attributes(graph, dict(zip(graph.edges, counts, strict=False)), "weight")
    nx.set_node_attributes(graph, dict(enumerate(ROLES.tolist())), "role")
    nx.set_node_attributes(graph, {int(node): own for node, own in IMPORTANCE.items()}, "frailty")
    return mr.Multiplex.from_networkx({"a": graph})


@functools.cache
def reachable(directed, immune):
    """The chance of each choice of the edges that transmit, and then who reaches whom."""
    net = small(directed)
    chances = 1 - (1 - CHANCE) ** net.weights("a")
    is_open = np.array(list(itertools.product((0, 1), repeat=len(chances))))
    steps = np.tile(np.eye(N), (len(is_open), 1, 1))
    steps[:, *net.edges("a").T] = is_open
    if not directed:
        steps += steps.transpose(0, 2, 1)
    steps[:, list(immune)] = steps[:, :, list(immune)] = 0
    odds = np.where(is_open, chances, 1 - chances).prod(axis=1)
    return odds, np.linalg.matrix_power(steps, 8) > 0


def exact(directed, sources, chosen, efficacy):
    """The chance of each size, and each node's risk, over all luck of edges and vaccines."""
    size_chances, risks = np.zeros(N + 1), np.zeros(N)
    for count in range(len(chosen) + 1):
        for immune in itertools.combinations(chosen, count):
            odds, reaches = reachable(directed, immune)
            odds = odds * efficacy**count * (1 - efficacy) ** (len(chosen) - count)
            starts = [list(map(int, sources))] if sources else [[node] for node in range(N)]
            for first_cases in starts:
                ill = reaches[:, first_cases].any(axis=1)
                size_chances += np.bincount(ill.sum(axis=1), odds, N + 1) / len(starts)
                risks += odds @ ill / len(starts)
    return size_chances, risks


@each_kind
@pytest.mark.parametrize(
    ("efficacy", "importance"), [(0.7, None), (1, "frailty"), (0.4, IMPORTANCE)]
)
def test_sizes_curves_outbreaks_and_groups_follow_the_definition(
    directed, sources, efficacy, importance
):
    net, order = small(directed), [2, 5, 1, 4, 6, 0, 3]
    spread = mr.Spread(CHANCE, sources=sources, efficacy=efficacy, importance=importance)
    weights = WEIGHTS if importance else np.ones(N)
    plan = mr.evaluate_removal(net, GOALS, order[:2], outcome=spread)
    curve = mr.removal_curves(net, order, outcome=spread)[0] * weights.sum()
    sizes, groups = plan.outbreaks().reindex(range(N + 1), fill_value=0), plan.by_group("role")
    for column, count in (("none", 0), ("plan", 2)):
        size_chances, risks = exact(directed, sources, order[:count], efficacy)
        assert curve[count] == pytest.approx(risks @ weights, rel=0.03)
        assert sizes[column].to_numpy() == pytest.approx(size_chances, abs=0.02)
        by_role = [risks[role == ROLES].sum() for role in groups.index]
        assert groups[column].tolist() == pytest.approx(by_role, rel=0.03)
    assert plan.sizes["a"] == pytest.approx(risks @ weights, rel=0.03)
    assert groups[["members", "chosen"]].to_numpy().tolist() == [[3, 1], [4, 1]]


@each_kind
@pytest.mark.parametrize("importance", [None, IMPORTANCE])
def test_plans_match_exhaustive_search(directed, sources, importance):
    spread = mr.Spread(CHANCE, sources=sources, efficacy=0.7, importance=importance)
    weights, free = WEIGHTS if importance else np.ones(N), set(range(N)) - set(map(int, sources))
    sizes = {
        pair: exact(directed, sources, pair, 0.7)[1] @ weights
        for pair in itertools.combinations(sorted(free), 2)
    }
    [plan] = mr.optimize_removal(small(directed), GOALS, budget=2, outcome=spread, effort=0.1)
    assert sizes[tuple(plan.removed)] <= 1.02 * min(sizes.values())


def test_a_message_seeks_its_audience_and_no_vaccine_fails_for_it():
    net, goals = small(True), mr.Goals(promote="a")
    spread = mr.Spread(CHANCE, efficacy=0.1, importance=IMPORTANCE)
    reach = {node: exact(True, (str(node),), (), 1)[1] @ WEIGHTS for node in range(N)}
    [plan] = mr.optimize_seeds(net, goals, budget=1, outcome=spread, effort=0.1)
    best = max(reach.values())
    assert [reach[plan.removed[0]], plan.sizes["a"]] == pytest.approx([best, best], rel=0.02)
    assert best <= plan.bound <= WEIGHTS.sum()
    curve = mr.removal_curves(net, range(N), outcome=spread, goals=goals)[0]
    assert curve[1] * WEIGHTS.sum() == pytest.approx(reach[0], rel=0.03)
    assert plan.outbreaks().none[0] == 1


def test_a_vaccine_does_not_fail_in_a_kept_layer():
    def kept(efficacy):
        outcome = {"a": mr.Spread(CHANCE, efficacy=efficacy)}
        return mr.evaluate_removal(small(False), mr.Goals(keep="a"), [1], outcome=outcome).sizes

    assert kept(0.2) == kept(1)


def test_each_groups_policy_is_the_mean_of_its_sets():
    spread = mr.Spread(CHANCE, efficacy=0.7)
    plan = mr.evaluate_removal(small(False), GOALS, [1, 4], outcome=spread)
    table = plan.compare(by="role")
    assert list(table.index) == [*plan.compare().index, "role=nurse", "role=patient"]
    for role in ("nurse", "patient"):
        pairs = itertools.combinations(np.flatnonzero(role == ROLES).tolist(), 2)
        mean = np.mean([exact(False, (), pair, 0.7)[1].sum() for pair in pairs])
        assert table.a[f"role={role}"] == pytest.approx(mean, rel=0.03)


def test_nodes_with_no_group_are_listed():
    plan = mr.evaluate_removal(small(False), GOALS, [0])
    table = plan.by_group("frailty")
    assert list(table) == ["members", "chosen"] and table.loc["(unknown)"].tolist() == [3, 1]


def test_r0_on_a_plain_graph_is_the_textbooks():
    graph = nx.barabasi_albert_graph(200, 2, seed=1)
    net, degrees = (
        mr.Multiplex.from_networkx({"a": graph}),
        np.array([*dict(graph.degree).values()]),
    )
    onward = (degrees**2 - degrees).sum() / degrees.sum()
    assert mr.Spread(0.2).calibrate(net).r0 == pytest.approx(0.2 * onward)
    assert mr.Spread(r0=3).calibrate(net).transmission == pytest.approx(3 / onward)


@pytest.mark.parametrize("directed", [False, True])
def test_r0_follows_its_definition_and_the_three_ways_agree(directed):
    graphs = {"a": small(False).to_networkx()["a"], "b": small(True).to_networkx()["a"]}
    net = mr.Multiplex.from_networkx(graphs)
    found = mr.Spread(r0=1.2, directed=directed).calibrate(net, ["a", "b"])
    touch, tell = (nx.to_numpy_array(graph, net.nodes) for graph in graphs.values())
    chances = 1 - (1 - found.transmission) ** (touch + tell + (0 if directed else tell.T))
    twice = chances @ chances
    assert (twice.sum() - twice.trace()) / chances.sum() == pytest.approx(1.2)
    again = mr.Spread(untreated=found.untreated, directed=directed).calibrate(net, ["a", "b"])
    assert (again.r0, again.untreated) == (pytest.approx(1.2, rel=0.03), found.untreated)


def test_a_target_beyond_the_vaccine_says_how_near_it_can_come():
    options = {"outcome": mr.Spread(CHANCE, efficacy=0.5), "effort": 0.01}
    with pytest.raises(mr.MultirankError, match="vaccine fails too often") as refusal:
        mr.fewest_removals(small(False), GOALS, 0.01, **options)
    nearest = refusal.value.advice.nearest
    assert nearest * N == pytest.approx(exact(False, (), range(N), 0.5)[1].sum(), rel=0.1)
    assert len(mr.fewest_removals(small(False), GOALS, nearest, **options).removed) == N


def test_a_backtest_keeps_the_vaccine_and_the_audience():
    ward, goals = mr.load_example("synthetic_ward"), mr.Goals(["care", "social"])
    left = [
        mr.backtest(ward, goals, budget=14, outcome=spread, effort=0.02).left
        for spread in (mr.Spread(r0=3), mr.Spread(r0=3, efficacy=0.3, importance=ward.nodes[:30]))
    ]
    assert 1.5 * left[0] < left[1] < 1


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"r0": 50}, "cannot be 50"),
        ({"r0": -1}, "R0 must be a number"),
        ({"r0": 2, "untreated": 0.5}, "exactly one way"),
        ({"r0": 1, "efficacy": 70}, "efficacy must be a number from 0 to 1"),
        ({"r0": 1, "importance": {"1": -1}}, "importance of '1'"),
        ({"r0": 1, "importance": []}, "no case would count"),
        ({"r0": 1, "importance": ["nobody"]}, "No node is called"),
        ({"r0": 1, "importance": "role"}, "does not hold numbers"),
        ({"r0": 1, "importance": "height"}, "no node attribute"),
    ],
)
def test_what_cannot_be_is_refused(options, message):
    with pytest.raises(mr.MultirankError, match=message):
        mr.evaluate_removal(small(False), GOALS, [], outcome=mr.Spread(**options))


def test_outbreaks_need_a_spread():
    with pytest.raises(mr.MultirankError, match="need one spread"):
        mr.evaluate_removal(small(False), GOALS, [0]).outbreaks()
