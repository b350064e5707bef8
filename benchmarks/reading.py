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
from multirank_core._support import limits

_FRESH = """
import resource, sys, time
resource.setrlimit(resource.RLIMIT_AS, (4 * 2**30, 4 * 2**30))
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


def first_read(path, n_edges):
    """Seconds and peak MB (Linux), in a new process with nothing compiled and a 4 GB cap."""
    with tempfile.TemporaryDirectory() as cache:
        output = subprocess.check_output(
            [sys.executable, "-c", _FRESH, path], env=os.environ | {"NUMBA_CACHE_DIR": cache}
        )
    elapsed, peak, edges = map(float, output.split())
    same(edges == n_edges, "the number of edges")
    return elapsed, peak


def reading():
    with tempfile.TemporaryDirectory() as folder:
        yield from _text(Path(folder) / "edges.csv")
        yield from _other_forms(Path(folder))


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
    elapsed, _ = first_read(path, distinct_edges(table))
    yield Row("The same, as the first read after installing", seconds(elapsed))
    edge_list(5 * 10**6, 10**5, 1000, "a_long_node_name_").to_csv(path, index=False)
    elapsed, net = timed(lambda: mr.read_multiplex(path))
    same(len(net.layers) == 1000, "the number of layers")
    size = f"{path.stat().st_size / 2**20:.0f} MB"
    yield Row(f"Read 5 million edges in 1,000 layers ({size})", seconds(elapsed))


def _other_forms(folder):
    def weighted(rows):
        table = edge_list(rows, rows // 10, 5, "node_")
        return table.assign(weight=np.random.default_rng(1).uniform(1, 9, rows).round(3))

    def row(what, path, n_edges):
        elapsed, peak = first_read(path, n_edges)
        size = path.stat().st_size / 2**20
        return Row(f"Read {what} ({size:.0f} MB)", f"{seconds(elapsed)}, {peak:,.0f} MB")

    table, path = weighted(200_000), folder / "edges.xlsx"
    table.to_excel(path, index=False)
    yield row("a workbook of 200,000 rows", path, distinct_edges(table))

    table, path = weighted(10**6), folder / "edges.graphml"
    with path.open("w") as file:
        file.writelines(_graphml(table))
    yield row("a million-edge GraphML file", path, distinct_edges(table))

    path = folder / "nodes.net"
    path.write_text(f"*Vertices {limits.NODES}\n*Edges\n1 2\n2 {limits.NODES}\n")
    yield row(f"a Pajek file that declares {limits.NODES:,} nodes", path, 2)
    with path.open("w") as file:
        file.write(f"*Vertices {limits.NODES}\n")
        file.writelines(f'{k + 1} "Node {k}" 0.1 0.2\n' for k in range(limits.LISTED_NODES))
        file.write("*Edges\n1 2\n")
    yield row(f"the same with {limits.LISTED_NODES:,} labels", path, 1)


def _graphml(table):
    """Laid out as networkx writes it, which would take minutes and gigabytes."""
    yield '<?xml version="1.0"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    yield '  <key id="d0" for="edge" attr.name="layer" attr.type="string" />\n'
    yield '  <key id="d1" for="edge" attr.name="weight" attr.type="double" />\n'
    yield '  <graph edgedefault="undirected">\n'
    yield from (f'    <node id="{x}" />\n' for x in pd.unique(table[["source", "target"]].stack()))
    for source, target, layer, weight in table.to_numpy():
        yield (
            f'    <edge source="{source}" target="{target}" id="0">\n'
            f'      <data key="d0">{layer}</data>\n      <data key="d1">{weight}</data>\n'
            "    </edge>\n"
        )
    yield "  </graph>\n</graphml>\n"
