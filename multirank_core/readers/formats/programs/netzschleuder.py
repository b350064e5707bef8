"""Netzschleuder's gprops.csv. Its edges.csv and nodes.csv are ordinary tables."""

import re

from multirank_core.readers.builder import Builder, distinct_labels
from multirank_core.readers.files import File


def is_graph_properties(file: File) -> bool:
    return file.starts(rb"#?\s*prop_name\b")


def read_graph_properties(file: File, builder: Builder) -> None:
    """The `layer_key` row is a printed Python dictionary of layer names."""
    row = re.search(r"(?m)^\"?layer_key\W.*", file.data.decode())
    entries = re.findall(r"""(\d+)'?: (?:'((?:[^'\\]|\\.)*)'|""([^"]*)"")""", row[0]) if row else []
    if not entries:
        builder.report.skip(file.title, "it describes the network, and names no layers")
        return
    pairs = [(key, single or double) for key, single, double in entries]
    builder.layer_labels |= distinct_labels(pairs, builder.report)
    builder.report.found(file.title, "Netzschleuder's names of layers")
