"""TNTP, GTFS and GEXF, by their specifications. In the samples, a slash ends a row."""

import pytest

import multirank_core as mr
from tests.core.readers.samples import doubted, files, read, weighted

ROADS = (
    "<NUMBER OF ZONES> 1/<FIRST THRU NODE> {}/<NUMBER OF LINKS> 4/<END OF METADATA>/"
    "1 2 900 1 1 0.15 4 0 0 0 ;/3 1 800 1 1 0.15 4 0 0 0;/2 4 0 1 1 0.15 4 0 0 0 ;/"
    "4 3 700 1 1 0.15 4 0 1 2 ;"
)
FEED = {
    "stops.txt": "stop_id,stop_name,stop_lat,stop_lon,parent_station/A,a,48.5,-2.25,/B,b,48,2,/"
    "B1,b 1,0,0,B/B1x,b 1 x,0,0,B1/C,c,,,",
    "routes.txt": "route_id,route_short_name,route_type/r,7,3",
    "trips.txt": "route_id,service_id,trip_id/r,week,t1/r,sunday,t2",
    "stop_times.txt": "trip_id,stop_id,stop_sequence/t1,A,1/t1,B1x,2/t2,B,5/t2,C,9",
}
CALENDAR = (
    "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date/"
    "week,1,1,1,1,1,0,0,20210301,20210307/sunday,0,0,0,0,0,0,1,20210301,20210307"
)


def test_every_row_of_a_road_network_is_a_road_whatever_its_weight():
    upload = {"x_net.tntp": ROADS.format(1), "x_flow.tntp": "From To Volume Cost/1 4 2.5 1.5"}
    net, doubts = doubted(upload)
    assert (net.layer_names, net.n_edges, doubts) == (("0", "2"), 4, {})
    by_capacity = read(upload, weight="capacity", layer=False)
    assert weighted(by_capacity) == {"1 2": 900, "3 1": 800, "2 4": 0, "4 3": 700}


def test_no_road_runs_through_a_zone():
    net = read({"x_net.tntp": ROADS.format(2)})
    assert set(weighted(net, "zone connectors")) == {"1 2", "3 1"} and net.n_edges == 4
    assert net.node_attributes["kind"].tolist() == ["zone", "junction", "junction", "junction"]


def test_a_road_network_that_is_cut_short_says_so():
    net = read({"x_net.tntp": ROADS.format(1).rpartition("/")[0]})
    assert "declares 4 links, but has 3" in " ".join(net.notes)


@pytest.mark.parametrize("respell", [str.upper, lambda header: header.replace("_", " ").title()])
def test_a_feeds_titles_may_be_in_any_case(respell):
    feed, respelled = FEED | {"calendar.txt": CALENDAR}, {}
    for name, text in feed.items():
        header, _, rows = text.partition("/")
        respelled[name] = f"{respell(header)}/{rows}"
    assert read(respelled) == read(feed)


def test_a_feed_without_routes_says_that_each_trip_is_one():
    net = read(FEED | {"trips.txt": "service_id,trip_id/week,t1/sunday,t2"})
    assert net.layer_names == ("t1", "t2") and "has no route_id" in " ".join(net.notes)


def test_stations_bring_their_coordinates():
    places = read(FEED).node_attributes.dropna()
    assert places.T.to_dict() == {"a": {"lat": 48.5, "lon": -2.25}, "b": {"lat": 48, "lon": 2}}


@pytest.mark.parametrize(
    ("more", "weights"),
    [
        ({}, {"a b": 1, "b c": 1}),
        ({"calendar.txt": CALENDAR}, {"a b": 5 / 6, "b c": 1 / 6}),
        (
            {
                "calendar.txt": CALENDAR,
                "calendar_dates.txt": "service_id,date,exception_type/sunday,20210307,2",
            },
            {"a b": 1},
        ),
        (
            {
                "calendar_dates.txt": "service_id,date,exception_type/"
                "week,20210301,1/sunday,20210302,1"
            },
            {"a b": 0.5, "b c": 0.5},
        ),
        (
            {
                "frequencies.txt": "trip_id,start_time,end_time,headway_secs/"
                "t1,8:00:00,10:00:00,1800/t1,23:00:00,24:10:00,3600"
            },
            {"a b": 6, "b c": 1},
        ),
    ],
)
def test_a_weight_is_the_trips_of_an_average_day(more, weights):
    assert weighted(read(FEED | more)) == pytest.approx(weights)


def test_trips_that_are_not_listed_are_set_aside_by_name():
    net = read(FEED | {"stop_times.txt": FEED["stop_times.txt"] + "/ghost,A,1/ghost,C,2"})
    assert net.layer_names == ("7",) and "no route: 'ghost'" in " ".join(net.notes)


def gexf(edges):
    text = (
        '<gexf><graph mode="dynamic"><attributes class="edge" mode="dynamic">'
        f'<attribute id="w" title="Weight"/></attributes><edges>{edges}</edges></graph></gexf>'
    )
    return mr.read_multiplex(*files({"e.gexf": text}))


@pytest.mark.parametrize(
    ("edge", "rows"),
    [
        ('start="3" end="9">', {3: 1}),
        ('weight="6" timestamps="&lt;[1.0, 4.0]&gt;">', {1: 3, 4: 3}),
        ('intervals="&lt;[1, 2]; [5, 7]&gt;">', {1: 1, 5: 1}),
        ('><spells><spell start="2" end="3"/><spell startopen="8"/></spells>', {2: 1, 8: 1}),
        (
            'weight="1"><attvalues><attvalue for="w" value="4" start="1"/>'
            '<attvalue for="w" value="7" timestamp="2"/></attvalues>',
            {1: 4, 2: 7},
        ),
    ],
)
def test_each_time_of_a_gexf_edge_is_a_row(edge, rows):
    _, weights, times = gexf(f'<edge source="a" target="b" {edge}</edge>').layers[0].rows()
    assert dict(zip(times, weights, strict=True)) == rows
