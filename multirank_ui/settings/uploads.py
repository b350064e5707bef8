"""A visitor's files, how they were read, and which part of them is analysed."""

from dataclasses import dataclass, field, replace
from functools import cached_property

from multirank_core import Multiplex, MultirankError
from multirank_core.multiplex import tidy
from multirank_core.readers import read_files
from multirank_core.readers.files import File
from multirank_core.readers.options import COLUMN_OPTIONS, Keywords, Options
from multirank_core.readers.report import Report, Source

MOST_LAYERS = 100
_ALL_UP_TO, _OTHERWISE = 32, 6
_NO_COLUMNS = dict.fromkeys((*COLUMN_OPTIONS, "groups_in"))


@dataclass(frozen=True)
class Attempt:
    files: tuple[File, ...]
    options: Options = field(default_factory=Options)
    report: Report = field(default_factory=Report)
    error: str = ""
    confirmed: bool = False  # whether the visitor has said yes to a weak reading

    @property
    def awaits_yes(self) -> bool:
        return bool(self.report.weak) and not self.confirmed

    def read(self) -> tuple["Attempt", Multiplex | None]:
        report = Report()
        try:
            net = read_files(self.files, self.options, report)
        except MultirankError as error:
            return replace(self, report=report, error=str(error)), None
        return replace(self, report=report, error=""), net

    def settled(self, keywords: Keywords) -> "Attempt":
        """With more keywords of `read_multiplex`. Directions go, since the layers may change."""
        options = self.options.settled({"directed": None} | keywords)
        return replace(self, options=options, confirmed=self.confirmed and "directed" in keywords)

    def with_shape(self, source: Source, shape: str | None) -> "Attempt":
        """Another shape has other roles, so the old ones are dropped."""
        if shape is None and source.shape == "skip":
            tables = {x: own for x, own in self.options.tables.items() if x != source.name}
            return replace(self, options=replace(self.options, tables=tables, directed=None))
        return self.settled({"tables": {source.name: _NO_COLUMNS | {"shape": shape}}})

    def with_separator(self, source: Source | None, separator: str | None) -> "Attempt":
        """With no `source`, for all files: the reading failed before it had a table."""
        if source is None:
            return self.settled({"separator": separator})
        general = self if separator else self.settled({"separator": None})
        return general.with_columns(source, _NO_COLUMNS | {"separator": separator})

    def alike(self, source: Source) -> list[str]:
        """The tables with its shape and columns, itself included."""

        def form(one: Source) -> object:
            return one.shape, None if one.preview is None else list(one.preview.columns)

        return [x.name for x in self.report.sources.values() if form(x) == form(source)]

    def with_columns(self, source: Source, keywords: Keywords) -> "Attempt":
        """For all tables like this one: fifty layers in fifty files need one correction."""
        return self.settled({"tables": dict.fromkeys(self.alike(source), keywords)})


@dataclass(frozen=True)
class Upload:
    whole: Multiplex
    chosen: tuple[str, ...]  # by the names in the files
    names: dict[str, str] = field(default_factory=dict)  # new names, where there are any
    drop_inactive: bool = False
    origin: Attempt | None = None  # None for the network of a saved analysis
    merge_names: bool = False
    weight_above: float | None = None

    @classmethod
    def of(cls, net: Multiplex, origin: Attempt) -> "Upload":
        few = len(net.layers) <= _ALL_UP_TO
        return cls(
            net, net.layer_names if few else tuple(largest_first(net)[:_OTHERWISE]), origin=origin
        )

    @classmethod
    def tidied(cls, net: Multiplex, steps: Keywords) -> "Upload":
        """From `tidying`."""
        others = {name: value for name, value in steps.items() if name != "rename_layers"}
        return cls(net, net.layer_names, dict(steps.get("rename_layers", {})), **others)

    @property
    def tidying(self) -> Keywords:
        """The keywords of `Multiplex.tidied` that have an effect."""
        names = {old: new for old, new in self.names.items() if old != new and old in self.chosen}
        steps = {
            "rename_layers": names or None,
            "merge_names": self.merge_names or None,
            "weight_above": self.weight_above,
            "drop_inactive": self.drop_inactive or None,
        }
        return {name: value for name, value in steps.items() if value is not None}

    @cached_property
    def untidied(self) -> Multiplex:
        return self.whole.select(self.chosen)

    @cached_property
    def network(self) -> Multiplex:
        return self.untidied.tidied(**self.tidying)

    @cached_property
    def _layer_spellings(self) -> dict[str, str]:
        names = self.tidying.get("rename_layers", {})
        return tidy.layer_spellings(tidy.renamed(self.untidied.layers, names))

    @cached_property
    def lookalikes(self) -> dict[str, str]:
        """What merging would make of each name that it changes."""
        net = self.untidied
        return tidy.node_spellings(net.nodes, net.layers) | self._layer_spellings

    @property
    def shown_names(self) -> dict[str, str]:
        """Each chosen layer's name in `network`."""
        merged = self._layer_spellings if self.merge_names else {}
        renamed = {layer: self.names.get(layer, layer) for layer in self.chosen}
        return {layer: merged.get(name, name) for layer, name in renamed.items()}


def largest_first(net: Multiplex) -> list[str]:
    return [layer.name for layer in sorted(net.layers, key=lambda layer: -len(layer.edges))]
