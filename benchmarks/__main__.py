"""Prints a Markdown table. Name benchmarks to run only those: python -m benchmarks curves."""

import os
import platform
import sys

from benchmarks import browser, classroom, ensembles, reading, searches

ALL = [
    *(
        ensembles.tradeoff,
        ensembles.threads,
        ensembles.curves,
        ensembles.distance,
        ensembles.scaling,
    ),
    *(reading.reading, searches.theory, searches.kemeny, searches.plans),
    *(browser.redraws, browser.clicks, browser.first_start, classroom.classroom),
]
BY_NAME = {benchmark.__name__: benchmark for benchmark in ALL}

if unknown := set(sys.argv[1:]) - set(BY_NAME):
    sys.exit(f"Unknown: {', '.join(unknown)}. Choose from {', '.join(BY_NAME)}.")
print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n")
print("| work | measured | target | met |\n|---|---|---|---|")
for name in sys.argv[1:] or BY_NAME:
    for row in BY_NAME[name]():
        met = {True: "yes", False: "**no**", None: ""}[None if row.met is None else bool(row.met)]
        print(f"| {row.work} | {row.measured} | {row.target} | {met} |", flush=True)
