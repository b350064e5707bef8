"""Loading large edge lists."""

import csv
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
        for name, prefix, weighted, options in (
            ("named nodes", "node_", False, {}),
            ("numbered nodes", "", False, {}),
            ("numbered nodes, weights", "", True, {}),
            ("named nodes in quotes", "node_", False, {"quoting": csv.QUOTE_ALL}),
            ("named nodes, Windows line endings", "node_", False, {"lineterminator": "\r\n"}),
            ("named nodes with accents", "nœud_é", False, {}),
            ("nodes named in Cyrillic", "\u0443\u0437\u0435\u043b_", False, {}),
        ):
            rows = edge_list(10**6, 10**5, 5, prefix)
            if weighted:
                rows["weight"] = np.random.default_rng(1).uniform(1, 9, len(rows)).round(3)
            rows.to_csv(path, index=False, **options)
            (ours, net), (theirs, table) = race(
                lambda: mr.read_multiplex(path), lambda: pd.read_csv(path), rounds=15
            )
            pairs = {(*sorted((u, v)), layer) for u, v, layer, *_ in table.to_numpy() if u != v}
            same(net.n_edges == len(pairs), "the number of edges")
            yield Row(
                f"Read a million-edge CSV, 100,000 {name}",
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
