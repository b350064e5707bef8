"""Compile every kernel into numba's cache, those of the first page first."""

import multirank_core as mr
from multirank_core.layout import shared_layout

if __name__ == "__main__":
    net, goals = mr.load_example("florentine"), mr.Goals(["business"], ["marriage"])
    mr.tradeoff(net, goals, realizations=1)
    mr.removal_curves(net, range(net.n_nodes))
    mr.consensus(mr.layer_ranks(mr.Model(["ER"] * 3, 20).sample()), "kemeny")
    shared_layout(mr.randomize(net, "DPR"))
    mr.optimize_removal(net, goals, effort=0.01)
