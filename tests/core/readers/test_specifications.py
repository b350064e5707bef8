"""Corners of each format. In the samples, a slash ends a line."""

import io
import pickle
from pathlib import Path

import numpy as np
import pytest

import multirank_core as mr
from tests.core.readers.samples import EDGES, files, workbook
from tests.helpers import named_edges

FIXTURES = Path(__file__).with_name("fixtures")
YED = (
    '<graphml xmlns:y="y"><key id="n" for="node"/><key id="e" for="edge"/><graph>'
    '<node id="g" yfiles.foldertype="group"><data key="n"><y:G><y:NodeLabel>Team</y:NodeLabel>'
    "</y:G></data><graph>"
    + "".join(
        f'<node id="g::{x}"><data key="n"><y:S><y:NodeLabel>{x}<y:Model/></y:NodeLabel></y:S>'
        "</data></node>"
        for x in "abc"
    )
    + "</graph></node>"
    + "".join(
        f'<edge source="g::{u}" target="g::{v}"><data key="e"><y:P><y:EdgeLabel>{x}</y:EdgeLabel>'
        "</y:P></data></edge>"
        for u, v, x in ("abp", "bcp", "acq")
    )
    + "</graph></graphml>"
)
GEXF = (
    '<gexf><graph><attributes class="edge"><attribute id="w" title="Weight"/></attributes><edges>'
    '<edge source="a" target="b" weight="2"><attvalues><attvalue for="w" value="2"/></attvalues>'
    '</edge><edge source="b" target="c"><attvalues><attvalue for="w" value="5"/></attvalues></edge>'
    "</edges></graph></gexf>"
)


def read(name, text, **options):
    markup = isinstance(text, bytes) or text.startswith("<")
    return mr.read_multiplex(*files({name: text if markup else text.replace("/", "\n")}), **options)


def saved(save, *arrays, **named):
    buffer = io.BytesIO()
    save(buffer, *arrays, **named)
    return buffer.getvalue()


PATH = np.array([[0, 1, 0], [1, 0, 1], [0, 1, 0]])
CORNERS = {
    "yEd's groups and edge labels": ("e.graphml", YED, "p a b,p b c,q a c"),
    "Pajek's quotes and entities": (
        "e.net",
        "*Vertices 3/1 'R&amp;D'/2 \"Zo&#235;\"/3 O'Neil/*Edges/1 2/2 3",
        "e R&D Zoë,e O'Neil Zoë",
    ),
    "Pajek's matrix over more lines": (
        "e.net",
        "*Vertices 3/*Matrix/0 1/0/0 0/1/0 0 0",
        "e 1 2,e 2 3",
    ),
    "GML's entities": (
        "e.gml",
        'graph [ node [ id 1 label "&quot;a&#34;" ] node [ id 2 label "&eacute;&x;" ] '
        "edge [ source 1 target 2 ] ]",
        'e "a" é&x;',
    ),
    "DL's lower half": (
        "e.dl",
        "dl n=3 format=lowerhalf diagonal=absent/data:/1/0 1",
        "e 1 2,e 2 3",
    ),
    "DL's upper half": ("e.dl", "dl n 3 format uh/labels:/a b c/data:/0 0 1/0 1/0", "e a c,e b c"),
    "DL's two modes": (
        "e.dl",
        "dl nr=2 nc=2 format=edgelist2/row labels:/a,b/col labels:/p,q/data:/1 2/2 1",
        "e a q,e b p",
    ),
    "DL's counted lists": (
        "e.dl",
        "dl n=3 format=nodelist1b/data:/2 2 3/0/1 2",
        "e 1 2,e 1 3,e 3 2",
    ),
    "DL's edge array": (
        "e.dl",
        "dl n=3 nm=2 format=edgearray1/labels embedded/matrix labels:/p q/data:/a b 1 0/B c 0 2",
        "p a b,q b c",
    ),
    "JSON's graphs by name": (
        "e.json",
        '{"p": {"edges": [["a", "b"]]}, "q": {"edges": [{"from": "b", "to": "c"}]}}',
        "p a b,q b c",
    ),
    "Cytoscape.js in one list": (
        "e.json",
        '{"elements": [{"data": {"id": "a"}}, {"data": {"source": "a", "target": "b"}}]}',
        "e a b",
    ),
    "a stack of arrays": (
        "e.npz",
        saved(np.savez, A=np.stack([PATH, 0 * PATH]), layers=["p", "q"], names=list("abc")),
        "p a b,p b c",
    ),
    "edges in two rows": (
        "e.npy",
        saved(np.save, np.array([[1, 2] * 3, [2, 3] * 3])),
        "e 1 2,e 2 3",
    ),
    "a title with a line break": ("e.csv", 'from,to,"Weight/(kg)"/a,b,1/b,c,2', "e a b,e b c"),
    "merged cells away from the corner": (
        "e.xlsx",
        workbook(
            s=[[], [None, "layer", "from", "to"], [None, "p", "a", "b"], [None, None, "b", "c"]],
            merged="B3:B4",
        ),
        "p a b,p b c",
    ),
}


@pytest.mark.parametrize("corner", CORNERS)
def test_the_corner_is_read(corner):
    name, text, edges = CORNERS[corner]
    net = read(name, text)
    expected = {tuple(edge.split()) for edge in edges.split(",")}
    assert named_edges(net) == expected
    assert set(net.nodes) == {node for edge in expected for node in edge[1:]}


def test_gexf_has_one_weight_however_it_is_written():
    assert read("e.gexf", GEXF).weights("e").tolist() == [2, 5]


def test_file_names_have_their_accents_composed():
    net = mr.read_multiplex(*files({"amitie\u0301.csv": "from,to\na,b", "b.csv": "from,to\na,c"}))
    assert net.layer_names == ("amiti\u00e9", "b")


@pytest.mark.parametrize("name", ["igraph.rds", "networks.rds", "array.rds", "workspace.RData"])
def test_objects_saved_by_r(name):
    net = mr.read_multiplex(FIXTURES / name)
    assert named_edges(net) == EDGES
    assert net.weights("work").tolist() == [2, 1, 1.5, 1]
    if name != "array.rds":
        assert net.node_attributes["age"].dropna().to_dict() == {"Ann": 31, "Dan": 28, "Zoë": 45}


class Trap:
    def __init__(self, path):
        self.path = path

    def __reduce__(self):
        return Path.touch, (self.path,)


def test_nothing_is_unpickled(tmp_path):
    trap = np.array([Trap(tmp_path / "sprung")])
    net = read("e.npz", saved(np.savez, ties=PATH, names=trap))
    assert "'e.npz, names': it is pickled" in net.notes[0]
    for data in (saved(np.save, trap), pickle.dumps(trap)):
        with pytest.raises(mr.MultirankError, match="could run code"):
            read("e", data)
    assert not (tmp_path / "sprung").exists()
