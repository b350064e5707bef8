"""What a user may settle about a reading.

Each option is declared once, as a field of `Options`. The keywords of `read_multiplex`, their
documentation, the command line's flags and the dashboard's forms are all made from these fields.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any

from multirank_core._support import checks, phrases
from multirank_core.errors import InputError

# A column is given by its title or its position. None means "detect it", and False "there is none".
Column = str | int | None
Columns = Column | tuple[str | int, ...]
Keywords = dict[str, Any]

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
DIRECTIONS = {True: "the links run one way", False: "the links run both ways"}
GROUP_SPANS = {
    "day": "each day has its own groups",
    "time": "each time has its own groups",
    "always": "a group is the same at all times",
}
TIME_FORMATS = {
    "numbers": "plain numbers",
    "seconds": "dates, as seconds since 1970",
    "milliseconds": "dates, as milliseconds since 1970",
    "ddmmyy": "dates, as day, month and year",
    "mmddyy": "dates, as month, day and year",
    "yymmdd": "dates, as year, month and day",
}
_SEPARATOR_NAMES = {"comma": ",", "semicolon": ";", "tab": "\t", "bar": "|", "space": " "}


@dataclass(frozen=True)
class Option:
    """One reading option, described well enough to make a flag or a form for it."""

    name: str
    kind: str  # "column", "columns", "switch", "choice", "text", "texts" or "number"
    label: str
    help: str
    choices: Mapping[Any, str]  # the meaning of each value of a switch or a choice
    per_table: bool  # whether it can be given for a single file or sheet

    def from_text(self, text: str) -> Any:
        """Return the value that this text stands for on a command line."""
        if self.kind == "switch":
            return text.lower() not in ("no", "false", "none", "0")
        if self.name == "separator":
            return _SEPARATOR_NAMES.get(text, text.replace("\\t", "\t"))
        if self.kind in ("choice", "text"):
            return text
        if text == "none":
            return False
        if self.kind == "texts":
            return [part.strip() for part in text.split(",")]
        if self.kind == "columns" and "," in text:
            return [self.from_text(part.strip()) for part in text.split(",") if part.strip()]
        return int(text) if text.isdecimal() else text

    def to_text(self, value: Any) -> str:
        """Return the text that `from_text` turns into this value."""
        if value is True:
            return "yes"
        if value is False:
            return "no" if self.kind == "switch" else "none"
        if self.name == "separator":
            return next(name for name, mark in _SEPARATOR_NAMES.items() if mark == value)
        if isinstance(value, list | tuple):
            # A last comma tells a list of one column from that column alone.
            is_lone_column = len(value) == 1 and self.kind == "columns"
            return ",".join(map(str, value)) + ("," if is_lone_column else "")
        return str(value)


def _declare(
    kind: str,
    label: str,
    meaning: str,
    choices: Mapping[Any, str] | None = None,
    *,
    per_table: bool = True,
    default: Any = None,
) -> Any:
    about = {"kind": kind, "label": label, "help": meaning, "choices": choices or {}}
    return field(default=default, metadata=about | {"per_table": per_table})


@dataclass(frozen=True)
class Options:
    """The keywords of `read_multiplex`, checked. `tables` holds those for single tables."""

    source: Column = _declare(
        "column", "From", "The column where an edge starts. In a survey, it is the respondent's."
    )
    target: Column = _declare("column", "To", "The column where an edge ends.")
    layer: Column = _declare(
        "column",
        "Layer",
        "The column that names an edge's layer. With none, each file or sheet is one layer.",
    )
    weight: Column = _declare(
        "column",
        "Weight",
        "The column that says how strong an edge is, or with 0 and 1 whether there is one.",
    )
    header: bool | None = _declare(
        "switch",
        "First row",
        "Whether the first row names the columns.",
        {True: "a header", False: "data"},
    )
    directed: bool | tuple[str, ...] | Mapping[str, bool] | None = _declare(
        "switch",
        "Direction",
        "Whether the links run one way. By default they do only where the file says so.",
        DIRECTIONS,
    )
    encoding: str | None = _declare(
        "text",
        "Encoding",
        "The encoding of text that is not Unicode, such as cp1250 or cp1251.",
        per_table=False,
    )
    drop_interlayer: bool = _declare(
        "switch",
        "Rows between layers",
        "Whether to accept a file in which most rows join different layers, and set those aside.",
        {True: "set them aside", False: "ask"},
        per_table=False,
        default=False,
    )
    shape: str | None = _declare(
        "choice", "Read it as", "What kind of table holds the edges.", SHAPES
    )
    layer_columns: Columns = _declare(
        "columns",
        "A layer of its own",
        "The columns that are a layer each. In a survey, they are those with nominations.",
    )
    target_layer: Column = _declare(
        "column",
        "Layer of 'to'",
        "The column with the layer in which an edge ends, where rows may join two layers.",
    )
    node: Column = _declare(
        "column",
        "Id",
        "The column of a list of nodes with the ids that the edges use. With none, its rows are "
        "in the order of a matrix.",
    )
    label: Column = _declare(
        "column",
        "Name",
        "The column or attribute that names the nodes. With none, they keep their ids.",
    )
    empty_layer: str | None = _declare(
        "choice", "Rows with no layer", "What becomes of rows whose layer is empty.", EMPTY_LAYER
    )
    time: Columns = _declare(
        "columns",
        "Time",
        "The column that says when a row happened, in numbers or dates. It may be several, such "
        "as a date and a time of day, or a year, a month and a day.",
    )
    day_first: bool | None = _declare(
        "switch",
        "Dates such as 03/04/2021",
        "Whether the day comes first, so that 03/04/2021 is in April.",
        {True: "day first", False: "month first"},
    )
    separator: str | None = _declare(
        "choice", "Separator", "What stands between the cells of a text file.", SEPARATORS
    )
    group: Columns = _declare(
        "columns",
        "Group",
        "The column that tells the sightings, or a route's trips, apart. It may be several, such "
        "as a site and a number. With none, each row is a group.",
    )
    member: Column = _declare(
        "column", "Member", "The column that names who was seen, or the stop."
    )
    order: Column = _declare(
        "column",
        "Order",
        "The column that numbers a trip's stops. With none, the rows are in order.",
    )
    groups_in: str | None = _declare(
        "choice",
        "The groups are",
        "Which side of a group-by-individual matrix has the groups.",
        {"rows": "the rows", "columns": "the columns"},
    )
    association: str | None = _declare(
        "choice",
        "Weight of a pair",
        "The weight of two who were seen together. The simple ratio index is the number of groups "
        "with both, divided by the number with either.",
        ASSOCIATIONS,
    )
    group_span: str | None = _declare(
        "choice", "Group numbers", "For how long a group's number means one group.", GROUP_SPANS
    )
    time_format: str | None = _declare(
        "choice", "The times are", "What times that are written as digits mean.", TIME_FORMATS
    )
    source_attributes: Columns = _declare(
        "columns",
        "About the 'from' node",
        "The columns that describe the node where an edge starts, such as its age.",
    )
    target_attributes: Columns = _declare(
        "columns",
        "About the 'to' node",
        "The columns that describe the node where an edge ends.",
    )
    unknown: tuple[str, ...] | None = _declare(
        "texts",
        "Marks for unknown",
        "The words that stand for an unknown node or group, such as NA. With none, every word is "
        "a name.",
    )
    split_names: bool | None = _declare(
        "switch",
        "Cells such as 'Ann, Bob'",
        "Whether one end of an edge may list several nodes in its cell.",
        {True: "several nodes", False: "one name"},
    )
    title_rows: int | None = _declare(
        "number", "Title rows", "How many rows with text stand above the table and its header."
    )
    tables: Mapping[str, Keywords] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for option in OPTIONS.values():
            if (value := getattr(self, option.name)) is not None:
                object.__setattr__(self, option.name, _checked(option, value))
        object.__setattr__(self, "tables", _checked_tables(self.tables))

    @classmethod
    def of(cls, keywords: Mapping[str, Any]) -> "Options":
        """Return the options that these keywords set. A keyword that is None sets nothing."""
        for name in keywords:
            checks.choice("keyword", name, [*OPTIONS, "tables"])
        return cls(**{name: value for name, value in keywords.items() if value is not None})

    def columns(self, name: str) -> tuple[str | int, ...]:
        """Return the columns that an option names, which may be none."""
        value = getattr(self, name)
        if value is None or value is False:
            return ()
        return value if isinstance(value, tuple) else (value,)

    def for_table(self, name: str) -> "Options":
        """Return the general options, overruled by those for one table."""
        return replace(self, **self.tables.get(name, {}), tables={})

    def only_for_table(self, name: str) -> "Options":
        """Return one table's options without the general ones that speak of edges."""
        return Options(node=self.node, label=self.label).settled(self.tables.get(name, {}))

    def stated_direction(self, table: str, layer: str) -> bool | None:
        """Return whether the user made this layer of this table directed, or None if unsaid."""
        if isinstance(self.directed, tuple):
            return layer in self.directed
        if isinstance(self.directed, Mapping) and layer in self.directed:
            return self.directed[layer]
        general = self.directed if isinstance(self.directed, bool) else None
        own: bool | None = self.tables.get(table, {}).get("directed")
        return general if own is None else own

    def settled(self, keywords: Keywords) -> "Options":
        """Return these options with more keywords. Those for a table add to the ones it has."""
        tables = dict(self.tables)
        for name, own in _checked_tables(keywords.get("tables", {})).items():
            tables[name] = tables.get(name, {}) | own
        changes: Keywords = keywords | {"tables": tables}
        return replace(self, **changes)


OPTIONS = {
    declared.name: Option(declared.name, **declared.metadata)
    for declared in fields(Options)
    if declared.metadata
}
COLUMN_OPTIONS = tuple(name for name, option in OPTIONS.items() if "column" in option.kind)
_TABLE_OPTIONS = tuple(name for name, option in OPTIONS.items() if option.per_table)


def _checked(option: Option, value: Any) -> Any:
    """Return an option's value in the one form that the readers expect."""
    name = option.name
    if name == "directed" and isinstance(value, Mapping):
        return {str(layer): bool(directed) for layer, directed in value.items()}
    if name == "directed" and not isinstance(value, bool):
        return checks.names(name, value)
    if option.kind == "choice":
        return checks.choice(name, value, option.choices)
    if option.kind == "switch" and value not in (True, False):
        raise InputError(f"{name} is True or False, not {phrases.quote(value)}.")
    if option.kind == "switch":
        return bool(value)
    if option.kind == "number":
        return checks.whole(name, value)
    if option.kind == "texts":
        return () if value is False else checks.names(name, value)
    if option.kind == "columns" and isinstance(value, Iterable) and not isinstance(value, str):
        return tuple(value) or False
    return value


def _checked_tables(given: object) -> dict[str, Keywords]:
    """Return the keywords of each table. A word alone stands for its shape."""
    if not isinstance(given, Mapping) or not all(
        isinstance(own, str | Mapping) for own in given.values()
    ):
        raise InputError(
            "Give tables as a dictionary from a file's or sheet's name to its shape or its "
            "keywords, such as {'notes.csv': 'skip'}."
        )
    tables = {}
    for name, own in given.items():
        keywords: Keywords = {"shape": own} if isinstance(own, str) else dict(own)
        for keyword in keywords:
            checks.choice(f"keyword for {phrases.quote(name)}", keyword, _TABLE_OPTIONS)
        if not isinstance(keywords.get("directed"), bool | None):
            raise InputError(f"For {phrases.quote(name)}, directed is True or False.")
        Options.of(keywords)
        tables[name] = keywords
    return tables
