"""Compile what the pages will need. numba keeps what it compiles, for every process."""

import warnings

import numpy as np

import multirank_core as mr
from multirank_core.plans import regrowth
from multirank_ui import picture


def _use_every_kernel() -> None:
    """Ask a tiny network each kind of question, in the order in which visitors tend to."""
    net, goals = mr.Model(["ER"] * 2, 20).sample(), mr.Goals(["L1"], ["L2"])
    everyone = range(net.n_nodes)
    mr.distance_matrix(mr.layer_ranks(net))
    mr.agreement(net)
    mr.removal_curves(net, everyone)
    mr.tradeoff(net, goals, realizations=1)
    picture.still(picture.Scene(mr.randomize(net, "DPR")))
    mr.consensus(mr.layer_ranks(net), "kemeny")
    mr.optimize_removal(net, goals, effort=0.01)[0].explain()
    for spread in (mr.Spread(0.2), mr.Spread(0.2, sources=["0"])):
        mr.optimize_seeds(net, mr.Goals(["L1"], promote=["L2"]), outcome=spread, effort=0.01)
        mr.removal_curves(net, everyone, outcome=spread)
    mr.optimize_seeds(net, mr.Goals(promote=["L2"]), outcome=mr.Spread(0.2), effort=0.01)
    mr.fewest_removals(net, goals, 0.2, missing=0.1, effort=0.01)
    mr.optimize_order(net, goals, effort=0.01)
    regrowth(net, np.arange(net.n_nodes) < 3)
    mr.removal_curves(net, everyone, outcome="mutual")


if __name__ == "__main__":
    warnings.simplefilter("ignore", mr.MultirankWarning)
    _use_every_kernel()
