"""Every option that a message suggests gives the reading that it describes."""

import ast
import re

import pytest

import multirank_core as mr
from multirank_core.errors import AmbiguousError
from multirank_core.readers import OPTIONS, SET_ASIDE, read_draft
from tests.core.readers.published import KINDS, Village
from tests.core.readers.samples import files
from tests.helpers import named_edges

CROSSING = "11 1 12 1 1/11 1 12 2 1/12 2 13 1 1/13 1 14 2 1/14 2 11 1 1"
# The files, with a slash for a line break; then, for each choice, an edge that it gives.
DOUBTFUL = {
    "two columns of layers": ({"e.csv": "from,to,type,kind/a,b,x,p/b,c,y,p"}, "x a b", "p a b"),
    "a wave": ({"e.csv": "from,to,wave/a,b,1/b,c,2/c,a,1"}, "e a b", "1 a b"),
    "a number after the ends": ({"e.txt": "a b 1/b c 2/c d 1/d a 2"}, "e a b", "1 a b"),
    "a column of 0 and 1": (
        {"e.csv": "from,to,ok/a,b,1/b,c,1/c,d,0/d,e,1"},
        "e c d",
        "0 c d",
    ),
    "a header of unknown words": ({"e.csv": "wer,wen/a,b/b,c/a,c"}, "e a b", "e wen wer"),
    "the same doubt in each file": (
        dict.fromkeys(("x.csv", "y.csv"), "from,to,context/a,b,am/b,c,pm"),
        "x a b",
        "am a b",
    ),
    "a doubt in one of two files": (
        {"x.csv": "from,to,context/a,b,am/b,c,pm", "y.csv": "from,to/a,c"},
        "x a b",
        "am a b",
    ),
    "empty layers": (
        {"e.csv": "from,to,layer/a,b,x/b,c,/c,d,/a,d,y"},
        "x b c",
        "e b c",
        "x a b",
    ),
    "a weight in words": ({"e.csv": "from,to,weight/a,b,1/b,c,lots"}, "e b c"),
    "a misspelled name": ({"m.csv": ",a,b,c/a,0,1,0/b,1,0,1/d,0,1,0"}, "m b d", "m b c"),
    "a tree or a list of classes": (
        {"x.txt": "1 2/2 3/3 4/4 5/5 6/6 1/1 3/2 4", "y.txt": "1 2/2 1/3 1/4 1/5 2/6 2"},
        "x 1 2",
        "y 2 6",
    ),
    "two lists of names": (
        {
            "e.csv": "from,to/1,2/2,3",
            "a.csv": "id,label/1,a/2,b/3,c",
            "b.csv": "id,label/1,p/2,q/3,r",
        },
        "e a b",
        "e p q",
    ),
    "rows between layers": ({"e.txt": CROSSING}, "1 11 12"),
    "a code page": ({"e.csv": "from,to\nИван,Мария\nМария,Пётр".encode("cp1251")}, "e Иван Мария"),
}


def given(case):
    contents = DOUBTFUL[case][0].items()
    return files({x: y.replace("/", "\n") if isinstance(y, str) else y for x, y in contents})


def suggestions(message):
    """What stands before each bracket, as a reader of the message would copy it."""
    return re.findall(r"(?:pass |; or )(.*?) \(", message)


@pytest.mark.parametrize("case", DOUBTFUL)
def test_each_suggestion_gives_its_own_reading(case):
    with pytest.raises(AmbiguousError) as raised:
        mr.read_multiplex(*given(case))
    nets = []
    for text in suggestions(str(raised.value))[: len(raised.value.questions[0].choices)]:
        call = ast.parse(f"read({text})", mode="eval").body
        keywords = {x.arg: ast.literal_eval(x.value) for x in call.keywords}
        nets.append(mr.read_multiplex(*given(case), **keywords))
    assert len(set(nets)) == len(nets) >= len(DOUBTFUL[case]) - 1
    for net, edge in zip(nets, DOUBTFUL[case][1:], strict=False):
        assert tuple(edge.split()) in named_edges(net)
    assert nets[0] == read_draft(given(case)).network  # what the page shows meanwhile

    for choice in raised.value.questions[0].choices:  # as a command line would pass them
        for keywords in choice.keywords.get("tables", {"": choice.keywords}).values():
            for name, value in keywords.items():
                assert OPTIONS[name].from_text(OPTIONS[name].to_text(value)) == value


def read(text, **options):
    return mr.read_multiplex(*files({"e.csv": text.replace("/", "\n")}), **options)


@pytest.mark.parametrize(
    ("text", "options", "edges"),
    [
        ("a,b,c/b,c,d/c,d,a", {"shape": "adjacency"}, "e a b,e a c,e b c,e b d,e c d"),
        ("from,to,p,q/a,b,1,2/b,c,3,4", {"layer_columns": ["q"]}, "q a b,q b c"),
        ("from,to,p,q/a,b,1,0/b,c,0,4", {"layer": False}, "e a b,e b c"),
        ("who,boss/a,b/b,c", {"shape": "nominations"}, "boss a b,boss b c"),
        ("who,p,q/a,1,2/b,3,0", {"shape": "two_mode"}, "e a p,e a q,e b p"),
        ("1,1/0,1", {"shape": "matrix"}, "e 1 2"),
        ("id,k,v/1,u,a/1,v,b/2,u,b/2,v,c", {"shape": "attribute_value"}, "e a b,e b c"),
        (
            "a,x,b,x/b,x,c,y/a,y,c,y",
            {"source": 0, "target": 2, "layer": 1, "target_layer": 3},
            "x a b,y a c",
        ),
    ],
)
def test_shapes_and_roles_can_be_overruled(text, options, edges):
    assert named_edges(read(text, **options)) == {tuple(x.split()) for x in edges.split(",")}


@pytest.mark.parametrize(
    ("text", "missing", "stand_in"),
    [
        ("source,layer/a,x/b,x/c,y/a,y", "target", "layer"),
        ("To,Layer/a,x/b,x/c,y/a,y", "source", "Layer"),
        ("layer,from/x,a/x,b/y,c/y,a", "target", "layer"),
        ("source,weight/a,2/b,3/c,2/a,5", "target", "weight"),
        ("source,layer,weight/a,x,2/b,x,3/c,y,2/a,y,5", "target", "layer"),
    ],
)
def test_a_layer_or_a_weight_does_not_stand_in_for_a_missing_end(text, missing, stand_in):
    with pytest.raises(mr.MultirankError, match=f"no {missing} column.*'{stand_in}'"):
        read(text)


def test_a_column_called_layer_is_an_end_if_the_user_says_so():
    for options in ({"target": "layer"}, {"source": "source", "target": "layer"}):
        net = read("source,layer/a,x/b,y", **options)
        assert named_edges(net) == {("e", "a", "x"), ("e", "b", "y")}


@pytest.mark.parametrize("blank", [1, 3])
def test_a_blank_row_keeps_its_place_in_a_list_matched_by_order(blank):
    rows = ["30,f", "40,m", "50,m", "60,f"]
    rows[blank] = ","
    matrix = "0,1,0,1\n1,0,1,0\n0,1,0,1\n1,0,1,0"
    upload = files({"ties.csv": matrix, "attributes.csv": "\n".join(["age,sex", *rows])})
    ages = {"1": 30, "2": 40, "3": 50, "4": 60}
    del ages[str(blank + 1)]
    net = mr.read_multiplex(*upload)
    assert net.nodes == ("1", "2", "3", "4")
    assert net.node_attributes["age"].dropna().to_dict() == ages


def test_the_columns_of_a_node_list_can_be_overruled():
    upload = files(
        {"e.csv": "from,to\n1,2\n2,3", "nodes.csv": "id,name,old,nick\n1,a,3,p\n2,b,2,q\n3,c,1,r"}
    )
    assert mr.read_multiplex(*upload).attribute_names == ("old", "nick")
    assert mr.read_multiplex(*upload, label="nick").nodes == ("p", "q", "r")
    assert mr.read_multiplex(*upload, label=False).nodes == ("1", "2", "3")
    assert mr.read_multiplex(*upload, node="old").node_attributes["id"].to_dict() == {
        "a": 1,
        "b": 2,
        "c": 3,
    }
    assert mr.read_multiplex(*upload, tables={"nodes.csv": "skip"}).attribute_names == ()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"shape": "round"}, "Unknown shape 'round'"),
        ({"shape": "skip"}, "leaves no edges"),
        ({"shape": "matrix"}, "cannot be read as an adjacency matrix"),
        ({"tables": {"f.csv": "skip"}}, "Unknown file or sheet 'f.csv'. Choose from 'e.csv'"),
        ({"tables": {"e.csv": {"colour": 1}}}, "Unknown keyword"),
        ({"tables": ["e.csv"]}, "Give tables as a dictionary"),
        ({"layer_columns": ["to"], "target": "to"}, "two roles"),
    ],
)
def test_keywords_that_do_not_fit_are_explained(options, message):
    with pytest.raises(mr.MultirankError, match=message):
        read("from,to,layer/a,b,x/b,c,x", **options)


@pytest.mark.parametrize(
    "form", ["phone_study", "deposit_with_side_tables", "snap_activity", "census_with_covariates"]
)
def test_every_file_and_column_is_used_or_listed(form):
    upload = files(KINDS[form](Village(0, 12)).files)
    draft = read_draft(upload)
    assert {view.name for view in draft.tables} == {file.name for file in upload}
    for view in draft.tables:
        aside = (note for note in draft.network.notes if note.startswith(SET_ASIDE))
        said = " ".join(note for note in aside if view.name in note)
        if view.shape == "skip":
            assert view.description.removeprefix("set aside: ") in said
            continue
        for title, role in zip(view.rows.columns, view.roles, strict=True):
            assert (role == "unused") == (f"'{title}'" in said), title
