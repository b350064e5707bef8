"""Files that invite a wrong reading. In the samples, a slash ends a row."""

import io
import tarfile

import pytest

import multirank_core as mr
from tests.core.readers.samples import read, workbook, zipped
from tests.helpers import named_edges

PLAIN = "from,to,layer/a,b,x/b,c,x/c,a,y"
EDGES = {("x", "a", "b"), ("x", "b", "c"), ("y", "a", "c")}
NUMBERED = "from,to,layer/1,2,x/2,3,x/3,1,y"
Y = {"y.csv": "from,to/a,c"}


def tarred(data):
    buffer, member = io.BytesIO(), tarfile.TarInfo("folder/e.csv")
    member.size = len(data)
    with tarfile.open(fileobj=buffer, mode="w:gz") as archive:
        archive.addfile(member, io.BytesIO(data))
    return buffer.getvalue()


CASES = {
    "a column called source that is no end": "gene1,gene2,type,source/a,b,x,db/b,c,x,db/c,a,y,db",
    "focal beside actor": "Focal,Actor,Recipient,Behaviour code/a,a,b,x/a,b,c,x/a,c,a,y",
    "a melted matrix": "from,to,layer,value/a,b,x,1/b,c,x,1/a,c,x,0/a,c,y,1/a,b,y,0/b,c,y,0",
    "a first row with a weight": "a b x 1/b c x/c a y/a b x/b c x",
    "pandas' numbered header": "0,1,2/a,b,x/b,c,x/c,a,y",
    "R's row names": 'from to layer/"2" a b x/"5" b c x/"9" c a y',
    "R's row names over a blank row": "from,to,layer/1,a,b,x/2,b,c,x/3,c,a,y/,,,",
    "sections set off by blank rows": "x,/,/from,to/a,b/b,c/,/y,/,/from,to/a,c",
    "a footer": PLAIN + "/Source: one, two, three",
    "a title like a header": "Edges from survey to analyse/" + PLAIN,
    "remarks after rows": "from to layer/a b x # seen twice/b c x/c a y",
    "a comment like an mpx heading": "#EDGES/" + PLAIN,
    "networkx edge lists": {"x.txt": "a b {}/b c {}", "y.txt": "a c {'weight': 2, 'by': 'me'}"},
    "pandas' row numbers": {"x.csv": "0,a,b/1,b,c/2,b,a/3,c,b", "y.csv": "a,c"},
    "a table of individuals": {"e.csv": PLAIN, "who.csv": "animal,sex/a,f/b,m/c,f"},
    "labels with no header": {"e.csv": NUMBERED, "labels.txt": "1 a/2 b/3 c"},
    "dates in a node list": {
        "e.csv": NUMBERED,
        "nodes.csv": "Id,Label,start,end/1.0,a,1,2/2.0,b,1,2/3.0,c,1,2",
    },
    "a layer that looks like a list": {"x.csv": "name,friend/a,b/b,c"} | Y,
    "a notes sheet": {
        "e.xlsx": workbook(README=[["by", "me"]], data=[x.split(",") for x in PLAIN.split("/")])
    },
    "a folder per layer": {
        "e.zip": zipped({"x/edges.csv": "a,b\nb,c", "y/edges.csv": "a,c", "desktop.ini": "a=b"})
    },
    "a tar archive": {"e.tar.gz": tarred(PLAIN.replace("/", "\n").encode())},
    "a matrix from R": {"x.txt": '"V1" "V2" "V3"/"a" 0 1 0/"b" 1 0 1/"c" 0 1 0'} | Y,
    "a matrix with totals": {"x.csv": ",a,b,c,Total/a,0,1,0,1/b,1,0,1,2/c,0,1,0,1/Total,1,2,1,4"}
    | Y,
    "a matrix of truth values": {"x.csv": "A,B,C/NA,TRUE,FALSE/TRUE,NA,TRUE/FALSE,TRUE,NA".lower()}
    | Y,
    "a matrix with row names only": {"x.csv": "a,0,1,0/  /b,1,0,1/c,0,1,0"} | Y,
    "half a matrix in capitals": {"x.csv": ",A,B,C/a,0,,/b,1,0,/c,0,1,0"} | Y,
    "a table copied from Markdown": "```csv/from,to,x,y/a,b,1,0/b,c,1,0/c,a,0,1/```/",
    "empty rows and a total under layers": "from,to,x,y/a,b,1,0/,,,/b,c,1,0/,,,/c,a,0,1/Total,,2,1",
    "values before their attributes": "value,attribute,id/a,from,1/b,to,1/x,layer,1/,,/b,from,2/"
    "c,to,2/x,layer,2/,,/c,from,3/a,to,3/y,layer,3",
    "a Pajek project": {
        "e.paj": "*Network x/*Vertices 3/1 a/2 b/3 c/*Edges/1 2/2 3/"
        "*Network y/*Vertices 2/1 c/2 a/*Edges/1 2"
    },
    "mpx with intralayer edges": {"e.mpx": "#TYPE/multilayer/#INTRALAYER EDGES/a,b,x/b,c,x/c,a,y"},
}


@pytest.mark.parametrize("case", CASES)
def test_the_intended_network_is_read(case):
    net = read(CASES[case])
    assert (net.nodes, named_edges(net)) == (("a", "b", "c"), EDGES)


@pytest.mark.parametrize(
    "rows", ["ID,WA,road/WA,OR,road/OR,ID,rail", "a,b,x/b,to,x/to,a,x/from,to,x"]
)
def test_a_row_of_data_is_no_header(rows):
    assert read(rows).n_edges == rows.count("/") + 1


def test_a_layer_may_be_called_like_documentation():
    net = read(
        {"citation.csv": "from,to/a,b", "license_deals.csv": "from,to/b,c", "LICENSE": "MIT"}
    )
    assert net.layer_names == ("citation", "license_deals")


def test_the_header_option_leaves_side_files_alone():
    net = read({"e.txt": "1 2 x/2 3 y", "nodes.txt": "nodeID nodeLabel/1 a/2 b/3 c"}, header=False)
    assert net.nodes == ("a", "b", "c")


def test_accents_stored_in_two_ways_are_one_name():
    assert read("from,to/Zo\u00eb,a/Zoe\u0308,b").n_nodes == 3


@pytest.mark.parametrize(
    ("text", "weights"),
    [
        ("from\tto\tweight/a\tb\t0,125/b\tc\t1,250", [0.125, 1.25]),
        ("from;to;weight/a;b;1.200/b;c;2,5", [1200, 2.5]),
        ('from,to,weight/a,b,"1,200"/b,c,2.5', [1200, 2.5]),
    ],
)
def test_thousands_and_decimal_marks(text, weights):
    assert read(text).weights("e").tolist() == weights


@pytest.mark.parametrize(
    ("contents", "message"),
    [
        (
            dict.fromkeys(("x.csv", "y.csv"), "from,to,context/a,b,am/b,c,pm"),
            "layer=False .*; or layer=2",
        ),
        ("source,target,wave/a,b,1/b,c,2/c,a,1", "layer=False .*; or layer=2"),
        ("x a b/x b c/x Ann Lee c/y a c/y a b", "'Ann', 'Lee', 'c' has more cells"),
        ("nodeID nodeLabel/1 a/2 b/3 c", "is a list of nodes or layers"),
        ("day,m1,m2,m3/1,a,b,c/1,b,d,e/2,c,a,d/2,e,b,a/3,a,d,b/3,d,c,e", "No reading of 'e.csv'"),
        (",p,q,r,s/a,1,0,0,2/b,0,few,0,1/c,3,0,1,0", "'few' under 'q' is not a number"),
        ("from,to,x,y/a,b,1,0/b,c,few,0/c,d,0,1/d,e,0,2/e,f,1,0/f,a,0,1", "'few' under 'x'"),
        ({"e.dot": "graph { a -- b }"}, "format that is not read"),
    ],
)
def test_what_cannot_be_settled_is_refused(contents, message):
    with pytest.raises(mr.MultirankError, match=message):
        read(contents)
