"""Files too large to be judged from their first rows."""

import io
import random

import networkx as nx
import numpy as np
import pytest

import multirank_core as mr
from multirank_core.multiplex.names import in_canonical_order


def test_a_large_file_equals_its_edges_given_directly():
    pairs = np.random.default_rng(0).integers(3000, size=(120_000, 2))
    rows = "from,to\n" + "".join(f"long name {u}, long name {v}\n" for u, v in pairs)
    graph = nx.MultiGraph([(f"long name {u}", f"long name {v}") for u, v in pairs])
    assert mr.read_multiplex(io.StringIO(rows + "from,to\n")) == mr.Multiplex.from_networkx(
        {"edges": graph}
    )


@pytest.mark.parametrize(
    "forms",
    [
        ["n{}"],
        ["a shared start {}", "a shared start é{}"],
        ["x{}", "the same eight {}"],
        ["{}", "0{}"],
    ],
)
def test_whole_numbers_come_first_and_by_size(forms):
    names = [form.format(number) for number in range(500) for form in forms]
    random.Random(0).shuffle(names)
    assert in_canonical_order(names) == sorted(names, key=lambda x: (len(x) * x.isdigit(), x))
