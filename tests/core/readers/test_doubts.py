"""Weak readings warn, and files that once loaded as another network load as their own."""

import warnings

import pytest

import multirank_core as mr
from multirank_core.errors import AmbiguousError
from multirank_core.readers import read_draft
from tests.core.readers.samples import FORMATS, files, read, weighted, workbook

RING = "from,to/a,b/b,c/c,d/d,a"
SIGNS = {
    "no known header": "a b x/b c x/c a y/a d y",
    "different kinds": "who,age/a,3/b,3/a,4/c,5/c,3",
    "ids or weights": "0,1,2,3/1,0,4,0/2,4,0,5/3,0,5,0",
    "may not be in the order": "e,f,g,h/5,0,3,8/0,5,2,0/2,3,0,1/0,8,1,0",
    "look like measurements": "from,to/0.5,1.5/1.5,2.25/0.5,2.25",
    "more layers than nodes": "from,to,layer/a,b,w/a,b,x/b,c,y/a,c,z",
    "most of the rows": "from,to/a,a/b,b/c,/a,b",
    "not in the list of layers": {
        "e.csv": "1,2,1/4,8,2/5,6,2/5,8,2/8,4,3/8,4,3",
        "layers.csv": "layerID,layerLabel/1,work/2,play/3,kin",
    },
    "what its rows list": "who,boss,friend/a,b,/b,,d/c,d,a/d,a,e/e,,g/f,g,/g,a,b",
    "Most of the data": {"e.csv": RING, "m.csv": "t,mass/" + "/".join(["1.5,2.5", "3.5,7.5"] * 9)},
}


def strictly(upload, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("error", mr.MultirankWarning)
        return read(upload, **options)


@pytest.mark.parametrize("sign", SIGNS)
def test_a_sign_gives_a_warning_whose_first_keywords_confirm_the_reading(sign):
    with pytest.warns(mr.MultirankWarning, match=f"{sign}.*To settle it, pass ") as caught:
        net = read(SIGNS[sign])
    typed = str(caught[0].message).partition(" pass ")[2].partition(" (")[0]
    assert strictly(SIGNS[sign], **eval(f"dict({typed})")) == net


@pytest.mark.parametrize("form", ["csv", "log", "matrices", "de domenico", "muxviz", "graphml"])
def test_a_plain_reading_gives_no_warning(form):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert mr.read_multiplex(*files(FORMATS[form])).n_edges == 6


def test_a_weak_reading_offers_groups():
    upload = {"e.csv": "wann,wer\n1,a\n1,b\n2,b\n2,c"}
    [doubt] = read_draft(files(upload)).questions
    nets = [weighted(read(upload, **choice.keywords)) for choice in doubt.choices]
    assert {"a b": 1, "b c": 1} in nets


@pytest.mark.parametrize(
    ("text", "weights"),
    [
        ("from,to,visits/a,b,2/b,c,3/c,a,2", {"a b": 2, "b c": 3, "a c": 2}),
        ("from,to,type,kind,bouts/a,b,x,p,2.5/b,c,x,q,4", {"a b": 2.5, "b c": 4}),
        ("a b 1/b c 2/c d 1/d a 2", dict.fromkeys(["a b", "b c", "c d", "a d"], 1)),
    ],
)
def test_a_question_offers_the_right_weights(text, weights):
    with pytest.raises(AmbiguousError) as raised:
        read(text)
    layer, weight = raised.value.questions
    assert (layer.role, weight.role) == ("layer", "weight")
    assert weights in [weighted(read(text, **choice.keywords)) for choice in weight.choices]


CELLS = ["0,5,3,8", "5,0,2,0", "3,2,0,1", "8,0,1,0"]
WEIGHTS = {"a b": 5, "a c": 3, "a d": 8, "b c": 2, "c d": 1}
NAMED = list(zip("abcd", CELLS, strict=True))


@pytest.mark.parametrize(
    ("lines", "names"),
    [
        (["e,f,g,h", *CELLS], "efgh"),
        (CELLS, "1234"),
        ([f"{x},{row}" for x, row in NAMED], "abcd"),
        ([f"{row},{x}" for x, row in NAMED], "abcd"),
        (["a,b,c,d,", *(f"{row},{x}" for x, row in NAMED)], "abcd"),
        (["a,b,c,d,name", *(f"{row},{x}" for x, row in NAMED[::-1])], "abcd"),
        (["6,7,8,9,id", *(f"{row},{k}" for k, row in enumerate(CELLS, 6))], "6789"),
        (["0,6,7,8,9", *(f"{k},{row}" for k, row in enumerate(CELLS, 6))], "6789"),
        (["e,f,g,h", "9,5,3,8", "5,9,2,0", "3,2,9,1", "8,0,1,9"], "efgh"),
    ],
)
def test_a_symmetric_matrix_keeps_its_first_weights(lines, names):
    renamed = str.maketrans("abcd", names)
    assert weighted(read("/".join(lines))) == {x.translate(renamed): w for x, w in WEIGHTS.items()}


@pytest.mark.parametrize("diagonal", ["0", "1", "", "NA"])
def test_indices_are_no_names_whatever_the_diagonal(diagonal):
    text = "d,.5,.3,.8/.5,d,.2,.4/.3,.2,d,.1/.8,.4,.1,d".replace("d", diagonal)
    assert weighted(read(text))["1 4"] == weighted(read(f"e,f,g,h/{text}"))["e h"] == 0.8


@pytest.mark.parametrize("rows", ['"c,d/d,e/"e,f', '"c,d/"e,f', 'c,"d/d,e/e,"f'])
def test_two_stray_quotes_are_refused(rows):
    with pytest.raises(mr.MultirankError, match="quotation mark that is not closed"):
        read(f"from,to/a,b/{rows}/f,a")


def test_a_cell_that_holds_whole_rows_is_noted_and_a_long_remark_is_not():
    assert "runs over 3 lines" in " ".join(read('from,to/a,b/"c,d/d,e/e",f/f,a').notes)
    assert "runs over" not in " ".join(read('from,to,note/a,b,"one/two"/b,c,').notes)


def test_comments_in_a_workbook_are_noted_and_blank_rows_keep_their_place():
    book = workbook(
        ties=[[0, 1, 0, 1], [1, 0, 1, 0], [], [0, 1, 0, 1], [1, 0, 1, 0], ["# checked"]],
        nodes=[["who"], ["a"], [], ["c"], ["d"]],
        attributes=[["age", "sex"], [], [3, "f"], [4, "m"], [5, "m"], [6, "f"]],
    )
    net = read({"e.xlsx": book})
    assert set(weighted(net)) == {"2 a", "2 c", "c d", "a d"}
    assert net.node_attributes["age"].to_dict() == {"a": 3, "2": 4, "c": 5, "d": 6}
    assert "1 comment line in 'e.xlsx, sheet ties': '# checked'" in " ".join(net.notes)


@pytest.mark.parametrize("bites", [1, 5])
def test_instant_events_stay_edges_and_the_count_is_offered(bites):
    text = "actor,recipient,behaviour,duration\na,b,groom,9\nb,c,groom,4" + "\na,c,bite,0" * bites
    draft = read_draft(files({"e.csv": text}))
    net = draft.network
    assert weighted(net, "bite") == {"a c": 0} and "always 0 for 'bite'" in " ".join(net.notes)
    [offer] = draft.offers
    counted = read(text + "\na,b,bite,0", **offer.choices[0].keywords)
    assert weighted(counted, "bite") == {"a b": 1, "a c": bites}


def test_unsorted_ids_around_a_zero_stay_names():
    assert weighted(read("0,30,10,20/30,0,1,0/10,1,0,2/20,0,2,0")) == {"10 30": 1, "10 20": 2}


def test_the_separator_can_be_overruled():
    text = "a,1;b,2/b,2;c,3/c,3;a,1"
    assert read(text, separator=";").nodes == ("a,1", "b,2", "c,3")
    assert read(text, tables={"e.csv": {"separator": ","}}, source=0, target=2).n_nodes == 6


def test_only_ids_among_whole_numbers_lose_their_exponent():
    assert read("from,to/1,2e+05/200000,1.5e+07/NA,1").nodes == ("1", "200000", "15000000")
    assert "1e+05" in read("from,to/a,1e+05/a,b").nodes


def test_a_row_of_a_node_list_that_no_edge_names_is_pointed_out():
    edges = "from,to/1,2/2,3/3,4/4,5/5,6"
    nodes = "Details,Values,/id,sex,age/" + "/".join(f"{node},f,{node}0" for node in range(1, 7))
    notes = read({"edges.csv": edges, "nodes.csv": nodes}).notes
    assert "'nodes.csv' adds nodes that have no edge: 'id'." in notes
