import networkx as nx
import numpy as np
import pytest

import multirank_core as mr
from multirank_core.readers.scores import read_scores
from tests.core.readers.samples import CSV, EDGES, FORMATS, files, lines, workbook
from tests.helpers import named_edges, random_network


def read(text, name="e.csv", **options):
    return mr.read_multiplex(*files({name: text}), **options)


@pytest.mark.parametrize("form", FORMATS)
def test_every_format_gives_the_same_edges(form):
    net = mr.read_multiplex(*files(FORMATS[form]))
    assert named_edges(net) == EDGES
    assert net.nodes == ("Ann", "Bob", "Dan", "Zoë")
    assert mr.read_multiplex(*files(FORMATS[form])[::-1]) == net


HEADER, *BODY = CSV.splitlines()
SAVED_AS = {
    "bom": CSV.encode("utf-8-sig"),
    "utf-16": CSV.replace(",", "\t").encode("utf-16"),
    "utf-16 unmarked": CSV.encode("utf-16-be"),
    "cp1252": CSV.encode("cp1252"),
    "decimal commas": CSV.replace(",", ";").replace(".", ","),
    "sep line": "sep=|\n" + CSV.replace(",", "|"),
    "runs of spaces": CSV.replace(",", "  \t "),
    "spaces and decimal commas": CSV.replace(",", " ").replace(".", ","),
    "crlf": CSV.replace("\n", "\r\n"),
    "cr": CSV.replace("\n", "\r"),
    "title": "Ties from one to another, 2020\n,,,\n\n" + CSV,
    "comments": "# made by hand\n" + CSV.replace("\nDan", "\n% a, b, c, d\n\n,,,\nDan") + "# end",
    "padded": CSV.replace(",", " ,\u00a0 "),
    "padded quotes": "\n".join(
        ", ".join(f'"{x}" ' for x in row.split(",")) for row in CSV.splitlines()
    ),
    "upper case": "\n".join([HEADER.upper(), *BODY]),
    "reversed rows": "\n".join([HEADER, *BODY[::-1]]),
    "trailing commas": "\n".join([HEADER, *(row + ",," for row in BODY)]),
    "row numbers": "\n".join([HEADER, *(f"{i},{row}" for i, row in enumerate(BODY, 1))]),
    "header again": "\n".join([HEADER, *BODY[:3], HEADER, *BODY[3:]]),
    "no header": "\n".join(BODY),
    "other language": "\n".join(["wer,wen,Art,weight", *BODY]),
}


@pytest.mark.parametrize("variant", SAVED_AS)
def test_files_as_really_saved(variant):
    assert read(SAVED_AS[variant]) == read(CSV)


def test_names_are_text():
    net = read("source,target,layer\nNA,NAN,null\n007,7,null\n1e5,#tag,null\n#tag,na,null")
    assert set(net.nodes) == {"NA", "NAN", "007", "7", "1e5", "#tag", "na"}
    assert any("differ only in case" in note for note in net.notes)


def test_a_spreadsheets_one_point_zero_is_one():
    sheet = workbook(a=[("source", "target", "layer"), (1.0, "007", 2.0), ("1", 2.5, 2)])
    assert read(sheet, "e.xlsx").nodes == ("1", "007", "2.5")
    assert read("source,target,layer\n1.0,2,x\n2.0,3,x").nodes == ("1", "2", "3")
    assert read("source,target,layer\n1.0,1.1,x\n1.10,1,x").nodes == ("1", "1.0", "1.1", "1.10")


def test_what_is_set_aside_is_counted():
    net = read(
        CSV + "Ann,Ann,work,1\nBob,Ann,work,3\nAnn,,work,1\n,Bob,work,1\nAnn,Eve,,1\nBob,Dan,work,"
    )
    assert net.notes == (
        "Set aside rows with an empty source or target: 2.",
        "Set aside rows with an empty layer: 1.",
        "Rows with no weight, which count 1 each: 1.",
        "Set aside self-loops: 1.",
        "There are repeated rows, which add to the weight of their edge: 1.",
    )
    assert net.weights("work")[0] == 5


def test_sums_of_weights_do_not_depend_on_row_order():
    rng = np.random.default_rng(0)
    rows = [f"{u},{v},x,{rng.random()}" for u, v in rng.integers(5, size=(300, 2))]
    assert read("\n".join([HEADER, *rows])) == read("\n".join([HEADER, *rows[::-1]]))


def test_directions():
    assert not read(CSV).is_directed("work")
    net = read(CSV, directed=["play"])
    assert ("play", "Dan", "Ann") in named_edges(net) and not net.is_directed("work")
    assert read(",a,b\na,0,1\nb,0,0", "m.csv").is_directed("m")
    assert read("Source,Target,Type,layer\na,b,Directed,x").is_directed("x")
    assert len(read("*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3", "p.net").edges("p")) == 3


@pytest.mark.parametrize("suffix", ["graphml", "gml", "gexf"])
def test_a_graph_file_per_layer_from_networkx(suffix, tmp_path):
    net = random_network(0, directed=True, weighted=True, density=0.05)
    for name, graph in net.to_networkx().items():
        getattr(nx, f"write_{suffix}")(graph, tmp_path / f"{name}.{suffix}")
    assert mr.read_multiplex(tmp_path) == net


@pytest.mark.parametrize(
    ("text", "keyword", "options"),
    [
        ("1 2 1\n2 3 2\n3 4 1\n4 5 2\n5 1 1\n6 2 2\n3 6 1", "layer=2", {"layer": 2}),
        ("from,to,type,relation\na,b,x,y\nb,c,z,y", "layer=2", {"layer": "relation"}),
        ("wer,wen,Art\n" + lines("{u},{v},{layer}"), "header=True", {"header": True}),
        (
            "from,to,layer\nИван,Мария,работа\nМария,Пётр,дружба".encode("cp1251"),
            "encoding=",
            {"encoding": "cp1251"},
        ),
        ("11 1 12 2 1\n12 2 13 1 1\n13 1 14 1 1", "drop_interlayer", {"drop_interlayer": True}),
    ],
)
def test_two_readings_raise_an_error_that_names_the_option(text, keyword, options):
    with pytest.raises(mr.MultirankError, match=keyword):
        read(text)
    assert read(text, **options).n_edges > 0


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("", {}, "No edges were found"),
        (HEADER, {}, "No edges were found"),
        ("just\nwords", {}, "only one column"),
        (CSV + "Smith, J.,Ann,work,1", {}, "J.,Ann,work,1' has more cells"),
        (CSV + '"Eve,Ann,work,1\nAnn,Eve,play,1', {}, "quotation mark"),
        (CSV + "Eve,Ann,work,lots", {}, "'lots' under 'weight' is not a number"),
        (CSV, {"layer": "colour"}, "no column 'colour'"),
        (CSV, {"source": 0, "target": 0}, "two roles"),
        (CSV, {"encoding": "nope"}, "Choose another encoding"),
        (",a,b,c\na,0,1,0\nb,1,0,1\nd,0,1,0", {}, "'c', 'd'"),
        (b"\xd0\xcf\x11\xe0\0\0\x01", {}, "Save it as CSV or .xlsx"),
        ('{"nodes": []}', {}, "is JSON"),
        ("/etc/hosts.txt;one;", {}, "'hosts.txt', which was not given"),
    ],
)
def test_bad_files_are_explained(text, options, message):
    with pytest.raises(mr.MultirankError, match=message):
        read(text, **options)


def test_score_tables():
    (file,) = files({"s.csv": "Node;rank;age;sex\nAnn;1,5;;f\nBob;2;7;m\n"})
    assert read_scores(file) == ({"rank": {"Ann": 1.5, "Bob": 2}, "age": {"Bob": 7}}, ["sex"])
    with pytest.raises(mr.MultirankError, match="no column of numbers"):
        read_scores(files({"s.csv": "node,sex\nAnn,f"}))
