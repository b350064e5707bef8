"""Plans made with a tenth of the edges hidden, and scored on the complete network."""

import numpy as np

import multirank_core as mr
from benchmarks.claims import CARRIERS, MACAQUE_LAYERS
from benchmarks.measure import HALVES, PUBLIC_DATA, seconds, timed
from benchmarks.scorer import largest, scorer
from multirank_core.examples import EXAMPLES
from multirank_core.trade_off import W_GRID

HIDDEN = 0.1
FIRST_SEED = 1000  # of the networks and the hidings. The search was developed on others.
COLUMNS = (
    *("network", "`missing`", "hidings", "true min(O_D, O_K)"),
    *("planned as if complete", "weighted Borda", "forecast minus truth"),
    *("ranges held O_D and O_K", "time"),
)


def cases():
    """Each one's name, complete network for a seed, goals, f and number of hidings."""
    aarhus = mr.load_example("aarhus")
    yield "4 ER layers, N = 1,000", mr.Model(["ER"] * 4).sample, HALVES, 0.3, 10
    yield "Aarhus", lambda _: aarhus, EXAMPLES["aarhus"].goals, 0.4, 20
    yield "4 SF layers, N = 1,000", mr.Model(["SF"] * 4).sample, HALVES, 0.3, 5
    if PUBLIC_DATA.is_dir():
        monkeys = mr.read_multiplex(PUBLIC_DATA / "macaque_cnprc_group1").select(MACAQUE_LAYERS)
        goals = mr.Goals(["aggression"], ["grooming", "huddling"])
        yield "Macaques", lambda _: monkeys, goals, 0.55, 10
        flights = mr.read_multiplex(PUBLIC_DATA / "us_airports_2010")
        carriers = flights.select(CARRIERS, drop_inactive=True)
        goals = mr.Goals(["AA", "DL"], ["EV", "OO", "WN"])
        yield "Five US carriers", lambda _: carriers, goals, 0.4, 10


def with_edges_hidden(net, seed):
    rng, graphs = np.random.default_rng(seed), net.to_networkx()
    for graph in graphs.values():
        edges = sorted(graph.edges)
        graph.remove_edges_from(edges[i] for i in np.flatnonzero(rng.random(len(edges)) < HIDDEN))
    return mr.Multiplex.from_networkx(graphs)


def balanced(plans):
    return max(plans, key=lambda plan: min(plan.o_destroy, plan.o_keep))


def borda_sets(net, goals, count):
    ranks = mr.layer_ranks(net, goals)
    ties = np.random.default_rng(0).random(net.n_nodes)
    for w in W_GRID:
        best = mr.consensus(ranks, weights=goals.weights(net.layer_names, w))
        yield np.argsort(best.ranks + ties)[:count]


def trial(complete, goals, f, seed, guess, *, with_rivals, effort=1):
    seen = with_edges_hidden(complete, seed)
    elapsed, plans = timed(
        lambda: mr.optimize_removal(seen, goals, f, missing=guess, effort=effort)
    )
    plan = balanced(plans)
    true_scores = scorer(complete, goals, len(plan.removed))
    truth = true_scores(plan.removed)
    low, high = np.transpose([plan.o_destroy_range, plan.o_keep_range])
    found = {
        "seconds": elapsed,
        "truth": truth.min(),
        "error": min(plan.o_destroy, plan.o_keep) - truth.min(),
        "held": (low - 1e-9 <= truth) & (truth <= high + 1e-9),
    }
    if with_rivals:
        found["trusting"] = true_scores(balanced(mr.optimize_removal(seen, goals, f)).removed).min()
        found["borda"] = [true_scores(x).min() for x in borda_sets(seen, goals, len(plan.removed))]
    return found


def means(network, goals, f, hidings, guess, **options):
    seeds = range(FIRST_SEED, FIRST_SEED + hidings)
    trials = [trial(network(seed), goals, f, seed, guess, **options) for seed in seeds]
    return {key: np.mean([x[key] for x in trials], axis=0) for key in trials[0]}


def row(name, guess, hidings, mean):
    rivals = [f"{np.max(mean[x]):.3f}" if x in mean else "" for x in ("trusting", "borda")]
    return (
        *(name, f"{guess:g}", str(hidings), f"{mean['truth']:.3f}", *rivals),
        f"{mean['error']:+.3f}",
        " and ".join(f"{share:.0%}" for share in mean["held"]),
        seconds(mean["seconds"]),
    )


def incomplete():
    for name, network, goals, f, hidings in cases():
        mean = means(network, goals, f, hidings, HIDDEN, with_rivals=True)
        yield row(name, HIDDEN, hidings, mean)


def wrong_guess():
    for name, network, goals, f, hidings in list(cases())[:2]:
        for guess in (HIDDEN / 2, HIDDEN * 2):
            mean = means(network, goals, f, hidings // 2, guess, with_rivals=False)
            yield row(name, guess, hidings // 2, mean)


WEAK_COLUMNS = ("network", "hidden", "hidings", "target met", "range held", "forecast and truth")
WEAK_TARGET, WEAK_HIDINGS = 0.1, 4
# The lowest keys are hidden. Ties between equal weights fall at random.
WAYS = {
    "the weakest": lambda weights, rng: weights * rng.uniform(1, 1.01, len(weights)),
    "more often the weaker": lambda weights, rng: weights * rng.exponential(size=len(weights)),
    "at random": lambda weights, rng: rng.random(len(weights)),
}


def weighted_layers():
    flights = mr.read_multiplex(PUBLIC_DATA / "us_airports_2010", weight="Departures").select(
        CARRIERS
    )
    for carrier in ("DL", "AA", "OO"):
        yield carrier, flights.select([carrier], drop_inactive=True)
    for name in ("voles", "work13"):
        yield name, mr.read_multiplex(PUBLIC_DATA / "contacts" / f"{name}.csv.gz")


def with_weak_edges_hidden(net, way, seed):
    [(name, graph)] = net.to_networkx().items()
    edges = sorted(graph.edges(data="weight"))
    keys = WAYS[way](np.array([x[2] for x in edges]), np.random.default_rng(seed))
    graph.remove_edges_from(edges[i][:2] for i in np.argsort(keys)[: round(HIDDEN * len(edges))])
    return mr.Multiplex.from_networkx({name: graph})


def weak_edges(first_seed=FIRST_SEED, effort=0.1):
    """The fewest removals to a tenth of N, which should hold nine times in ten."""
    for way in WAYS if PUBLIC_DATA.is_dir() else ():
        rows = []
        for _, net in weighted_layers():
            [name], n = net.layer_names, net.n_nodes
            for seed in range(first_seed, first_seed + WEAK_HIDINGS):
                seen = with_weak_edges_hidden(net, way, seed)
                plan = mr.fewest_removals(
                    seen, mr.Goals(name), WEAK_TARGET, seed, missing=HIDDEN, effort=effort
                )
                truth, (low, high) = (
                    largest(n, net.edges(name), plan.removed),
                    plan.size_ranges[name],
                )
                rows.append(
                    (truth <= WEAK_TARGET * n, low <= truth <= high, plan.sizes[name], truth)
                )
        met, held, forecast, truth = np.mean(rows, axis=0)
        shares = f"{met:.0%}", f"{held:.0%}", f"{forecast:.1f} and {truth:.1f}"
        yield "3 carriers, voles and a workplace", way, str(len(rows)), *shares
