"""From the command to the first page, in a Chromium that has nothing cached."""

import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from benchmarks.measure import Row, seconds
from tests.browser.driver import PATIENCE, ROOT, STREAMLIT, chromium, server

LAUNCHER = [sys.executable, "-m", "multirank_ui.cli", "--no-browser", "--port"]
_BARE_APP = """
import streamlit as st
st.plotly_chart({"data": [{"y": [1, 2]}]})
"""
_PROGRESS = "!!document.querySelector('[data-testid=stSpinner], [role=progressbar], .main-svg')"
_A_CHART = "!!document.querySelector('.main-svg .subplot')"
_ALL_CHARTS = """['kemeny_distances', 'removal_curves', 'tradeoff'].every(
    name => document.querySelector(`.st-key-chart_${name} .main-svg .subplot`))"""


def start(command, facts, cwd=ROOT, **environment):
    """The seconds from the command until each of `facts` is true of the page."""
    with chromium() as browser:
        page = browser.new_page(viewport={"width": 1440, "height": 900})
        page.wait_for_timeout(1000)  # the browser's own start is not the product's
        began, waits = time.perf_counter(), []
        with server(command, cwd, **environment) as (address, _):
            page.goto(address, wait_until="commit")
            for fact in facts:
                page.wait_for_function(fact, polling=50, timeout=PATIENCE)
                waits.append(time.perf_counter() - began)
            return waits


def bare_start():
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "app.py").write_text(_BARE_APP)
        command = [*STREAMLIT[:-1], "--browser.gatherUsageStats=false", STREAMLIT[-1]]
        return start(command, [_A_CHART], folder)[0]


def first_start():
    for name, command in (("multirank", LAUNCHER), ("streamlit run app.py", STREAMLIT)):
        rounds, bare = [], []
        for _ in range(3):
            with tempfile.TemporaryDirectory() as compiled:
                facts = _PROGRESS, _ALL_CHARTS
                rounds.append([start(command, facts, NUMBA_CACHE_DIR=compiled) for _ in range(2)])
            bare.append(bare_start())
        kinds = ("First-ever start of `{}`, nothing compiled", "A later start of `{}`")
        for kind, (progress, charts) in zip(kinds, np.median(rounds, axis=0), strict=True):
            yield Row(
                kind.format(name),
                f"progress shown in {seconds(progress)}, all charts in {seconds(charts)}; "
                f"{charts / np.median(bare):.1f}× a bare app's {seconds(np.median(bare))}",
            )
