"""What a setting's declaration holds, and the kinds of text that it can be read from."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from multirank_core._support import checks, phrases
from multirank_core.errors import InputError

Value = TypeVar("Value")
OWN_SCORE = "score "  # followed by a column of the user's score table
ATTRIBUTE = "attribute "  # followed by the name of a node attribute


@dataclass(frozen=True)
class Kind:
    read: Callable[[str, Sequence[str]], Any]  # from the parameter's name and its values
    metavar: str  # in --help
    limits: tuple[Any, ...] = ()


@dataclass(frozen=True)
class Setting:
    kind: Kind
    about: str = ""  # in --help; a setting without it has no flag
    link: str = ""  # the URL parameter, if that is not the field's name
    flags: str = ""  # if that is not the parameter with hyphens
    commands: tuple[str, ...] = ()  # that take the flag, if not all do
    of_model: bool = False
    of_network: bool = False  # it names layers or nodes, so another network clears it
    applies: Callable[[Any], bool] = lambda settings: True


def declare(default: Value, kind: Kind, about: str = "", **options: Any) -> Value:
    return field(default=default, metadata={"setting": Setting(kind, about, **options)})


def one(read: Callable[[str, str], Any], metavar: str = "NAME", *limits: Any) -> Kind:
    """The last value counts."""
    return Kind(lambda name, texts: read(name, texts[-1]), metavar, limits)


def number(low: float = 0.0, high: float = 1.0) -> Kind:
    def read(name: str, text: str) -> float:
        try:
            return checks.number(name, float(text), low, high)
        except ValueError:
            return checks.number(name, text, low, high)

    return one(read, "X", low, high)


def whole(low: int, high: int) -> Kind:
    def read(name: str, text: str) -> int:
        digits = text.isascii() and text.isdigit() and len(text) < 20
        return checks.whole(name, int(text) if digits else text, low, high)

    return one(read, "N", low, high)


def choice(allowed: Collection[str]) -> Kind:
    return one(lambda name, text: checks.choice(name, text, allowed))


def text(metavar: str) -> Kind:
    return one(lambda _, given: given.strip(), metavar)


def numbers(low: float, high: float) -> Kind:
    def read(name: str, text: str) -> tuple[float, ...]:
        return condensed([number(low, high).read(name, [x]) for x in text.split(",")])

    return one(read, "X,...", low, high)


def names(metavar: str) -> Kind:
    return Kind(lambda _, texts: tuple(dict.fromkeys(filter(None, texts))), metavar)


def by_layer(kind: Kind) -> Kind:
    def read(name: str, texts: Sequence[str]) -> tuple[tuple[str, Any], ...]:
        pairs = {}
        for text in filter(None, texts):
            # A layer's name may hold colons, and so may the name of a score or an attribute.
            own = re.search(f":({OWN_SCORE}|{ATTRIBUTE})", text)
            at = own.start() if own else text.rfind(":")
            if at < 1:
                raise InputError(f"{name} must look like layer:value, not {phrases.quote(text)}.")
            pairs[text[:at]] = kind.read(name, [text[at + 1 :]])
        return tuple(pairs.items())

    return Kind(read, f"LAYER:{kind.metavar}", kind.limits)


def condensed(values: Sequence[float]) -> tuple[float, ...]:
    """One value, if all are equal."""
    return (float(values[0]),) if len(set(values)) == 1 else tuple(map(float, values))
