import subprocess
import sys
from pathlib import Path

import multirank_core as mr


def test_the_core_loads_no_user_interface():
    code = "import sys, multirank_core; sys.exit(bool({'streamlit', 'plotly'} & set(sys.modules)))"
    subprocess.run([sys.executable, "-c", code], check=True)


def test_figures_are_loaded_on_first_use_and_their_builders_need_no_plotly():
    code = """
import sys, multirank_core as mr
assert "multirank_core.plot" not in sys.modules
assert mr.plot.network and "plotly" not in sys.modules
assert not hasattr(mr, "plots")
"""
    subprocess.run([sys.executable, "-c", code], check=True)


def test_released_names_stay():
    released = """Goals Model Multiplex MultirankError MultirankWarning consensus distance_matrix
    kemeny_distance layer_ranks load_example optimize_removal randomize read_multiplex
    removal_curves theory_curves tradeoff write_multiplex"""
    assert all(callable(getattr(mr, name)) for name in released.split())


def test_the_citation_and_the_command_give_the_version():
    citation = Path(__file__).parents[1] / "CITATION.cff"
    assert f"version: {mr.__version__}" in citation.read_text(encoding="utf-8").splitlines()
    command = [sys.executable, "-m", "multirank_ui.cli", "--version"]
    assert subprocess.check_output(command, text=True) == f"multirank {mr.__version__}\n"


def test_help_does_not_wait_for_the_core():
    command = [sys.executable, "-X", "importtime", "-m", "multirank_ui.cli", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "--version" in done.stdout
    assert "argparse" in done.stderr and "multirank_core" not in done.stderr
