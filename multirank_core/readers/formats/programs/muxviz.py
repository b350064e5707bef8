"""muxViz configs. Their paths are matched by base name against the other given files only.

Each line is `edges;layer name;layout`, or one line is `extended edges;layers;layout`.
"""

import re
from dataclasses import dataclass, field, replace

from multirank_core._support import phrases
from multirank_core.errors import ReadingError
from multirank_core.readers.files import File, base_name
from multirank_core.readers.tables.table import Table

_LINE = re.compile(r"(?i)[^;]+\.(edges|edgelist|txt|csv|tsv|dat)\s*;[^;]*(;[^;]*)?;*")


@dataclass
class Config:
    """What the configs say about the other files, by their names."""

    layer_names: dict[str, str] = field(default_factory=dict)  # in the config's order
    shapes: dict[str, str] = field(default_factory=dict)  # "nodes" or "layers"
    layouts: dict[str, str] = field(default_factory=dict)  # the list of nodes for a file of edges

    def applied(self, table: Table) -> Table:
        """Return a table with what the configs say about it."""
        if table.name in self.layer_names:
            return replace(table, layer_name=self.layer_names[table.name], one_layer=True)
        if table.name in self.shapes:
            owners = tuple(name for name, layout in self.layouts.items() if layout == table.name)
            return replace(table, shape=self.shapes[table.name], belongs_to=owners)
        return table


def is_config(file: File) -> bool:
    """Return whether a small file has a path to edges, and a semicolon, in each line."""
    lines = _lines(file) if len(file.data) < 2**20 else []
    return bool(lines) and all(len(line) < 2000 and _LINE.fullmatch(line) for line in lines)


def read_config(file: File, given: set[str], config: Config) -> list[str]:
    """Fill in `config`, and return the names of the optional files that were not given."""
    absent: set[str] = set()
    for line in _lines(file):
        path, label, layout, *_ = (cell.strip(' "') for cell in f"{line};".split(";"))
        edges = base_name(path)
        if edges not in given:
            raise ReadingError(
                f"The muxViz config {file.quoted} lists {phrases.quote(edges)}, which was not "
                "given.",
                "Load the config together with the files that it lists.",
            )
        lists = {base_name(layout): "nodes"} if layout else {}
        if base_name(label) in given or label.lower().endswith(".txt"):
            lists[base_name(label)] = "layers"
        else:
            config.layer_names[edges] = label or edges
        config.shapes |= lists
        config.layouts[edges] = base_name(layout)
        absent |= set(lists) - given
    return sorted(absent)


def _lines(file: File) -> list[str]:
    lines = (line.strip() for line in file.data.decode().split("\n"))
    return [line for line in lines if line and not line.startswith("#")]
