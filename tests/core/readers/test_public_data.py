import numpy as np
import pytest

import multirank_core as mr
from tests.helpers import PUBLIC_DATA, named_edges, needs_public_data

pytestmark = needs_public_data


@pytest.mark.parametrize(
    ("pattern", "nodes", "layers", "edges"),
    [
        ("cs_aarhus/*", 61, 5, 620),
        ("muxviz_extended_aarhus/*", 61, 5, 620),
        ("london/*t_[mnl]*", 369, 3, 441),
        ("london/*raw.edges", 369, 13, 503),
        ("pajek_london/*", 369, 3, 441),
        ("drosophila/*", 8215, 7, 39990),
        ("muxviz_starwars/*", 92, 6, 495),
        ("netzschleuder_eu_airlines/*", 450, 37, 3588),
        ("gephi_celegans/*", 448, 2, 5320),
        ("xlsx_celegans/*", 219, 2, 2188),
        ("graphml_celegans/*", 279, 2, 2475),
        ("macaque_cnprc_group1/*", 79, 3, 2792),
        ("gml_student_cooperation/*", 185, 3, 360),
        ("matrices_bankwiring/*", 14, 6, 123),
        ("spider_monkeys/*edgelist.csv", 17, 4, 145),
        ("infomap_examples/multilayer.net", 5, 2, 6),
        ("infomap_examples/multilayer_intra.net", 5, 2, 6),
        ("infomap_examples/multilayer_intra_inter.net", 5, 2, 6),
        ("openflights/*", 3425, 568, 34858),
        ("us_airports_2010/*", 755, 118, 8382),
        ("cs_aarhus/*.edges", 61, 5, 620),
        ("muxviz_extended_aarhus/*.edges", 61, 5, 620),
        ("muxviz_starwars/*[0-9t].[et][dx]*", 92, 6, 495),
    ],
)
def test_published_counts(pattern, nodes, layers, edges):
    options = {"layer": 0, "source": 2, "target": 4} if "openflights" in pattern else {}
    net = mr.read_multiplex(*PUBLIC_DATA.glob(pattern), **options)
    pairs = sum(len(np.unique(np.sort(net.edges(x), axis=1), axis=0)) for x in net.layer_names)
    assert (net.n_nodes, len(net.layer_names), pairs) == (nodes, layers, edges)


def test_the_shipped_aarhus_is_the_published_one():
    published = mr.read_multiplex(PUBLIC_DATA / "cs_aarhus")
    assert named_edges(published) == named_edges(mr.load_example("aarhus"))


def test_labels_come_from_the_side_files():
    london = mr.read_multiplex(*PUBLIC_DATA.glob("london/*t_[mnl]*"))
    airlines = mr.read_multiplex(PUBLIC_DATA / "netzschleuder_eu_airlines")
    assert london.layer_names[0] == "Tube (All underground lines aggregated)"
    assert airlines.layer_names[1] == "Ryanair" and "EDDF" in airlines.nodes
    assert "ADAL" in mr.read_multiplex(PUBLIC_DATA / "graphml_celegans").nodes


@pytest.mark.parametrize(
    ("folder", "message"),
    [("not_a_multiplex", "121 of its 135 rows"), ("openflights", "source=2, target=4.*layer=0")],
)
def test_files_that_need_a_decision(folder, message):
    with pytest.raises(mr.MultirankError, match=message):
        mr.read_multiplex(PUBLIC_DATA / folder)
