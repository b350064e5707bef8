"""Loading large edge lists."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

import multirank_core as mr
from benchmarks.measure import Row, race, same, seconds, timed


def edge_list(rows, nodes, layers, prefix):
    rng = np.random.default_rng(0)
    table = pd.DataFrame(rng.integers(nodes, size=(rows, 2)), columns=["source", "target"])
    if prefix:
        table = prefix + table.astype(str)
    return table.assign(layer="layer_" + pd.Series(rng.integers(layers, size=rows)).astype(str))


def reading():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "edges.csv"
        for name, prefix in (("named", "node_"), ("numbered", "")):
            edge_list(10**6, 10**5, 5, prefix).to_csv(path, index=False)
            (ours, net), (theirs, table) = race(
                lambda: mr.read_multiplex(path), lambda: pd.read_csv(path)
            )
            pairs = {(*sorted((u, v)), layer) for u, v, layer in table.to_numpy() if u != v}
            same(net.n_edges == len(pairs), "the number of edges")
            yield Row(
                f"Read a million-edge CSV, 100,000 {name} nodes",
                f"{ours / theirs:.1f}× the time of `pandas.read_csv` ({seconds(ours)} against "
                f"{seconds(theirs)})",
                "at most 3×",
                ours <= 3 * theirs,
            )
        edge_list(5 * 10**6, 10**5, 1000, "a_long_node_name_").to_csv(path, index=False)
        elapsed, net = timed(lambda: mr.read_multiplex(path))
        size = f"{path.stat().st_size / 2**20:.0f} MB"
        yield Row(
            f"Read 5 million edges in 1,000 layers ({size})",
            seconds(elapsed),
            "loads",
            len(net.layers) == 1000,
        )
