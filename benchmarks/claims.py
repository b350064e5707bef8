"""The paper's claims beside what MultiRank measures, as the Markdown table of docs/claims.md.

The argument is a folder with us_airports_2010 and macaque_cnprc_group1. Without it, the rows on
those stand-ins are left out.
"""

import sys
from itertools import pairwise, product
from pathlib import Path

import numpy as np

import multirank_core as mr
from multirank_core.aggregation.profiles import Profiles
from multirank_core.aggregation.search import insert_in_borda_order
from multirank_core.null_models import NULL_MODELS
from multirank_ui.lessons.agreement import distances_to_consensus
from multirank_ui.lessons.removal import theory_errors
from multirank_ui.results import Analysis
from multirank_ui.results.ranking import agreement
from multirank_ui.results.removal import curve_measures, sweeps
from multirank_ui.workspace import Settings, Upload, Workspace

REALIZATIONS = 200
CARRIERS = {
    "American Airlines Inc.": "AA",
    "Delta Air Lines Inc.": "DL",
    "Atlantic Southeast Airlines": "EV",
    "SkyWest Airlines Inc.": "OO",
    "Southwest Airlines Co.": "WN",
}
MACAQUE_LAYERS = {"Network_748": "aggression", "Network_751": "grooming", "Network_754": "huddling"}
# The first gives the verdict. All are 1/2 on the paper's diagonal, and 1 with no trade-off.
MEASURES = {
    "ease": curve_measures.ease,
    "area": curve_measures.area,
    "balance": curve_measures.balance,
}


def model(**settings):
    return Analysis(Workspace(Settings(realizations=REALIZATIONS, **settings)))


def listed(values, digits=2):
    return "; ".join(f"{name}: {value:.{digits}f}" for name, value in values.items())


def rising(values):
    return all(a < b for a, b in pairwise(values))


def judged(claim, curves, holds):
    """A row for a claim about curves, with the verdict that each measure would give."""
    values = {
        name: {label: measure(curve) for label, curve in curves.items()}
        for name, measure in MEASURES.items()
    }
    measured = f"Ease of {listed(values['ease'], 3)}. " + " ".join(
        f"{name.title()}: {', '.join(f'{x:.2f}' for x in values[name].values())}."
        for name in ("area", "balance")
    )
    return claim, measured, {name: holds(values[name]) for name in MEASURES}


def closest(claim, original, nulls, expected):
    gaps = curve_measures.null_gaps(original, nulls)
    at_equal_w = {
        kind: np.hypot(x.o_destroy - original.o_destroy, x.o_keep - original.o_keep).mean()
        for kind, x in nulls.items()
    }
    verdicts = {"gap": gaps, "gap at equal w": at_equal_w}
    return (
        claim,
        f"Gaps: {listed(gaps, 3)}",
        {name: min(found, key=found.get) == expected for name, found in verdicts.items()},
    )


def insertion_gains():
    """Borda's D_con less the insertion search's own, without the library's fallback to Borda."""
    gains = {}
    for count, distance, seed in product((2, 4, 8, 16), (0.1, 0.2, 0.3, 0.4, 0.5), range(10)):
        ranks = mr.layer_ranks(mr.Model(["ER"] * count, 1000, distance).sample(seed))
        profiles = Profiles.of(ranks, np.ones(count))
        gain = mr.consensus(ranks).distance - profiles.cost(insert_in_borda_order(profiles, seed))
        gains.setdefault(count, []).append(gain)
    return gains


def consensus_claims():
    gains = insertion_gains()
    every, two = np.concatenate([*gains.values()]), np.abs(gains[2]).max()
    yield (
        "Kemeny's D_con is at most Borda's, and equal at L = 2",
        f"Worse on {(every < -1e-12).sum()} of {len(every)} networks, and lower by at most "
        f"{every.max():.3f}; at L = 2 they differ by at most {two:.6f}",
        every.min() > -1e-12 and two < 1e-12,
    )
    er, sf = (
        distances_to_consensus(model(), kind, 1000, 10).pivot(
            index=["L", "D"], columns="method", values="d_con"
        )
        for kind in ("ER", "SF")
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
    yield judged("The trade-off worsens with L", curves["L"], lambda x: rising([*x.values()][::-1]))
    yield judged("It worsens at small D", curves["D"], lambda x: rising(x.values()))
    yield judged("It eases at large f", curves["f"], lambda x: rising(x.values()))
    for claim, extreme, expected in (
        ("Destroying SF and keeping ER is easiest", max, "destroy SF, keep ER"),
        ("The reverse is hardest", min, "destroy ER, keep SF"),
    ):
        yield judged(
            claim, curves["types"], lambda x, pick=extreme, to=expected: pick(x, key=x.get) == to
        )


def null_curves(analysis):
    return analysis.tradeoff(), {kind: analysis.tradeoff(kind) for kind in NULL_MODELS}


def aarhus_claims():
    analysis = model(source="example", f=0.4)
    chance = agreement.shuffles(analysis.without_goals, ["borda"], 1000).iloc[0]
    yield (
        "Aarhus has a stronger consensus than its shuffles",
        f"D_con {chance.d_con:.3f} against {chance.shuffled_mean:.3f} ± {chance.shuffled_sd:.3f}",
        chance.p_value < 0.01,
    )
    original, nulls = null_curves(analysis)
    yield closest("NLR is the closest null model for Aarhus", original, nulls, "NLR")
    yield judged(
        "The other null models give Aarhus a stronger trade-off",
        {"Aarhus": original} | {kind: x for kind, x in nulls.items() if kind != "NLR"},
        lambda x: max(x["FR"], x["DPR"], x["NLR+DPR"]) < x["Aarhus"],
    )


def upload(net, destroy, f):
    keep = tuple(name for name in net.layer_names if name not in destroy)
    settings = model(source="upload", destroy=destroy, keep=keep, f=f).settings
    return Analysis(Workspace(settings, upload=Upload(net)))


def stand_in_claims(data):
    flights = mr.read_multiplex(data / "us_airports_2010").select(CARRIERS, drop_inactive=True)
    airlines = upload(flights, ("AA", "DL"), 0.4)
    original, nulls = null_curves(airlines)
    yield judged(
        "Airlines (stand-in): the curve is near the diagonal",
        {"airlines": original},
        lambda x: x["airlines"] < 0.6,
    )
    yield closest("Airlines (stand-in): DPR is the closest null model", original, nulls, "DPR")
    yield judged(
        "Airlines (stand-in): the other null models ease the trade-off",
        {"airlines": original} | {kind: x for kind, x in nulls.items() if kind != "DPR"},
        lambda x: min(x["FR"], x["NLR"], x["NLR+DPR"]) > x["airlines"],
    )

    monkeys = mr.read_multiplex(data / "macaque_cnprc_group1").select(MACAQUE_LAYERS)
    primates = upload(monkeys, ("aggression",), 0.55)
    between = mr.distance_matrix(primates.without_goals.trial.ranks)
    yield (
        "Primates (stand-in): friendly layers agree, and hostile ones are unrelated to them",
        f"D: grooming–huddling {between[1, 2]:.2f}; aggression to them {between[0, 1]:.2f}, "
        f"{between[0, 2]:.2f}",
        between[1, 2] < 0.4 and np.abs(between[0, 1:] - 0.5).max() < 0.05,
    )
    yield judged(
        "Primates (stand-in): the trade-off is very weak",
        {"primates": primates.tradeoff()},
        lambda x: x["primates"] > 0.85,
    )


def verdict(holds):
    """By the first measure, and the other measures that would reverse it."""
    (_, first), *others = holds.items() if isinstance(holds, dict) else [("", holds)]
    text = "yes" if first else "**no**"
    if against := [name for name, other in others if other != first]:
        text += f"; {'no' if first else 'yes'} by {' and '.join(against)}"
    return text


def main():
    groups = [consensus_claims(), removal_claims(), tradeoff_claims(), aarhus_claims()]
    if len(sys.argv) > 1 and Path(sys.argv[1]).is_dir():
        groups.append(stand_in_claims(Path(sys.argv[1])))
    print("| the paper's claim | measured | reproduced |\n|---|---|---|")
    for group in groups:
        for claim, measured, holds in group:
            print(f"| {claim} | {measured} | {verdict(holds)} |", flush=True)


if __name__ == "__main__":
    main()
