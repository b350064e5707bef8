"""The account of a reading: what each file was taken for, what was set aside, what is in doubt."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from multirank_core._support import phrases
from multirank_core.readers.options import NETWORK_SHAPES, SHAPES, Keywords

SET_ASIDE = "Set aside "  # how each note starts that tells what is not used


@dataclass(frozen=True)
class Choice:
    meaning: str
    keywords: Keywords  # of `read_multiplex`


@dataclass(frozen=True)
class Doubt:
    """The page shows it as a choice; the library raises it. The first choice is the best guess."""

    question: str
    choices: tuple[Choice, ...]
    table: str = ""  # the one in doubt; empty if the doubt is about the whole reading


@dataclass
class Source:
    """One file, sheet or stored object."""

    name: str
    form: str
    shape: str = ""  # a key of SHAPES; empty if the format leaves nothing to decide
    reason: str = ""  # why it was set aside
    preview: pd.DataFrame | None = None
    roles: dict[str, int] = field(default_factory=dict)
    layer_columns: tuple[int, ...] = ()
    n_rows: int = 0
    sign: str = ""  # that its reading is a weak guess
    choices: tuple[Choice, ...] = ()  # that reading, then others

    @property
    def taken_for(self) -> str:
        if self.shape == "skip":
            return f"set aside: {self.reason}"
        return f"{SHAPES[self.shape]} ({self.form})" if self.shape else self.form


@dataclass
class Report:
    sources: dict[str, Source] = field(default_factory=dict)
    openings: dict[str, str] = field(default_factory=dict)  # each text file's first lines
    first_rows: list[Any] = field(default_factory=list)  # the builder's `Edges`, cut short
    notes: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    weak: list[Doubt] = field(default_factory=list)  # a reading stands, but deserves a look
    offers: list[Doubt] = field(default_factory=list)  # an answer would keep more; none is needed

    def found(self, name: str, form: str, shape: str = "") -> Source:
        source = self.sources.setdefault(name, Source(name, form))
        source.form, source.shape = form, shape
        return source

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def set_aside(self, what: str) -> None:
        self.notes.append(f"{SET_ASIDE}{what}.")

    def count_aside(self, count: int, what: str) -> None:
        if count:
            self.set_aside(f"{what}: {count:,}")

    def skip(self, name: str, reason: str) -> None:
        form = self.sources[name].form if name in self.sources else ""
        self.found(name, form, "skip").reason = reason
        self.set_aside(f"{phrases.quote(name)}: {reason}")

    def skip_columns(self, name: str, reasons: Iterable[tuple[str, str]]) -> None:
        """From pairs of a title and a reason."""
        titles: dict[str, list[str]] = {}
        for title, reason in reasons:
            titles.setdefault(reason, []).append(title)
        if titles:
            parts = (f"{phrases.listing(x, 20)} ({reason})" for reason, x in titles.items())
            self.set_aside(f"columns of {phrases.quote(name)}: {'; '.join(parts)}")

    def ask(self, question: str, *choices: Choice, table: str = "") -> None:
        self.doubts.append(Doubt(question, choices, table))

    def questions(self, doubts: list[Doubt] | None = None) -> list[Doubt]:
        """The doubts with keywords ready to pass. Tables with the same choices share a question."""
        groups: dict[str, list[Doubt]] = {}
        for doubt in self.doubts if doubts is None else doubts:
            groups.setdefault(repr([x.keywords for x in doubt.choices]), []).append(doubt)
        with_edges = {x.name for x in self.sources.values() if x.shape in NETWORK_SHAPES}
        return [_shared(group, with_edges) for group in groups.values()]


def _shared(doubts: list[Doubt], with_edges: set[str]) -> Doubt:
    first, names = doubts[0], [doubt.table for doubt in doubts]
    question = first.question
    if first.table and len(names) > 1:
        question += f" The same goes for {phrases.listing(names[1:], 4)}."
    of_edges = all(x.keywords.get("shape", "edges") in NETWORK_SHAPES for x in first.choices)
    if not first.table or (of_edges and set(names) == with_edges):
        return Doubt(question, first.choices, first.table)
    own = [{"tables": dict.fromkeys(names, x.keywords)} for x in first.choices]
    choices = map(Choice, (x.meaning for x in first.choices), own)
    return Doubt(question, tuple(choices), first.table)


def as_python(keywords: Keywords) -> str:
    return ", ".join(f"{name}={value!r}" for name, value in keywords.items())


def asking(questions: list[Doubt], spell: Callable[[Keywords], str] = as_python) -> str:
    """One message for all questions. `spell` writes keywords as the reader would type them."""

    def settling(doubt: Doubt) -> str:
        return "; or ".join(f"{spell(x.keywords)} ({x.meaning})" for x in doubt.choices)

    return " ".join(f"{x.question} To settle it, pass {settling(x)}." for x in questions)
