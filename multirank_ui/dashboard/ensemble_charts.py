"""The two ensemble charts that show early results while a large job runs."""

from typing import Any

from multirank_core.removal import Curves
from multirank_ui.dashboard import show
from multirank_ui.figures import charts, removal, tradeoff
from multirank_ui.figures.style import Chart
from multirank_ui.results import durations, findings, orders, tables
from multirank_ui.results.analysis import Analysis


def is_quick(analysis: Analysis) -> bool:
    ensemble = analysis.ensemble()
    work = ensemble.work * durations.outcome_factor(ensemble) * analysis.settings.realizations
    return work <= 3_000_000 and analysis.centrality == "degree"


def removal_chart(
    analysis: Analysis,
    baselines: list[str],
    *,
    by_layer: bool,
    with_theory: bool = False,
    height: int = 380,
) -> None:
    method, f, outcome = analysis.settings.method, analysis.settings.f, analysis.settings.measured
    done: dict[str, Curves] = {}
    wanted = list(dict.fromkeys([method, *baselines]))

    if orders.STRATEGY in wanted:  # a search has no early curves to show
        orders.optimized(analysis)

    def draw(table: Any) -> Chart:
        if by_layer:
            return removal.by_layer(table, method, f, outcome=outcome)
        return removal.all_layers(table, f, height, outcome)

    def make() -> Chart:
        for strategy in wanted:
            done[strategy] = charts.strategy_curves(analysis, strategy)
        return draw(charts.removal_table(analysis, wanted, with_theory=with_theory))

    def early(so_far: Curves) -> Chart:
        return draw(tables.curves(analysis, done | {wanted[len(done)]: so_far}))

    show.growing_chart(make, early, slow=not is_quick(analysis))


def tradeoff_chart(analysis: Analysis, *, with_theory: bool = False, height: int = 480) -> None:
    s = analysis.settings
    show.growing_chart(
        lambda: charts.tradeoff_curve(analysis, with_theory=with_theory, height=height),
        lambda so_far: tradeoff.curves(
            {"So far": so_far.table}, s.w, height=height, outcome=s.measured
        ),
        slow=not is_quick(analysis),
    )
    show.notes([*analysis.simulation().scale.notes, *findings.above_one(analysis.tradeoff())])
