"""Groups, routes, GTFS, MATLAB and TNTP. In the samples, a slash ends a row."""

import io
import random
from collections import Counter
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
from scipy import sparse
from scipy.io import savemat

import multirank_core as mr
from tests.core.readers.samples import files, read, weighted

CASES = Path(__file__).with_name("cases")
GROUPS = ["abc", "ab", "cd", "a", "bde", "ab"]
DAYS = [f"2021-03-0{day}" for day in range(1, 7)]
COUNTS = Counter(" ".join(pair) for group in GROUPS for pair in combinations(group, 2))


def rows(header, lines):
    return "/".join([header, *lines] if header else lines)


def ticks(group):
    return ",".join(str(int(x in group)) for x in "abcde")


def by_animal(titles):
    lines = (f"{x}," + ",".join(str(int(x in group)) for group in GROUPS) for x in "abcde")
    return rows("," + ",".join(titles), lines)


SEEN = [(k, DAYS[k], x) for k, group in enumerate(GROUPS) for x in group]
DATED = list(zip(DAYS, GROUPS, strict=True))
FORMS = {
    "sightings": (rows("Sighting.ID,Date,Animal.ID", (f"{k},{d},{x}" for k, d, x in SEEN)), {}),
    "numbers that start anew each day": (
        rows("date,group,individual", (f"{d},1,{x}" for _, d, x in SEEN)),
        {},
    ),
    "a day as the group": (rows("date,animal", (f"{d},{x}" for _, d, x in SEEN)), {}),
    "each listed twice": (rows("flock,date,id", (f"{k},{d},{x}" for k, d, x in 2 * SEEN)), {}),
    "unknown titles": (
        rows("wann,nr,wer", (f"{d},{k},{x}" for k, d, x in SEEN)),
        {"shape": "groups", "group": "nr", "member": "wer"},
    ),
    "members in one cell": (rows("date,members", (f"{d},{' '.join(x)}" for d, x in DATED)), {}),
    "a column for each member": (
        rows("date,member1,member2,member3", (f"{d},{','.join(x)}" for d, x in DATED)),
        {},
    ),
    "a matrix with dates": (rows("date,a,b,c,d,e", (f"{d},{ticks(x)}" for d, x in DATED)), {}),
    "a matrix with dates on top": (by_animal(DAYS), {"shape": "groups", "groups_in": "columns"}),
}


@pytest.mark.parametrize("form", FORMS)
def test_those_seen_together_are_joined_and_keep_their_dates(form):
    text, options = FORMS[form]
    net = read(text, **options)
    assert (net.nodes, weighted(net)) == (tuple("abcde"), COUNTS)
    assert weighted(net.between("2021-03-02", "2021-03-05")) == {"a b": 1, "c d": 1}
    header, *lines = text.split("/")
    random.Random(0).shuffle(lines)
    assert read(rows(header, lines), **options) == net


@pytest.mark.parametrize(
    "text",
    [
        rows("a,b,c,d,e", map(ticks, GROUPS)),
        rows("group,a,b,c,d,e", (f"{k + 1},{ticks(x)}" for k, x in enumerate(GROUPS))),
        rows(",a,b,c,d,e", (f"flock {k},{ticks(x)}" for k, x in enumerate(GROUPS))),
        rows("a,b,c,d,e,site", (f"{ticks(x)},north" for x in GROUPS)),
        by_animal(f"Group{k}" for k in range(6)),
        by_animal(f"Group{k}" for k in range(6)) + "/Total,3,2,2,1,3,2",
    ],
)
def test_a_matrix_gives_counts_or_the_simple_ratio_index(text):
    assert weighted(read(text)) == COUNTS
    either = {x: sum(x[0] in group or x[2] in group for group in GROUPS) for x in COUNTS}
    index = {pair: count / either[pair] for pair, count in COUNTS.items()}
    assert weighted(read(text, association="simple_ratio")) == pytest.approx(index)


def test_a_slip_in_a_matrix_does_not_cost_its_group():
    with pytest.raises(mr.MultirankError, match="'seen' under 'flock0' is not a number"):
        read(by_animal(f"flock{k}" for k in range(6)).replace("a,1", "a,seen"))


def test_group_numbers_start_anew_even_if_the_times_are_left_out():
    text = rows("date,group,individual", (f"0{k + 1}.03.2021,1,{x}" for k, _, x in SEEN))
    assert weighted(read(text, time=False)) == COUNTS


def test_each_layer_has_its_own_groups_and_steady_columns_describe_the_members():
    net = read(
        "sighting,animal,sex,behaviour/1,a,f,feed/1,b,m,feed/1,c,m,rest/1,a,f,rest/2,a,f,feed/"
        "2,d,f,feed/3,e,m,rest",
        association="simple_ratio",
    )
    assert (weighted(net, "feed"), weighted(net, "rest")) == ({"a b": 0.5, "a d": 0.5}, {"a c": 1})
    assert "".join(net.node_attributes["sex"]) == "fmmfm"


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("name,group/a,x/b,x/a,y/c,y", {"a x", "b x", "a y", "c y"}),
        ("date,animal,partner/2021-03-01,a,b/2021-03-01,a,c/2021-03-02,b,c/2021-03-02,c,a", None),
        (",p,q,r,s/a,1,0,0,1/b,0,1,1,0/c,0,0,0,1", {"a p", "a s", "b q", "b r", "c s"}),
        (
            {"e.csv": "from,to/a,b/a,c/b,c", "more.csv": by_animal(f"group{k}" for k in range(6))},
            None,
        ),
    ],
)
def test_two_kinds_of_node_and_logs_of_pairs_are_no_groups(text, edges):
    assert set(weighted(read(text))) == (edges or {"a b", "a c", "b c"})


@pytest.mark.parametrize(("count", "size", "what"), [(1, 2001, "members"), (11, 2000, "pairs")])
def test_a_group_too_large_is_refused_before_it_is_joined(count, size, what):
    text = rows("flock,bird", (f"f{k},b{x}" for k in range(count) for x in range(size)))
    with pytest.raises(mr.MultirankError, match=f"Too many {what}.*tells the groups apart"):
        read(text, shape="groups")


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("line,station,order/x,c,10/x,a,1/y,d,2/x,b,2/y,b,1", {}),
        ("route,trip,stop,seq/x,1,a,1/x,1,b,2/x,2,b,1/x,2,c,2/y,1,b,1/y,1,d,2", {}),
        ("route,stop/x,a/x,b/x,c/y,b/y,d", {"shape": "routes"}),
        ("route,stop1,stop2,stop3/x,a,b,c/y,b,d,", {"shape": "routes"}),
        ("route,stop/x,a;b;c/y,b;d", {"shape": "routes"}),
    ],
)
def test_each_stop_is_joined_to_the_next(text, options):
    net = read(text, **options)
    assert (weighted(net, "x"), weighted(net, "y")) == ({"a b": 1, "b c": 1}, {"b d": 1})


def test_two_stops_in_one_place_are_refused():
    with pytest.raises(mr.MultirankError, match=r"no place of its own.*column of trips"):
        read("line,station,order/x,a,1/x,b,2/x,c,1/x,d,2")


def test_a_feed_has_a_layer_for_each_route_or_mode_and_platforms_are_their_station():
    feed = {x.name: x.read_text(encoding="utf-8") for x in (CASES / "gtfs_feed").iterdir()}
    feed["stops.txt"] = feed["stops.txt"].replace("stop_lon", "stop_lon,parent_station")
    feed["stops.txt"] += "507,birch 2,48,2,502\n"
    feed["stop_times.txt"] = feed["stop_times.txt"].replace("502,3", "507,3")
    by_mode = mr.read_multiplex(*files(feed), layer="mode")
    assert by_mode.layer_names == ("bus", "tram") and by_mode.n_nodes == 6
    assert weighted(by_mode, "tram") == {"ash birch": 2, "birch cedar": 2, "cedar elm": 2}
    assert mr.read_multiplex(*files(feed), directed=True).edges("R1").shape == (6, 2)


def mat(**variables):
    buffer = io.BytesIO()
    savemat(buffer, variables)
    return buffer.getvalue()


PATH = np.array([[0, 2, 0], [2, 0, 3], [0, 3, 0]])


def test_matlab_matrices_take_their_names_from_a_cell_array():
    data = mat(
        work=sparse.csc_array(PATH),
        study={"play": PATH > 2, "year": 2020},
        names=np.array(["a", "bo", "c"], object),
    )
    net = read({"e.mat": data})
    assert weighted(net, "work") == {"a bo": 2, "bo c": 3}
    assert weighted(net, "study play") == {"bo c": 1}
    assert "study year" in " ".join(net.notes)


def test_a_matlab_copy_beside_the_edges_is_set_aside():
    net = read({"e.csv": "from,to/a,b", "e.mat": mat(A=PATH)})
    assert net.nodes == ("a", "b") and "'e.mat': other files hold" in " ".join(net.notes)


@pytest.mark.parametrize(
    ("data", "message"),
    [(b"MATLAB 7.3 MAT-file" + bytes(200), "'-v7'"), (mat(A=PATH)[:-30], "damaged")],
)
def test_matlab_files_that_cannot_be_read_say_what_to_do(data, message):
    with pytest.raises(mr.MultirankError, match=message):
        read({"e.mat": data})


def test_tntp_links_run_one_way():
    net = mr.read_multiplex(CASES / "tntp_roads")
    assert net.n_edges == 14 and net.layers[0].directed
