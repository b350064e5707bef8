"""Which methods search a question, from the `Search` that suits each of its measures."""

from multirank_core.plans.question import Question
from multirank_core.removal.measures.contract import Search

_BRIEF = 0.1  # of the usual annealing; a longer run gains an outbreak almost nothing


def annealing_effort(question: Question) -> float:
    """Return the effort that goes to annealing, which is 0 if that does not suit the question."""
    searches = {measure.search for measure in question.measures}
    if Search.ONLY_SWAPS in searches or searches == {Search.SWAPS}:
        return 0
    if any(measure.search is Search.ANNEALING for measure in question.aimed):
        return question.effort
    return question.effort * _BRIEF


def swapping_effort(question: Question) -> float:
    """Return the effort that goes to swaps, which is 0 if annealing alone suits the question."""
    if all(measure.search is Search.ANNEALING for measure in question.measures):
        return 0
    return question.effort


def search_methods(question: Question) -> tuple[str, ...]:
    """Return which of "annealing" and "swaps" search this question. At effort 0, neither does."""
    efforts = {"annealing": annealing_effort(question), "swaps": swapping_effort(question)}
    return tuple(method for method, effort in efforts.items() if effort)
