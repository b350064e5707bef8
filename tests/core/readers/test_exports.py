from pathlib import Path

import networkx as nx
import pytest

import multirank_core as mr
from multirank_core import writers
from tests.core.readers.samples import files
from tests.helpers import timed_networks

FIXTURES = Path(__file__).with_name("fixtures")
AWKWARD = ["=1+1", "'=x", "'", "-1", "1.0", "1", "# 1", "*Edges", "a,b", 'q"q', "<b>x</b>", "NA"]
AWKWARD += ["é\nè", "source", "target"]


def saved_network(*, described):
    """The network in the fixtures."""
    arcs = nx.DiGraph()
    arcs.add_weighted_edges_from([("1", "1.0", 0.25), ("1.0", "1", -2), ("=1+1", "Zoë\xa0B", 1)])
    arcs.add_node("alone")
    if described:
        arcs.add_node("1", age=3, mass=0.1 + 0.2, label="x", weight="=A1", code="007")
        arcs.add_node("alone", mass=-1e300, label="NA", code="12", consensus_rank="mine")
    path = nx.path_graph(["Zoë B", "Zoë\xa0B", "# 1", "NA"])
    return mr.Multiplex.from_networkx({"z": path, "=empty": nx.Graph(), "2.0": arcs})


@pytest.mark.parametrize("suffix", ["csv", "graphml"])
@pytest.mark.parametrize("version", [1, 2])
def test_exports_of_every_version_open_whole(version, suffix):
    net = mr.read_multiplex(FIXTURES / f"version_{version}.{suffix}")
    assert net == saved_network(described=version == 2)


@pytest.mark.parametrize("suffix", ["csv", "graphml"])
def test_exports_read_back_to_the_same_network(suffix, tmp_path):
    awkward = nx.path_graph(AWKWARD)
    nx.set_node_attributes(awkward, {x: {x: x, "n": len(x)} for x in AWKWARD})
    for net in (
        mr.Multiplex.from_networkx({"z": nx.path_graph(AWKWARD)}),
        mr.Multiplex.from_networkx({"z": awkward}),
        saved_network(described=True),
        mr.Model(["ER", "SF"], 200).sample(),
    ):
        mr.write_multiplex(net, tmp_path / f"net.{suffix}")
        assert mr.read_multiplex(tmp_path / f"net.{suffix}") == net


@pytest.mark.parametrize("suffix", ["csv", "graphml"])
def test_a_log_opens_with_its_times_from_version_3_and_as_its_sum_from_before(suffix):
    log, plain = (mr.read_multiplex(FIXTURES / "visits.csv", time=x) for x in (None, False))
    assert log.time_span and not plain.time_span
    assert mr.read_multiplex(FIXTURES / f"version_3.{suffix}") == log
    assert mr.read_multiplex(FIXTURES / f"version_3.{suffix}", time=False) == plain
    assert mr.read_multiplex(FIXTURES / f"visits_version_1.{suffix}") == plain


@pytest.mark.parametrize("suffix", ["csv", "graphml"])
def test_timed_exports_read_back_to_the_same_network(suffix, tmp_path):
    for net in timed_networks():
        mr.write_multiplex(net, tmp_path / f"net.{suffix}")
        assert mr.read_multiplex(tmp_path / f"net.{suffix}") == net


def test_a_network_without_attributes_is_still_written_as_version_1():
    written = writers.edge_list(saved_network(described=False))
    assert written == (FIXTURES / "version_1.csv").read_bytes()


def test_results_in_graphml_neither_replace_attributes_nor_become_them():
    net = saved_network(described=True)
    results = dict.fromkeys(("consensus_rank", "in_plan"), range(net.n_nodes))
    again = mr.read_multiplex(*files({"n.graphml": writers.graphml(net, results)}))
    assert again == net
    assert "'in_plan', 'multirank consensus_rank' (results of an analysis)" in again.notes[0]


def test_exported_text_is_no_formula():
    graph = nx.Graph([("=1+1", "b")])
    graph.add_node("b", role="+x")
    text = writers.edge_list(mr.Multiplex.from_networkx({"@x": graph})).decode()
    assert "'=1+1,b,'@x" in text and "node,'+x" in text
    with pytest.raises(mr.MultirankError, match="newer MultiRank"):
        mr.read_multiplex(*files({"n.csv": text.replace("_v2", "_v5")}))
