"""Put seeded random questions with extreme costs, weights and budgets to every search.

`make test-extremes` runs this with kernels that check their indices. A question may be refused. It
fails if it raises anything else, overflows, breaks its own constraints or does not end.
`python -m tests.extreme_questions 40 50` asks the questions with the seeds from 40 to 49.
"""

import faulthandler
import sys
import traceback
import warnings

import networkx as nx
import numpy as np

import multirank_core as mr
from multirank_core.removal import OUTCOMES

N_QUESTIONS = 300
SECONDS_ALLOWED = 300  # for one question, which may have to compile its kernels first
COSTS = (
    (0, 10, 25, 70),
    (0, 1, 3, 3, 1e6, 7),
    (0.1, 0.2, 0.3),
    (0,),
    (1e-12, 1, 1e12),
    (1e-300, 1e-300, 1e-300, 1e300),
    (0, 1, 1e300),
)
WEIGHTS = ((1,), (0, 1, 2), (1e-12, 1, 1e12), (1e-300, 1e-9), (1e-100, 1, 1e100))
CHANCES = (0, 1e-12, 0.3, 1 - 1e-12, 1)


def one_of(rng, choices):
    return choices[rng.integers(len(choices))]


def random_network(rng):
    n_nodes, graphs = one_of(rng, (2, 3, 8, 16, 30)), {}
    for name in "abc":
        density = one_of(rng, (0, 0.1, 0.2, 0.4, 1))
        directed = bool(rng.random() < 0.3)
        graph = nx.gnp_random_graph(n_nodes, density, int(rng.integers(2**31)), directed)
        weights = one_of(rng, WEIGHTS)
        for *_, data in graph.edges(data=True):
            data["weight"] = one_of(rng, weights)
        graphs[name] = graph
    return mr.Multiplex.from_networkx(graphs)


def random_outcome(rng):
    name = one_of(rng, ("largest", "spread", "spread", *OUTCOMES))
    if name == "spread":
        sources = one_of(rng, ((), ["0"]))
        directed = bool(rng.random() < 0.5)
        strength = one_of(rng, ("transmission", "transmission", "r0"))
        spread = mr.Spread(
            **{strength: one_of(rng, CHANCES)},
            sources=sources,
            directed=directed,
            efficacy=one_of(rng, (1, 1, 1, *CHANCES)),
            importance=one_of(rng, (None, None, ["1"], {"0": 1e-100, "1": 1e100})),
        )
        return {"outcome": spread}
    if name == "outbreak":
        return {"outcome": name, "transmission": one_of(rng, CHANCES)}
    return {"outcome": name}


def check_plan(plan, costs, budget, options):
    chosen = set(plan.removed.tolist())
    assert costs[plan.removed].sum() <= budget * (1 + 1e-9)
    assert chosen >= set(options["force"]) and chosen.isdisjoint(options["protect"])
    assert all(0 <= size < np.inf for size in plan.sizes.values())


def ask(seed):
    rng = np.random.default_rng(seed)
    net = random_network(rng)
    nodes = rng.permutation(net.n_nodes)
    options = random_outcome(rng) | {
        "force": nodes[: one_of(rng, (0, 0, 1, 2))],
        "protect": nodes[2 : one_of(rng, (2, 2, 3, net.n_nodes))],
        "missing": one_of(rng, (0, 0, 0, 0, 0, 0, 0, 1e-9, 0.9)),
        "effort": one_of(rng, (0, 1e-9, 0.003, 0.003, 0.02)),
        "seed": seed,
    }
    costs = np.ones(net.n_nodes)
    budgets = (0, 1, len(options["force"]), net.n_nodes // 2, net.n_nodes)
    if rng.random() < 0.8:
        costs = np.resize(np.array(one_of(rng, COSTS), float), net.n_nodes)
        options["costs"] = dict(zip(net.nodes, costs.tolist(), strict=True))
        forced = costs[options["force"]].sum()
        budgets = (0, forced, forced, forced + 1e-300, forced + np.median(costs), 1e300)
    budget = one_of(rng, budgets)
    goals = mr.Goals(one_of(rng, ("a", ["a", "b"])), one_of(rng, ((), (), "c")))
    layer_weights = {"a": one_of(rng, (1, 1e-300, 1e300))}

    kind = one_of(rng, ("budget", "budget", "budget", "seeds", "fewest", "order"))
    if kind == "order":
        order = mr.optimize_order(net, goals, one_of(rng, (0, 0.5, 1)), **options)
        assert sorted(order) == list(range(net.n_nodes))
        return
    if kind == "fewest":
        budget = np.inf
        plans = [mr.fewest_removals(net, goals, one_of(rng, (0, 1e-300, 0.3, 1)), **options)]
    elif kind == "seeds":
        goals = mr.Goals(one_of(rng, ((), "a")), promote="c")
        options |= {"outcome": mr.Spread(one_of(rng, CHANCES)), "transmission": None}
        plans = mr.optimize_seeds(net, goals, budget=budget, **options)
    else:
        if goals.keep:
            options["keep_at_least"] = one_of(rng, (None, {"c": 1e-300}, {"c": 0.5}, {"c": 1}))
        plans = mr.optimize_removal(
            net, goals, budget=budget, layer_weights=layer_weights, **options
        )
    for plan in plans:
        check_plan(plan, costs, budget, options)
    assert set(plans[-1].needed) <= set(plans[-1].removed)
    assert np.isfinite(plans[-1].explain().effect).all()
    assert np.isfinite(plans[-1].compare()).all(axis=None)
    if isinstance(options["outcome"], mr.Spread):
        assert np.allclose(plans[-1].outbreaks().sum(), 1)


def main(first=0, stop=N_QUESTIONS):
    warnings.simplefilter("error")
    warnings.simplefilter("ignore", mr.MultirankWarning)
    refused, failed = [], []
    for seed in range(first, stop):
        print(seed, end=" ", flush=True)
        # This timer needs no GIL, so it also ends a kernel that never returns.
        faulthandler.dump_traceback_later(SECONDS_ALLOWED, exit=True)
        try:
            ask(seed)
        except mr.MultirankError:
            refused.append(seed)
        except Exception:
            traceback.print_exc()
            failed.append(seed)
    faulthandler.cancel_dump_traceback_later()
    print(f"\n{stop - first} questions, of which {len(refused)} were refused. Failed: {failed}")
    return 1 if failed or 2 * len(refused) > stop - first else 0


if __name__ == "__main__":
    faulthandler.enable()
    sys.exit(main(*map(int, sys.argv[1:])))
