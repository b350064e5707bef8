"""Prints Markdown tables. Name benchmarks to run only those: python -m benchmarks curves."""

import os
import platform
import sys
import warnings

import multirank_core as mr
from benchmarks import (
    browser,
    classroom,
    dismantling,
    drawing,
    ensembles,
    field,
    incomplete,
    layout,
    reading,
    searches,
    starts,
    vaccines,
)
from benchmarks.measure import Row

TABLES = {
    Row._fields: [
        *(ensembles.tradeoff, ensembles.threads, ensembles.curves),
        *(ensembles.distance, ensembles.scaling),
        *(reading.reading, searches.theory, searches.theory_error),
        *(searches.kemeny, searches.plans),
        *(browser.redraws, browser.clicks, browser.spreading, browser.first_names),
        *(layout.layout, drawing.drawing, starts.first_start, classroom.classroom),
    ],
    incomplete.COLUMNS: [incomplete.incomplete, incomplete.wrong_guess],
    incomplete.WEAK_COLUMNS: [incomplete.weak_edges],
    dismantling.COLUMNS: [
        *(dismantling.fewest, dismantling.area, dismantling.mutual),
        *(dismantling.pairs, dismantling.outbreak, dismantling.large),
    ],
    field.COLUMNS: [
        *(field.weighted, field.later, field.blocking, field.weight, field.exhaustive),
        *(field.dense, field.large_blocking, field.seeds, field.both_goals, field.large_seeding),
        *(vaccines.imperfect_vaccine, vaccines.groups, vaccines.exhaustive_vaccine),
        *(vaccines.textbook_r0, vaccines.vaccine_cost),
    ],
}


def show(cells):
    print(f"| {' | '.join(cells)} |", flush=True)


def main(wanted):
    names = [benchmark.__name__ for table in TABLES.values() for benchmark in table]
    if unknown := set(wanted) - set(names):
        sys.exit(f"Unknown: {', '.join(unknown)}. Choose from {', '.join(names)}.")
    warnings.simplefilter("ignore", mr.MultirankWarning)
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    compile_planner()
    for columns, table in TABLES.items():
        if chosen := [benchmark for benchmark in table if benchmark.__name__ in (wanted or names)]:
            print()
            show(columns)
            print("|---" * len(columns) + "|")
            for benchmark in chosen:
                for row in benchmark():
                    show(row)


def compile_planner():
    net, goals = mr.load_example("florentine"), mr.Goals(["marriage", "business"])
    mr.optimize_order(net, goals, outcome="mutual", effort=0.01)
    mr.optimize_removal(net, goals, outcome="pairs", missing=0.1, effort=0.01)
    news = mr.Spread(0.2, sources=["Medici"])
    mr.optimize_seeds(net, mr.Goals("marriage", promote="business"), outcome=news, effort=0.01)
    mr.optimize_seeds(net, mr.Goals(promote="business"), outcome=mr.Spread(0.2), effort=0.01)
    mr.optimize_removal(net, goals, outcome=mr.Spread(0.2), effort=0.01)


if __name__ == "__main__":
    main(sys.argv[1:])
