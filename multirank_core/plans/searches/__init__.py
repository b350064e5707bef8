"""A search for each question: the best use of a budget, the fewest removals, and an order.

Two methods serve them. `annealing` suits outcomes that stay flat until a layer breaks, and `swaps`
those that every node changes a little.
"""

from multirank_core.plans.question import Question

_FOR_OUTBREAKS = 0.1  # a longer run gains them almost nothing


def annealing_effort(question: Question) -> float:
    if not all(measure.of_components for measure in question.measures):
        return 0
    if all(x.spread for x in question.measures):  # with weights, swaps do as well
        return 0
    averages = all(x.outcome.average for x in question.aimed)
    return question.effort * (_FOR_OUTBREAKS if averages else 1)


def swapping_effort(question: Question) -> float:
    return question.effort * any(
        x.outcome.average or not x.of_components for x in question.measures
    )


def search_methods(question: Question) -> tuple[str, ...]:
    """Return which of "annealing" and "swaps" search this question. At effort 0, neither does."""
    efforts = {"annealing": annealing_effort(question), "swaps": swapping_effort(question)}
    return tuple(method for method, effort in efforts.items() if effort)
