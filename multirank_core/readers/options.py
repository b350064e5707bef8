"""What the user may settle about a reading."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from multirank_core._support import checks, phrases
from multirank_core.errors import InputError

Column = str | int | None
Keywords = dict[str, Any]

EDGE_ROLES = ("source", "target", "layer", "weight", "target_layer")
ROLES = (*EDGE_ROLES, "time", "node", "label", "group", "member", "order")
NETWORK_SHAPES = {
    "edges": "an edge list",
    "layer_columns": "pairs with a column for each layer",
    "nominations": "a survey's nominations",
    "adjacency": "an adjacency list",
    "attribute_value": "an attribute-value table",
    "matrix": "an adjacency matrix",
    "two_mode": "a matrix with different nodes in its rows and columns",
    "groups": "groups whose members are joined",
    "routes": "routes whose stops are joined in order",
}
SHAPES = NETWORK_SHAPES | {
    "nodes": "a list of nodes",
    "layers": "a list of layers",
    "skip": "no part of the network",
}
EMPTY_LAYER = {
    "above": "they belong to the layer named above them",
    "own": "they form a layer of their own",
    "skip": "they are set aside",
}
SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces"}
ASSOCIATIONS = {"count": "the number of shared groups", "simple_ratio": "the simple ratio index"}
_CHOICES = {
    "shape": SHAPES,
    "empty_layer": EMPTY_LAYER,
    "separator": SEPARATORS,
    "association": ASSOCIATIONS,
    "groups_in": ("rows", "columns"),
}
TABLE_KEYWORDS = (*_CHOICES, *ROLES, "layer_columns", "header", "day_first")


@dataclass(frozen=True)
class Options:
    """The keywords of `read_multiplex`. None means detect; False means there is no such column."""

    source: Column = None
    target: Column = None
    layer: Column = None
    weight: Column = None
    header: bool | None = None
    directed: bool | tuple[str, ...] | None = None
    encoding: str | None = None
    drop_interlayer: bool = False
    shape: str | None = None
    layer_columns: tuple[str | int, ...] | None = None
    target_layer: Column = None
    node: Column = None
    label: Column = None
    empty_layer: str | None = None
    time: Column = None
    day_first: bool | None = None
    separator: str | None = None
    group: Column = None
    member: Column = None
    order: Column = None
    groups_in: str | None = None
    association: str | None = None
    tables: Mapping[str, Keywords] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for keyword, allowed in _CHOICES.items():
            if getattr(self, keyword) is not None:
                checks.choice(keyword, getattr(self, keyword), allowed)
        if not (self.directed is None or isinstance(self.directed, bool)):
            object.__setattr__(self, "directed", checks.names("directed", self.directed))
        if not isinstance(self.day_first, bool | None):
            raise InputError(f"day_first is True or False, not {phrases.quote(self.day_first)}.")
        if (columns := self.layer_columns) is not None:
            single = isinstance(columns, str) or not hasattr(columns, "__iter__")
            object.__setattr__(self, "layer_columns", (columns,) if single else tuple(columns))
        object.__setattr__(self, "tables", _by_table(self.tables))

    @property
    def names_time(self) -> bool:
        return self.time is not None and self.time is not False  # 0 is a column

    def for_table(self, name: str) -> "Options":
        return replace(self, **self.tables.get(name, {}), tables={})

    def only_for_table(self, name: str) -> "Options":
        """Without the general keywords, which speak of edges and not of what lies beside them."""
        return Options(node=self.node, label=self.label).settled(self.tables.get(name, {}))

    def settled(self, keywords: Keywords) -> "Options":
        """With more keywords. Those for a table add to the ones it has."""
        tables = dict(self.tables)
        for name, own in _by_table(keywords.get("tables", {})).items():
            tables[name] = tables.get(name, {}) | own
        changes: Keywords = keywords | {"tables": tables}
        return replace(self, **changes)


def _by_table(given: object) -> dict[str, Keywords]:
    if not isinstance(given, Mapping) or not all(
        isinstance(x, str | Mapping) for x in given.values()
    ):
        raise InputError(
            "Give tables as a dictionary from a file's or sheet's name to its shape or its "
            "keywords, such as {'notes.csv': 'skip'}."
        )
    tables = {x: {"shape": own} if isinstance(own, str) else dict(own) for x, own in given.items()}
    for name, own in tables.items():
        for keyword in own:
            checks.choice(f"keyword for {phrases.quote(name)}", keyword, TABLE_KEYWORDS)
        Options(**own)
    return tables
