"""Loading large files. Each is synthetic, and its edges are counted independently."""

import csv
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

import multirank_core as mr
from benchmarks.measure import Row, race, same, seconds, timed

_FRESH = """
import sys, time
import multirank_core as mr
start = time.perf_counter()
net = mr.read_multiplex(sys.argv[1])
elapsed = time.perf_counter() - start
peak = next(line for line in open("/proc/self/status") if line.startswith("VmHWM"))
print(elapsed, int(peak.split()[1]) / 1024, net.n_edges)
"""


def edge_list(rows, nodes, layers, prefix):
    rng = np.random.default_rng(0)
    table = pd.DataFrame(rng.integers(nodes, size=(rows, 2)), columns=["source", "target"])
    if prefix:
        table = prefix + table.astype(str)
    return table.assign(layer="layer_" + pd.Series(rng.integers(layers, size=rows)).astype(str))


def distinct_edges(table):
    return len({(*sorted((u, v)), layer) for u, v, layer, *_ in table.to_numpy() if u != v})


def first_read(path, table):
    """Seconds and the process's peak MB (Linux), in a new process with nothing compiled yet."""
    with tempfile.TemporaryDirectory() as cache:
        output = subprocess.check_output(
            [sys.executable, "-c", _FRESH, path], env=os.environ | {"NUMBA_CACHE_DIR": cache}
        )
    elapsed, peak, edges = map(float, output.split())
    same(edges == distinct_edges(table), "the number of edges")
    return elapsed, peak


def reading():
    with tempfile.TemporaryDirectory() as folder:
        yield from _text(Path(folder) / "edges.csv")


def _text(path):
    for name, prefix, weighted, options in (
        ("numbered nodes, weights", "", True, {}),
        ("nodes in quotes, with accents", "nœud_é", False, {"quoting": csv.QUOTE_ALL}),
        ("named nodes, Windows line endings", "node_", False, {"lineterminator": "\r\n"}),
        ("named nodes", "node_", False, {}),
    ):
        table = edge_list(10**6, 10**5, 5, prefix)
        if weighted:
            table["weight"] = np.random.default_rng(1).uniform(1, 9, len(table)).round(3)
        table.to_csv(path, index=False, **options)
        [(elapsed, net)] = race(lambda: mr.read_multiplex(path))
        same(net.n_edges == distinct_edges(table), "the number of edges")
        yield Row(f"Read a million-edge CSV, 100,000 {name}", seconds(elapsed))
    yield Row("The same, as the first read after installing", seconds(first_read(path, table)[0]))
    edge_list(5 * 10**6, 10**5, 1000, "a_long_node_name_").to_csv(path, index=False)
    elapsed, net = timed(lambda: mr.read_multiplex(path))
    same(len(net.layers) == 1000, "the number of layers")
    size = f"{path.stat().st_size / 2**20:.0f} MB"
    yield Row(f"Read 5 million edges in 1,000 layers ({size})", seconds(elapsed))
