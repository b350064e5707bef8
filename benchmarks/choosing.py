"""What each method and centrality achieves, and its CPU time, for docs/measurements.md."""

import time
import warnings
from functools import partial

import multirank_core as mr
from multirank_core.aggregation import METHODS
from multirank_core.centrality import CENTRALITIES
from multirank_core.examples import EXAMPLES
from multirank_ui.results.removal.curve_measures import balance

HALVES = mr.Goals(["L1", "L2"], ["L3", "L4"])
CASES = [
    *((mr.load_example(x), EXAMPLES[x].goals, EXAMPLES[x].f) for x in ("aarhus", "tailor_shop")),
    *((mr.Model([kind] * 4, 500).sample(), HALVES, 0.3) for kind in ("ER", "SF")),
]
COLUMNS = ["Aarhus", "tailor shop", "ER", "SF"]


def row(*cells):
    print("|", " | ".join(cells), "|", flush=True)


def header(*titles):
    row(*titles)
    print("|---" * len(titles) + "|")


def cpu_time(work):
    start = time.process_time()
    work()
    return f"{float(f'{time.process_time() - start:.1g}'):g} s"


def balances(cases=CASES, **options):
    return [f"{balance(mr.tradeoff(*case, realizations=20, **options)):.2f}" for case in cases]


def methods():
    header("method", "D_con", "time", *COLUMNS)
    ranks = mr.layer_ranks(CASES[0][0])
    for method in METHODS:
        search = partial(mr.consensus, ranks, method)
        distance = search().distance  # also compiles, before the timing
        scores = ["–"] * len(CASES) if method == "exact" else balances(method=method)
        row(f"`{method}`", f"{distance:.4f}", cpu_time(search), *scores)
    best = [max(min(x.o_destroy, x.o_keep) for x in mr.optimize_removal(*case)) for case in CASES]
    row("an optimised plan", "–", "–", *(f"{score:.2f}" for score in best))


def centralities():
    header("centrality", "time", *COLUMNS)
    large = mr.Model(["ER"], 5000).sample()
    for name in CENTRALITIES:
        if name not in ("in_degree", "out_degree", "strength"):  # the degree, on these networks
            scores = balances(centrality=name)
            row(f"`{name}`", cpu_time(partial(mr.layer_ranks, large, centrality=name)), *scores)


if __name__ == "__main__":
    warnings.simplefilter("ignore", mr.MultirankWarning)
    methods()
    print()
    centralities()
