"""What an interface gets to show of an upload, and the corrections that it can make."""

import json
import pickle
import random
import warnings

import pytest

import multirank_core as mr
from multirank_core.readers import OPTIONS, ROLES, Corrections, File, add_files, read_draft
from tests.core.readers.published import KINDS, Village
from tests.core.readers.samples import FORMATS, files, weighted
from tests.core.readers.test_cases import CASES, EXPECTED
from tests.helpers import named_edges

QUICK_CASES = [
    case for case in EXPECTED if not case.startswith(("r_", "matlab", "workbook", "old"))
]


def upload(**texts):
    return files({f"{name}.csv": text.replace("/", "\n") for name, text in texts.items()})


def with_roles(sources, table, roles, corrections=None):
    """The draft after setting the menus over the columns, one after the other."""
    draft = read_draft(sources, corrections)
    for column, role in roles.items():
        draft = read_draft(sources, draft.with_role(table, column, role))
        assert draft.table(table).roles[column] == role
    return draft


def test_a_plain_file_is_clear_and_shows_its_rows_roles_and_edges():
    draft = read_draft(upload(e="note,to,from,layer,weight/hi,b,a,x,2/,c,c,y,3/,c,b,y,1"))
    [view] = draft.tables
    assert draft.is_clear and view.rows.shape == (3, 5) and view.directed is False
    assert view.roles == ("unused", "target", "source", "layer", "weight")
    assert set(view.roles) <= set(view.role_menu) <= set(ROLES)
    assert set(view.options) >= {"shape", "separator", "header", "directed"}
    first, loop, _ = view.samples
    assert (first.source, first.target, first.layer, first.weight) == ("a", "b", "x", 2)
    assert first.used and not loop.used


@pytest.mark.parametrize("name", [*QUICK_CASES, *KINDS, *FORMATS])
def test_accepting_keeps_the_network_and_leaves_no_question(name):
    if name in KINDS:
        sources = files(KINDS[name](Village(0, 12)).files)
    else:
        sources = files(FORMATS[name]) if name in FORMATS else [CASES / name]
    draft = read_draft(sources)
    for text in (*draft.network.notes, *(doubt.question for doubt in draft.questions)):
        assert not any(f"{option}=" in text or f"--{option}" in text for option in OPTIONS)
    if draft.questions:
        accepted = read_draft(sources, draft.accept())
        assert accepted.is_clear and accepted.network == draft.network
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            assert mr.read_multiplex(sources, **accepted.keywords) == draft.network


@pytest.mark.parametrize("case", QUICK_CASES)
def test_giving_a_column_the_role_that_it_has_changes_nothing(case):
    draft = read_draft([CASES / case])
    view = draft.tables[0]
    if view.role_menu and (anchor := {"source", "member"} & set(view.roles)):
        column = view.roles.index(role := anchor.pop())
        assert read_draft([CASES / case], draft.with_role(view.name, column, role)).network == (
            draft.network
        )


@pytest.mark.parametrize(
    "text",
    [
        ",p,q,r/a,1,0,2/b,0,3,1/c,2,0,0",  # a two-mode matrix
        "id,f1,f2/a,b,c/b,c,d/c,d,a/d,a,b",  # a survey
        "id,name,sex/1,ann,f/2,bob,m/3,cy,m",  # refused, as a list of nodes
        "day,m1,m2,m3/1,a,b,c/1,b,d,e/2,c,a,d/2,e,b,a/3,a,d,b/3,d,c,e",  # refused, with no reading
        "sighting,animal,note/s1,a,x/s1,b,y/s2,a,z/s2,c,w",  # groups
        "source,target,weight/a,b,lots/b,c,few",
    ],
)
def test_any_two_columns_can_be_made_the_ends(text):
    sources, rows = upload(e=text), [row.split(",") for row in text.split("/")[1:]]
    source, target = random.Random(text).sample(range(len(rows[0])), 2)
    header = read_draft(sources).with_option("e.csv", "header", True)
    draft = with_roles(sources, "e.csv", {source: "source", target: "target"}, header)
    pairs = {frozenset((row[source], row[target])) for row in rows if row[source] != row[target]}
    assert {frozenset(edge[1:]) for edge in named_edges(draft.network)} == pairs


def test_a_refused_table_still_shows_its_header_and_gives_cause_and_remedy_apart():
    draft = read_draft(upload(e="source,layer/a,x/b,x/c,y/a,y"))
    assert draft.network is None and draft.problem.table == "e.csv"
    assert draft.problem.cause == "'e.csv' has no target column, and an edge needs two nodes."
    assert draft.problem.remedy.startswith("Add one.")
    assert list(draft.tables[0].rows) == ["source", "layer"] and draft.tables[0].role_menu


@pytest.mark.parametrize("data", [b"\0\1\2", b'a,"b\nc,d\ne,f', b"from,to\na,b\nc,d,e", b"<gexf>"])
def test_a_file_that_is_refused_before_it_is_a_table_has_a_view(data):
    draft = read_draft([File("e.txt", data)])
    assert draft.problem.cause and draft.problem.remedy and draft.table("e.txt")


def test_the_ends_swap_and_a_column_that_loses_its_role_is_unused():
    sources = upload(e="from,to,via,age_from,age_to/a,b,c,1,2/b,c,a,2,3")
    swapped = with_roles(sources, "e.csv", {1: "source"})
    assert swapped.tables[0].roles[:2] == ("target", "source")
    assert swapped.network.node_attributes["age"].to_dict() == {"a": 1, "b": 2, "c": 3}
    assert with_roles(sources, "e.csv", {2: "target"}).tables[0].roles[1] == "unused"


def test_choosing_a_group_and_a_member_changes_the_shape():
    sources = upload(e="wo,nr,wer/n,1,a/n,1,b/s,1,c/s,1,d/s,2,a/s,2,c")
    draft = with_roles(sources, "e.csv", {2: "member", 1: "group", 0: "group"})
    assert draft.tables[0].shape == "groups"
    assert weighted(draft.network) == {"a b": 1, "c d": 1, "a c": 1}


def test_a_change_to_one_role_leaves_the_doubt_about_another():
    sources = upload(e="from,to,via,heads/a,b,c,12.5/b,c,a,7.5/c,a,b,30")
    draft = with_roles(sources, "e.csv", {2: "target"})
    assert [doubt.role for doubt in draft.questions] == ["weight"] and 3 in draft.tables[0].doubts
    assert with_roles(sources, "e.csv", {3: "unused"}, draft.corrections).is_clear


def test_corrections_last_through_a_slip_another_correction_and_an_added_file():
    sources = upload(e="from,to,size,note/a,b,2,soon/b,c,3,late")
    directed = read_draft(sources).with_option("e.csv", "directed", True)
    slipped = with_roles(sources, "e.csv", {2: "weight", 3: "time"}, directed)
    assert "cannot be read" in slipped.problem.cause
    mended = with_roles(sources, "e.csv", {3: "unused"}, slipped.corrections)

    more = add_files(sources, upload(e="from,to,layer/c,d,y") + upload(other="from,to/a,d"))
    kept = Corrections.of(json.loads(json.dumps(mended.corrections.keywords)))
    assert kept == mended.corrections == pickle.loads(pickle.dumps(kept)) and {kept: 1}
    net = read_draft(more, kept).network
    assert weighted(net, "e") == {"a b": 2, "b c": 3}
    assert {layer.name: layer.directed for layer in net.layers} == {
        "e": True,
        "y": False,
        "other": False,
    }


def test_corrections_for_absent_tables_and_layers_lie_idle():
    idle = Corrections.of({"tables": {"gone.csv": {"layer": 2}}, "directed": {"gone": True}})
    draft = read_draft(upload(e="from,to/a,b"), idle)
    assert draft.is_clear and draft.keywords == {} and draft.corrections == idle


def test_one_layer_can_run_one_way_until_the_whole_table_is_set():
    sources = upload(e="from,to,layer/a,b,x/b,c,y")
    draft = read_draft(sources, read_draft(sources).with_layer_direction("y", True))
    assert [layer.directed for layer in draft.network.layers] == [False, True]
    assert draft.tables[0].directed is None
    assert (
        read_draft(sources, draft.with_option("e.csv", "directed", False)).tables[0].directed
        is False
    )


@pytest.mark.parametrize("form", ["pajek", "mpx", "graphml", "matrices", "de domenico"])
def test_the_direction_of_any_format_can_be_set(form):
    sources = files(FORMATS[form])
    draft = read_draft(sources)
    name = draft.tables[0].name
    assert draft.tables[0].directed is False and draft.tables[0].samples
    assert read_draft(sources, draft.with_option(name, "directed", True)).table(name).directed


def test_one_correction_reaches_tables_with_the_same_titles_but_skipping_does_not():
    sources = upload(x="from,to,size/a,b,2.5", y="from,to,size/b,c,3.5", z="from,to/a,c")
    draft = with_roles(sources, "x.csv", {2: "weight"})
    assert weighted(draft.network) == {"a b": 2.5, "b c": 3.5, "a c": 1}
    skipped = read_draft(sources, draft.with_option("x.csv", "shape", "skip"))
    assert skipped.network.layer_names == ("y", "z")


def test_two_files_of_one_name_both_count_and_keep_their_titles():
    first, second = upload(e="from,to,layer/y,z,p"), upload(e="from,to,layer/a,b,q")
    both = add_files(first, [*second, *first])
    draft = read_draft(both)
    assert len(both) == 2 and draft.network.layer_names == ("p", "q")
    assert draft.table("e.csv").samples[0].source == "y" and draft.table("e.csv (2)")


def test_a_stated_separator_or_number_of_title_rows_overrules_every_guess():
    text = "*Vertices,x\nwho,whom\na,b\nb,c"
    stated = {"separator": ",", "title_rows": 1, "header": True}
    assert mr.read_multiplex(File("e", text.encode()), tables={"e": stated}).nodes == tuple("abc")
