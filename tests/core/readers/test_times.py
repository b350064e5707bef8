"""Finding and reading the time column."""

import csv
import datetime as dt
import gzip
import io
import random
import re
from collections import Counter

import networkx as nx
import pandas as pd
import pytest

import multirank_core as mr
from multirank_core.errors import AmbiguousError, InputError
from tests.core.readers.samples import files, workbook
from tests.helpers import PUBLIC_DATA, damaged, named_edges, needs_public_data


def read(text, **keywords):
    return mr.read_multiplex(
        *files(text if isinstance(text, dict) else {"e.csv": text}), **keywords
    )


def log(*cells, title="date"):
    """A chain with a row for each cell."""
    rows = (f'n{k},n{k + 1},"{cell}"\n' for k, cell in enumerate(cells))
    return f"source,target,{title}\n" + "".join(rows)


def labels(net):
    return [net.time_label(time) for layer in net.layers for time in layer.times]


def notes(net):
    return " ".join(net.notes)


@pytest.mark.parametrize(
    "form",
    [
        "%Y-%m-%d",
        "%Y-%m-%d %H:%M",
        "%Y-%m-%dT%H:%M:%S.%f",
        "%Y-%m-%dT%H:%M:%SZ",
        "%Y-%m-%d %H:%M:%S UTC",
        "%Y-%m-%dT%H:%M:%S%z",
        "%Y/%m/%d %H:%M:%S,%f",
        "%Y%m%d",
        "%m/%d/%Y",
        "%m/%d/%y %I:%M %p",
        "%m/%d/%Y, %I:%M:%S\u202f%p",
        "%d/%m/%Y %H:%M",
        "%d.%m.%Y",
        "%d. %m. %Y",
        "%d-%m-%Y",
        "%d %b %Y",
        "%d-%b-%y",
        "%d%b%Y",
        "%B %d, %Y",
        "%A, %dth of %B %Y at %I:%M%p",
        "%a, %d %b %Y %H:%M:%S %z",
        "%b %Y",
    ],
)
@pytest.mark.parametrize("padded", [True, False])
def test_dates_are_read_as_python_reads_them(form, padded):
    rng, cells, expected = random.Random(form), [], []
    for _ in range(80):
        zone = dt.timezone(dt.timedelta(minutes=rng.choice([0, 60, -300, 330])))
        cell = dt.datetime.fromtimestamp(rng.uniform(0, 2e9), zone).strftime(form)
        moment = dt.datetime.strptime(cell, form)
        expected.append(moment.replace(tzinfo=moment.tzinfo or dt.UTC).timestamp())
        cells.append(cell if padded else re.sub(r"(?<![:\d])0(?=\d[/.])|(?<= )0", "", cell))
    net = read(log(*cells))
    assert net.layer("e").times.tolist() == sorted(expected)
    assert isinstance(net.time_span[0], pd.Timestamp)
    assert ("converted to UTC" in notes(net)) == any(x in form for x in ("%z", "Z", "UTC"))


def test_an_open_order_of_day_and_month_is_never_guessed():
    text = log("01/01/2021", "03/04/2021")
    unasked = read(text)
    assert unasked == read(text, time=False) and unasked.time_span is None
    assert "'03/04/2021' could have" in notes(unasked) and "day_first=" in notes(unasked)
    with pytest.raises(AmbiguousError, match=r"'03/04/2021'.*day_first=True.*day_first=False"):
        read(text, time="date")
    assert labels(read(text, day_first=True))[1] == "2021-04-03"
    assert labels(read(text, tables={"e.csv": {"day_first": False}}))[1] == "2021-03-04"
    settled = read(log("03/04/2021", "03/14/2021"))
    assert "'03/04/2021' were read as 2021-03-04" in notes(settled)
    with pytest.raises(InputError, match="'03/14/2021' cannot have the day first"):
        read(log("03/04/2021", "03/14/2021"), day_first=True)


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        (["2021-03-01", "2021-03-02", "spring"], "'spring' is not a date"),
        (["2021-03-01", "2021-02-30"], "'2021-02-30' is not a date"),
        (["2021-03-01", "2021-03-02", "44256"], "'44256' is not a date"),
        (["1 Mar 2021 13:00 am", "1 Mar 2021"], "13:00 am' is not a date"),
        (["2021-03-01 10:00 CET"], "CET' is not a date"),
        (["14/03/2021", "03/14/2021"], "'14/03/2021' has the day first, but '03/14/2021'"),
        (["1", "2", "about 3"], "'about 3' is neither"),
        (["10", "20", "x"], "'x' is neither"),
    ],
)
def test_unreadable_times_are_left_out_unless_asked_for(cells, words):
    net = read(log(*cells))
    assert net == read(log(*cells), time=False) and words in notes(net)
    with pytest.raises(InputError, match=words):
        read(log(*cells), time="date")


def test_rows_and_layers_with_no_time_are_kept_and_counted():
    net = read("t,from,to,layer\n5,a,b,x\n,b,c,x\nNA,a,b,x\n,c,d,kin\nTotal,,,\nt,from,to,layer\n")
    assert net.weights("x").tolist() == [2, 1] and net.layer("kin").times is None
    assert named_edges(net.between(0, 9)) == {("x", "a", "b"), ("kin", "c", "d")}
    assert "in no period: 2" in notes(net) and "every period: 'kin'" in notes(net)


@pytest.mark.parametrize(
    ("titles", "rows", "expected"),
    [
        ("Time,Date", ["9:30 pm,1 Mar 2021", ",2 Mar 2021"], ["2021-03-01 21:30", "2021-03-02"]),
        ("date,duration", ["2021-03-01,0:30"], ["2021-03-01"]),
        ("end,start", ["2021-03-09,2021-03-01"], ["2021-03-01"]),
        ("seen_on,birthdate", ["2021-03-01,1990-01-01"], ["2021-03-01"]),
        ("day,time", ["1,10", "1,20", "2,90"], ["10", "20", "90"]),
        ("day,time", ["1,10", "1,20", "2,15"], "any of 'time', 'day'"),
        ("year,month", ["2020,11", "2020,12", "2021,1"], "any of"),
        ("sent,opened", ["2021-03-01,2021-03-02"], "any of"),
        ("date", ["44269", "44269.3958333"], ["2021-03-14", "2021-03-14 09:30"]),
        ("time", ["44269"], ["44269"]),
        ("year", ["2020", "2021"], ["2020", "2021"]),
        ("year", ["2020", "2020"], "'year'"),
        ("time", ["09:30", "10:00"], "times of day but no dates"),
        ("tweet_id", ["1353303380", "1353303399"], "'tweet_id'"),
    ],
)
def test_which_column_is_the_time(titles, rows, expected):
    lines = "".join(f"n{k},n{k + 1},x,{row}\n" for k, row in enumerate(rows))
    net = read(f"source,target,layer,{titles}\n{lines}")
    if isinstance(expected, list):
        assert labels(net) == expected
    else:
        assert net.time_span is None and expected in notes(net)


def test_a_chosen_column_is_read_or_refused():
    assert labels(read(log("09:30", title="clock"), time="clock")) == ["34200"]
    assert labels(read(log(3, 1, title="wave"), time=2)) == ["1", "3"]
    for text, keywords, words in [
        (log(1), {"time": "when"}, "no column 'when' to use as the time"),
        (log(1), {"time": 2, "weight": 2}, "two roles"),
        (log(""), {"time": 2}, "No row has a time"),
        (",a,b\na,0,1\nb,1,0\n", {"time": 1, "shape": "matrix"}, "No row has a time"),
        (log(1), {"day_first": "yes"}, "True or False"),
    ]:
        with pytest.raises(InputError, match=words):
            read(text, **keywords)


def test_dates_in_one_file_and_numbers_in_another_are_not_mixed():
    both = {"a.csv": log("2021-03-01"), "b.csv": log(7)}
    assert read(both).time_span is None and "'b.csv' has numbers" in notes(read(both))
    with pytest.raises(InputError, match="cannot be compared"):
        read(both, time="date")


def test_workbooks_graphs_and_columns_of_layers_keep_times():
    rows = [("a", "b", dt.date(2021, 3, 4)), ("b", "c", dt.datetime(2021, 3, 4, 9, 30))]
    expected = ["2021-03-04", "2021-03-04 09:30"]
    assert labels(read({"b.xlsx": workbook(ties=[("from", "to", "date"), *rows])})) == expected
    graph = nx.MultiGraph([(u, v, {"time": str(time)}) for u, v, time in rows])
    assert labels(read({"g.graphml": "\n".join(nx.generate_graphml(graph))})) == expected
    wide = read("time,ego,alter,work,play\n1,a,b,1,0\n2,b,c,0,1\n3,a,c,1,1\n")
    assert [layer.times.tolist() for layer in wide.layers] == [[1, 3], [2, 3]]


def test_a_row_given_backwards_is_a_repeat_only_at_the_same_time():
    text = "source,target,type,time\na,b,Undirected,1\nb,a,Undirected,{}\n"
    assert labels(read(text.format(1))) == ["1"]
    assert labels(read(text.format(2))) == ["1", "2"]


def test_damaged_times_never_crash_or_change_the_edges():
    data = log("14 Mar 2021 9:30 pm", "3/14/2021", "2021-03-14T10:00:00+01:00", "").encode()
    rng = random.Random(0)
    for _ in range(150):
        broken = {"e.csv": damaged(data, rng)}
        try:
            plain = read(broken, time=False)
        except mr.MultirankError:
            continue
        assert named_edges(read(broken)) == named_edges(plain)


@needs_public_data
@pytest.mark.parametrize("name", ["hospital", "work13"])
def test_contact_logs_are_read_with_or_without_a_header(name):
    path = PUBLIC_DATA / "contacts" / f"{name}.csv.gz"
    _, *rows = csv.reader(io.StringIO(gzip.decompress(path.read_bytes()).decode()))
    net = mr.read_multiplex(path)
    assert read({f"{name}.dat": "\n".join(map("\t".join, rows))}, time=0) == net
    later = net.between(200_000, None)
    pairs = (frozenset(later.names_of(pair)) for pair in later.edges(name))
    assert dict(zip(pairs, later.weights(name), strict=True)) == Counter(
        frozenset(pair) for time, *pair in rows if int(time) >= 200_000
    )
