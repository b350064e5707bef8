"""Simple rules for choosing nodes: what the searches start from, and what a plan should beat."""

from multirank_core.plans.rules.simple import (
    adaptive_order,
    borda_orders,
    constrained,
    has_more_to_know,
    informed_sets,
    order_of,
    random_sets,
    sets_within,
    simple_rules,
    singles_out_nodes,
    within_budget,
)

__all__ = [
    "adaptive_order",
    "borda_orders",
    "constrained",
    "has_more_to_know",
    "informed_sets",
    "order_of",
    "random_sets",
    "sets_within",
    "simple_rules",
    "singles_out_nodes",
    "within_budget",
]
