import gzip
import os
import random
import tracemalloc
import zlib

import pytest

import multirank_core as mr
from multirank_core._support import limits
from multirank_core.writers import edge_list, graphml
from tests.core.readers.samples import CSV, FORMATS, files, zipped
from tests.helpers import damaged

FLORENTINE = mr.load_example("florentine")
OWN = {
    "own csv": {"n.csv": edge_list(FLORENTINE)},
    "own graphml": {"n.graphml": graphml(FLORENTINE)},
}


@pytest.mark.parametrize("form", FORMATS | OWN)
def test_damaged_input_gives_a_network_or_a_refusal(form):
    rng = random.Random(zlib.crc32(form.encode()))
    for _ in range(int(os.environ.get("FUZZ_ROUNDS", 60))):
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


@pytest.mark.parametrize("pack", [gzip.compress, lambda data: zipped({"a.csv": data})])
def test_archives_are_refused_before_they_are_unpacked(pack, monkeypatch):
    monkeypatch.setattr(limits, "BYTES", 40 * 2**20)
    bomb = files({"bomb": pack(b"a,b,c\n" * 8_000_000)})
    tracemalloc.start()
    with pytest.raises(mr.MultirankError, match="more than 40 MB"):
        mr.read_multiplex(*bomb)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 25 * 2**20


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
    ],
    ids=lambda value: value if len(value) < 30 else "",
)
def test_limits(data, message):
    with pytest.raises(mr.MultirankError, match=message):
        mr.read_multiplex(*files({"file": data}))


def test_a_config_cannot_reach_a_file_that_was_not_given(tmp_path):
    (tmp_path / "private.edges").write_text("1 2\n")
    (tmp_path / "config.txt").write_text(f"{tmp_path / 'private.edges'};one;\n")
    with pytest.raises(mr.MultirankError, match="was not given"):
        mr.read_multiplex(tmp_path / "config.txt")
