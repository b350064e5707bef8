"""A visitor's files, how they were read, and which part of them is analysed."""

from dataclasses import dataclass, field, replace
from functools import cached_property

from multirank_core import Multiplex, MultirankError
from multirank_core.multiplex.layer import Layer
from multirank_core.readers import read_files
from multirank_core.readers.files import File
from multirank_core.readers.options import ROLES, Keywords, Options
from multirank_core.readers.report import Report, Source

MOST_LAYERS = 100
_ALL_UP_TO, _OTHERWISE = 32, 6


@dataclass(frozen=True)
class Attempt:
    files: tuple[File, ...]
    options: Options = field(default_factory=Options)
    report: Report = field(default_factory=Report)
    error: str = ""

    def read(self) -> tuple["Attempt", Multiplex | None]:
        report = Report()
        try:
            net = read_files(self.files, self.options, report)
        except MultirankError as error:
            return replace(self, report=report, error=str(error)), None
        return replace(self, report=report, error=""), net

    def settled(self, keywords: Keywords) -> "Attempt":
        """With more keywords of `read_multiplex`. Directions go, since the layers may change."""
        return replace(self, options=self.options.settled({"directed": None} | keywords))

    def with_shape(self, source: Source, shape: str | None) -> "Attempt":
        """Another shape has other roles, so the old ones are dropped."""
        if shape is None and source.shape == "skip":
            tables = {x: own for x, own in self.options.tables.items() if x != source.name}
            return replace(self, options=replace(self.options, tables=tables, directed=None))
        fresh = dict.fromkeys((*ROLES, "layer_columns")) | {"shape": shape}
        return self.settled({"tables": {source.name: fresh}})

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

    @classmethod
    def of(cls, net: Multiplex, origin: Attempt) -> "Upload":
        few = len(net.layers) <= _ALL_UP_TO
        return cls(
            net, net.layer_names if few else tuple(largest_first(net)[:_OTHERWISE]), origin=origin
        )

    @cached_property
    def network(self) -> Multiplex:
        """Layers that were given one name are merged."""
        chosen = self.whole.select(self.chosen, drop_inactive=self.drop_inactive)
        groups: dict[str, list[Layer]] = {}
        for layer in chosen.layers:
            groups.setdefault(self.names.get(layer.name, layer.name), []).append(layer)
        return chosen.with_layers(Layer.merged(name, layers) for name, layers in groups.items())


def largest_first(net: Multiplex) -> list[str]:
    return [layer.name for layer in sorted(net.layers, key=lambda layer: -len(layer.edges))]
