"""The Kemeny search against BioConsert, optimised plans, and the theory."""

import corankco
import numpy as np

import multirank_core as mr
from benchmarks.measure import HALVES, Row, same, seconds, timed
from benchmarks.scorer import scorer
from multirank_core.examples import EXAMPLES
from multirank_core.removal import Ensemble, mean_curves
from multirank_core.trade_off import W_GRID

SCHEME = corankco.ScoringScheme([[0, 1, 0.5, 0, 1, 0.5], [0.5, 0.5, 0, 0.5, 0.5, 0]])


def bioconsert(ranks):
    """Its seconds, without building its input, and its D_con."""
    buckets = [[set(np.flatnonzero(row == x).tolist()) for x in np.unique(row)] for row in ranks]
    dataset = corankco.Dataset.from_raw_list(buckets)
    elapsed, found = timed(
        lambda: corankco.BioConsert().compute_consensus_rankings(dataset, SCHEME, True)
    )
    places = np.empty(ranks.shape[1], int)
    for place, bucket in enumerate(found.consensus_rankings[0]):
        places[[int(element.value) for element in bucket]] = place
    distance = np.mean([mr.kemeny_distance(row, places) for row in ranks])
    n = len(places)
    score = corankco.KemenyComputingFactory(SCHEME).get_kemeny_score(
        found.consensus_rankings[0], dataset
    )
    same(np.isclose(distance, score / len(ranks) / (n * (n - 1) / 2)), "what D_con is")
    return elapsed, distance


def kemeny():
    def degree_ranks(seed, distance):
        return mr.layer_ranks(mr.Model(["ER"] * 4, 3000, distance).sample(seed))

    def tie_free(seed, distance):
        rng, rho = np.random.default_rng(seed), np.cos(np.pi * distance)
        latent = rho**0.5 * rng.normal(size=1000) + (1 - rho) ** 0.5 * rng.normal(size=(5, 1000))
        return latent.argsort().argsort() + 1

    warm_up = mr.layer_ranks(mr.load_example("aarhus"))
    bioconsert(warm_up)
    mr.consensus(warm_up, "kemeny")
    for name, make in (
        ("degree ranks (N = 3,000, L = 4)", degree_ranks),
        ("tie-free ranks (N = 1,000, L = 5)", tie_free),
    ):
        speeds, gains = [], []
        for seed, distance in enumerate((0.1, 0.2, 0.3, 0.4, 0.5), 100):
            ranks = make(seed, distance)
            slow, theirs = bioconsert(ranks)
            fast, best = timed(lambda ranks=ranks: mr.consensus(ranks, "kemeny"))
            speeds.append(slow / fast)
            gains.append(theirs - best.distance)
        wins = sum(gain > -1e-12 for gain in gains)
        yield Row(
            f"Kemeny search, {name}",
            f"{min(speeds):.0f}× to {max(speeds):.0f}× BioConsert; D_con equal or lower on {wins} "
            "of 5",
        )
    ranks = mr.layer_ranks(mr.Model(["ER"] * 4, 10**6).sample())
    elapsed, _ = timed(lambda: mr.consensus(ranks, "kemeny"))
    yield Row("Kemeny search, a million nodes, 4 ER layers", seconds(elapsed))
    elapsed, best = timed(lambda: mr.consensus(warm_up, "exact"))
    proof = "proved optimal" if best.optimal else "not proved optimal"
    yield Row("Exact Kemeny consensus of Aarhus", f"{seconds(elapsed)}, {proof}")


def plans():
    aarhus = mr.load_example("aarhus"), EXAMPLES["aarhus"].goals
    for name, net, goals, f in (
        ("Aarhus", *aarhus, 0.4),
        ("4 ER layers, N = 1,000", mr.Model(["ER"] * 4, 1000).sample(), HALVES, 0.3),
        ("4 ER layers, N = 10,000", mr.Model(["ER"] * 4, 10_000).sample(), HALVES, 0.3),
    ):
        elapsed, found = timed(lambda net=net, goals=goals, f=f: mr.optimize_removal(net, goals, f))
        best = max(found, key=lambda plan: min(plan.o_destroy, plan.o_keep))
        score = min(best.o_destroy, best.o_keep)
        rescored = scorer(net, goals, len(best.removed))(best.removed).min()
        same(abs(score - rescored) < 0.01, "a plan's score")
        borda = mr.tradeoff(net, goals, f, W_GRID)[["o_destroy", "o_keep"]].min(axis=1).max()
        yield Row(
            f"Best plan's min(O_D, O_K): {name}",
            f"{score:.3f} in {seconds(elapsed)}; weighted Borda has {borda:.3f}",
        )


def theory():
    mr.theory_curves(mr.Model(["ER"] * 2), mr.Goals(["L1"]))
    for count in (4, 16, 32):
        model = mr.Model(["ER", "SF"] * (count // 2), 20_000)
        goals = mr.Goals(model.layer_names[: count // 2], model.layer_names[count // 2 :])
        elapsed, _ = timed(lambda model=model, goals=goals: mr.theory_curves(model, goals))
        work = f"Theory at 101 values of f, {count} mixed layers"
        yield Row(work, seconds(elapsed))


def theory_error():
    """The paper's solution is at its worst for scale-free layers that nearly agree, at w = 0.5."""
    goals, f = mr.Goals(["L1"], ["L2"]), np.linspace(0, 1, 11)
    errors = {False: [], True: []}
    for distance in (0.02, 0.05, 0.1):
        model = mr.Model(["SF"] * 2, 20_000, distance)
        curves = mean_curves(Ensemble(model, goals), "borda", 0.5, 60)
        simulated = np.array([np.interp(f, curves.f, row) for row in curves.mean])
        for finite_size, found in errors.items():
            predicted = mr.theory_curves(model, goals, 0.5, f, finite_size=finite_size)
            found.append(np.abs(predicted - simulated).max())
    work = "Theory's largest error in S: 2 SF layers, N = 20,000, D up to 0.1, w = 0.5"
    yield Row(work, f"{max(errors[False]):.3f}, and {max(errors[True]):.3f} with `finite_size`")
