"""Lessons on removing nodes: Figures 3 to 6."""

import numpy as np

from multirank_core.toolkit import Floats
from multirank_ui.lessons.lesson import (
    CHART_SHARE,
    LAYER_TYPE,
    NETWORK,
    Control,
    Lesson,
    Prediction,
    Result,
    on_example,
    on_model,
    showing,
)
from multirank_ui.results import Analysis, charts
from multirank_ui.results.charts import Chart
from multirank_ui.results.removal import theory


def _one_of_each(analysis: Analysis, baselines: tuple[str, ...], *, with_theory: bool) -> Chart:
    """Return a panel for each goal. Layers with one goal are alike in these models."""
    groups = analysis.groups[0], analysis.groups[-1]
    return charts.removal_by_layer(
        analysis, baselines, with_theory=with_theory, groups=groups, share=CHART_SHARE
    )


def _figure_3(base: Analysis, full_size: bool, kind: str) -> Result:
    distance = 0.4 if kind == "ER" else 0.3
    analysis = on_model(
        base, layers=(kind,) * 4, distance=(distance,), realizations=100 if full_size else 20
    )
    baselines = ("insertion", "random", "alone")
    sentences = []
    for row, goal in ((0, "destroy"), (-1, "keep")):
        size = {
            strategy: analysis.curves(strategy).mean[row, analysis.workspace.count]
            for strategy in ("borda", *baselines)
        }
        sentences.append(
            f"In the layer to {goal}, Borda leaves S = {size['borda']:.2f} and Kemeny "
            f"{size['insertion']:.2f}. Chance leaves {size['random']:.2f}, and the layer's own "
            f"ranking {size['alone']:.2f}."
        )
    chart = _one_of_each(analysis, baselines, with_theory=False)
    finding = " ".join(["These are the figures at f = 0.3.", *sentences])
    return Result(finding, [chart], showing(analysis, compare=baselines, theory=False))


def theory_errors(analysis: Analysis) -> Floats:
    """Return how far the theory is from the simulation, for each layer and each f."""
    simulated = analysis.curves("borda")
    at_f = [np.interp(theory.THEORY_F, simulated.f, sizes) for sizes in simulated.mean]
    return np.asarray(np.abs(theory.curves(analysis)["borda"].mean - at_f))


def _figure_4(base: Analysis, full_size: bool, kind: str, w: float) -> Result:
    count, n_nodes = (4, 1000) if kind == "ER" else (2, 10_000)
    analysis = on_model(
        base,
        layers=(kind,) * count,
        n_nodes=n_nodes,
        distance=(0.4,),
        w=w,
        realizations=100 if full_size else 20,
    )
    errors = theory_errors(analysis)
    finding = (
        f"With {n_nodes:,} nodes, theory and simulation differ by {errors.mean():.3f} on average, "
        f"and by at most {errors.max():.3f}."
    )
    chart = _one_of_each(analysis, (), with_theory=True)
    return Result(finding, [chart], showing(analysis, compare=()))


def _figure_5(base: Analysis, full_size: bool, sweep: str) -> Result:
    n_nodes, realizations = (10_000, 1000) if full_size else (3000, 10)
    analysis = on_model(base, n_nodes=n_nodes, realizations=realizations)
    chart, finding = charts.sweep(analysis, sweep, CHART_SHARE)
    return Result(finding, [chart], showing(analysis, view="compare", vary=sweep))


def _figure_6(base: Analysis, full_size: bool, name: str) -> Result:
    analysis = on_example(base, name, realizations=1000 if full_size else 50)
    chart, finding = charts.null_models(analysis, CHART_SHARE)
    return Result(finding, [chart], showing(analysis, view="nulls"))


FIGURE_3 = Lesson(
    topic="Removal",
    title="Figure 3",
    question="Can one removal break some layers and spare the others?",
    introduction="We remove nodes from the top of the consensus, and watch $S$: the share of all "
    "nodes in a layer's **largest component**, the biggest group that is still connected. Two of "
    "four layers should break, and two should hold. One of each is shown.",
    notice="- Random removal is the baseline. On the left a good curve is below it, and on the "
    "right above.\n"
    "- *Layer alone* is what ranking could do if the other layers did not exist. No consensus "
    "matches it on both sides.\n"
    "- Borda breaks faster, and Kemeny spares more. With hubs the difference is large: Borda even "
    "harms the kept layer about as much as chance does.",
    prediction=Prediction(
        question="We remove 30% of the nodes by the consensus. Compared with removing them at "
        "random, what gets better?",
        choices=("Only destroying", "Only keeping", "Both"),
        answer="Both",
        outcome="Both do: the layer to destroy ends smaller, and the layer to keep larger.",
    ),
    controls=(LAYER_TYPE,),
    run=_figure_3,
    page="Removal",
    full_size="100 realisations",
)
FIGURE_4 = Lesson(
    topic="Theory",
    title="Figure 4",
    question="Can we predict the damage without removing anything?",
    introduction="In a model network, a node's chance of removal depends only on its degrees. From "
    "those chances, percolation theory gives $S$ directly. The line is that theory, and the "
    "circles are simulations. The weight $w$ says how much destroying counts against keeping.",
    notice="- With hubs, the curves have bends that are real, not noise: the removal works through "
    "one class of nodes after another, and favours each goal in turn.\n"
    "- The gap is widest where a layer collapses, because a finite network does so gradually.\n"
    "- Raise $w$, and both layers break sooner.",
    prediction=Prediction(
        question="The theory knows the nodes' degrees, but not a single link. S runs from 0 to 1. "
        "How far off is the theory, on average?",
        choices=("Under 0.01", "About 0.05", "About 0.2"),
        answer="Under 0.01",
        outcome="On average it is off by less than 0.01.",
    ),
    controls=(
        LAYER_TYPE,
        Control(
            label="Weight, w",
            options={"0.5": 0.5, "0.75": 0.75},
            hint="At 1, only destroying would count.",
        ),
    ),
    run=_figure_4,
    page="Removal",
    full_size="100 realisations",
)
FIGURE_5 = Lesson(
    topic="Trade-off",
    title="Figure 5",
    question="What makes the two goals clash?",
    introduction="Each curve follows $w$ from 0 to 1. The scores $O_D$ and $O_K$ are 1 when a goal "
    "is met as well as if it were the only one. A curve that bends towards the star means little "
    "conflict; the dotted diagonal means that every gain is paid for in full. Markers are "
    "simulated, and lines are theory.",
    notice="- More layers mean more demands on the same nodes.\n"
    "- At small $D$ the same nodes hold every layer together, so they cannot be both taken and "
    "spared.\n"
    "- Hubs make a layer easy to break, and a larger budget leaves room to serve both goals.",
    prediction=Prediction(
        question="Half of the layers are to be destroyed, and half kept. As layers are added, does "
        "meeting both goals get easier or harder?",
        choices=("Easier", "Harder", "Neither"),
        answer="Harder",
        outcome="It gets harder: with more layers, the curve bends less towards the star.",
    ),
    controls=(
        Control(
            label="Vary",
            options={
                "Layers, L": "L",
                "Distance, D": "D",
                "Layer types": "types",
                "Fraction, f": "f",
            },
            hint="Everything else stays fixed.",
        ),
    ),
    run=_figure_5,
    page="Trade-off",
    full_size="N = 10,000 and 1,000 realisations",
)
FIGURE_6 = Lesson(
    topic="Null models",
    title="Figure 6",
    question="Which feature of a real network explains its trade-off?",
    introduction="A **null model** scrambles one feature and keeps the rest. Shuffling names (NLR) "
    "removes the agreement between layers. Swapping links (DPR) removes structure within a layer, "
    "but keeps every degree. Doing both leaves only the degree distributions, and FR only the "
    "number of links.",
    notice="- If a scrambled network behaves like the original, then what was scrambled did not "
    "matter.\n"
    "- The airlines lie near the diagonal, since all carriers depend on the same airports.\n"
    "- The synthetic networks were built from degrees and correlations alone, so DPR should match "
    "them.",
    prediction=Prediction(
        question="We scramble the Aarhus department in four ways. Which scramble changes its "
        "trade-off least?",
        choices=("Shuffling names", "Swapping links", "Keeping only the number of links"),
        answer="Shuffling names",
        outcome="Shuffling names changes it least: here, the structure within layers matters more.",
    ),
    controls=(NETWORK,),
    run=_figure_6,
    page="Trade-off",
    full_size="1,000 realisations",
)
