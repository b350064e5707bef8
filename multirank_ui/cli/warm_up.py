"""Compile what the pages will need. numba keeps what it compiles, for every process."""

import multirank_core as mr
from multirank_ui.figures import network

if __name__ == "__main__":
    net, goals = mr.Model(["ER"] * 2, 20).sample(), mr.Goals(["L1"], ["L2"])
    mr.distance_matrix(mr.layer_ranks(net))
    mr.removal_curves(net, range(net.n_nodes))
    mr.tradeoff(net, goals, realizations=1)
    mr.consensus(mr.layer_ranks(net), "kemeny")
    network.as_json(mr.randomize(net, "DPR"), goals)
    mr.optimize_removal(net, goals, effort=0.01)
