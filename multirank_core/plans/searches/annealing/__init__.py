"""Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983) over sets of nodes.

`strategies` decides on a question's `runs`, each within an `allowance`. Between rounds, one of the
`aims` reads the `objective` and sets an energy, which `walk` then lowers by Metropolis steps.
On a small network with one goal, a `memetic` search on `patches` follows. For an order, `polishing`
applies `reinsertion`.
"""

from multirank_core.plans.searches.annealing.strategies import best_sets, cheap_sets

__all__ = ["best_sets", "cheap_sets"]
