import io

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import multirank_core as mr
from multirank_ui.export.graphml import graphml
from multirank_ui.results import Analysis
from multirank_ui.results.removal import tables
from multirank_ui.text import escaping
from tests.ui.workspace.samples import AWKWARD_UPLOAD


def test_graphml_has_ranks_and_the_plan_and_reads_back():
    analysis = Analysis(AWKWARD_UPLOAD)
    data = graphml(analysis, np.array([3, 4]))
    nodes = nx.read_graphml(io.BytesIO(data)).nodes
    assert [name for name in nodes if nodes[name]["in_plan"]] == ["3", "4"]
    assert [nodes[name]["consensus_rank"] for name in nodes] == analysis.consensus().ranks.tolist()
    assert mr.read_multiplex(io.BytesIO(data)) == analysis.network


def test_downloads_hold_no_formulas():
    table = pd.DataFrame({"node": ["=1+1", "+x", "plain"], "=layer": [-1, 2, 3]})
    assert escaping.csv(table) == b"node,'=layer\n'=1+1,-1\n'+x,2\nplain,3\n"


def test_thinning_keeps_a_sudden_transition():
    values = np.concatenate([np.linspace(1, 0.6, 1234), np.zeros(767)])
    kept = tables.thinned(values, 100)
    assert len(kept) <= 110
    assert np.interp(np.arange(2001), kept, values[kept]) == pytest.approx(values, abs=1e-9)
