"""A user's files, how they were read, and which part of them is analysed."""

import hashlib
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from multirank_core import Multiplex
from multirank_core.multiplex import layer_spellings, node_spellings, renamed_layers
from multirank_core.readers import Corrections, Draft, File, read_draft
from multirank_core.toolkit import size_of
from multirank_ui.workspace.settings import Names, Settings

MOST_LAYERS = 100  # that the dashboard analyses at once
_ALL_LAYERS_UP_TO = 32
_LAYERS_OTHERWISE = 6
_TIDIED_NETWORKS_KEPT = 2  # so that a change and its Undo are both quick


@dataclass(frozen=True)
class Awaited:
    """What a link says of the files that it needs, until they are given."""

    tag: str = ""  # of the upload that the link was made with
    corrections: Corrections = field(default_factory=Corrections)


@dataclass(frozen=True, eq=False)
class Reading:
    """Some files, and what the readers made of them under the user's corrections."""

    files: tuple[File, ...]
    result: Draft
    accepted_doubts: tuple[str, ...] = ()  # that the user let stand as they were guessed

    @classmethod
    def of(
        cls, files: tuple[File, ...], corrections: Corrections, accepted_doubts: Names = ()
    ) -> "Reading":
        """Read the files. A refusal is part of the result, and is not raised."""
        return cls(files, read_draft(files, corrections), accepted_doubts)

    @property
    def file_names(self) -> Names:
        """The files' names, in the order in which they were given."""
        return tuple(file.name for file in self.files)

    @cached_property
    def size(self) -> int:
        """Roughly the bytes that the files and their network take."""
        return sum(len(file.data) for file in self.files) + size_of(self.result.network)


@dataclass(frozen=True, eq=False)
class Upload:
    """A network that the user gave, with every layer and before any tidying."""

    whole: Multiplex
    reading: Reading | None = None  # None if it came from a saved analysis
    accepted_doubts: tuple[str, ...] = ()
    _tidied: dict[str, Multiplex] = field(default_factory=dict, init=False, repr=False)

    @cached_property
    def tag(self) -> str:
        """A few characters that tell this upload from others in an address, and reveal nothing."""
        return hashlib.sha256(self.whole.digest.encode()).hexdigest()[:6]

    @cached_property
    def size(self) -> int:
        """Roughly the bytes that it takes, with room for its tidied forms."""
        network = size_of(self.whole)
        return (self.reading.size if self.reading else network) + _TIDIED_NETWORKS_KEPT * network

    def layers_in_use(self, settings: Settings) -> Names:
        """Return the layers to analyse, by their names in the files."""
        if settings.use_layers is not None:
            return settings.use_layers
        if len(self.whole.layers) <= _ALL_LAYERS_UP_TO:
            return self.whole.layer_names
        return largest_first(self.whole)[:_LAYERS_OTHERWISE]

    def tidying(self, settings: Settings) -> dict[str, Any]:
        """Return those keywords of `Multiplex.tidied` that the settings give a value."""
        steps: dict[str, Any] = {}
        if new_names := self._new_names(settings):
            steps["rename_layers"] = new_names
        if settings.merge_names:
            steps["merge_names"] = True
        if settings.weight_above is not None:
            steps["weight_above"] = settings.weight_above
        if settings.drop_inactive:
            steps["drop_inactive"] = True
        return steps

    def network(self, settings: Settings) -> Multiplex:
        """Return the layers in use, tidied."""
        layers, steps = self.layers_in_use(settings), self.tidying(settings)
        key = repr((layers, steps))
        if (net := self._tidied.get(key)) is None:
            net = self._tidied[key] = self.whole.select(layers).tidied(**steps)
            for old_key in list(self._tidied)[:-_TIDIED_NETWORKS_KEPT]:
                self._tidied.pop(old_key, None)
        return net

    def lookalikes(self, settings: Settings) -> dict[str, str]:
        """Return what merging would make of each node's or layer's name that it changes."""
        untidied = self.whole.select(self.layers_in_use(settings))
        return node_spellings(untidied.nodes, untidied.layers) | self._layer_spellings(settings)

    def shown_names(self, settings: Settings) -> dict[str, str]:
        """Return each layer's name in `network`, by its name in the files."""
        new_names = self._new_names(settings)
        merged = self._layer_spellings(settings) if settings.merge_names else {}
        shown = {}
        for layer in self.layers_in_use(settings):
            renamed = new_names.get(layer, layer)
            shown[layer] = merged.get(renamed, renamed)
        return shown

    def _new_names(self, settings: Settings) -> dict[str, str]:
        in_use = self.layers_in_use(settings)
        return {old: new for old, new in settings.rename_layers if old != new and old in in_use}

    def _layer_spellings(self, settings: Settings) -> dict[str, str]:
        layers = [self.whole.layer(name) for name in self.layers_in_use(settings)]
        return layer_spellings(renamed_layers(layers, self._new_names(settings)))


def largest_first(net: Multiplex) -> Names:
    """Return the layers' names, by falling number of edges."""
    return tuple(layer.name for layer in sorted(net.layers, key=lambda layer: -len(layer.edges)))
