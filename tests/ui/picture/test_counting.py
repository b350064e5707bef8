import numpy as np
import pytest

import multirank_core as mr
from multirank_ui import picture
from multirank_ui.picture import counting
from tests.ui.picture import by_networkx

GROUPS = {
    "largest": ["care"],
    "pairs": ["social"],
    "weight": ["advice"],
    "joined": ["social", "advice"],
    "mutual": ["care", "social", "advice"],
}


def scene_of(net, layers, outcome, look=picture.REMOVED):
    meter = picture.Meter(layers, "destroy", "break", outcome, "Left", together=len(layers) > 1)
    return picture.Scene(net, [meter], look)


@pytest.mark.parametrize("count", [0, 25, 45, 69, 70])
@pytest.mark.parametrize("outcome", GROUPS)
def test_figures_and_states_agree_with_networkx(outcome, count):
    net, layers = mr.load_example("synthetic_ward"), GROUPS[outcome]
    chosen = np.random.default_rng(count).permutation(net.n_nodes)[:count]
    scene, names = scene_of(net, layers, outcome), net.names_of(chosen)

    _, values = counting.summary(scene, chosen)
    assert values == pytest.approx([by_networkx.value(net, layers, outcome, names)])

    table = picture.node_states(scene, chosen).set_index("node")
    expected = dict.fromkeys(net.nodes, "not chosen") | dict.fromkeys(names, "removed")
    if outcome != "weight":
        expected = by_networkx.states(net, layers, outcome, names)
    for layer in layers:
        assert table[f"{layer} state"].to_dict() == expected


def test_those_told_first_keep_their_links_in_the_table():
    net = mr.load_example("florentine")
    scene = picture.Scene(net, look=picture.Look("star", "told first"))
    told = picture.node_states(scene, net.indices_of(["Medici"])).set_index("node")
    whole = picture.node_states(scene).set_index("node")
    assert told.loc["Medici", "marriage state"] == "told first"
    assert told.drop("Medici").equals(whole.drop("Medici"))


def test_a_large_network_sends_sizes_and_figures_but_no_nodes():
    net = mr.Model(["ER", "ER"], picture.MOST_NODES + 1).sample()
    scene = scene_of(net, ["L1"], "largest")
    data = picture.still(scene, range(1000))
    [frame] = data["frames"]
    largest = by_networkx.value(net, ["L1"], "largest", net.nodes[:1000])
    assert frame["values"] == [largest]
    assert frame["sizes"][0][0] == largest
    assert "chosen" not in frame
    assert len(data["network"]) < 1000
