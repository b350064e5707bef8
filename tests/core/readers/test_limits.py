import bz2
import gzip
import io
import lzma
import os
import random
import tracemalloc
import zlib
from pathlib import Path

import numpy as np
import pytest

import multirank_core as mr
from multirank_core._support import limits
from multirank_core.writers import edge_list, graphml
from tests.core.readers.samples import CSV, FORMATS, files, workbook, zipped
from tests.helpers import damaged

FIXTURES = Path(__file__).with_name("fixtures")
FLORENTINE = mr.load_example("florentine")
OWN = {
    "own csv": {"n.csv": edge_list(FLORENTINE)},
    "own graphml": {"n.graphml": graphml(FLORENTINE)},
    "own attributes": {"n.csv": (FIXTURES / "version_2.csv").read_bytes()},
}
for case in (
    "attribute_value_table",
    "dyads_several_tie_columns",
    "folder_with_side_tables",
    "json_cytoscape_cyjs",
    "json_d3_links_by_position",
    "konect_with_meta_file",
    "matrix_market_general_weighted",
    "matrix_two_mode",
    "npz_numpy_arrays",
    "npz_scipy_sparse",
    "sif_several_targets",
    "survey_nominations",
    "ucinet_dl_edgelist1",
    "ucinet_dl_full_matrices",
    "adjacency_list_networkx",
    "group_by_individual",
    "group_by_individual_no_row_names",
    "gtfs_feed",
    "route_stop_sequence",
    "sightings_list",
    "tntp_roads",
):
    OWN[case] = {
        x.name: x.read_bytes() for x in sorted((FIXTURES.parent / "cases" / case).iterdir())
    }


@pytest.mark.parametrize("form", FORMATS | OWN)
def test_damaged_input_gives_a_network_or_a_refusal(form):
    rng = random.Random(zlib.crc32(form.encode()))
    for _ in range(int(os.environ.get("FUZZ_ROUNDS", 10))):
        contents = {file.name: file.data for file in files((FORMATS | OWN)[form])}
        victim = rng.choice(list(contents))
        contents[victim] = damaged(contents[victim], rng)
        try:
            net = mr.read_multiplex(*files(contents))
        except mr.MultirankError as refusal:
            assert len(str(refusal)) > 20
        else:
            assert len(set(net.nodes)) == net.n_nodes and all(net.nodes)
            for layer in net.layers:
                assert (layer.edges[:, 0] != layer.edges[:, 1]).all()
                assert layer.edges.max(initial=0) < net.n_nodes


@pytest.mark.parametrize(
    "pack",
    [
        gzip.compress,
        lambda data: bz2.compress(data[: 2**20]) * 46,
        lambda data: lzma.compress(data, preset=0),
        lambda data: zipped({"a.csv": data}),
    ],
)
def test_archives_are_refused_before_they_are_unpacked(pack, monkeypatch):
    monkeypatch.setattr(limits, "BYTES", 40 * 2**20)
    bomb = files({"bomb": pack(b"a,b,c\n" * 8_000_000)})
    tracemalloc.start()
    with pytest.raises(mr.MultirankError, match="more than 40 MB"):
        mr.read_multiplex(*bomb)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 25 * 2**20


BANNER = "%%MatrixMarket matrix coordinate pattern general\n"
HUGE = b"{'descr': '<f8', 'fortran_order': False, 'shape': (9999999, 9999999)}"


def arrays(**named):
    buffer = io.BytesIO()
    np.savez(buffer, **named)
    return buffer.getvalue()


def test_an_r_file_cannot_take_more_memory_than_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "MEMORY", 2**30)
    with pytest.raises(mr.MultirankError, match="too large once it is opened"):
        mr.read_multiplex(FIXTURES / "two_billion_numbers.rds")


def nested(depth):
    return zipped({"a.zip": nested(depth - 1)}) if depth else CSV


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (nested(4), "archives inside archives"),
        ("*Vertices 99999999999\n*Edges\n1 2", "Too many nodes"),
        ("from,to,layer\n" + "".join(f"a,b,{i}\n" for i in range(5001)), "Too many layers"),
        (
            "from,to,layer\n" + "".join(f"a{i},b{i},{i % 4000}\n" for i in range(13_000)),
            "nodes × layers",
        ),
        (
            '<!DOCTYPE g [<!ENTITY a "aaaa">]><graphml><graph><node id="&a;"/></graph></graphml>',
            "entities",
        ),
        ("<graphml>" + "<a>" * 500, "levels of XML"),
        ("graph [" + " a [" * 5000, "levels of GML"),
        ("[" * 100_000, "nested too deeply"),
        (BANNER + "99999999999 99999999999 1\n1 2", "Too many nodes"),
        (BANNER + "9 9 99999999999\n1 2", "Too many edges"),
        ("dl n=99999999999\ndata:\n0", "Too many nodes"),
        ("dl n=1000000\ndata:\n0", "Too many cells"),
        ("dl n=2 nm=99999\ndata:\n0", "Too many layers"),
        ("% sym unweighted\n% 1 99999999999 99999999999\n1 2", "Too many nodes"),
        (arrays(format="coo", shape=[10**11] * 2, data=[1], row=[0], col=[1]), "Too many nodes"),
        (arrays(format="csr", shape=[2, 2], data=[1], indices=[7], indptr=[0, 1, 1]), "damaged"),
        (b"\x93NUMPY\1\0" + bytes([len(HUGE), 0]) + HUGE, "damaged"),
        (workbook(s=[["from", "to"], *[[]] * 30_000, {"XFD": 1}]), "too large once it is opened"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 30 else "",
)
def test_limits(data, message):
    with pytest.raises(mr.MultirankError, match=message):
        mr.read_multiplex(*files({"file": data}))


def test_a_config_cannot_reach_a_file_that_was_not_given(tmp_path):
    (tmp_path / "private.edges").write_text("1 2\n")
    (tmp_path / "config.txt").write_text(f"{tmp_path / 'private.edges'};one;\n")
    with pytest.raises(mr.MultirankError, match="was not given"):
        mr.read_multiplex(tmp_path / "config.txt")
