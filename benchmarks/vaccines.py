"""Forecasts for a vaccine that can fail, against a simulation that shares no code with the planner.

R0 is 3, the efficacy 70% and the budget a fifth of the nodes. An outbreak is large if it reaches a
tenth of them.
"""

import itertools
import math
import time
import tracemalloc

import EoN
import networkx as nx
import numpy as np
import pandas as pd
from scipy import sparse
from scipy.sparse import csgraph

import multirank_core as mr
from benchmarks.field import contacts, dozen, from_table, on_public_data, only_layer
from benchmarks.measure import PUBLIC_DATA

EFFICACY = 0.7
FLU = mr.Spread(r0=3, efficacy=EFFICACY)
CHANCES = {"hospital": 0.00223, "work13": 0.01951, "high12": 0.00831, "macaques": 0.09686}
GROUPS = {  # the file of groups, the group to protect, and its cases under a rough search
    "hospital": ("hospital_roles.csv", "PAT", 1.44),
    "high12": ("high12_classes.csv", "PC", 1.64),
}


def outbreak_sizes(net, chance, vaccinated, runs=6000):
    """Return a (run, first case) array of sizes. `vaccinated` may have a row for each run."""
    n_nodes, edges, counts = only_layer(net)
    rng = np.random.default_rng(7)
    immune = vaccinated & (rng.random((runs, n_nodes)) < EFFICACY)
    run, edge = np.nonzero(rng.random((runs, len(edges))) < 1 - (1 - chance) ** counts)
    ends = edges[edge] + n_nodes * run[:, None]
    ends = ends[~immune.ravel()[ends].any(axis=1)]
    graph = sparse.coo_array((np.ones(len(ends)), tuple(ends.T)), (runs * n_nodes,) * 2)
    labels = csgraph.connected_components(graph, directed=False)[1]
    return np.bincount(labels)[labels].reshape(runs, n_nodes) * ~immune


def planned(net, spread):
    """Return the plan, and a flag for each of its nodes."""
    [plan] = mr.optimize_removal(net, mr.Goals(net.layer_names), 0.2, outcome=spread)
    return plan, np.isin(np.arange(net.n_nodes), plan.removed)


@on_public_data
def imperfect_vaccine():
    chance_errors, size_errors, large_errors, gains = [], [], [], []
    for name, chance in CHANCES.items():
        net = contacts(name)
        plan, chosen = planned(net, FLU)
        sizes, large = outbreak_sizes(net, chance, chosen), math.ceil(net.n_nodes / 10)
        for_perfect = outbreak_sizes(net, chance, planned(net, mr.Spread(r0=3))[1])
        chance_errors.append(abs(FLU.calibrate(net).transmission / chance - 1))
        size_errors.append(abs(plan.size_array()[0] / sizes.mean() - 1))
        large_errors.append(abs(plan.outbreaks().plan.loc[large:].sum() - (sizes >= large).mean()))
        gains.append(sizes.mean() / for_perfect.mean())
    yield "the chance per contact behind R0, 4 networks", "3%", f"within {max(chance_errors):.1%}"
    yield "the mean size with the plan", "3%", f"within {max(size_errors):.1%}"
    yield "the chance of a large outbreak", "0.02", f"within {max(large_errors):.3f}"
    ratios = ", ".join(f"{gain:.3f}" for gain in gains)
    yield "cases, over those of the plan for a perfect vaccine", "at most 1", ratios


def _with_groups(name, file):
    table = pd.read_csv(PUBLIC_DATA / "contacts" / file, dtype=str)
    net = contacts(name)
    groups = table.set_index("id").iloc[:, 0].reindex(net.nodes)
    graphs = net.to_networkx()
    for graph in graphs.values():
        for node, group in groups.items():
            graph.nodes[node]["group"] = group
    net = mr.Multiplex.from_networkx(graphs)
    return net, groups.reindex(net.nodes).to_numpy()


@on_public_data
def groups():
    for name, (file, protected, rough) in GROUPS.items():
        (net, group_of), chance = _with_groups(name, file), CHANCES[name]
        plan, chosen = planned(net, FLU)
        risks = outbreak_sizes(net, chance, chosen).mean(axis=0) / net.n_nodes
        cases, policies = plan.by_group("group").plan, plan.compare(by="group").iloc[:, 0]
        case_errors, policy_errors = [], []
        for group in cases.index:
            members = group_of == group
            lots = np.where(members, np.random.default_rng(3).random((6000, net.n_nodes)), 2)
            at_random = members & (lots.argsort().argsort() < chosen.sum())
            truth = outbreak_sizes(net, chance, at_random).mean()
            case_errors.append(abs(cases[group] / risks[members].sum() - 1))
            policy_errors.append(abs(policies[f"group={group}"] / truth - 1))
        errors = f"within {max(case_errors):.1%} and {max(policy_errors):.1%}"
        yield f"{name}: cases by group, and each group's policy", "5%", errors

        members = group_of == protected
        spread = mr.Spread(r0=3, efficacy=EFFICACY, importance=np.flatnonzero(members))
        plan, chosen = planned(net, spread)
        left = outbreak_sizes(net, chance, chosen)[:, members].mean(axis=0).sum() / net.n_nodes
        rivals = plan.compare().iloc[:, 0]
        measured = (
            f"{left:.2f}; the plan for everyone leaves {risks[members].sum():.2f}, the best rule "
            f"{rivals[['degree', 'adaptive', 'informed']].min():.2f} and a random set "
            f"{rivals['random']:.2f}"
        )
        yield f"{name}: cases in {protected}, planning for them", f"{rough}", measured


def _after_each_triple(arcs, chances, sources, runs=4000):
    """Return the mean outbreak after vaccinating each three of a dozen nodes, by matrix powers."""
    rng = np.random.default_rng(7)
    live = np.tile(np.eye(12, dtype=np.float32), (runs, 1, 1))
    run, arc = np.nonzero(rng.random((runs, len(arcs))) < chances)
    live[run, arcs[arc, 0], arcs[arc, 1]] = 1
    would_work = rng.random((runs, 12)) < EFFICACY
    sizes = {}
    for triple in itertools.combinations(np.setdiff1d(range(12), sources), 3):
        exposed = ~(would_work & np.isin(range(12), triple))
        paths = np.linalg.matrix_power(live * exposed[:, None] * exposed[:, :, None], 16) > 0
        reached = paths[:, sources].any(axis=1).sum() if sources else paths.sum() / 12
        sizes[triple] = reached / runs
    return sizes


def exhaustive_vaccine(networks=5):
    for sources, start in (([], "a random first case"), ([0, 1], "two known first cases")):
        excess = []
        for seed in range(networks):
            net, _, (arcs, chances) = dozen(seed)
            spread = mr.Spread(weights="chances", sources=sources, efficacy=EFFICACY)
            [plan] = mr.optimize_removal(net, mr.Goals("tell"), budget=3, outcome=spread)
            sizes = _after_each_triple(arcs, chances, sources)
            excess.append(sizes[tuple(plan.removed)] / min(sizes.values()) - 1)
        yield (
            f"a dozen nodes, directed, from {start} ({networks} synthetic networks)",
            "exhaustive search's answer, within sampling error",
            f"the same in {excess.count(0)}; at most {max(excess):.1%} above",
        )


def textbook_r0():
    graphs = [nx.gnm_random_graph(500, 1500, 0), nx.barabasi_albert_graph(500, 3, 0)]
    errors = []
    for graph, chance in itertools.product(graphs, (0.05, 0.3)):
        r0 = mr.Spread(chance).calibrate(mr.Multiplex.from_networkx({"contacts": graph})).r0
        errors.append(abs(r0 / EoN.estimate_R0(graph, transmissibility=chance) - 1))
    yield "R0 on two plain synthetic graphs", "`EoN.estimate_R0`", f"within {max(errors):.0e}"


def vaccine_cost():
    for n_nodes, n_edges in ((500, 10_000), (100_000, 300_000)):
        rng = np.random.default_rng(1)
        ends = (n_nodes * rng.random((2, n_edges)) ** 1.5).astype(int)
        net = from_table(*ends, rng.zipf(2, n_edges).clip(1, 1000))
        seconds, peaks = [], []
        for spread in (mr.Spread(r0=3), FLU):
            planned(mr.load_example("florentine"), spread)  # compiles its kernels
            tracemalloc.start()
            start = time.process_time()
            planned(net, spread)
            seconds.append(time.process_time() - start)
            peaks.append(tracemalloc.get_traced_memory()[1])
            tracemalloc.stop()
        work = f"CPU time and memory over a perfect vaccine's, {n_nodes:,} nodes (synthetic)"
        yield work, "1.5×", f"{seconds[1] / seconds[0]:.2f}× and {peaks[1] / peaks[0]:.2f}×"
