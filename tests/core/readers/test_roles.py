"""Doubts by role, and the misreads that they prevent. In the samples, a slash ends a row."""

import pickle

import pandas as pd
import pytest

from multirank_core.errors import AmbiguousError, InputError, ReadingError
from tests.core.readers.samples import answers, doubted, read, weighted


def keywords(doubt):
    return [choice.keywords for choice in doubt.choices]


def test_an_error_asks_for_each_role_and_the_answers_combine():
    given = "from,to,type,kind,bouts,cost/a,b,x,p,2.5,1.5/b,c,y,q,4,3.5"
    with pytest.raises(AmbiguousError) as raised:
        read(given)
    layer, weight = pickle.loads(pickle.dumps(raised.value)).questions
    assert keywords(layer) == [{"layer": 2}, {"layer": 3}, {"layer": False}]
    assert keywords(weight) == [{"weight": False}, {"weight": 4}, {"weight": 5}]
    net, doubts = doubted(given, **keywords(layer)[2], **keywords(weight)[2])
    assert (net.layer_names, weighted(net), doubts) == (("e",), {"a b": 1.5, "b c": 3.5}, {})


def test_a_warning_carries_the_questions_that_are_left_after_one_answer():
    _, doubts = doubted("from,to,type,kind,bouts/a,b,x,p,2.5/b,c,y,q,4", weight="bouts")
    assert list(doubts) == ["layer"] and {"layer": False} in keywords(doubts["layer"])


def test_a_column_of_numbers_that_is_left_out_is_a_doubt_unless_both_roles_are_named():
    assert list(doubted("from,to,layer,heads/a,b,x,120/b,c,x,75")[1]) == ["weight"]
    assert list(doubted("from,to,count,heads/a,b,1,12.5/b,c,2,75")[1]) == ["weight"]
    assert not doubted("from,to,layer,weight,heads/a,b,x,1,120/b,c,x,2,75")[1]


def test_a_time_that_may_be_a_length_of_travel_is_offered_as_the_weight():
    given = "from,to,time/a,b,7/b,c,3/c,d,12"
    assert {"a b": 7, "b c": 3, "c d": 12} in answers(given, doubted(given)[1]["weight"])


def test_weights_that_are_sorted_stay_weights_but_may_be_the_time():
    given = {"e.txt": "/".join(f"n{k} n{k + 1} {k * k + 2}" for k in range(14))}
    net, doubts = doubted(given)
    assert net.time_span is None and keywords(doubts["time"]) == [{"weight": 2}, {"time": 2}]


@pytest.mark.parametrize(
    ("given", "warns"),
    [
        ("origin,destination/a,b/b,c", True),
        ("infector,infectee/a,b/b,c", True),
        ({"movements.csv": "from_farm,to_farm/a,b/b,c"}, True),
        ("origin,destination/a,b/b,a", False),
        ("sender,receiver/a,b/b,c", False),
    ],
)
def test_links_that_may_run_one_way_get_a_note_or_a_doubt(given, warns):
    net, doubts = doubted(given)
    assert "directed=True" in " ".join(net.notes) and ("direction" in doubts) == warns
    for directed in (True, False):
        net, doubts = doubted(given, directed=directed)
        assert not doubts and "undirected" not in " ".join(net.notes)


def test_a_direction_can_be_given_for_one_table_or_one_layer():
    both = {"x.csv": "from,to/b,a", "y.csv": "from,to/c,b"}
    for options in ({"tables": {"y.csv": {"directed": True}}}, {"directed": {"y": True}}):
        assert weighted(read(both, **options)) == {"a b": 1, "c b": 1}
    with pytest.raises(InputError, match="Unknown layer 'z'"):
        read(both, directed={"z": True})


def test_a_line_list_runs_from_the_infector_and_describes_its_cases():
    net = read("id,ward,infected_by/a,x,/b,x,a/c,y,a/d,y,NA/e,y,c", directed=True, unknown=["NA"])
    assert set(weighted(net)) == {"a b", "a c", "c e"} and net.layer_names == ("e",)
    assert "".join(net.node_attributes["ward"]) == "xxyyy"


@pytest.mark.parametrize("given", ["0,1,1/0,0,1/0,0,0", {"e.dl": "dl n=3/data:/0 0 0/1 0 0/1 1 0"}])
def test_a_triangle_of_zeros_stays_directed_with_a_doubt(given):
    net, doubts = doubted(given)
    assert net.layers[0].directed
    assert keywords(doubts["direction"]) == [{"directed": True}, {"directed": False}]


@pytest.mark.parametrize("mark", ["NA", "unknown", "?", "None", "Unknown"])
def test_a_mark_among_names_is_a_doubt(mark):
    given = f"from,to/{mark},a/a,b/{mark},c"
    kept, dropped = answers(given, doubted(given)[1]["names"])
    assert len(kept) == 3 and dropped == {"a b": 1}


@pytest.mark.parametrize("mark", ["-1", "0", "99999"])
def test_a_code_far_from_the_other_ids_is_a_doubt(mark):
    given = f"from,to/{mark},501/{mark},502/{mark},503/501,504/502,505"
    assert answers(given, doubted(given)[1]["names"])[1] == {"501 504": 1, "502 505": 1}
    assert not doubted("from,to/0,1/0,2/0,3/1,4/2,5")[1]


def test_r_tells_a_missing_value_from_the_name_na():
    assert set(weighted(read('"from","to"/NA,"a"/"NA","b"/"a","b"'))) == {"NA b", "a b"}


def test_a_cell_is_split_only_if_its_names_also_stand_alone():
    net, doubts = doubted("from,to,weight/a,b;c,2/b,c,1/a and b,d,5")
    assert weighted(net) == {"a b": 2, "a c": 2, "b c": 1, "a d": 5, "b d": 5} and doubts["names"]
    net, doubts = doubted('from,to/"Lee, Ann","Lee, Bo"/"Lee, Bo",Cy')
    assert net.n_nodes == 3 and not doubts
    assert read("from,to/a,b;c", split_names=True).nodes == ("a", "b", "c")


@pytest.mark.parametrize(
    "header",
    ["t,i,j,role_i,role_j", "t,id1,id2,role1,role2", "t,source,target,source role,target role"],
)
def test_columns_about_each_end_become_attributes(header):
    net, doubts = doubted(f"{header}/20,1,2,NUR,PAT/40,2,3,PAT,MED/60,4,1,PAT,NUR")
    assert net.node_attributes["role"].tolist() == ["NUR", "PAT", "MED", "PAT"]
    assert net.layer_names == ("e",) and not doubts


def test_a_stated_attribute_takes_its_commonest_value_in_any_order_of_rows():
    rows = ["a,b,30,7", "a,c,31,8", "a,d,31,9", "b,a,7,31"]
    for ordered in (rows, rows[::-1]):
        given = "/".join(["from,to,mine,yours", *ordered])
        net = read(given, source_attributes="mine", target_attributes="yours")
        assert net.node_attributes["mine"].to_dict() == {"a": 31, "b": 7, "c": 8, "d": 9}
        assert "commonest value of 'mine'" in " ".join(net.notes)


@pytest.mark.parametrize(
    ("cells", "seconds"),
    [(["1:30", "12:05"], [90, 725]), (["0 days 00:01:30", "1 days 00:00:00.5"], [90, 86_400.5])],
)
def test_durations_weigh_their_seconds(cells, seconds):
    assert read("from,to,duration/a,b,{}/b,c,{}".format(*cells)).weights("e").tolist() == seconds


@pytest.mark.parametrize(("unit", "scale"), [("seconds", 1), ("milliseconds", 1000)])
def test_times_since_1970_stay_numbers_but_serve_as_dates(unit, scale):
    given = f"time,from,to/{1_615_680_000 * scale},a,b/{1_615_766_400 * scale},b,c"
    plain, dated = read(given), read(given, time_format=unit)
    assert plain.time_span[0] == 1_615_680_000 * scale
    assert f"time_format='{unit}'" in " ".join(plain.notes)
    assert dated.time_span == (pd.Timestamp("2021-03-14"), pd.Timestamp("2021-03-15"))
    for net in (plain, dated):
        assert set(weighted(net.between("2021-03-15", None))) == {"b c"}


@pytest.mark.parametrize(
    ("titles", "cells", "options"),
    [
        ("Day,Month,Year,Time", "14,Mar,2021,9:30", {}),
        ("year,month,day,hour,minute", "2021,3,14,9,30", {}),
        ("jahr,monat,tag,uhr", "2021,3,14,09:30", {"time": ["jahr", "monat", "tag", "uhr"]}),
        ("time,date", "9:30,44269", {}),
        ("date,time", "44269,0.3958333", {}),
        ("uhr,tag", "09:30,2021-03-14", {"time": ["uhr", "tag"]}),
        ("date,time", "140321,09:30", {"time": ["date", "time"], "time_format": "ddmmyy"}),
    ],
)
def test_a_time_may_be_spread_over_columns(titles, cells, options):
    net = read(f"from,to,{titles}/a,b,{cells}", **options)
    assert net.time_span[0] == pd.Timestamp("2021-03-14 09:30")


@pytest.mark.parametrize("option", ["member", "group", "order", "node", "source_attributes"])
def test_an_option_that_names_no_column_is_refused(option):
    with pytest.raises(ReadingError, match="no column 'nobody'") as raised:
        read("from,to,layer/a,b,x/b,c,x", **{option: "nobody"})
    assert str(raised.value) == f"{raised.value.cause} {raised.value.remedy}"


def test_naming_a_member_says_that_the_rows_are_groups():
    assert set(weighted(read("wann,wer/x,a/x,b/y,b/y,c", group="wann", member="wer"))) == {
        "a b",
        "b c",
    }


def test_an_unknown_keyword_lists_the_known_ones():
    with pytest.raises(InputError, match=r"Unknown keyword 'sauce'\. Choose from 'source'"):
        read("from,to/a,b", sauce=0)


@pytest.mark.parametrize("name", [None, float("nan"), " "])
def test_a_layer_cannot_be_renamed_to_nothing(name):
    net = read("from,to/a,b")
    for rename in (lambda: net.tidied(rename_layers={"e": name}), lambda: net.select({"e": name})):
        with pytest.raises(InputError, match="needs a name"):
            rename()


def test_a_list_that_is_one_row_short_keeps_its_header():
    matrix = "0,1,0,1/1,0,1,0/0,1,0,1/1,0,1,0"
    net = read({"ties.csv": matrix, "attributes.csv": "age,sex/30,f/50,m/60,f"})
    assert net.nodes == ("1", "2", "3", "4")


def test_lines_that_a_spreadsheet_padded_and_quoted_are_restored():
    net = read('from,to,note;;/a,b,x;;/"b,""c, jr"",x";;/a,d,x;;', layer=False)
    assert net.nodes == ("a", "b", "c, jr", "d")


def test_a_row_of_totals_is_no_edge_but_a_node_called_total_is_one():
    assert read("day,from,to/1,11,12/2,12,13/Total,23,25", layer=False).n_nodes == 3
    assert "Total" in read("from,to,weight/a,b,2/b,c,3/Total,a,5").nodes


@pytest.mark.parametrize("spelling", ['"5,002"', "5.002", "5 002", "5.002E+03"])
def test_an_id_that_a_spreadsheet_formatted_is_the_same_node(spelling):
    assert read(f"from,to/5001,{spelling}/5002,5003").nodes == ("5001", "5002", "5003")
