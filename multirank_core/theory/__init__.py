"""The analytical solution for weighted Borda removal in a model, for any number of layers.

`curves` works out which degrees the consensus removes, and `percolation` the giant component that
is left.
"""

from multirank_core.theory.curves import F_GRID, theory_curves, theory_references, theory_tradeoff

__all__ = ["F_GRID", "theory_curves", "theory_references", "theory_tradeoff"]
