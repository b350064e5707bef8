"""How a setting is declared, and the kinds of value that can be written as text and read back.

A link, a saved file and the command line all hold a setting as a list of texts.
"""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field, fields
from typing import Any, TypeVar

from multirank_core.errors import InputError
from multirank_core.toolkit import checks, phrases

Value = TypeVar("Value")

OWN_SCORE = "score "  # followed by a column of the user's score table
ATTRIBUTE = "attribute "  # followed by the name of a node attribute
_LONGEST_WHOLE_NUMBER = 19  # digits; Python refuses to convert far longer ones


@dataclass(frozen=True)
class Kind:
    """A type of value, with the ways to read and write it."""

    read: Callable[[str, Sequence[str]], Any]  # takes the parameter's name, for its refusals
    write: Callable[[Any], list[str]]
    metavar: str  # stands for the value in --help
    limits: tuple[Any, ...] = ()


@dataclass(frozen=True)
class Declaration:
    """All that links, flags and messages need to know about one field."""

    title: str  # in a sentence, as when it has to be reset
    kind: Kind
    parameter: str = ""  # its name in a link, if that is not the field's
    help: str = ""  # a field without it has no flag
    flags: tuple[str, ...] = ()  # if they are not the parameter with hyphens
    commands: tuple[str, ...] = ()  # that take the flag, if not all do
    of_model: bool = False
    of_network: bool = False  # whether it is about one network's layers, nodes or times


def declare(default: Value, title: str, kind: Kind, **options: Any) -> Value:
    """Return a dataclass field that carries its `Declaration`."""
    return field(default=default, metadata={"declared": Declaration(title, kind, **options)})


def declarations(declaring_class: Any) -> dict[str, Declaration]:
    """Return the declarations of a dataclass, by the names of its fields."""
    return {member.name: member.metadata["declared"] for member in fields(declaring_class)}


def as_text(value: Any) -> str:
    """Return the shortest text that reads back as this number or word."""
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)


def single(read: Callable[[str, str], Any], metavar: str = "NAME", *limits: Any) -> Kind:
    """Return the kind of one value. If it is given several times, the last counts."""
    return Kind(
        read=lambda name, texts: read(name, texts[-1]),
        write=lambda value: [as_text(value)],
        metavar=metavar,
        limits=limits,
    )


def number(low: float = 0.0, high: float = 1.0) -> Kind:
    """Return the kind of a number within limits."""

    def read(name: str, given: str) -> float:
        try:
            value: object = float(given)
        except ValueError:
            value = given
        return checks.number(name, value, low, high)

    return single(read, "X", low, high)


def whole(low: int, high: int) -> Kind:
    """Return the kind of a whole number within limits."""

    def read(name: str, given: str) -> int:
        is_number = given.isascii() and given.isdigit() and len(given) <= _LONGEST_WHOLE_NUMBER
        return checks.whole(name, int(given) if is_number else given, low, high)

    return single(read, "N", low, high)


def choice(allowed: Collection[str]) -> Kind:
    """Return the kind of one word from a list."""
    return single(lambda name, given: checks.choice(name, given, allowed))


def text(metavar: str = "TEXT") -> Kind:
    """Return the kind of any text."""
    return single(lambda _, given: given.strip(), metavar)


def switch() -> Kind:
    """Return the kind of something that is on or off."""
    return Kind(
        read=lambda name, texts: checks.choice(name, texts[-1], ("yes", "no")) == "yes",
        write=lambda is_on: ["yes" if is_on else "no"],
        metavar="yes|no",
    )


def with_commas(read: Callable[[str, list[str]], Any], metavar: str, *limits: Any) -> Kind:
    """Return the kind of several values in one text."""
    return Kind(
        read=lambda name, texts: read(name, texts[-1].split(",")),
        write=lambda values: [",".join(map(as_text, values))],
        metavar=metavar,
        limits=limits,
    )


def numbers(low: float, high: float) -> Kind:
    """Return the kind of one number for all layers, or one for each."""

    def read(name: str, parts: list[str]) -> tuple[float, ...]:
        return condensed([number(low, high).read(name, [part]) for part in parts])

    return with_commas(read, "X,...", low, high)


def names(metavar: str) -> Kind:
    """Return the kind of a list of names. One empty text stands for an empty list."""
    return Kind(
        read=lambda _, texts: tuple(dict.fromkeys(filter(None, texts))),
        write=lambda values: list(values) or [""],
        metavar=metavar,
    )


def pairs() -> Kind:
    """Return the kind of pairs of names. They are written in turn, with no separator."""

    def read(name: str, texts: Sequence[str]) -> tuple[tuple[str, str], ...]:
        if len(texts) % 2:
            raise InputError(f"{name} must be given an even number of times, as pairs.")
        return tuple(dict(zip(texts[::2], texts[1::2], strict=True)).items())

    return Kind(read, lambda values: [name for pair in values for name in pair], "OLD NEW")


def by_layer(kind: Kind) -> Kind:
    """Return the kind of a value for each of some layers, each written as layer:value."""

    def read(name: str, texts: Sequence[str]) -> tuple[tuple[str, Any], ...]:
        values = {}
        for given in filter(None, texts):
            # A layer's name may hold colons, and so may the name of a score or an attribute.
            own_ranking = re.search(f":({OWN_SCORE}|{ATTRIBUTE})", given)
            colon = own_ranking.start() if own_ranking else given.rfind(":")
            if colon < 1:
                raise InputError(f"{name} must look like layer:value, not {phrases.quote(given)}.")
            values[given[:colon]] = kind.read(name, [given[colon + 1 :]])
        return tuple(values.items())

    def write(values: Sequence[tuple[str, Any]]) -> list[str]:
        return [f"{layer}:{as_text(value)}" for layer, value in values]

    return Kind(read, write, f"LAYER:{kind.metavar}", kind.limits)


def condensed(values: Sequence[float]) -> tuple[float, ...]:
    """Return the values, or only the first if all are equal."""
    if len(set(values)) == 1:
        return (float(values[0]),)
    return tuple(map(float, values))
