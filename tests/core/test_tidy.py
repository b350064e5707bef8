import pytest

import multirank_core as mr
from tests.core.readers.samples import read, weighted

FILES = {
    "e.csv": "from,to,layer,weight,t/Ann Lee,Bo,play,1,1/annlee,Bo,play,2,2/Ann Lee,Cy,Play.,4,3/"
    "\uff22o,Cy,play,1,4/Ann Lee,annlee,play,9,5/Di,Bo,work,1,6",
    "nodes.csv": "id,age,sex/Ann Lee,3,/annlee,4,f/Di,5,m",
}


def test_names_that_look_alike_merge_with_their_weights_times_and_attributes():
    net = read(FILES)
    tidy = net.tidied(merge_names=True)
    assert (tidy.nodes, tidy.layer_names) == (("Ann Lee", "Bo", "Cy", "Di"), ("play", "work"))
    assert weighted(tidy, "play") == {"Ann Lee Bo": 3, "Ann Lee Cy": 4, "Bo Cy": 1}
    assert weighted(tidy.between(2, 3)) == {"Ann Lee Bo": 2}
    assert tidy.node_attributes.loc["Ann Lee"].tolist() == [3, "f"]
    assert "stay distinct" in " ".join(net.notes) and "stay distinct" not in " ".join(tidy.notes)
    assert "annlee → Ann Lee" in tidy.notes[-1]


def test_the_steps_come_in_their_order():
    tidy = read(FILES).tidied(
        rename_layers={"work": "Play"}, merge_names=True, weight_above=2, drop_inactive=True
    )
    assert (tidy.nodes, tidy.layer_names) == (("Ann Lee", "Bo", "Cy"), ("play",))
    assert weighted(tidy) == {"Ann Lee Bo": 3, "Ann Lee Cy": 4}
    assert tidy.time_span == (1, 3) and "weight 2 or less: 2" in tidy.notes[-1]


def test_a_tidy_network_stays_as_it_is():
    net = mr.load_example("florentine")
    assert net.tidied() == net.tidied(merge_names=True, weight_above=0) == net


@pytest.mark.parametrize(
    ("steps", "message"),
    [
        ({"rename_layers": {"lunch": "x"}}, "Unknown layer 'lunch'"),
        ({"rename_layers": ["x"]}, "as a dictionary"),
        ({"weight_above": "many"}, "must be a number"),
        ({"weight_above": 99, "drop_inactive": True}, "at least two nodes"),
    ],
)
def test_steps_that_do_not_fit_are_explained(steps, message):
    with pytest.raises(mr.MultirankError, match=message):
        read(FILES).tidied(**steps)
