"""The account of a reading: what each file was taken for, what was set aside, what is in doubt."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import pandas as pd

from multirank_core._support import phrases
from multirank_core.readers.options import NETWORK_SHAPES, SHAPES, Keywords

SET_ASIDE = "Set aside "  # how each note starts that tells what is not used

Speller = Callable[[Keywords], str]  # writes keywords as the user would type them


@dataclass(frozen=True)
class Choice:
    """One answer to a question."""

    meaning: str
    keywords: Keywords  # of `read_multiplex`


@dataclass(frozen=True)
class Doubt:
    """A question about a reading. Its first choice is the best guess, which stands meanwhile."""

    question: str
    choices: tuple[Choice, ...]
    table: str = ""  # the one in doubt; empty if the doubt is about the whole reading
    role: str = ""  # such as "ends", "layer" or "direction"
    columns: tuple[int, ...] = ()  # the positions of those that it is about
    blocking: bool = False  # whether the guess is too open to use without an answer
    other_tables: tuple[str, ...] = ()  # that have the same doubt


@dataclass
class Source:
    """One file, sheet or stored object."""

    name: str
    form: str  # its format in words, such as "text separated by commas"
    shape: str = ""  # a key of SHAPES; empty if the format leaves nothing to decide
    reason: str = ""  # why it was set aside
    preview: pd.DataFrame | None = None
    n_rows: int = 0
    # The positions of the columns in each role. A role is an option's name, or "direction",
    # "attribute" or "cell", which no option sets.
    columns: dict[str, tuple[int, ...]] = field(default_factory=dict)
    has_header: bool = False
    layers: set[str] = field(default_factory=set)  # that its edges went into

    @property
    def taken_for(self) -> str:
        if self.shape == "skip":
            return f"set aside: {self.reason}"
        return f"{SHAPES[self.shape]} ({self.form})" if self.shape else self.form


@dataclass
class Report:
    """Is filled in as the reading goes, so that a refusal leaves all that was known by then."""

    spell: Speller | None = None  # with none, a note does not say what to type
    current: str = ""  # the file or table that is being read
    sources: dict[str, Source] = field(default_factory=dict)
    openings: dict[str, str] = field(default_factory=dict)  # each text file's first lines
    first_rows: list[Any] = field(default_factory=list)  # the builder's `Edges`, cut short
    notes: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)  # the blocking ones
    weak: list[Doubt] = field(default_factory=list)  # the reading stands, but deserves a look
    offers: list[Doubt] = field(default_factory=list)  # changes that need no answer

    def found(self, name: str, form: str, shape: str = "") -> Source:
        """Record what a file or table was taken for."""
        source = self.sources.setdefault(name, Source(name, form))
        source.form, source.shape = form, shape
        return source

    def note(self, text: str, *choices: Choice) -> None:
        """Add a note, unless it is there. `choices` are the ways to change what it tells."""
        if choices and self.spell:
            text += f" To change that, pass {_spelled(choices, self.spell)}."
        if text not in self.notes:
            self.notes.append(text)

    def set_aside(self, what: str, *choices: Choice) -> None:
        if choices:
            self.note(f"{SET_ASIDE}{what}.", *choices)
        else:  # two files may lose the same number of rows, and both notes count
            self.notes.append(f"{SET_ASIDE}{what}.")

    def count_aside(self, count: int, what: str) -> None:
        if count:
            self.set_aside(f"{what}: {count:,}")

    def skip(self, name: str, reason: str) -> None:
        """Set a whole file or table aside."""
        form = self.sources[name].form if name in self.sources else ""
        self.found(name, form, "skip").reason = reason
        self.set_aside(f"{phrases.quote(name)}: {reason}")

    def skip_columns(self, name: str, titles_and_reasons: Iterable[tuple[str, str]]) -> None:
        by_reason: dict[str, list[str]] = {}
        for title, reason in titles_and_reasons:
            by_reason.setdefault(reason, []).append(title)
        parts = [f"{phrases.listing(titles, 20)} ({why})" for why, titles in by_reason.items()]
        if parts:
            self.set_aside(f"columns of {phrases.quote(name)}: {'; '.join(parts)}")

    def ask(self, doubt: Doubt) -> None:
        """Add a doubt that must be answered."""
        self.doubts.append(replace(doubt, blocking=True))

    def warn(self, doubt: Doubt) -> None:
        """Add a doubt that leaves the reading usable."""
        self.weak.append(doubt)

    def questions(self, doubts: Sequence[Doubt] | None = None) -> list[Doubt]:
        """Return these doubts, or else the blocking ones, with keywords that are ready to pass.

        Tables with the same choices share one question.
        """
        alike: dict[str, list[Doubt]] = {}
        for doubt in self.doubts if doubts is None else doubts:
            keywords = [choice.keywords for choice in doubt.choices]
            alike.setdefault(repr(keywords), []).append(doubt)
        with_edges = {
            name
            for name, source in self.sources.items()
            if source.shape in NETWORK_SHAPES or source.layers
        }
        return [_as_one_question(group, with_edges) for group in alike.values()]

    def all_questions(self) -> list[Doubt]:
        """Return the blocking questions, and then the others."""
        return self.questions([*self.doubts, *self.weak])


def _as_one_question(doubts: list[Doubt], with_edges: set[str]) -> Doubt:
    first = doubts[0]
    if not first.table:
        return first
    names = list(dict.fromkeys(doubt.table for doubt in doubts))
    shared = replace(first, other_tables=tuple(names[1:]))
    if names[1:]:
        others = phrases.listing(names[1:], 4)
        shared = replace(shared, question=f"{first.question} The same goes for {others}.")
    # General keywords are shorter, but they reach every table that has edges.
    shapes = {choice.keywords.get("shape", "edges") for choice in first.choices}
    if shapes <= set(NETWORK_SHAPES) and set(names) == with_edges:
        return shared
    choices = [
        Choice(choice.meaning, {"tables": dict.fromkeys(names, choice.keywords)})
        for choice in first.choices
    ]
    return replace(shared, choices=tuple(choices))


def as_python(keywords: Keywords) -> str:
    """Return the keywords as they are typed in a call."""
    return ", ".join(f"{name}={value!r}" for name, value in keywords.items())


def asking(questions: Iterable[Doubt], spell: Speller = as_python) -> str:
    """Return one message that puts all the questions, and says how to give each answer."""
    return " ".join(
        f"{doubt.question} To settle it, pass {_spelled(doubt.choices, spell)}."
        for doubt in questions
    )


def _spelled(choices: Iterable[Choice], spell: Speller) -> str:
    return "; or ".join(f"{spell(choice.keywords)} ({choice.meaning})" for choice in choices)
