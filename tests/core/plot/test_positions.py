import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy.spatial import distance

import multirank_core as mr
from multirank_core import plot


def network(graph, **attributes):
    net = mr.Multiplex.from_networkx({"links": nx.convert_node_labels_to_integers(graph)})
    return mr.Multiplex(net.nodes, net.layers, [], pd.DataFrame(attributes, net.nodes))


def gaps(xy):
    return distance.squareform(distance.pdist(xy))


@pytest.mark.parametrize(
    "titles",
    [("lat", "lon"), ("nodeLat", "nodeLong"), ("stop_lat", "stop_lon"), ("Latitude", "LNG")],
)
def test_a_map_has_north_up_and_true_proportions(titles):
    """At 60° north, a degree of longitude is half as long as one of latitude."""
    corners = {titles[0]: [59.5, 59.5, 60.5, 60.5], titles[1]: [-1, 1, 1, -1]}
    placed = plot.positions(network(nx.cycle_graph(4), **corners))
    assert placed.is_map
    assert placed.xy == pytest.approx(np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]))


def test_a_map_across_the_date_line_stays_whole():
    net = network(nx.path_graph(3), lat=[1, 1, 1], lon=[178, 180, -178])
    assert plot.positions(net).xy[:, 0] == pytest.approx([-1, 0, 1])


@pytest.mark.parametrize("titles", [("x", "y"), ("lon", "lat")])
def test_coordinates_that_are_no_degrees_are_not_projected(titles):
    net = network(nx.path_graph(3), **{titles[0]: [0, 4000, 4000], titles[1]: [500, 500, 2500]})
    assert plot.positions(net).xy.tolist() == [[-1, -0.5], [1, -0.5], [1, 0.5]]


def test_nodes_without_a_place_stand_below_the_map_and_are_counted():
    lat, lon = [*range(40, 48), None, 0], [*range(8), None, 0]
    placed = plot.positions(network(nx.path_graph(10), lat=lat, lon=lon))
    assert placed.n_unplaced == 2
    assert placed.xy[8:, 1].max() < placed.xy[:8, 1].min()


@pytest.mark.parametrize(
    "attributes",
    [
        {"lat": [1, 2, 3, 4]},
        {"lat": [1, 2, None, None], "lon": [1, 2, 3, 4]},
        {"lat": [5] * 4, "lon": [5] * 4},
        {"x": list("abcd"), "y": list("abcd")},
        {"late": [1, 2, 3, 4], "longevity": [1, 2, 3, 4]},
    ],
)
def test_other_attributes_make_no_map(attributes):
    net = network(nx.path_graph(4), **attributes)
    assert not plot.has_coordinates(net) and not plot.positions(net).is_map


def test_the_airlines_have_a_map_and_can_be_laid_out_instead():
    net = mr.load_example("synthetic_airlines")
    assert plot.positions(net).is_map
    assert not plot.positions(net, use_coordinates=False).is_map


def test_a_layout_depends_on_the_seed_and_not_on_the_order_of_layers():
    net = mr.load_example("synthetic_ward")
    xy = plot.positions(net).xy
    assert (plot.positions(net.select(net.layer_names[::-1])).xy == xy).all()
    assert not np.allclose(plot.positions(net, seed=1).xy, xy)


def test_a_grid_is_unfolded():
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(12, 12))
    steps = nx.floyd_warshall_numpy(graph)
    assert np.corrcoef(gaps(plot.positions(network(graph)).xy).ravel(), steps.ravel())[0, 1] > 0.95


def test_communities_stand_apart():
    xy = plot.positions(network(nx.planted_partition_graph(4, 50, 0.3, 0.01, seed=0))).xy
    nearest = np.argsort(gaps(xy))[:, 1]
    assert np.mean(nearest // 50 == np.arange(200) // 50) > 0.97


def test_components_do_not_overlap():
    parts = [nx.karate_club_graph(), nx.cycle_graph(34), nx.star_graph(9), nx.path_graph(3)]
    graph = nx.disjoint_union_all([*parts, *[nx.path_graph(2)] * 5, nx.empty_graph(20)])
    xy = plot.positions(network(graph)).xy
    for component in map(list, nx.connected_components(graph)):
        from_middle = np.hypot(*(xy - xy[component].mean(axis=0)).T)
        assert np.delete(from_middle, component).min() > 0.8 * from_middle[component].max()


@pytest.mark.parametrize(
    "graph",
    [nx.empty_graph(2), nx.empty_graph(50), nx.path_graph(2), nx.star_graph(60)]
    + [nx.complete_graph(size) for size in (3, 4, 40)]
    + [nx.gnp_random_graph(80, 0.01 * step, seed=step) for step in range(1, 6)],
)
def test_every_node_has_a_place_of_its_own_in_the_square(graph):
    xy = plot.positions(network(graph)).xy
    assert np.abs(xy).max() == 1
    assert distance.pdist(xy).min() > 0.15 / len(xy) ** 0.5


def test_a_network_too_large_to_lay_out_is_refused():
    with pytest.raises(mr.MultirankError, match="lat and lon"):
        plot.positions(mr.Model(["ER"], 20_001).sample())
