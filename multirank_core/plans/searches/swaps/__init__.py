"""Greedy choices and swaps, on one large sample. A `climber` is one run, and `runs` directs it."""

from multirank_core.plans.searches.swaps.runs import (
    best_sets,
    cheap_sets,
    greedy_order,
    problem_for,
)

__all__ = ["best_sets", "cheap_sets", "greedy_order", "problem_for"]
