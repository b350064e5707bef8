"""Compile what the pages will need. numba keeps what it compiles, for every process."""

import numpy as np

import multirank_core as mr
from multirank_core.plans.evaluators.regrowth import regrowth
from multirank_core.removal.outcomes import OUTCOMES
from multirank_ui.figures import network
from multirank_ui.settings import Settings

if __name__ == "__main__":
    net, goals = mr.Model(["ER"] * 2, 20).sample(), mr.Goals(["L1"], ["L2"])
    mr.distance_matrix(mr.layer_ranks(net))
    mr.removal_curves(net, range(net.n_nodes))
    mr.tradeoff(net, goals, realizations=1)
    mr.consensus(mr.layer_ranks(net), "kemeny")
    network.as_json(mr.randomize(net, "DPR"), goals)
    mr.optimize_removal(net, goals, effort=0.01)
    mr.fewest_removals(net, goals, 0.2, missing=0.1, effort=0.01)
    mr.optimize_order(net, goals, effort=0.01)
    regrowth(net, np.arange(net.n_nodes) < 3)
    together = mr.Goals(net.layer_names)
    for outcome in OUTCOMES:
        damage = Settings(outcome=outcome).damage
        mr.removal_curves(net, range(net.n_nodes), **damage)
        mr.optimize_removal(net, together, effort=0.01, **damage)
