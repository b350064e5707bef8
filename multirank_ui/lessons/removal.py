"""Lessons on removing nodes: Figures 3 to 6."""

import numpy as np

from multirank_ui.figures import charts, removal
from multirank_ui.figures.style import Chart
from multirank_ui.lessons.lesson import (
    LAYER_TYPE,
    NETWORK,
    Control,
    Lesson,
    Prediction,
    Result,
    on_example,
    on_model,
)
from multirank_ui.results import theory
from multirank_ui.results.analysis import Analysis


def _one_of_each(analysis: Analysis, strategies: list[str], *, with_theory: bool) -> Chart:
    """Layers with one goal are alike in these models, so one stands for each."""
    table = charts.removal_table(analysis, strategies, with_theory=with_theory)
    shown = table[table.layer.isin([analysis.layer_names[0], analysis.layer_names[-1]])]
    return removal.by_layer(shown, "borda", analysis.settings.f, panel_height=240)


def _figure_3(base: Analysis, full: bool, kind: str) -> Result:
    distance = 0.4 if kind == "ER" else 0.3
    analysis = on_model(
        base, layers=(kind,) * 4, distance=(distance,), realizations=100 if full else 20
    )
    strategies = ["borda", "insertion", "random", "alone"]
    at = {x: analysis.curves(x).mean[[0, -1], analysis.budget] for x in strategies}
    finding = " ".join(
        f"At f = 0.3, the layer to {goal} has S = {at['borda'][side]:.2f} under Borda, "
        f"{at['insertion'][side]:.2f} under Kemeny, {at['random'][side]:.2f} at random and "
        f"{at['alone'][side]:.2f} under its own ranking."
        for side, goal in enumerate(("destroy", "keep"))
    )
    return Result(
        finding,
        [_one_of_each(analysis, strategies, with_theory=False)],
        analysis,
        baselines=tuple(strategies[1:]),
    )


def theory_errors(analysis: Analysis) -> np.ndarray:
    simulated = analysis.curves("borda")
    at_f = [np.interp(theory.THEORY_F, simulated.f, row) for row in simulated.mean]
    return np.asarray(np.abs(theory.curves(analysis)["borda"] - at_f))


def _figure_4(base: Analysis, full: bool, kind: str, w: float) -> Result:
    count, n_nodes = (4, 1000) if kind == "ER" else (2, 10_000)
    analysis = on_model(
        base,
        layers=(kind,) * count,
        n_nodes=n_nodes,
        distance=(0.4,),
        w=w,
        realizations=100 if full else 20,
    )
    errors = theory_errors(analysis)
    finding = (
        f"With {n_nodes:,} nodes, theory and simulation differ by {errors.mean():.3f} on average, "
        f"and by at most {errors.max():.3f}."
    )
    return Result(
        finding, [_one_of_each(analysis, ["borda"], with_theory=True)], analysis, baselines=()
    )


def _figure_5(base: Analysis, full: bool, sweep: str) -> Result:
    analysis = on_model(base, n_nodes=10_000 if full else 3000, realizations=1000 if full else 10)
    chart, finding = charts.sweep(analysis, sweep)
    return Result(finding, [chart], analysis, views={"view": "compare", "vary": sweep})


def _figure_6(base: Analysis, full: bool, name: str) -> Result:
    analysis = on_example(base, name, realizations=1000 if full else 50)
    chart, finding = charts.null_models(analysis)
    return Result(finding, [chart], analysis, views={"view": "nulls"})


FIGURE_3 = Lesson(
    "Removal",
    "Figure 3",
    "Can one removal break some layers and spare the others?",
    "We remove nodes from the top of the consensus, and watch $S$: the share of all nodes in a "
    "layer's **largest component**, the biggest group that is still connected. Two of four layers "
    "should break, and two should hold. One of each is shown.",
    "- Random removal is the baseline. On the left a good curve is below it, and on the right "
    "above.\n"
    "- *Layer alone* is what ranking could do if the other layers did not exist. No consensus "
    "matches it on both sides.\n"
    "- Borda breaks faster, and Kemeny spares more. With hubs the difference is large: Borda "
    "even harms the kept layer about as much as chance does.",
    Prediction(
        "We remove 30% of the nodes by the consensus. Compared with removing them at random, what "
        "gets better?",
        ("Only destroying", "Only keeping", "Both"),
        "Both",
        "Both do: the layer to destroy ends smaller, and the layer to keep larger.",
    ),
    (LAYER_TYPE,),
    _figure_3,
    "Removal",
    "100 realisations",
)
FIGURE_4 = Lesson(
    "Theory",
    "Figure 4",
    "Can we predict the damage without removing anything?",
    "In a model network, a node's chance of removal depends only on its degrees. From those "
    "chances, percolation theory gives $S$ directly. The line is that theory, and the circles are "
    "simulations. The weight $w$ says how much destroying counts against keeping.",
    "- With hubs, the curves have bends that are real, not noise: the removal works through one "
    "class of nodes after another, and favours each goal in turn.\n"
    "- The gap is widest where a layer collapses, because a finite network does so gradually.\n"
    "- Raise $w$, and both layers break sooner.",
    Prediction(
        "The theory knows the nodes' degrees, but not a single link. S runs from 0 to 1. How far "
        "off is the theory, on average?",
        ("Under 0.01", "About 0.05", "About 0.2"),
        "Under 0.01",
        "On average it is off by less than 0.01.",
    ),
    (
        LAYER_TYPE,
        Control(
            "Weight, w",
            {"0.5": 0.5, "0.75": 0.75},
            "At 1, only destroying would count.",
        ),
    ),
    _figure_4,
    "Removal",
    "100 realisations",
)
FIGURE_5 = Lesson(
    "Trade-off",
    "Figure 5",
    "What makes the two goals clash?",
    "Each curve follows $w$ from 0 to 1. The scores $O_D$ and $O_K$ are 1 when a goal is met as "
    "well as if it were the only one. A curve that bends towards the star means little conflict; "
    "the dotted diagonal means that every gain is paid for in full. Markers are simulated, and "
    "lines are theory.",
    "- More layers mean more demands on the same nodes.\n"
    "- At small $D$ the same nodes hold every layer together, so they cannot be both taken and "
    "spared.\n"
    "- Hubs make a layer easy to break, and a larger budget leaves room to serve both goals.",
    Prediction(
        "Half of the layers are to be destroyed, and half kept. As layers are added, does meeting "
        "both goals get easier or harder?",
        ("Easier", "Harder", "Neither"),
        "Harder",
        "It gets harder: with more layers, the curve bends less towards the star.",
    ),
    (
        Control(
            "Vary",
            {"Layers, L": "L", "Distance, D": "D", "Layer types": "types", "Fraction, f": "f"},
            "Everything else stays fixed.",
        ),
    ),
    _figure_5,
    "Trade-off",
    "N = 10,000 and 1,000 realisations",
)
FIGURE_6 = Lesson(
    "Null models",
    "Figure 6",
    "Which feature of a real network explains its trade-off?",
    "A **null model** scrambles one feature and keeps the rest. Shuffling names (NLR) removes the "
    "agreement between layers. Swapping links (DPR) removes structure within a layer, but keeps "
    "every degree. Doing both leaves only the degree distributions, and FR only the number of "
    "links.",
    "- If a scrambled network behaves like the original, then what was scrambled did not matter.\n"
    "- The airlines lie near the diagonal, since all carriers depend on the same airports.\n"
    "- The synthetic networks were built from degrees and correlations alone, so DPR should match "
    "them.",
    Prediction(
        "We scramble the Aarhus department in four ways. Which scramble changes its trade-off "
        "least?",
        ("Shuffling names", "Swapping links", "Keeping only the number of links"),
        "Shuffling names",
        "Shuffling names changes it least: here, the structure within layers matters more.",
    ),
    (NETWORK,),
    _figure_6,
    "Trade-off",
    "1,000 realisations",
)
