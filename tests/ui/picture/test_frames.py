import json
import re
from collections import Counter

import numpy as np
import pytest

import multirank_core as mr
from multirank_core.errors import InputError
from multirank_ui import picture

SHIELD = picture.Look("shield", "vaccinated")
PLAYER = {"thing": "an outbreak", "expected": [9, 3], "seed": 0, "cue": 0}


@pytest.fixture(scope="module")
def ward():
    return mr.load_example("synthetic_ward")


@pytest.fixture(scope="module")
def outbreak(ward):
    meters = [
        picture.Meter(["advice", "social"], "destroy", "stop", "spread", "Cases", together=True),
        picture.Meter(["care"], "keep", "keep", "largest", "Largest component"),
    ]
    return picture.Scene(ward, meters, SHIELD)


def by_layer(counts):
    """Stand for care, social and advice, in the network's order."""
    return np.array([[-1, 20 - count, 20 - count] for count in counts])


def test_layers_that_share_a_figure_get_one_reading(outbreak):
    data = picture.still(outbreak, [3, 1], readings=lambda sets: by_layer(map(len, sets)))
    assert [gauge["layers"] for gauge in json.loads(data["network"])["gauges"]] == [[1, 2], [0]]
    assert data["before"]["values"] == [20, None]
    assert data["frames"] == [{"count": 2, "chosen": [1, 3], "values": [18, None]}]


def test_readings_are_not_asked_for_what_the_picture_counts(ward):
    meter = picture.Meter(["care", "social"], "destroy", "break", "mutual", "Left", together=True)
    scene = picture.Scene(ward, [meter])
    assert not scene.needs_readings
    assert "values" not in picture.still(scene, [1], readings=pytest.fail)["frames"][0]


def test_a_playback_starts_at_f_and_stops_where_the_order_ends(outbreak):
    player = picture.playback(outbreak, range(60), 0.125, readings=by_layer)["playback"]
    assert player["steps"][player["start"]] == {"count": 9, "f": "0.125", "values": [11, None]}
    assert [player["steps"][step]["count"] for step in (0, -1)] == [0, 60]


def test_a_challenges_points_are_found_by_the_nodes_in_any_order(ward):
    first, second = ward.names_of([2, 10])
    scoring = picture.Scoring({(second, first): np.int64(7), (): 0}, to_beat=5)
    rules = picture.Rules("puzzle", [first], 2, ["check"], challenge=scoring)
    data = json.loads(json.dumps(picture.board(picture.Scene(ward), rules)))
    assert data["board"]["challenge"]["points"] == {"2,10": 7, "": 0}
    assert data["frames"][0]["chosen"] == [2]


def test_a_known_first_case_cannot_block_a_spread(ward):
    spread = mr.Spread(0.1, sources=ward.names_of([4]))
    sent = picture.spread(ward, ["care"], spread, [4, 9], SHIELD, **PLAYER)["spread"]
    assert (sent["sources"], sent["chosen"]) == ([4], [9])


def test_a_spread_that_cannot_be_shown_is_refused(ward):
    large = mr.Model(["ER"], picture.MOST_NODES + 1).sample()
    with pytest.raises(InputError, match="up to 5,000 nodes"):
        picture.spread(large, ["L1"], mr.Spread(0.1), [], SHIELD, **PLAYER)
    with pytest.raises(InputError, match="efficacy"):
        picture.spread(ward, ["care"], mr.Spread(0.1), [], SHIELD, efficacy=70, **PLAYER)


def test_the_joined_script_imports_nothing_and_declares_each_name_once():
    folder = picture.assets.FOLDER
    sources = "\n".join(path.read_text(encoding="utf-8") for path in folder.rglob("*.js"))
    declared = re.findall(
        r"^(?:export )?(?:async )?(?:const|let|function|class) (\w+)", sources, re.M
    )
    assert Counter(declared).most_common(1)[0][1] == 1
    assert not re.search(r"^import\b", picture.SCRIPT, re.M)
