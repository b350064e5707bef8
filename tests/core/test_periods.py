"""Timed layers and their periods, against sums over plain rows."""

import datetime
import math
import pickle
import random
from collections import Counter

import numpy as np
import pandas as pd
import pytest

import multirank_core as mr
from multirank_core.errors import InputError
from multirank_core.multiplex.layer import Layer

DAY, MARCH_14 = 86_400, 1_615_680_000


def random_rows(seed, weights=(1,)):
    rng = random.Random(seed)
    times = [*range(-2, 9), 0.5, math.nan]
    return [
        (rng.randrange(6), rng.randrange(6), rng.choice(weights), rng.choice(times))
        for _ in range(rng.randrange(1, 60))
    ]


def timed(name, rows, **keywords):
    sources, targets, weights, times = np.array(rows, float).T
    ends = sources.astype(int), targets.astype(int)
    return Layer.from_log(name, 8, *ends, weights, times, **keywords)


def network(*layers):
    ages = pd.DataFrame({"age": range(8)}, list("abcdefgh"))
    return mr.Multiplex("abcdefgh", layers, node_attributes=ages)


def sums(net, layer):
    return dict(zip(map(tuple, net.edges(layer).tolist()), net.weights(layer), strict=True))


def slow_sums(rows, directed=False):
    found = Counter()
    for u, v, weight, _ in rows:
        if u != v:
            found[(u, v) if directed else (min(u, v), max(u, v))] += weight
    return pytest.approx(dict(found))


def dated(*times):
    return network(timed("x", [(0, k + 1, 1, time) for k, time in enumerate(times)], dated=True))


@pytest.mark.parametrize("weights", [(1,), (2,), (1, 3), (0.1, 0.7, -2, 0)])
@pytest.mark.parametrize("directed", [False, True])
def test_a_period_is_the_sum_of_its_rows(weights, directed):
    still = Layer("still", 8, np.array([[6, 7]], np.int32))
    for seed in range(20):
        rows = random_rows(seed, weights)
        net = network(timed("x", rows, directed=directed), still)
        assert sums(net, "x") == slow_sums(rows, directed)
        shuffled = random.Random(seed).sample(rows, len(rows))
        assert network(timed("x", shuffled, directed=directed), still) == net
        start, stop = sorted(random.Random(seed).choices(range(-3, 10), k=2))
        period, inside = net.between(start, stop), [x for x in rows if start <= x[3] < stop]
        assert sums(period, "x") == slow_sums(inside, directed)
        assert period.layer("x").times.tolist() == sorted(t for u, v, _, t in inside if u != v)
        assert period == network(timed("x", [*inside, (0, 0, 1, 0)], directed=directed), still)
        assert period == net.between(start, None).between(None, str(stop))


def test_equal_counts_are_kept():
    net = network(timed("x", [(0, 1, 1, 1), (1, 0, 1, 2), (1, 2, 1, 2), (1, 2, 1, 2)]))
    assert net.weights("x").tolist() == [2, 2]
    assert net.between(2, None).weights("x").tolist() == [1, 2]


def test_rows_with_no_time_count_in_the_whole_and_in_no_period():
    net = network(timed("x", [(0, 1, 1, 5), (0, 1, 1, math.nan), (2, 3, 1, math.nan)]))
    assert (net.time_span, net.layer("x").times.tolist()) == ((5, 5), [5])
    assert sums(net.between(None, None), "x") == {(0, 1): 2, (2, 3): 1}
    assert sums(net.between(0, None), "x") == {(0, 1): 1}
    assert "no period: 2" in net.between(0, None).notes[-1]
    assert np.isnan(net.between(6, None).time_span).all()


def test_times_count_in_equality_and_an_untimed_network_keeps_its_digest():
    one, two = (network(timed("x", [(0, 1, 1, time)])) for time in (1, 2))
    assert len({one, two, dated(1), network(Layer("x", 8, one.edges("x")))}) == 4
    assert mr.load_example("monastery").digest.startswith("985d5046cc17e552")


def test_times_survive_choosing_renaming_merging_and_pickling():
    rows = {name: random_rows(seed, (1, 2)) for seed, name in enumerate("xy")}
    net = network(*(timed(name, own) for name, own in rows.items()))
    assert pickle.loads(pickle.dumps(net)).between(1, 4) == net.between(1, 4)
    chosen = net.select({"x": "z"}, drop_inactive=True)
    assert chosen.nodes == tuple("abcdef")
    assert sums(chosen.between(1, 4), "z") == sums(net.between(1, 4), "x")
    merged = net.select(["x", "y"]).tidied(rename_layers={"y": "x"})
    assert merged == network(timed("x", rows["x"] + rows["y"]))
    kept = np.arange(8) != 0
    fewer = [(u - 1, v - 1, *rest) for u, v, *rest in rows["x"] if u and v]
    assert net.layer("x").with_nodes(kept).log.as_bytes() == timed("x", fewer).log.as_bytes()
    assert mr.randomize(net, "NLR").time_span is None


@pytest.mark.parametrize(
    "bound",
    [
        "2021-03-14",
        " 14 March 2021",
        "3/14/2021",
        "14.03.2021 00:00",
        "20210314",
        "2021-03-14T01:00+01:00",
        datetime.date(2021, 3, 14),
        datetime.datetime(2021, 3, 14),
        pd.Timestamp("2021-03-13 19:00-05:00"),
        np.datetime64("2021-03-14"),
        np.datetime64("2021-03-14T00:00:00.000000000"),
        float(MARCH_14),
    ],
)
def test_a_date_bounds_a_period_in_any_form(bound):
    net = dated(MARCH_14 - 1, MARCH_14, MARCH_14 + DAY)
    assert net.between(bound, None).time_span == (
        pd.Timestamp("2021-03-14"),
        pd.Timestamp("2021-03-15"),
    )
    assert net.between(None, bound).n_edges == 1


def test_labels_are_short_and_read_back():
    times = [-DAY, MARCH_14, MARCH_14 + 600, MARCH_14 + 610, MARCH_14 + 610.1]
    net = dated(*times)
    clocks = ["", " 00:10", " 00:10:10", " 00:10:10.1"]
    assert [*map(net.time_label, times)] == ["1969-12-31", *(f"2021-03-14{x}" for x in clocks)]
    for time in [*times, *np.nextafter(times, math.inf), *np.nextafter(times, -math.inf)]:
        assert net.between(net.time_label(time), None) == net.between(time, None)
    numbered = network(timed("x", [(0, 1, 1, 1)]))
    assert [*map(numbered.time_label, np.array([600000, 0.1, -3]))] == ["600000", "0.1", "-3"]


def test_bounds_that_cannot_be_meant_are_refused():
    numbered = network(timed("x", [(0, 1, 1, 1)]))
    for net, start, stop, words in [
        (mr.load_example("florentine"), 1, 2, "has no times"),
        (numbered, 2, 1, "start, 2, is after its stop, 1"),
        (numbered, "2021-03-14", None, "times are numbers"),
        (numbered, None, datetime.date(2021, 3, 14), "so stop must be one"),
        *((numbered, x, None, "numbers") for x in (math.nan, True, [1], "", 10**400)),
        (dated(0), "03/04/2021", None, "day or the month first"),
        *((dated(0), x, None, "dates") for x in ("600000", "now", "", "2021-02-30", pd.NaT)),
    ]:
        with pytest.raises(InputError, match=words):
            net.between(start, stop)
    with pytest.raises(InputError, match="Use one kind"):
        network(*dated(0).layers, timed("y", [(0, 1, 1, 1)]))
