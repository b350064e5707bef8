"""The planner against published methods, by the measures that those were published with.

The peers' figures and the measures are those of the README beside the instances.
"""

import math
import multiprocessing
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import networkx as nx
import numpy as np
from scipy.integrate import simpson

import multirank_core as mr
from benchmarks import scorer
from benchmarks.measure import PUBLIC_DATA, seconds, timed

COLUMNS = ("question", "network", "MultiRank", "peer", "ratio", "time")
MAIN = mr.Goals(["main"])
MIN_SUM = {"euroroad": 142, "us_power_grid": 310}
MIND = {
    "eu_power_grid": 13.9640,
    "london_transport": 14.2753,
    "openflights": 170.1107,
    "political_blogs": 210.7456,
    "celegans_neural": 70.4343,
}
MULTIDISMANTLER = {"aarhus": 0.114754, "celegans_connectome": 0.162085}
BEST_PAIRS = {  # the budget, and the best known
    "circuit": (25, 2099),
    "er466": (80, 1524),
    "forest_fire_500": (110, 257),
    "usair97": (33, 4336),
    "watts_strogatz_250": (70, 3083),
    "us_power_grid": (494, 15862),
}
OUTBREAK_NETWORKS = (*MIND, "euroroad")
TRANSMISSION, OUTBREAK_SHARE = 0.2, 0.15


def instance(name):
    return mr.read_multiplex(PUBLIC_DATA / "dismantling" / f"{name}.csv")


def compared(question, peer, figures, solve):
    """A row for each instance and for the mean. `solve` gives seconds, both figures and a note."""
    if not PUBLIC_DATA.is_dir():
        yield question, "not measured: the public instances are missing", "", "", "", ""
        return
    ratios = []
    for name in figures:
        elapsed, ours, theirs, note = solve(instance(name), figures[name])
        ratios.append(ours / theirs)
        shown = f"{ours:,.5g}{note}", f"{theirs:,.5g}", f"{ratios[-1]:.3f}", seconds(elapsed)
        yield f"{question}, against {peer}" if len(ratios) == 1 else "", name, *shown
    yield "", "**mean**", "", "", f"**{np.mean(ratios):.3f}**", ""


def fewest():
    def solve(net, theirs):
        n = net.n_nodes
        cap = math.ceil(n / 100)
        elapsed, plan = timed(lambda: mr.fewest_removals(net, MAIN, cap / n))
        reached = scorer.largest(n, net.edges("main"), plan.removed) <= cap
        return elapsed, len(plan.removed) if reached else math.inf, theirs, ""

    return compared("Fewest removals to 1%", "Min-Sum with reinsertion", MIN_SUM, solve)


def area():
    def solve(net, theirs):
        elapsed, order = timed(lambda: mr.optimize_order(net, MAIN))
        n, curve = net.n_nodes, []
        while not curve or curve[-1] >= 0.1:
            curve.append(scorer.largest(n, net.edges("main"), order[: len(curve) + 1]) / n)
        return elapsed, simpson(curve, dx=1), theirs, ""

    return compared("Area under an order's curve", "MIND", MIND, solve)


def mutual():
    def solve(net, theirs):
        goals = mr.Goals(net.layer_names)
        elapsed, order = timed(lambda: mr.optimize_order(net, goals, outcome="mutual"))
        layers, curve = [net.edges(name) for name in net.layer_names], []
        while not curve or curve[-1] > 1:
            curve.append(scorer.mutual(net.n_nodes, layers, order[: len(curve)]))
        return elapsed, sum(curve[1:]) / net.n_nodes / curve[0], theirs, ""

    return compared("Interdependent layers", "MultiDismantler", MULTIDISMANTLER, solve)


def pairs():
    def solve(net, known):
        budget, theirs = known
        elapsed, [plan] = timed(
            lambda: mr.optimize_removal(net, MAIN, budget=budget, outcome="pairs")
        )
        return elapsed, scorer.pairs(net.n_nodes, net.edges("main"), plan.removed), theirs, ""

    return compared("Connected pairs", "the best known", BEST_PAIRS, solve)


def adaptive_hubs(net, count):
    graph, removed = nx.Graph(net.edges("main").tolist()), []
    for _ in range(count):
        removed.append(max(graph, key=graph.degree))
        graph.remove_node(removed[-1])
    return removed


def outbreak():
    def solve(net, _):
        elapsed, [plan] = timed(
            lambda: mr.optimize_removal(
                net, MAIN, OUTBREAK_SHARE, outcome="outbreak", transmission=TRANSMISSION
            )
        )
        ours, theirs = (
            scorer.outbreak(net.n_nodes, net.edges("main"), removed, TRANSMISSION)
            for removed in (plan.removed, adaptive_hubs(net, len(plan.removed)))
        )
        return elapsed, ours, theirs, f" (forecast {plan.sizes['main']:.4g})"

    networks = dict.fromkeys(OUTBREAK_NETWORKS)
    return compared("Outbreak with 15% removed", "the highest degree, recomputed", networks, solve)


def _break_large_network(n):
    net = mr.Multiplex.from_networkx({"main": nx.gnm_random_graph(n, int(1.75 * n), seed=1)})
    elapsed, plan = timed(lambda: mr.fewest_removals(net, MAIN))
    largest = scorer.largest(n, net.edges("main"), plan.removed)
    kilobytes = Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]
    return elapsed, len(plan.removed), largest, int(kilobytes) / 1024


def large(n=100_000):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as fresh:  # for its memory
        elapsed, count, largest, megabytes = fresh.submit(_break_large_network, n).result()
    yield (
        *("Fewest removals to 1%", f"synthetic ER, mean degree 3.5, N = {n:,}"),
        *(f"{count / n:.2%}, leaving {largest:,} together", "", ""),
        f"{seconds(elapsed)}, {megabytes:,.0f} MB",
    )
