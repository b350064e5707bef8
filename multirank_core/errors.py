"""What MultiRank raises. Every message is written for the user."""

from collections.abc import Sequence
from typing import Any


class Advice(str):
    """A message that also carries its facts, so that a page can word the remedy itself.

    Attributes:
        cause: What is wrong, in sentences that name no keyword.
        option: The keyword to change, such as "target". A field of a `Spread` counts as one.
        nearest: The nearest value of that keyword that would work, or None if none is known.
        layers: The layers that it concerns.
    """

    cause: str
    option: str | None
    nearest: Any
    layers: tuple[str, ...]

    def __new__(
        cls,
        cause: str,
        remedy: str = "",
        *,
        option: str | None = None,
        nearest: Any = None,
        layers: Sequence[str] = (),
    ) -> "Advice":
        advice = super().__new__(cls, f"{cause} {remedy}".strip())
        advice.cause, advice.option, advice.nearest = cause, option, nearest
        advice.layers = tuple(layers)
        return advice


class _Advising(Exception):
    @property
    def advice(self) -> Advice | None:
        """The facts behind the message, if it has any."""
        return next((given for given in self.args if isinstance(given, Advice)), None)


class MultirankError(_Advising):
    """Base of every refusal. The message names the cause and the remedy."""


class InputError(MultirankError, ValueError):
    """An argument or a file that cannot be used as it is."""


class AmbiguousError(InputError):
    """Files with more than one plausible reading. The message names the options that settle it.

    Attributes:
        questions: For each open question, its `choices`, the best guess first. A choice has a
            `meaning` in words, and the `keywords` of `read_multiplex` that select it.
    """

    def __init__(self, message: str, questions: Sequence[Any] = ()) -> None:
        super().__init__(message)
        self.questions = tuple(questions)


class LimitError(MultirankError):
    """Input past one of the documented limits."""


class UndefinedError(MultirankError):
    """A quantity that has no value for this input, such as a trade-off with no kept layer."""


class MultirankWarning(_Advising, UserWarning):
    """A result that leaves something out or is an estimate."""
