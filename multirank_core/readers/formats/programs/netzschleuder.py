"""Netzschleuder's gprops.csv. Its edges.csv and nodes.csv are ordinary tables."""

import re

from multirank_core.readers.builder import Builder, distinct_labels
from multirank_core.readers.files import File

# One entry of a printed dictionary, within a CSV cell that doubles its quotation marks.
_ENTRY = re.compile(r"""(\d+)'?: (?:'((?:[^'\\]|\\.)*)'|""([^"]*)"")""")


def is_graph_properties(file: File) -> bool:
    """Return whether a file has the header of gprops.csv."""
    return file.starts(rb"#?\s*prop_name\b")


def read_graph_properties(file: File, builder: Builder) -> None:
    """Name the layers from the row `layer_key`, which is a printed Python dictionary."""
    row = re.search(r"(?m)^\"?layer_key\W.*", file.data.decode())
    entries = _ENTRY.findall(row[0]) if row else []
    if not entries:
        builder.report.skip(file.title, "it describes the network, and names no layers")
        return
    pairs = [(key, single_quoted or double_quoted) for key, single_quoted, double_quoted in entries]
    builder.layer_labels |= distinct_labels(pairs, builder.report)
    builder.report.found(file.title, "Netzschleuder's names of layers")
