"""What MultiRank raises. Every message is written for the user."""

from collections.abc import Sequence
from typing import Any


class MultirankError(Exception):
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


class MultirankWarning(UserWarning):
    """A result that leaves something out or is an estimate."""
