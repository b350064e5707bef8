import subprocess
import sys

import multirank_core as mr


def test_the_core_loads_no_user_interface():
    code = "import sys, multirank_core; sys.exit(bool({'streamlit', 'plotly'} & set(sys.modules)))"
    subprocess.run([sys.executable, "-c", code], check=True)


def test_released_names_stay():
    released = """Goals Model Multiplex MultirankError MultirankWarning consensus distance_matrix
    kemeny_distance layer_ranks load_example optimize_removal randomize read_multiplex
    removal_curves theory_curves tradeoff write_multiplex"""
    assert all(callable(getattr(mr, name)) for name in released.split())
