"""DataFrames and Parquet files."""

import random

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import multirank_core as mr
from multirank_core.errors import AmbiguousError, InputError
from tests.core.readers.samples import files, weighted
from tests.helpers import damaged

EDGES = pd.DataFrame(
    {"from": [1, 2, 3], "to": [2, 3, 1], "kind": list("xxy"), "n": [0.1, 2, 1 / 3]}
)
NODES = pd.DataFrame(
    {"name": ["ann", "NA", "007", "dee"], "zip": ["10", "20", None, "1.0"], "age": [30, 41, 5, 7]},
    index=pd.Index([1, 2, 3, 4], name="id"),
)


def test_frames_take_the_keywords_of_any_table_and_keep_their_types():
    net = mr.read_multiplex(EDGES, NODES, layer="kind")
    assert weighted(net) == {"NA ann": 0.1, "007 NA": 2, "007 ann": 1 / 3}
    described = net.node_attributes
    assert described["zip"].dropna().to_dict() == {"NA": "20", "ann": "10", "dee": "1.0"}
    assert described["age"].dtype == np.int64


def test_parquet_reads_as_the_frames_do(tmp_path):
    EDGES.astype({"kind": "category"}).to_parquet(tmp_path / "edges.parquet")
    NODES.to_parquet(tmp_path / "people.parquet")
    assert mr.read_multiplex(tmp_path) == mr.read_multiplex(EDGES, NODES)


def test_damaged_parquet_is_read_or_refused():
    data, rng, refusals = EDGES.to_parquet(), random.Random(0), 0
    for _ in range(40):
        try:
            mr.read_multiplex(*files({"e.parquet": damaged(data, rng)}))
        except mr.MultirankError:
            refusals += 1
    assert refusals


def test_frames_raise_the_same_doubts():
    with pytest.raises(AmbiguousError) as raised:
        mr.read_multiplex(EDGES.assign(type=list("pqp")))
    assert raised.value.questions[0].role == "layer"
    with pytest.raises(InputError, match="no column 'sort'"):
        mr.read_multiplex(EDGES, layer="sort")


def test_missing_values_are_no_names_and_the_text_na_is_one():
    frame = pd.DataFrame({"from": ["NA", None, "1.0"], "to": pd.array(["b", "c", pd.NA])})
    assert mr.read_multiplex(frame).nodes == ("NA", "b")
    assert mr.read_multiplex(pd.DataFrame({"from": [1, np.nan], "to": [2, 3]})).nodes == ("1", "2")


@pytest.mark.parametrize(
    "reshape",
    [
        lambda frame: frame.sample(frac=1, random_state=0),
        lambda frame: frame.set_index(["from", "to"]),
        lambda frame: frame.convert_dtypes(),
        lambda frame: frame.astype(object),
        lambda frame: frame.convert_dtypes(dtype_backend="pyarrow"),
        lambda frame: frame.astype({"from": "category", "to": np.float32}),
    ],
)
def test_the_index_and_the_storage_change_nothing(reshape):
    assert mr.read_multiplex(reshape(EDGES)) == mr.read_multiplex(EDGES)


@pytest.mark.parametrize("names", [list("abcd"), [0, 1, 2, 3], [10, 30, 20, 40]])
def test_an_adjacency_frame_is_a_matrix(names):
    graph = nx.relabel_nodes(nx.path_graph(4), dict(enumerate(names)))
    net = mr.read_multiplex({"road": nx.to_pandas_adjacency(graph)})
    assert net == mr.Multiplex.from_networkx({"road": graph})


def test_dates_zones_and_durations_keep_their_meaning():
    times = pd.to_datetime(["2021-03-04 09:30:00.25", None]).tz_localize("Etc/GMT+5")
    frame = pd.DataFrame({"from": ["a", "b"], "to": ["b", "c"], "time": times})
    net = mr.read_multiplex(frame.assign(duration=pd.to_timedelta(["90s", "1h"])))
    assert net.time_span[0] == pd.Timestamp("2021-03-04 14:30:00.25")
    assert weighted(net) == {"a b": 90, "b c": 3600}


@pytest.mark.parametrize("times", [None, "numbers", "dates"])
@pytest.mark.parametrize("seed", range(4))
def test_to_pandas_reads_back_to_the_same_edges_weights_and_times(times, seed, tmp_path):
    rng = np.random.default_rng(seed)
    names = np.array(["NA", "1.0", "1", "a, b", "a", "b", "source", "#N/A", "?"])
    frame = pd.DataFrame({"source": rng.choice(names, 40), "target": rng.choice(names, 40)})
    frame["layer"] = rng.choice(["1.0", "2.0", "None"], 40)
    frame["weight"] = rng.choice([0, 0, 0, 1, -2, 1e-7, np.pi], 40)
    if times:
        moments = rng.choice([np.nan, 0.25, 86_400, 1.6e9], 40)
        frame["time"] = pd.to_datetime(moments, unit="s") if times == "dates" else moments
    frame.attrs["directed"] = ["1.0", "2.0", "None"][:seed]
    net = mr.read_multiplex(frame)
    assert [layer.directed for layer in net.layers] == [seed > 0, seed > 1, seed > 2]
    assert sum(net.weights(name).sum() for name in net.layer_names) == pytest.approx(
        frame.weight[frame.source != frame.target].sum()
    )
    net.to_pandas().to_parquet(tmp_path / "net.parquet")
    assert mr.read_multiplex(net.to_pandas()) == net == mr.read_multiplex(tmp_path / "net.parquet")


def test_to_pandas_with_the_attributes_gives_the_whole_example_back():
    net = mr.load_example("synthetic_ward")
    again = mr.read_multiplex(net.to_pandas(), net.node_attributes)
    assert again.select(net.layer_names) == net
