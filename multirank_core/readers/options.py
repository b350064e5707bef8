"""What the user may settle about a reading, and what a reading reports back."""

from dataclasses import dataclass, field

import pandas as pd

Column = str | int | None
ROLES = ("source", "target", "layer", "weight")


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


@dataclass(frozen=True)
class Doubt:
    """A guess that had a plausible rival. The page shows it; the library raises it."""

    guess: str
    keywords: str  # how to settle it in Python


@dataclass
class Report:
    forms: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    # The first table of edges, and the position of each role in it.
    preview: pd.DataFrame | None = None
    mapping: dict[str, int | None] = field(default_factory=dict)

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def doubt(self, guess: str, keywords: str) -> None:
        if Doubt(guess, keywords) not in self.doubts:
            self.doubts.append(Doubt(guess, keywords))

    def found(self, form: str) -> None:
        if form not in self.forms:
            self.forms.append(form)
