from concurrent.futures import ThreadPoolExecutor
from itertools import combinations

import numpy as np
import pytest

import multirank_core as mr
from multirank_core.plans.question import Question
from multirank_core.plans.searches.front import solve
from tests.helpers import AARHUS_GOALS, halves, random_network, slow_largest

AARHUS = mr.load_example("aarhus")


def rescored(net, scale, removed):
    return scale.scores(np.array([slow_largest(net, name, removed) for name in scale.layer_names]))


def balance(plans):
    return max(min(plan.o_destroy, plan.o_keep) for plan in plans)


@pytest.mark.parametrize(
    ("net", "goals", "f", "effort", "required"),
    [
        (AARHUS, AARHUS_GOALS, 0.4, 1, 0.88),
        (mr.Model(["ER"] * 4).sample(), mr.Goals(["L1", "L2"], ["L3", "L4"]), 0.3, 0.2, 0.95),
        (mr.load_example("monastery"), mr.Goals(["blame"], ["praise", "esteem"]), 0.4, 0.1, 0.9),
    ],
)
def test_plans_are_true_non_dominated_and_beat_borda(net, goals, f, effort, required):
    front = solve(Question(net, goals, f=f, effort=effort))
    for plan in front.plans:
        assert len(set(plan.removed)) == int(f * net.n_nodes + 0.5)
        assert (plan.o_destroy, plan.o_keep) == pytest.approx(
            rescored(net, front.scale, plan.removed)
        )
    assert (np.diff([plan.o_destroy for plan in front.plans]) > 0).all()
    assert (np.diff([plan.o_keep for plan in front.plans]) < 0).all()
    for start in front.starts:
        assert any(
            p.o_destroy >= start.o_destroy - 1e-9 and p.o_keep >= start.o_keep - 1e-9
            for p in front.plans
        )
    assert balance(front.plans) >= required


@pytest.mark.parametrize("seed", range(6))
def test_the_front_equals_exhaustive_search(seed):
    net = random_network(seed, n=13, layers=4, density=0.22, directed=False)
    found = solve(Question(net, halves(net), budget=4, effort=0.2))
    scale, plans = found.scale, found.plans
    points = {tuple(np.round(rescored(net, scale, s), 9)) for s in combinations(range(13), 4)}
    front = sorted(
        p for p in points if not any(q != p and q[0] >= p[0] and q[1] >= p[1] for q in points)
    )
    assert np.array([(p.o_destroy, p.o_keep) for p in plans]) == pytest.approx(
        np.array(front), abs=1e-8
    )


def test_a_seed_fixes_the_plans_whatever_the_workers():
    with ThreadPoolExecutor(1) as one:
        runs = [
            mr.optimize_removal(AARHUS, AARHUS_GOALS, 0.4, 3, effort=0.05, executor=e)
            for e in (one, None)
        ]
    assert [p.removed.tolist() for p in runs[0]] == [p.removed.tolist() for p in runs[1]]


def test_protected_and_forced_nodes():
    plans = mr.optimize_removal(
        AARHUS, AARHUS_GOALS, 0.4, protect=["U91", 0], force=["U4"], effort=0.1
    )
    for plan in plans:
        names = AARHUS.names_of(plan.removed)
        assert len(names) == 24 and "U4" in names
        assert not {"U91", AARHUS.nodes[0]} & set(names)


def test_the_most_destruction_under_a_floor_equals_exhaustive_search():
    net = random_network(1, n=14, layers=2, density=0.25)
    floor = np.ceil(0.7 * slow_largest(net, "b", []))
    allowed = [s for s in combinations(range(14), 4) if slow_largest(net, "b", s) >= floor]
    plans = mr.optimize_removal(net, halves(net), 0.3, keep_at_least={"b": 0.7}, effort=0.1)
    assert all(slow_largest(net, "b", plan.removed) >= floor for plan in plans)
    assert slow_largest(net, "a", plans[-1].removed) == min(
        slow_largest(net, "a", s) for s in allowed
    )


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"protect": ["U4"], "force": ["U4"]}, "both protected and forced"),
        ({"force": range(25)}, "budget is 24"),
        ({"protect": range(40)}, "Only 21 nodes"),
        ({"protect": ["nobody"]}, "No node is called 'nobody'"),
        ({"keep_at_least": {"work": 0.9}}, r"impossible.*at most 37 \(61%\)"),
        ({"keep_at_least": {"facebook": 0.1}}, "Unknown kept layer"),
        (
            {"keep_at_least": {"work": 0.6, "lunch": 0.61}, "protect": range(24, 61)},
            "No set of 24",
        ),
    ],
)
def test_impossible_constraints_are_explained(options, message):
    with pytest.raises(mr.MultirankError, match=message):
        mr.optimize_removal(AARHUS, AARHUS_GOALS, 0.4, **options)
