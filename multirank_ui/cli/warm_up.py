"""Compile ahead of the first visitor. numba keeps what it compiles for later starts."""

import multirank_core as mr
from multirank_core.layout import shared_layout


def first_page() -> None:
    """In the order in which the Overview needs them."""
    net = mr.Model(["ER"] * 2, 20).sample()
    mr.distance_matrix(mr.layer_ranks(net))
    mr.removal_curves(net, range(net.n_nodes))
    mr.tradeoff(net, mr.Goals(["L1"], ["L2"]), realizations=1)


def other_pages() -> None:
    net = mr.Model(["ER"] * 2, 20).sample()
    mr.consensus(mr.layer_ranks(net), "kemeny")
    shared_layout(mr.randomize(net, "DPR"))
    mr.optimize_removal(net, mr.Goals(["L1"], ["L2"]), effort=0.01)
