"""From the command to the first page, in a Chromium that has nothing cached.

A checkout that MULTIRANK_BASELINE names takes turns with this one.
"""

import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from benchmarks.browser import CHECKOUTS, beside_baseline, cpu_seconds
from benchmarks.measure import Row, seconds
from tests.browser.driver import PATIENCE, STREAMLIT, chromium, server

LAUNCHER = [sys.executable, "-m", "multirank_ui.cli", "--no-browser", "--port"]
_COMMANDS = {"multirank": LAUNCHER, "streamlit run app.py": STREAMLIT}
_ROUNDS, _LATER_STARTS = 3, 3
_BARE_APP = """
import streamlit as st
st.plotly_chart({"data": [{"y": [1, 2]}]})
"""
_PROGRESS = "!!document.querySelector('[data-testid=stSpinner], [role=progressbar], .main-svg')"
_A_CHART = "!!document.querySelector('.main-svg .subplot')"
_ALL_CHARTS = """['kemeny_distances', 'removal_curves', 'tradeoff'].every(
    name => document.querySelector(`.st-key-chart_${name} .main-svg .subplot`))"""


def start(command, facts, folder, **environment):
    """Return the seconds until each of `facts` is true of the page, and then the processor time."""
    with chromium() as browser:
        page = browser.new_page(viewport={"width": 1440, "height": 900})
        page.wait_for_timeout(1000)  # the browser's own start is not the product's
        began, used_before, waits = time.perf_counter(), cpu_seconds(), []
        with server(command, folder, PYTHONPATH=str(folder), **environment) as (address, _):
            page.goto(address, wait_until="commit")
            for fact in facts:
                page.wait_for_function(fact, polling=50, timeout=PATIENCE)
                waits.append(time.perf_counter() - began)
            return *waits, cpu_seconds() - used_before


def bare_start():
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "app.py").write_text(_BARE_APP)
        command = [*STREAMLIT[:-1], "--browser.gatherUsageStats=false", STREAMLIT[-1]]
        wait, _ = start(command, [_A_CHART], folder)
        return wait


def start_each_checkout(command, compiled):
    """Start each checkout in turn, with its compiled code in a folder of its own."""
    return [
        start(command, [_PROGRESS, _ALL_CHARTS], checkout, NUMBA_CACHE_DIR=f"{compiled}/{number}")
        for number, checkout in enumerate(CHECKOUTS)
    ]


def first_start(commands=_COMMANDS):
    for name, command in commands.items():
        first, later, bare = [], [], []
        for _ in range(_ROUNDS):
            with tempfile.TemporaryDirectory() as compiled:
                first.append(start_each_checkout(command, compiled))
                later += [start_each_checkout(command, compiled) for _ in range(_LATER_STARTS)]
            bare.append(bare_start())
        kinds = {
            f"First-ever start of `{name}`, nothing compiled": first,
            f"A later start of `{name}`": later,
        }
        for kind, measured in kinds.items():
            progress, charts, used = np.median(measured, axis=0).T
            yield Row(
                kind,
                f"progress shown in {seconds(progress[0])}, "
                f"all charts in {beside_baseline(charts)}; "
                f"{charts[0] / np.median(bare):.1f}× a bare app's {seconds(np.median(bare))}; "
                f"processor time {beside_baseline(used)}",
            )
