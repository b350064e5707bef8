"""Weighted, timed and directed data, scored by a simulation that shares no code with the planner.

The instances, their settings and the peers' figures are those of the READMEs beside them.
"""

import io
import itertools
import multiprocessing
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
from scipy import optimize, sparse, stats

import multirank_core as mr
from benchmarks import scorer
from benchmarks.claims import MACAQUE_LAYERS
from benchmarks.measure import PUBLIC_DATA, seconds, timed

COLUMNS = ("work", "required", "measured")
CHANCES = {
    "hospital": 0.00176,
    "work13": 0.0094,
    "work15": 0.00228,
    "high12": 0.0047,
    "ht09": 0.0045,
    "voles": 0.1483,
    "macaques": 0.04119,
}
LOGS = {  # the split, and the chance from then on
    "hospital": (221400, 0.00566),
    "work13": (600000, 0.0209),
    "work15": (600000, 0.00569),
    "high12": (1353616200, 0.0137),
    "ht09": (73800, 0.00696),
}
BLOCKING = {  # the sources, and the best peer
    "email_eu_core": ("1 7 82 153 374 545 575 819 822 934", 69.7),
    "ca_grqc": ("5065 5210 7689 9433 12710 14265 14373 15003 17807 17819", 84.2),
}
OPIM = {"email_eu_core": 481.7, "ca_grqc": 745.7}
BY_CHANCES = mr.Spread(weights="chances")


def on_public_data(benchmark):
    def guarded():
        if PUBLIC_DATA.is_dir():
            yield from benchmark()
        else:
            yield benchmark.__name__, "", "not measured: the public instances are missing"

    guarded.__name__ = benchmark.__name__
    return guarded


def contacts(name):
    return mr.read_multiplex(PUBLIC_DATA / "contacts" / f"{name}.csv.gz")


def cascades(name):
    return mr.read_multiplex(PUBLIC_DATA / "cascades" / f"{name}.csv.gz", directed=True)


def only_layer(net):
    [name] = net.layer_names
    weights = net.weights(name)
    return net.n_nodes, net.edges(name), np.ones(net.n_edges) if weights is None else weights


def outbreak(net, chance, removed):
    n, edges, counts = only_layer(net)
    return scorer.weighted_outbreak(n, edges, 1 - (1 - chance) ** counts, removed)


def by_root_of_counts(net, budget):
    n, edges, counts = only_layer(net)
    worths, removed = np.sqrt(counts), []
    for _ in range(budget):
        removed.append(np.bincount(edges.ravel(), worths.repeat(2), n).argmax())
        worths = worths * (edges != removed[-1]).all(axis=1)
    return removed


def span(values, form=".3f"):
    return f"{min(values):{form}} to {max(values):{form}}"


def vaccinated(net, chance, budget):
    goals, flu = mr.Goals(net.layer_names), mr.Spread(chance)
    return timed(lambda: mr.optimize_removal(net, goals, budget=budget, outcome=flu)[0])


@on_public_data
def weighted():
    ratios, by_chance, errors, times = [], [], [], []
    for name, chance in CHANCES.items():
        net = contacts(name)
        elapsed, plan = vaccinated(net, chance, budget := int(net.n_nodes / 10 + 0.5))
        truth = outbreak(net, chance, plan.removed)
        ratios.append(truth / outbreak(net, chance, by_root_of_counts(net, budget)))
        by_chance.append(truth / plan.compare().loc["random"].iloc[0])
        errors.append(abs(plan.sizes[net.layer_names[0]] / truth - 1))
        times.append(elapsed)
    yield (
        "weighted outbreak, a tenth removed (7 networks)",
        "0.96× the rule on average, never above 1.02×; `plan.sizes` within 5%",
        f"{np.mean(ratios):.3f}× ({span(ratios)}), and {np.mean(by_chance):.2f}× a random set; "
        f"within {max(errors):.1%}; at most {seconds(max(times))}",
    )


@on_public_data
def later():
    ratios, held, widths, rule = [], [], [], []
    for (name, (split, chance)), share in itertools.product(LOGS.items(), (0.1, 0.2)):
        log = contacts(name)
        before, after = log.between(None, split), log.between(split, None)
        budget, flu = int(share * log.n_nodes + 0.5), mr.Spread(untreated=0.25)
        check = mr.backtest(before, mr.Goals(log.layer_names), budget=budget, outcome=flu)
        left = outbreak(after, chance, check.plan.removed)
        truth, (low, high) = left / outbreak(after, chance, []), check.left_range
        ratios.append(check.left / truth)
        held.append(low <= truth <= high)
        widths.append(high / low)
        rule.append(left / outbreak(after, chance, by_root_of_counts(before, budget)))
    yield (
        "forecast of the share left in a later period (5 logs, 2 budgets)",
        "0.8 to 1.3 times the truth; ranges hold it 4 times in 5, and span at most 3.5×",
        f"{stats.gmean(ratios):.2f}× ({span(ratios, '.2f')}); {sum(held)} of {len(held)}; "
        f"{np.mean(widths):.1f}×. The plan left {stats.gmean(rule):.2f}× what the rule did",
    )


@on_public_data
def blocking():
    found = []
    for name, (sources, peer) in BLOCKING.items():
        net, spread = cascades(name), mr.Spread(weights="chances", sources=sources.split())
        goals = mr.Goals(net.layer_names)
        elapsed, [plan] = timed(
            lambda net=net, goals=goals, spread=spread: mr.optimize_removal(
                net, goals, budget=20, outcome=spread
            )
        )
        truth = scorer.cascade(*only_layer(net), net.indices_of(spread.sources), plan.removed)
        found.append(f"{truth / peer:.3f}× in {seconds(elapsed)}")
    yield "blocking from known sources", "within 1% of the best peer, in 5 s", "; ".join(found)


def least_weight(n, edges, weights, budget):
    """By integer programming: an edge is lost only if one of its nodes is taken."""
    m = len(edges)
    ends = sparse.coo_array((np.ones(2 * m), (np.arange(m).repeat(2), edges.ravel())), (m, n))
    of_nodes = np.append(np.ones(n), np.zeros(m))
    limits = [
        optimize.LinearConstraint(sparse.hstack([-ends, sparse.eye(m)]), ub=0),
        optimize.LinearConstraint(of_nodes, ub=budget),
    ]
    options = {"integrality": of_nodes, "bounds": (0, 1), "options": {"mip_rel_gap": 0}}
    best = optimize.milp(np.append(np.zeros(n), -weights), constraints=limits, **options)
    return weights.sum() + best.fun


@on_public_data
def weight():
    monkeys, found = mr.read_multiplex(PUBLIC_DATA / "macaque_cnprc_group1"), []
    for name, budget in itertools.product(MACAQUE_LAYERS, (5, 10, 20)):
        [plan] = mr.optimize_removal(monkeys, mr.Goals([name]), budget=budget, outcome="weight")
        best = least_weight(*only_layer(monkeys.select([name])), budget)
        found.append(plan.sizes[name] <= best * (1 + 1e-7))
    yield (
        f"`weight` on {len(MACAQUE_LAYERS)} macaque layers, at budgets of 5, 10 and 20",
        "the integer optimum",
        f"{sum(found)} of {len(found)}",
    )


def dozen(seed):
    """A synthetic network, and its two layers' arcs and chances."""
    rng = np.random.default_rng(seed)
    graphs = {
        "touch": nx.gnm_random_graph(12, 20, seed),
        "tell": nx.gnm_random_graph(12, 26, seed, directed=True),
    }
    for *_, data in itertools.chain(*(x.edges(data=True) for x in graphs.values())):
        data["weight"] = rng.uniform(0.1, 0.7)
    net = mr.Multiplex.from_networkx(graphs)
    return net, *((net.edges(x), net.weights(x)) for x in graphs)


def every_triple(arcs, chances, seed, *, seeding, runs=4000):
    """What each set of three of a dozen nodes reaches or leaves, by powers of the live matrices."""
    live = np.tile(np.eye(12, dtype=np.float32), (runs, 1, 1))
    run, arc = np.nonzero(np.random.default_rng(seed).random((runs, len(arcs))) < chances)
    live[run, arcs[arc, 0], arcs[arc, 1]] = 1
    sizes = {}
    for triple in itertools.combinations(range(12), 3):
        left = np.arange(12) if seeding else np.delete(np.arange(12), triple)
        paths = np.linalg.matrix_power(live[:, left][:, :, left], 16) > 0
        sizes[triple] = (
            paths[:, triple].any(axis=1).sum() / runs if seeding else paths.sum() / runs / 12
        )
    return sizes


def both_ways(edges, chances):
    return np.vstack([edges, edges[:, ::-1]]), np.tile(chances, 2)


def exhaustive(networks=5):
    excess = []
    for seed in range(networks):
        net, touch, tell = dozen(seed)
        [plan] = mr.optimize_removal(net, mr.Goals(["touch", "tell"]), budget=3, outcome=BY_CHANCES)
        arcs, chances = map(np.concatenate, zip(both_ways(*touch), tell, strict=True))
        sizes = every_triple(arcs, chances, seed, seeding=False)
        excess.append(sizes[tuple(plan.removed)] / min(sizes.values()) - 1)
    yield (
        f"a dozen nodes, a directed and an undirected layer ({networks} synthetic networks)",
        "exhaustive search's answer, within sampling error",
        f"the same in {excess.count(0)}; at most {max(excess):.1%} above",
    )


def from_table(sources, targets, weights, **options):
    table = pd.DataFrame({"source": sources, "target": targets, "weight": weights})
    return mr.read_multiplex(io.BytesIO(table.to_csv(index=False).encode()), **options)


def dense():
    edges = np.array(nx.gnm_random_graph(500, 10_000, 1).edges)
    net = from_table(*edges.T, np.random.default_rng(1).zipf(2, len(edges)).clip(1, 1000))
    goals, flu = mr.Goals(net.layer_names), mr.Spread(untreated=0.25)
    elapsed, _ = timed(lambda: mr.optimize_removal(net, goals, budget=50, outcome=flu))
    yield "a weighted outbreak on 500 nodes and 10,000 pairs (synthetic)", "5 s", seconds(elapsed)


def _on_a_large_network(n, m, seeding):
    """Synthetic, with heavy-tailed out-degrees; an arc's chance is 1 / its head's in-degree."""
    rng = np.random.default_rng(1)
    tails, heads = (n * rng.random(m) ** 2.5).astype(int), rng.integers(n, size=m)
    arcs = np.unique((tails << 32 | heads)[tails != heads])
    tails, heads = arcs >> 32, arcs & 0xFFFFFFFF
    net = from_table(tails, heads, 1 / np.bincount(heads)[heads], directed=True)
    if seeding:
        goals = mr.Goals(promote=net.layer_names)
        elapsed, [plan] = timed(
            lambda: mr.optimize_seeds(net, goals, budget=50, outcome=BY_CHANCES)
        )
    else:
        spread = mr.Spread(weights="chances", sources=[str(x) for x in range(100, 110)])
        goals = mr.Goals(net.layer_names)
        elapsed, [plan] = timed(lambda: mr.optimize_removal(net, goals, budget=100, outcome=spread))
    kilobytes = Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]
    sizes = plan.compare().iloc[:, 0]
    by_rule = sizes.filter(["degree", "adaptive", "informed"])
    rule = by_rule.max() if seeding else by_rule.min()
    return (
        f"{seconds(elapsed)}, {int(kilobytes) / 2**20:.1f} GB; {sizes['plan']:,.0f} reached, "
        f"against {rule:,.0f} for the best rule"
    )


def in_a_fresh_process(*arguments):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as fresh:  # for its memory
        return fresh.submit(_on_a_large_network, *arguments).result()


def large_blocking():
    work = "blocking on 100,000 nodes and a million arcs, budget 100 (synthetic)"
    yield work, "a minute, and 2 GB", in_a_fresh_process(100_000, 1_000_000, False)


@on_public_data
def seeds():
    reach, certified = [], []
    for name, peer in OPIM.items():
        net = cascades(name)
        goals = mr.Goals(promote=net.layer_names)
        elapsed, [plan] = timed(
            lambda net=net, goals=goals: mr.optimize_seeds(
                net, goals, budget=50, outcome=BY_CHANCES
            )
        )
        truth, [own] = scorer.cascade(*only_layer(net), plan.seeds), plan.sizes.values()
        reach.append(f"{truth / peer:.4f}× in {seconds(elapsed)}, forecast {own / truth - 1:+.1%}")
        certified.append(f"{truth / plan.bound:.3f}, and {plan.bound / peer:.3f}× OPIM's set")
    yield (
        "reach of 50 seeds",
        "0.998× OPIM on average, never under 0.995×, in 5 s; `plan.sizes` within 2%",
        "; ".join(reach),
    )
    yield "certificate", "at least 0.95; never below a known set", "; ".join(certified)


def both_goals(networks=3):
    gaps, goals = [], mr.Goals(["touch"], promote=["tell"])
    for seed in range(networks):
        net, touch, tell = dozen(seed)
        left = every_triple(*both_ways(*touch), seed, seeding=False)
        reach = every_triple(*tell, seed, seeding=True)
        ours = [tuple(x.seeds) for x in mr.optimize_seeds(net, goals, budget=3, outcome=BY_CHANCES)]
        gaps += [min(max(left[x] / left[y], reach[y] / reach[x]) for x in ours) - 1 for y in left]
    aarhus, goals = mr.load_example("aarhus"), mr.Goals(["lunch"], promote=["facebook"])
    options = {"budget": 6, "outcome": mr.Spread(0.15)}
    plans, ranks = mr.optimize_seeds(aarhus, goals, **options), mr.layer_ranks(aarhus, goals)
    leads = []
    for w in np.linspace(0, 1, 21):
        best = mr.consensus(ranks, weights=goals.weights(aarhus.layer_names, w))
        borda = mr.evaluate_removal(
            aarhus, goals, np.argsort(best.ranks, kind="stable")[:6], **options
        )
        ours = (
            w * (x.o_destroy - borda.o_destroy) + (1 - w) * (x.o_keep - borda.o_keep) for x in plans
        )
        leads.append(max(ours))
    yield (
        "blocking and promoting together",
        "exhaustive search's front on a dozen nodes; on Aarhus, as good as Borda at every w",
        f"no set beats the front by over {max(gaps):.1%}; ahead by {span(leads, '.2f')} in score",
    )


def large_seeding():
    work = "a million nodes, five million arcs, 50 seeds (synthetic)"
    yield work, "a minute, and 4 GB", in_a_fresh_process(1_000_000, 5_000_000, True)
