"""The paper's claims beside what MultiRank measures, as the Markdown table of docs/claims.md.

The argument is a folder with us_airports_2010 and macaque_cnprc_group1. Without it, the rows on
those stand-ins are left out.
"""

import sys
from itertools import pairwise
from pathlib import Path

import numpy as np

import multirank_core as mr
from multirank_ui.lessons.agreement import distances_to_consensus
from multirank_ui.lessons.removal import theory_errors
from multirank_ui.results import agreement, curve_measures, sweeps
from multirank_ui.results.analysis import Analysis
from multirank_ui.settings import Settings

REALIZATIONS = 200
CARRIERS = {
    "American Airlines Inc.": "AA",
    "Delta Air Lines Inc.": "DL",
    "Atlantic Southeast Airlines": "EV",
    "SkyWest Airlines Inc.": "OO",
    "Southwest Airlines Co.": "WN",
}
MACAQUE_LAYERS = {"Network_748": "aggression", "Network_751": "grooming", "Network_754": "huddling"}


def model(**settings):
    return Analysis(Settings(**{"realizations": REALIZATIONS} | settings))


def listed(values, digits=2):
    return "; ".join(f"{name}: {value:.{digits}f}" for name, value in values.items())


def rising(values):
    return all(a < b for a, b in pairwise(values))


def consensus_claims():
    er, sf = (
        distances_to_consensus(model(), kind, 1000, 10).pivot(
            index=["L", "D"], columns="method", values="d_con"
        )
        for kind in ("ER", "SF")
    )
    gain = er.borda - er.insertion
    yield (
        "Kemeny's D_con is at most Borda's, and equal at L = 2",
        f"Lower by {gain.min():.3f} to {gain.max():.3f}; at L = 2, by {gain[2].abs().max():.3f}",
        gain.min() > -1e-12 and gain[2].abs().max() < 1e-12,
    )
    gap = (er - sf).abs().to_numpy().max()
    yield (
        "ER and SF layers give nearly the same D_con",
        f"They differ by at most {gap:.3f}",
        gap < 0.02,
    )


def removal_claims():
    for kind, count, n_nodes in (("ER", 4, 1000), ("SF", 2, 10_000)):
        errors = theory_errors(model(layers=(kind,) * count, n_nodes=n_nodes, distance=(0.4,)))
        yield (
            f"Theory matches simulation ({count} {kind} layers, N = {n_nodes:,})",
            f"Mean error {errors.mean():.4f}, largest {errors.max():.3f}",
            errors.mean() < 0.01,
        )
    for kind, distance in (("ER", 0.4), ("SF", 0.3)):
        analysis = model(layers=(kind,) * 4, distance=(distance,))
        borda, kemeny = (
            analysis.curves(x).mean.mean(axis=1).reshape(2, 2).mean(axis=1)
            for x in ("borda", "insertion")
        )
        yield (
            f"Borda destroys better, and Kemeny keeps better ({kind})",
            f"Mean S over f, Borda against Kemeny: destroyed {borda[0]:.3f}, {kemeny[0]:.3f}; "
            f"kept {borda[1]:.3f}, {kemeny[1]:.3f}",
            bool((borda < kemeny).all()),
        )


def tradeoff_claims():
    curves = {x: sweeps.swept_curves(model(n_nodes=10_000), x)[0] for x in sweeps.SWEEPS}
    eases = {
        x: {name: curve_measures.ease(curve) for name, curve in curves[x].items()} for x in curves
    }
    for claim, sweep, order in (
        ("The trade-off worsens with L", "L", -1),
        ("It worsens at small D", "D", 1),
        ("It eases at large f", "f", 1),
    ):
        areas = ", ".join(f"{curve_measures.area(curve):.2f}" for curve in curves[sweep].values())
        measured = f"Ease at {listed(eases[sweep], 3)}. Areas: {areas}"
        yield claim, measured, rising([*eases[sweep].values()][::order])
    ordered = sorted(eases["types"], key=eases["types"].get)
    yield (
        "Destroying SF and keeping ER is easiest",
        f"Ease: {listed(eases['types'])}",
        ordered[-1] == "destroy SF, keep ER",
    )
    yield "The reverse is hardest", f"Hardest: {ordered[0]}", ordered[0] == "destroy ER, keep SF"


def null_gaps(analysis):
    nulls = {kind: analysis.tradeoff(kind) for kind in ("FR", "NLR", "DPR", "NLR+DPR")}
    eases = {kind: curve_measures.ease(curve) for kind, curve in nulls.items()}
    return curve_measures.null_gaps(analysis.tradeoff(), nulls), eases


def aarhus_claims():
    analysis = model(source="example", f=0.4)
    chance = agreement.shuffles(analysis.without_goals(), ["borda"], 1000).iloc[0]
    yield (
        "Aarhus has a stronger consensus than its shuffles",
        f"D_con {chance.d_con:.3f} against {chance.shuffled_mean:.3f} ± {chance.shuffled_sd:.3f}",
        chance.p_value < 0.01,
    )
    gaps, _ = null_gaps(analysis)
    yield (
        "NLR is the closest null model for Aarhus",
        f"Gaps: {listed(gaps, 3)}",
        next(iter(gaps)) == "NLR",
    )


def upload(net, destroy, f):
    keep = tuple(name for name in net.layer_names if name not in destroy)
    return Analysis(model(source="upload", destroy=destroy, keep=keep, f=f).settings, net)


def stand_in_claims(data):
    flights = mr.read_multiplex(data / "us_airports_2010").select(CARRIERS, drop_inactive=True)
    airlines = upload(flights, ("AA", "DL"), 0.4)
    ease, (gaps, eases) = curve_measures.ease(airlines.tradeoff()), null_gaps(airlines)
    yield (
        "Airlines (stand-in): the curve is near the diagonal",
        f"Ease {ease:.2f}; area {curve_measures.area(airlines.tradeoff()):.2f}",
        ease < 0.6,
    )
    yield (
        "Airlines (stand-in): DPR is the closest null model",
        f"Gaps: {listed(gaps, 3)}",
        next(iter(gaps)) == "DPR",
    )
    milder = min(value for kind, value in eases.items() if kind != "DPR") > ease
    yield (
        "Airlines (stand-in): the other null models ease the trade-off",
        f"Ease: {listed(eases)}",
        milder,
    )

    monkeys = mr.read_multiplex(data / "macaque_cnprc_group1").select(MACAQUE_LAYERS)
    primates = upload(monkeys, ("aggression",), 0.55)
    between = primates.distances()
    yield (
        "Primates (stand-in): friendly layers agree, and hostile ones are unrelated to them",
        f"D: grooming–huddling {between[1, 2]:.2f}; aggression to them {between[0, 1]:.2f}, "
        f"{between[0, 2]:.2f}",
        between[1, 2] < 0.4 and np.abs(between[0, 1:] - 0.5).max() < 0.05,
    )
    ease = curve_measures.ease(primates.tradeoff())
    yield "Primates (stand-in): the trade-off is very weak", f"Ease {ease:.2f}", ease > 0.85


def main():
    groups = [consensus_claims(), removal_claims(), tradeoff_claims(), aarhus_claims()]
    if len(sys.argv) > 1 and Path(sys.argv[1]).is_dir():
        groups.append(stand_in_claims(Path(sys.argv[1])))
    print("| the paper's claim | measured | reproduced |\n|---|---|---|")
    for group in groups:
        for claim, measured, holds in group:
            print(f"| {claim} | {measured} | {'yes' if holds else '**no**'} |", flush=True)


if __name__ == "__main__":
    main()
