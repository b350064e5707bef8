"""What MultiRank raises. Every message is written for the user."""


class MultirankError(Exception):
    """Base of every refusal. The message names the cause and the remedy."""


class InputError(MultirankError, ValueError):
    """An argument or a file that cannot be used as it is."""


class AmbiguousError(InputError):
    """A file with two plausible readings. The message names the option that settles it."""


class LimitError(MultirankError):
    """Input past one of the documented limits."""


class UndefinedError(MultirankError):
    """A quantity that has no value for this input, such as a trade-off with no kept layer."""


class MultirankWarning(UserWarning):
    """A result that leaves something out or is an estimate."""
