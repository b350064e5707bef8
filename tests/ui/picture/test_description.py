import json

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import multirank_core as mr
from multirank_core.errors import InputError
from multirank_ui import picture
from multirank_ui.picture import colours


def meter(layers, goal="destroy"):
    return picture.Meter(layers, goal, goal, "largest", "Largest component")


def described(scene):
    return json.loads(picture.still(scene)["network"])


def labels_by_node(column):
    [drawn] = colours.by_attribute(pd.DataFrame({"x": column}))
    assert len(set(drawn["colours"])) == len(drawn["labels"])
    return [drawn["labels"][group] for group in drawn["groups"]]


def test_every_number_lies_in_the_range_that_its_colour_names():
    numbers = np.random.default_rng(0).exponential(5, 60).round(1)
    *ranges, last = labels_by_node([*numbers, np.nan])
    for number, label in zip(numbers, ranges, strict=True):
        ends = list(map(float, label.split(" to ")))
        assert ends[0] <= number <= ends[-1]
    assert last == "no value"
    assert len(set(ranges)) == 5


def test_rare_categories_share_one_colour():
    labels = labels_by_node([*"aabbccddeeffgg", "h", None])
    assert labels[-3:] == ["g", "other or no value", "other or no value"]


def test_the_first_layers_on_show_have_both_goals_and_none_is_left_out():
    net = mr.Model(["ER"] * 14, 20).sample()
    meters = [meter(net.layer_names[5:]), meter(net.layer_names[:5], "keep")]
    pages = described(picture.Scene(net, meters))["pages"]
    assert pages[0] == [5, 6, 7, 0, 1, 2]
    assert sorted(row for page in pages for row in page) == list(range(14))


def test_nodes_keep_their_positions_whichever_layers_are_shown():
    net = mr.load_example("aarhus")
    whole, part = described(picture.Scene(net)), described(picture.Scene(net, [meter(["work"])]))
    assert [layer["name"] for layer in part["layers"]] == ["work"]
    assert (part["x"], part["y"]) == (whole["x"], whole["y"])
    assert "x" not in described(picture.Scene(net, links=False))


def test_coordinates_make_a_map_with_north_at_the_top():
    graph = nx.path_graph(["south", "north", "east"])
    nx.set_node_attributes(graph, {"south": 51.0, "north": 52.0, "east": 51.5}, "lat")
    nx.set_node_attributes(graph, {"south": 0.0, "north": 0.0, "east": 1.0}, "long")
    network = described(picture.Scene(mr.Multiplex.from_networkx({"rail": graph})))
    x, y = (dict(zip(network["names"], network[axis], strict=True)) for axis in "xy")
    assert network["isMap"]
    assert y["north"] < y["east"] < y["south"]
    assert x["east"] > x["north"]


def test_a_prefix_that_all_names_share_is_left_out_of_the_labels():
    network = described(picture.Scene(mr.load_example("synthetic_ward")))
    assert (network["names"][0], network["labels"][0]) == ("synthetic_doctor_01", "doctor_01")


def test_scenes_share_a_key_only_if_they_are_equal():
    net = mr.load_example("florentine")
    xy = np.random.default_rng(0).random((net.n_nodes, 2))
    options = [
        {},
        {"meters": [meter(["marriage"])]},
        {"meters": [meter(["marriage"], "keep")]},
        {"look": picture.Look("shield", "guarded")},
        {"links": False},
        {"xy": xy},
        {"xy": -xy},
        {"unseen": [("marriage", "Medici", "Ridolfi")]},
    ]
    keys = [picture.Scene(net, **option).key for option in options + options]
    assert len(set(keys)) == len(options)


def test_a_misspelt_goal_mark_or_layer_is_refused():
    with pytest.raises(InputError, match="Unknown goal"):
        meter(["marriage"], "spare")
    with pytest.raises(InputError, match="Unknown mark"):
        picture.Look("tick", "done")
    with pytest.raises(mr.MultirankError, match="mariage"):
        picture.Scene(mr.load_example("florentine"), [meter(["mariage"])])
