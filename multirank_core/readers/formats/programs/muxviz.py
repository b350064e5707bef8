"""muxViz configs. Their paths are matched by base name against the other given files only.

Each line is `edges;layer name;layout`, or one line is `extended edges;layers;layout`.
"""

import re
from dataclasses import dataclass, field, replace

from multirank_core._support import phrases
from multirank_core.errors import InputError
from multirank_core.readers.files import File, base_name
from multirank_core.readers.tables.table import Table

_LINE = re.compile(r"([^;]+\.(?:edges|edgelist|txt|csv|tsv|dat))\s*;([^;]*)(?:;([^;]*))?;*", re.I)


@dataclass
class Config:
    layer_names: dict[str, str] = field(default_factory=dict)  # by file name, in the config's order
    kinds: dict[str, str] = field(default_factory=dict)  # "nodes" or "layers", by file name
    layouts: dict[str, str] = field(default_factory=dict)  # the list of nodes, by file of edges

    def applied(self, table: Table) -> Table:
        if table.name in self.layer_names:
            return replace(table, layer_name=self.layer_names[table.name], one_layer=True)
        if table.name in self.kinds:
            owners = tuple(name for name, layout in self.layouts.items() if layout == table.name)
            return replace(table, shape=self.kinds[table.name], belongs_to=owners)
        return table


def is_config(file: File) -> bool:
    lines = _lines(file) if len(file.data) < 2**20 else []
    return bool(lines) and all(len(line) < 2000 and _LINE.fullmatch(line) for line in lines)


def read_config(file: File, given: set[str], config: Config) -> list[str]:
    """Fill in `config`, and return the names of optional files that were not given."""
    absent = []
    for line in _lines(file):
        path, label, layout = (*(cell.strip(' "') for cell in line.split(";")), "")[:3]
        if base_name(path) not in given:
            raise InputError(
                f"The muxViz config {file.quoted} lists "
                f"{phrases.quote(base_name(path))}, which was not given. Load the config together "
                "with the files that it lists."
            )
        lists = {base_name(layout): "nodes"} if layout else {}
        if base_name(label) in given or label.lower().endswith(".txt"):
            lists[base_name(label)] = "layers"
        else:
            config.layer_names[base_name(path)] = label or base_name(path)
        config.kinds |= lists
        config.layouts[base_name(path)] = base_name(layout)
        absent += [name for name in lists if name not in given]
    return sorted(set(absent))


def _lines(file: File) -> list[str]:
    lines = (line.strip() for line in file.data.decode().split("\n"))
    return [line for line in lines if line and not line.startswith("#")]
