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


class ReadingError(InputError):
    """A file that cannot be read as it is. The message is the cause, and then the remedy.

    Attributes:
        cause: What is wrong, in a sentence.
        remedy: What to do about it, in words that need no keyword or flag.
    """

    def __init__(self, cause: str, remedy: str = "") -> None:
        super().__init__(f"{cause} {remedy}".strip())
        self.cause = cause
        self.remedy = remedy


class AmbiguousError(InputError):
    """Files with more than one plausible reading. The message names the options that settle it.

    Attributes:
        questions: One for each doubt. It has the `question` in words, the `role` that is in doubt
            (such as "layer" or "weight") and its `choices`, the best guess first. A choice has a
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
    """A result that leaves something out, is an estimate, or rests on a doubtful reading.

    Attributes:
        questions: For a doubtful reading, the same as those of an `AmbiguousError`. Otherwise
            there are none.
    """

    def __init__(self, *message: object, questions: Sequence[Any] = ()) -> None:
        super().__init__(*message)
        self.questions = tuple(questions)
