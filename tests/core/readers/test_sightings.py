"""Groups whose numbers start anew, and the simple ratio index of a period."""

import io
import pickle
import random
from collections import Counter
from itertools import combinations
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import rdata

import multirank_core as mr
from tests.core.readers.samples import answers, doubted, read, weighted

FIXTURES = Path(__file__).with_name("fixtures")
ANIMALS = [f"a{number:02}" for number in range(14)]


def survey(seed, sites=("north",), clocks=("08:00",), days=5):
    """Rows of day, clock, site, the group's number there and then, and the animal."""
    rng, rows = random.Random(seed), []
    for day in range(13, 13 + days):
        for clock in clocks:
            free = rng.sample(ANIMALS, len(ANIMALS))
            for site in sites:
                for number in (1, 2):
                    members = [free.pop() for _ in range(rng.randint(2, 3))]
                    rows += [(f"2023-07-{day}", clock, site, number, name) for name in members]
    return rows


def groups_of(rows):
    groups = {}
    for *key, name in rows:
        groups.setdefault(tuple(key), set()).add(name)
    return list(groups.values())


def meetings(rows):
    return Counter(
        " ".join(pair) for own in groups_of(rows) for pair in combinations(sorted(own), 2)
    )


def text(header, template, rows):
    return "/".join([header, *(template.format(*row) for row in rows)])


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("header", "template", "design"),
    [
        ("date,group,animal", "{0},{3},{4}", {}),
        ("date,time,group,animal", "{0},{1},{3},{4}", {"clocks": ("08:00", "08:05", "16:00")}),
        ("date,scan,group,animal", "{0},s{1},{3},{4}", {"clocks": ("1", "2")}),
        ("date,site,group,animal", "{0},{2},{3},{4}", {"sites": ("north", "south")}),
        ("site,group,animal", "{2},{3},{4}", {"sites": ("north", "south"), "days": 1}),
        ("time,group,animal", "{0} {1}+10:00,{3},{4}", {"clocks": ("09:00", "15:00")}),
        ("year,month,day,flock,bird", "2023,7,{0[8]}{0[9]},{3},{4}", {}),
    ],
)
def test_only_those_who_met_are_joined_in_any_order_of_rows(header, template, design, seed):
    rows = survey(seed, **design)
    random.Random(seed).shuffle(rows)
    assert weighted(read(text(header, template, rows))) == meetings(rows)


def test_a_column_with_an_unknown_title_is_offered_and_can_be_stated():
    rows = survey(0, sites=("north", "south"))
    given = text("date,wo,group,animal", "{0},{2},{3},{4}", rows)
    _, doubts = doubted(given)
    assert answers(given, doubts["group"])[1] == meetings(rows)
    net, doubts = doubted(given, group=["wo", "group"], member="animal")
    assert weighted(net) == meetings(rows) and not doubts and net.time_span


def test_a_trait_and_a_sighting_across_midnight_split_no_group():
    net, doubts = doubted(
        "sighting,time,animal,sex/1,2021-03-01 23:58,a,f/1,2021-03-01 23:59,b,f/"
        "1,2021-03-02 00:01,c,m/1,2021-03-02 00:02,d,m/"
        "2,2021-03-02 09:00,a,f/2,2021-03-02 09:00,c,m"
    )
    assert len(weighted(net)) == 6 and weighted(net)["a c"] == 2 and not doubts


def test_the_day_is_that_of_the_zone_in_a_frame():
    times = ["2021-03-14 15:00", "2021-03-14 15:00", "2021-03-15 09:00", "2021-03-15 09:00"]
    local = pd.to_datetime(times).tz_localize("Etc/GMT-10")  # one day in UTC
    frame = pd.DataFrame({"group": 1, "time": local, "animal": list("abcd")})
    assert set(weighted(mr.read_multiplex(frame, group_span="day"))) == {"a b", "c d"}


@pytest.mark.parametrize("mark", ["NA", "?", "unknown", "-", ""])
def test_a_mark_for_unknown_is_no_group(mark):
    given = f"sighting,animal/1,a/1,b/{mark},c/{mark},d/2,a/2,c"
    assert set(weighted(read(given))) == {"a b", "a c"}
    assert ("c d" in weighted(read(given, unknown=False))) == bool(mark)


@pytest.mark.parametrize("shape", [(30, 9), (8, 4), (5, 12)])
def test_a_bare_matrix_of_ticks_from_r_has_a_group_in_each_row(shape, tmp_path):
    ticks = (np.random.default_rng(0).random(shape) < 0.5).astype(float)
    ticks[:, 0] = 1
    rdata.write_rda(tmp_path / "flocks.RData", {"gbi": ticks})
    with pytest.warns(mr.MultirankWarning, match="two_mode"):
        net = mr.read_multiplex(tmp_path / "flocks.RData")
    together = np.triu(ticks.T @ ticks, 1)
    assert weighted(net) == {f"{u + 1} {v + 1}": together[u, v] for u, v in np.argwhere(together)}


def ratios(rows):
    groups = groups_of(rows)
    return {
        pair: count / sum(not own.isdisjoint(pair.split()) for own in groups)
        for pair, count in meetings(rows).items()
    }


def indexed(rows):
    given = text("date,group,animal", "{0},{3},{4}", rows)
    return read(given, association="simple_ratio")


@pytest.mark.parametrize("seed", range(3))
def test_the_index_of_a_period_is_that_of_its_own_sightings(seed):
    rows = [
        *survey(seed, days=8),
        ("2023-07-13", "", "", 9, "loner"),
        ("2023-07-14", "", "", 9, "a01"),
    ]
    net, earlier = indexed(rows), [row for row in rows if row[0] < "2023-07-16"]
    assert weighted(net) == pytest.approx(ratios(rows))
    variants = (
        net,
        net.tidied(drop_inactive=True, merge_names=True),
        pickle.loads(pickle.dumps(net)),
    )
    for variant in (*variants, net.between(None, "2023-07-18")):
        assert weighted(variant.between(None, "2023-07-16")) == pytest.approx(ratios(earlier))


def test_merging_two_spellings_counts_the_index_anew():
    rows = survey(0)
    misspelled = [(*row[:4], row[4].upper() if row[0].endswith("14") else row[4]) for row in rows]
    merged = indexed(misspelled).tidied(merge_names=True)
    lower = {" ".join(sorted(pair.lower().split())): own for pair, own in weighted(merged).items()}
    assert lower == pytest.approx(ratios(rows))


@pytest.mark.parametrize("ending", ["csv", "graphml"])
def test_exports_keep_the_sightings_as_version_4(ending, tmp_path):
    log = "date,group,animal\n" + "\n".join(
        f"2021-03-0{day},{day},{name}"
        for day, group in enumerate(["ab", "a", "abc"], 1)
        for name in group
    )
    net = mr.read_multiplex(io.StringIO(log), association="simple_ratio")
    mr.write_multiplex(net, tmp_path / f"net.{ending}")
    for path in (tmp_path / f"net.{ending}", FIXTURES / f"version_4.{ending}"):
        again = mr.read_multiplex(path)
        assert again == net and weighted(again.between(None, "2021-03-03")) == {"a b": 0.5}
